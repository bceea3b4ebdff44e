import type { AnySchema } from "../zod/schema.js";
import { checksOf } from "./checks.js";
import { isSame } from "./defaults.js";
import { read } from "./read.js";
import { MOST_SCHEMAS } from "./rounds.js";
import { partsOf } from "./walk.js";

/** Whether two schemas are built alike, as two calls of one generic function with one argument are. */
export function isSameType(first: AnySchema, second: AnySchema): boolean {
  const pairs = new Map([[first, second]]);
  for (const pair of pairs) {
    if (pair[0] === pair[1] || pairs.size > MOST_SCHEMAS) continue;
    const [one, other] = pair.map(outlineOf) as [Outline, Outline];
    if (!isSame(one.facts, other.facts) || one.parts.length !== other.parts.length) return false;
    for (const [index, part] of one.parts.entries()) pairs.set(part, other.parts[index] as AnySchema);
  }
  return true;
}

interface Outline {
  readonly facts: readonly unknown[];
  readonly parts: readonly AnySchema[];
}

/** A lazy schema with a name is known by that name, which ends the comparison. */
function outlineOf(schema: AnySchema): Outline {
  const node = read(schema);
  const name = "name" in node ? node.name : undefined;
  const keys = node.kind === "struct" ? node.members : node.kind === "enum" ? node.variants : [];
  const facts = [node.kind, name, "values" in node && node.values, keys.map(({ key }) => key), checksOf(schema)];
  return { facts, parts: node.kind === "lazy" && name !== undefined ? [] : partsOf(node) };
}
