import { Identities } from "../terms/identity.js";
import { mapParts, rejoined, resolved, rewriter, walker } from "../terms/parts.js";
import { type Both, chain, type Term, type Union, union } from "../terms/terms.js";

// Format 1 wrote a union flat and each of its members once, and it gave names to other types than format 2 does.

/** Takes out the references that only put off work, so that none is mistaken for a shared type. */
export function inlining(): (term: Term) => Term {
  return walker((term, again) => {
    if (term.kind === "reference" && !term.isDeclared) return again(term.target());
    return rejoined(mapParts(term, again));
  });
}

/** Makes one union of those that are nested, and one chain. `open` says what is behind a name, if that is to count. */
export function flattening(roots: readonly Term[], open: (term: Term) => Term = (term) => term): (term: Term) => Term {
  const identities = new Identities(roots);

  function membersOf(outer: Term, around: readonly Term[]): Term[] {
    const term = open(outer);
    if (around.includes(term)) return [];
    if (term.kind !== "union" || (term.picks === "one" && term.members.length > 1)) return [outer];
    const members = term.members.flatMap((member) => membersOf(member, [...around, term]));
    return [...new Map(members.map((member) => [identities.of(member), member])).values()];
  }

  function joined(outer: Term, around: readonly Term[]): Term {
    const [only, ...more] = membersOf(outer, []);
    if (!only || more.length > 0) return union(only ? [only, ...more] : [], "any");
    const term = open(only);
    if (term.kind !== "chain" || around.includes(term)) return only;
    return chain(joined(term.inner, [...around, term]), term.steps);
  }

  return rewriter((term, again) => {
    const flat = joined(term, []);
    if (flat.kind === "reference") return again(flat);
    if (!hasSides(flat)) return mapParts(flat, again);
    const members = flat.members.toSorted((first, second) => identities.of(first) - identities.of(second));
    return { ...flat, members: members.map(again) };
  });
}

/** A test of whether two of some terms are the same, wherever their names begin and end. */
export function samenessOf(terms: readonly Term[]): (first: Term, second: Term) => boolean {
  const [flatten, unorder] = [flattening(terms, resolved), rewriter(unordered)];
  const flat = (term: Term): Term => unorder(flatten(term));
  const identities = new Identities(terms.map(flat));
  return (first, second) => identities.areSame(flat(first), flat(second));
}

/** Sorting cannot give one order to the sides of a recursive intersection or `z.xor`. A union has none. */
function unordered(term: Term, again: (part: Term) => Term): Term {
  if (!hasSides(term)) return mapParts(term, again);
  return chain(union(term.members.map(again), "any"), [{ kind: "rule", name: `${term.kind} ${term.members.length}` }]);
}

function hasSides(term: Term): term is Both | Union {
  return term.kind === "both" || (term.kind === "union" && term.picks === "one");
}
