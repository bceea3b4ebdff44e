import { valueText } from "../../notation/describe/annotations.js";
import { refused } from "../run/result.js";
import { run } from "../run/run.js";
import { coreOf, mapParts, partsOf, resolved, rewriter } from "../terms/parts.js";
import {
  type Chain,
  type Constant,
  chain,
  HIDDEN,
  type Keyed,
  later,
  literal,
  literals,
  type Step,
  type Term,
  UNKNOWN,
  type Union,
  union,
} from "../terms/terms.js";
import { isFallback, natureOf } from "../terms/traits.js";
import { constantFrom } from "../text/format-1.js";
import { catchAsUnion, earlyCatchIn, PLAIN_UNKNOWN } from "./catches.js";
import { checked, isZodCheck } from "./checks.js";
import { loweringJson } from "./json.js";
import { knownBoth, pipeAsBoth } from "./pipes.js";
import { filling, surelyTakesNone } from "./prefaults.js";

const UNRECORDED: readonly Step["kind"][] = ["collection", "undecided", "sealed", "inMemory", "whenAbsent"];

/** Makes of a term what format 1 would have recorded. It `isGuess` unless the term comes from the builders of that format. */
export function lowering(isGuess: boolean): (term: Term) => Term {
  const lowerJson = loweringJson();
  const lower: (term: Term) => Term = rewriter((term) => {
    if (term.kind === "json") return lower(isGuess ? lowerJson(term.reads) : term.reads);
    if (term.kind === "chain") return later(() => ofChain(term));
    if (term.kind === "object" && isGuess) return mapParts(withNonesRefused(term), lower);
    if (term.kind === "both") return mapParts(knownBoth(term), lower);
    if (term.kind === "union" && term.picks === "first") return later(() => ofUnion(term));
    return term.kind === "unknown" ? PLAIN_UNKNOWN : mapParts(term, lower);
  });

  function ofUnion({ members }: Union): Term {
    return union([...members.map(lower), ...earlyCatchIn(members)], "any");
  }

  /** zod puts a run of checks on one schema, and wraps that in the next. */
  function ofChain({ inner, steps }: Chain): Term {
    let term = lower(inner);
    let checks: Step[] = [];
    for (const [index, step] of steps.entries()) {
      if (UNRECORDED.includes(step.kind)) continue;
      if (isZodCheck(step)) checks.push(step);
      else {
        term = wrapped(checked(term, checks), step, chain(inner, steps.slice(0, index)));
        checks = [];
      }
    }
    return checked(term, checks);
  }

  /** What has been lowered of a chain, under one more step. `source` is the same part of it as format 2 has it. */
  function wrapped(term: Term, step: Step, source: Term): Term {
    switch (step.kind) {
      case "catch":
        return catchAsUnion(term, step);
      case "default":
      case "prefault": {
        const own = { ...step, constant: recordedConstant(step.constant) };
        return chain(term, [isGuess && surelyTakesNone(chain(source, [step])) ? filling(own) : own]);
      }
      case "stringbool":
        return chain(term, [{ kind: "codec", term: lower(literals([false, true])) }]);
      case "success":
        return seemsAnything(source) ? PLAIN_UNKNOWN : term;
      case "shared":
      case "undefined":
      case "when":
        return term;
      case "required":
        return run(chain(source, [step]), undefined).taken ? term : chain(term, [step]);
      case "decode":
      case "pipe":
        return piped(term, step.term ?? UNKNOWN, source);
      case "codec":
      case "not":
        return chain(term, [{ ...step, term: lower(step.term ?? UNKNOWN) }]);
      default:
        return chain(term, [step]);
    }
  }

  function piped(term: Term, next: Term, source: Term): Term {
    const converted = chain(term, [{ kind: "codec", term: lower(next) }]);
    if (isPipe(next)) return converted;
    if (resolved(next).kind === "unknown") return term;
    if (resolved(source).kind === "unknown") return lower(next);
    return keepsValues(source) ? pipeAsBoth(term, lower(next)) : converted;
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
  if (constant.kind === "hidden") return constant.isForeign ? HIDDEN : constant;
  return constantFrom(constant.kind === "data" ? valueText(constant.value) : constant.text);
}

/** Format 1 took a `z.success` that passes these two values to pass all. */
function seemsAnything(term: Term): boolean {
  const results = [Symbol(), null].map((value) => run(term, value));
  return results.every(({ taken, basis }) => taken && (basis === "known" || coreOf(term).kind === "unknown"));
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
