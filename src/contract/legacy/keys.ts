import type { Place } from "../diff/places.js";
import { keysOf } from "../terms/keys.js";
import { hasStep, mapParts, resolved } from "../terms/parts.js";
import { type Chain, chain, STRING, type Term } from "../terms/terms.js";

// Format 1 wrote the key of a record as the texts of its type, whatever steps were on it.

/** A key with `change` applied to each of its alternatives. */
function mapAlternatives(outer: Term, change: (term: Term) => Term | undefined): Term {
  const term = resolved(outer);
  const changed = change(term);
  if (changed) return changed;
  if (term.kind === "union") return mapParts(term, (member) => mapAlternatives(member, change));
  return term.kind === "chain" ? chain(mapAlternatives(term.inner, change), term.steps) : outer;
}

/** One spelling for a key that is coerced, or is an intersection of numbers. */
export function settledKey(key: Term): Term {
  return mapAlternatives(key, (term) => {
    if (term.kind === "both") return keysOf(term);
    return term.kind === "chain" && hasStep(term, ({ kind }) => kind === "coerce") ? coercedKey(term) : undefined;
  });
}

/** A number was written as its digits, and a date or a boolean as `never`. */
function coercedKey(term: Chain): Term {
  const digits = term.steps.find((step) => step.kind === "digits");
  const others = term.steps.filter(({ kind }) => kind !== "digits" && kind !== "coerce");
  if (digits) return chain(digits.term, [{ kind: "coerce", to: digits.term.kind }, ...others]);
  const isRecorded = ["string", "number", "bigint"].includes(resolved(term.inner).kind);
  return isRecorded ? term : chain(STRING, [{ kind: "rule", name: "coerced" }]);
}

/** For the place of a key, its new term with each `catch` as it was written: a union with `String`. */
export function keyWithCatchesAsText({ terms, holders }: Place): Term | undefined {
  if (holders.length === 0 || holders.some(({ step }) => step !== "{key}")) return undefined;
  return mapAlternatives(terms.after, ({ kind }) => (kind === "unknown" ? STRING : undefined));
}
