import { formatParts, isHttpUrl } from "./formats.js";
import { isNone } from "./nones.js";
import { anywhere, coreOf, hasStep, layersOf, opened, termsUnder } from "./parts.js";
import type { Step, Term } from "./terms.js";

// What a message or an example must not show of a secret.

export function isSensitive({ kind }: Step): boolean {
  return kind === "sensitive";
}

/** Whether a term is a union of more than one thing, beside `null` and `undefined`. A key in it may name a variant. */
export function isChoice(term: Term): boolean {
  return term.kind === "union" && term.members.filter((member) => !isNone(member)).length > 1;
}

/** Whether a member of a union is an object that is secret, so that its keys would tell which member a secret is. */
export function isSecretObject(member: Term): boolean {
  return hasStep(opened(member), isSensitive) && coreOf(member).kind === "object";
}

/** Whether a term is secret, or has a member or a side that is. */
export function isPartlySecret(term: Term): boolean {
  return layersOf([term]).some((layer) => hasStep(layer, isSensitive));
}

/** Whether a term spells out any value, which inside a secret is not to be shown. */
export const spellsValues: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) => {
  if (term.kind === "literal")
    return term.value !== null && term.value !== undefined && typeof term.value !== "boolean";
  if (term.kind === "object") return term.plain === true && term.fields.size > 0;
  if (term.kind === "union") return isChoice(term) && layersOf([term]).some(({ kind }) => kind === "object");
  return hasStep(term, holdsUsersText);
});

export function holdsUsersText(step: Step): boolean {
  if (step.kind !== "format") return step.kind === "stringbool" || "text" in step;
  const { hostname, protocol } = formatParts(step.text)[1];
  return (hostname ?? protocol) !== undefined && !isHttpUrl(step.text);
}

const holdsSensitive = /* @__PURE__ */ anywhere((term) => hasStep(term, isSensitive));

/** The secrets anywhere under some terms, and all their parts. */
export function secretTermsIn(roots: readonly Term[]): Term[] {
  return termsUnder(termsUnder(roots.filter(holdsSensitive)).filter((term) => hasStep(term, isSensitive)));
}

/** The texts and numbers that are spelled out inside a secret, anywhere under some terms. */
export function secretValuesIn(roots: readonly Term[]): Set<unknown> {
  const secrets = secretTermsIn(roots);
  return new Set(secrets.flatMap((term) => (term.kind === "literal" && spellsValues(term) ? [term.value] : [])));
}
