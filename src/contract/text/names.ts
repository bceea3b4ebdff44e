import { renameField } from "../../schema/rename.js";
import { byKey } from "../../text/keys.js";
import { WIDTHS } from "../build/checks.js";
import { type Contract, type Reference, type Term, termsIn, UNKNOWN } from "../terms.js";

/** What a single schema is called if it holds itself and has no name. */
export const ROOT = "Root";

// A type gets a line of its own where writing it out would nest deeper than this.
const MOST_NESTED = 48;

/**
 * The types that a snapshot lists, with their names: those that have one or are exported, and those that are used twice,
 * so that a change in one shows once. One with no name of its own is called after the first key that leads to it.
 */
export function namesIn(contract: Contract): Map<Reference, string> {
  const wanted = new Map<Reference, string>();
  const hints = new Map<Term, { hint: string; depth: number }>();
  const entries = [...contract].sort(byKey);
  for (const [key, term] of entries) {
    if (term.kind === "reference" && term !== UNKNOWN && key !== "" && !wanted.has(term)) wanted.set(term, key);
    if (!hints.has(term)) hints.set(term, { hint: key || ROOT, depth: 0 });
  }
  for (const [term, { hint, depth: outer }] of hints) {
    if (term.kind === "reference" && !wanted.has(term) && term !== UNKNOWN && (term.name || outer > MOST_NESTED))
      wanted.set(term, term.name || hint);
    const depth = term.kind === "reference" && wanted.has(term) ? 0 : outer + 1;
    const fields = term.kind === "object" ? [...term.fields].sort(byKey) : [];
    const parts = [
      ...fields.map(([key, part]) => [part, renameField(key, "PascalCase") || hint] as const),
      ...inOrder(termsIn(term).slice(fields.length)).map((part) => [part, hint] as const),
    ];
    for (const [part, name] of parts) {
      const first = hints.get(part);
      if (!first) hints.set(part, { hint: name, depth });
      else
        for (const shared of sharedIn(part))
          if (!wanted.has(shared)) wanted.set(shared, shared.name || (hints.get(shared) ?? first).hint);
    }
  }
  const taken = new Set(contract.keys());
  const counts = new Map<string, number>();
  const names = new Map<Reference, string>();
  for (const [term, base] of wanted) {
    let [name, count] = [base, counts.get(base) ?? 1];
    while (contract.get(name) !== term && taken.has(name)) name = `${base}${++count}`;
    counts.set(base, count);
    taken.add(name);
    names.set(term, name);
  }
  return names;
}

/** What is to be listed when a term is used twice: the types under its wrappers that are more than a word. */
function sharedIn(term: Term, open: readonly Term[] = []): Reference[] {
  if (term === UNKNOWN) return [];
  if (open.includes(term)) return term.kind === "reference" ? [term] : [];
  const inner = term.kind === "reference" ? term.target() : term;
  const parts =
    inner.kind === "union"
      ? inner.members.filter((member) => !isWord(member))
      : inner.kind === "noted"
        ? [inner.inner]
        : inner.kind === "reference"
          ? [inner]
          : undefined;
  if (term.kind !== "reference" || (!term.name && parts?.length === 1))
    return (parts ?? []).flatMap((part) => sharedIn(part, [...open, term]));
  return isWord(inner) || parts?.length === 0 ? [] : [term];
}

function isWord(term: Term): boolean {
  if (term.kind === "literal") return typeof term.value !== "string" && typeof term.value !== "number";
  if (term.kind === "string") return term.least === 0 && term.most === Infinity && term.rules.length === 0;
  return (
    "steps" in term &&
    WIDTHS.some(([, { min, max }]) => min?.value === term.min?.value && max?.value === term.max?.value) &&
    term.steps.length === 0
  );
}

/** Members in an order that does not depend on the one written, as far as their keys and tags can tell. */
function inOrder(terms: readonly Term[]): readonly Term[] {
  if (terms.length < 2) return terms;
  const outline = (term: Term, depth: number): string => {
    if (term.kind === "literal") return String(term.value);
    const keys = term.kind === "object" ? [...term.fields.keys()].sort() : [];
    return `${term.kind}${keys}(${
      depth > 0
        ? termsIn(term)
            .slice(0, 32)
            .map((part) => outline(part, depth - 1))
            .sort()
        : ""
    })`;
  };
  return terms
    .map((term) => [outline(term, 3), term] as const)
    .sort(byKey)
    .map(([, term]) => term);
}
