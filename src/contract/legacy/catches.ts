import { Identities } from "../terms/identity.js";
import { coreOf, mapParts, resolved, rewriter } from "../terms/parts.js";
import { chain, type Fallback, HIDDEN, type Term, UNKNOWN, union } from "../terms/terms.js";
import { isNone, termsUnder } from "../terms/traits.js";

// Format 1 wrote a `catch` as a union with `unknown`, without its value.

/** An `unknown` of format 2, with the `catch` that it stands for, or `null` if there is none. */
interface Explained {
  readonly kind: "unknown";
  readonly fallback: Fallback | null;
}

export const PLAIN_UNKNOWN: Explained = { kind: "unknown", fallback: null };

const SOME_CATCH: Fallback = { kind: "catch", constant: HIDDEN };

/** Of two `unknown` in a union the last is kept, so one in the term has the last word. */
export function catchAsUnion(term: Term, fallback: Fallback): Term {
  const caught: Explained = { kind: "unknown", fallback };
  return union([caught, term], "any");
}

/** No value gets past a member with a `catch`, so a union with more members after one is no `catch` around them all. */
export function hasUnreachedMembers(members: readonly Term[]): boolean {
  const others = members.filter((member) => !isNone(coreOf(member)));
  return others.slice(0, -1).some(endsInCatch);
}

export function endsInCatch(outer: Term): boolean {
  const term = resolved(outer);
  return term.kind === "chain" && term.steps.at(-1)?.kind === "catch";
}

/** Makes a `catch` again of each union with `unknown` under some terms, unless one that is written alike is known to be none. */
export function catching(roots: readonly Term[]): (term: Term) => Term {
  const identities = new Identities(roots);
  const known = new Map<number, Fallback | null>();
  for (const term of termsUnder(roots)) {
    const anything = unknownIn(term);
    if (anything && "fallback" in anything) known.set(identities.of(term), (anything as Explained).fallback);
  }

  return rewriter((term, again) => {
    if (term.kind !== "union" || !unknownIn(term)) {
      const own = mapParts(term, again);
      return own.kind === "chain" ? chain(own.inner, own.steps) : own;
    }
    const fallback = known.get(identities.of(term));
    if (fallback === null) return UNKNOWN;
    const members = term.members.filter((member) => resolved(member).kind !== "unknown");
    return chain(union(members.map(again), "any"), [fallback ?? SOME_CATCH]);
  });
}

function unknownIn(term: Term): Term | undefined {
  if (term.kind !== "union" || term.picks === "one") return undefined;
  return term.members.map(resolved).findLast(({ kind }) => kind === "unknown");
}
