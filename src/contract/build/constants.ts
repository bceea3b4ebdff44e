import { fixedDefault, isSame } from "../../model/defaults.js";
import { holdsSecret } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { holdsMember, valueText } from "../../notation/describe/annotations.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { holdsPassword, isData } from "../terms/constants.js";
import { type Constant, HIDDEN } from "../terms/terms.js";

/** The value of a default or a `catch`. It is hidden if it may hold a secret or a skipped field, or is made anew each time. */
export function constantOf(schema: AnySchema, value: () => unknown, secret: boolean): Constant {
  const isSecret = secret || holdsSecret(schema) || holdsMember(schema, ({ options }) => Boolean(options.skip));
  const fixed = isSecret ? undefined : fixedDefault({ kind: "default", inner: schema, value });
  if (!fixed || holdsPassword(fixed.value)) return HIDDEN;
  if (isData(fixed.value)) return { kind: "data", value: fixed.value };
  // An invalid date has no text of its own.
  return { kind: "shown", text: String(valueText(fixed.value)) };
}

/** zod does not check a fallback. Of one that is hidden, a snapshot says no more than that its schema would not return it. */
export function markedIfForeign(constant: Constant, inner: AnySchema, value: () => unknown): Constant {
  if (constant.kind === "data") return constant;
  const fixed = fixedDefault({ kind: "default", inner, value });
  if (!fixed) return constant;
  const again = attempt(inner, fixed.value);
  const isReturned = again?.issues.length === 0 && isSame(again.value, fixed.value);
  return isReturned ? constant : { ...constant, isForeign: true };
}

/** What a schema makes of nothing. It is taken to be hidden unless that comes of a fallback. */
export function fillingOf(schema: AnySchema, secret: boolean): Constant {
  return hasFallback(schema) ? constantOf(schema, () => attempt(schema, undefined)?.value, secret) : HIDDEN;
}

/** Whether a default or a `catch` is anywhere in a schema. */
export function hasFallback(schema: AnySchema): boolean {
  return reachable(schema).schemas.some((part) => ["default", "prefault", "catch"].includes(part._zod.def.type));
}
