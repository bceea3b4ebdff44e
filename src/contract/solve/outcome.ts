/** What a search for a value gives: nothing if there is provably none. */
export type Outcome = Found | undefined;

export interface Found {
  /** That there is such a value is `certain`, is `assumed` of functions that have not changed, or is a `doubt`. */
  readonly grade: Grade;
  /** The value, or for a doubt one to try. There is none where it would be huge, or cannot be made. */
  readonly made?: { readonly value: unknown; readonly size: number } | undefined;
}

const GRADES = ["doubt", "assumed", "certain"] as const;
type Grade = (typeof GRADES)[number];

export const EXISTS: Found = { grade: "certain" };
export const DOUBT: Found = { grade: "doubt" };

/** The most values, or characters of a text, in an example. */
export const LARGEST = 1_100_000;

export function example(value: unknown, size = 1): Found {
  return size > LARGEST ? EXISTS : { grade: "certain", made: { value, size } };
}

export function rankOf(outcome: Outcome): number {
  return outcome ? 1 + 2 * GRADES.indexOf(outcome.grade) + (outcome.made ? 1 : 0) : 0;
}

/** The best that any of some searches gives. It stops at one that is as good as `enough`. */
export function best<Item>(
  items: Iterable<Item>,
  search: (item: Item) => Outcome,
  enough: Found = example(null),
): Outcome {
  let found: Outcome;
  for (const item of items) {
    const outcome = search(item);
    if (rankOf(outcome) > rankOf(found)) found = outcome;
    if (rankOf(found) >= rankOf(enough)) break;
  }
  return found;
}

/** A value made of several, which is only as good as the worst of them. */
export function madeOf(parts: readonly Outcome[], make: (values: unknown[]) => unknown): Outcome {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const grade = GRADES.find((each) => parts.some((part) => part.grade === each)) ?? "certain";
  const size = parts.reduce((sum, { made }) => sum + (made?.size ?? Infinity), 1);
  if (size > LARGEST) return { grade };
  return { grade, made: { value: make(parts.map(({ made }) => made?.value)), size } };
}

export function atMost(outcome: Outcome, grade: Grade): Outcome {
  return outcome && GRADES.indexOf(outcome.grade) > GRADES.indexOf(grade) ? { ...outcome, grade } : outcome;
}
