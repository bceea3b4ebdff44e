import { isSecretItself } from "../../model/hidden.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import type { Node } from "../../model/node.js";
import { read } from "../../model/read.js";
import { shadowsOf } from "../../model/shadows.js";
import { wrappersOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";

/** A schema seen through the wrappers that print nothing of their own. */
export interface Unwrapped {
  readonly schema: AnySchema;
  readonly node: Node;
  /** The schema to name when a value is of the wrong type. */
  readonly named: AnySchema;
  /** The values that print as `None`. */
  readonly nones: readonly (null | undefined)[];
  readonly secret: boolean;
  /** What a default or a `catch` gives, which need not be of the type. */
  readonly fallbacks: readonly (() => unknown)[];
  /** Whether one of those is a `catch`. */
  readonly catches: boolean;
  /** The schemas that the value passed through on its way here, or may be a value of, if they hide anything. */
  readonly shadows: readonly AnySchema[];
}

// Rust prints these around what they hold. The other pointers print only that.
const CELLS = ["Cell", "RefCell", "Mutex", "RwLock"];

export const unwrapped: (schema: AnySchema) => Unwrapped = /* @__PURE__ */ memoize((outer) => {
  const nones = new Set<null | undefined>();
  const fallbacks: (() => unknown)[] = [];
  const shadows: AnySchema[] = [];
  let secret = false;
  let present = false;
  let catches = false;
  let named: AnySchema | undefined;
  let core = outer;
  for (const [schema, node] of wrappersOf(outer, "output")) {
    // So a one-item tuple struct of a secret still prints its name.
    secret ||= isSecretItself(schema, node);
    const { catchValue } = schema._zod.def as { catchValue?: (context: object) => unknown };
    if (catchValue) fallbacks.push(() => catchValue({ issues: [], error: { issues: [] } }));
    catches ||= catchValue !== undefined;
    if (node.kind === "default") fallbacks.push(node.value);
    present ||= node.kind === "default" || node.kind === "required";
    if (node.kind === "optional" && !present) nones.add(undefined);
    if (node.kind === "nullable") nones.add(null);
    if (node.kind === "named") named ??= schema;
    core = joinedObject(schema) ?? schema;
    if (core === schema) shadows.push(...shadowsOf(schema, node));
    if (node.kind === "pointer" && CELLS.includes(node.container)) break;
  }
  return {
    schema: core,
    node: read(core),
    named: named ?? core,
    nones: [...nones],
    secret,
    shadows,
    fallbacks,
    catches,
  };
});
