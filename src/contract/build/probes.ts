import * as z from "zod";
import { memoize } from "../../model/memoize.js";
import { readUnmarked } from "../../model/read.js";
import { isOmittable } from "../../zod/derived.js";
import { newContext, run } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";

// Whether a key may be missing depends on wrappers in ways that have changed between versions of zod, so zod is asked.

/** A function of the user's that throws, or that waits, leaves `otherwise` as the answer. */
export function takes(schema: AnySchema, value: unknown, otherwise: boolean = isOmittable(schema)): boolean {
  try {
    const outcome = run(schema, value, { ...newContext(false), jitless: true });
    if (outcome instanceof Promise) outcome.catch(() => undefined);
    return outcome instanceof Promise ? otherwise : outcome.issues.length === 0;
  } catch {
    return otherwise;
  }
}

export const takesAbsent: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  const { type, checks } = schema._zod.def;
  const node = readUnmarked(schema);
  if (!checks?.length && (type === "default" || (node.kind === "optional" && !isOmittable(node.inner)))) return true;
  if (!isOmittable(schema) && !takes(schema, undefined)) return false;
  return takes(z.object({ key: schema }), {}, isOmittable(schema));
});

/** How many items a tuple must have. One with a rest gives `undefined` to those that are missing. */
export function leastOf(items: readonly AnySchema[], rest: AnySchema | undefined): number {
  return items.findLastIndex((item) => !takesAbsent(item) && !(rest && takes(item, undefined))) + 1;
}
