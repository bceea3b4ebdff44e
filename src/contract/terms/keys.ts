import { triesNumberKeys } from "../../zod/versions.js";
import { outlineOf } from "./outlines.js";
import { mapParts, resolved } from "./parts.js";
import { chain, isRange, literal, NEVER, STRING, type Step, type Term, type Union, union } from "./terms.js";

/** A record's keys as the texts that they are. Unless it `hasNumbers`, a union has only its texts, as in zod 4.3. */
export function keysOf(outer: Term, hasNumbers: boolean = triesNumberKeys()): Term {
  const term = resolved(outer);
  const inside = (part: Term): Term => keysOf(part, hasNumbers);
  if (term.kind === "unknown") return STRING;
  if (term.kind === "union") return mapParts(textsFirst(term, hasNumbers), inside);
  if (term.kind === "literal") return isKey(term.value) ? literal(String(term.value)) : NEVER;
  if (isRange(term)) return term.kind === "date" ? NEVER : chain(STRING, [{ kind: "digits", term }]);
  if (term.kind === "both") return mapParts(term, inside);
  if (term.kind !== "chain") return term.kind === "string" ? term : NEVER;
  // What coerces is given the text.
  if (term.steps.some(({ kind }) => kind === "coerce")) return term;
  // A pipe is given the number that is made of the text.
  const isNumber = outlineOf(term.inner).sorts?.includes("number");
  const steps = term.steps.map((step): Step => (isNumber && step.kind === "pipe" ? { ...step, kind: "decode" } : step));
  return chain(inside(term.inner), steps);
}

/** zod tries a key as a text and then as a number, so only members of one of those sorts exclude each other. */
function textsFirst(term: Union, hasNumbers: boolean): Term {
  const numbers = term.members.filter((member) => outlineOf(member).sorts?.join() === "number");
  const texts = term.members.filter((member) => !numbers.includes(member));
  if (numbers.length === 0 || texts.length === 0) return term;
  if (!hasNumbers) return { ...term, members: texts };
  return term.picks === "one" ? union([union(texts, "one"), union(numbers, "one")]) : term;
}

export function isKey(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}
