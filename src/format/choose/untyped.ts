import * as z from "zod";
import type { Member, Node, ScalarNode, ScalarType } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { scalarNode } from "../../model/read-scalar.js";
import { SECRET, type Shadows } from "../../model/shadows.js";
import { memberOf } from "../../schema/members.js";
import { addressOf, isCredentialHeader, withoutCredentialsIn } from "../../text/credentials.js";
import { once } from "../../text/once.js";
import { inThisRealm } from "../../text/realms.js";
import { isSealed } from "../../text/secret.js";
import { type Place, shownPlace } from "./place.js";

// Where the schema says nothing, a value's own type stands in for it.

/** The node that a value prints by under `unknown`. */
export function nodeFor(value: unknown): Node {
  switch (typeof value) {
    case "object":
      return value === null ? scalarNode("null") : (builtInNode(value) ?? objectNode(value));
    case "number":
      return numberNode(value);
    case "boolean":
      return scalarNode("bool");
    case "function":
      return scalarNode("opaque", "function");
    default:
      return scalarNode(typeof value as ScalarType);
  }
}

/** The node of an object whose class the language defines. */
export function builtInNode(value: object): Node | undefined {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value)) {
    return { kind: "array", container: "Vec", item: ANYTHING };
  }
  if (value instanceof Map) return { kind: "map", container: "Map", key: ANYTHING, value: ANYTHING };
  if (value instanceof Set) return { kind: "set", container: "HashSet", item: ANYTHING };
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? scalarNode("opaque", "Invalid Date") : scalarNode("date");
  if (value instanceof RegExp) return scalarNode("regex");
  // Its keys are its characters, and a key that a secret hides would not hide them.
  if (value instanceof String) return scalarNode("opaque", "String");
  if (!isError(value)) return undefined;
  const keys = ["message", "cause", "errors"].filter((key) => key in value);
  const members = keys.map((key): Member => memberOf(key, ANYTHING));
  return {
    kind: "struct",
    name: typeof value.name === "string" ? value.name : "Error",
    members,
    options: {},
    rest: ANYTHING,
  };
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
}

/** Headers as a plain object, and a schema that hides the ones that carry credentials. Any other may hold a URL. */
export function headersView(headers: Headers): Place {
  const value = Object.fromEntries([...headers].map(([name, text]) => [name, withoutCredentialsIn(text)]));
  const credentials = Object.keys(value).filter(isCredentialHeader);
  return { schema: texts(), value, shadows: [z.object(Object.fromEntries(credentials.map((name) => [name, SECRET])))] };
}

const texts = /* @__PURE__ */ once(() => z.record(z.string(), z.string()));

/** What an object prints as, if not as itself: a `show` value, a `Secret`, a `URL`, or a built-in of another realm. */
export function viewOf(value: object, shadows: Shadows): Place | undefined {
  if (isSealed(value)) return { schema: SECRET, value: undefined, shadows };
  const same = addressOf(value) ?? inThisRealm(value);
  return same === value ? shownPlace(value) : { schema: ANYTHING, value: same, shadows };
}

/** A whole number is taken for Rust's default integer, or for a wider one if it must. */
function numberNode(value: number): ScalarNode {
  if (!Number.isSafeInteger(value) || Object.is(value, -0)) return FLOAT;
  return (value | 0) === value ? I32 : INT;
}

const FLOAT: ScalarNode = { kind: "scalar", type: "float", name: "f64" };
const I32: ScalarNode = { kind: "scalar", type: "integer", name: "i32" };
const INT: ScalarNode = { kind: "scalar", type: "integer", name: "int" };

function objectNode(value: object): Node {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return {
    kind: "struct",
    name: typeof name === "string" && name !== "Object" && name !== "" ? name : undefined,
    members: [],
    options: {},
    rest: ANYTHING,
  };
}
