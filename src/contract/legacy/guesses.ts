import { fillsTuples, passesOptionalOutput } from "../../zod/versions.js";
import { type Edit, opposite, type Pair, type Place, type Side } from "../diff/places.js";
import { isAlwaysReturned, run } from "../run/run.js";
import { type Identities, stepFacts } from "../terms/identity.js";
import { coreOf, resolved, termOf } from "../terms/parts.js";
import { type Field, isNever, type List, type Step, type Term } from "../terms/terms.js";
import { callsFunctions, hasStep, isFallback, isLiteral, mayTake } from "../terms/traits.js";
import { filling } from "./prefaults.js";
import { IN_SECRET, mayAllBe } from "./unrecorded.js";

// With only a snapshot in format 2 and not its schemas, some of what format 1 would have written has to be guessed.

/** Whether an edit is one of the known ways in which a guess differs from what was written. */
export function isRespelling({ difference }: Edit, place: Place, identities: Identities): boolean {
  switch (difference.kind) {
    case "presence":
      return isMissingAlike(difference.fields, place.terms.before);
    case "field":
      // A user's own such field looks like a key that JSON reserves.
      return (
        difference.side === "before" &&
        difference.field.missing === "passed" &&
        isNever(resolved(difference.field.term))
      );
    case "items":
      return isMiscounted(difference.lists);
    case "members":
      return difference.members.every((member) => isCovered(member, difference.side, place));
    case "steps":
      return areRespelled(difference.steps, place.terms, identities);
    default:
      return false;
  }
}

function isMissingAlike({ before, after }: Pair<Field>, object: Term): boolean {
  if (before.missing === "refused")
    return after.missing === "passed" && passesOptionalOutput() && mayBePipe(resolved(after.term));
  if (after.missing === "refused") return false;
  // In JSON, the value of a record was not said to take `undefined`.
  return Reflect.get(object, "plain") === true || run(after.term, undefined).taken;
}

/** Format 1 wrote a pipe as a function with a result, or as an intersection. */
function mayBePipe(term: Term): boolean {
  return term.kind === "both" || hasStep(term, ({ kind }) => kind === "codec" || kind === "pipe");
}

/** A tuple that knows whether it fills in missing items, which its items no longer say once a `catch` is lowered. */
type Ending = List & { readonly fillsItems?: boolean };

export function withEnding(term: List): Ending {
  return { ...term, fillsItems: term.items.slice(term.least).some(isAlwaysReturned) };
}

/** Format 1 asked of each item whether it could be missing from an object, which is not quite how zod reads a tuple. */
function isMiscounted({ before, after }: Pair<Ending>): boolean {
  const hasRest = !isNever(resolved(after.rest));
  if (before.items.length !== after.items.length || hasRest === isNever(resolved(before.rest))) return false;
  const disputed = after.items[Math.max(before.least, after.least) - 1];
  if (!disputed || before.least === after.least) return false;
  const takesNone = run(disputed, undefined).taken;
  // zod 4.3 passes over a missing item, even if its `prefault` is not valid.
  if (before.least > after.least) return !fillsTuples() && !takesNone && hasStep(resolved(disputed), isFallback);
  // An `exactOptional` must be there if a later item is filled in. zod 4.3 lets only one required item be missing.
  return fillsTuples() ? !takesNone && after.fillsItems === true : takesNone && after.items.length > after.least;
}

/** `undefined` was written only where it got through. */
function isCovered(member: Term, side: Side, { terms, holders }: Place): boolean {
  const other = terms[opposite(side)];
  // Nor was it written that a function in JSON may pass on a `null`.
  if (isLiteral(coreOf(member), null))
    return side === "after" && member.kind === "chain" && callsFunctions(other) && mayTake(other, null);
  if (!isLiteral(member, undefined)) return false;
  const isRefusedAbove = holders.some(({ holder }) => hasStep(holder.terms.before, ({ kind }) => kind === "required"));
  return (side === "after" && isRefusedAbove) || run(other, undefined).taken;
}

function areRespelled(steps: Pair<readonly Step[]>, terms: Pair<Term>, identities: Identities): boolean {
  // Whether `undefined` was refused came of calling the functions, and JSON had no checks on it.
  const isRecorded = ({ kind }: Step): boolean => kind !== "required" || !callsFunctions(terms.before);
  const [before, after] = [steps.before.filter(isRecorded), steps.after.filter(isRecorded)];
  if (before.length === 0 && isLiteral(coreOf(terms.before), null)) return after.every(({ kind }) => kind === "refine");
  // Which pipes were written as a function depended on wrappers that format 2 leaves out.
  const [first, second, ...more] = [...before, ...after].map(termOf);
  if (first && second && more.length === 0 && before.length === 1) return identities.areSame(first, second);
  const mayBeValid = (step: Step): boolean =>
    step.kind === "prefault" && (step.constant.kind !== "data" || callsFunctions(terms.after));
  const filled = after.map((step) => (mayBeValid(step) ? filling(step) : step));
  const factsOf = (some: readonly Step[]): string => some.map(stepFacts).join();
  const mayBeSecret = (step: Step): Step =>
    isFallback(step) && step.constant.kind === "hidden" ? { ...step, constant: IN_SECRET } : step;
  return mayAllBe({ before, after: after.map(mayBeSecret) }) || factsOf(before) === factsOf(filled);
}
