import { type AnySchema, isSchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { Member, Node, Side } from "./node.js";
import { read } from "./read.js";
import { MOST_SCHEMAS, RoundGuard, type Step } from "./rounds.js";

/** Where a walk stops, since a function can make schemas without end. */
export const MOST_TYPES = 200_000;
// zod keeps what a getter gave, and its parse recurses through all that has been kept.
const DEEPEST_WALK = 600;

/** The schemas directly inside a node, or inside its members and variants. */
export function partsOf(node: Node): AnySchema[] {
  const schemas = (members: readonly Member[]): AnySchema[] => members.map(({ schema }) => schema);
  switch (node.kind) {
    case "scalar":
    case "literal":
      return [];
    case "array":
    case "set":
    case "promise":
      return [node.item];
    case "map":
    case "record":
      return [node.key, node.value];
    case "struct":
    case "tuple":
      return [...schemas(node.members), ...(node.rest ? [node.rest] : [])];
    case "enum":
      return node.variants.flatMap(({ members }) => schemas(members));
    case "result":
      return [node.value, node.error];
    case "range":
      return node.bound ? [node.bound] : [];
    case "union":
    case "intersection":
      return [...node.members];
    case "pipe":
    case "function":
      return [node.input, node.output];
    case "template":
      return node.parts.filter(isSchema);
    case "lazy":
      return [node.target()];
    case "optional":
    case "nullable":
    case "required":
    case "default":
    case "same":
    case "named":
    case "pointer":
      return [node.inner];
  }
}

/** The one schema that a node stands for on a side, if it is a wrapper. */
export function innerOf(node: Node, side: Side): AnySchema | undefined {
  if (node.kind === "lazy") return node.target();
  if (node.kind === "pipe") return node[side];
  return "inner" in node ? node.inner : undefined;
}

/** The schema and those that it wraps, outermost first. A lazy schema that wraps only itself ends the list. */
export function* wrappersOf(schema: AnySchema, side: Side): Generator<readonly [AnySchema, Node]> {
  const seen = new Set<AnySchema>();
  for (let next: AnySchema | undefined = schema; next && !seen.has(next); ) {
    const node = read(next);
    seen.add(next);
    yield [next, node];
    next = innerOf(node, side);
  }
}

/** The schema and all under it, nearest first. A list that was cut, or is very long, does not count as complete. */
export function reachable(
  root: AnySchema,
  partsIn = (schema: AnySchema): readonly AnySchema[] => partsOf(read(schema)),
): { schemas: AnySchema[]; complete: boolean } {
  const steps = new Map<AnySchema, Step>([[root, { schema: root, parent: undefined, depth: 0 }]]);
  const guard = new RoundGuard();
  let isCut = false;
  located([root], () => {
    for (const step of steps.values()) {
      const isTaken = step.depth <= DEEPEST_WALK && steps.size <= MOST_TYPES && guard.admits(step, steps.size);
      if (!isTaken) isCut = true;
      for (const schema of isTaken ? partsIn(step.schema) : [])
        if (!steps.has(schema)) steps.set(schema, { schema, parent: step, depth: step.depth + 1 });
    }
  });
  return { schemas: [...steps.keys()], complete: !isCut && steps.size <= MOST_SCHEMAS };
}

/** Whether a schema has so many parts that it may branch without end. A walk from each of them would take too long. */
export const isVast: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize(
  (schema) => reachable(schema).schemas.length > MOST_SCHEMAS,
);

/** Runs a walk. If it meets a part that is no schema, the error gains the keys that lead there from a root. */
export function located<Result>(roots: readonly AnySchema[], walk: () => Result): Result {
  try {
    return walk();
  } catch (error) {
    // An error with a cause has its place already.
    if (error instanceof TypeError && !error.cause) throwAtNearestFault(roots);
    throw error;
  }
}

function throwAtNearestFault(roots: readonly AnySchema[]): void {
  const paths = new Map(roots.map((root) => [root, ""]));
  for (const [schema, path] of paths) {
    if (paths.size > MOST_SCHEMAS) return;
    try {
      const node = read(schema);
      const fields = fieldsIn(node);
      for (const [index, part] of partsOf(node).entries()) {
        if (!paths.has(part)) paths.set(part, [path, fields[index]?.key].filter(Boolean).join("."));
      }
    } catch (error) {
      if (path && error instanceof TypeError) throw new TypeError(`${error.message} (at ${path})`, { cause: error });
    }
  }
}

function fieldsIn(node: Node): readonly Member[] {
  if (node.kind === "enum") return node.variants.flatMap(({ members }) => members);
  return node.kind === "struct" ? node.members : [];
}
