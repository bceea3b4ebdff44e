import { coreOf, formOf } from "../../json/form/form.js";
import { claimOf, isConverted, movedIn } from "../../json/form/keys.js";
import type { Form } from "../../json/form/kinds.js";
import { splitChecks } from "../../model/checks.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { partsOf, reachable } from "../../model/walk.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { endsBeforeFallback } from "./absences.js";
import { isCall, isMetadata, type ZodCheck } from "./checks.js";
import { readsNullAsDefault } from "./json-nones.js";
import { misplacesCheck } from "./misplaced.js";
import { takes } from "./probes.js";
import { holdsRemade, isRemade, maySeal } from "./remade.js";
import { flattensPlainly, joinsTagPlainly } from "./sharing.js";
import { schemasAt } from "./tags.js";

// A term says what the parts of a schema take. What the whole takes may depend on the values that are made of that.

/** Whether what `parse` takes cannot be told from the terms of a schema's parts. */
export function isUndecidedInValues(schema: AnySchema): boolean {
  return misplacesCheck(schema) || actsOnRemade(schema) || refillsWithoutEnd(schema) || endsBeforeFallback(schema);
}

/** Whether a schema fills in a missing value with one that lacks such a value too, until the stack overflows. */
function refillsWithoutEnd(schema: AnySchema): boolean {
  const { type } = schema._zod.def;
  const parsesFallback = type === "prefault" || (type === "pipe" && isOmittable(schema));
  if (!parsesFallback || attempt(schema, undefined)) return false;
  return partsOf(read(schema)).some((part) => reachable(part).schemas.includes(schema));
}

/** The same for what a `wire` takes. */
export const isUndecidedInJson: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) => {
  if (isUndecidedInValues(schema) || checksOtherThanJson(schema)) return true;
  const form = formOf(schema);
  if (form.kind === "object") return form.fields.some(({ flatten, schema }) => flatten && !flattensPlainly(schema));
  if (form.kind === "variants") return !joinsTagPlainly(form);
  return form.kind === "intersection" && partsOfBoth(form.members).some(isRearranged);
});

/** Whether zod checks or merges a `Secret`, or what a `wire` has made of its JSON. */
function actsOnRemade(schema: AnySchema): boolean {
  const node = read(schema);
  const sides = node.kind === "intersection" ? node.members : undefined;
  if (sides && (sides.some(maySeal) || partsOfBoth(sides).some(holdsRemade))) return true;
  // A `Secret` that holds `undefined` gets past `.nonoptional()`.
  if (node.kind === "required" && maySeal(node.inner) && takes(schema, undefined)) return true;
  return node.kind === "record" ? holdsRemade(node.key) : hasOuterChecks(schema) && holdsRemade(schema);
}

/** Whether a wrapper or a union has checks of zod's own, as in `z.readonly(set).check(z.maxSize(1))`. */
export function hasOuterChecks(schema: AnySchema): boolean {
  if (statedChecks(schema).length === 0) return false;
  const form = formOf(underLayers(schema));
  return "inner" in form || form.kind === "pipe" || form.kind === "union" || form.kind === "intersection";
}

function statedChecks(schema: AnySchema): ZodCheck[] {
  return splitChecks(schema)[1].filter((check) => !isCall(check) && !isMetadata(check));
}

/** The kinds that are not their own JSON, but whose checks a term of that JSON can state. */
const TRANSLATED: readonly string[] = ["set", "map", "bytes", "date", "bigint"];

/** Whether one of zod's checks is on a value that differs from its JSON, in a way that no term states. */
function checksOtherThanJson(schema: AnySchema): boolean {
  if (statedChecks(schema).length === 0 || isOwnJson(coreOf(schema))) return false;
  const node = read(underLayers(schema));
  return !TRANSLATED.includes(node.kind === "scalar" ? node.type : node.kind);
}

function isOwnJson(core: Form): boolean {
  if (core.kind === "scalar" && core.type === "char") return true;
  // A tuple may fill in its last items.
  if (core.kind === "tuple") return core.least === core.items.length;
  return ["scalar", "literal", "template", "list"].includes(core.kind) && !isRemade(core);
}

/** The parts of each side of an intersection that the other may read too. */
function partsOfBoth(sides: readonly AnySchema[]): AnySchema[] {
  const [left, right] = sides as [AnySchema, AnySchema];
  return [...sharedParts(left, right), ...sharedParts(right, left)];
}

function sharedParts(side: AnySchema, other: AnySchema): AnySchema[] {
  const [own, theirs] = [claimOf(side), claimOf(other)];
  if (!own || !theirs || own.rest || theirs.rest) return [side];
  const keys = [...theirs.keys, ...movedIn(other)];
  return movedIn(side).some((key) => keys.includes(key)) ? [side] : keys.flatMap((key) => schemasAt(side, key));
}

/** Whether JSON may be read into a value that does not merge with another as that JSON would. */
function isRearranged(schema: AnySchema): boolean {
  const { schemas } = reachable(schema);
  return isConverted(schema) || schemas.some((part) => read(part).kind === "set" || readsNullAsDefault(part));
}
