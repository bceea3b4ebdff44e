import type * as z from "zod";
import { renameField } from "../schema/rename.js";
import { classOf } from "../zod/derived.js";
import type { AnySchema } from "../zod/schema.js";
import type { ScalarNode, ScalarType } from "./node.js";

type ScalarKind = Exclude<z.core.$ZodTypeDef["type"], HolderKind>;

/** zod's kinds that hold other schemas or a list of values. */
type HolderKind =
  | "object"
  | "array"
  | "set"
  | "map"
  | "record"
  | "tuple"
  | "union"
  | "intersection"
  | "enum"
  | "literal"
  | "optional"
  | "nullable"
  | "promise"
  | "nonoptional"
  | "default"
  | "prefault"
  | "readonly"
  | "catch"
  | "success"
  | "pipe"
  | "lazy"
  | "function"
  | "template_literal";

// Narrowest first, since a number may have been given several.
const NUMBER_FORMATS = [
  ["int32", "integer", "i32"],
  ["uint32", "integer", "u32"],
  ["safeint", "integer", "int"],
  ["float32", "float", "f32"],
  ["int64", "bigint", "i64"],
  ["uint64", "bigint", "u64"],
] as const;

/** Reads one of zod's kinds that hold no other schema. A kind from elsewhere is `unknown`. */
export function readScalar(schema: AnySchema, kind: ScalarKind): ScalarNode {
  switch (kind) {
    case "string":
      return scalarNode("string", formatName(formatOf(schema) ?? "string"));
    case "number":
    case "int":
    case "bigint": {
      const formats = [schema, ...(schema._zod.def.checks ?? [])].map(formatOf);
      const found = NUMBER_FORMATS.find(([format]) => formats.includes(format));
      if (found) return scalarNode(found[1], found[2]);
      return kind === "bigint" ? scalarNode(kind) : scalarNode("float", "f64");
    }
    case "boolean":
      return scalarNode("bool");
    case "date":
      return scalarNode(kind, "DateTime");
    case "void":
      return scalarNode("undefined", kind);
    case "nan":
      return scalarNode(kind, "NaN");
    case "null":
    case "undefined":
    case "symbol":
    case "never":
      return scalarNode(kind);
    case "file":
      return scalarNode("instance", "File");
    case "custom": {
      const Class = classOf(schema);
      return Class?.name ? { ...scalarNode("instance", Class.name), Class } : scalarNode("unknown");
    }
    default:
      kind satisfies "any" | "unknown" | "transform";
      return scalarNode("unknown");
  }
}

/** zod's name for the format of a string or a number. */
function formatOf(schema: AnySchema | z.core.$ZodCheck<never>): string | undefined {
  return (schema._zod.def as { format?: string }).format;
}

function formatName(format: string): string {
  return renameField(format.replace(/^(date|time|duration)(time)?$/, "iso_$1_$2"), "PascalCase");
}

export function scalarNode(type: ScalarType, name: string = type): ScalarNode {
  return { kind: "scalar", type, name };
}
