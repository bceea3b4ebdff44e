/** What a search for a value gives: nothing if there is provably none. */
export type Outcome = Found | undefined;

/** An example; a value that exists but cannot be made; or no more than a doubt. */
export type Found =
  | { readonly grade: "example"; readonly value: unknown; readonly size: number }
  | { readonly grade: "exists" | "unsure" };

export const EXISTS: Found = { grade: "exists" };
export const UNSURE: Found = { grade: "unsure" };

/** The most values, or characters of a text, in an example. */
export const LARGEST = 1_100_000;

export function example(value: unknown, size = 1): Found {
  return size > LARGEST ? EXISTS : { grade: "example", value, size };
}

const RANKS = { example: 3, exists: 2, unsure: 1 };

export function rankOf(outcome: Outcome): number {
  return outcome ? RANKS[outcome.grade] : 0;
}

/** The best that any of some searches gives. It stops at one that is as good as `enough`. */
export function best<Item>(
  items: Iterable<Item>,
  search: (item: Item) => Outcome,
  enough: Found["grade"] = "example",
): Outcome {
  let found: Outcome;
  for (const item of items) {
    const outcome = search(item);
    if (rankOf(outcome) > rankOf(found)) found = outcome;
    if (rankOf(found) >= RANKS[enough]) break;
  }
  return found;
}

/** A value made of several, which is only as good as the worst of them. */
export function madeOf(parts: readonly Outcome[], make: (values: unknown[]) => unknown): Outcome {
  const worst = parts.reduce((least, part) => (rankOf(part) < rankOf(least) ? part : least), example(null));
  if (worst?.grade !== "example") return worst;
  const examples = parts as readonly (Found & { grade: "example" })[];
  return example(
    make(examples.map(({ value }) => value)),
    examples.reduce((sum, { size }) => sum + size, 1),
  );
}

export function atMost(outcome: Outcome, limit: Found): Outcome {
  return rankOf(outcome) > rankOf(limit) ? limit : outcome;
}
