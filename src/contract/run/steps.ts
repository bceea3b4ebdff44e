import { isSame } from "../../model/defaults.js";
import { schemaOf } from "../terms/formats.js";
import { unwrapped } from "../terms/parts.js";
import { isErratic } from "../terms/quirks.js";
import { isInRange, NEAR_NOW, rangeUnder } from "../terms/ranges.js";
import { spellsValues } from "../terms/secrets.js";
import {
  type Chain,
  type Check,
  type Constant,
  type Fallback,
  range,
  type Step,
  type Term,
  type Words,
} from "../terms/terms.js";
import { isCheck, natureOf } from "../terms/traits.js";
import { matches } from "./patterns.js";
import { despite, type Path, type Result, refused, taken, UNSEEN, undecided, unseen, within } from "./result.js";
import { coerced, edited, editOf, lengthOf, patternIn } from "./texts.js";

type Run = (term: Term, value: unknown) => Result;

/** Runs the last step of a chain, which runs those that it wraps. */
export function runChain(term: Chain, value: unknown, run: Run): Result {
  const { step, wrapped } = unwrapped(term);
  if (isErratic(step, wrapped)) return undecided();
  switch (step.kind) {
    case "preprocess":
      return unseen();
    case "coerce":
      return within([], run(wrapped, coerced(value, step.to)), lostInScalar(value));
    case "prefault":
      return value === undefined ? runPrefault(wrapped, step, run) : run(wrapped, value);
    case "default": {
      const result = value === undefined ? taken(undefined) : run(wrapped, value);
      return result.taken && result.value === undefined ? filled(result, step.constant) : result;
    }
    case "catch": {
      const result = run(wrapped, value);
      if (result.taken) return result;
      const isKept = value === undefined || isSame(value, constantValue(step.constant));
      return despite([wrapped], filled({ ...result, taken: true, lost: isKept ? [] : [[]] }, step.constant));
    }
    case "not":
    case "when": {
      const other = run(step.term, value);
      return within([other], other.taken === (step.kind === "when") ? run(wrapped, value) : refused());
    }
    case "sensitive": {
      const result = run(wrapped, value);
      return { ...result, secret: result.secret || spellsValues(wrapped) };
    }
    default:
      return runInTurn(wrapped, step, value, run);
  }
}

/** The prefaults under way. zod throws on one that needs itself, but format 1 means a default by it. */
const filling = /* @__PURE__ */ new Set<Fallback>();

function runPrefault(wrapped: Term, step: Fallback, run: Run): Result {
  if (filling.has(step)) return { ...taken(constantValue(step.constant)), throws: true };
  filling.add(step);
  try {
    return run(wrapped, constantValue(step.constant));
  } finally {
    filling.delete(step);
  }
}

/** Runs a term, and then a step on what it returns. */
function runInTurn(wrapped: Term, step: Step, value: unknown, run: Run): Result {
  const result = run(wrapped, value);
  if (!result.taken) return result;
  const isPipedKey = step.kind === "decode" && endsInNumberKey(wrapped);
  const next = isPipedKey ? run(step.term as Term, Number(result.value)) : after(step, result.value, run);
  return within([result], next.taken && isOverfull(step, value) ? undecided() : next, result.lost);
}

/** Whether a term is that of a record's key of which a number is made. */
function endsInNumberKey(term: Term): boolean {
  const last = term.kind === "chain" ? term.steps.at(-1) : undefined;
  return last?.kind === "digits" && last.term.kind === "number";
}

/** Whether a set or a map is too large until its equal items become one. Some versions of zod refuse it at once. */
function isOverfull(step: Step, input: unknown): boolean {
  const isCollection = input instanceof Set || input instanceof Map;
  return isCollection && (step.kind === "maxSize" || step.kind === "size") && input.size > step.value;
}

/** Nothing of an object or an array is left in a scalar that is made of it. */
function lostInScalar(value: unknown): Path[] {
  return typeof value === "object" && value !== null && !(value instanceof Date) ? [[]] : [];
}

function constantValue(constant: Constant): unknown {
  return constant.kind === "data" ? constant.value : UNSEEN;
}

/** A fallback that is not known is still sure to be taken. */
function filled(result: Result, constant: Constant): Result {
  return { ...result, value: constantValue(constant) };
}

/** Runs a step on what the steps before it have returned. */
function after(step: Step, value: unknown, run: Run): Result {
  if (natureOf(step) === "marks") return taken(value);
  if (step.kind === "success") return { ...taken(true), lost: lostInScalar(value) };
  if (value === UNSEEN) return unseen();
  const edit = editOf(step);
  if (isCheck(step)) {
    const passed = passes(step, value);
    if (passed === undefined) return { ...taken(value), basis: "assumed" };
    return passed ? taken(edit ? edited(value as string, [edit]) : value) : refused();
  }
  switch (step.kind) {
    case "edit": {
      if (typeof value !== "string") return { ...unseen(), throws: true };
      // Whichever edit format 1 meant, it leaves such a text alone.
      const isKnown = step.name !== "tidy" || /^[!-@[-~]*$/.test(value);
      return isKnown ? taken(edited(value, [step.name])) : unseen();
    }
    case "stringbool":
      return meaningOf(step, value);
    case "dropped":
      return { ...taken(undefined), lost: [[]] };
    case "undefined":
      return taken(undefined);
    case "pipe":
      return run(step.term, value);
    case "refine":
      return { ...taken(value), basis: "assumed" };
    case "rule":
      return { ...taken(value), basis: step.term ? "blind" : "assumed" };
    default:
      return unseen();
  }
}

function meaningOf({ truthy, falsy, caseSensitive }: Words, value: unknown): Result {
  const word = caseSensitive ? String(value) : String(value).toLowerCase();
  return truthy.includes(word) || falsy.includes(word) ? taken(truthy.includes(word)) : refused();
}

/** Nothing if the check is not meant for such a value, or depends on the clock. */
function passes(check: Check, value: unknown): boolean | undefined {
  switch (check.kind) {
    case "required":
      return value !== undefined;
    case "minLength":
    case "maxLength":
    case "length":
      return fits(check.kind, check.value, typeof value === "string" ? lengthOf(value) : Object(value).length);
    case "minSize":
    case "maxSize":
    case "size":
      return fits(check.kind, check.value, Object(value).size);
    case "mime":
      return value instanceof File ? check.types.includes(value.type) : undefined;
    case "format":
      return typeof value === "string" ? schemaOf(check.text).safeParse(value).success : undefined;
    default: {
      const pattern = patternIn(check);
      if (pattern === undefined) return isWithin(check, value);
      if (typeof value !== "string") return undefined;
      if (check.kind !== "digits" || !matches(pattern, value)) return matches(pattern, value);
      return isInRange(check.term, check.term.kind === "bigint" ? BigInt(value) : Number(value));
    }
  }
}

/** zod passes a value that has no length or size. */
function fits(kind: Check["kind"], limit: number, amount: unknown): boolean {
  if (typeof amount !== "number") return true;
  if (kind === "minLength" || kind === "minSize") return amount >= limit;
  return kind === "maxLength" || kind === "maxSize" ? amount <= limit : amount === limit;
}

function isWithin(check: Check, value: unknown): boolean | undefined {
  const amount = value instanceof Date ? value.getTime() : value;
  if (typeof amount !== "number" && typeof amount !== "bigint") return undefined;
  const followsClock = check.kind === "minNow" || check.kind === "maxNow";
  if (followsClock && Math.abs(Number(amount) - Date.now()) < 2 * NEAR_NOW) return undefined;
  const allowed = rangeUnder(range(typeof amount === "bigint" ? "bigint" : "number"), check);
  return allowed && isInRange(allowed, amount);
}
