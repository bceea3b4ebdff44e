import { stampOf } from "../schema/stamp.js";
import type { AnySchema } from "../zod/schema.js";
import { converts } from "./conversion.js";
import { memoize } from "./memoize.js";
import type { Node } from "./node.js";
import { read } from "./read.js";
import { reachable } from "./walk.js";

export const REDACTED = "[REDACTED]";

/** Whether `sensitive` was set on this very schema, even if zod has reshaped it since. */
export function isMarkedSensitive(schema: AnySchema): boolean {
  for (let stamped = stampOf(schema); stamped?.below; stamped = stampOf(stamped.below)) {
    if (stamped.mark.kind === "same" && stamped.mark.options?.sensitive) return true;
  }
  return false;
}

/** Whether a whole value is hidden: it is marked, or it was made from a secret that may now be anywhere in it. */
export function isSecret(schema: AnySchema, node: Node): boolean {
  if (node.kind === "template") return holdsSecret(schema);
  return isMarkedSensitive(schema) || (node.kind === "pipe" && converts(schema) && holdsSecret(node.input));
}

/** Whether the keys inside a value may be secret. In an intersection, one side may name what the other hides. */
export function hidesKeys(schema: AnySchema): boolean {
  return isMarkedSensitive(schema) || (read(schema).kind === "intersection" && holdsSecret(schema));
}

/** Whether any part of the schema is sensitive. A schema with no end is taken to have such a part. */
export const holdsSecret: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const { schemas, complete } = reachable(schema);
  return !complete || schemas.some(isMarkedSensitive);
});
