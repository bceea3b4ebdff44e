import { encoderOf, holdsCodec } from "../../model/conversion.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf, UnionNode } from "../../model/node.js";
import { isAnything } from "../../model/read.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { tagsOf } from "../../zod/derived.js";
import { backward, type Payload } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation } from "../errors.js";
import { formOf, jsonSide } from "../form/form.js";
import { isConverted, takesAnyKey } from "../form/keys.js";
import type { Form } from "../form/kinds.js";
import type { Tree } from "../text/tree.js";
import { liesUnder, type Steps } from "./compare.js";
import { countUndeclared, mergedJson } from "./merge.js";
import { Misfit, misfitOf, unwritable } from "./misfit.js";
import { addNote, addNotes, addNotesOfMembers, noNotes } from "./notes.js";
import { readBack } from "./read-back.js";
import type { Attempt, Walk, Written } from "./walk.js";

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
    if (tried.dropped === 0) break;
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
    const { shared, dropped } = walk;
    walk.shared = value;
    try {
      const [first, second] = form.members as [AnySchema, AnySchema];
      const left = sideJson(walk, first, second, value);
      const right = sideJson(walk, second, first, value);
      const tree = mergedJson(walk, left, right, value, schema);
      walk.dropped = dropped + countUndeclared(tree);
      return tree;
    } finally {
      walk.shared = shared;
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
    throw liesUnder(fillsIn, [other], error.path as Steps) ? unwritable(error.reason, error.path) : error;
  }
}

function fillsIn({ _zod }: AnySchema): boolean {
  return ["default", "prefault", "catch"].includes(_zod.def.type);
}

/** A codec is written as its input. Any other pipe is written by the first of its sides whose JSON is read back. */
export function pipeJson(walk: Walk, schema: AnySchema, form: NodeOf<"pipe">, value: unknown): Tree {
  const { input, output } = form;
  const asInput = ({ value: encoded, issues: [issue] }: Payload): Tree => {
    if (issue) throw misfitOf(output, issue);
    return walk.write(input, encoded);
  };
  const encode = encoderOf(schema);
  if (encode) return asInput(encode(value));
  const by = (side: AnySchema): Tree =>
    side !== output && holdsCodec(output) ? asInput(backward(output, value)) : walk.write(side, value);
  // A record stops the pipe at a key that it does not take. Beside another side, zod then returns its entries as they are.
  const mayBeStopped = walk.shared === value && isKeyed(value) && liesUnder(refusesSomeKeys, [input], []);
  for (const key of mayBeStopped ? Object.keys(value) : []) addNote(walk.notes, "kept", walk.path?.to(key));
  let refusal: Attempt | undefined;
  for (const side of sidesToTry(schema, form)) {
    const tried = attempt(walk, () => readBack(walk, schema, value, () => by(side)));
    if (!(tried instanceof Misfit)) return adopt(walk, tried);
    refusal ??= tried;
  }
  return adopt(walk, refusal as Attempt);
}

function refusesSomeKeys(schema: AnySchema): boolean {
  const form = formOf(schema);
  return form.kind === "entries" && !form.loose && !takesAnyKey(form.key);
}

/** The output comes first where it can, since its numbers are spelled as their final type. */
function sidesToTry(schema: AnySchema, form: NodeOf<"pipe">): AnySchema[] {
  const { input, output } = form;
  if (jsonSide(schema, form) === output) return [output];
  if (isAnything(output) || holdsCodec(input)) return [input];
  return isConverted(schema) ? [input, output] : [output, input];
}

/** Leaves the walk as it was, so that what fails has no say in what is read back. */
function attempt(walk: Walk, write: () => Tree): Attempt {
  const { dropped, notes } = walk;
  walk.notes = notes && noNotes();
  try {
    const tree = write();
    return { tree, dropped: walk.dropped - dropped, notes: walk.notes };
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    if (!error.seen || !walk.notes) return error;
    return new Misfit(error.reason, error.path, new Set([...error.seen, ...walk.notes.written]));
  } finally {
    walk.dropped = dropped;
    walk.notes = notes;
  }
}

function adopt(walk: Walk, tried: Attempt): Tree {
  if (tried instanceof Misfit) throw new Misfit(tried.reason, [...tried.path], tried.seen);
  walk.dropped += tried.dropped;
  addNotes(walk.notes, tried.notes);
  return tried.tree;
}

function once(walk: Walk, form: Form, value: unknown, write: () => Tree): Tree {
  if (typeof value !== "object" || walk.shared === value) return write();
  const known = mapAt(mapAt(walk.tried, walk.path), form);
  const tried = known.get(value) ?? attempt(walk, write);
  known.set(value, tried);
  return adopt(walk, tried);
}

function mapAt<Key, InnerKey, Value>(maps: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  const map = maps.get(key) ?? new Map<InnerKey, Value>();
  maps.set(key, map);
  return map;
}
