import { encoderOf } from "../../model/conversion.js";
import { read, readUnmarked } from "../../model/read.js";
import { changesValue, convertsInput } from "../../model/rebuild.js";
import { partAt, standsForItsParts } from "../../model/shadows.js";
import { partsOf, reachable } from "../../model/walk.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { isPlainObject } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { parsesTo } from "../form/absence.js";
import type { Form } from "../form/kinds.js";
import type { Path } from "../form/path.js";
import type { Notes } from "./notes.js";

/** Whether a value was read back as itself, but for the exceptions in docs/json.md. */
export function isReadAs(schema: AnySchema, given: unknown, readBack: unknown, notes: Notes, root: Path): boolean {
  function isSame(value: unknown, back: unknown, path: Path, steps: Steps, outer: Inherited): boolean {
    if ((value ?? null) === (back ?? null) || notes.skipped.has(path)) return true;
    const isKept = outer.isKept || notes.kept.has(path);
    const isUntyped = outer.isUntyped || notes.untyped.has(path);
    if (back === undefined) return notes.undeclared.has(path) && !notes.written.has(path) && !isKept;
    if (mayBeRefilled(schema, steps, value, back)) return false;
    if (notes.inexact.has(path) || (isUntyped && hasLostType(value, back))) return true;
    if (Object(value) !== value || Object(back) !== back)
      return value !== undefined && !hasGainedType(value, back) && liesUnder(alters, [schema], steps);
    // A date, a set or a map has been written whole by its own schema.
    if (!isKeyed(value) && !Array.isArray(value)) return true;
    const inner = new Set([...stepsInto(value), ...stepsInto(back as object)]);
    return [...inner].every((step) =>
      isSame(valueAt(value, step), valueAt(back, step), path.to(step), [...steps, step], { isKept, isUntyped }),
    );
  }
  return isSame(given, readBack, root, [], { isKept: false, isUntyped: false });
}

/** The notes that hold for all that lies under a path. */
interface Inherited {
  readonly isKept: boolean;
  readonly isUntyped: boolean;
}

/** Whether a scalar that trimming may change came back as something that may have been made of a missing key. */
function mayBeRefilled(schema: AnySchema, steps: Steps, value: unknown, back: unknown): boolean {
  if (value === undefined || Object(value) === value || Object(back) === back) return false;
  const makesOfNothing = (part: AnySchema): boolean => fillsIn(part) || convertsInput(part);
  if (![alters, makesOfNothing].every((test) => liesUnder(test, [schema], steps))) return false;
  const isRounded = typeof value === "number" && typeof back === "number" && Math.fround(value) === Math.fround(back);
  return !isRounded && !liesUnder((part) => parsesTo(part, value, back), [schema], steps);
}

export function fillsIn(schema: AnySchema): boolean {
  return ["default", "prefault", "catch"].includes(schema._zod.def.type);
}

function stepsInto(holder: object): Steps {
  return Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder);
}

function hasLostType(value: unknown, back: unknown): boolean {
  if (typeof value === "bigint") return typeof back !== "bigint";
  if (typeof value !== "object" || value === null) return false;
  return typeof valueAt(value, "toJSON") === "function" || !(Array.isArray(value) || isPlainObject(value));
}

/** Whether a text, a number or a boolean came back as something else. */
function hasGainedType(value: unknown, back: unknown): boolean {
  return ["string", "number", "boolean"].includes(typeof value) && typeof value !== typeof back;
}

/** The same with no exception, for values that are only plain objects, arrays and primitives. */
export function isSameJson(value: unknown, back: unknown): boolean {
  const isPlain = Array.isArray(value) ? Array.isArray(back) : isPlainObject(value) && isPlainObject(back);
  if (!isPlain) return Object.is(value, back);
  const keys = [...Object.keys(value as object), ...Object.keys(back as object)];
  return [...new Set(keys)].every((key) => isSameJson(valueAt(value, key), valueAt(back, key)));
}

export type Steps = readonly (string | number)[];

/** Whether any schema on the way to a part passes a test. The writer has seen only one half of each pipe. */
export function liesUnder(
  test: (schema: AnySchema) => boolean,
  schemas: readonly AnySchema[],
  [step, ...rest]: Steps,
): boolean {
  const here = [...new Set(schemas.flatMap((schema) => reachable(schema, alternativesOf).schemas))];
  if (here.some(test)) return true;
  if (step === undefined) return false;
  const parts = here.flatMap((schema) => partAt(readUnmarked(schema), step) ?? []);
  return liesUnder(test, parts, rest);
}

function alternativesOf(schema: AnySchema): AnySchema[] {
  const node = readUnmarked(schema);
  return standsForItsParts(node) ? partsOf(node) : [];
}

/** Whether a schema's value may be read as another: a function runs again, or an earlier variant has the same JSON. */
export function isInexact(schema: AnySchema, form: Form): boolean {
  if (form.kind === "variants") return form.variants.some(({ untagged }) => untagged);
  return encoderOf(schema) !== undefined || alters(schema);
}

function alters(schema: AnySchema): boolean {
  const node = read(schema);
  return changesValue(schema) || (node.kind === "scalar" && node.name === "f32");
}
