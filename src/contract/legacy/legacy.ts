import { align } from "../diff/align/align.js";
import { diff, termsIn } from "../diff/diff.js";
import { rootsOf } from "../diff/exports.js";
import { hybrid } from "../diff/hybrids.js";
import { type Edit, type Pair, type Place, pairOf, SIDES } from "../diff/places.js";
import type { Entry, Policy } from "../diff/report.js";
import { Identities } from "../terms/identity.js";
import { type Contract, NEVER, type Step, type Term } from "../terms/terms.js";
import { holdsJson } from "../terms/traits.js";
import { mayBeMisguessed } from "./doubts.js";
import { flattening, inlining, samenessOf } from "./flatten.js";
import { isRespelling } from "./guesses.js";
import { lowering } from "./lower.js";
import { piping } from "./pipes.js";
import { defaulting, refusingPrefaults } from "./prefaults.js";
import { settling } from "./settle.js";
import { followsClock, isUnrecorded, mayBe } from "./unrecorded.js";

/** How two contracts differ, of which one at least is of format 1. */
export function diffInFormat1(contracts: Pair<Contract>, policy: Policy): Entry[] {
  const guessed = Object.values(contracts).find(({ format, inFormat1 }) => format === 2 && !inFormat1);
  return diff(
    comparable(contracts, guessed !== undefined),
    policy,
    guessed && ((each) => mayBeMisguessed(each, guessed)),
  );
}

/**
 * What format 1 did not record is taken out of the other contract. What it recorded only in part is taken from the
 * other, if the part is as it was.
 */
function comparable(given: Pair<Contract>, isGuess: boolean): Pair<Contract> {
  const isWired = (name: string): boolean =>
    SIDES.some((side) => holdsJson(given[side].schemas.get(name)?.term ?? NEVER));
  const contracts = pairOf((side) => inOneSpelling(given[side], isGuess, isWired));
  const { before, after } = contracts;
  const filled =
    after.format === 2
      ? { before: filledIn(contracts, isGuess), after }
      : { before, after: filledIn({ before: after, after: before }, isGuess) };
  const piped = piping(termsIn(filled));
  const refusing = refusingPrefaults();
  return pairOf((side) => withTerms(filled[side], (_, term) => (isGuess ? piped(term) : refusing(piped(term)))));
}

/** Beside a snapshot in format 1, live schemas are recorded as that was. */
export function writtenLike(contract: Contract, other: Contract): Contract {
  const terms = other.format === 1 ? contract.inFormat1?.() : undefined;
  return terms ? withTerms(contract, (name, term) => terms.get(name) ?? term) : contract;
}

function inOneSpelling(contract: Contract, isGuess: boolean, isWired: (name: string) => boolean): Contract {
  const lowered = contract.format === 1 ? contract : through(contract, lowering(isGuess));
  const flat = through(lowered, flattening([...lowered.schemas.values()].map(({ term }) => term)));
  return through(isGuess ? through(flat, defaulting(), isWired) : flat, settling());
}

/** A contract with a stage applied to its exports, or to some of them. */
function through(contract: Contract, stage: (term: Term) => Term, applies = (_name: string) => true): Contract {
  const inline = inlining();
  return withTerms(contract, (name, term) => (applies(name) ? inline(stage(term)) : term));
}

function withTerms(contract: Contract, replace: (name: string, term: Term) => Term): Contract {
  const entries = [...contract.schemas].map(
    ([name, entry]) => [name, { ...entry, term: replace(name, entry.term) }] as const,
  );
  return { ...contract, schemas: new Map(entries) };
}

/** The old contract, with the new one's terms wherever format 1 cannot tell the two apart. */
function filledIn(contracts: Pair<Contract>, isGuess: boolean): Contract {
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
  const isNoEdit = (edit: Edit, place: Place): boolean =>
    isUnrecorded(edit, place, identities) || (isGuess && isRespelling(edit, place, identities));
  const unedited = new Set(
    places.filter((place) => alike.has(place) || place.edits.every((edit) => isNoEdit(edit, place))),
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
  const remade = new Map(roots.map(({ name }, index) => [name, tops[index] && termAt(tops[index])]));
  return withTerms(contracts.before, (name, term) => remade.get(name) ?? term);
}

function removes({ difference }: Edit, step: Step): boolean {
  return difference.kind === "steps" && difference.steps.before.includes(step);
}
