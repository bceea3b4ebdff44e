import * as z from "zod";
import { firstIssue } from "../zod/parsing.js";
import type { Bound, Range } from "./terms.js";

/** The values in both ranges. The bounds of whole numbers are made whole and closed, so that each range has one spelling. */
export function narrowedRange(first: Range, second: Range): Range {
  const integer = first.integer || second.integer;
  const tighter = (side: "min" | "max"): Bound | undefined => {
    const bounds = [first[side], second[side]].flatMap((bound) =>
      bound && bound.value !== (side === "min" ? -Infinity : Infinity) ? [bound] : [],
    );
    const wins = (one: Bound, other: Bound): boolean =>
      (side === "min" ? one.value > other.value : one.value < other.value) ||
      (!differ(one.value, other.value) && one.open === true);
    const bound = bounds.reduce<Bound | undefined>(
      (best, each) => (best && !wins(each, best) ? best : each),
      undefined,
    );
    if (!bound || !integer || !Number.isFinite(Number(bound.value))) return bound;
    const whole =
      typeof bound.value === "bigint" ? bound.value : BigInt((side === "min" ? Math.ceil : Math.floor)(bound.value));
    const closed = bound.open && !differ(whole, bound.value) ? whole + (side === "min" ? 1n : -1n) : whole;
    return { value: first.kind === "bigint" ? closed : Number(closed) };
  };
  const steps = [...new Set([...first.steps, ...second.steps])].sort((one, other) => (one < other ? -1 : 1));
  return { kind: first.kind, integer, min: tighter("min"), max: tighter("max"), steps };
}

function differ(one: number | bigint, other: number | bigint): boolean {
  return one < other || one > other;
}

export function isInRange({ integer, min, max, steps }: Range, value: number | bigint): boolean {
  if (typeof value === "number" && !(integer ? Number.isInteger(value) : Number.isFinite(value))) return false;
  if (min && (min.open ? value <= min.value : value < min.value)) return false;
  if (max && (max.open ? value >= max.value : value > max.value)) return false;
  return steps.every((step) => isMultiple(value, step));
}

function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "bigint") return BigInt(step) !== 0n && value % BigInt(step) === 0n;
  // zod allows for rounding, in a way that has changed between its versions.
  return value % Number(step) === 0 || firstIssue([z.multipleOf(Number(step))], value) === undefined;
}
