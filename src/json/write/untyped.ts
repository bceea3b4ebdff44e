import * as z from "zod";
import type { Node, ScalarType } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { scalarNode } from "../../model/read-scalar.js";
import type { AnySchema } from "../../zod/schema.js";

const TEXT: AnySchema = /* @__PURE__ */ z.string();

/** The node that a value is written by under `unknown`. Nothing for a function or a symbol. */
export function untypedNode(value: unknown): Node | undefined {
  switch (typeof value) {
    case "string":
    case "bigint":
    case "undefined":
      return scalarNode(typeof value as ScalarType);
    case "boolean":
      return scalarNode("bool");
    case "number":
      return scalarNode(Number.isSafeInteger(value) && !Object.is(value, -0) ? "integer" : "float");
    case "object":
      return value === null ? scalarNode("null") : objectNode(value);
    default:
      return undefined;
  }
}

function objectNode(value: object): Node | undefined {
  if (Array.isArray(value)) return { kind: "array", container: "Vec", item: ANYTHING };
  if (value instanceof Set) return { kind: "set", container: "HashSet", item: ANYTHING };
  if (value instanceof Date) return scalarNode("date");
  if (value instanceof RegExp) return scalarNode("regex");
  if (value instanceof Map) {
    const key = [...value.keys()].every((each) => typeof each === "string") ? TEXT : ANYTHING;
    return { kind: "map", container: "Map", key, value: ANYTHING };
  }
  // Any other built-in class keeps its data where keys do not reach it.
  if (Object.prototype.toString.call(value) !== "[object Object]") return undefined;
  return { kind: "record", container: "HashMap", key: TEXT, value: ANYTHING };
}
