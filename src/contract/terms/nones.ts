import { memoize } from "../../model/memoize.js";
import { coreOf, layersOf, resolved, termOf } from "./parts.js";
import { type Chain, chain, type Field, literal, type Step, type Term, union } from "./terms.js";
import { converts, isFallback, natureOf, widens } from "./traits.js";

// What a term does with `null` and `undefined`.

/** Whether `null` or `undefined` is among a term's alternatives, or one of them has a step that passes a test. */
function meets(
  outer: Term,
  value: null | undefined,
  test: (step: Step, holder: Chain) => boolean,
  open: Term[] = [],
): boolean {
  const term = resolved(outer);
  if (open.includes(term)) return false;
  const inside = (part: Term): boolean => meets(part, value, test, [...open, term]);
  switch (term.kind) {
    case "unknown":
      return true;
    case "literal":
      return term.value === value;
    case "union":
      return term.members.some(inside);
    case "both":
      return term.members.every(inside);
    case "json":
      return inside(term.reads);
    case "chain": {
      const last = term.steps.findLast((step) => test(step, term) || (step.kind === "required" && value === undefined));
      return last ? test(last, term) : inside(term.inner);
    }
    default:
      return false;
  }
}

/** Whether `null` or `undefined` may get past a term. It errs towards yes. */
export function mayTake(term: Term, value: null | undefined): boolean {
  // `nonoptional` refuses `undefined` as a result, so the steps under it may still take that and make another of it.
  const mayFill = (step: Step, { inner, steps }: Chain): boolean => {
    if (step.kind !== "required" || value !== undefined) return false;
    return layersOf([chain(inner, steps.slice(0, steps.lastIndexOf(step)))]).some(converts);
  };
  return meets(term, value, (step, holder) => widens(step, value) || mayFill(step, holder));
}

export function mayReturnUndefined(term: Term): boolean {
  return meets(term, undefined, (step) => isFallback(step) || step.kind === "pipe" || natureOf(step) === "mayChange");
}

/** What a field takes when its key is there. If a missing key is parsed, `undefined` goes without saying. */
export const presentTerm: (field: Field) => Term = /* @__PURE__ */ memoize(({ term, missing }) =>
  missing === "parsed" && !mayTake(term, undefined) ? union([term, literal(undefined)]) : term,
);

/** zod does not ask whether `__proto__` is there, so that key may be missing if its value may be `undefined`. */
export function mayLackUnseen(key: string, { term, missing }: Field): boolean {
  return key === "__proto__" && missing === "refused" && mayTake(term, undefined);
}

/** A term without the `undefined` that `.optional()` put beside it. A type that has a name is left whole. */
export function withoutUndefined(term: Term, open: readonly Term[] = []): Term {
  if (open.includes(term) || !mayTake(term, undefined)) return term;
  const inside = (part: Term): Term => withoutUndefined(part, [...open, term]);
  if (term.kind === "reference") {
    const rest = term.name === undefined ? inside(term.target()) : term.target();
    return rest === term.target() ? term : rest;
  }
  if (term.kind !== "union" || term.picks === "one") return term;
  return union(term.members.filter((member) => !isLiteral(member, undefined)).map(inside), term.picks);
}

/** Whether a term is a union with `undefined` among its members, as `.optional()` makes. */
export function spellsUndefined(term: Term): boolean {
  const core = coreOf(term);
  return core.kind === "union" && core.members.some((member) => isLiteral(member, undefined));
}

/** Whether `.optional()` has the last word on the type of a term's result. */
export function endsOptional(outer: Term, open: readonly Term[] = []): boolean {
  const term = resolved(outer);
  const inside = (part: Term | undefined): boolean => part !== undefined && endsOptional(part, [...open, term]);
  if (open.includes(term)) return false;
  if (term.kind === "union") return spellsUndefined(term) || term.members.some(inside);
  if (term.kind !== "chain") return false;
  const last = term.steps.findLast(({ kind }) => SETTING_RESULT.includes(kind));
  return inside(last ? termOf(last) : term.inner);
}

const SETTING_RESULT: readonly Step["kind"][] = [
  "default",
  "prefault",
  "required",
  "sealed",
  "transform",
  "pipe",
  "codec",
  "decode",
];

export function isLiteral(term: Term, value: unknown): boolean {
  const own = resolved(term);
  return own.kind === "literal" && own.value === value;
}

export function isNone(term: Term): boolean {
  return isLiteral(term, null) || isLiteral(term, undefined);
}
