import { stepsIn } from "../diff/align/chains.js";
import { Identities } from "../terms/identity.js";
import { isNone } from "../terms/nones.js";
import { coreOf, mapParts, partsOf, rejoined, resolved, rewriter, termsUnder } from "../terms/parts.js";
import { chain, type Fallback, HIDDEN, type Term, UNKNOWN, union } from "../terms/terms.js";

// Format 1 wrote a `catch` as a union with `unknown`, without its value.

/** An `unknown`. If it comes of format 2, it has the `catch` that it stands for, or `null` for none. */
interface Anything {
  readonly kind: "unknown";
  readonly fallback?: Fallback | null;
}

export const PLAIN_UNKNOWN: Anything = { kind: "unknown", fallback: null };

const SOME_CATCH: Fallback = { kind: "catch", constant: HIDDEN };

/** A `catch` on a member of a union that others come after, which format 1 did not tell from one around them all. */
const EARLY_CATCH: Fallback = { kind: "catch", constant: HIDDEN };

/** Of two `unknown` in a union the last is kept, so one in the term has the last word. */
export function catchAsUnion(term: Term, fallback: Fallback): Term {
  const caught: Anything = { kind: "unknown", fallback };
  return union([caught, term], "any");
}

/** What to put last among the members of a union, to mark that no value gets past one of them. */
export function earlyCatchIn(members: readonly Term[]): Anything[] {
  const others = members.filter((member) => !isNone(coreOf(member)));
  return others.slice(0, -1).some(endsInCatch) ? [{ kind: "unknown", fallback: EARLY_CATCH }] : [];
}

/** Whether a term has a `catch` that format 1 would misstate: an early one, or one of nothing but `null` or `undefined`. */
export function misstatesCatch(term: Term): boolean {
  const core: Term | Anything = coreOf(term);
  return stepsIn(term).includes(EARLY_CATCH) || ("fallback" in core && Boolean(core.fallback));
}

export function endsInCatch(outer: Term): boolean {
  const term = resolved(outer);
  return term.kind === "chain" && term.steps.at(-1)?.kind === "catch";
}

/** Makes a `catch` again of each union with `unknown` under some terms, unless all that are written alike are known to be none. */
export function catching(roots: readonly Term[]): (term: Term) => Term {
  const identities = new Identities(roots);
  const known = new Map<number, Fallback | null>();
  for (const term of termsUnder(roots)) {
    const fallback = unknownIn(term)?.fallback;
    if (fallback !== undefined) known.set(identities.of(term), known.get(identities.of(term)) ?? fallback);
  }

  return rewriter((term, again) => {
    const anything = unknownIn(term);
    if (!anything) return rejoined(mapParts(term, again));
    const fallback = known.get(identities.of(term));
    if (fallback === null) return UNKNOWN;
    const members = partsOf(term).filter((member) => resolved(member) !== anything);
    return chain(union(members.map(again), "any"), [anything.fallback ?? fallback ?? SOME_CATCH]);
  });
}

function unknownIn(term: Term): Anything | undefined {
  if (term.kind !== "union" || term.picks === "one") return undefined;
  return term.members.map(resolved).find((member) => member.kind === "unknown");
}
