import type { Node } from "../../model/node.js";
import { NO_SHADOWS, type Shadows } from "../../model/shadows.js";
import type { AnySchema } from "../../zod/schema.js";

type Held = WeakMap<object, Place>;

const HELD: unique symbol = /* @__PURE__ */ Symbol.for("describer.shown");

/**
 * What each result of `show` stands for. It is kept apart, so that no property or reflection reaches the value,
 * and in one place, so that this library's ES module and its CommonJS copy know each other's views.
 */
function held(): Held {
  const shared = globalThis as { [HELD]?: Held };
  shared[HELD] ??= new WeakMap();
  return shared[HELD];
}

export function hold(view: object, schema: AnySchema, value: unknown): void {
  held().set(view, { schema, value, shadows: NO_SHADOWS });
}

/** The schema and value behind a result of `show`, or nothing for any other value. */
export function shownPlace(view: unknown): Place | undefined {
  return held().get(view as object);
}

/** A value with the schema to print it by. */
export interface Place {
  readonly schema: AnySchema;
  readonly value: unknown;
  readonly shadows: Shadows;
}

/** A value that is of its node's type, and is no secret as a whole. */
export interface Present extends Place {
  readonly node: Node;
  /** Whether the node came from the value, because the schema says nothing. */
  readonly untyped: boolean;
  /** Where several schemas share the value, the schema for a key that none of them declares, if it is to print. */
  readonly restAt?: (key: string) => AnySchema | undefined;
}
