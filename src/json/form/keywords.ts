import { allChecksOf, type Check, checksOf } from "../../model/checks.js";
import type { Node, ScalarNode } from "../../model/node.js";
import { integerType } from "../../model/values.js";
import type { AnySchema } from "../../zod/schema.js";
import { hasTextKeys, plainOf } from "./shapes.js";

export type Keywords = Record<string, unknown>;

const BOUNDS: Readonly<Record<string, string>> = {
  min: "minimum",
  max: "maximum",
  gt: "exclusiveMinimum",
  lt: "exclusiveMaximum",
  multipleOf: "multipleOf",
};
const FORMATS: Readonly<Record<string, string>> = {
  email: "email",
  url: "uri",
  uuid: "uuid",
  guid: "uuid",
  date: "date",
  ipv4: "ipv4",
  ipv6: "ipv6",
  hostname: "hostname",
};

/** JSON Schema's keywords for a scalar's type. */
export function scalarKeywords(node: ScalarNode): Keywords {
  switch (node.type) {
    case "integer":
    case "bigint": {
      const { least, most } = integerType(node);
      return { type: "integer", ...(most !== Infinity && { minimum: Number(least), maximum: Number(most) }) };
    }
    case "float":
      return { type: "number" };
    case "bool":
      return { type: "boolean" };
    case "char":
      return { type: "string", minLength: 1, maxLength: 1 };
    case "string":
    case "regex":
      return { type: "string" };
    case "date":
      return { type: "string", format: "date-time" };
    case "bytes":
      return { type: "array", items: { type: "integer", minimum: 0, maximum: 255 } };
    case "headers":
      return {
        type: "object",
        additionalProperties: { anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }] },
      };
    case "unknown":
      return {};
    case "never":
      return { not: {} };
    default:
      return { type: "null" };
  }
}

/** The keywords for a schema's checks, given what its JSON is. A check that JSON Schema cannot state is left out. */
export function checkKeywords(schema: AnySchema, node: Node, type: unknown, into: Keywords): Keywords {
  const result = { ...into };
  for (const check of node.kind === "scalar" ? allChecksOf(schema) : checksOf(schema)) {
    for (const [keyword, value] of Object.entries(keywordsFor(check, type))) {
      const before = result[keyword];
      if (before === undefined || keyword === "type") result[keyword] = value;
      else if (/^(min|exclusiveMin)/.test(keyword)) result[keyword] = Math.max(before as number, value as number);
      else if (/^(max|exclusiveMax)/.test(keyword)) result[keyword] = Math.min(before as number, value as number);
      else result.allOf = [...((result.allOf as unknown[]) ?? []), { type, [keyword]: value }];
      result.type ??= type;
    }
  }
  return result;
}

function keywordsFor({ name, value, pattern }: Check, type: unknown): Keywords {
  if (type === "integer" || type === "number") {
    if (name === "int" || name.includes("int32")) return { type: "integer" };
    const keyword = BOUNDS[name];
    // A validator divides in floats, and rounds a large bound, so it would refuse some valid numbers.
    const sound =
      name === "multipleOf"
        ? Number.isSafeInteger(value)
        : name === "min" || name === "max" || Number.isSafeInteger(Math.trunc(Number(value)));
    return keyword && sound && Number.isFinite(Number(value)) ? { [keyword]: Number(value) } : {};
  }
  const [, side] = /^(min|max|)(?:length|size)$/i.exec(name) ?? [];
  if (side !== undefined && type !== undefined) {
    const noun = type === "string" ? "Length" : type === "array" ? "Items" : "Properties";
    return Object.fromEntries((side ? [side] : ["min", "max"]).map((each) => [each + noun, value]));
  }
  if (type !== "string") return {};
  const format = name === "format" && Object.hasOwn(FORMATS, value as string) ? FORMATS[value as string] : undefined;
  return format ? { format } : patternKeywords(pattern);
}

/** JSON Schema's patterns have no flags, and are read as Unicode. */
export function patternKeywords(pattern: RegExp | undefined): Keywords {
  try {
    return pattern && /^[gu]*$/.test(pattern.flags) ? { pattern: new RegExp(pattern.source, "u").source } : {};
  } catch {
    return {};
  }
}

/** The one JSON type of a schema's values, where checks could apply to it. */
export function jsonType(schema: AnySchema): unknown {
  const { node, optional, nullable } = plainOf(schema);
  if (optional || nullable) return undefined;
  if (node.kind === "scalar") return scalarKeywords(node).type;
  if (node.kind === "enum") return hasTextKeys(schema) ? "string" : undefined;
  if (node.kind === "map") return hasTextKeys(node.key) ? "object" : "array";
  return node.kind === "array" || node.kind === "set" ? "array" : undefined;
}
