import type { Verdict } from "../change.js";
import type { Case } from "../diff/judge/judge.js";
import { type Ruling, UNKNOWN } from "../diff/judge/trial.js";
import type { Way } from "../diff/judge/ways.js";
import { type Difference, type Edit, SIDES } from "../diff/places.js";
import { run } from "../run/run.js";
import type { Contract } from "../terms/contract.js";
import { isLiteral, mayTake } from "../terms/nones.js";
import { overlapsIn } from "../terms/outlines.js";
import { anywhere, coreOf, hasStep, holdsValues, layersOf, partsOf } from "../terms/parts.js";
import { isNever, NEVER, type Step, type Term } from "../terms/terms.js";
import { filledKeys, holdsCatch, holdsJson, isCheck, isFallback, isOverwrite, natureOf } from "../terms/traits.js";
import { misstatesCatch } from "./catches.js";

/** A case with "unknown" in the place of each verdict that rests on what format 1 left out. */
export function reviewed(given: Case, guessed: Contract | undefined): Case {
  const doubted: Verdict[] = [];
  if (movesOverwrite(given.edit.difference)) doubted.push("compatible");
  if (guessed && mayBeMisguessed(given, guessed)) doubted.push("breaking");
  const rulingOn: Case["rulingOn"] = (way, direction) => {
    const ruling = given.rulingOn(way, direction);
    if (doubted.includes(ruling.verdict)) return UNKNOWN;
    if (direction === "forward") return ruling;
    return passesMisstatedCatch(way) || restsOnOrder(ruling, way, given.edit) ? UNKNOWN : ruling;
  };
  return { ...given, rulingOn };
}

/** Format 1 does not say which checks came before an edit such as `.trim()`, so it cannot tell what a move does. */
function movesOverwrite(difference: Difference): boolean {
  return difference.kind === "steps" && SIDES.every((side) => difference.steps[side].some(isOverwrite));
}

function passesMisstatedCatch({ top, links }: Way): boolean {
  const places = [top, ...links.map(({ part }) => part)];
  return places.some(({ terms }) => misstatesCatch(terms.after));
}

/** Whether a `catch` seems to lose a value in a union, which in zod's order may have gone to another member all along. */
function restsOnOrder({ example }: Ruling, { root, top, links }: Way, { difference }: Edit): boolean {
  const dropsKeys = difference.kind === "field" || difference.kind === "others";
  if (!example || dropsKeys || !holdsCatch(root.terms.after)) return false;
  const around = [top, ...links.map(({ part }) => part)].map(({ terms }) => coreOf(terms.before));
  const overlaps = around.some((term) => term.kind === "union" && overlapsIn(term.members).flat().length > 0);
  return overlaps && run(root.terms.after, example.value).taken;
}

/** Whether an edit may come of a wrong guess at how format 1 would have written a contract, and so proves no break. */
function mayBeMisguessed({ edit, ways }: Case, guessed: Contract): boolean {
  const { difference } = edit;
  const wholeOf = ({ root }: Way): Term => guessed.schemas.get(root.name)?.term ?? NEVER;
  if (difference.kind === "steps" && ways.some((way) => holdsOverwrite(wholeOf(way)))) return true;
  if (difference.kind === "together" || concernsMissing(difference)) return true;
  if (isBeyondGuesses(difference)) return false;

  function passesAmbiguity(way: Way): boolean {
    const keys = way.links.filter(({ key, step }) => (key ?? step) !== undefined).map(({ key }) => key);
    if (edit.key !== undefined || difference.kind === "items") keys.push(edit.key);
    const whole = wholeOf(way);
    let terms = layersOf([whole]);
    for (const key of keys) {
      if (terms.some(isAmbiguous)) return true;
      terms = layersOf(terms.flatMap((term) => partsUnder(term, key)));
    }
    // In JSON, format 1 did not ask the reader where `null` stands for `undefined`.
    const mayBeOfNones = concernsNones(difference) || terms.some(({ kind }) => kind === "both");
    return terms.some(isAmbiguous) || (holdsJson(whole) && mayBeOfNones);
  }
  return ways.some(passesAmbiguity);
}

/** Format 1 asked zod other questions about a missing key or item. */
function concernsMissing(difference: Difference): boolean {
  switch (difference.kind) {
    case "items":
      return difference.lists.before.items.length === difference.lists.after.items.length;
    case "presence":
      return SIDES.every((side) => difference.fields[side].missing !== "refused");
    case "steps":
      return SIDES.some((side) => difference.steps[side].some(({ kind }) => kind === "required"));
    default:
      return difference.kind === "field" && isNever(coreOf(difference.field.term));
  }
}

/** Format 1 did not say which checks came before an `.overwrite()` on a wrapper. */
const holdsOverwrite = /* @__PURE__ */ anywhere((term) => hasStep(term, ({ kind }) => kind === "overwrite"));

function isBeyondGuesses(difference: Difference): boolean {
  if (difference.kind !== "steps") return ["range", "field", "others"].includes(difference.kind);
  return SIDES.every((side) => difference.steps[side].every((step) => isCheck(step) && !AMBIGUOUS.includes(step.kind)));
}

function concernsNones(difference: Difference): boolean {
  const holdsNone = (term: Term): boolean => isLiteral(coreOf(term), null) || isLiteral(term, undefined);
  switch (difference.kind) {
    case "members":
      return difference.members.some(holdsNone);
    case "steps":
      return SIDES.some((side) => difference.steps[side].some((step) => isFallback(step) || step.kind === "not"));
    default:
      return difference.kind === "type" && SIDES.some((side) => layersOf([difference.terms[side]]).some(holdsNone));
  }
}

const AMBIGUOUS: readonly Step["kind"][] = ["pipe", "decode", "preprocess", "success", "prefault", "required", "not"];

/** Whether format 1 had several ways to write what format 2 writes as this term. */
function isAmbiguous(term: Term): boolean {
  if (term.kind === "union") return term.picks === "one";
  if (term.kind === "object") return term.fields.has("__proto__") || filledKeys(term).length > 0;
  const calls = (step: Step): boolean => natureOf(step) === "mayRefuse" || step.kind === "overwrite";
  return hasStep(
    term,
    (step) =>
      AMBIGUOUS.includes(step.kind) || (calls(step) && (mayTake(term, undefined) || isLiteral(coreOf(term), null))),
  );
}

function partsUnder(term: Term, key: string | undefined): Term[] {
  const field = term.kind === "object" && key !== undefined ? term.fields.get(key) : undefined;
  if (field) return [field.term];
  return holdsValues(term) && key === undefined ? partsOf(term) : [];
}
