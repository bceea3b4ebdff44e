import { Identities } from "../terms/identity.js";
import { mapParts, resolved, rewriter, termsUnder } from "../terms/parts.js";
import { type Both, chain, type Term } from "../terms/terms.js";
import { changesValues } from "../terms/traits.js";

// Format 1 wrote a pipe as an intersection, with its sides sorted, if its first half returns what it is given.

/** An intersection, and which of the two it stands for if that is known. */
interface Ambiguous extends Both {
  readonly isPipe?: boolean;
}

export function pipeAsBoth(first: Term, second: Term): Ambiguous {
  return { kind: "both", members: [first, second], isPipe: true };
}

/** Says of an intersection in format 2 that it is one. */
export function knownBoth(term: Ambiguous): Ambiguous {
  return { isPipe: false, ...term };
}

/**
 * Makes pipes again of the intersections under some terms that may have been one. Those that are written alike are
 * taken to be the same. The side that changes values was the second.
 */
export function piping(roots: readonly Term[]): (term: Term) => Term {
  const identities = new Identities(roots);
  const known = new Map<number, boolean>();
  for (const term of termsUnder(roots))
    if (term.kind === "both" && "isPipe" in term) known.set(identities.of(term), term.isPipe === true);

  return rewriter((term, again) => {
    const sides = term.kind === "both" && term.members.length === 2 ? term.members : [];
    const [first, second] = [sides.find((side) => !changesValues(side)), sides.find(changesValues)];
    if (!first || !second || holdsObjects(first)) return mapParts(term, again);
    // A pipe that starts with `unknown` was mostly written as its second half.
    const isPipe = known.get(identities.of(term)) ?? resolved(first).kind !== "unknown";
    return isPipe ? chain(again(first), [{ kind: "pipe", term: again(second) }]) : mapParts(term, again);
  });
}

function holdsObjects(outer: Term, open: readonly Term[] = []): boolean {
  const term = resolved(outer);
  if (open.includes(term)) return false;
  const inside = (part: Term): boolean => holdsObjects(part, [...open, term]);
  if (term.kind === "union" || term.kind === "both") return term.members.some(inside);
  return term.kind === "chain" ? inside(term.inner) : term.kind === "object";
}
