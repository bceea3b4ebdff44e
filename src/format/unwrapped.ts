import { memoize } from "../model/memoize.js";
import type { Node } from "../model/node.js";
import { isMarked } from "../model/read.js";
import { holdsSecret, isSecret } from "../model/secrets.js";
import { wrappersOf } from "../model/walk.js";
import type { AnySchema } from "../zod/schema.js";

/** A schema seen through the wrappers that print nothing of their own. */
export interface Unwrapped {
  readonly schema: AnySchema;
  readonly node: Node;
  /** The schema to name when a value is of the wrong type. */
  readonly named: AnySchema;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly secret: boolean;
  /** The schemas that the value passed through on its way here, or may be a value of, if they hold secrets. */
  readonly shadows: readonly AnySchema[];
}

// Rust prints these around what they hold. The other pointers print only that.
const CELLS = ["Cell", "RefCell", "Mutex", "RwLock"];

export const unwrapped: (schema: AnySchema) => Unwrapped = /* @__PURE__ */ memoize((outer) => {
  let [optional, nullable, secret, present] = [false, false, false, false];
  let named: AnySchema | undefined;
  const shadows: AnySchema[] = [];
  let found: Unwrapped | undefined;
  for (const [schema, node] of wrappersOf(outer, "output")) {
    // A mark under a layer is met in its turn, so that a one-item tuple struct still prints its name.
    const layered = isMarked(schema) && (node.kind === "tuple" ? node.holder === "bare" : "inner" in node);
    secret ||= layered ? node.kind === "same" && node.options?.sensitive === true : isSecret(schema, node);
    present ||= node.kind === "default" || node.kind === "required";
    optional ||= node.kind === "optional" && !present;
    nullable ||= node.kind === "nullable";
    if (node.kind === "named") named ??= schema;
    if (node.kind === "pipe") shadows.push(...[node.input].filter(holdsSecret));
    if (node.kind === "union" || node.kind === "intersection") shadows.push(...node.members.filter(holdsSecret));
    found = { schema, node, named: named ?? schema, optional, nullable, secret, shadows };
    if (node.kind === "pointer" && CELLS.includes(node.container)) break;
  }
  return found as Unwrapped;
});
