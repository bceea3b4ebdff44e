import * as z from "zod";
import { memoize } from "../../model/memoize.js";
import { readUnmarked } from "../../model/read.js";
import { reachable } from "../../model/walk.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import type { Field } from "../terms/terms.js";
import { misplacesCheck } from "./misplaced.js";

// What becomes of a missing key depends on wrappers in ways that have changed between versions of zod, so zod is asked.

/** A function of the user's that throws, or that waits, leaves `otherwise` as the answer. */
export function takes(schema: AnySchema, value: unknown, otherwise: boolean = isOmittable(schema)): boolean {
  const outcome = attempt(schema, value);
  return outcome ? outcome.issues.length === 0 : otherwise && !mayThrowItself(schema);
}

function mayThrowItself(schema: AnySchema): boolean {
  return reachable(schema).schemas.some(misplacesCheck);
}

export const missingIn: (schema: AnySchema) => Field["missing"] = /* @__PURE__ */ memoize((schema) => {
  const { type, checks } = schema._zod.def;
  const node = readUnmarked(schema);
  const isPlainOptional = node.kind === "optional" && !node.exact && !isOmittable(node.inner);
  if (!checks?.length && (type === "default" || isPlainOptional)) return "parsed";
  if (!isOmittable(schema) && !isOptional(schema) && !takes(schema, undefined)) return "refused";

  const missing = attempt(z.object({ key: schema }), {});
  if (!missing && mayThrowItself(schema)) return "refused";
  if (!missing) return isOptional(schema) ? "passed" : "parsed";
  if (missing.issues.length > 0) return "refused";
  const given = attempt(schema, undefined);
  if (given && given.issues.length > 0) return "passed";
  const isFilled = Reflect.get(missing.value as object, "key") !== undefined;
  return isFilled || (given && given.value === undefined) ? "parsed" : "passed";
});

export function takesAbsent(schema: AnySchema): boolean {
  return missingIn(schema) !== "refused";
}

/** Whether `.optional()` returns `undefined` at once, where it could also leave that to a default inside it. */
export function skipsInner(inner: AnySchema): boolean {
  if (!isOmittable(inner)) return true;
  const outcome = attempt(z.optional(inner), undefined);
  return outcome !== undefined && outcome.value === undefined;
}

/** In zod 4.3, `.optional()` fails with a `prefault` inside it that is not valid. */
export function failsOptional(inner: AnySchema): boolean {
  return isOmittable(inner) && !takes(z.optional(inner), undefined);
}

export function leastOf(items: readonly AnySchema[], rest: AnySchema | undefined): number {
  const mayEndAt = (index: number): boolean => {
    const missing = items.slice(index) as [AnySchema];
    return takes(rest ? z.tuple(missing, rest) : z.tuple(missing), [], missing.every(isOmittable));
  };
  return items.findLastIndex((_, index) => !mayEndAt(index)) + 1;
}
