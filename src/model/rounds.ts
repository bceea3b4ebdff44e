import { isLate } from "../schema/members.js";
import { codeOf, makesParts } from "../zod/derived.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { Node } from "./node.js";
import { read } from "./read.js";

// A function that calls itself makes new schemas without end, and zod keeps each one that a walk asks for.
// A round is an object with the keys of one around it, or a lazy schema with the code of one around it.

/** How many schemas a walk visits before it looks for rounds. */
export const MOST_SCHEMAS = 20_000;
/** Where schemas are still being made after this many searches, their rounds do not look alike, and the walk ends. */
const MOST_SEARCHES = 3;
/** Fewer rounds than this that look alike are taken for types that a person nested. */
const FEWEST_ROUNDS = 50;
const LONGEST_ROUND = 256;

/** A schema, and the way by which a walk came to it. */
export interface Step {
  readonly schema: AnySchema;
  readonly parent: Step | undefined;
  readonly depth: number;
}

// What walks have found is kept, or each level of a value would make a whole walk's schemas anew.

/** For each round that a walk has met, how the rounds of its function look. */
const families = /* @__PURE__ */ new WeakMap<AnySchema, ReadonlySet<string | undefined>>();
const entered = /* @__PURE__ */ new WeakSet<AnySchema>();

/** Keeps one walk out of most of the rounds of a function that branches without end. */
export class RoundGuard {
  readonly #taken: Step[] = [];
  #nextSearch = MOST_SCHEMAS;
  #searches = 0;
  #hasMetRound = false;

  /** Whether a walk that has met `count` schemas goes into this one. */
  admits(step: Step, count: number): boolean {
    if (this.#searches === MOST_SEARCHES) return false;
    if (count > this.#nextSearch && isStillMade(step.schema)) {
      noteRounds(this.#taken);
      this.#nextSearch = count + MOST_SCHEMAS;
      this.#searches++;
      this.#hasMetRound = true;
    }
    this.#hasMetRound ||= families.has(step.schema);
    if (this.#hasMetRound && isSpare(step, count)) return false;
    this.#taken.push(step);
    return true;
  }
}

function noteRounds(steps: readonly Step[]): void {
  const repeats = steps.filter(roundBefore).map(({ schema }) => schema);
  const counts = new Map<string | undefined, number>();
  for (const looks of repeats.map(looksOf)) counts.set(looks, (counts.get(looks) ?? 0) + 1);
  const family = new Set([...counts].filter(([, count]) => count >= FEWEST_ROUNDS).map(([looks]) => looks));
  for (const round of repeats.filter((schema) => family.has(looksOf(schema)))) {
    families.set(round, family);
    entered.add(round);
  }
}

/** Whether a step lies in a round, and the walk has gone far enough to have met every type that the function makes. */
function isSpare(step: Step, count: number): boolean {
  const { schema } = step;
  const nearest = around(step, (outer) => families.has(outer.schema));
  const family = nearest && families.get(nearest.schema);
  if (!family?.has(looksOf(schema))) return family !== undefined && count > MOST_SCHEMAS;
  families.set(schema, family);
  if (count > MOST_SCHEMAS || (!entered.has(schema) && isPastSecondRound(step))) return true;
  entered.add(schema);
  return false;
}

function isPastSecondRound(step: Step): boolean {
  const before = roundBefore(step);
  const isSecondObject = (outer: Step): boolean =>
    families.has(outer.schema) && read(outer.schema).kind !== "lazy" && roundBefore(outer) !== undefined;
  return Boolean((before && roundBefore(before)) || around(step.parent, isSecondObject));
}

function roundBefore({ schema, parent }: Step): Step | undefined {
  const looks = looksOf(schema);
  return looks === undefined ? undefined : around(parent, (outer) => looksOf(outer.schema) === looks);
}

const looksOf = /* @__PURE__ */ memoize((schema: AnySchema) => {
  const node = read(schema);
  return node.kind === "lazy" ? (node.name ?? codeOf(schema)) : keysOf(node);
});

/** The nearest of a chain of parents that passes a test. */
export function around<Link extends { readonly parent: Link | undefined }>(
  nearest: Link | undefined,
  test: (link: Link) => boolean,
): Link | undefined {
  for (let [link, steps] = [nearest, 0]; link && steps < LONGEST_ROUND; link = link.parent, steps++)
    if (test(link)) return link;
  return undefined;
}

export function keysOf(node: Node): string | undefined {
  if (node.kind !== "struct" && node.kind !== "enum") return undefined;
  return (node.kind === "struct" ? node.members : node.variants).map(({ key }) => key).join();
}

/** Whether a function gives the parts of a schema. Ask before reading the schema, since zod then drops its getters. */
export function isStillMade(schema: AnySchema): boolean {
  if (makesParts(schema)) return true;
  const node = read(schema);
  return node.kind === "struct" && isLate(node.members);
}
