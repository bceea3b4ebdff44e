import { checkerOf } from "../../model/checks.js";
import { memoize } from "../../model/memoize.js";
import { isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { parsesTo, refinesNull, takesNull } from "./absence.js";
import { coreOf, formOf } from "./form.js";
import { refusesSomeKeys } from "./keys.js";
import type { EntriesForm, Form } from "./kinds.js";
import { inPlace, pairsIn, slotsOf } from "./slots.js";

/** The values of fixed-key records whose `undefined` is left out, because the other side of an intersection may refuse `null`. */
export const sparedEntries: (schema: AnySchema) => AnySchema[] = /* @__PURE__ */ memoize((schema) => {
  const form = formOf(schema);
  if (form.kind !== "intersection") return [];
  return pairsIn(schema).flatMap(([own, other]) => {
    // zod lets a side have the other's keys, but only at the top and not in a member of a union.
    const poolsKeys = form.members.includes(other) && ["object", "entries"].includes(coreOf(other).kind);
    const refusesKeys = !poolsKeys && inPlace(other).map(formOf).some(isClosed);
    return inPlace(own)
      .map(formOf)
      .filter(holdsUndefinedEntries)
      .filter(({ required = [] }) => refusesKeys || required.some((name) => mayRefuseNull(other, name)))
      .map(({ value }) => value);
  });
});

function mayRefuseNull(holder: AnySchema, key: string): boolean {
  const slots = slotsOf(holder).filter(({ name = key }) => name === key);
  if (slots.some(({ schema }) => !takesNull(schema) || refinesNull(schema))) return true;
  return slots.length > 0 && inPlace(holder).some(judgesWhole);
}

/** A refinement or an xor may tell `null` from a missing key. */
function judgesWhole(schema: AnySchema): boolean {
  const form = formOf(schema);
  return checkerOf(schema) !== undefined || (form.kind === "union" && form.exclusive === true);
}

export function holdsUndefinedEntries(form: Form): form is EntriesForm {
  if (form.kind !== "entries" || !form.required || isOptional(form.value)) return false;
  return parsesTo(form.value, undefined, undefined);
}

function isClosed(form: Form): boolean {
  return form.kind === "variants" || (form.kind === "object" && form.closed) || refusesSomeKeys(form);
}
