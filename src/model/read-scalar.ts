import type * as z from "zod";
import { originOf } from "../schema/stamp.js";
import type { AnySchema, ScalarNode, ScalarType } from "./node.js";

type ScalarKind = keyof typeof PLAIN | "string" | "number" | "int" | "bigint" | "custom";

const PLAIN = {
  boolean: ["bool", "bool"],
  date: ["date", "DateTime"],
  null: ["null", "null"],
  undefined: ["undefined", "undefined"],
  void: ["undefined", "void"],
  nan: ["nan", "NaN"],
  symbol: ["symbol", "symbol"],
  never: ["never", "never"],
  file: ["instance", "File"],
  any: ["unknown", "unknown"],
  unknown: ["unknown", "unknown"],
  transform: ["unknown", "unknown"],
} as const;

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
      return scalar("string", formatName(formatOf(schema) ?? "string"));
    case "number":
    case "int":
    case "bigint": {
      const formats = [schema, ...(schema._zod.def.checks ?? [])].map(formatOf);
      const found = NUMBER_FORMATS.find(([format]) => formats.includes(format));
      if (found) return scalar(found[1], found[2]);
      return kind === "bigint" ? scalar("bigint", "bigint") : scalar("float", "f64");
    }
    case "custom": {
      const { Class } = originOf(schema)._zod.bag;
      return typeof Class === "function" && Class.name ? scalar("instance", Class.name) : scalar("unknown", "unknown");
    }
    default: {
      const [type, name] = Object.hasOwn(PLAIN, kind) ? PLAIN[kind] : PLAIN.unknown;
      return scalar(type, name);
    }
  }
}

/** zod's name for the format of a string or a number. */
export function formatOf(schema: AnySchema | z.core.$ZodCheck<never>): string | undefined {
  return (schema._zod.def as { format?: string }).format;
}

function formatName(format: string): string {
  if (["datetime", "date", "time", "duration"].includes(format))
    format = `iso_${format.replace("datetime", "date_time")}`;
  return format.replace(/(?:^|[_ -])(.)/g, (_, initial: string) => initial.toUpperCase());
}

function scalar(type: ScalarType, name: string): ScalarNode {
  return { kind: "scalar", type, name };
}
