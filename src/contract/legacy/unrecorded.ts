import { type Edit, opposite, type Pair, type Place } from "../diff/places.js";
import { type Identities, stepFacts } from "../terms/identity.js";
import { partsOf, resolved } from "../terms/parts.js";
import { type Constant, isRange, type Keyed, type Step, type Term } from "../terms/terms.js";
import { isFallback } from "../terms/traits.js";
import { endsInCatch } from "./catches.js";
import { mayHaveFacts } from "./facts.js";

// The differences that may come of how format 1 was written, and not of an edit. Format 1 is the side `before`.

/** A default in a secret, or in a pipe with one. Format 1 showed the second sort. */
export const IN_SECRET: Constant = { kind: "hidden" };

/** Format 1 recorded a bound of now as the instant at which it was written. */
export function followsClock({ terms: { before, after } }: Place): boolean {
  if (before.kind !== "chain" || after.kind !== "chain") return false;
  const clocked = after.steps.filter(({ kind }) => kind === "minNow" || kind === "maxNow");
  if (clocked.length === 0 || before.steps.length + clocked.length !== after.steps.length) return false;
  const [old, now] = [resolved(before.inner), resolved(after.inner)];
  if (!isRange(old) || !isRange(now)) return false;
  return (["min", "max"] as const).every((side) =>
    clocked.some(({ kind }) => kind === `${side}Now`) ? old[side] !== undefined : old[side]?.value === now[side]?.value,
  );
}

/** What was taken for a `catch` may have been a union with `unknown`, which is no more than that. */
export function mayBeSwallowed({ terms: { before, after } }: Place): boolean {
  return endsInCatch(before) && resolved(after).kind === "unknown";
}

export function isUnrecorded(
  { difference }: Edit,
  { terms }: Place,
  identities: Identities,
  isGuess: boolean,
): boolean {
  switch (difference.kind) {
    case "members": {
      // Members that were written alike were written once.
      if (difference.of.kind !== "union" || difference.of.picks === "one") return false;
      const others = partsOf(terms[opposite(difference.side)]);
      return difference.members.every((member) => others.some((other) => identities.areSame(other, member)));
    }
    case "steps":
      return mayAllBe(difference.steps, isGuess) && areInOneOrder(terms, ({ kind }) => kind);
    case "others": {
      // The fixed keys of a flattened record were written as fields.
      const { before, after } = difference.objects;
      return (
        after.plain === true && after.fields.size > 0 && before.others === after.others && !before.rest === !after.rest
      );
    }
    case "stepOrder":
      return areInOneOrder(terms, stepFacts);
    default:
      return difference.kind === "memberOrder";
  }
}

/** A `z.transform` as the catchall was written as a loose object. */
export function mayHaveCatchall(before: Keyed, after: Keyed): boolean {
  return before.others === "kept" && !before.rest && after.rest !== undefined && isBareTransform(after.rest.value);
}

function isBareTransform(outer: Term): boolean {
  const term = resolved(outer);
  if (term.kind !== "chain" || resolved(term.inner).kind !== "unknown") return false;
  return term.steps.length === 1 && term.steps[0]?.kind === "transform";
}

/** Format 1 kept the order of fallbacks and these steps, and which side of a fallback a `preprocess` is on. It sorted the rest. */
const IN_ORDER: readonly Step["kind"][] = ["required", "refine", "transform", "codec"];

function areInOneOrder({ before, after }: Pair<Term>, textOf: (step: Step) => string): boolean {
  function orderIn(term: Term): string {
    const steps = term.kind === "chain" ? term.steps : [];
    const inOrder = steps.filter((step) => isFallback(step) || IN_ORDER.includes(step.kind));
    const aroundPreprocess = steps.filter((step) => isFallback(step) || step.kind === "preprocess");
    return [...inOrder, ...aroundPreprocess].map(textOf).join();
  }
  return orderIn(before) === orderIn(after);
}

function mayAllBe({ before, after }: Pair<readonly Step[]>, isGuess: boolean): boolean {
  return (
    before.every((old) => after.some((now) => mayBe(old, now, isGuess))) &&
    after.every((now) => before.some((old) => mayBe(old, now, isGuess)))
  );
}

/** Whether a step is what format 1 made of another. */
export function mayBe(old: Step, now: Step, isGuess: boolean): boolean {
  if (old.kind === "catch" || now.kind === "catch") return old.kind === now.kind;
  if (isFallback(old) && isFallback(now)) return now.constant === IN_SECRET;
  // zod 4.3 has this pattern for `includes` with a position.
  if (old.kind === "pattern" && now.kind === "pattern") return old.text === now.text.replace(/^(\/\^\.\{\d+),/, "$1");
  if (old.kind !== "rule" || old.name === undefined) return false;
  if (now.kind === "minNow" || now.kind === "maxNow") return Number.isInteger(Number(old.name));
  return isGuess && mayHaveFacts(now, old.name);
}
