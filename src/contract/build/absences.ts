import * as z from "zod";
import { takesNull } from "../../json/form/absence.js";
import { formOf, layersOf } from "../../json/form/form.js";
import { readerFor } from "../../json/read/reader.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { reachable } from "../../model/walk.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { fillsTuples } from "../../zod/versions.js";
import { holdsUndefined } from "./json-nones.js";
import { leastOf } from "./probes.js";

// What zod makes of a value that is not there, where no term says so. Only a function can tell the difference.

export const FALLBACKS: readonly string[] = ["default", "prefault", "catch"];
const WRAPPERS: readonly string[] = ["optional", "nonoptional", "nullable", ...FALLBACKS];

/** Whether a default or a `catch` is anywhere in a schema. */
export function hasFallback(schema: AnySchema): boolean {
  return reachable(schema).schemas.some((part) => FALLBACKS.includes(part._zod.def.type));
}

/** The wrappers of a schema that have a say in that, outermost first. */
export function wrappersIn(schema: AnySchema): string[] {
  const names = [...layersOf(schema)].flatMap(([layer, { kind }]) => {
    const { type } = layer._zod.def;
    if (type === "optional" && kind === "same") return read(layer).kind === "optional" ? "exactOptional" : [];
    return WRAPPERS.includes(type) ? type : [];
  });
  return [...new Set(names)];
}

/** Each fact about the items or the keys that a schema returns although they were missing. */
export const additionsOf: (schema: AnySchema) => readonly string[] = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  if (node.kind === "struct")
    return node.members.flatMap(({ key, schema }) => (addsUndefined(schema) ? `adds ${JSON.stringify(key)}` : []));
  if (node.kind !== "tuple") return [];
  const items = node.members.map((member) => member.schema);
  const lengths = [...items.keys()].slice(leastOf(items, node.rest));
  return lengths.flatMap((length) => {
    const count = addedCount(items.slice(length) as [AnySchema], node.rest);
    return count > 0 ? `adds ${count} to ${length}` : [];
  });
});

export const holdsAdditions: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some((part) => additionsOf(part).length > 0),
);

function addsUndefined(field: AnySchema): boolean {
  if (!isOmittable(field) || isOptional(field) || field._zod.def.type === "default") return false;
  const outcome = attempt(z.object({ key: field }), {});
  return outcome?.issues.length === 0 && Object.values(outcome.value as object).includes(undefined);
}

function addedCount(missing: [AnySchema], rest: AnySchema | undefined): number {
  const outcome = attempt(rest ? z.tuple(missing, rest) : z.tuple(missing), []);
  return outcome?.issues.length === 0 ? (outcome.value as unknown[]).length : 0;
}

/** Whether a tuple may end before an item whose term says that it is filled in, as under `.nonoptional().exactOptional()`. */
export function endsBeforeFallback(schema: AnySchema): boolean {
  const node = read(schema);
  if (node.kind !== "tuple" || !fillsTuples()) return false;
  return node.members.some(({ schema: item }) => fallsBackOnUndefined(item) && addedCount([item], undefined) === 0);
}

function fallsBackOnUndefined(item: AnySchema): boolean {
  if (!isOptional(item) || !hasFallback(item)) return false;
  const outcome = attempt(item, undefined);
  return outcome?.issues.length === 0 && outcome.value !== undefined;
}

/** A part of a schema that makes a value of a `null` in JSON, or of nothing at all. */
export interface FilledSlot {
  readonly label: string;
  readonly slot: AnySchema;
  readonly none: null | undefined;
}

export const filledSlotsOf: (schema: AnySchema) => readonly FilledSlot[] = /* @__PURE__ */ memoize((schema) =>
  slotsIn(schema).flatMap(([label, slot]) => {
    const nones = takesNull(slot) ? [undefined] : [undefined, null];
    return nones.filter((none) => madeOf(slot, none) !== undefined).map((none) => ({ label, slot, none }));
  }),
);

export const holdsFilledSlots: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some((part) => filledSlotsOf(part).length > 0),
);

/** What the reader of a schema makes of one of the two, if it takes that. */
export function madeOf(schema: AnySchema, none: null | undefined): unknown {
  const outcome = attempt(readerFor(schema, "parsed"), none);
  return outcome?.issues.length === 0 ? outcome.value : undefined;
}

/** The term of a struct's field says what becomes of both, unless the field is of the type `undefined`. */
function slotsIn(schema: AnySchema): [label: string, slot: AnySchema][] {
  const form = formOf(schema);
  const rest: [string, AnySchema][] = "rest" in form && form.rest ? [["rest", form.rest]] : [];
  switch (form.kind) {
    case "list":
      return [["item", form.item]];
    case "entries":
      return [["value", form.value]];
    case "tuple":
      return [...form.items.map((item, index): [string, AnySchema] => [`item ${index}`, item]), ...rest];
    case "variants":
      return form.variants.flatMap(({ key, payload }) => (payload ? [[`variant ${key}`, payload]] : []));
    case "object": {
      const fields = form.fields.filter(({ schema }) => holdsUndefined(schema));
      return [...fields.map(({ key, schema }): [string, AnySchema] => [`field ${key}`, schema]), ...rest];
    }
    default:
      return "inner" in form && mayLetNullPastFallback(schema) ? [["value", schema]] : [];
  }
}

/** A `null` may get past a prefault, or past one fallback to another. Whether it does depends on every wrapper. */
function mayLetNullPastFallback(schema: AnySchema): boolean {
  const types = [...layersOf(schema)].map(([layer]) => layer._zod.def.type);
  return types.includes("prefault") || types.filter((type) => FALLBACKS.includes(type)).length > 1;
}
