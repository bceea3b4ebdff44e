import { keyText } from "../../../notation/quote.js";
import { firstCodeUnits } from "../../../text/code-points.js";
import { REDACTED } from "../../../text/printing.js";
import { dataText } from "../../terms/constants.js";
import { isLiteral } from "../../terms/nones.js";
import { outlineOf } from "../../terms/outlines.js";
import { hasStep } from "../../terms/parts.js";
import { isPartlySecret, isSensitive, secretValuesIn } from "../../terms/secrets.js";
import { isRange, type Keyed, type Step, type Term } from "../../terms/terms.js";
import { isFallback, natureOf } from "../../terms/traits.js";
import { stepText } from "../../text/steps.js";
import { rangeText } from "../../text/write.js";
import { isObject, tagsIn } from "../align/pairing.js";
import type { Variant } from "../places.js";

const LONGEST_TYPE = 80;

export function shortened(text: string): string {
  return text.length > LONGEST_TYPE ? `${firstCodeUnits(text, LONGEST_TYPE - 1)}…` : text;
}

/** A type in few words: on one line, and with nothing of what is inside an object. */
export function briefly(term: Term, secret: boolean): string {
  return shortened(briefText(term, secret, []));
}

function briefText(term: Term, secret: boolean, around: readonly Term[]): string {
  if (around.length > 8 || around.includes(term)) return "…";
  const of = (part: Term): string => briefText(part, secret, [...around, term]);
  if (isRange(term)) return rangeText(term);
  switch (term.kind) {
    case "reference":
      return term.name ?? of(term.target());
    case "literal":
      return secret && term.value !== null && term.value !== undefined ? REDACTED : dataText(term.value);
    case "string":
      return "String";
    case "unknown":
      return term.kind;
    case "instance":
      return term.name;
    case "json":
      return of(term.reads);
    case "union":
      return unionText(term.members, of);
    case "both":
      if (secret || !isObject(term) || isPartlySecret(term)) return term.members.map(of).join(" & ");
      return keysText(outlineOf(term).keys);
    case "object":
      if (term.rest && term.fields.size === 0) return `<${of(term.rest.key)}: ${of(term.rest.value)}>`;
      return secret ? "{ … }" : keysText(keysFirstNeeded(term));
    case "chain":
      return chainText(term.inner, term.steps, secret || term.steps.some(isSensitive), [...around, term]);
    default:
      if (term.kind !== "array") return `${term.kind}(${of(term.rest)})`;
      return term.items.length > 0 ? `(${term.items.map(of).join(", ")})` : `[${of(term.rest)}]`;
  }
}

function unionText(members: readonly Term[], of: (member: Term) => string): string {
  const isBool =
    members.some((member) => isLiteral(member, true)) && members.some((member) => isLiteral(member, false));
  const shown = members.slice(0, LONGEST_TYPE).filter((member) => !isBool || !isLiteral(member, false));
  return (
    [...new Set(shown.map((member) => (isBool && isLiteral(member, true) ? "bool" : of(member))))].join(" | ") ||
    "never"
  );
}

function keysFirstNeeded({ fields }: Keyed): string[] {
  return [
    ...new Set([...[...fields].filter(([, { missing }]) => missing === "refused"), ...fields].map(([key]) => key)),
  ];
}

function keysText(keys: readonly string[]): string {
  const shown = [...keys.slice(0, 3).map(keyText), ...(keys.length > 3 ? ["…"] : [])];
  return shown.length > 0 ? `{ ${shown.join(", ")} }` : "{}";
}

function chainText(inner: Term, steps: readonly Step[], secret: boolean, around: readonly Term[]): string {
  const of = (part: Term): string => briefText(part, secret, around);
  const shown = steps.filter((step) => natureOf(step) !== "marks" && !isFallback(step));
  const holdsText = (step: Step): boolean => "text" in step || step.kind === "stringbool" || step.kind === "rule";
  const notes = shown.map((step) => (secret && holdsText(step) ? `@${step.kind}` : stepText(step, of)));
  const text = of(inner);
  return [inner.kind === "union" && notes.length > 0 && text !== "bool" ? `(${text})` : text, ...notes].join(" ");
}

/** A member of a union goes by the tags that tell it from the others, or else by its name or its first keys. */
export function memberText({ member, among }: Variant, secret: boolean): string {
  if (hasStep(member, ({ kind }) => kind === "dropped")) return "null, read as a missing key,";
  if (hasStep(member, ({ kind }) => kind === "undefined")) return "null, read as undefined,";
  const isCommon = ([key, value]: [string, unknown]): boolean =>
    among.length > 1 && among.every((other) => tagsIn(other).some((tag) => tag[0] === key && tag[1] === value));
  const tags =
    secret || isPartlySecret(member) || holdsSecretTag(member) ? [] : tagsIn(member).filter((tag) => !isCommon(tag));
  if (tags.length === 0) return briefly(member, secret);
  return shortened(`{ ${tags.map(([key, value]) => `${keyText(key)}: ${dataText(value)}`).join(", ")} }`);
}

function holdsSecretTag(member: Term): boolean {
  const secrets = secretValuesIn([member]);
  return tagsIn(member).some(([, value]) => secrets.has(value));
}
