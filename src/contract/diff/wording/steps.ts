import { literalText, stringLiteral } from "../../../notation/quote.js";
import { REDACTED } from "../../../text/printing.js";
import { dataText } from "../../terms/constants.js";
import { formatParts, isHttpUrl } from "../../terms/formats.js";
import { isSensitive } from "../../terms/secrets.js";
import {
  type Call,
  type Constant,
  type Edit,
  type EditName,
  type Fallback,
  type Filling,
  FROZEN_BYTES,
  NORMAL_FORMS,
  type Step,
  UNKNOWN,
  type Words,
} from "../../terms/terms.js";
import { isFunction, isOverwrite } from "../../terms/traits.js";
import { rangeText } from "../../text/write.js";
import { type Pair, pairOf, SIDES, type Side } from "../places.js";
import { changesIn, type Phrase, valued } from "./phrases.js";
import { briefly, shortened } from "./types.js";

export function stepsChange(given: Pair<readonly Step[]>, secret: boolean): string {
  const steps = withoutImplied(given);
  const [only, ...more] = [...steps.before, ...steps.after];
  if (only?.kind === "default" && more.length === 0)
    return steps.after.length > 0
      ? `a default was added: ${constantText(only.constant, secret)}`
      : "the default was removed";

  const isMark = ({ kind }: Step): boolean => MARKS[kind] !== undefined;
  const sentences = changesIn(
    pairOf((side) => steps[side].filter((step) => !isMark(step)).map((step) => phraseOf(step, secret, side))),
  );
  const marks = SIDES.flatMap((side) => steps[side].flatMap(({ kind }) => MARKS[kind]?.[side] ?? []));
  return [...sentences, ...new Set(marks)].join(", and ");
}

/** A layout comes and goes with its function, and a `Secret` goes with the sensitive mark. */
function withoutImplied(steps: Pair<readonly Step[]>): Pair<readonly Step[]> {
  const all = [...steps.before, ...steps.after];
  const isImplied = ({ kind }: Step): boolean =>
    (kind === "inMemory" && all.some(isFunction)) || (kind === "sealed" && steps.before.some(isSensitive));
  return pairOf((side) => steps[side].filter((step) => !isImplied(step)));
}

const RELAID = "what a function is handed has other names or types in memory";

/** What it means that only one side has a mark. */
const MARKS: Partial<Record<Step["kind"], Partial<Pair<string>>>> = {
  sensitive: { before: "it is no longer sensitive" },
  sealed: { before: "it is no longer parsed into a `Secret`", after: "it is now parsed into a `Secret`" },
  inMemory: { before: RELAID, after: RELAID },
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
  catch: "fallback (`.catch`)",
  whenAbsent: "default of a flattened part",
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
  undecided: "a part that cannot be judged",
  when: "a discriminator that may be missing",
  sensitive: "the sensitive mark",
};

export function phraseOf(step: Step, secret: boolean, side: Side = "before"): Phrase {
  if ("constant" in step) return fallbackPhrase(step, secret, side);
  if (isOverwrite(step)) return overwritePhrase(step);
  if ("value" in step) return valued(NOUNS[step.kind] as string, literalText(step.value), side);
  switch (step.kind) {
    case "minNow":
      return valued("minimum", "now", side);
    case "maxNow":
      return valued("maximum", "now", side);
    case "pattern":
      return named("pattern", shown(step.text, secret));
    case "format":
      return named("format", formatWords(step.text, secret));
    case "startsWith":
    case "endsWith":
    case "includes":
      return named(NOUNS[step.kind] as string, shown(stringLiteral(step.text), secret));
    case "mime":
      return named("list of file types", shortened(dataText(step.types)));
    case "stringbool":
      return { ...named("`z.stringbool` words", shown(wordsText(step), secret)), alone: "`z.stringbool`" };
    case "digits":
      return named("type of the digits", rangeText(step.term));
    default:
      return { alone: nameOf(step, secret) };
  }
}

/** How a step that has no value to change is called. */
function nameOf(step: Step, secret: boolean): string {
  switch (step.kind) {
    case "pipe":
    case "decode":
      return `a pipe into ${briefly(step.term ?? UNKNOWN, secret)}`;
    case "not":
      if (step.term.kind === "object") return "a check on a field's other names or on a discriminator";
      return `a check against ${briefly(step.term, secret)}`;
    case "rule":
      if (step.name === FROZEN_BYTES) return "`.readonly()`, which throws for a typed array,";
      return `the check ${shown(stringLiteral(step.name ?? ""), secret)}`;
    default:
      return NAMES[step.kind] ?? step.kind;
  }
}

function named(noun: string, value: string): Phrase {
  return { noun, value, alone: `the ${noun} ${value}` };
}

function shown(text: string, secret: boolean): string {
  return secret ? REDACTED : shortened(text);
}

function fallbackPhrase({ kind, constant }: Fallback | Filling, secret: boolean, side: Side): Phrase {
  const noun = NOUNS[kind] ?? kind;
  return { noun, value: constantText(constant, secret), alone: `${side === "before" ? "the" : "a"} ${noun}` };
}

function overwritePhrase(step: Edit | Call): Phrase {
  const alone = step.kind === "edit" ? editText(step.name) : "an `.overwrite()`";
  if (step.position === undefined) return { alone };
  return { alone, noun: `number of checks before ${alone}`, value: `${step.position}` };
}

function formatWords(format: string, secret: boolean): string {
  if (isHttpUrl(format)) return "httpUrl";
  const [name, options] = formatParts(format);
  return Object.keys(options).length > 0 ? `${name} ${shown(dataText(options), secret)}` : name;
}

function wordsText({ truthy, falsy, caseSensitive }: Words): string {
  return `${truthy.join("|")} and ${falsy.join("|")}${caseSensitive ? ", case-sensitive," : ""}`;
}

function editText(name: EditName): string {
  if (name === "tidy") return "trimming or casing";
  return NORMAL_FORMS.includes(name) ? `\`.normalize("${name}")\`` : `\`.${name}()\``;
}

function constantText(constant: Constant, secret: boolean): string {
  if (secret || constant.kind === "hidden") return "a value that is not shown";
  return shortened(constant.kind === "data" ? dataText(constant.value) : constant.text);
}
