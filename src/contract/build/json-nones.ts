import { takesNull } from "../../json/form/absence.js";
import { coreOf, formOf, hasLayer, layersOf } from "../../json/form/form.js";
import type { Form } from "../../json/form/kinds.js";
import { readerFor } from "../../json/read/reader.js";
import { isSame } from "../../model/defaults.js";
import { isSealed } from "../../text/secret.js";
import { isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { mayTake } from "../terms/nones.js";
import { chain, literal, type Term, union } from "../terms/terms.js";
import { takes } from "./probes.js";

// JSON has no `undefined`, so a `wire` reads `null` for it. Where it does depends on the wrappers, so its reader is asked.

export const DROPPED_NULL: Term = /* @__PURE__ */ chain(literal(null), [{ kind: "dropped" }]);
export const UNDEFINED_NULL: Term = /* @__PURE__ */ chain(literal(null), [{ kind: "undefined" }]);

/** A term without `null`, or without `undefined`. */
export function refusing(term: Term, none: null | undefined): Term {
  return chain(term, mayTake(term, none) ? [{ kind: "not", term: literal(none) }] : []);
}

/** Whether a `z.xor` has a member that may read `null` as `undefined`, which depends on the other members. */
export function mayCountNull(schema: AnySchema): boolean {
  const form = formOf(schema);
  if (form.kind !== "union" || !form.exclusive) return false;
  // Under a prefault that fails, `null` is read although `undefined` is refused.
  const mayTakeAsUndefined = (member: AnySchema): boolean =>
    takes(member, undefined) || (reads(member, null) && !takes(member, null));
  return form.members.some((member) => !takesNull(member) && mayTakeAsUndefined(member));
}

/** Whether the member of a union that `null` belongs to refuses it, so that it falls to one that reads it as `undefined`. */
export function passesNullOn(schema: AnySchema): boolean {
  const form = formOf(schema);
  if (form.kind !== "union" || !form.members.some((member) => readsNullAsNone(member))) return false;
  const owners = form.members.filter((member) => takesNull(member));
  return owners.length > 0 && !owners.some((member) => reads(member, null)) && reads(schema, null);
}

/** The `null` may be gone before coercion or a function can make a value of it. A default or a `Secret` may keep it. */
export function withNullDropped(term: Term, schema: AnySchema): Term {
  const ofNull = madeBy(schema, null);
  const isWrittenAgain = isSealed(ofNull) ? (ofNull.expose() ?? null) === null : ofNull === null;
  if (isWrittenAgain) return union([term, literal(null)]);
  const defaults = [...layersOf(schema)].flatMap(([layer, { kind }]) => (kind === "default" ? [layer] : []));
  const isGoneFirst =
    ofNull === undefined || [schema, ...defaults].some((layer) => isSame(ofNull, madeBy(layer, undefined)));
  return union(mayTake(term, null) && isGoneFirst ? [DROPPED_NULL, term] : [term, DROPPED_NULL]);
}

/** Whether a schema reads `null` as `undefined`, and then puts a default in its place. */
export function readsNullAsDefault(schema: AnySchema): boolean {
  return readsNullAsNone(schema) && madeBy(schema, null) !== undefined;
}

/** Whether a default may replace the `undefined` that is made of `null`. In a union, that may be a member's default. */
export function replacesUndefined(schema: AnySchema): boolean {
  if (hasLayer(schema, "default")) return true;
  const ofNull = holdsUndefined(schema) ? madeBy(schema, null) : undefined;
  return ofNull !== undefined && isSame(ofNull, madeBy(schema, undefined));
}

function madeBy(schema: AnySchema, none: null | undefined): unknown {
  return attempt(readerFor(schema, "parsed"), none)?.value;
}

/** Whether a schema is optional, or is a pipe from one that is. */
export function holdsOptional(schema: AnySchema): boolean {
  if (isOptional(schema) || hasLayer(schema, "optional")) return true;
  return [...layersOf(schema)].some(([layer, { kind }]) => kind === "union" && isOptional(layer));
}

/** Whether a schema is `z.undefined()`, or a union with that in it. */
export function holdsUndefined(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (core.kind !== "union") return core.kind === "scalar" && core.type === "undefined";
  return !open.includes(core) && core.members.some((member) => holdsUndefined(member, [...open, core]));
}

/** Whether the reader of a schema takes one of the two. */
export function reads(schema: AnySchema, none: null | undefined): boolean {
  const outcome = attempt(readerFor(schema, "parsed"), none);
  return outcome ? outcome.issues.length === 0 : takes(schema, undefined);
}

/** Whether `null` is taken only because it stands for `undefined`. */
export function readsNullAsNone(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (takesNull(schema) || open.includes(core)) return false;
  const inMember = core.kind === "union" && core.members.some((member) => readsNullAsNone(member, [...open, core]));
  // A step further out may refuse the `undefined` that is made of it.
  return (inMember || hasLayer(schema, "optional")) && reads(schema, null);
}
