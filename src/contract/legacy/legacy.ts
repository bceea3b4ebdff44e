import { align } from "../diff/align/align.js";
import { termsIn } from "../diff/diff.js";
import { rootsOf } from "../diff/exports.js";
import { hybrid } from "../diff/hybrids.js";
import type { Edit, Pair } from "../diff/places.js";
import { Identities } from "../terms/identity.js";
import { mapParts } from "../terms/parts.js";
import { type Contract, chain, NEVER, type Step, type Term } from "../terms/terms.js";
import { holdsJson } from "../terms/traits.js";
import { lowering } from "./lower.js";
import { defaulting } from "./prefaults.js";
import { settling } from "./settle.js";
import { followsClock, isUnrecorded, mayBe } from "./unrecorded.js";

/**
 * Two contracts, of which one at least is of format 1, as they are to be compared. What that format did not record is
 * taken out of the other. What it recorded only in part is taken from the other, if the part is as it was.
 */
export function asFormat1({ before, after }: Pair<Contract>): Pair<Contract> {
  const isWired = (name: string): boolean =>
    [before, after].some(({ schemas }) => holdsJson(schemas.get(name)?.term ?? NEVER));
  const contracts = { before: inOneSpelling(before, isWired), after: inOneSpelling(after, isWired) };
  if (after.format === 2) return { ...contracts, before: filledIn(contracts) };
  return { ...contracts, after: filledIn({ before: contracts.after, after: contracts.before }) };
}

function inOneSpelling(contract: Contract, isWired: (name: string) => boolean): Contract {
  const lowered = contract.format === 1 ? [] : [lowering(), inlining()];
  const settled = [settling(), inlining()];
  const wired = [defaulting(), inlining()];
  return withTerms(contract, (name, term) =>
    [...lowered, ...(isWired(name) ? wired : []), ...settled].reduce((made, stage) => stage(made), term),
  );
}

function withTerms(contract: Contract, replace: (name: string, term: Term) => Term): Contract {
  const entries = [...contract.schemas].map(
    ([name, entry]) => [name, { ...entry, term: replace(name, entry.term) }] as const,
  );
  return { ...contract, schemas: new Map(entries) };
}

/** Takes out the references that only put off work, so that none is mistaken for a shared type. */
function inlining(): (term: Term) => Term {
  const made = new Map<Term, Term>();
  function inline(term: Term): Term {
    if (term.kind === "reference" && !term.isDeclared) return inline(term.target());
    const own = made.get(term) ?? mapParts(term, inline);
    made.set(term, own.kind === "chain" ? chain(own.inner, own.steps) : own);
    return made.get(term) as Term;
  }
  return inline;
}

/** The old contract, with the new one's terms wherever format 1 cannot tell the two apart. */
function filledIn(contracts: Pair<Contract>): Contract {
  const roots = rootsOf(contracts);
  const identities = new Identities(termsIn(contracts));
  const { places, roots: tops } = align(
    roots.map(({ terms }) => terms),
    identities,
  );
  const clocks = new Set(places.filter(followsClock));
  const unedited = new Set(
    places.filter((place) => clocks.has(place) || place.edits.every((edit) => isUnrecorded(edit, place, identities))),
  );
  const edited = new Set(places.filter((place) => !unedited.has(place)));
  for (const place of edited) for (const { holder } of place.holders) if (!clocks.has(holder)) edited.add(holder);

  const termAt = hybrid("before", new Set(places), (place, own) => {
    if (!edited.has(place)) return place.terms.after;
    const term = own();
    const recorded = (step: Step): Step[] => {
      const added = place.edits.flatMap(({ difference }) =>
        difference.kind === "steps" ? difference.steps.after : [],
      );
      const meant = added.filter((now) => mayBe(step, now, place.terms.after));
      return meant.length > 0 && place.edits.some((edit) => removes(edit, step)) ? meant : [step];
    };
    return term.kind === "chain" ? { ...term, steps: term.steps.flatMap(recorded) } : term;
  });
  const remade = new Map(roots.map(({ name }, index) => [name, tops[index] && termAt(tops[index])]));
  return withTerms(contracts.before, (name, term) => remade.get(name) ?? term);
}

function removes({ difference }: Edit, step: Step): boolean {
  return difference.kind === "steps" && difference.steps.before.includes(step);
}
