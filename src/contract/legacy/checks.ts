import { byKey } from "../../text/keys.js";
import { escapedPattern, formatParts, formatText } from "../terms/formats.js";
import { coreOf, resolved } from "../terms/parts.js";
import { withStep } from "../terms/ranges.js";
import { chain, DECODED, FROZEN_BYTES, isNever, isRange, type Step, type Term } from "../terms/terms.js";
import { isCheck, isOverwrite } from "../terms/traits.js";
import { coercionTo } from "../text/steps.js";

// The checks on one schema, as format 1 recorded them.

export function isZodCheck(step: Step): boolean {
  if (step.kind === "not" || step.kind === "when" || step.kind === "required") return false;
  return isCheck(step) || ["edit", "overwrite", "refine", "rule", "coerce"].includes(step.kind);
}

/** Format 1 knew of an edit only how many checks came before it, if any came after. It put all the checks on one value. */
export function checked(base: Term, given: readonly Step[]): Term {
  const term = given.reduce(withItemsRequired, base);
  const steps = given
    .filter(({ kind }) => kind !== "coerce")
    .flatMap((step, index, all) => recorded(step, term, all[index - 1]));
  const last = steps.findLastIndex((step) => !isOverwrite(step));
  const edits = steps.flatMap((step, index) => {
    if (!isOverwrite(step)) return [];
    if (step.position !== undefined) return [step];
    return index < last ? [{ ...step, position: index }] : [];
  });
  const others = steps.filter((step) => !isOverwrite(step));
  const isBound = (step: Step): boolean =>
    isRange(term) && isCheck(step) && step.kind !== "minNow" && step.kind !== "maxNow";
  const bounded = others.filter(isBound).reduce(withStep, term);
  const rest = others.filter((step) => !isBound(step));
  const rules = rest.flatMap((step) => (step.kind === "rule" ? [[step.name ?? "", step] as const] : []));
  return chain(bounded, [
    ...edits,
    ...given.flatMap((step) => (step.kind === "coerce" ? [{ ...step, to: coercionTo(term) }] : [])),
    ...rest.filter(isCheck),
    ...rules.sort(byKey).map(([, step]) => step),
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
    case "minLength":
    case "maxLength":
    case "length":
      return withoutIdleBounds(counted(step, term), resolved(term));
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

/** The least length of a tuple was written as how many of its items must be there. */
function withItemsRequired(outer: Term, given: Step): Term {
  const term = resolved(outer);
  const step = counted(given, term);
  if (term.kind !== "array" || (step.kind !== "minLength" && step.kind !== "length")) return outer;
  const least = Math.min(step.value, term.items.length);
  return least > term.least ? { ...term, least } : outer;
}

/** A length that the items of a tuple already say was left out. */
function withoutIdleBounds(step: Step, term: Term): Step[] {
  if (term.kind !== "array" || term.items.length === 0 || !("value" in step)) return [step];
  const value = Number(step.value);
  const isLongEnough = step.kind === "maxLength" || value <= term.least;
  const isShortEnough = step.kind === "minLength" || (isNever(resolved(term.rest)) && value >= term.items.length);
  if (!isShortEnough) return [step];
  return isLongEnough ? [] : [{ kind: "minLength", value }];
}

const LENGTHS: readonly Step["kind"][] = ["minLength", "maxLength", "length"];
const SIZES: readonly Step["kind"][] = ["minSize", "maxSize", "size"];

/**
 * A length and a size were written alike, and are read as the one that the type has. On any other type, as on a
 * file, only the number was written.
 */
function counted(step: Step, term: Term): Step {
  const { kind } = coreOf(term);
  const index = Math.max(LENGTHS.indexOf(step.kind), SIZES.indexOf(step.kind));
  if (index < 0 || !("value" in step)) return step;
  if (!["string", "array", "set", "map"].includes(kind)) return { kind: "rule", name: `${step.value}` };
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
