import type * as z from "zod";
import { renameField } from "../schema/rename.js";
import { originOf } from "../schema/stamp.js";
import type { AnySchema, ScalarNode, ScalarType } from "./node.js";

/** The kinds whose values and descriptions go by zod's own word. */
const SELF_NAMED = ["null", "undefined", "symbol", "never"] as const;

type ScalarKind =
  | (typeof SELF_NAMED)[number]
  | "string"
  | "number"
  | "int"
  | "bigint"
  | "boolean"
  | "date"
  | "void"
  | "nan"
  | "file"
  | "custom"
  | "any"
  | "unknown"
  | "transform";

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
    default: {
      const { Class } = originOf(schema)._zod.bag as Pick<ScalarNode, "Class">;
      if (Class?.name) return { ...scalarNode("instance", Class.name), Class };
      return kind === "file"
        ? scalarNode("instance", "File")
        : scalarNode(SELF_NAMED.find((word) => word === kind) ?? "unknown");
    }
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
