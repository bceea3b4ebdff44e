import type { AnySchema } from "../model/node.js";
import { NO_SHADOWS, type Shadows } from "../model/shadows.js";

// What each result of `show` stands for. It is kept apart, so that no property or reflection reaches the value.
const held = /* @__PURE__ */ new WeakMap<object, { schema: AnySchema; value: unknown; shadows: Shadows }>();

export function hold(view: object, schema: AnySchema, value: unknown): void {
  held.set(view, { schema, value, shadows: NO_SHADOWS });
}

/** The schema and value behind a result of `show`, or nothing for any other value. */
export function shownPlace(view: unknown): { schema: AnySchema; value: unknown; shadows: Shadows } | undefined {
  return held.get(view as object);
}
