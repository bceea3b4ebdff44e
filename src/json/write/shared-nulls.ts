import { encoderOf } from "../../model/conversion.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { mayLackEntries, nonesOf, omitsUndefined } from "../form/absence.js";
import { formOf, hasLayer, isOption } from "../form/form.js";
import type { Field, Form } from "../form/kinds.js";
import { written } from "./to-json.js";
import { Writer } from "./writer.js";

// One side of an intersection or a pipe may write `undefined` as `null` under a key that the other side would leave out.

/** A key or an item of some JSON. */
interface Slot {
  /** Absent if it may be any. */
  readonly name?: string | undefined;
  readonly schema: AnySchema;
  /** Whether it is left out when it holds `undefined`. */
  readonly isSpared?: boolean;
}

// A function can make schemas without end.
const MOST_PAIRED = 2000;

/** The optional parts of an intersection or a pipe in whose place the other side may write `null`. */
export const optionalsBesideNull: (schema: AnySchema) => AnySchema[] = /* @__PURE__ */ memoize((schema) => {
  const sides = sidesOf(schema);
  if (!sides) return [];
  const found: AnySchema[] = [];
  const paired = new Map<AnySchema, Set<AnySchema>>();
  const pairs = [sides];
  for (const [left, right] of pairs) {
    const partners = paired.get(left) ?? new Set();
    if (partners.has(right) || paired.size > MOST_PAIRED) continue;
    paired.set(left, partners.add(right));
    for (const [one, other] of meetings(slotsOf(left), slotsOf(right))) {
      if (spares(one) && writesNull(other)) found.push(one.schema);
      if (spares(other) && writesNull(one)) found.push(other.schema);
      pairs.push([one.schema, other.schema]);
    }
  }
  return found;
});

/** Whether an intersection may write a `null` that one of its sides would not, or leave out one that it would. */
export function changesNulls(schema: AnySchema): boolean {
  if (!sidesOf(schema)) return false;
  return reachable(schema).schemas.some(mayLoseNull) || optionalsBesideNull(schema).length > 0;
}

/** An absent option, or a fixed entry that holds `undefined`, is left out where the other side could refuse its `null`. */
function mayLoseNull(schema: AnySchema): boolean {
  const form = formOf(schema);
  if (form.kind !== "entries") return isOption(schema);
  return form.required !== undefined && !isOptional(form.value) && mayLackEntries(form);
}

/** The two schemas that may each write the value. A codec is written by its input alone. */
function sidesOf(schema: AnySchema): readonly [AnySchema, AnySchema] | undefined {
  const form = formOf(schema);
  if (form.kind === "pipe") return encoderOf(schema) ? undefined : [form.input, form.output];
  return form.kind === "intersection" && !joinedObject(schema) ? (form.members as [AnySchema, AnySchema]) : undefined;
}

function meetings(left: readonly Slot[], right: readonly Slot[]): (readonly [Slot, Slot])[] {
  const meet = (one: Slot, other: Slot): boolean =>
    one.name === undefined || other.name === undefined || one.name === other.name;
  return left.flatMap((one) => right.filter((other) => meet(one, other)).map((other) => [one, other] as const));
}

function spares({ schema, isSpared }: Slot): boolean {
  return isSpared === true && isOmittable(schema);
}

function writesNull({ schema, isSpared }: Slot): boolean {
  return !isSpared && unlessThrown(() => written(new Writer(), schema, undefined)) === "null";
}

const slotsOf = /* @__PURE__ */ memoize((schema: AnySchema): Slot[] =>
  reachable(schema, partsInPlace).schemas.flatMap((part) => ownSlots(formOf(part))),
);

/** The parts whose JSON is the schema's own, or is merged into it. */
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
