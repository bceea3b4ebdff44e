import type { AnySchema, Node, Side } from "./node.js";
import { read } from "./read.js";

const MOST_SCHEMAS = 20_000;

/** The schemas directly inside a node. */
export function partsOf(node: Node): readonly AnySchema[] {
  switch (node.kind) {
    case "scalar":
    case "literal":
      return [];
    case "array":
    case "set":
      return [node.item];
    case "map":
    case "record":
      return [node.key, node.value];
    case "struct":
    case "tuple":
      return [...node.members.map(({ schema }) => schema), ...(node.rest ? [node.rest] : [])];
    case "enum":
      return node.variants.flatMap(({ members }) => members.map(({ schema }) => schema));
    case "result":
      return [node.value, node.error];
    case "range":
      return node.bound ? [node.bound] : [];
    case "union":
    case "intersection":
      return node.members;
    case "lazy":
      return [node.target()];
    case "pipe":
    case "function":
      return [node.input, node.output];
    case "template":
      return node.parts.filter((part) => typeof part !== "string");
    case "named":
    case "pointer":
    case "same":
    case "optional":
    case "nullable":
    case "default":
    case "required":
    case "promise":
      return [node.inner];
  }
}

/** The one schema that a wrapper stands for, or nothing if the node is no wrapper. */
export function unwrap(node: Node, side: Side): AnySchema | undefined {
  switch (node.kind) {
    case "lazy":
      return node.target();
    case "pipe":
      return node[side];
    case "promise":
      return undefined;
    default:
      return "inner" in node ? node.inner : undefined;
  }
}

/** The schema and those that it wraps, outermost first. A lazy schema that wraps only itself ends the list. */
export function* wrappersOf(schema: AnySchema, side: Side): Generator<readonly [AnySchema, Node]> {
  const seen = new Set<AnySchema>();
  for (let next: AnySchema | undefined = schema; next && !seen.has(next); ) {
    const node = read(next);
    seen.add(next);
    yield [next, node];
    next = unwrap(node, side);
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
