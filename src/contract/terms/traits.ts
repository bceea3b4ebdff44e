import { memoize } from "../../model/memoize.js";
import { catchesThroughPipes, loosensFixedKeys } from "../../zod/versions.js";
import { coreOf, layersOf, partsOf, resolved, termOf } from "./parts.js";
import {
  type Call,
  type Chain,
  type Check,
  chain,
  type Edit,
  type Fallback,
  type Field,
  type Keyed,
  literal,
  type Step,
  type Term,
  UNKNOWN,
  union,
} from "./terms.js";

// What can be told of a step or a term at a glance.

type Nature = "checks" | "changes" | "mayRefuse" | "mayChange" | "marks";

/** The two that start with `may` are functions that cannot be looked into. */
const NATURES: Readonly<Record<Exclude<Step["kind"], Check["kind"]>, Nature>> = {
  edit: "changes",
  coerce: "changes",
  stringbool: "changes",
  success: "changes",
  default: "changes",
  prefault: "changes",
  catch: "changes",
  dropped: "changes",
  undefined: "changes",
  pipe: "checks",
  refine: "mayRefuse",
  rule: "mayRefuse",
  undecided: "mayRefuse",
  overwrite: "mayChange",
  transform: "mayChange",
  preprocess: "mayChange",
  codec: "mayChange",
  decode: "mayChange",
  encode: "mayChange",
  opaque: "mayChange",
  sensitive: "marks",
  sealed: "marks",
  shared: "marks",
  inMemory: "marks",
  whenAbsent: "marks",
  collection: "marks",
};

export function isCheck(step: Step): step is Check {
  return !Object.hasOwn(NATURES, step.kind);
}

export function natureOf(step: Step): Nature {
  return isCheck(step) ? "checks" : NATURES[step.kind];
}

/** Whether a step is zod's `.overwrite()`, as `.trim()` is too. */
export function isOverwrite(step: Step): step is Edit | (Call & { readonly kind: "overwrite" }) {
  return step.kind === "edit" || step.kind === "overwrite";
}

/** Whether a step is a default or a `catch`. */
export function isFallback(step: Step): step is Fallback {
  return step.kind === "default" || step.kind === "prefault" || step.kind === "catch";
}

/** A test of whether a term, or any inside it, is of some sort. */
export function anywhere(test: (term: Term) => boolean): (term: Term) => boolean {
  const known = new WeakMap<Term, boolean>();
  return (root) => {
    const seen = new Set([root]);
    for (const term of seen) {
      if (known.get(term) ?? test(term)) {
        known.set(root, true);
        return true;
      }
      if (!known.has(term)) for (const part of partsOf(term)) seen.add(part);
    }
    for (const term of seen) known.set(term, false);
    return false;
  };
}

export function hasStep(term: Term, test: (step: Step) => boolean): boolean {
  return term.kind === "chain" && term.steps.some(test);
}

function changes(step: Step): boolean {
  return natureOf(step) === "changes" || natureOf(step) === "mayChange" || (step.kind === "format" && isUrl(step.text));
}

/** zod's `url` trims what it takes. */
export function isUrl(format: string): boolean {
  return format.split(" ")[0] === "url";
}

export const holdsDigits: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, ({ kind }) => kind === "digits"),
);

/** A record makes a number of a key, so that `"01"` comes back as `"1"`. */
function converts(term: Term): boolean {
  if (term.kind === "object") return term.rest !== undefined && holdsDigits(term.rest.key);
  return term.kind === "json" || hasStep(term, changes);
}

/** Whether a record may return an entry under another key, and so in the place of another entry. */
export function convertsKeys(term: Term): boolean {
  return term.kind === "object" && term.rest !== undefined && (converts(term) || convertsValues(term.rest.key));
}

/** Whether a step may return another value than it was given. */
export const convertsValues: (term: Term) => boolean = /* @__PURE__ */ anywhere(converts);

/** Whether parsing may return anything but its input, if only by dropping unknown keys. */
export const changesValues: (term: Term) => boolean = /* @__PURE__ */ anywhere(
  (term) => converts(term) || (term.kind === "object" && term.others === "dropped"),
);

export const holdsFallback: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) => hasStep(term, isFallback));

export const holdsJson: (term: Term) => boolean = /* @__PURE__ */ anywhere(({ kind }) => kind === "json");

export const callsFunctions: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) => hasStep(term, isFunction));

export function isFunction(step: Step): boolean {
  return natureOf(step) === "mayRefuse" || natureOf(step) === "mayChange";
}

/** Whether a step is a function that is handed what the steps before it return. */
export function isHandedResult(step: Step): boolean {
  return isFunction(step) && step.kind !== "preprocess" && step.kind !== "encode";
}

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

/** Whether a step may take a value that the type under it refuses. */
export function widens({ kind }: Step, value?: unknown): boolean {
  if (kind === "default" || kind === "prefault") return value === undefined;
  return kind === "catch" || kind === "coerce" || kind === "preprocess";
}

/** What the installed zod does with the keys that an object does not know. */
export function othersOf({ others, plain, rest }: Keyed): Keyed["others"] {
  return others === "kept" && plain && !rest && !loosensFixedKeys() ? "refused" : others;
}

export const holdsCatch: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, ({ kind }) => kind === "catch"),
);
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

/** Whether this very step is anywhere under some terms. */
export function leadsTo(roots: readonly Term[], step: Step): boolean {
  return termsUnder(roots).some((term) => hasStep(term, (other) => other === step));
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

/** What a field takes when its key is there. If a missing key is parsed, `undefined` goes without saying. */
export const presentTerm: (field: Field) => Term = /* @__PURE__ */ memoize(({ term, missing }) =>
  missing === "parsed" && !mayTake(term, undefined) ? union([term, literal(undefined)]) : term,
);

/** A record with a fixed set of keys returns them all, even those that were missing. */
export const filledKeys: (term: Term) => readonly string[] = /* @__PURE__ */ memoize((term) => {
  const fields = term.kind === "object" && term.plain ? [...term.fields] : [];
  return fields.flatMap(([key, { missing }]) => (missing === "parsed" ? [key] : [])).sort();
});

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

export function termsUnder(roots: readonly Term[]): Term[] {
  const terms = new Set(roots);
  for (const term of terms) for (const part of partsOf(term)) terms.add(part);
  return [...terms];
}

/** How many functions that cannot be looked into there are, anywhere under some terms. */
export function functionsIn(roots: readonly Term[]): number {
  return termsUnder(roots).flatMap((term) => (term.kind === "chain" ? term.steps.filter(isFunction) : [])).length;
}
