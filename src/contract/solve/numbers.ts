import type { Shape } from "../sets/atoms.js";
import { isInRange } from "../terms/ranges.js";
import type { Range } from "../terms/terms.js";
import { example, type Outcome } from "./outcome.js";

// Among this many multiples in a row, one is a multiple of nothing else that a schema is likely to name.
const TRIES = 48;

const DAY = 86_400_000;
const LATEST_DATE = 8.64e15;

/** The number nearest to zero that is in a range and in none of some others. */
export function numberOutside(own: Range, others: readonly Shape[]): Outcome {
  const ranges = others.filter((shape): shape is Range => shape.kind === own.kind);
  const values = others.flatMap((shape) =>
    shape.kind === "literal" && typeof shape.value === own.kind ? [shape.value as number | bigint] : [],
  );
  const bounds = [own, ...ranges].flatMap(({ min, max }) => [min?.value ?? 0, max?.value ?? 0]);
  const edges = [...new Set([0, ...values, ...bounds])].filter((edge) => Number.isFinite(Number(edge)));
  const excluded = new Set(values);
  const fits = (value: number | bigint): boolean =>
    isInRange(own, value) && !excluded.has(value) && !ranges.some((other) => isInRange(other, value));

  // Between two edges only the steps tell numbers apart, so a few on either side of each edge stand for all.
  const isStepped =
    ranges.some((other) => other.multiples.length > 0) || !own.multiples.map(Number).every(Number.isInteger);
  const tries = isStepped ? TRIES : 2;
  const wholes = multiples(own, edges, tries);
  if (own.kind === "date") {
    // A bound may follow the clock, so a date keeps its distance if it can.
    const distant = [0, ...edges.flatMap((edge) => [Number(edge) - DAY, Number(edge) + DAY])];
    const time = [...distant, ...wholes].find((each) => fits(each) && Math.abs(Number(each)) <= LATEST_DATE);
    return time === undefined ? undefined : example(new Date(Number(time)));
  }
  const whole = nearestZero(wholes.filter(fits));
  const isPlain = own.integer || Number.isSafeInteger(whole);
  const found = isPlain ? whole : (shortest(fractions(own, edges.map(Number), tries).filter(fits)) ?? whole);
  return found === undefined ? undefined : example(found);
}

function nearestZero(values: readonly (number | bigint)[]): number | bigint | undefined {
  const size = (value: number | bigint): number => Math.abs(Number(value)) + (value < 0 ? 0.25 : 0);
  return values.toSorted((first, second) => size(first) - size(second))[0];
}

function shortest(values: readonly number[]): number | undefined {
  return values.toSorted((first, second) => `${first}`.length - `${second}`.length)[0];
}

function multiples(
  { kind, multiples: steps }: Range,
  edges: readonly (number | bigint)[],
  tries: number,
): (number | bigint)[] {
  const step = steps
    .filter((each) => Number.isInteger(Number(each)) && each > 0)
    .map(BigInt)
    .reduce((all, each) => (all * each) / divisor(all, each), 1n);
  return edges.flatMap((edge) => {
    const near = (typeof edge === "bigint" ? edge : BigInt(Math.round(edge))) / step;
    return Array.from({ length: 2 * tries + 1 }, (_, index) =>
      (kind === "bigint" ? BigInt : Number)((near + BigInt(index - tries)) * step),
    );
  });
}

function fractions({ multiples: steps }: Range, given: readonly number[], tries: number): number[] {
  const edges = [...new Set(given)].sort((first, second) => first - second);
  const step = Math.max(0, ...steps.map(Number));
  return edges.flatMap((edge, index) => {
    const next = edges[index + 1] ?? edge + 1;
    const stepped =
      step > 0
        ? Array.from({ length: 2 * tries + 1 }, (_, at) =>
            Number(((Math.round(edge / step) + at - tries) * step).toPrecision(15)),
          )
        : [];
    return [
      edge,
      edge * 2,
      edge * 2 + 0.5,
      edge + 0.5,
      edge - 0.5,
      edge / 2 + next / 2,
      edge - 0.123456789,
      edge + Math.min(next - edge, 1) * 0.123456789,
      ...stepped,
    ];
  });
}

function divisor(first: bigint, second: bigint): bigint {
  return second === 0n ? first : divisor(second, first % second);
}
