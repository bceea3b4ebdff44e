import type { AnySchema } from "../zod/schema.js";
import type { Node, Wrapper } from "./node.js";
import { readUnmarked } from "./read.js";
import { holdsSecret, isSecret } from "./secrets.js";
import { partsOf } from "./walk.js";

/**
 * The other schemas that a value may also be a value of, such as the members of a union that were
 * not chosen. They follow a walk down into the value, so that what any of them marks stays hidden.
 */
export type Shadows = readonly AnySchema[];

export const NO_SHADOWS: Shadows = [];

/** The steps into a value that have no key: to a key of a map, and to an item of a set or a value of a map. */
export const KEYS: unique symbol = /* @__PURE__ */ Symbol("keys");
export const ITEMS: unique symbol = /* @__PURE__ */ Symbol("items");

export type Step = string | number | typeof KEYS | typeof ITEMS;

/** Adds the schemas that hold a secret, with all that they wrap or offer as alternatives. */
export function withShadows(shadows: Shadows, schemas: readonly AnySchema[]): Shadows {
  const added = schemas.filter(holdsSecret);
  if (added.length === 0) return shadows;
  const all = new Set([...shadows, ...added]);
  for (const schema of all) {
    const node = readUnmarked(schema);
    if (standsForItsParts(node)) for (const part of partsOf(node)) all.add(part);
  }
  return [...all];
}

export function shadowsAt(shadows: Shadows, step: Step): Shadows {
  if (shadows.length === 0) return shadows;
  return withShadows(
    NO_SHADOWS,
    shadows.flatMap((schema) => partAt(readUnmarked(schema), step) ?? []),
  );
}

export function hides(shadows: Shadows): boolean {
  return shadows.length > 0 && shadows.some((schema) => isSecret(schema, readUnmarked(schema)));
}

function standsForItsParts(node: Node): boolean {
  return "inner" in node || ["union", "intersection", "pipe", "lazy", "template"].includes(node.kind);
}

function partAt(node: Node, step: Step): AnySchema | undefined {
  switch (node.kind) {
    case "struct":
    case "tuple":
      if (typeof step === "symbol") return undefined;
      return node.members.find(({ key }) => key === String(step))?.schema ?? node.rest;
    case "array":
    case "set":
      return typeof step === "number" || step === ITEMS ? node.item : undefined;
    case "map":
    case "record":
      return step === KEYS ? node.key : node.value;
    default:
      // Shadows are read as zod sees them, and one that stands for its parts has been joined by them.
      node.kind satisfies
        | Wrapper
        | "union"
        | "intersection"
        | "template"
        | "scalar"
        | "literal"
        | "function"
        | "promise"
        | "enum"
        | "result"
        | "range";
      return undefined;
  }
}
