import { memoize } from "../../model/memoize.js";
import { changesValue, coerces, underLayers } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { formOf } from "../form/form.js";
import { inPlace, meetAnywhere, pairsIn, type Slot, slotsOf } from "../form/slots.js";

/**
 * The parts that coerce or trim a key which a pipe then drops. The other side of an intersection may keep that key as it
 * came, so it is written unconverted.
 */
export const unconvertedIn: (root: AnySchema) => ReadonlySet<AnySchema> = /* @__PURE__ */ memoize((root) => {
  if (!holdsConversion(root)) return new Set();
  const intersections = reachable(root).schemas.filter((schema) => formOf(schema).kind === "intersection");
  const shared = new Set<AnySchema>();
  for (const outer of intersections)
    if (!shared.has(outer)) for (const part of reachable(outer).schemas) shared.add(part);
  const parts = [...shared].flatMap(droppedBy).filter(holdsConversion);
  return new Set([...parts, ...parts.map(underLayers)]);
});

/** The parts of a pipe's first half whose keys an object in the second does not declare. */
function droppedBy(schema: AnySchema): AnySchema[] {
  const form = formOf(schema);
  if (form.kind !== "pipe") return [];
  const firstHalf = new Set(reachable(form.input).schemas);
  return pairsIn(schema, meetAnywhere)
    .filter(([own]) => firstHalf.has(own))
    .flatMap(([own, other]) => slotsOf(own).filter((slot) => inPlace(other).some((part) => drops(part, slot))))
    .map((slot) => slot.schema);
}

function drops(schema: AnySchema, { key }: Slot): boolean {
  const form = formOf(schema);
  return form.kind === "object" && !form.rest && !form.fields.some((field) => field.key === key);
}

function holdsConversion(schema: AnySchema): boolean {
  return reachable(schema).schemas.some((part) => coerces(part) || changesValue(part));
}
