import { escapeUnsafe, literalText, stringLiteral } from "../../notation/quote.js";
import { constantText, dataText, unlessCredential } from "../terms/constants.js";
import { formatParts, formatText, regExpOf, schemaOf } from "../terms/formats.js";
import { withStep } from "../terms/ranges.js";
import {
  type BoundKind,
  type Coercion,
  type Constant,
  EDITS,
  HIDDEN,
  isRange,
  NORMAL_FORMS,
  type Step,
  type Term,
  type Words,
} from "../terms/terms.js";
import type { Dialect, Grammar } from "./grammar.js";
import { PATTERN, type Tokens } from "./tokens.js";

// Steps as the annotations of format 2, written and read.

const WHOLE_PATTERN = /* @__PURE__ */ new RegExp(`^${PATTERN.source}$`);

/** A step as an annotation, such as `@minLength(1)`. `textOf` writes the term that it may hold. */
export function stepText(step: Step, textOf: (term: Term) => string): string {
  if (step.kind === "edit") return NORMAL_FORMS.includes(step.name) ? `@normalize("${step.name}")` : `@${step.name}`;
  if (step.kind === "minNow" || step.kind === "maxNow") return step.kind === "minNow" ? "@min(now)" : "@max(now)";
  const parts = argumentsOf(step, textOf).filter((part) => part !== undefined);
  return parts.length > 0 ? `@${step.kind}(${parts.join(", ")})` : `@${step.kind}`;
}

function argumentsOf(step: Step, textOf: (term: Term) => string): (string | undefined)[] {
  switch (step.kind) {
    case "pattern":
      return [
        WHOLE_PATTERN.test(step.text) && escapeUnsafe(step.text) === step.text ? step.text : stringLiteral(step.text),
      ];
    case "format": {
      const [name, options] = formatParts(step.text);
      return [stringLiteral(name), Object.keys(options).length > 0 ? dataText(options) : undefined];
    }
    case "includes":
      return [stringLiteral(step.text), step.from?.toString()];
    case "mime":
      return [dataText(step.types)];
    case "stringbool":
      return [dataText(step.truthy), dataText(step.falsy), step.caseSensitive ? '"sensitive"' : undefined];
    case "inMemory":
      return [step.isExact ? "exact" : undefined, ...step.rows.map(dataText)];
    case "rule":
      return [stringLiteral(step.name ?? ""), step.term && textOf(step.term)];
    default:
      if ("value" in step) return [literalText(step.value)];
      if ("text" in step) return [stringLiteral(step.text)];
      if ("constant" in step) return [constantText(step.constant)];
      return ["term" in step && step.term ? textOf(step.term) : undefined];
  }
}

export const FORMAT_2: Dialect = {
  format: 2,
  annotated(term, name, grammar) {
    const step = readStep(term, name, grammar);
    return step && withStep(term, step);
  },
};

/** Reads what follows an annotation's name. */
export function readStep(term: Term, kind: string, grammar: Grammar): Step | undefined {
  const { tokens } = grammar;
  switch (kind) {
    case "integer":
    case "required":
    case "success":
    case "refine":
    case "overwrite":
    case "transform":
    case "preprocess":
    case "encode":
    case "sensitive":
    case "sealed":
    case "shared":
    case "collection":
    case "dropped":
    case "undefined":
    case "undecided":
      return { kind };
    case "coerce":
      return { kind, to: coercionTo(term) };
    case "default":
    case "prefault":
    case "catch":
    case "whenAbsent":
      if (tokens.ahead !== "(") return { kind, constant: HIDDEN };
      return { kind, constant: unlessCredential(tokens.within(() => readConstant(tokens))) };
    default: {
      const edit = EDITS.find((name) => name === kind);
      if (edit) return { kind: "edit", name: edit };
      return tokens.ahead === "(" ? tokens.within(() => readArguments(kind, grammar)) : undefined;
    }
  }
}

function readArguments(kind: string, grammar: Grammar): Step {
  const { tokens } = grammar;
  switch (kind) {
    case "minLength":
    case "maxLength":
    case "length":
    case "minSize":
    case "maxSize":
    case "size":
      return { kind, value: Number(tokens.number()) };
    case "min":
    case "gt":
    case "max":
    case "lt":
      return readBound(kind, tokens);
    case "multipleOf":
      return { kind, value: tokens.number() };
    case "pattern":
      return {
        kind,
        text: valid(tokens, kind, regExpOf, tokens.ahead.startsWith("/") ? tokens.next() : tokens.string()),
      };
    case "format": {
      const name = tokens.string();
      const text = tokens.take(",") ? formatText(name, Object(tokens.data())) : name;
      return { kind, text: valid(tokens, kind, schemaOf, text) };
    }
    case "startsWith":
    case "endsWith":
      return { kind, text: tokens.string() };
    case "includes":
      return { kind, text: tokens.string(), ...(tokens.take(",") && { from: Number(tokens.number()) }) };
    case "mime":
      return { kind, types: readTexts(tokens) };
    case "normalize": {
      const form = tokens.string();
      const name = NORMAL_FORMS.find((each) => each === form);
      return name ? { kind: "edit", name } : tokens.fail("the form is not one of Unicode's");
    }
    case "stringbool":
      return readWords(tokens);
    case "inMemory": {
      const isExact = tokens.take("exact");
      if (isExact) tokens.expect(",");
      return { kind, isExact, rows: tokens.list(() => readTexts(tokens), ")") };
    }
    case "digits": {
      const term = grammar.term();
      return isRange(term) ? { kind, term } : tokens.fail("digits need a type of number");
    }
    case "not":
    case "when":
    case "pipe":
    case "codec":
    case "decode":
      return { kind, term: grammar.term() };
    case "rule":
      return { kind, name: tokens.string(), term: tokens.take(",") ? grammar.term() : undefined };
    default:
      return tokens.fail(`'@${kind}' cannot stand here`);
  }
}

function readBound(kind: BoundKind, tokens: Tokens): Step {
  if (tokens.take("now")) return { kind: kind === "min" ? "minNow" : "maxNow" };
  return { kind, value: tokens.ahead === "date" ? Number(tokens.data()) : tokens.number() };
}

function readConstant(tokens: Tokens): Constant {
  const mark = tokens.take("foreign") ? { isForeign: true as const } : undefined;
  if (tokens.take("shown")) return { kind: "shown", text: tokens.within(() => tokens.string()), ...mark };
  return mark ? { kind: "hidden", ...mark } : { kind: "data", value: tokens.data() };
}

function readWords(tokens: Tokens): Words {
  const truthy = readTexts(tokens);
  tokens.expect(",");
  const falsy = readTexts(tokens);
  const caseSensitive = tokens.take(",");
  if (caseSensitive) tokens.expect('"sensitive"');
  return { kind: "stringbool", truthy, falsy, caseSensitive };
}

function readTexts(tokens: Tokens): string[] {
  tokens.expect("[");
  const texts = tokens.list(() => tokens.string(), "]");
  tokens.expect("]");
  return texts;
}

/** The text of a pattern or a format, if `make` can make one of it. */
function valid(tokens: Tokens, what: string, make: (text: string) => unknown, text: string): string {
  try {
    make(text);
    return text;
  } catch {
    return tokens.fail(`the ${what} is not valid`);
  }
}

/** Coercion stands right on the type that it makes. */
export function coercionTo(outer: Term): Coercion {
  const term = outer.kind === "chain" ? outer.inner : outer;
  return term.kind === "string" || isRange(term) ? term.kind : "boolean";
}
