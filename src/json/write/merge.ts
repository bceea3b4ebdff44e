import { ANYTHING } from "../../model/read.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { once } from "../../text/once.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation } from "../errors.js";
import { isLoose, movedIn } from "../form/keys.js";
import type { Form } from "../form/kinds.js";
import { type Medium, merged, origins, whole } from "../form/merge.js";
import type { Path } from "../form/path.js";
import { DEEPEST } from "../text/parse.js";
import { type Entries, type Tree, textOf } from "../text/tree.js";
import { Misfit, unwritable } from "./misfit.js";
import { addNote } from "./notes.js";
import type { Walk } from "./walk.js";

const OBJECTS: Medium = {
  entriesOf: (tree) => (tree instanceof Map ? tree : undefined),
  objectOf: (entries) => entries,
  passed: () => "null",
  pick: (first) => first,
};

/** Passes over an undeclared key. One that the schema refuses may yet be taken by the other side of an intersection. */
export function leaveOut(walk: Walk, holder: object, key: string, refusal?: string): void {
  if (refusal && valueAt(holder, key) === undefined) return;
  if (refusal && walk.shared !== holder) throw new Misfit(refusal);
  walk.dropped++;
  if (walk.judges) addNote(walk.notes, "undeclared", walk.path?.to(key));
}

/** Notes which keys of a value no field took, where its entries may have to be merged. */
export function traced(
  walk: Walk,
  entries: Entries,
  form: Form,
  value: unknown,
  isOther: (key: string) => boolean,
): Entries {
  if (!walk.notes) return entries;
  const source = isKeyed(value) ? value : {};
  const others = Object.keys(source).filter((key) => isOther(key) && (!walk.judges || source[key] !== undefined));
  origins.set(entries, { source, others: new Set(others), isLoose: walk.judges && isLoose(form), path: walk.path });
  return entries;
}

/** Data under `unknown` in an intersection, which is written only if the other side has no type for it. */
export function passedJson(walk: Walk, data: unknown, path: Path | undefined): Tree {
  addNote(walk.notes, "kept", path);
  const write = once(() => walk.uncheckedJson(ANYTHING, data));
  return () => {
    addNote(walk.notes, "untyped", path);
    return write();
  };
}

/** What two schemas wrote of one value, as one tree. The sides of an `intersection` must not disagree. */
export function mergedJson(walk: Walk, first: Tree, second: Tree, value: unknown, intersection?: AnySchema): Tree {
  const medium: Medium = {
    ...OBJECTS,
    passed: (data, path) => passedJson(walk, data, path),
    keeps: (path) => addNote(walk.notes, "kept", path),
    pick(one, other) {
      if (typeof one === "function") return whole(other, medium);
      if (typeof other === "function") return whole(one, medium);
      // A number has several spellings.
      const agree = typeof one !== "string" || Math.fround(Number(one)) === Math.fround(Number(other));
      if (agree || !intersection || !walk.judges) return one;
      throw unwritable(expectation(intersection, "its sides write different JSON in one place"));
    },
  };
  const tree = merged(first, second, value, medium) as Tree;
  if (!intersection || !(tree instanceof Map)) return tree;
  // Reading hides these from a side that takes any key, even where the member that would move them is not chosen.
  const hidden = movedIn(intersection).filter((key) => tree.has(key) && origins.get(tree)?.others.has(key));
  for (const key of hidden) addNote(walk.notes, "kept", walk.path?.to(key));
  return tree;
}

/** A tree with the keys that were left out of it. They may hold anything, so `null` stands for what JSON cannot. */
export function withUndeclared(walk: Walk, tree: Tree): Tree {
  const passed = (data: unknown): string =>
    unlessThrown(() => textOf(walk.uncheckedJson(ANYTHING, data), DEEPEST / 2)) ?? "null";
  return whole(tree, { ...OBJECTS, passed }) as Tree;
}

export function countUndeclared(tree: Tree): number {
  let count = 0;
  whole(tree, { ...OBJECTS, passed: () => count++ });
  return count;
}
