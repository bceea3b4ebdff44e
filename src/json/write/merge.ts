import type { AnySchema } from "../../zod/schema.js";
import { expectation } from "../errors.js";
import { type Medium, merged, whole } from "../form/merge.js";
import type { Tree } from "../text/tree.js";
import { Misfit } from "./misfit.js";
import type { Walk } from "./walk.js";

const OBJECTS: Medium = {
  entriesOf: (tree) => (tree instanceof Map ? tree : undefined),
  objectOf: (entries) => entries,
  passed: () => "null",
  pick: (first) => first,
};

/** What two schemas wrote of one value, as one tree. The sides of an `intersection` must not disagree. */
export function mergedJson(walk: Walk, first: Tree, second: Tree, value: unknown, intersection?: AnySchema): Tree {
  const medium: Medium = {
    ...OBJECTS,
    passed: (data) => walk.passed(data),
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

/** A tree with `null` under each key that was left out of it. */
export function withUndeclared(tree: Tree): Tree {
  return whole(tree, OBJECTS) as Tree;
}

export function countUndeclared(tree: Tree): number {
  let count = 0;
  whole(tree, { ...OBJECTS, passed: () => count++ });
  return count;
}
