import { literalText, stringLiteral } from "../../../notation/quote.js";
import { REDACTED } from "../../../text/printing.js";
import { dataText } from "../../terms/constants.js";
import { formatParts } from "../../terms/formats.js";
import { type Constant, type EditName, FROZEN_BYTES, NORMAL_FORMS, type Step, UNKNOWN } from "../../terms/terms.js";
import { isFallback, isOverwrite } from "../../terms/traits.js";
import { rangeText } from "../../text/write.js";
import { type Pair, pairOf, SIDES, type Side } from "../places.js";
import { changesIn, type Phrase, valued } from "./phrases.js";
import { briefly, shortened } from "./types.js";

export function stepsChange(steps: Pair<readonly Step[]>, secret: boolean): string {
  const isMark = ({ kind }: Step): boolean => MARKS[kind] !== undefined;
  const sentences = changesIn(
    pairOf((side) => steps[side].filter((step) => !isMark(step)).map((step) => phraseOf(step, secret, side))),
  );
  const [only, ...more] = [...steps.before, ...steps.after];
  if (only?.kind === "default" && more.length === 0)
    return steps.after.length > 0
      ? `a default was added: ${constantText(only.constant, secret)}`
      : "the default was removed";
  const marks = SIDES.flatMap((side) => steps[side].flatMap(({ kind }) => MARKS[kind]?.[side] ?? []));
  return [...sentences, ...new Set(marks)].join(", and ");
}

/** What it means that only one side has a mark. */
const MARKS: Partial<Record<Step["kind"], Partial<Pair<string>>>> = {
  sensitive: { before: "it is no longer sensitive" },
  dropped: { before: "null is now kept", after: "null is now read as a missing key" },
  undefined: { before: "null is now kept", after: "null is now read as undefined" },
  collection: { before: "it is no longer read as a set or a map", after: "it is now read as a set or a map" },
};

const NOUNS: Partial<Record<Step["kind"], string>> = {
  minLength: "minimum length",
  maxLength: "maximum length",
  length: "length",
  minSize: "minimum size",
  maxSize: "maximum size",
  size: "size",
  min: "minimum",
  gt: "exclusive minimum",
  max: "maximum",
  lt: "exclusive maximum",
  multipleOf: "step",
  startsWith: "prefix",
  endsWith: "suffix",
  includes: "required part",
};

const NAMES: Partial<Record<Step["kind"], string>> = {
  integer: "`.int()`",
  required: "`.nonoptional()`",
  coerce: "coercion",
  success: "`z.success`",
  refine: "a refinement",
  transform: "a transform",
  codec: "a transform",
  preprocess: "a `z.preprocess`",
  encode: "a conversion back to JSON",
  undecided: "a part whose JSON cannot be judged",
  when: "a discriminator that may be missing",
  sensitive: "the sensitive mark",
};

export function phraseOf(step: Step, secret: boolean, side: Side = "before"): Phrase {
  const shown = (text: string): string => (secret ? REDACTED : shortened(text));
  const named = (noun: string, value: string): Phrase => ({ noun, value, alone: `the ${noun} ${value}` });
  if (isFallback(step)) {
    const noun = step.kind === "catch" ? "fallback (`.catch`)" : step.kind;
    return { noun, value: constantText(step.constant, secret), alone: `${side === "before" ? "the" : "a"} ${noun}` };
  }
  if (isOverwrite(step)) {
    const alone = step.kind === "edit" ? editText(step.name) : "an `.overwrite()`";
    return step.position === undefined
      ? { alone }
      : { alone, noun: `number of checks before ${alone}`, value: `${step.position}` };
  }
  switch (step.kind) {
    case "minNow":
    case "maxNow":
      return valued(step.kind === "minNow" ? "minimum" : "maximum", "now", side);
    case "pattern":
      return named("pattern", shown(step.text));
    case "format": {
      const [name, options] = formatParts(step.text);
      return named("format", Object.keys(options).length > 0 ? `${name} ${shown(dataText(options))}` : name);
    }
    case "mime":
      return named("list of file types", shortened(dataText(step.types)));
    case "stringbool": {
      const words = `${step.truthy.join("|")} and ${step.falsy.join("|")}${step.caseSensitive ? ", case-sensitive," : ""}`;
      return { ...named("`z.stringbool` words", shown(words)), alone: "`z.stringbool`" };
    }
    case "digits":
      return named("type of the digits", rangeText(step.term));
    case "pipe":
    case "decode":
      return { alone: `a pipe into ${briefly(step.term ?? UNKNOWN, secret)}` };
    case "not":
      if (step.term.kind === "object") return { alone: "a check on a field's other names or on a discriminator" };
      return { alone: `a check against ${briefly(step.term, secret)}` };
    case "rule":
      if (step.name === FROZEN_BYTES) return { alone: "`.readonly()`, which throws for a typed array," };
      return { alone: `the check ${stringLiteral(step.name ?? "")}` };
    default:
      if ("value" in step) return valued(NOUNS[step.kind] as string, literalText(step.value), side);
      if ("text" in step) return named(NOUNS[step.kind] as string, shown(stringLiteral(step.text)));
      return { alone: NAMES[step.kind] ?? step.kind };
  }
}

function editText(name: EditName): string {
  if (name === "tidy") return "trimming or casing";
  return NORMAL_FORMS.includes(name) ? `\`.normalize("${name}")\`` : `\`.${name}()\``;
}

function constantText(constant: Constant, secret: boolean): string {
  if (secret || constant.kind === "hidden") return "a value that is not shown";
  return shortened(constant.kind === "data" ? dataText(constant.value) : constant.text);
}
