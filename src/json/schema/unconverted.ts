import { memoize } from "../../model/memoize.js";
import { catches, changesValue, takesAnything, underLayers } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, caughtValue } from "../../zod/steps.js";
import { parsesTo } from "../form/absence.js";
import { formOf } from "../form/form.js";
import { inPlace, meetAnywhere, orderedPairsIn, type Slot, slotsOf } from "../form/slots.js";
import { isWritable } from "./fallbacks.js";
import { jsonOf } from "./keywords.js";
import { needsOverwrite } from "./overwrites.js";

// A pipe is described by its first half, which may coerce, trim or catch. Some data is written without having gone through
// that: a key that the second half drops and an intersection keeps, or a fallback of the second half.

/** The parts in whose place such data may be written. */
export const unconvertedIn: (root: AnySchema) => ReadonlySet<AnySchema> = /* @__PURE__ */ memoize((root) => {
  const { schemas } = reachable(root);
  if (!schemas.some(isLenient) || !isWritable(root)) return new Set();
  const shared = sharedAmong(schemas);
  const pipes = schemas.filter((schema) => formOf(schema).kind === "pipe");
  const bypassed = pipes.flatMap((pipe) =>
    orderedPairsIn(pipe, meetAnywhere).flatMap(([first, second]) => [
      ...(shared.has(pipe) ? droppedFrom(first, second) : []),
      ...(letsFallbackIn(first, second, shared.size > 0) ? [first] : []),
    ]),
  );
  const parts = bypassed.flatMap(lenientIn);
  return new Set([...parts, ...parts.map(underLayers)]);
});

function isLenient(schema: AnySchema): boolean {
  return takesAnything(schema) || changesValue(schema);
}

function lenientIn(schema: AnySchema): AnySchema[] {
  return reachable(schema).schemas.filter((part) => inPlace(part).some(isLenient));
}

/** All that lies in an intersection. */
function sharedAmong(schemas: readonly AnySchema[]): Set<AnySchema> {
  const shared = new Set<AnySchema>();
  for (const schema of schemas) {
    if (formOf(schema).kind !== "intersection" || shared.has(schema)) continue;
    for (const part of reachable(schema).schemas) shared.add(part);
  }
  return shared;
}

function droppedFrom(first: AnySchema, second: AnySchema): AnySchema[] {
  const objects = inPlace(second)
    .map(formOf)
    .filter((form) => form.kind === "object");
  const isDropped = ({ key }: Slot): boolean =>
    objects.some(({ rest, fields }) => !rest && !fields.some((field) => field.key === key));
  return slotsOf(first)
    .filter(isDropped)
    .map((slot) => slot.schema);
}

/** Whether `first` may read a fallback of `second` that is not of its own type. */
function letsFallbackIn(first: AnySchema, second: AnySchema, mayMerge: boolean): boolean {
  const fallbacks = inPlace(second).flatMap(fallbackOf);
  if (fallbacks.length === 0 || lenientIn(first).length === 0) return false;
  return fallbacks.some((make) => {
    const sample = unlessThrown(() => ({ value: make() }));
    if (!sample) return true;
    const { value } = sample;
    if (jsonOf(first, value).length > 0) return needsOverwrite(first, value);
    // An intersection may add the keys that an object lacks.
    return (mayMerge && Object(value) === value) || isReadBack(first, second, value);
  });
}

/** What trimming or a `preprocess` makes of a value need not be that value, for it to be written. */
function isReadBack(first: AnySchema, second: AnySchema, value: unknown): boolean {
  const between = attempt(first, value);
  if (between?.issues.length) return false;
  return !between || reachable(first).schemas.some(changesValue) || parsesTo(second, between.value, value);
}

function fallbackOf(schema: AnySchema): (() => unknown)[] {
  if (catches(schema)) return [() => caughtValue(schema)];
  const form = formOf(schema);
  return form.kind === "default" ? [form.value] : [];
}
