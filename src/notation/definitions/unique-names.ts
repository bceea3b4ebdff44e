import type { AnySchema } from "../../zod/schema.js";

/** A type to be listed. Its name is empty if one must be made up, and absent if it needs none. */
export interface Entry {
  readonly schema: AnySchema;
  name: string | undefined;
  text: string;
  readonly references: Set<Entry>;
}

/**
 * Gives equal types one name, and different types that share a name `Page`, `Page2` and so on.
 * Two are equal when their texts are, and so are the types that they refer to.
 */
export function uniqueNames(entries: readonly Entry[]): { names: Map<AnySchema, string>; distinct: Entry[] } {
  const groups = equalTypes(entries);
  const given = new Set(entries.map(({ name }) => name));
  const counts = new Map<string, number>();
  const names = new Map<AnySchema, string>();
  const distinct = entries.filter((entry) => groups.get(entry) === entry);
  for (const { schema, name } of distinct) {
    if (name === undefined) continue;
    let count = (counts.get(name) ?? 0) + 1;
    const numbered = (): string => `${name || "T"}${count}`;
    const keepsName = name !== "" && count === 1;
    while (!keepsName && given.has(numbered())) count++;
    const unique = keepsName ? name : numbered();
    counts.set(name, count);
    given.add(unique);
    names.set(schema, unique);
  }
  for (const [{ schema }, first] of groups) {
    const name = names.get(first.schema);
    if (name !== undefined) names.set(schema, name);
  }
  return { names, distinct };
}

/** Maps each entry to the first that is equal to it, by splitting groups until a round splits none. */
function equalTypes(entries: readonly Entry[]): Map<Entry, Entry> {
  const numbers = new Map(entries.map((entry, index) => [entry, index]));
  // Types with no name of their own are never merged, which keeps a long chain of them to one round.
  let groups = groupBy(entries, (entry, index) => (entry.name === "" ? index : entry.text));
  while (true) {
    const before = groups;
    groups = groupBy(entries, (entry) =>
      [entry, ...entry.references].map((one) => numbers.get(before.get(one) ?? one)).join(),
    );
    if (entries.every((entry) => groups.get(entry) === before.get(entry))) return groups;
  }
}

/** Maps each entry to the first that has the same key. */
function groupBy(entries: readonly Entry[], keyOf: (entry: Entry, index: number) => unknown): Map<Entry, Entry> {
  const firsts = new Map<unknown, Entry>();
  return new Map(
    entries.map((entry, index) => {
      const key = keyOf(entry, index);
      if (!firsts.has(key)) firsts.set(key, entry);
      return [entry, firsts.get(key) ?? entry];
    }),
  );
}
