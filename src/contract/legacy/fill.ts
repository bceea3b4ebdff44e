import { align } from "../diff/align/align.js";
import { termsIn } from "../diff/diff.js";
import { rootsOf } from "../diff/exports.js";
import { hybrid } from "../diff/hybrids.js";
import type { Edit, Pair } from "../diff/places.js";
import { Identities } from "../terms/identity.js";
import type { Contract, Step, Term } from "../terms/terms.js";
import { samenessOf } from "./flatten.js";
import { followsClock, isUnrecorded, mayBe } from "./unrecorded.js";

/** The terms of the old exports, with the new ones' wherever format 1 cannot tell the two apart. */
export function filledIn(contracts: Pair<Contract>): Map<string, Term | undefined> {
  const roots = rootsOf(contracts);
  const identities = new Identities(termsIn(contracts));
  const { places, roots: tops } = align(
    roots.map(({ terms }) => terms),
    identities,
  );
  const areSame = samenessOf(places.flatMap(({ terms }) => [terms.before, terms.after]));
  const alike = new Set(
    places.filter((place) => followsClock(place) || areSame(place.terms.before, place.terms.after)),
  );
  const unedited = new Set(
    places.filter((place) => alike.has(place) || place.edits.every((edit) => isUnrecorded(edit, place, identities))),
  );
  const edited = new Set(places.filter((place) => !unedited.has(place)));
  for (const place of edited) for (const { holder } of place.holders) if (!alike.has(holder)) edited.add(holder);

  const termAt = hybrid("before", new Set(places), (place, own) => {
    if (!edited.has(place)) return place.terms.after;
    const term = own();
    const recorded = (step: Step): Step[] => {
      const added = place.edits.flatMap(({ difference }) =>
        difference.kind === "steps" ? difference.steps.after : [],
      );
      const meant = added.filter((now) => mayBe(step, now));
      return meant.length > 0 && place.edits.some((edit) => removes(edit, step)) ? meant : [step];
    };
    return term.kind === "chain" ? { ...term, steps: term.steps.flatMap(recorded) } : term;
  });
  return new Map(roots.map(({ name }, index) => [name, tops[index] && termAt(tops[index])]));
}

function removes({ difference }: Edit, step: Step): boolean {
  return difference.kind === "steps" && difference.steps.before.includes(step);
}
