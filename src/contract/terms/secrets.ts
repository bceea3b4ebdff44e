import { formatParts, isHttpUrl } from "./formats.js";
import { isNone } from "./nones.js";
import { anywhere, coreOf, hasStep, layersOf, opened, partsOf, termsUnder } from "./parts.js";
import { isList, type Step, type Term } from "./terms.js";
import { isFallback } from "./traits.js";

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

/** The secrets anywhere under some terms, all their parts, and what shares a value with them. */
export function secretTermsIn(roots: readonly Term[]): Term[] {
  const secrets = termsUnder(roots.filter(holdsSensitive)).filter((term) => hasStep(term, isSensitive));
  return [...termsUnder(secrets), ...besideSecrets(roots)];
}

/** The terms with a value or a fallback on one side of a pipe or an intersection, where the other side has a secret. */
export function besideSecrets(roots: readonly Term[]): Term[] {
  const joints = termsUnder(roots.filter(holdsSensitive)).filter(({ kind }) => kind === "both" || kind === "chain");
  const shared = joints.flatMap((joint) => {
    const sides = partsOf(joint);
    const level = hasStep(joint, movesValues) ? MOST_LEVELS : 0;
    const inSides = sides.flatMap((side) =>
      sides.flatMap((other) => (side === other ? [] : sharedWith(side, other, level))),
    );
    // The checks and the default of a pipe's side may be steps of the pipe's own chain.
    return joint.kind === "chain" && sides.length > 1 && sides.some(isPartlySecret) ? [joint, ...inSides] : inSides;
  });
  return shared.filter((term) => spellsValues(term) || hasStep(term, isFallback));
}

/** Whether a term that lies beside a secret has anything to give away. */
export function showsValue(term: Term): boolean {
  return spellsValues(term) || hasStep(term, (step) => isFallback(step) && step.constant.kind !== "hidden");
}

const MOST_LEVELS = 4;

/** Objects are matched key by key. Anything else is taken whole. */
function sharedWith(term: Term, other: Term | undefined, level: number): Term[] {
  if (!other || !holdsSensitive(other)) return [];
  const [own, others] = [layersOf([term]), layersOf([other])];
  const isOpaque = (layer: Term): boolean => isList(layer) || hasStep(layer, movesValues);
  if (level >= MOST_LEVELS || isPartlySecret(other) || [...own, ...others].some(isOpaque)) return termsUnder([term]);
  const objects = others.filter((layer) => layer.kind === "object");
  return own.flatMap((layer) => {
    if (layer.kind !== "object") return hasStep(layer, isFallback) ? [layer] : [];
    const fields = [...layer.fields].flatMap(([key, field]) =>
      objects.flatMap(({ fields, rest }) => sharedWith(field.term, fields.get(key)?.term ?? rest?.value, level + 1)),
    );
    return layer.rest ? [...fields, ...termsUnder([layer.rest.key, layer.rest.value])] : fields;
  });
}

function movesValues({ kind }: Step): boolean {
  return kind === "transform" || kind === "codec" || kind === "preprocess";
}

/** The texts and numbers that are spelled out inside a secret, anywhere under some terms. */
export function secretValuesIn(roots: readonly Term[]): Set<unknown> {
  const secrets = secretTermsIn(roots);
  return new Set(secrets.flatMap((term) => (term.kind === "literal" && spellsValues(term) ? [term.value] : [])));
}
