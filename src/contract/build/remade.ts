import { formOf, layersOf } from "../../json/form/form.js";
import { isConverted } from "../../json/form/keys.js";
import type { Form } from "../../json/form/kinds.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { wireParts } from "../../model/roots.js";
import { reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { holdsFilledSlots } from "./absences.js";

// A term speaks of the JSON of a `wire`, and of what a `Secret` holds. What zod does next is done to the value in memory.

const AS_THEY_ARE: readonly string[] = ["string", "integer", "float", "bool", "null", "never", "unknown"];

/** Whether a kind is read as another value than its JSON. */
export function isRemade(form: Form): boolean {
  if (form.kind === "scalar") return !AS_THEY_ARE.includes(form.type);
  if (form.kind === "literal") return form.values.some((value) => value === undefined || typeof value === "bigint");
  return form.kind === "optional" || (form.kind === "list" && form.make !== undefined);
}

/** Whether any part of a schema is read as another value than its JSON. */
export const differsFromJson: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize(
  (schema) => isConverted(schema) || reachable(schema).schemas.some((part) => isRemade(formOf(part)) || seals(part)),
);

/** Whether a schema is a `d.secret`. */
export function seals(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind === "pipe" && node.secret === true;
}

/** Whether a schema returns nothing but a `Secret`. */
export function isAlwaysSealed(schema: AnySchema): boolean {
  const [decisive] = [...layersOf(schema)].find(([, { kind }]) => kind !== "same" && kind !== "default") ?? [];
  return decisive !== undefined && seals(decisive);
}

/** Whether a schema may return a `Secret`, and not only something with one in it. */
export function maySeal(schema: AnySchema): boolean {
  return alternativesOf(schema).some(seals);
}

/** A schema, and all that it may leave a whole value to: what it wraps, and the members of a union. */
export function alternativesOf(schema: AnySchema): readonly AnySchema[] {
  const next = (part: AnySchema): readonly AnySchema[] => {
    const form = formOf(part);
    if (form.kind === "union") return form.members;
    return "inner" in form ? [form.inner] : [];
  };
  return reachable(schema, next).schemas;
}

/** Whether a schema holds a `d.secret`, or a `wire` that returns another value than its JSON. */
export const holdsRemade: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some((part) => {
    const wired = wireParts(part);
    return wired ? differsFromJson(wired.value) || holdsFilledSlots(wired.value) : seals(part);
  }),
);
