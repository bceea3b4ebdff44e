import * as z from "zod";
import { checkerOf } from "../../model/checks.js";
import { isSame } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { callsUser, catches, holdsCatch, underCatch } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { isKeyed } from "../../text/keys.js";
import { isSealed } from "../../text/secret.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { coreOf, hasLayer, isOption, layersOf } from "./form.js";
import type { EntriesForm, Field, Form } from "./kinds.js";

// Absent, `undefined` and `null`. JSON has only the first and the last.

/** Whether `null` is a value of the schema. Where it is not, it is read as `undefined`, if that is. */
export function takesNull(schema: AnySchema, open: readonly Form[] = []): boolean {
  const form = coreOf(schema);
  if (hasLayer(schema, "nullable")) return true;
  if (form.kind === "scalar") return ["null", "unit", "unknown"].includes(form.type);
  if (form.kind === "literal") return form.values.includes(null);
  if (form.kind === "variants") return form.variants.some(({ untagged, payload }) => untagged && !payload);
  if ((form.kind !== "union" && form.kind !== "intersection") || open.includes(form)) return false;
  const takers = form.members.filter((member) => takesNull(member, [...open, form]));
  if (form.kind === "intersection") return takers.length === form.members.length;
  if (!form.exclusive) return takers.length > 0;
  return takers.length === 1 && !form.members.some((member) => member !== takers[0] && catchesNull(member));
}

const catchesNull = /* @__PURE__ */ memoize(
  (schema: AnySchema) => holdsCatch(schema) && attempt(schema, null)?.issues.length === 0,
);

/** Whether a function has a say in the `null` that `undefined` is written as. */
export const refinesNull: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize(
  (schema) => takesNull(schema) && [...layersOf(schema)].some(([layer]) => checkerOf(layer)),
);

/** The values for which a field is left out. As in serde, an `option` is written as `null`. */
export const nonesOf: (field: Field) => readonly (null | undefined)[] = /* @__PURE__ */ memoize(
  ({ schema, options }) => {
    const skips = options.json?.skipIfNone === true;
    const kinds = [...layersOf(schema)].map(([, { kind }]) => kind);
    // Where there is a default, a missing key would read back as that.
    const defaulted = kinds.includes("default");
    const optional = isOptional(schema) || (!defaulted && (kinds.includes("pipe") || catchesNoAbsence(schema)));
    const absent = isOmittable(schema) && optional && (skips || !isOption(schema));
    return [...(absent ? [undefined] : []), ...(skips && takesNull(schema) && !defaulted ? [null] : [])];
  },
);

/** A `catch` lets a key be missing. Around `z.unknown()` that stays `undefined`, which is not the same as `null`. */
function catchesNoAbsence(schema: AnySchema): boolean {
  if (!isOmittable(schema) || !takesNull(schema)) return false;
  const keepsUndefined = (part: AnySchema): boolean => parsesTo(part, undefined, undefined);
  return reachable(schema).schemas.filter(catches).map(underCatch).some(keepsUndefined) && keepsUndefined(schema);
}

/** Whether parsing some input gives this very value. */
export function parsesTo(schema: AnySchema, input: unknown, value: unknown): boolean {
  const outcome = attempt(schema, input);
  return outcome?.issues.length === 0 && isSame(outcome.value, value);
}

/** zod parses a missing entry of a record as `undefined`, which `unknown` takes and an `exactOptional` refuses. */
export function mayLackEntries({ value }: EntriesForm): boolean {
  return attempt(value, undefined)?.issues.length === 0;
}

/** Whether a record whose keys may be missing leaves `undefined` out: its keys are a set, or `null` is another value. */
export function omitsUndefined({ node, key, value }: EntriesForm): boolean {
  if (node.kind === "map") return false;
  return ["variants", "literal"].includes(coreOf(key).kind) || (takesNull(value) && !isOption(value));
}

/** Whether zod makes this very value of a key that is missing. Its rules for that have changed between versions. */
export function isMadeOfNothing(schema: AnySchema, value: unknown): boolean {
  return parsesTo(holderOf(schema), {}, [value]);
}

const holderOf = /* @__PURE__ */ memoize((key: AnySchema) => z.object({ key }).transform((read) => [read.key]));

/** Whether a value is a text or a collection with nothing in it. */
export function isEmpty(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return value === "";
  if (isSealed(value)) return isEmpty(value.expose());
  return Symbol.iterator in value
    ? (value as Iterable<unknown>)[Symbol.iterator]().next().done === true
    : isKeyed(value) && Object.keys(value).length === 0;
}

/** Whether a missing key is read as `null`, because that is how `null` is written. */
export function fillsNull({ schema, options }: Field): boolean {
  return options.json?.skipIfNone === true && !isOmittable(schema) && takesNull(schema);
}

/** Whether a field is an option inside a tuple struct. serde fills in a missing `Option`, but no struct around one. */
export function needsKey({ schema, options, isRead, isWritten, flatten }: Field): boolean {
  if (!isRead || !isWritten || flatten || options.json?.skipIfNone || options.json?.skipIfEmpty) return false;
  return isWrappedOption(schema);
}

/** Whether a missing key is refused after all, because the schema does not take its own prefault. */
export function failsPrefault(schema: AnySchema): boolean {
  const hasPrefault = [...layersOf(schema)].some(([layer]) => layer._zod.def.type === "prefault");
  if (!hasPrefault || isOptional(schema) || callsUser(schema)) return false;
  return Boolean(attempt(schema, undefined)?.issues.length);
}

export function isWrappedOption(schema: AnySchema): boolean {
  if (!isOption(schema) || hasLayer(schema, "default")) return false;
  const kinds = [...layersOf(schema)].map(([layer]) => read(layer).kind);
  return kinds.slice(0, kinds.indexOf("optional")).includes("tuple");
}

/** Whether a flattened part with none of its keys is `None`, or its default. */
export function mayVanish(schema: AnySchema): boolean {
  const { kind } = coreOf(schema);
  return (
    isOmittable(schema) ||
    (kind !== "variants" && kind !== "scalar" && takesNull(schema)) ||
    hasLayer(schema, "nullable")
  );
}
