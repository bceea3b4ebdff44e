import { asyncFor } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { isKeyed } from "../../text/keys.js";
import { unlessAsync } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, shownPath } from "../errors.js";
import { Path } from "../form/path.js";
import { readParsed } from "../read/reader.js";
import { DEEPEST, parse } from "../text/parse.js";
import { type Tree, textOf } from "../text/tree.js";
import { isReadAs } from "./compare.js";
import { withUndeclared } from "./merge.js";
import { below, Misfit, unwritable } from "./misfit.js";
import { noNotes } from "./notes.js";
import type { Walk } from "./walk.js";

// The writer knows none of zod's rules for an intersection, an xor or a pipe. It lays the value out, and reads that back.

/** The tree that `layOut` gives, if zod takes the value and makes it again of that JSON. */
export function readBack(walk: Walk, schema: AnySchema, value: unknown, layOut: () => Tree): Tree {
  const { notes: outer, path, tried, dropped } = walk;
  const notes = outer ?? noNotes();
  const root = path ?? new Path();
  if (!outer) Object.assign(walk, { notes, path: root, tried: new Map() });
  try {
    const tree = layOut();
    // A side that shares its keys is judged with the other.
    if (!walk.judges || (walk.shared === value && isKeyed(value))) return tree;
    // Data is inexact only if it stays in the outermost tree. Further out, a side may yet have a type for it.
    if (outer) walk.notes = undefined;
    writePassedData(tree, holdsSecret(schema));
    // The keys that were left out have a say in whether zod takes the value.
    const isWhole = walk.dropped === dropped;
    if (outer || !isWhole) reread(walk, schema, withUndeclared(walk, tree), isWhole);
    const back = !outer && reread(walk, schema, tree, true);
    if (!back || isReadAs(schema, value, back.value, notes, root)) return tree;
    throw unwritable(expectation(schema, "its JSON would be read as another value"));
  } finally {
    Object.assign(walk, { notes: outer, path, tried });
  }
}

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
