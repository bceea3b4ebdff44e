import * as z from "zod";
import { firstIssue } from "../../zod/parsing.js";
import { factsOf } from "./identity.js";
import { type Bound, chain, isRange, type Range, range, type Step, type Term } from "./terms.js";

const F32 = 3.4028234663852886e38;

/** The types of number that have a name, narrowest first. */
export const WIDTHS: ReadonlyMap<string, Range> = /* @__PURE__ */ new Map([
  ...widthsOf("number", 8n),
  ...widthsOf("number", 16n),
  ...widthsOf("number", 32n),
  ["int", between("number", 1n - 2n ** 53n, 2n ** 53n - 1n)],
  ...widthsOf("bigint", 64n),
  ...widthsOf("bigint", 128n),
  ["f32", { ...range("number"), min: { value: -F32 }, max: { value: F32 } }],
  ["f64", range("number")],
  ["bigint", range("bigint")],
  ["DateTime", range("date")],
]);

export const INT: Range = /* @__PURE__ */ WIDTHS.get("int") as Range;

/** Whether a range is one of those, with no more to it. */
export function isWidth(term: Range): boolean {
  return [...WIDTHS.values()].some((width) => factsOf(width) === factsOf(term));
}

function widthsOf(kind: "number" | "bigint", bits: bigint): [string, Range][] {
  const size = 2n ** bits;
  return [
    [`u${bits}`, between(kind, 0n, size - 1n)],
    [`i${bits}`, between(kind, -size / 2n, size / 2n - 1n)],
  ];
}

function between(kind: "number" | "bigint", least: bigint, most: bigint): Range {
  const held = kind === "number" ? Number : BigInt;
  return { ...range(kind, true), min: { value: held(least) }, max: { value: held(most) } };
}

/** The values in both ranges. The bounds of whole numbers are made whole and closed, so that each range has one spelling. */
export function narrowedRange(first: Range, second: Range): Range {
  const { kind } = first;
  const integer = first.integer || second.integer;
  const bound = (side: "min" | "max"): Bound | undefined => {
    const tightest = tighter(side, first[side], second[side]);
    return tightest && integer ? wholeBound(kind, side, tightest) : tightest;
  };
  const multiples = [...new Set([...first.multiples, ...second.multiples])].sort((one, other) =>
    one < other ? -1 : 1,
  );
  return { kind, integer, min: bound("min"), max: bound("max"), multiples };
}

function tighter(side: "min" | "max", ...bounds: (Bound | undefined)[]): Bound | undefined {
  const none = side === "min" ? -Infinity : Infinity;
  const [first, second] = bounds.filter((bound) => bound !== undefined && bound.value !== none);
  if (!first || !second) return first;
  if (isEqual(first.value, second.value)) return first.open ? first : second;
  return first.value > second.value === (side === "min") ? first : second;
}

function wholeBound(kind: Range["kind"], side: "min" | "max", bound: Bound): Bound {
  const { value, open } = bound;
  if (!Number.isFinite(Number(value))) return bound;
  const inward = side === "min" ? Math.ceil : Math.floor;
  let whole = typeof value === "bigint" ? value : BigInt(inward(value));
  if (open && isEqual(whole, value)) whole += side === "min" ? 1n : -1n;
  return { value: kind === "bigint" ? whole : Number(whole) };
}

function isEqual(one: number | bigint, other: number | bigint): boolean {
  return one <= other && one >= other;
}

export function isInRange({ integer, min, max, multiples }: Range, value: number | bigint): boolean {
  if (typeof value === "number" && !(integer ? Number.isInteger(value) : Number.isFinite(value))) return false;
  if (min && (min.open ? value <= min.value : value < min.value)) return false;
  if (max && (max.open ? value >= max.value : value > max.value)) return false;
  return multiples.every((step) => isMultiple(value, step));
}

function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "bigint") return typeof step === "bigint" && step !== 0n && value % step === 0n;
  // zod allows for rounding, in a way that has changed between its versions.
  return value % Number(step) === 0 || firstIssue([z.multipleOf(Number(step))], value) === undefined;
}

/** The number, the bigint or the milliseconds of a value, if it is of a range's kind. */
export function amountOf({ kind }: Range, value: unknown): number | bigint | undefined {
  if (kind === "date") return value instanceof Date ? value.getTime() : undefined;
  return typeof value === kind ? (value as number | bigint) : undefined;
}

/** A bound that is this near to the clock is taken to be made of it. */
export const NEAR_NOW = 60_000;

export function isNow(bound: unknown): boolean {
  return bound instanceof Date && Math.abs(bound.getTime() - Date.now()) <= NEAR_NOW;
}

let now: number | undefined;

/** The values of a range that pass a step, if the step is about numbers. */
export function rangeUnder(own: Range, step: Step): Range | undefined {
  const narrowed = (more: Partial<Range>): Range => narrowedRange(own, { ...range(own.kind), ...more });
  switch (step.kind) {
    case "min":
    case "gt":
      return narrowed({ min: { value: step.value, open: step.kind === "gt" } });
    case "max":
    case "lt":
      return narrowed({ max: { value: step.value, open: step.kind === "lt" } });
    case "multipleOf":
      return narrowed({ multiples: [step.value] });
    case "integer":
      return narrowed({ integer: true });
    case "minNow":
    case "maxNow":
      // Every such bound in a process is the same instant.
      now ??= Date.now();
      return narrowed(step.kind === "minNow" ? { min: { value: now } } : { max: { value: now } });
    default:
      return undefined;
  }
}

/** A term with one more step. A fixed bound right on a number becomes part of its type. */
export function withStep(term: Term, step: Step): Term {
  const fixed = step.kind !== "minNow" && step.kind !== "maxNow";
  return (fixed && isRange(term) && rangeUnder(term, step)) || chain(term, [step]);
}
