import { overlapsIn } from "../../terms/outlines.js";
import { anywhere, hasStep, holdsValues, mapParts, partsOf, rewriter } from "../../terms/parts.js";
import { chain, type Term } from "../../terms/terms.js";
import { functionsIn, isFunction } from "../../terms/traits.js";
import { type Edit, type Link, type Pair, type Place, pairOf, SIDES } from "../places.js";

/**
 * Whether what an edit loses may rest on a function that was added or removed. One in a neighbouring field has no say
 * in that, and nor has one in a field that is itself removed.
 */
export function mayRestOnFunction({ difference }: Edit, { terms }: Place, links: readonly Link[]): boolean {
  const differs = ({ before, after }: Pair<number>): boolean => before !== after;
  const isContainer = terms.before.kind === terms.after.kind && holdsValues(terms.before);
  if (!isContainer && differs(pairOf((side) => functionsIn([terms[side]])))) return true;

  const levels = links.map(({ holder, indexes }) => pairOf((side) => around(holder.terms[side], indexes[side])));
  const counts = levels.map((level) => pairOf((side) => level[side].functions));
  if (!levels.every((level) => SIDES.every((side) => level[side].isDirect))) return counts.some(differs);
  // A new function can only refuse the value, which is a break too. An old one cannot have refused a required field.
  const isRequired = difference.kind === "field" && difference.field.missing === "refused";
  return !isRequired && counts.some(({ before, after }) => before > after);
}

interface Surroundings {
  /** How many functions have a say in which values reach the part, or in what becomes of them. */
  readonly functions: number;
  /** Whether the part is handed the values as they were sent, and no other part may take them. */
  readonly isDirect: boolean;
}

function around(term: Term, index: number): Surroundings {
  if (holdsValues(term) || term.kind === "json") return { functions: 0, isDirect: true };
  const overlapping = term.kind === "union" ? overlapsIn(term.members)[index] : undefined;
  const others = partsOf(term).filter((_, other) => overlapping?.includes(other) ?? other !== index);
  const own = term.kind === "chain" ? term.steps.filter(isFunction) : [];
  return {
    functions: own.length + functionsIn(others),
    isDirect: others.length === 0 && !own.some(({ kind }) => kind === "preprocess"),
  };
}

const decodes = (term: Term): boolean => hasStep(term, ({ kind }) => kind === "decode");
const holdsDecode = /* @__PURE__ */ anywhere(decodes);

/** Whether an edited value meets a pipe that cannot be run. Unlike a user's function, that is not taken to pass it. */
export function meetsDecode({ key }: Edit, { terms }: Place, links: readonly Link[]): boolean {
  // A pipe in a neighbouring field has no say.
  const isInside = key === undefined && SIDES.some((side) => holdsDecode(terms[side]));
  return isInside || links.some(({ holder }) => SIDES.some((side) => decodes(holder.terms[side])));
}

/** Takes the refinements out of terms. */
export function unrefining(): (term: Term) => Term {
  return rewriter((term, again) => {
    if (term.kind !== "chain") return mapParts(term, again);
    const steps = term.steps.filter(({ kind }) => kind !== "refine");
    return chain(again(term.inner), steps);
  });
}
