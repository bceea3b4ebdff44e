import { diff, termsIn } from "../diff/diff.js";
import { opposite, type Pair, pairOf } from "../diff/places.js";
import type { Entry, Policy } from "../diff/report.js";
import type { Contract } from "../terms/contract.js";
import type { Term } from "../terms/terms.js";
import { catching } from "./catches.js";
import { reviewed } from "./doubts.js";
import { filledIn } from "./fill.js";
import { flattening, inlining } from "./flatten.js";
import { lowering } from "./lower.js";
import { piping } from "./pipes.js";
import { refusingNones } from "./prefaults.js";
import { settling } from "./settle.js";

/** How two contracts differ, of which one at least is of format 1. */
export function diffInFormat1(contracts: Pair<Contract>, policy: Policy): Entry[] {
  const guessed = Object.values(contracts).find(({ format, inFormat1 }) => format === 2 && !inFormat1);
  return diff(comparable(contracts, guessed !== undefined), policy, (each) => reviewed(each, guessed));
}

/** What format 1 did not record is taken out of the other contract, and what it wrote in two meanings is given one. */
function comparable(given: Pair<Contract>, isGuess: boolean): Pair<Contract> {
  const spelled = filled(inOneSpelling(given, isGuess), isGuess);
  const caught = filled(bothThrough(spelled, catching(termsIn(spelled))), isGuess);
  const piped = bothThrough(caught, piping(termsIn(caught)));
  // Where zod was asked, a prefault that has no `undefined` beside it was refused, if only by a function.
  return bothThrough(piped, refusingNones(isGuess ? ["required"] : ["required", "prefault"]));
}

/** What format 1 recorded only in part is taken from the other contract, if the part is as it was. */
function filled(contracts: Pair<Contract>, isGuess: boolean): Pair<Contract> {
  const old = contracts.after.format === 2 ? "before" : "after";
  const remade = filledIn({ before: contracts[old], after: contracts[opposite(old)] }, isGuess);
  return { ...contracts, [old]: withTerms(contracts[old], (name, term) => remade.get(name) ?? term) };
}

function bothThrough(contracts: Pair<Contract>, stage: (term: Term) => Term): Pair<Contract> {
  return pairOf((side) => withTerms(contracts[side], (_, term) => stage(term)));
}

/** Beside a snapshot in format 1, live schemas are recorded as that was. */
export function writtenLike(contract: Contract, other: Contract): Contract {
  const terms = other.format === 1 ? contract.inFormat1?.() : undefined;
  return terms ? withTerms(contract, (name, term) => terms.get(name) ?? term) : contract;
}

function inOneSpelling(given: Pair<Contract>, isGuess: boolean): Pair<Contract> {
  const lowered = pairOf((side) => (given[side].format === 1 ? given[side] : through(given[side], lowering(isGuess))));
  const flat = flattening(termsIn(lowered));
  return pairOf((side) => through(through(lowered[side], flat), settling()));
}

/** A contract with a stage applied to its exports. */
function through(contract: Contract, stage: (term: Term) => Term): Contract {
  const inline = inlining();
  return withTerms(contract, (_, term) => inline(stage(term)));
}

function withTerms(contract: Contract, replace: (name: string, term: Term) => Term): Contract {
  const entries = [...contract.schemas].map(
    ([name, entry]) => [name, { ...entry, term: replace(name, entry.term) }] as const,
  );
  return { ...contract, schemas: new Map(entries) };
}
