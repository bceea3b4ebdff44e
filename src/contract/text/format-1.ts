import { unlessCredential } from "../terms/constants.js";
import { withStep } from "../terms/ranges.js";
import { type Constant, chain, HIDDEN, isList, isNever, type Step, type Term } from "../terms/terms.js";
import { isFallback } from "../terms/traits.js";
import type { Dialect, Grammar } from "./grammar.js";
import { coercionTo, readStep } from "./steps.js";
import { Tokens } from "./tokens.js";

// The annotations of format 1, which knew a step only as a function with a name.

/** These are written as in format 2. */
const UNCHANGED =
  "refine sensitive dropped not min gt max lt multipleOf digits pattern format startsWith endsWith includes";

export const FORMAT_1: Dialect = { format: 1, annotated };

function annotated(term: Term, name: string, grammar: Grammar): Term | undefined {
  const { tokens } = grammar;
  const number = (): number => Number(tokens.number());
  switch (name) {
    case "secret":
      // It stands only inside what is sensitive.
      return term;
    case "function":
      return tokens.within(() => called(term, tokens.string(), tokens.take(",") ? grammar.term() : undefined));
    case "default":
      // A prefault was written alike. What stands beside it will show which it is.
      return chain(term, [
        { kind: "prefault", constant: tokens.ahead === "(" ? tokens.within(() => fallback(tokens)) : HIDDEN },
      ]);
    case "minLength":
    case "maxLength": {
      const { kind } = term.kind === "chain" ? term.inner : term;
      const size = name === "minLength" ? "minSize" : "maxSize";
      return chain(term, [{ kind: kind === "set" || kind === "map" ? size : name, value: tokens.within(number) }]);
    }
    case "length": {
      const [least = 0, most = Infinity] = tokens.within(() => tokens.list(number, ")"));
      return sizedTuple(term, least, most);
    }
    default: {
      const step = UNCHANGED.split(" ").includes(name) ? readStep(term, name, grammar) : undefined;
      return step && withStep(term, step);
    }
  }
}

function called(term: Term, name: string, result: Term | undefined): Term {
  if (name === "transform") return chain(term, [result ? { kind: "codec", term: result } : { kind: name }]);
  if (name === "preprocess") return chain(term, [{ kind: name }]);
  if (name === "coerce") return beforeChecks(term, { kind: name, to: coercionTo(term) });
  const overwrite = /^overwrite( of spaces or case)? after (\d+)$/.exec(name);
  if (overwrite) {
    const step: Step = overwrite[1] ? { kind: "edit", name: "tidy" } : { kind: "overwrite" };
    return beforeChecks(term, { ...step, position: Number(overwrite[2]) });
  }
  return chain(term, [ruleOfFacts(name.replace(/^refine /, ""))]);
}

/** A check of which only the values were written. */
export function ruleOfFacts(facts: string): Step {
  const isFileTypes = /^\S+\/\S+$/.test(facts);
  return { kind: "rule", name: isFileTypes ? `${[...new Set(facts.split(","))].sort()}` : facts };
}

const ENDS_OF_SCHEMAS: readonly Step["kind"][] = ["transform", "codec", "not", "sensitive"];

/** Format 1 wrote these after the checks that they come before. */
function beforeChecks(term: Term, step: Step): Term {
  if (term.kind !== "chain") return chain(term, [step]);
  const start = term.steps.findLastIndex((each) => isFallback(each) || ENDS_OF_SCHEMAS.includes(each.kind)) + 1;
  return { ...term, steps: term.steps.toSpliced(start, 0, step) };
}

function sizedTuple(term: Term, least: number, most: number): Term | undefined {
  if (!isList(term)) return undefined;
  const { length } = term.items;
  const steps: Step[] = least > length ? [{ kind: "minLength", value: least }] : [];
  if (most !== (isNever(term.rest) ? length : Infinity)) steps.push({ kind: "maxLength", value: most });
  return chain({ ...term, least: Math.min(least, length) }, steps);
}

/** A value of more than one token is quoted, after `=`. */
function fallback(tokens: Tokens): Constant {
  return constantFrom(tokens.ahead.startsWith('"=') ? tokens.string().slice(1) : tokens.next());
}

/** The value that a description shows as this text, or only the text if that cannot be made again. */
export function constantFrom(text: string): Constant {
  return unlessCredential(dataIn(text) ?? { kind: "shown", text });
}

function dataIn(text: string): Constant | undefined {
  try {
    const tokens = new Tokens(text);
    const value = tokens.data();
    return tokens.ahead === "" ? { kind: "data", value } : undefined;
  } catch {
    return undefined;
  }
}
