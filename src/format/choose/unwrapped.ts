import { isSecretItself } from "../../model/hidden.js";
import { memoize } from "../../model/memoize.js";
import type { Node, NodeOf } from "../../model/node.js";
import { shadowsOf } from "../../model/shadows.js";
import { wrappersOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";

/** A schema seen through the wrappers that print nothing of their own. */
export interface Unwrapped {
  readonly schema: AnySchema;
  readonly node: Node;
  /** The schema to name when a value is of the wrong type. */
  readonly named: AnySchema;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly secret: boolean;
  /** Neither a default nor what `catch` gives need be of the type. */
  readonly defaults: readonly NodeOf<"default">[];
  readonly caught: boolean;
  /** The schemas that the value passed through on its way here, or may be a value of, if they hide anything. */
  readonly shadows: readonly AnySchema[];
}

// Rust prints these around what they hold. The other pointers print only that.
const CELLS = ["Cell", "RefCell", "Mutex", "RwLock"];

export const unwrapped: (schema: AnySchema) => Unwrapped = /* @__PURE__ */ memoize((outer) => {
  let [optional, nullable, secret, present, caught] = [false, false, false, false, false];
  const defaults: NodeOf<"default">[] = [];
  let named: AnySchema | undefined;
  const shadows: AnySchema[] = [];
  let found: Unwrapped | undefined;
  for (const [schema, node] of wrappersOf(outer, "output")) {
    // So a one-item tuple struct of a secret still prints its name.
    secret ||= isSecretItself(schema, node);
    if (node.kind === "default") defaults.push(node);
    caught ||= schema._zod.def.type === "catch";
    present ||= node.kind === "default" || node.kind === "required";
    optional ||= node.kind === "optional" && !present;
    nullable ||= node.kind === "nullable";
    if (node.kind === "named") named ??= schema;
    shadows.push(...shadowsOf(schema, node));
    found = { schema, node, named: named ?? schema, optional, nullable, secret, shadows, defaults, caught };
    if (node.kind === "pointer" && CELLS.includes(node.container)) break;
  }
  return found as Unwrapped;
});
