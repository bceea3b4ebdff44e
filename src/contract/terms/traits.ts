import { memoize } from "../../model/memoize.js";
import { anywhere, hasStep, termsUnder } from "./parts.js";
import type { Call, Check, Edit, Fallback, Step, Term } from "./terms.js";

// What a step, or the steps in a term, may do to a value.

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
export function converts(term: Term): boolean {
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

/** Whether a step may take a value that the type under it refuses. */
export function widens({ kind }: Step, value?: unknown): boolean {
  if (kind === "default" || kind === "prefault") return value === undefined;
  return kind === "catch" || kind === "coerce" || kind === "preprocess";
}

export const holdsCatch: (term: Term) => boolean = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, ({ kind }) => kind === "catch"),
);

/** A record with a fixed set of keys returns them all, even those that were missing. */
export const filledKeys: (term: Term) => readonly string[] = /* @__PURE__ */ memoize((term) => {
  const fields = term.kind === "object" && term.plain ? [...term.fields] : [];
  return fields.flatMap(([key, { missing }]) => (missing === "parsed" ? [key] : [])).sort();
});

/** How many functions that cannot be looked into there are, anywhere under some terms. */
export function functionsIn(roots: readonly Term[]): number {
  return termsUnder(roots).flatMap((term) => (term.kind === "chain" ? term.steps.filter(isFunction) : [])).length;
}
