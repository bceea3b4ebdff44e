import { isSame } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import type { UnionNode } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { asyncFor } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { isKeyed } from "../../text/keys.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { unlessAsync } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { expectation, shownPath } from "../errors.js";
import { parsesTo } from "../form/absence.js";
import { formOf } from "../form/form.js";
import { isConverted } from "../form/keys.js";
import { Path } from "../form/path.js";
import { readParsed } from "../read/reader.js";
import { DEEPEST, parse } from "../text/parse.js";
import { type Tree, textOf } from "../text/tree.js";
import { isReadAs, isSameJson } from "./compare.js";
import { withUndeclared } from "./merge.js";
import { below, Misfit, unwritable } from "./misfit.js";
import { noNotes } from "./notes.js";
import type { Walk } from "./walk.js";

// The writer knows none of zod's rules for an intersection, an xor or a pipe. It lays the value out, and reads that back.

/** The tree that `layOut` gives, if zod takes the value and makes it again of that JSON. */
export function readBack(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree {
  const { notes, path, tried, dropped } = walk;
  try {
    return notes ? inner(walk, schema, value, layOut) : outermost(walk, schema, value, layOut);
  } catch (error) {
    if (!(error instanceof Misfit) || notes || !walk.judges) throw error;
    const tree = asPlainData(walk, schema, value) ?? byFirstMembers(walk, schema, value, layOut);
    if (!tree) throw error;
    walk.dropped = dropped;
    return tree;
  } finally {
    Object.assign(walk, { notes, path, tried });
  }
}

function outermost(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree {
  const { dropped } = walk;
  const notes = noNotes();
  const root = new Path();
  Object.assign(walk, { notes, path: root, tried: new Map() });
  const isSecret = holdsSecret(schema);
  const tree = layOut();
  if (!walk.judges) return tree;

  writePassedData(tree, isSecret);
  // The keys that were left out have a say in whether zod takes the value.
  if (walk.dropped > dropped) reread(walk, schema, withUndeclared(walk, tree), false);
  const back = reread(walk, schema, tree, true);
  if (!back) return tree;
  if (!isReadAs(schema, value, back.value, notes, root) || isValidOnlyAsRead(schema, value, back.value))
    throw misread(schema);
  return tree;
}

/** Two members of an xor may take an `undefined`, and only one the `null` that it is written as. */
function isValidOnlyAsRead(schema: AnySchema, value: unknown, back: unknown): boolean {
  if (!unionsIn(schema).some(({ exclusive }) => exclusive) || isSame(value, back)) return false;
  return parsesTo(schema, back, back) && Boolean(attempt(schema, value)?.issues.length);
}

export function misread(schema: AnySchema): Misfit {
  return unwritable(expectation(schema, "its JSON would be read as another value"));
}

/** Only asks whether zod takes the value. What is read is compared further out. */
function inner(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree {
  const { dropped } = walk;
  // Asked before the parts are, so that a generic function's rounds are known from the top down.
  const isSecret = holdsSecret(schema);
  const tree = layOut();
  // A side that shares its keys is judged with the other.
  if (!walk.judges || (walk.shared === value && isKeyed(value))) return tree;

  // Data is untyped only if it stays in the outermost tree. Further out, a side may yet have a type for it.
  walk.notes = undefined;
  writePassedData(tree, isSecret);
  reread(walk, schema, withUndeclared(walk, tree), walk.dropped === dropped);
  return tree;
}

/** A value that is JSON already needs no layout, if zod reads it as itself. */
function asPlainData(walk: Walk, schema: AnySchema, value: unknown): Tree | undefined {
  if (withholdsFields(schema) || !isSeenWhole(schema)) return undefined;
  // Reading passes over the key of a renamed field, so it cannot tell whether what lies there is valid.
  if (isConverted(schema) && !parsesTo(schema, value, value)) return undefined;
  const trip = roundTrip(walk, schema, ANYTHING, value);
  return trip && isSameJson(value, trip.value) ? trip.tree : undefined;
}

/** The tree that `layout` makes of a value with no check, and what `schema` reads from it. Nothing if either fails. */
export function roundTrip(
  walk: Walk,
  schema: AnySchema,
  layout: AnySchema,
  value: unknown,
): { readonly tree: Tree; readonly value: unknown } | undefined {
  return unlessThrown(() => {
    const tree = walk.uncheckedJson(layout, value);
    const back = reread(walk, schema, tree, true);
    return back && { tree, value: back.value };
  });
}

/** zod reads by the first member that fits. That one may write the value, if another side writes all that it leaves out. */
function byFirstMembers(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree | undefined {
  if (unionsIn(schema).length === 0) return undefined;
  const { dropped } = walk;
  walk.takesFirstMember = true;
  const tree = unlessThrown(() => outermost(walk, schema, value, layOut));
  walk.takesFirstMember = false;
  return walk.dropped === dropped ? tree : undefined;
}

const unionsIn = /* @__PURE__ */ memoize((schema: AnySchema): UnionNode[] => {
  const forms = reachable(schema).schemas.map((part) => formOf(part));
  return forms.filter((form) => form.kind === "union");
});

const isSeenWhole = /* @__PURE__ */ memoize((schema: AnySchema): boolean => reachable(schema).complete);

export const withholdsFields: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema: AnySchema): boolean => {
  const forms = reachable(schema).schemas.map((part) => formOf(part));
  return forms.some((form) => form.kind === "object" && form.fields.some(({ isWritten }) => !isWritten));
});

/** Data that JSON cannot hold is refused at its place, unless the keys that lead there may be secret. */
function writePassedData(tree: Tree, isSecret: boolean): void {
  try {
    if (typeof tree === "function") tree();
    else if (typeof tree !== "string")
      for (const [name, part] of tree.entries()) below(name, () => writePassedData(part, false));
  } catch (error) {
    throw isSecret && error instanceof Misfit ? new Misfit(error.reason, [], error.seen) : error;
  }
}

/** Nothing where an asynchronous refinement has a say. If the value `fits`, a refusal is one of its JSON only. */
function reread(walk: Walk, schema: AnySchema, tree: Tree, fits: boolean): { readonly value: unknown } | undefined {
  const { value, exact } = parse(textOf(tree), DEEPEST);
  const asText = exact ? "exact text" : "text";
  const source = walk.quotesLargeIntegers ? "parsed" : asText;
  const outcome = unlessAsync(readParsed(schema, value, source, asyncFor(schema)));
  const issue = outcome?.issues[0];
  if (!issue) return outcome;
  throw fits ? unwritable(issue, shownPath(issue)) : new Misfit(issue, shownPath(issue));
}
