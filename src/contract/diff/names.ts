import { type Contract, plainName } from "../terms/contract.js";
import { Identities } from "../terms/identity.js";
import { type Pair, pairOf } from "./places.js";

/** The old contract under the names of the new one. An export is the same one in whichever module it is. */
export function underNewNames({ before, after }: Pair<Contract>): Contract {
  const termsOf = ({ schemas }: Contract) => [...schemas.values()].map(({ term }) => term);
  let identities: Identities | undefined;
  const schemas = renamed({ before: before.schemas, after: after.schemas }, (old, now) => {
    identities ??= new Identities([...termsOf(before), ...termsOf(after)]);
    return identities.areSame(old.term, now.term);
  });
  const operations = renamed(
    { before: before.operations, after: after.operations },
    (old, now) => old.kind === now.kind,
  );
  return { ...before, schemas, operations };
}

/** Of the entries that differ only in where they are from, those that are alike are paired first, and then the rest. */
function renamed<Entry extends { readonly from?: string | undefined }>(
  entries: Pair<ReadonlyMap<string, Entry>>,
  areAlike: (old: Entry, now: Entry) => boolean,
): Map<string, Entry> {
  const groups = new Map<string, Pair<Map<string, Entry>>>();
  for (const side of ["before", "after"] as const)
    for (const [name, entry] of entries[side]) {
      const plain = plainName(name, entry.from);
      if (!groups.has(plain))
        groups.set(
          plain,
          pairOf(() => new Map()),
        );
      groups.get(plain)?.[side].set(name, entry);
    }

  const result = new Map<string, Entry>();
  type Named = readonly [string, Entry];
  const passes = [
    ([old, first]: Named, [now, second]: Named) => old === now && (first.from === undefined || areAlike(first, second)),
    ([, first]: Named, [, second]: Named) => areAlike(first, second),
    ([old]: Named, [now]: Named) => old === now,
    () => true,
  ];
  for (const { before, after } of groups.values()) {
    for (const fits of passes)
      for (const old of before) {
        const [name] = [...after].find((now) => fits(old, now)) ?? [];
        if (name === undefined) continue;
        result.set(name, old[1]);
        before.delete(old[0]);
        after.delete(name);
      }
    // What is left was removed. Another may have taken over its name.
    for (const [name, entry] of before) result.set(result.has(name) ? `${name} (old)` : name, entry);
  }
  return result;
}
