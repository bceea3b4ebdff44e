/**
 * Whether a change is safe. `"compatible"` is proved, and `"unknown"` is what could be neither proved nor shown to break.
 *
 * @example
 * const verdict: Verdict | undefined = compare(z.string(), z.string().min(1))[0]?.backward;
 */
export type Verdict = "compatible" | "breaking" | "unknown";

/**
 * One difference between two contracts.
 *
 * @example
 * const changes: Change[] = compare(z.int(), z.int().max(100));
 */
export interface Change {
  /** Such as `Order.items[].quantity`. */
  path: string;
  message: string;
  /** Does the new schema take, and keep, all that the old one took? This is for requests and stored data. */
  backward: Verdict;
  /** Does the old schema take all that the new one takes? For a response: does an old reader know all that it returns? */
  forward: Verdict;
  /** For each direction that breaks, a whole value that shows it, where one can be made. */
  examples: { backward?: unknown; forward?: unknown };
  /** For each direction that breaks, the value at `path` that shows it, where one can be made. */
  values: { backward?: unknown; forward?: unknown };
  /** The verdict that counts: `forward` for a response, and otherwise `backward`. It is the worst over `exports`. */
  verdict: Verdict;
  /** The name of every export that the change reaches. */
  exports: string[];
}

export const DIRECTIONS = ["backward", "forward"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The worst comes first. */
export const VERDICTS: readonly Verdict[] = ["breaking", "unknown", "compatible"];

export function worstOf(verdicts: readonly Verdict[]): Verdict {
  return VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? "compatible";
}

export function isWorse(first: Verdict, second: Verdict): boolean {
  return VERDICTS.indexOf(first) < VERDICTS.indexOf(second);
}

/** Sorts changes with the worst first, and otherwise by their paths. */
export function worstFirst(first: Change, second: Change): number {
  for (const key of ["verdict", ...DIRECTIONS] as const) {
    if (first[key] !== second[key]) return isWorse(first[key], second[key]) ? -1 : 1;
  }
  if (first.path === second.path) return 0;
  return first.path < second.path ? -1 : 1;
}
