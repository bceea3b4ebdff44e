import { isSame } from "../../model/defaults.js";
import { type Term, termsIn } from "../terms.js";

/** Whether two terms that were read from snapshots are written alike, but for the names of their types. */
export function areAlike(first: Term, second: Term): boolean {
  const seen = new Map<Term, Set<Term>>();
  const pairs: (readonly [Term, Term])[] = [[first, second]];
  for (const [one, other] of pairs) {
    if (seen.get(one)?.has(other)) continue;
    seen.set(one, (seen.get(one) ?? new Set<Term>()).add(other));
    const [these, those] = [termsIn(one), termsIn(other)];
    if (these.length !== those.length || !isSame(factsOf(one), factsOf(other))) return false;
    for (const [index, part] of these.entries()) pairs.push([part, those[index] as Term]);
  }
  return true;
}

function factsOf(term: Term): unknown[] {
  switch (term.kind) {
    case "reference":
    case "both":
      return [term.kind];
    case "union":
      return [term.kind, term.exclusive];
    case "noted":
      return [term.kind, term.nots?.length, term.guards?.map(({ name }) => name)];
    case "object":
      return [term.kind, [...term.fields.keys()], term.strips, term.plain];
    default:
      return [{ ...term, items: undefined, rest: undefined }];
  }
}
