import { originOf } from "../zod/lineage.js";
import type { AnySchema } from "../zod/schema.js";
import { converts } from "./conversion.js";
import { memoize } from "./memoize.js";
import type { Node } from "./node.js";
import { read } from "./read.js";
import { wireParts } from "./roots.js";
import { holdsSecret, isMarkedSensitive } from "./secrets.js";
import { innerOf, isVast, partsOf, reachable } from "./walk.js";

// The two sides of a pipe or an intersection describe one value, so what one side marks is secret on the other too.

/** A part of one side, and the part of the other that holds a secret in the same place. */
type Overlap = readonly [part: AnySchema, secret: AnySchema];

// Two recursive schemas would pair without end.
const MOST_PAIRS = 1000;
// Each of these takes a whole walk. Past them, every part counts as shared.
const MOST_VAST_PAIRS = 12;

/** The parts of a schema that may share their data with a secret in `other`. If the data `moves`, that is all of them. */
export function overlaps(schema: AnySchema, other: AnySchema, moves?: boolean): Overlap[] {
  const pairs: Overlap[] = [[schema, other]];
  const found: Overlap[] = [];
  let vastPairs = 0;
  for (const [part, secret] of pairs) {
    if (!holdsSecret(secret)) continue;
    if (isVast(part) || isVast(secret)) vastPairs++;
    if (vastPairs > MOST_VAST_PAIRS) return [...found, ...overlaps(schema, other, true)];
    const inner = !moves && pairs.length < MOST_PAIRS && pairsIn(part, secret);
    if (inner) pairs.push(...inner);
    for (const each of inner ? [part] : reachable(part).schemas) found.push([each, secret]);
  }
  return found;
}

/** The pairs one level down. Nothing where the secret is the whole value, or may move to another key. */
function pairsIn(part: AnySchema, secret: AnySchema): Overlap[] | undefined {
  if (isMarkedSensitive(secret) || [part, secret].some((each) => each._zod.def.type === "pipe")) return undefined;
  const own = read(part);
  const other = read(secret);
  if (isTransparent(own)) return partsOf(own).map((inner) => [inner, secret]);
  if (isTransparent(other)) return partsOf(other).map((inner) => [part, inner]);
  if (own.kind === "array" && other.kind === "array") return [[own.item, other.item]];
  if (own.kind !== "struct" || other.kind !== "struct") return undefined;
  const fields = own.members.flatMap(({ key, schema }): Overlap[] => {
    const match = other.members.find((member) => member.key === key)?.schema ?? other.rest;
    return match ? [[schema, match]] : [];
  });
  return own.rest ? [...fields, [own.rest, secret]] : fields;
}

function isTransparent(node: Node): boolean {
  return node.kind === "union" || node.kind === "intersection" || innerOf(node, "input") !== undefined;
}

/** Whether a part of the root shares its data with a secret, so that its default or its example would give that away. */
export function feedsSecret(root: AnySchema, part: AnySchema): boolean {
  return feeding(root)(originOf(part));
}

const feeding = /* @__PURE__ */ memoize((root: AnySchema): ((origin: AnySchema) => boolean) => {
  if (!holdsSecret(root)) return () => false;
  const { schemas, complete } = reachable(root);
  const shared = new Set(schemas.flatMap(sharedIn).map(originOf));
  // A part that the walk did not reach is taken to be like those that are shared.
  const reached = !complete && shared.size > 0 && new Set(schemas.map(originOf));
  return (origin) => shared.has(origin) || (reached && !reached.has(origin));
});

/** The parts of either side of a pipe or an intersection that share their data with a secret on the other. */
export function sharedIn(schema: AnySchema): AnySchema[] {
  const node = read(schema);
  const hasSides = node.kind === "intersection" || (node.kind === "pipe" && !wireParts(schema));
  if (!hasSides) return [];
  const [first, second] = partsOf(node) as [AnySchema, AnySchema];
  const moves = node.kind === "pipe" && converts(schema);
  return [...overlaps(first, second, moves), ...overlaps(second, first, moves)].map(([part]) => part);
}
