import { memoize } from "../../model/memoize.js";
import { forgivesKeys } from "../../zod/versions.js";
import type { Identities } from "./identity.js";
import { anywhere, hasStep, opened, resolved } from "./parts.js";
import { othersOf } from "./quirks.js";
import { type Both, type Field, isList, type Keyed, keyed, NEVER, type Step, type Term, UNKNOWN } from "./terms.js";
import { convertsKeys, convertsValues } from "./traits.js";

// In zod's intersection a key is unknown only if it is so to both sides. Where a side is a union or has steps, that
// depends on which of its members abort, which a contract does not know.

export interface Sides {
  /** Each must take the value, and their results are merged. */
  readonly sides: readonly Term[];
  /** If every side is strict, an object that takes only their keys. */
  readonly keys?: Keyed;
}

/** An intersection as sides that can each be judged alone. Nothing where that cannot be done. */
export const sidesOf: (term: Both) => Sides | undefined = /* @__PURE__ */ memoize((term) => {
  if (!refusesKeys(term) || !forgivesKeys()) return { sides: term.members };
  const sides = flattened(term);
  const strict = sides.filter((side) => refusesKeys(side));
  if (!strict.every((side): side is Keyed => side.kind === "object" && !side.rest)) return undefined;
  const relaxed = sides.map((side): Term => (refusesKeys(side) ? { ...(side as Keyed), others: "dropped" } : side));
  if (strict.length < sides.length) return { sides: relaxed };
  const anything: Field = { term: UNKNOWN, missing: "passed" };
  const fields = strict.flatMap((side) => [...side.fields.keys()].map((key) => [key, anything] as const));
  return { sides: relaxed, keys: keyed(fields, "refused") };
});

/** An intersection of objects that drop unknown keys and share no field is one such object. */
export function asOneObject(term: Term): Keyed | undefined {
  const sides = flattened(term).map((side) => opened(side));
  if (!sides.every((side) => side.kind === "object")) return undefined;
  if (sides.length === 1) return sides[0];
  const fields = sides.flatMap((side) => [...side.fields]);
  const object = keyed(fields, "dropped");
  return sides.every(({ others }) => others === "dropped") && object.fields.size === fields.length ? object : undefined;
}

/** The sides of an intersection and of those in it. */
function flattened(outer: Term, open: readonly Term[] = []): Term[] {
  const term = resolved(outer);
  if (term.kind !== "both" || open.includes(term)) return [term];
  return term.members.flatMap((member) => flattened(member, [...open, term]));
}

function refusesKeys(outer: Term, open: readonly Term[] = []): boolean {
  const term = resolved(outer);
  if (open.includes(term)) return false;
  const inside = (part: Term | undefined): boolean => part !== undefined && refusesKeys(part, [...open, term]);
  switch (term.kind) {
    case "object":
      return othersOf(term) === "refused" && (!term.rest || resolved(term.rest.key).kind !== "string");
    case "union":
    case "both":
      return term.members.some(inside);
    case "json":
      return inside(term.reads);
    case "chain":
      return inside(term.inner) || term.steps.some((step) => "term" in step && inside(step.term));
    default:
      return false;
  }
}

/** Whether zod may throw inside a term: in a part that is undecided, or where two sides return different values. */
export function throwing(identities: Pick<Identities, "areSame">): (term: Term) => boolean {
  const mayDiffer = (term: Term, theirs: Term): boolean =>
    holdsUnmergeable(term) ||
    (holdsUnknown(term) && holdsUnknown(theirs)) ||
    ((convertsValues(term) || holdsShortTuple(term)) && !identities.areSame(term, theirs));
  const mayClash = (first: Term, second: Term): boolean =>
    entriesOf(first).some(([key, term]) =>
      entriesOf(second).some(
        ([other, theirs]) => (key === ANY || other === ANY || key === other) && mayDiffer(term, theirs),
      ),
    );
  return anywhere((term) => {
    if (term.kind !== "both") return hasStep(term, ({ kind }) => kind === "undecided");
    return term.members.some((first, index) =>
      term.members.some((second, other) => index !== other && mayClash(first, second)),
    );
  });
}

export const mayThrow: (term: Term) => boolean = /* @__PURE__ */ throwing({ areSame: Object.is });

/** A term, or the shape of some values. */
interface Type {
  readonly kind: string;
  readonly name?: string | undefined;
  readonly value?: unknown;
  readonly fields?: ReadonlyMap<string, unknown>;
}

/** zod cannot see that two are equal of `NaN` or of what it makes anew at each parse, and it merges no `__proto__`. */
export function isUnmergeable(type: Type): boolean {
  if (type.fields) return type.fields.has("__proto__");
  if (type.kind === "instance") return type.name === "function";
  return type.kind === "set" || type.kind === "map" || Number.isNaN(type.value);
}

export const holdsUnmergeable: (term: Term) => boolean = /* @__PURE__ */ anywhere(isUnmergeable);

/** Any value may be a `NaN`. */
const holdsUnknown = /* @__PURE__ */ anywhere(
  (term) => term.kind === "unknown" || (term.kind === "object" && term.others === "kept"),
);

/** A tuple whose last items may be missing can return more items than it was given. */
export const holdsShortTuple: (term: Term) => boolean = /* @__PURE__ */ anywhere(
  (term) => isList(term) && term.least < term.items.length,
);

const ANY = undefined;
const KEEPING_KEYS: readonly Step["kind"][] = ["refine", "shared", "sensitive", "inMemory", "whenAbsent"];

/** The keys that a side returns, each with the term that makes its value. */
function entriesOf(outer: Term, open: readonly Term[] = []): (readonly [key: string | typeof ANY, term: Term])[] {
  const term = resolved(outer);
  if (open.includes(term)) return [];
  const inside = (part: Term) => entriesOf(part, [...open, term]);
  if (term.kind === "union" || term.kind === "both") return term.members.flatMap(inside);
  if (term.kind === "chain" && term.steps.every(({ kind }) => KEEPING_KEYS.includes(kind))) return inside(term.inner);
  if (term.kind !== "object" || convertsKeys(term)) return [[ANY, term]];
  const others = [...(term.rest ? [term.rest.value] : []), ...(term.others === "kept" ? [UNKNOWN] : [])];
  return [
    // Even an empty object clashes with what is no object.
    ["", NEVER],
    ...[...term.fields].map(([key, field]) => [key, field.term] as const),
    ...others.map((value) => [ANY, value] as const),
  ];
}
