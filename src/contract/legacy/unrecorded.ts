import { valueText } from "../../notation/describe/annotations.js";
import { fillsTuples, passesOptionalOutput } from "../../zod/versions.js";
import { type Edit, opposite, type Pair, type Place, type Side } from "../diff/places.js";
import { isAlwaysReturned, run } from "../run/run.js";
import { constantText } from "../terms/constants.js";
import type { Identities } from "../terms/identity.js";
import { coreOf, partsOf, resolved, termOf } from "../terms/parts.js";
import { type Constant, type Field, isNever, isRange, type List, type Step, type Term } from "../terms/terms.js";
import { callsFunctions, hasStep, isCheck, isFallback, isLiteral } from "../terms/traits.js";
import { constantFrom } from "../text/format-1.js";

// The differences that may come of how format 1 was written, and not of an edit. Format 1 is the side `before`.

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

export function isUnrecorded({ difference }: Edit, place: Place, identities: Identities): boolean {
  switch (difference.kind) {
    case "presence":
      return isMissingAlike(difference.fields, place.terms.before);
    case "items":
      return isMiscounted(difference.lists);
    case "members":
      return difference.members.every((member) => isCovered(member, difference.side, place, identities));
    case "steps":
      return areRespelled(difference.steps, place.terms, identities);
    case "stepOrder":
      // Of two fallbacks, the outer one decides whether a missing value is taken, and that was recorded.
      return !isFallback(difference.moved) || takesNoneAlike(place.terms);
    default:
      return difference.kind === "memberOrder";
  }
}

function takesNoneAlike({ before, after }: Pair<Term>): boolean {
  return run(before, undefined).taken === run(after, undefined).taken;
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

/** Members that were written alike were written once, and `undefined` only where it got through. */
function isCovered(member: Term, side: Side, { terms, holders }: Place, identities: Identities): boolean {
  const other = terms[opposite(side)];
  if (!isLiteral(member, undefined)) return partsOf(other).some((each) => identities.areSame(each, member));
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
  return (
    before.every((old) => after.some((now) => mayBe(old, now, terms.after))) &&
    after.every((now) => before.some((old) => mayBe(old, now, terms.after)))
  );
}

/** Whether a step is what format 1 made of one in `term`. It knew a check on anything but a text, a number or a list by its facts. */
export function mayBe(old: Step, now: Step, term: Term): boolean {
  if (isFallback(old) && isFallback(now)) {
    const mayBeValid = now.kind === "prefault" && (now.constant.kind !== "data" || callsFunctions(term));
    return (old.kind === now.kind || mayBeValid) && mayBeConstant(old.constant, now.constant);
  }
  // zod 4.3 has this pattern for `includes` with a position.
  if (old.kind === "pattern" && now.kind === "pattern") return old.text === now.text.replace(/^(\/\^\.\{\d+),/, "$1");
  if (old.kind !== "rule" && old.kind !== "refine") return false;
  const facts = old.name ?? "";
  if (now.kind === "rule") return old.kind === "refine" || now.name?.endsWith(` ${facts}`) === true;
  if (!isCheck(now) || old.kind === "refine") return false;
  if (now.kind === "mime") return `${[...new Set(facts.split(","))].sort()}` === `${now.types}`;
  if ("value" in now) return facts === String(now.value) || /^[a-z]+\d*$/.test(facts);
  return now.kind !== "pattern" || facts.endsWith(now.text);
}

function mayBeConstant(old: Constant, now: Constant): boolean {
  if (now.kind === "hidden") return old.kind === "hidden" || typeof Reflect.get(old, "value") === "string";
  const recorded = constantFrom(now.kind === "data" ? valueText(now.value) : now.text);
  return old.kind === "hidden" || constantText(recorded) === constantText(old);
}
