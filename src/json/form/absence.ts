import { memoize } from "../../model/memoize.js";
import { isKeyed } from "../../text/keys.js";
import { isSealed } from "../../text/secret.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { coreOf, hasLayer, isOption, layersOf } from "./form.js";
import type { Field, Form } from "./kinds.js";

// Absent, `undefined` and `null`. JSON has only the first and the last.

/** Whether `null` is a value of the schema. Where it is not, it is read as `undefined`, if that is. */
export function takesNull(schema: AnySchema, open: readonly Form[] = []): boolean {
  const form = coreOf(schema);
  if (hasLayer(schema, "nullable")) return true;
  if (form.kind === "scalar") return ["null", "unit", "unknown"].includes(form.type);
  if (form.kind === "literal") return form.values.includes(null);
  if (form.kind === "variants") return form.variants.some(({ untagged, payload }) => untagged && !payload);
  if ((form.kind !== "union" && form.kind !== "intersection") || open.includes(form)) return false;
  return form.members[form.kind === "union" ? "some" : "every"]((member) => takesNull(member, [...open, form]));
}

/** The values for which a field is left out. As in serde, an `option` is written as `null`. */
export const nonesOf: (field: Field) => readonly (null | undefined)[] = /* @__PURE__ */ memoize(
  ({ schema, options }) => {
    const skips = options.json?.skipIfNone === true;
    const kinds = [...layersOf(schema)].map(([, { kind }]) => kind);
    // Where there is a default, a missing key would read back as that.
    const defaulted = kinds.includes("default");
    const optional = isOptional(schema) || (kinds.includes("pipe") && !defaulted);
    const absent = isOmittable(schema) && optional && (skips || !isOption(schema));
    return [...(absent ? [undefined] : []), ...(skips && takesNull(schema) && !defaulted ? [null] : [])];
  },
);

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

/** Whether a flattened part with none of its keys is `None`, or its default. */
export function mayVanish(schema: AnySchema): boolean {
  const { kind } = coreOf(schema);
  return (
    isOmittable(schema) ||
    (kind !== "variants" && kind !== "scalar" && takesNull(schema)) ||
    hasLayer(schema, "nullable")
  );
}
