import { isObject, isSchema } from "../schema/arguments.js";
import type { AnySchema, Member, Node, Side, VariantMember } from "./node.js";
import { read } from "./read.js";

/** Where a walk stops, since a function can make schemas without end. */
export const MOST_SCHEMAS = 20_000;

/** The schemas directly inside a node, or inside its members and variants. */
export function partsOf(node: Node | Member | VariantMember): AnySchema[] {
  if ("target" in node) return [node.target()];
  return Object.values(node)
    .flat()
    .flatMap((value) => (isSchema(value) ? value : isObject(value) && "key" in value ? partsOf(value as never) : []));
}

/** The schema and those that it wraps, outermost first. A lazy schema that wraps only itself ends the list. */
export function* wrappersOf(schema: AnySchema, side: Side): Generator<readonly [AnySchema, Node]> {
  const seen = new Set<AnySchema>();
  for (let next: AnySchema | undefined = schema; next && !seen.has(next); ) {
    const node = read(next);
    seen.add(next);
    yield [next, node];
    next =
      node.kind === "lazy"
        ? node.target()
        : node.kind === "pipe"
          ? node[side]
          : "inner" in node
            ? node.inner
            : undefined;
  }
}

/** The schema and all under it. Where a function makes schemas without end, the list is not complete. */
export function reachable(schema: AnySchema): { schemas: AnySchema[]; complete: boolean } {
  const found = new Set([schema]);
  for (const next of found) {
    if (found.size > MOST_SCHEMAS) break;
    for (const part of partsOf(read(next))) found.add(part);
  }
  return { schemas: [...found], complete: found.size <= MOST_SCHEMAS };
}
