import { memoize } from "../../model/memoize.js";
import { anywhere, resolved, termsUnder } from "./parts.js";
import type { Layout, Term } from "./terms.js";

/** The layouts among the steps on a term. */
export function layoutsOn(outer: Term, seen: readonly Term[] = []): Layout[] {
  const term = resolved(outer);
  if (term.kind !== "chain" || seen.includes(term)) return [];
  return [...layoutsOn(term.inner, [...seen, term]), ...term.steps.filter((step) => step.kind === "inMemory")];
}

/** Whether two terms put what they both take in the same places in memory. A key that only one has does not count. */
export function areLaidOutAlike(own: Term, other: Term): boolean {
  const [ownRows, otherRows] = [rowsOn(own), rowsOn(other)];
  const isOfBoth = (name: string): boolean => mayHold(own, name) && mayHold(other, name);
  return [...ownRows, ...otherRows].every(
    ([text, names]) => (ownRows.has(text) && otherRows.has(text)) || !names.every(isOfBoth),
  );
}

/** Each row as a text, with the names that lead to it. */
function rowsOn(term: Term): Map<string, readonly string[]> {
  const rows = layoutsOn(term).flatMap((layout) => layout.rows);
  return new Map(rows.map((row) => [JSON.stringify(row), row.slice(0, -1)]));
}

function mayHold(term: Term, name: string): boolean {
  return takesAnyKey(term) || namesIn(term).has(name);
}

const takesAnyKey = /* @__PURE__ */ anywhere(
  (term) => term.kind === "unknown" || (term.kind === "object" && (term.rest !== undefined || term.others === "kept")),
);

/** The keys and the literal values anywhere in a term. */
const namesIn = /* @__PURE__ */ memoize((root: Term): ReadonlySet<unknown> => {
  const names = termsUnder([root]).flatMap((term) => {
    if (term.kind === "object") return [...term.fields.keys()];
    return term.kind === "literal" ? [term.value] : [];
  });
  return new Set(names);
});
