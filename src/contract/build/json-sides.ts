import { formOf } from "../../json/form/form.js";
import { claimOf, isConverted, movedIn, schemasAt } from "../../json/form/keys.js";
import { read } from "../../model/read.js";
import { reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { readsNullAsDefault } from "./json-nones.js";

// A `wire` merges what the sides of an intersection have read, and a term only says what JSON they take.

/** Whether a schema is an intersection whose sides may read the same JSON into values that do not merge as that JSON would. */
export function sidesMayDisagree(schema: AnySchema): boolean {
  const form = formOf(schema);
  if (form.kind !== "intersection") return false;
  const [left, right] = form.members as [AnySchema, AnySchema];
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
