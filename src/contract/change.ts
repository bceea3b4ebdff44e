/**
 * Whether a change is safe in one direction. `"compatible"` is proved, and `"unknown"` is what could not be.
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
  /** Does the old schema take all that the new one takes? This is for responses and old readers. */
  forward: Verdict;
  /** For each direction that breaks, a whole value that shows it, where one can be made. */
  examples: { backward?: unknown; forward?: unknown };
}

const SEVERITIES: Record<Verdict, number> = { compatible: 0, unknown: 1, breaking: 2 };

/** Changes with the worst for some directions first, and otherwise in the order of their paths. */
export function worstFirst(changes: readonly Change[], directions: readonly ("backward" | "forward")[]): Change[] {
  const worst = (change: Change): number => Math.max(...directions.map((direction) => SEVERITIES[change[direction]]));
  const rank = (change: Change): number =>
    9 * worst(change) + 3 * SEVERITIES[change.backward] + SEVERITIES[change.forward];
  return changes.toSorted(
    (first, second) => rank(second) - rank(first) || (first.path < second.path ? -1 : first.path > second.path ? 1 : 0),
  );
}
