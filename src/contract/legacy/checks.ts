import { escapedPattern, formatParts, formatText } from "../terms/formats.js";
import { coreOf, resolved } from "../terms/parts.js";
import { withStep } from "../terms/ranges.js";
import {
  chain,
  DECODED,
  FROZEN_BYTES,
  isNever,
  isRange,
  type LengthKind,
  type List,
  type Step,
  type Term,
} from "../terms/terms.js";
import { isCheck, isOverwrite } from "../terms/traits.js";

// The checks on one schema, as format 1 recorded them.

export function isZodCheck(step: Step): boolean {
  if (step.kind === "not" || step.kind === "when" || step.kind === "required") return false;
  return isCheck(step) || ["edit", "overwrite", "refine", "rule", "coerce"].includes(step.kind);
}

/** Format 1 knew of an edit only how many checks came before it, if any came after. It put all the checks on one value. */
export function checked(term: Term, given: readonly Step[]): Term {
  const steps = given
    .filter(({ kind }) => kind !== "coerce")
    .flatMap((step, index, all) => recorded(step, term, all[index - 1]));
  const edits = steps
    .slice(0, steps.findLastIndex((step) => !isOverwrite(step)) + 1)
    .flatMap((step, index) => (isOverwrite(step) ? [{ ...step, position: step.position ?? index }] : []));
  const others = steps.filter((step) => !isOverwrite(step));
  const isBound = (step: Step): boolean =>
    isRange(term) && isCheck(step) && step.kind !== "minNow" && step.kind !== "maxNow";
  const bounded = others.filter(isBound).reduce(withStep, term);
  const rest = others.filter((step) => !isBound(step));
  return chain(bounded, [
    ...edits,
    ...given.filter((step) => step.kind === "coerce"),
    ...rest.filter(isCheck),
    ...rest.filter((step) => step.kind === "rule"),
    ...rest.filter((step) => step.kind === "refine"),
  ]);
}

function recorded(step: Step, term: Term, previous: Step | undefined): Step[] {
  switch (step.kind) {
    case "edit": {
      const isTidy = step.name !== "toUpperCase" && step.name !== "slugify";
      return [isTidy ? { ...step, name: "tidy" } : { kind: "overwrite", position: step.position }];
    }
    case "format": {
      const [name, options] = formatParts(step.text);
      return [{ ...step, text: formatText(name, { ...options, normalize: false }) }];
    }
    case "mime":
      return [{ kind: "rule", name: `${step.types}` }];
    case "minSize":
    case "maxSize":
    case "size":
      // Of a file only the number was written, and of a tuple nothing.
      if (resolved(term).kind === "instance") return [{ kind: "rule", name: `${step.value}` }];
      return tupleIn(term) ? [] : [counted(step, term)];
    case "minLength":
    case "maxLength":
    case "length":
      return isIdleOn(tupleIn(term), step.kind, step.value) ? [] : [counted(step, term)];
    case "includes":
      return [
        step.from
          ? { kind: "pattern", text: String(new RegExp(`^.{${step.from},}${escapedPattern(step.text)}`)) }
          : step,
      ];
    case "rule": {
      if (step.name === FROZEN_BYTES) return [];
      const decoded = step.name === DECODED && step.term ? resolved(step.term) : undefined;
      if (decoded) return decodedChecks(decoded, term);
      // A format with a pattern was recorded as that pattern alone.
      return previous?.kind === "pattern" && !step.term && step.name?.startsWith("format ")
        ? []
        : [{ ...step, term: undefined }];
    }
    default:
      return [step];
  }
}

function tupleIn(outer: Term): List | undefined {
  const term = resolved(outer);
  return term.kind === "array" && term.items.length > 0 ? term : undefined;
}

/** A length that the items of a tuple already say was left out. */
function isIdleOn(tuple: List | undefined, kind: LengthKind, value: number): boolean {
  if (!tuple) return false;
  const isLongEnough = kind === "maxLength" || value <= tuple.least;
  const isShortEnough = kind === "minLength" || (isNever(tuple.rest) && value >= tuple.items.length);
  return isLongEnough && isShortEnough;
}

const LENGTHS: readonly Step["kind"][] = ["minLength", "maxLength", "length"];
const SIZES: readonly Step["kind"][] = ["minSize", "maxSize", "size"];

/** A length and a size were written alike, and are read as the one that the type has. */
function counted(step: Step, term: Term): Step {
  const { kind } = coreOf(term);
  const index = Math.max(LENGTHS.indexOf(step.kind), SIZES.indexOf(step.kind));
  if (index < 0 || !["string", "array", "set", "map"].includes(kind)) return step;
  return { ...step, kind: (kind === "set" || kind === "map" ? SIZES : LENGTHS)[index] } as Step;
}

/** The checks on a decoded value, put on its JSON. */
function decodedChecks(decoded: Term, json: Term): Step[] {
  const steps = decoded.kind === "chain" ? decoded.steps : [];
  const base = decoded.kind === "chain" ? decoded.inner : decoded;
  const bounds = isRange(base)
    ? (["min", "max"] as const).flatMap((kind) => (base[kind] ? [{ kind, value: base[kind].value }] : []))
    : [];
  return [...bounds, ...steps.map((step) => counted(step, json))];
}
