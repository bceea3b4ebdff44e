import { failsStatedCheck } from "../../model/checks.js";
import { isSame } from "../../model/defaults.js";
import { takesKey } from "../../model/entries.js";
import { memoize } from "../../model/memoize.js";
import type { Member, Node } from "../../model/node.js";
import { ANYTHING, isAnything, read } from "../../model/read.js";
import { callsUser } from "../../model/rebuild.js";
import { heldBy, isOfType, membersOf, plainNode, variantOf } from "../../model/values.js";
import { valueAt } from "../../text/keys.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { unwrapped } from "./unwrapped.js";

// `safeParse` takes inputs, runs the user's functions and has no bound on its time. So printing has its own test of type.

// A check that fails is one doubt. A key that is refused weighs more, though another side of an intersection may take it.
// Then comes a side that does not fit what the other filled in, and last a part of the wrong type.
const FOREIGN = 1e3;
const FILLED = 1e6;
const MISFIT = 1e9;

/** How many objects a test enters. That is enough to tell most members apart, and little enough to do at every level. */
const MOST_STEPS = 200;

export interface Fit {
  readonly doubts: number;
  /** Whether the parts that were seen are of their types. */
  readonly fits: boolean;
  /** Whether all parts were seen, and no key was refused. */
  readonly isWhole: boolean;
}

interface Test {
  steps: number;
  /** Whether the value is a default, which prints as it is: no other default or side can explain a part of it. */
  readonly isDefault: boolean;
  /** Whether the parts that do not print are passed over. */
  readonly isOfShown?: boolean;
}

export function fitOf(schema: AnySchema, value: unknown, test: Test = { steps: MOST_STEPS, isDefault: false }): Fit {
  try {
    const doubts = doubtsOf(schema, value, test);
    return { doubts, fits: doubts < FILLED, isWhole: test.steps >= 0 && doubts < FOREIGN };
  } catch {
    // A getter threw. Printing meets it again, and shows that in the field's place.
    return { doubts: MISFIT, fits: false, isWhole: false };
  }
}

/** The members of a union that a value may be of, the likeliest first. */
export function ranked(members: readonly AnySchema[], value: unknown): (Fit & { readonly member: AnySchema })[] {
  return members
    .filter((member) => mayHold(member)(value))
    .map((member) => ({ member, ...fitOf(member, value) }))
    .sort((first, second) => first.doubts - second.doubts);
}

function doubtsOf(outer: AnySchema, value: unknown, test: Test, foreign = FOREIGN): number {
  const inner = unwrapped(outer);
  if (inner.nones.includes(value as null) || (!test.isDefault && isFallback(outer, value))) return 0;
  if (test.isOfShown && inner.secret) return 0;
  if (!holdsTop(inner.schema)(value)) return MISFIT;
  if (test.isOfShown && inner.node.kind === "enum" && variantOf(inner.node, value)?.options.skip) return 0;
  const own = failsStatedCheck(inner.schema, value) ? 1 : 0;
  if (inner.node.kind === "scalar" || inner.node.kind === "literal" || test.steps-- <= 0) return own;
  const node = plainNode(inner.schema, value);
  const of = (part: AnySchema): number => doubtsOf(part, value, test);
  if (node.kind === "union") {
    if (!test.isOfShown) return Math.min(MISFIT, ...node.members.map(of));
    const [shown] = ranked(node.members, value);
    return shown ? of(shown.member) : MISFIT;
  }
  if (node.kind === "intersection") {
    // zod refuses a key only if both sides do.
    const refused = node.members.some(takesEveryKey) ? 0 : foreign;
    const sides = node.members.map((side) => doubtsOf(side, value, test, refused));
    return Math.min(Math.max(...sides), Math.min(...sides) + FILLED);
  }
  const held = heldBy(node);
  return held ? of(held) : own + doubtsOfParts(node, value, test, foreign);
}

function doubtsOfParts(node: Node, value: unknown, test: Test, foreign: number): number {
  let doubts = 0;
  for (const member of membersOf(node)) {
    if (isDropped(member, value) || (test.isOfShown && member.options.skip)) continue;
    doubts += doubtsOf(member.schema, valueAt(value, member.key), test);
  }
  // A key that this schema does not declare may have been filled in by another side.
  const most = node.kind === "struct" || node.kind === "record" ? FILLED : Infinity;
  for (const [schema, part] of othersIn(node, value)) {
    if (test.steps-- <= 0) break;
    const printedBy = schema ?? (test.isDefault && node.kind === "record" ? node.value : undefined);
    doubts += printedBy ? Math.min(doubtsOf(printedBy, part, test), most) : foreign;
  }
  return doubts;
}

function takesEveryKey(side: AnySchema): boolean {
  const { schema, node } = unwrapped(side);
  return isAnything(schema) || isLooseObject(node);
}

export function isLooseObject(node: Node): boolean {
  return node.kind === "struct" && node.rest !== undefined && isAnything(unwrapped(node.rest).schema);
}

/** In an intersection zod drops `__proto__`, even where it is required. */
export function isDropped({ key, schema }: Member, value: unknown): boolean {
  return key === "__proto__" && !Object.hasOwn(value as object, key) && !isOmittable(schema);
}

/** The parts of a value that no member declares. A key that is refused has no schema. */
function* othersIn(node: Node, value: unknown): Generator<readonly [AnySchema | undefined, unknown]> {
  if (node.kind === "array" || node.kind === "set") {
    for (const item of value as unknown[]) yield [node.item, item];
  } else if (node.kind === "map") {
    for (const [key, item] of value as Map<unknown, unknown>)
      yield* [[node.key, key] as const, [node.value, item] as const];
  } else if (node.kind === "record" || ("rest" in node && node.rest) || ("strict" in node && node.strict)) {
    for (const key of Object.keys(value as object))
      if (!membersOf(node).some((member) => member.key === key)) yield [restAt(node, key, value), valueAt(value, key)];
  }
}

/** The schema of what a value has under a key that no member declares. */
export function restAt(node: Node, key: string, value: unknown): AnySchema | undefined {
  if (node.kind === "array") return node.item;
  if (node.kind !== "record") return "rest" in node ? node.rest : undefined;
  // No refinement runs to tell whether a loose record takes a key, so what the key holds decides.
  const isTaken = callsUser(node.key)
    ? !node.loose || mayHold(node.value)(valueAt(value, key))
    : takesKey(node.key, key);
  if (isTaken) return node.value;
  return node.loose ? ANYTHING : undefined;
}

/** A quick test that a value fails only if its top level, or a tag in it, is not of the schema. */
export function mayHold(schema: AnySchema): (value: unknown) => boolean {
  const inner = unwrapped(schema);
  const holds = holdsTop(inner.schema);
  return (value) => holds(value) || inner.nones.includes(value as null) || isFallback(schema, value);
}

const holdsTop = /* @__PURE__ */ memoize((schema: AnySchema): ((value: unknown) => boolean) => {
  const node = read(schema);
  if (heldBy(node) || node.kind === "union" || node.kind === "intersection") return () => true;
  const tags = membersOf(node).filter((member) => unwrapped(member.schema).node.kind === "literal");
  const tests = tags.map(({ key, schema }) => ({ key, holds: mayHold(schema) }));
  return (value) => isOfType(node, value) && tests.every(({ key, holds }) => holds(valueAt(value, key)));
});

/** Whether `parse` put the value there without checking it, and it is not of the type. */
function isFallback(schema: AnySchema, value: unknown): boolean {
  if (unwrapped(schema).fallbacks.length === 0) return false;
  return misfitsOf(schema).some((misfit) => isSame(misfit, value)) && isMisfit(schema, value);
}

/** Whether a value is such a fallback, and its schema would print a part of it as invalid. */
export function isUnprintableFallback(schema: AnySchema, value: unknown): boolean {
  return isFallback(schema, value) && isMisfit(schema, value, true);
}

function isMisfit(schema: AnySchema, fallback: unknown, isOfShown = false): boolean {
  return !fitOf(schema, fallback, { steps: 100_000, isDefault: true, isOfShown }).fits;
}

/** Whether a side of an intersection may have given such a value, or caught an error. zod merges that with the other side. */
export function mayFallBack(schema: AnySchema): boolean {
  const { node } = unwrapped(schema);
  const members = node.kind === "union" ? node.members : [heldBy(node) ?? []].flat();
  return [schema, ...members].some((each) => unwrapped(each).catches || misfitsOf(each).length > 0);
}

const misfitsOf = /* @__PURE__ */ memoize((schema: AnySchema): unknown[] =>
  unwrapped(schema).fallbacks.flatMap((make) => {
    try {
      const value = make();
      return isMisfit(schema, value) ? [value] : [];
    } catch {
      return [];
    }
  }),
);
