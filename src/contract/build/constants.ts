import { fixedDefault, isSame } from "../../model/defaults.js";
import { holdsSecret } from "../../model/secrets.js";
import { holdsMember, valueText } from "../../notation/describe/annotations.js";
import { holdsCredentials } from "../../text/credentials.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { isData } from "../terms/constants.js";
import { type Constant, type Fallback, HIDDEN } from "../terms/terms.js";
import { hasFallback, madeOf } from "./absences.js";

/** The value of a default or a `catch`. It is hidden if it may hold a secret or a skipped field, or is made anew each time. */
export function constantOf(schema: AnySchema, value: () => unknown, secret: boolean): Constant {
  const isSecret = secret || holdsSecret(schema) || holdsMember(schema, ({ options }) => Boolean(options.skip));
  const fixed = isSecret ? undefined : fixedDefault({ kind: "default", inner: schema, value });
  if (!fixed || holdsCredentials(fixed.value)) return HIDDEN;
  if (isData(fixed.value)) return { kind: "data", value: fixed.value };
  // An invalid date has no text of its own.
  return { kind: "shown", text: String(valueText(fixed.value)) };
}

/** Whether a prefault is refused, or another fallback is none that its schema returns. zod checks only the first. */
export function isForeignTo(inner: AnySchema, kind: Fallback["kind"], value: () => unknown): boolean {
  const fixed = fixedDefault({ kind: "default", inner, value });
  if (!fixed) return false;
  const outcome = attempt(inner, fixed.value);
  if (!outcome || outcome.issues.length > 0) return true;
  return kind !== "prefault" && !isSame(outcome.value, fixed.value);
}

/** What is read of nothing in JSON, or of `null`. It is taken to be hidden unless that comes of a fallback. */
export function fillingOf(schema: AnySchema, secret: boolean, none?: null): Constant {
  return hasFallback(schema) ? constantOf(schema, () => madeOf(schema, none), secret) : HIDDEN;
}
