import { Identities } from "../terms/identity.js";
import { mapParts, resolved, rewriter } from "../terms/parts.js";
import { chain, type Term, union } from "../terms/terms.js";

// Format 1 wrote a union flat and each of its members once, and it gave names to other types than format 2 does.

/** Takes out the references that only put off work, so that none is mistaken for a shared type. */
export function inlining(): (term: Term) => Term {
  const made = new Map<Term, Term>();
  function inline(term: Term): Term {
    if (term.kind === "reference" && !term.isDeclared) return inline(term.target());
    const own = made.get(term) ?? mapParts(term, inline);
    made.set(term, own.kind === "chain" ? chain(own.inner, own.steps) : own);
    return made.get(term) as Term;
  }
  return inline;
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
    if (flat.kind !== "both" && (flat.kind !== "union" || flat.picks !== "one")) return mapParts(flat, again);
    const members = flat.members.toSorted((first, second) => identities.of(first) - identities.of(second));
    return { ...flat, members: members.map(again) };
  });
}

/** A test of whether two of some terms are the same, wherever their names begin and end. */
export function samenessOf(terms: readonly Term[]): (first: Term, second: Term) => boolean {
  const flat = flattening(terms, resolved);
  const identities = new Identities(terms.map(flat));
  return (first, second) => identities.areSame(flat(first), flat(second));
}
