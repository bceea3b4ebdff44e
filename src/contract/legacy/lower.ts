import { valueText } from "../../notation/describe/annotations.js";
import { refused } from "../run/result.js";
import { run } from "../run/run.js";
import { escapedPattern, formatParts, formatText } from "../terms/formats.js";
import { coreOf, mapParts, partsOf, resolved, rewriter } from "../terms/parts.js";
import { withStep } from "../terms/ranges.js";
import {
  type Chain,
  type Constant,
  chain,
  DECODED,
  FROZEN_BYTES,
  isRange,
  type Keyed,
  later,
  literal,
  literals,
  NULL_IN_XOR,
  SHARED_OUT,
  type Step,
  type Term,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { isCheck, isFallback, natureOf } from "../terms/traits.js";
import { constantFrom } from "../text/format-1.js";
import { loweringJson } from "./json.js";
import { knownBoth, pipeAsBoth } from "./pipes.js";
import { filling, surelyTakesNone } from "./prefaults.js";

/** Makes of a term what format 1 would have recorded. It `isGuess` unless the term comes from the builders of that format. */
export function lowering(isGuess: boolean): (term: Term) => Term {
  const lowerJson = loweringJson();
  const lower: (term: Term) => Term = rewriter((term) => {
    if (term.kind === "json") return lower(isGuess ? lowerJson(term.reads) : term.reads);
    if (term.kind === "chain") return later(() => ofChain(term));
    if (term.kind === "object" && isGuess) return mapParts(withNonesRefused(term), lower);
    if (term.kind === "both") return mapParts(knownBoth(term), lower);
    return mapParts(term.kind === "union" && term.picks === "first" ? { ...term, picks: "any" } : term, lower);
  });

  /** zod puts a run of checks on one schema, and wraps that in the next. */
  function ofChain({ inner, steps }: Chain): Term {
    let term = lower(inner);
    let checks: Step[] = [];
    for (const [index, step] of steps.entries()) {
      if (step.kind === "collection") continue;
      if (isZodCheck(step)) checks.push(step);
      else {
        term = wrapped(checked(term, checks), step, chain(inner, steps.slice(0, index)));
        checks = [];
      }
    }
    return checked(term, checks);
  }

  function wrapped(term: Term, step: Step, source: Term): Term {
    switch (step.kind) {
      case "catch":
        return union([term, UNKNOWN], "any");
      case "default":
      case "prefault": {
        const own = { ...step, constant: recordedConstant(step.constant) };
        return chain(term, [isGuess && surelyTakesNone(chain(source, [step])) ? filling(own) : own]);
      }
      case "stringbool":
        return chain(term, [{ kind: "codec", term: lower(literals([false, true])) }]);
      case "success":
        return seemsAnything(source) ? UNKNOWN : term;
      case "shared":
      case "undefined":
      case "when":
        return term;
      case "required":
        return run(chain(source, [step]), undefined).taken ? term : chain(term, [step]);
      case "decode":
        return wrapped(term, { kind: "pipe", term: step.term ?? UNKNOWN }, source);
      case "pipe":
        if (isPipe(step.term)) return chain(term, [{ kind: "codec", term: lower(step.term) }]);
        if (resolved(step.term).kind === "unknown") return term;
        if (resolved(source).kind === "unknown") return lower(step.term);
        if (keepsValues(source)) return pipeAsBoth(term, lower(step.term));
        return chain(term, [{ kind: "codec", term: lower(step.term) }]);
      case "codec":
      case "not":
        return chain(term, [{ ...step, term: lower(step.term ?? UNKNOWN) }]);
      default:
        return chain(term, [step]);
    }
  }
  return lower;
}

/** Where a missing key is only passed over, a function may have refused `undefined`. */
function withNonesRefused(object: Keyed): Keyed {
  const fields = [...object.fields].map(([key, field]) => {
    const { taken, basis } = field.missing === "passed" ? run(field.term, undefined) : refused();
    const term = chain(field.term, taken && basis !== "known" ? [{ kind: "not", term: literal(undefined) }] : []);
    return [key, { ...field, term }] as const;
  });
  return { ...object, fields: new Map(fields) };
}

/** A default was written as a description shows it, from which not every value can be made again. */
function recordedConstant(constant: Constant): Constant {
  if (constant.kind === "hidden") return constant;
  return constantFrom(constant.kind === "data" ? valueText(constant.value) : constant.text);
}

/** Format 1 took a `z.success` that passes these two values to pass all. */
function seemsAnything(term: Term): boolean {
  const results = [Symbol(), null].map((value) => run(term, value));
  return results.every(({ taken, basis }) => taken && (basis === "known" || coreOf(term).kind === "unknown"));
}

function isZodCheck(step: Step): boolean {
  if (step.kind === "not" || step.kind === "when" || step.kind === "required") return false;
  return isCheck(step) || ["edit", "overwrite", "refine", "rule", "coerce"].includes(step.kind);
}

/** Format 1 knew of an edit only that it came before some check, and put all the checks on one value. */
function checked(term: Term, given: readonly Step[]): Term {
  const isEdit = ({ kind }: Step): boolean => kind === "edit" || kind === "overwrite";
  const steps = given.flatMap((step, index) => recorded(step, term, given[index - 1]));
  const edits = steps
    .slice(0, steps.findLastIndex((step) => !isEdit(step) && step.kind !== "coerce") + 1)
    .filter(isEdit);
  const others = steps.filter((step) => !isEdit(step));
  const isBound = (step: Step): boolean =>
    isRange(term) && isCheck(step) && step.kind !== "minNow" && step.kind !== "maxNow";
  const bounded = others.filter(isBound).reduce(withStep, term);
  const rest = others.filter((step) => !isBound(step));
  return chain(bounded, [
    ...edits,
    ...rest.filter((step) => step.kind === "coerce"),
    ...rest.filter(isCheck),
    ...rest.filter((step) => step.kind === "rule"),
    ...rest.filter((step) => step.kind === "refine"),
  ]);
}

function recorded(step: Step, term: Term, previous: Step | undefined): Step[] {
  switch (step.kind) {
    case "edit":
      return [
        step.name === "toUpperCase" || step.name === "slugify" ? { kind: "overwrite" } : { kind: "edit", name: "tidy" },
      ];
    case "format": {
      const [name, options] = formatParts(step.text);
      return [{ ...step, text: formatText(name, { ...options, normalize: false }) }];
    }
    case "includes":
      return [
        step.from
          ? { kind: "pattern", text: String(new RegExp(`^.{${step.from},}${escapedPattern(step.text)}`)) }
          : step,
      ];
    case "rule": {
      if ([SHARED_OUT, FROZEN_BYTES, NULL_IN_XOR].includes(step.name ?? "")) return [];
      const decoded = step.name === DECODED && step.term ? resolved(step.term) : undefined;
      if (decoded) return decodedChecks(decoded, resolved(term).kind === "array");
      // A format with a pattern was recorded as that pattern alone.
      return previous?.kind === "pattern" && !step.term && step.name?.startsWith("format ")
        ? []
        : [{ ...step, term: undefined }];
    }
    default:
      return [step];
  }
}

const AS_LENGTHS: Readonly<Record<string, "minLength" | "maxLength" | "length">> = {
  minSize: "minLength",
  maxSize: "maxLength",
  size: "length",
};

/** The checks on a decoded value, put on its JSON. */
function decodedChecks(decoded: Term, isArray: boolean): Step[] {
  const steps = decoded.kind === "chain" ? decoded.steps : [];
  const base = decoded.kind === "chain" ? decoded.inner : decoded;
  const bounds = isRange(base)
    ? (["min", "max"] as const).flatMap((kind) => (base[kind] ? [{ kind, value: base[kind].value }] : []))
    : [];
  const own = steps.map((step) =>
    isArray && "value" in step ? { kind: AS_LENGTHS[step.kind] ?? "length", value: Number(step.value) } : step,
  );
  return [...bounds, ...own];
}

/** Whether the schema of a term was itself a pipe. */
function isPipe(outer: Term): boolean {
  const term = resolved(outer);
  if (term.kind !== "chain") return term.kind === "json";
  const last = term.steps.findLast((step) => !isZodCheck(step) && natureOf(step) !== "marks");
  if (!last)
    return term.inner.kind !== "union" && term.steps.every((step) => natureOf(step) === "marks") && isPipe(term.inner);
  return !isFallback(last) && ["pipe", "decode", "transform", "codec", "preprocess", "stringbool"].includes(last.kind);
}

/** Where this held of the first schema in a pipe, format 1 wrote the pipe as an intersection. */
function keepsValues(root: Term): boolean {
  const terms = new Set([root]);
  for (const term of terms) {
    if (term.kind === "object" || term.kind === "map" || term.kind === "json") return false;
    if (
      term.kind === "chain" &&
      term.steps.some((step) => step.kind === "pipe" || natureOf(step) === "changes" || natureOf(step) === "mayChange")
    )
      return false;
    for (const part of partsOf(term)) terms.add(part);
  }
  return true;
}
