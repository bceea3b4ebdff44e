import { align } from "../diff/align/align.js";
import { termsIn } from "../diff/diff.js";
import { rootsOf } from "../diff/exports.js";
import { hybrid } from "../diff/hybrids.js";
import type { Pair, Place } from "../diff/places.js";
import type { Contract } from "../terms/contract.js";
import { Identities } from "../terms/identity.js";
import { rejoined } from "../terms/parts.js";
import type { Step, Term } from "../terms/terms.js";
import { samenessOf } from "./flatten.js";
import { keyWithCatchesAsText } from "./keys.js";
import { followsClock, isUnrecorded, mayBe, mayBeSwallowed, mayHaveCatchall } from "./unrecorded.js";

/** The terms of the old exports, with the new ones' wherever format 1 cannot tell the two apart. */
export function filledIn(contracts: Pair<Contract>, isGuess: boolean): Map<string, Term | undefined> {
  const roots = rootsOf(contracts);
  const identities = new Identities(termsIn(contracts));
  const { places, roots: tops } = align(
    roots.map(({ terms }) => terms),
    identities,
  );
  const written = new Map(places.map((place) => [place, keyWithCatchesAsText(place) ?? place.terms.after]));
  const areSame = samenessOf([...written].flatMap(([{ terms }, after]) => [terms.before, after]));
  const isWrittenAlike = (place: Place): boolean => areSame(place.terms.before, written.get(place) as Term);
  const alike = new Set(
    places.filter((place) => followsClock(place) || mayBeSwallowed(place) || isWrittenAlike(place)),
  );
  const unedited = new Set(
    places.filter(
      (place) => alike.has(place) || place.edits.every((edit) => isUnrecorded(edit, place, identities, isGuess)),
    ),
  );
  const edited = new Set(places.filter((place) => !unedited.has(place)));
  for (const place of edited) for (const { holder } of place.holders) if (!alike.has(holder)) edited.add(holder);

  const termAt = hybrid("before", new Set(places), (place, own) => {
    if (!edited.has(place)) return rejoined(place.terms.after);
    const term = own();
    const { after } = place.terms;
    if (term.kind === "object" && after.kind === "object" && mayHaveCatchall(term, after))
      return { ...term, rest: after.rest, others: after.others };
    return term.kind === "chain"
      ? { ...term, steps: term.steps.flatMap((step) => recorded(step, place, isGuess)) }
      : term;
  });
  return new Map(roots.map(({ name }, index) => [name, tops[index] && termAt(tops[index])]));
}

/** An old step, or the new ones that it stands for. */
function recorded(step: Step, { edits }: Place, isGuess: boolean): Step[] {
  const meant = edits.flatMap(({ difference }) =>
    difference.kind === "steps" && difference.steps.before.includes(step)
      ? difference.steps.after.filter((now) => mayBe(step, now, isGuess))
      : [],
  );
  return meant.length > 0 ? meant : [step];
}
