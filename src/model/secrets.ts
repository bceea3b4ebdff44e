import { stampOf } from "../schema/stamp.js";
import { type AnySchema, isSchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import { metaOf } from "./metadata.js";
import type { Node } from "./node.js";
import { isAnything, read } from "./read.js";
import { reachable } from "./walk.js";

/** Whether this very schema is marked as sensitive, even if zod has reshaped it since. */
export function isMarkedSensitive(schema: AnySchema): boolean {
  for (let stamped = stampOf(schema); stamped?.below; stamped = stampOf(stamped.below)) {
    if (stamped.mark.kind === "same" && stamped.mark.options?.sensitive) return true;
  }
  return Boolean(metaOf(schema).sensitive) || concealsMarked(schema);
}

/** Whether any part of the schema is sensitive. A schema with no end is taken to have such a part. */
export const holdsSecret: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const { schemas, complete } = reachable(schema);
  return !complete || schemas.some(isMarkedSensitive);
});

// A schema of another kind may lead back to itself.
const searching = /* @__PURE__ */ new Set<AnySchema>();

/** A kind that we do not know prints as `unknown` does, so where in its value a secret lies cannot be told. */
function concealsMarked(schema: AnySchema): boolean {
  const { type, checks } = schema._zod.def;
  if (
    searching.has(schema) ||
    !isAnything(schema) ||
    (["any", "unknown", "custom", "transform"].includes(type) && !checks?.length)
  )
    return false;
  searching.add(schema);
  try {
    return schemasIn(schema._zod.def, 4).some((part) => reachable(part).schemas.some(isMarkedSensitive));
  } finally {
    searching.delete(schema);
  }
}

function schemasIn(value: unknown, depth: number): AnySchema[] {
  if (isSchema(value)) return [value];
  if (typeof value !== "object" || value === null || depth === 0) return [];
  const parts =
    value instanceof Map || value instanceof Set
      ? [...value.values()]
      : Object.values("_zod" in value ? (value as AnySchema)._zod.def : value);
  return parts.flatMap((part) => schemasIn(part, depth - 1));
}

/** Whether a schema states values of its own, which inside a secret are to be handled otherwise. */
export const showsValues: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(
    (part) => read(part).kind === "default" || ["example", "examples", "default"].some((key) => key in metaOf(part)),
  ),
);

/** Whether a node's description is a list of its values. */
export function spellsValues(node: Node): boolean {
  return node.kind === "literal" || node.kind === "template" || (node.kind === "enum" && node.tag === undefined);
}
