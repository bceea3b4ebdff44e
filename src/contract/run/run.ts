import * as z from "zod";
import { memoize } from "../../model/memoize.js";
import { isInherited, setOwn } from "../../text/keys.js";
import { fillsTuples } from "../../zod/versions.js";
import { isPlainObject } from "../terms/constants.js";
import { holdsShortTuple, mayThrow, type Sides, sidesOf } from "../terms/intersections.js";
import { endsOptional, presentTerm } from "../terms/nones.js";
import { hasStep, layersOf, resolved } from "../terms/parts.js";
import { othersOf } from "../terms/quirks.js";
import { amountOf, isInRange } from "../terms/ranges.js";
import { isChoice, isSecretObject } from "../terms/secrets.js";
import {
  type Both,
  type Field,
  isNever,
  isRange,
  type Keyed,
  type List,
  type Term,
  type Union,
} from "../terms/terms.js";
import { callsFunctions, filledKeys, holdsFallback, isFallback } from "../terms/traits.js";
import { isInstance } from "./instances.js";
import { despite, type Path, type Result, refused, taken, UNSEEN, undecided, unseen, within } from "./result.js";
import { runChain } from "./steps.js";

/** What zod's `parse` would make of a value, as far as a term can tell. */
export function run(outer: Term, value: unknown): Result {
  if (value === UNSEEN) return unseen();
  const term = resolved(outer);
  const takenIf = (fits: boolean): Result => (fits ? taken(value) : refused());
  if (isRange(term)) {
    const amount = amountOf(term, value);
    return takenIf(amount !== undefined && isInRange(term, amount));
  }
  switch (term.kind) {
    case "unknown":
      return taken(value);
    case "string":
      return takenIf(typeof value === "string");
    case "literal":
      return takenIf(term.value === value || Object.is(term.value, value));
    case "instance":
      return runInstance(term.name, value);
    case "union":
      return runUnion(term, value);
    case "both":
      return runBoth(term, value);
    case "chain":
      return runChain(term, value, run);
    case "json":
      return run(term.reads, value);
    case "object":
      return runObject(term, value);
    case "reference":
      return refused();
    default:
      return runList(term, value);
  }
}

function runInstance(name: string, value: unknown): Result {
  // zod wraps a function in a new one, which an intersection cannot merge with its other side.
  if (name === "function" && typeof value === "function") return taken(() => value);
  const fits = isInstance(name, value);
  if (fits === undefined) return unseen();
  return fits ? taken(value) : refused();
}

/** The unions under way, with their values. One that meets itself again has gained nothing by that. */
const open: (readonly [Union, unknown])[] = [];

/** Members that overlap each run the same nested object, which would take twice as long at each level. */
const resultsOf = /* @__PURE__ */ memoize((_: Union) => new WeakMap<object, Result>());

function runUnion(term: Union, value: unknown): Result {
  const isFreshObject = typeof value === "object" && value !== null && open.at(-1)?.[1] !== value;
  if (!isFreshObject) return runMembers(term, value);
  const result = resultsOf(term).get(value) ?? runMembers(term, value);
  resultsOf(term).set(value, result);
  return result;
}

function runMembers(term: Union, value: unknown): Result {
  if (open.some(([other, given]) => other === term && Object.is(given, value))) return refused();
  open.push([term, value]);
  try {
    const results: Result[] = [];
    for (const member of term.members) {
      const result = run(member, value);
      results.push(result);
      // No other member could keep more of a value than `unknown` does.
      const isLast = term.picks === "first" || (term.picks === "any" && member.kind === "unknown");
      if (result.taken && isLast) break;
    }
    const refusing = term.members.filter((_, index) => results[index]?.taken === false);
    const result = despite(refusing, chosen(term, results));
    return { ...result, secret: result.secret || (isChoice(term) && term.members.some(isSecretObject)) };
  } finally {
    open.pop();
  }
}

function chosen({ picks }: Union, results: readonly Result[]): Result {
  const fitting = results.filter((result) => result.taken);
  const best = fitting.toSorted((first, second) => first.lost.length - second.lost.length)[0];
  if (!best || (picks === "one" && fitting.length > 1)) return within(results, refused());
  return within(results, { ...best, lost: [] }, best.lost);
}

function runBoth(term: Both, value: unknown): Result {
  // What is not known of an intersection is only what it does with keys.
  const isScalar = typeof value !== "object" || value === null;
  const { sides, keys }: Partial<Sides> = sidesOf(term) ?? (isScalar ? { sides: term.members } : {});
  if (!sides) return undecided();
  if (keys && !run(keys, value).taken) return refused();
  const results = sides.map((side) => run(side, value));
  const refusal = refusalAmong(results);
  if (refusal) return refusal;
  // A term does not say whether a tuple adds `undefined` for its missing items, after which zod could not merge it.
  if (holdsShortTuple(term) && mayThrow(term)) return within(results, { ...unseen(), throws: true });

  const constants = results.map((result): z.ZodType => z.transform(() => result.value));
  const isLostBy = (result: Result, path: Path): boolean => result.lost.some((outer) => liesIn(path, outer));
  const lost = results.flatMap((result) => result.lost).filter((path) => results.every((each) => isLostBy(each, path)));
  try {
    return within(results, taken(constants.reduce((left, right) => z.intersection(left, right)).parse(value)), lost);
  } catch {
    // zod throws where the sides return different values, which is neither taking nor refusing.
    return within(results, { ...unseen(), throws: true });
  }
}

export function liesIn(path: Path, outer: Path): boolean {
  return outer.every((key, index) => path[index] === key);
}

function runObject(term: Keyed, value: unknown): Result {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isObject || (term.plain && !isPlainObject(value))) return refused();
  const input = value as Record<string, unknown>;
  const parts = new Map<string, Result>();
  const lost: Path[] = isPlainObject(value) ? [] : [[]];
  const renamed = new Map<string, string>();

  for (const [key, field] of term.fields) parts.set(key, runField(field, key, input));
  for (const key in input) {
    if (term.fields.has(key)) continue;
    const entry = runUndeclared(term, key, input[key]);
    if (!entry) lost.push([key]);
    else {
      parts.set(key, entry.result);
      renamed.set(key, entry.key);
    }
  }

  const output: Record<string, unknown> = {};
  for (const [key, part] of parts)
    if (part.value !== undefined || key in input || filledKeys(term).includes(key))
      setOwn(output, renamed.get(key) ?? key, part.value);
  return joined(parts, output, lost);
}

/** What becomes of an entry that is no field, and the key under which it is returned. Nothing if it is dropped. */
function runUndeclared(term: Keyed, key: string, value: unknown): { key: string; result: Result } | undefined {
  // Some versions of zod pass over this key.
  if (key === "__proto__" && (term.rest || term.others !== "dropped")) return { key, result: undecided() };
  const ruled = term.rest && run(term.rest.key, key);
  if (term.rest && ruled?.taken) {
    const result = withKey(ruled, run(term.rest.value, value));
    return { key: typeof ruled.value === "string" ? ruled.value : key, result };
  }
  if (term.others === "dropped") return undefined;
  return { key, result: othersOf(term) === "kept" ? taken(value) : refused() };
}

function runField(field: Field, key: string, input: Record<string, unknown>): Result {
  const isThere = Object.hasOwn(input, key);
  // zod's own objects find such a key on the prototype, and ours do not.
  if (isThere ? key === "__proto__" : isInherited(key) || key in input) return unseen();
  if (isThere || field.missing === "parsed") return run(presentTerm(field), input[key]);
  return afterMissing([field.term], field.missing === "refused" ? refused() : taken(undefined));
}

/** zod parses a missing value even if it then refuses that, or passes over it. */
function afterMissing(terms: readonly Term[], result: Result): Result {
  return terms.some(mayThrowIfMissing) ? { ...result, throws: true } : result;
}

export function mayThrowIfMissing(term: Term): boolean {
  const { taken, throws, basis } = run(term, undefined);
  if (throws || basis === "undecided") return true;
  // zod merges the sides of an intersection even if what a fallback hands them fails a check.
  return !taken && mayThrow(term) && layersOf([term]).some((layer) => hasStep(layer, isFallback));
}

function withKey(key: Result, value: Result): Result {
  return within([key], { ...value, lost: [] }, value.lost);
}

function runList(term: List, value: unknown): Result {
  const Kind = { array: Array, set: Set, map: Map }[term.kind];
  if (!(value instanceof Kind)) return refused();
  const items: unknown[] = [...value];
  if (items.length < term.least) return refused();
  const parts = new Map(items.map((item, index) => [index, run(term.items[index] ?? term.rest, item)]));

  const values = [...parts.values()].map((part) => part.value);
  const filled = filledAfter(term, items.length).map((item) => run(item, undefined));
  values.push(...filled.map((part) => part.value));
  if (refusalAmong([...parts.values()]) || term.kind === "array")
    return afterMissing(term.items.slice(items.length), within(filled, joined(parts, values, [])));
  // Equal items count once, and which are equal cannot be told of those that a function returns.
  if (values.some((item) => (term.kind === "map" ? Object(item)[0] : item) === UNSEEN))
    return joined(parts, UNSEEN, []);
  const made = term.kind === "set" ? new Set(values) : new Map(values as [unknown, unknown][]);
  return joined(parts, made, []);
}

/** Whether a missing value comes back as one that is there, or as whatever a function makes of it. */
export function fills(term: Term): boolean {
  const { taken, value } = run(term, undefined);
  return taken && value !== undefined;
}

/** The items that a tuple adds to so many. Each is parsed as `undefined`, for the sake of a default, until all may be left out. */
export function filledAfter({ items, rest }: List, length: number): Term[] {
  const missing = fillsTuples() ? items.slice(length) : [];
  const optionalFrom = missing.findLastIndex(isAlwaysReturned) + 1;
  const hasRest = !isNever(resolved(rest));
  const hasDefault = (item: Term): boolean => fills(item) && (holdsFallback(item) || callsFunctions(item));
  const end = missing.findIndex(
    (item, index) => !run(item, undefined).taken || (index >= optionalFrom && !hasDefault(item)),
  );
  const reached = end < 0 ? missing : missing.slice(0, end);
  return hasRest ? reached : reached.slice(0, reached.findLastIndex(fills) + 1);
}

/** Whether the output type of a missing item says that it is there. */
function isAlwaysReturned(item: Term): boolean {
  return run(item, undefined).taken && !endsOptional(item);
}

/** A value that is made of parts. */
function joined(parts: ReadonlyMap<string | number, Result>, output: unknown, lost: readonly Path[]): Result {
  const results = [...parts.values()];
  const below = [...parts].flatMap(([key, part]) => part.lost.map((path): Path => [key, ...path]));
  return refusalAmong(results) ?? within(results, taken(output), [...lost, ...below]);
}

/** One refusal is enough, so the surest is given. */
function refusalAmong(results: readonly Result[]): Result | undefined {
  const refusals = results.filter((result) => !result.taken);
  const surest = refusals.find((result) => result.basis === "known") ?? refusals[0];
  return surest && { ...within(results, refused()), basis: surest.basis };
}
