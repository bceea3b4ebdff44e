import { formatParts } from "../../terms/formats.js";
import { stepFacts } from "../../terms/identity.js";
import { areLaidOutAlike } from "../../terms/layouts.js";
import { coreOf, opened, termOf } from "../../terms/parts.js";
import { isSensitive } from "../../terms/secrets.js";
import { type Chain, chain, type Step, type Term } from "../../terms/terms.js";
import { convertsValues, isCheck, isFallback } from "../../terms/traits.js";
import {
  type Edit,
  isShared,
  type Level,
  opposite,
  type Pair,
  type Part,
  pairOf,
  replaced,
  SIDES,
  type Side,
} from "../places.js";

/** Two terms of which one at least has steps. Nothing if those belong to a member of the other's union. */
export function alignChains(terms: Pair<Term>): Level | undefined {
  const cores = pairOf((side) => coreOf(terms[side]));
  if (cores.before.kind !== cores.after.kind && !SIDES.some((side) => mayHold(cores[side], cores[opposite(side)])))
    return replaced(terms);

  const whole = pairOf((side) => asChain(terms[side]));
  const chains = pairOf((side) => split(whole[side], whole[opposite(side)]));
  if (chains.before.steps.length + chains.after.steps.length === 0) return undefined;

  const partners = partnersIn(chains);
  const held = pairOf((side) => chains[side].steps.filter(termOf));
  const targets = held.before.flatMap((step, index): Part[] => {
    const partner = partners.get(step);
    return partner ? [{ indexes: { before: index + 1, after: held.after.indexOf(partner) + 1 } }] : [];
  });
  return { terms: chains, parts: [{ indexes: pairOf(() => 0) }, ...targets], edits: editsIn(chains, partners) };
}

/** Whether one type may have been made a member of another. */
function mayHold(holder: Term, member: Term): boolean {
  if (holder.kind !== "union") return holder.kind === "both" && member.kind !== "unknown";
  return member.kind !== "unknown" || holder.members.some((each) => coreOf(each).kind === "unknown");
}

/** A term as the steps that are its own, on a type that may be shared. */
function asChain(term: Term): Chain {
  if (term.kind !== "chain") return { kind: "chain", inner: term, steps: [] };
  return cutAt(term, term.steps.findLastIndex(({ kind }) => kind === "shared") + 1);
}

function cutAt({ inner, steps }: Chain, index: number): Chain {
  return { kind: "chain", inner: chain(inner, steps.slice(0, index)), steps: steps.slice(index) };
}

/** Where the other side's steps are on a union or a shared type, some of these belong with what is inside that. */
function split(own: Chain, other: Chain): Chain {
  const isUnion = other.inner.kind === "union";
  if (!isUnion && (!isShared(other.inner) || isShared(own.inner))) return own;
  const isOutside = (step: Step): boolean => other.steps.some(({ kind }) => kind === step.kind);
  const isInside = (step: Step): boolean => stepsIn(other.inner).some(({ kind }) => kind === step.kind);
  const isWrapper = (step: Step): boolean =>
    isFallback(step) || step.kind === "sensitive" || own.inner.kind === "union";
  const first = own.steps.findIndex((step) => isOutside(step) || (isWrapper(step) && !isInside(step)));
  const cut = cutAt(own, first < 0 ? own.steps.length : first);
  // With no step left on either side, the walk would stand still.
  return cut.steps.length + other.steps.length === 0 && !isUnion ? own : cut;
}

/** The steps on a term, and on the members of its union. */
export function stepsIn(outer: Term, seen: readonly Term[] = []): Step[] {
  const term = opened(outer);
  if (seen.includes(outer)) return [];
  const inside = (part: Term): Step[] => stepsIn(part, [...seen, outer]);
  if (term.kind === "chain") return [...inside(term.inner), ...term.steps];
  return term.kind === "union" ? term.members.flatMap(inside) : [];
}

/** Each step that the other side has too, with the one there. */
function partnersIn({ before, after }: Pair<Chain>): Map<Step, Step> {
  const partners = new Map<Step, Step>();
  const areAlike = (step: Step, other: Step): boolean =>
    stepFacts(step) === stepFacts(other) ||
    (step.kind === "inMemory" && other.kind === "inMemory" && areLaidOutAlike(before, after));
  for (const step of before.steps) {
    const partner = after.steps.find((other) => !partners.has(other) && areAlike(step, other));
    if (partner) partners.set(step, partner).set(partner, step);
  }
  return partners;
}

function editsIn(chains: Pair<Chain>, partners: ReadonlyMap<Step, Step>): Edit[] {
  const swapped = (side: Side): Term =>
    chain(
      chains[side].inner,
      chains[opposite(side)].steps.map((step) => partners.get(step) ?? step),
    );
  // To become sensitive is no change, and nor is it to move the mark inward.
  const isStillSecret = stepsIn(chains.after).some(isSensitive);
  const steps = pairOf((side) =>
    chains[side].steps.filter((step) => !partners.has(step) && !(step.kind === "sensitive" && isStillSecret)),
  );
  const changed = [...steps.before, ...steps.after];
  if (changed.length > 0) return [{ difference: { kind: "steps", steps }, swapped, told: whenTold(changed) }];

  const order = chains.before.steps.flatMap((step) => partners.get(step) ?? []);
  const moved = chains.after.steps.filter((step) => partners.has(step)).filter((step, index) => step !== order[index]);
  const first = moved.find((step) => !isCheck(step)) ?? moved[0];
  return first ? [{ difference: { kind: "stepOrder", moved: first }, swapped, told: "ifUnsafe" }] : [];
}

/** What a value is in memory matters only to what is done with it next. */
function whenTold(changed: readonly Step[]): Edit["told"] {
  const others = changed.filter(({ kind }) => kind !== "inMemory" && kind !== "sealed");
  if (others.length === 0) return "ifUnsafe";
  return others.every(isQuiet) ? "ifFelt" : "always";
}

/** A step that only narrows may be another spelling of what was there. */
function isQuiet(step: Step): boolean {
  if (step.kind === "pipe") return !step.term || !convertsValues(step.term);
  if (step.kind === "format") return !formatParts(step.text)[1].normalize;
  return isCheck(step) || step.kind === "collection";
}
