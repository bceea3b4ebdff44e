import * as z from "zod";
import type { AnySchema, Node, ScalarType } from "../model/node.js";

export const ANYTHING: AnySchema = /* @__PURE__ */ z.unknown();
const TEXT: AnySchema = /* @__PURE__ */ z.string();

/** The node that a value is written by under `unknown`. Nothing for a function or a symbol. */
export function untypedNode(value: unknown): Node | undefined {
  switch (typeof value) {
    case "string":
    case "bigint":
    case "undefined":
      return scalar(typeof value as ScalarType);
    case "boolean":
      return scalar("bool");
    case "number":
      return scalar(Number.isSafeInteger(value) && !Object.is(value, -0) ? "integer" : "float");
    case "object":
      return value === null ? scalar("null") : objectNode(value);
    default:
      return undefined;
  }
}

function objectNode(value: object): Node | undefined {
  if (Array.isArray(value)) return { kind: "array", container: "Vec", item: ANYTHING };
  if (value instanceof Set) return { kind: "set", container: "HashSet", item: ANYTHING };
  if (value instanceof Date) return scalar("date");
  if (value instanceof RegExp) return scalar("regex");
  if (value instanceof Map) {
    const key = [...value.keys()].every((each) => typeof each === "string") ? TEXT : ANYTHING;
    return { kind: "map", container: "Map", key, value: ANYTHING };
  }
  // Any other built-in class keeps its data where keys do not reach it.
  if (Object.prototype.toString.call(value) !== "[object Object]") return undefined;
  return { kind: "record", container: "HashMap", key: TEXT, value: ANYTHING };
}

function scalar(type: ScalarType): Node {
  return { kind: "scalar", type, name: type };
}
