import { once } from "../../text/once.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation } from "../errors.js";
import { type Medium, merged, origins, whole } from "../form/merge.js";
import { DEEPEST } from "../text/parse.js";
import { type Tree, textOf } from "../text/tree.js";
import { Misfit } from "./misfit.js";
import type { Walk } from "./walk.js";

const OBJECTS: Medium = {
  entriesOf: (tree) => (tree instanceof Map ? tree : undefined),
  objectOf: (entries) => entries,
  passed: () => "null",
  pick: (first) => first,
};

/** Data under `unknown` in an intersection, which is written only if the other side has no type for it. */
export function passedJson(walk: Walk, data: unknown): Tree {
  const { notes } = walk;
  notes?.passed.add(data);
  return once(() => {
    notes?.inexact.add(data);
    return walk.dataJson(data);
  });
}

/** What two schemas wrote of one value, as one tree. The sides of an `intersection` must not disagree. */
export function mergedJson(walk: Walk, first: Tree, second: Tree, value: unknown, intersection?: AnySchema): Tree {
  const medium: Medium = {
    ...OBJECTS,
    passed: (data) => passedJson(walk, data),
    moved: (data) => walk.notes?.passed.add(data),
    pick(one, other) {
      if (typeof one === "function") return whole(other, medium);
      if (typeof other === "function") return whole(one, medium);
      // A number has several spellings.
      const agree = typeof one !== "string" || Math.fround(Number(one)) === Math.fround(Number(other));
      if (agree || !intersection || !walk.judges) return one;
      throw new Misfit(expectation(intersection, "its sides write different JSON in one place"));
    },
  };
  return merged(first, second, value, medium) as Tree;
}

/** A tree with the keys that were left out of it. They may hold anything, so `null` stands for what JSON cannot. */
export function withUndeclared(walk: Walk, tree: Tree): Tree {
  function passed(data: unknown): string {
    try {
      return textOf(walk.dataJson(data), DEEPEST / 2);
    } catch {
      return "null";
    }
  }
  return whole(tree, { ...OBJECTS, passed }) as Tree;
}

export function countUndeclared(tree: Tree): number {
  let count = 0;
  whole(tree, { ...OBJECTS, passed: () => count++ });
  return count;
}

/** Whether an object has a key that no field declares. */
export function isPassedOn(tree: Tree, key: string): boolean {
  return tree instanceof Map && tree.has(key) && origins.get(tree)?.others.has(key) === true;
}
