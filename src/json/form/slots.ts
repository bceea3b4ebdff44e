import { encoderOf } from "../../model/conversion.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import { MOST_SCHEMAS } from "../../model/rounds.js";
import { reachable } from "../../model/walk.js";
import { isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { nonesOf, omitsUndefined } from "./absence.js";
import { formOf, hasLayer } from "./form.js";
import type { Field, Form } from "./kinds.js";

// Which parts of the two sides of an intersection or a pipe may describe the same place in the JSON.

/** A key or an item of some JSON. */
export interface Slot {
  /** Absent if it may be any. */
  readonly name?: string | undefined;
  /** The key in memory, if it is a field's. */
  readonly key?: string;
  readonly schema: AnySchema;
  /** Whether it is left out when it holds `undefined`. */
  readonly isSpared?: boolean;
}

type Pair<Item> = readonly [Item, Item];

/** The two sides, and the parts of them that may lie in one place. Each pair is there in both orders. */
export function pairsIn(schema: AnySchema, meet = meetInJson): Pair<AnySchema>[] {
  return orderedPairsIn(schema, meet).flatMap(([left, right]) => [[left, right] as const, [right, left] as const]);
}

/** The same with the first side's part first. */
export function orderedPairsIn(schema: AnySchema, meet: typeof meetInJson): Pair<AnySchema>[] {
  const sides = sidesOf(schema);
  if (!sides) return [];
  const paired = new Map<AnySchema, Set<AnySchema>>();
  const found: Pair<AnySchema>[] = [];
  // Where a function makes schemas without end, the pairs end where a walk does.
  const walked = new Set(reachable(schema, partsInJson).schemas);
  const queue = [sides];
  for (const [left, right] of queue) {
    if (2 * found.length > MOST_SCHEMAS) break;
    const partners = paired.get(left) ?? new Set();
    if (partners.has(right) || !walked.has(left) || !walked.has(right)) continue;
    paired.set(left, partners.add(right));
    found.push([left, right]);
    for (const [one, other] of meetings(slotsOf(left), slotsOf(right), meet)) queue.push([one.schema, other.schema]);
  }
  return found;
}

/** The two schemas that may each write the value. A codec is written by its input alone. */
export function sidesOf(schema: AnySchema): Pair<AnySchema> | undefined {
  const form = formOf(schema);
  if (form.kind === "pipe") return encoderOf(schema) ? undefined : [form.input, form.output];
  return form.kind === "intersection" && !joinedObject(schema) ? (form.members as [AnySchema, AnySchema]) : undefined;
}

export function meetings(left: readonly Slot[], right: readonly Slot[], meet = meetInJson): Pair<Slot>[] {
  return left.flatMap((one) => right.filter((other) => meet(one, other)).map((other) => [one, other] as const));
}

function meetInJson(one: Slot, other: Slot): boolean {
  return one.name === undefined || other.name === undefined || one.name === other.name;
}

/** Two fields with one key meet in memory, whatever their names. */
export function meetAnywhere(one: Slot, other: Slot): boolean {
  return meetInJson(one, other) || (one.key !== undefined && one.key === other.key);
}

/** A schema and the parts whose JSON is its own, or is merged into it. */
export const inPlace: (schema: AnySchema) => readonly AnySchema[] = /* @__PURE__ */ memoize(
  (schema) => reachable(schema, partsInPlace).schemas,
);

export const slotsOf: (schema: AnySchema) => Slot[] = /* @__PURE__ */ memoize((schema) =>
  inPlace(schema).flatMap((part) => ownSlots(formOf(part))),
);

/** A path in JSON, with the key in memory for each field's name. */
export function keysAlong(schema: AnySchema, path: readonly (string | number)[]): (string | number)[] {
  let holders = [schema];
  return path.map((step) => {
    const slots = holders.flatMap((holder) => slotsOf(holder)).filter(({ name = step }) => name === step);
    holders = slots.map((slot) => slot.schema);
    return slots.find(({ key }) => key !== undefined)?.key ?? step;
  });
}

function partsInJson(schema: AnySchema): AnySchema[] {
  return [...partsInPlace(schema), ...ownSlots(formOf(schema)).map((slot) => slot.schema)];
}

function partsInPlace(schema: AnySchema): readonly AnySchema[] {
  const form = formOf(schema);
  if ("inner" in form) return [form.inner];
  if ("members" in form) return form.members;
  if (form.kind === "pipe") return sidesOf(schema) ?? [form.input];
  if (form.kind === "object") return form.fields.filter(({ flatten }) => flatten).map((field) => field.schema);
  if (form.kind !== "variants") return [];
  const isBesideTag = form.tag !== undefined && form.content === undefined;
  return form.variants.flatMap(({ payload, untagged }) => (payload && (untagged || isBesideTag) ? payload : []));
}

function ownSlots(form: Form): Slot[] {
  switch (form.kind) {
    case "object": {
      const fields = form.fields.filter(({ flatten }) => !flatten);
      const slots = fields.map((field) => ({ ...field, isSpared: isSparedField(field) }));
      return form.rest ? [...slots, { schema: form.rest, isSpared: true }] : slots;
    }
    case "entries":
      return [{ schema: form.value, isSpared: form.required ? isOptional(form.value) : omitsUndefined(form) }];
    case "list":
      return [{ schema: form.item }];
    case "tuple":
      return [...form.items, form.rest ?? []].flat().map((schema) => ({ schema }));
    case "variants":
      return form.variants.flatMap(({ name, payload }) =>
        payload ? { name: form.content ?? name, schema: payload } : [],
      );
    default:
      return [];
  }
}

/** A default around an optional may itself be `undefined`, which is written by leaving the key out. */
function isSparedField(field: Field): boolean {
  const { schema } = field;
  return nonesOf(field).includes(undefined) || (hasLayer(schema, "default") && hasLayer(schema, "optional"));
}
