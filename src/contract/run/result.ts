import { mayThrow } from "../terms/intersections.js";
import type { Term } from "../terms/terms.js";

/** The keys and indexes that lead to a part of a value. */
export type Path = readonly (string | number)[];

/** What a term makes of a value. */
export interface Result {
  readonly taken: boolean;
  readonly value: unknown;
  /** The parts of the input that were dropped, or replaced by a `catch`. */
  readonly lost: readonly Path[];
  /**
   * Whether it is `known`, rests on a refinement being `assumed` to pass, is `blind` to what a function returns, or is
   * `undecided` because the term does not say what zod does.
   */
  readonly basis: "known" | "assumed" | "blind" | "undecided";
  /** Whether the value met a secret that spells out values. */
  readonly secret: boolean;
  /** Whether zod may throw. */
  readonly throws: boolean;
}

/** Stands for what a function of the user's returns. Every term is taken to take it. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol("unseen");

const BASES: readonly Result["basis"][] = ["known", "assumed", "blind", "undecided"];

export function taken(value: unknown): Result {
  return { taken: true, value, lost: [], basis: "known", secret: false, throws: false };
}

export function refused(): Result {
  return { ...taken(undefined), taken: false };
}

export function unseen(): Result {
  return { ...taken(UNSEEN), basis: "blind" };
}

export function undecided(): Result {
  return { ...unseen(), basis: "undecided" };
}

/** A result that rests on some others, and so is no surer than they are. */
export function within(others: readonly Result[], result: Result, lost: readonly Path[] = []): Result {
  const all = [result, ...others];
  return {
    ...result,
    lost: [...result.lost, ...lost],
    basis: BASES.findLast((basis) => all.some((each) => each.basis === basis)) as Result["basis"],
    secret: all.some(({ secret }) => secret),
    throws: all.some(({ throws }) => throws),
  };
}

/** What is made of a value that some terms have refused. An intersection may throw before it comes to that. */
export function despite(refusing: readonly Term[], result: Result): Result {
  return result.taken && refusing.some(mayThrow) ? { ...result, throws: true } : result;
}
