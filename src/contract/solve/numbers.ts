import { isInRange } from "../ranges.js";
import type { Leaf, Range } from "../terms.js";
import { example, type Outcome } from "./outcome.js";

// Among this many multiples in a row, one is a multiple of nothing else that a schema is likely to name.
const TRIES = 48;

/** The number nearest to zero that is in a range and in none of some others. */
export function numberOutside(own: Range, others: readonly Leaf[]): Outcome {
  const ranges = others.filter((leaf): leaf is Range => leaf.kind === own.kind);
  const values = others.flatMap((leaf) =>
    leaf.kind === "literal" && typeof leaf.value === own.kind ? [leaf.value as number | bigint] : [],
  );
  const edges = [
    0,
    ...values,
    ...[own, ...ranges].flatMap(({ min, max }) => [min?.value ?? [], max?.value ?? []].flat()),
  ].filter((edge) => Number.isFinite(Number(edge)));
  const excluded = new Set(values);
  const fits = (value: number | bigint): boolean =>
    isInRange(own, value) && !excluded.has(value) && !ranges.some((other) => isInRange(other, value));
  const size = (value: number | bigint): number => Math.abs(Number(value)) + (value < 0 ? 0.25 : 0);
  // Between two edges only the steps tell numbers apart, so a few on either side of each edge stand for all.
  const tries =
    ranges.some(({ steps }) => steps.length > 0) || own.steps.some((step) => !Number.isInteger(Number(step)))
      ? TRIES
      : 2;
  const found = [multiples(own, edges, tries), own.integer ? [] : fractions(own, edges.map(Number), tries)]
    .map((list) => list.filter(fits).sort((first, second) => size(first) - size(second))[0])
    .find((value) => value !== undefined);
  if (found === undefined) return undefined;
  return own.kind !== "date"
    ? example(found)
    : Math.abs(Number(found)) > 8.64e15
      ? undefined
      : example(new Date(Number(found)));
}

function multiples({ kind, steps }: Range, edges: readonly (number | bigint)[], tries: number): (number | bigint)[] {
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

function fractions({ steps }: Range, given: readonly number[], tries: number): number[] {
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
