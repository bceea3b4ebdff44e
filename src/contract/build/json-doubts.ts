import { mayVanish, takesNull } from "../../json/form/absence.js";
import { coreOf, formOf, layersOf, untaggedPayloads } from "../../json/form/form.js";
import { claimOf, isConverted, isUnit, movedIn, schemasAt } from "../../json/form/keys.js";
import type { Form, VariantsForm } from "../../json/form/kinds.js";
import { splitChecks } from "../../model/checks.js";
import { read } from "../../model/read.js";
import { preprocesses, underLayers } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { isCall } from "./checks.js";
import { readsNullAsDefault } from "./json-nones.js";
import { keysIn } from "./leaves.js";
import { takesAbsent } from "./probes.js";

// A term says what JSON the parts of a schema take. What the whole takes may depend on the values that are made of it.

/** Whether what a `wire` takes for a schema cannot be told from the terms of its parts. */
export function isUndecided(schema: AnySchema): boolean {
  if (hasOuterChecks(schema) && !isOwnJson(coreOf(schema))) return true;
  const form = formOf(schema);
  if (form.kind === "object") return form.fields.some(({ flatten, schema }) => flatten && !flattensPlainly(schema));
  if (form.kind === "variants") return !joinsTagPlainly(form);
  return form.kind === "intersection" && sidesMayDisagree(form.members);
}

/** A part with none of its keys is `None` or its default, which must then pass its checks. */
function flattensPlainly(schema: AnySchema): boolean {
  return sharesPlainly(schema) && (!mayVanish(schema) || takesNull(schema) || takesAbsent(schema));
}

/** What a variant holds beside its tag is read even if it has no keys. */
function joinsTagPlainly(form: VariantsForm): boolean {
  return payloadsBesideTag(form).every((payload) => isUnit(payload) || (sharesPlainly(payload) && !mayVanish(payload)));
}

function payloadsBesideTag({ tag, content, variants }: VariantsForm): AnySchema[] {
  if (tag === undefined || content !== undefined) return [];
  return variants.flatMap(({ payload, untagged }) => (payload && !untagged ? [payload] : []));
}

/**
 * Whether a schema, given only its own keys of an object, takes what it would if they were that object's fields.
 * Among `rivals`, it is also given the keys of those.
 */
function sharesPlainly(schema: AnySchema, rivals: readonly Form[] = []): boolean {
  const [core, layers] = [coreOf(schema), [...layersOf(schema)]];
  const isChanged = ([layer, { kind }]: readonly [AnySchema, Form]): boolean =>
    kind === "pipe" || layer._zod.def.type === "catch" || preprocesses(layer);
  if (rivals.includes(core) || layers.some(isChanged)) return false;
  const isPlain = (member: AnySchema): boolean => sharesPlainly(member, [...rivals, core]);
  switch (core.kind) {
    case "object":
      return !core.closed || rivals.length === 0;
    case "entries":
      return rivals.length === 0 && keysIn(core.key) === undefined;
    case "variants": {
      const isNamedByKey = core.tag === undefined && core.variants.some(({ untagged }) => !untagged);
      if (isNamedByKey && rivals.length > 0) return false;
      const hasChecks = layers.some(([layer]) => splitChecks(layer)[1].length > 0);
      const payloads = [...payloadsBesideTag(core), ...untaggedPayloads(core)];
      return !hasChecks && joinsTagPlainly(core) && payloads.every(isPlain);
    }
    case "union":
      return !core.exclusive && core.members.every(isPlain);
    case "intersection":
      return core.members.every(isPlain) && !shareKeys(core.members);
    default:
      return rivals.length === 0;
  }
}

function shareKeys([left, right]: readonly AnySchema[]): boolean {
  const [own, theirs] = [left, right].map((side) => side && claimOf(side));
  return !own || !theirs || own.rest || theirs.rest || own.keys.some((key) => theirs.keys.includes(key));
}

/** Whether a wrapper or a union has checks of zod's own, as in `z.readonly(set).check(z.maxSize(1))`. */
export function hasOuterChecks(schema: AnySchema): boolean {
  const form = formOf(underLayers(schema));
  const wraps = "inner" in form || form.kind === "pipe" || form.kind === "union" || form.kind === "intersection";
  return wraps && !splitChecks(schema)[1].every(isCall);
}

function isOwnJson(core: Form): boolean {
  return ["scalar", "literal", "template", "list", "tuple"].includes(core.kind) && !isRemade(core);
}

const AS_THEY_ARE: readonly string[] = ["string", "integer", "float", "bool", "null", "never", "unknown"];

/** Whether a kind is read as another value than its JSON. */
export function isRemade(form: Form): boolean {
  if (form.kind === "scalar") return !AS_THEY_ARE.includes(form.type);
  if (form.kind === "literal") return form.values.some((value) => value === undefined || typeof value === "bigint");
  return form.kind === "optional" || (form.kind === "list" && form.make !== undefined);
}

/** Whether the sides of an intersection may read the same JSON into values that do not merge as that JSON would. */
function sidesMayDisagree(sides: readonly AnySchema[]): boolean {
  const [left, right] = sides as [AnySchema, AnySchema];
  return [...sharedParts(left, right), ...sharedParts(right, left)].some(isRearranged);
}

/** The parts of one side that the other may read too. */
function sharedParts(side: AnySchema, other: AnySchema): AnySchema[] {
  const [own, theirs] = [claimOf(side), claimOf(other)];
  if (!own || !theirs || own.rest || theirs.rest) return [side];
  const keys = [...theirs.keys, ...movedIn(other)];
  return movedIn(side).some((key) => keys.includes(key)) ? [side] : keys.flatMap((key) => schemasAt(side, key));
}

function isRearranged(schema: AnySchema): boolean {
  const { schemas } = reachable(schema);
  return isConverted(schema) || schemas.some((part) => read(part).kind === "set" || readsNullAsDefault(part));
}
