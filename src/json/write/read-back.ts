import { encoderOf } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { asyncFor, changesValue } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { unlessAsync } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, shownPath } from "../errors.js";
import type { Form } from "../form/kinds.js";
import { readParsed } from "../read/reader.js";
import { DEEPEST, parse } from "../text/parse.js";
import { type Tree, textOf } from "../text/tree.js";
import { withUndeclared } from "./merge.js";
import { below, Misfit } from "./misfit.js";
import type { Notes, Walk } from "./walk.js";

// The writer knows none of zod's rules for an intersection, an xor or a pipe. It lays the value out, and reads that back.

/** The tree that `layOut` gives, if zod takes the value and makes it again of that JSON. */
export function readBack(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree {
  const { notes: outer, tried, dropped } = walk;
  const notes = outer ?? noNotes();
  if (!outer) Object.assign(walk, { notes, tried: new Map() });
  try {
    const tree = layOut();
    // A side that shares its keys is judged with the other.
    if (!walk.judges || (walk.shared === value && isKeyed(value))) return tree;
    writePassedData(tree, holdsSecret(schema));
    // The keys that were left out have a say in whether zod takes the value.
    if (outer || walk.dropped > dropped) reread(walk, schema, withUndeclared(walk, tree));
    const back = !outer && reread(walk, schema, tree);
    if (!back || isReadAs(value, back.value, notes, altersScalars(schema), false)) return tree;
    throw new Misfit(expectation(schema, "its JSON would be read as another value"));
  } finally {
    Object.assign(walk, { notes: outer, tried });
  }
}

function noNotes(): Notes {
  return { inexact: new Set(), skipped: new Set(), undeclared: new Set(), kept: new Map(), passed: new Set() };
}

/** Data that JSON cannot hold is refused at its place, unless the keys that lead there may be secret. */
function writePassedData(tree: Tree, isSecret: boolean): void {
  try {
    if (typeof tree === "function") tree();
    else if (typeof tree !== "string")
      for (const [name, part] of tree.entries()) below(name, () => writePassedData(part, false));
  } catch (error) {
    throw isSecret && error instanceof Misfit ? new Misfit(error.reason) : error;
  }
}

/** Nothing where an asynchronous refinement has a say. */
function reread(walk: Walk, schema: AnySchema, tree: Tree): { readonly value: unknown } | undefined {
  const { value, exact } = parse(textOf(tree), DEEPEST);
  const asText = exact ? "exact text" : "text";
  const source = walk.quotesLargeIntegers ? "parsed" : asText;
  const outcome = unlessAsync(readParsed(schema, value, source, asyncFor(schema)));
  const issue = outcome?.issues[0];
  if (issue) throw new Misfit(issue, shownPath(issue));
  return outcome;
}

/** A date, a set or a map has been written whole by its own schema, so only keys and items are followed. */
function isReadAs(value: unknown, back: unknown, notes: Notes, isAltered: boolean, isKept: boolean): boolean {
  if ((value ?? null) === (back ?? null) || notes.skipped.has(value)) return true;
  if (back === undefined) return !isKept && notes.undeclared.has(value);
  if (notes.inexact.has(value)) return true;
  if (Object(value) !== value || Object(back) !== back) return isAltered && value !== undefined;
  if (!isKeyed(value) && !Array.isArray(value)) return true;
  const keepsAll = isKept || notes.passed.has(value);
  const kept = new Set(notes.kept.get(value));
  const keys = new Set([...Object.keys(value), ...Object.keys(back as object)]);
  return [...keys].every((key) =>
    isReadAs(valueAt(value, key), valueAt(back, key), notes, isAltered, keepsAll || kept.has(key)),
  );
}

// The exceptions of docs/json.md.

const altersScalars = /* @__PURE__ */ memoize((schema: AnySchema) =>
  reachable(schema).schemas.some((part) => changesValue(part) || Reflect.get(read(part), "name") === "f32"),
);

/** Whether a schema's value may be read as another: a function runs again, or an earlier member has the same JSON. */
export function isInexact(schema: AnySchema, form: Form, isShared: boolean): boolean {
  if (form.kind === "union") return !isShared && !form.exclusive && form.discriminator === undefined;
  if (form.kind === "variants") return form.variants.some(({ untagged }) => untagged);
  return encoderOf(schema) !== undefined || changesValue(schema);
}
