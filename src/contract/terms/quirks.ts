import { catchesThroughPipes, loosensFixedKeys } from "../../zod/versions.js";
import { anywhere, hasStep, layersOf, leadsTo, resolved } from "./parts.js";
import { type Keyed, type Step, type Term, UNKNOWN } from "./terms.js";
import { holdsCatch, holdsFallback } from "./traits.js";

// Where the installed zod does something that a term does not say.

/** What the installed zod does with the keys that an object does not know. */
export function othersOf({ others, plain, rest }: Keyed): Keyed["others"] {
  return others === "kept" && plain && !rest && !loosensFixedKeys() ? "refused" : others;
}

/** In zod 4.3, the issues of these get past a `catch` around them. */
const escapesCatch = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, (step) => step.kind === "prefault" || (step.kind === "pipe" && holdsCatch(step.term))),
);

const holdsStrict = /* @__PURE__ */ anywhere(
  (term) =>
    term.kind === "object" &&
    othersOf(term) === "refused" &&
    (!term.rest || (term.plain === true && resolved(term.rest.key).kind !== "string")),
);

function startsWithUnion(term: Term): boolean {
  return layersOf([term]).some(({ kind }) => kind === "union");
}

/** Whether a pipe leads back to itself from a fallback, so that zod may fill in one level after another without end. */
export function refillsItself(step: Step, wrapped: Term): boolean {
  return step.kind === "pipe" && holdsFallback(wrapped) && leadsTo([step.term], step);
}

/** Whether what the installed zod does at a step depends on how it passes its issues around, which no term says. */
export function isErratic(step: Step, wrapped: Term): boolean {
  const { kind } = step;
  if (kind === "undecided") return true;
  if (refillsItself(step, wrapped)) return true;
  // A pipe goes on past an unknown key, and a union then forgets that there was one.
  if (kind === "pipe" || kind === "decode") return holdsStrict(wrapped) && startsWithUnion(step.term ?? UNKNOWN);
  if (kind === "success") return startsWithUnion(wrapped);
  return kind === "catch" && !catchesThroughPipes() && escapesCatch(wrapped);
}
