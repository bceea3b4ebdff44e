import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf, UnionNode } from "../../model/node.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { tagsOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation } from "../errors.js";
import { keysAlong } from "../form/slots.js";
import { sparedEntries } from "../form/spared.js";
import type { Tree } from "../text/tree.js";
import { attempt, once } from "./attempts.js";
import { fillsIn, liesUnder, type Steps } from "./compare.js";
import { countUndeclared, mergedJson } from "./merge.js";
import { Misfit, unwritable } from "./misfit.js";
import { addNote, addNotesOfMembers } from "./notes.js";
import { readBack } from "./read-back.js";
import type { Walk, Written } from "./walk.js";

export function unionJson(walk: Walk, schema: AnySchema, form: UnionNode, value: unknown): Tree {
  if (form.discriminator !== undefined && isKeyed(value)) {
    const tag = valueAt(value, form.discriminator);
    const picked = membersByTag(form).get(tag);
    // JSON has no `undefined`, so that tag may be read as another member's.
    if (picked && tag === undefined) return readBack(walk, schema, value, () => walk.write(picked, value));
    if (picked) return walk.write(picked, value);
  }
  const layOut = (): Tree => byMembers(walk, schema, form, value);
  return once(walk, form, value, form.exclusive ? () => readBack(walk, schema, value, layOut) : layOut);
}

const membersByTag = /* @__PURE__ */ memoize(
  ({ members, discriminator = "" }: UnionNode) =>
    new Map(members.flatMap((member) => tagsOf(member, discriminator).map((tag) => [tag, member] as const))),
);

/** By the member that leaves out the fewest keys. Where zod is yet to choose, the others add the keys that they declare. */
function byMembers(walk: Walk, schema: AnySchema, form: UnionNode, value: unknown): Tree {
  const { fitting, seen } = tryMembers(walk, form, value);
  const [best, ...others] = fitting.toSorted((first, second) => first.dropped - second.dropped);
  if (!best) throw new Misfit(expectation(schema, "the value fits none of its members"), [], seen);
  addNotesOfMembers(
    walk.notes,
    fitting.map(({ notes }) => notes),
  );

  // If the value belongs to a member that has no JSON for it, another must not write half of it.
  const mayBeHalf = walk.judges && best.dropped > 0 && seen !== undefined;
  if (mayBeHalf && !walk.notes) return readBack(walk, schema, value, () => byMembers(walk, schema, form, value));
  if (mayBeHalf) for (const path of seen) addNote(walk.notes, "written", path);
  else if (isWonByFirst(walk, form, value)) addNote(walk.notes, "inexact", walk.path);

  if (best.dropped === 0) return best.tree;
  walk.dropped += best.dropped;
  let { tree } = best;
  for (const other of walk.notes && walk.judges ? others : []) {
    const both = mergedJson(walk, tree, other.tree, value);
    if (countUndeclared(both) < countUndeclared(tree)) tree = both;
  }
  return tree;
}

/** What the members wrote, up to the first that left nothing out, and what those with no JSON for the value saw of it. */
function tryMembers(walk: Walk, { members }: UnionNode, value: unknown): { fitting: Written[]; seen: Misfit["seen"] } {
  const fitting: Written[] = [];
  let seen: Misfit["seen"];
  for (const member of members) {
    const tried = attempt(walk, () => walk.write(member, value));
    if (tried instanceof Misfit) {
      if (tried.seen) seen = new Set([...(seen ?? []), ...tried.seen]);
      continue;
    }
    fitting.push(tried);
    if (tried.dropped === 0 || walk.takesFirstMember) break;
  }
  return { fitting, seen };
}

/** Whether an earlier member with the same JSON may read the value. A side that shares its keys is judged with the other. */
function isWonByFirst(walk: Walk, { exclusive, discriminator }: UnionNode, value: unknown): boolean {
  return !exclusive && discriminator === undefined && !(walk.shared === value && isKeyed(value));
}

/** Each side writes the keys that it knows, and passes over the others. */
export function intersectionJson(walk: Walk, schema: AnySchema, form: NodeOf<"intersection">, value: unknown): Tree {
  const joined = joinedObject(schema);
  if (joined) return walk.write(joined, value);
  const layOut = (): Tree => {
    const { shared, spared, dropped } = walk;
    walk.shared = value;
    walk.spared = [...new Set([...spared, ...sparedEntries(schema)])];
    try {
      const [first, second] = form.members as [AnySchema, AnySchema];
      const left = sideJson(walk, first, second, value);
      const right = sideJson(walk, second, first, value);
      const tree = mergedJson(walk, left, right, value, schema);
      walk.dropped = dropped + countUndeclared(tree);
      return tree;
    } finally {
      walk.shared = shared;
      walk.spared = spared;
    }
  };
  return once(walk, form, value, () => readBack(walk, schema, value, layOut));
}

/** A side never saw what the other filled in. If it refuses that, the value may be the intersection's all the same. */
function sideJson(walk: Walk, side: AnySchema, other: AnySchema, value: unknown): Tree {
  try {
    return walk.write(side, value);
  } catch (error) {
    if (!(error instanceof Misfit) || error.seen) throw error;
    const keys = keysAlong(side, error.path as Steps);
    // An object further down may refuse a key that was filled in. At the top, the sides share their keys.
    const refused = keys.reduce((holder, key) => valueAt(Object(holder), String(key)), value);
    const inside = keys.length > 0 && isKeyed(refused) ? Object.keys(refused).map((key) => [...keys, key]) : [];
    const isFilled = [keys, ...inside].some((steps) => liesUnder(fillsIn, [other], steps));
    throw isFilled ? unwritable(error.reason, error.path) : error;
  }
}
