import type { Gathered } from "../../types/sort.js";
import { isObject } from "../zod/schema.js";

/**
 * An object's values as a tuple in key order. With `export *` and `import * as`, it collects
 * variants, fields or any list from many files.
 *
 * @example
 * const variants = { second: d.variant("Second"), first: d.variant("First") };
 * d.describe(d.enum("Event", d.gather(variants))); // "Event #{ First | Second }"
 */
export function gather<const Namespace extends object>(namespace: Namespace): Gathered<Namespace> {
  if (!isObject(namespace)) throw new TypeError("gather needs an object, such as a module namespace");
  return Object.keys(namespace)
    .sort()
    .map((key) => namespace[key]) as never;
}
