import { memoize } from "../../model/memoize.js";
import { KNOWN_CLASSES } from "../run/instances.js";
import type { TextEdit } from "../run/texts.js";
import { type Coercion, type Constant, type Literal, literal, type Range, range, type Term } from "../terms/terms.js";
import { callsFunctions } from "../terms/traits.js";
import type { Condition } from "./conditions.js";

// A set of values, as a list of alternatives that the solver can take one at a time.

/**
 * Which of a schema's inputs a set holds, each within the next. Those that are `sent` hold only declared keys, unless
 * their object is loose. Those that are `meant` for one loose member of a union also hold no key of another.
 */
export const VIEWS = ["meant", "sent", "taken"] as const;
export type View = (typeof VIEWS)[number];

export interface Values {
  readonly atoms: () => readonly Atom[];
  /** Two sets with one key are views of the same term. With no view, it is the same set in all of them. */
  readonly origin?: { readonly key: string; readonly view?: View | undefined } | undefined;
}

/** One alternative: the values of a shape, less those that a guard refuses or that are among the `nots`. */
export interface Atom {
  readonly shape: Shape;
  readonly guards: readonly Guard[];
  readonly nots: readonly Values[];
  /** What parsing returns, where that is not the value itself or made of what its parts return. */
  readonly effect?: Effect | undefined;
  /** For JSON or a key of which another kind of value is made, that kind. A `collection` is a set or a map. */
  readonly readAs?: "collection" | "Date" | "RegExp" | "digits" | undefined;
  /** The values that go to an earlier alternative. They are in the set all the same, but have that one's effect. */
  readonly unless: readonly Values[];
  /** Where the order of a union is not known, the values that its other members are taken to keep whole. */
  readonly keptAnyway?: readonly Values[] | undefined;
  /** Among the members of a union that overlap and call functions, which it is of. Only its place tells their functions apart. */
  readonly ranks?: readonly string[] | undefined;
  /** The atoms that were met to make it. What holds of all the values of one of them holds of its own. */
  readonly within?: readonly Atom[] | undefined;
}

export type Shape = Literal | Range | TextShape | InstanceShape | ListShape | ObjectShape;

export interface TextShape {
  readonly kind: "string";
  readonly conditions: readonly Condition[];
}

export interface Sized {
  readonly least: number;
  readonly most: number;
}

/** `*` is any class but the language's own. Only a file has a size and types. */
export interface InstanceShape extends Sized {
  readonly kind: "instance";
  readonly name: string;
  readonly types?: readonly string[] | undefined;
}

export interface ListShape extends Sized {
  readonly kind: "array" | "set" | "map";
  readonly items: readonly Values[];
  readonly rest: Values;
  /** The terms that it was made of. */
  readonly sources: readonly Term[];
}

export interface ObjectShape {
  readonly kind: "object";
  /** The values of a field that may be missing hold `ABSENT`. */
  readonly fields: ReadonlyMap<string, Values>;
  /** The undeclared keys that it may have. */
  readonly others: Values;
  /** What the value under an undeclared key must be. Every rule that has the key applies. */
  readonly rules: readonly { readonly key: Values; readonly value: Values }[];
  /** For each of these, it has some undeclared key whose value is in that set. */
  readonly entries?: readonly Values[];
  /** Whether parsing drops undeclared keys. */
  readonly strips: boolean;
  /** Whether a `Date` or a `Map` that lacks none of its keys is among its values. */
  readonly takesInstances: boolean;
  readonly sources: readonly Term[];
}

/** A condition that the solver cannot look into. It can only find it again on the other side. */
export type Guard =
  /** A function is given what the term `handed` returns, or with none the input. Its `key` is the same in every view. */
  | {
      readonly kind: "function";
      readonly name: string;
      readonly key?: string | undefined;
      readonly isCodec?: boolean;
      readonly handed?: Term;
      /** Values whose keys its input may have too, such as those of an intersection's other side. */
      readonly beside?: readonly Values[];
      readonly result?: Values | undefined;
    }
  /** What `handed` returns is in `result`. A value can be tried on `whole`, which is the two together. */
  | { readonly kind: "pipe"; readonly handed: Term; readonly result: Values; readonly whole: Term }
  | { readonly kind: "coerce"; readonly to: Coercion; readonly edits: readonly TextEdit[]; readonly result: Values }
  /** Something that the model does not know of zod, such as what a function returns or whether two results merge. */
  | {
      readonly kind: "doubt";
      readonly key: string;
      readonly result?: Values;
      readonly isResult?: boolean;
      readonly isMerge?: boolean;
    };

export type Effect =
  | { readonly kind: "edits"; readonly edits: readonly TextEdit[] }
  /** With `isLoss`, it takes the place of a value that was there. */
  | { readonly kind: "constant"; readonly constant: Constant; readonly isLoss?: boolean }
  /** What comes of the result of one of the atom's guards. */
  | { readonly kind: "result"; readonly guard: Guard };

/** Stands for a key that is missing. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol("absent");

export const ANY_SIZE: Sized = { least: 0, most: Infinity };

export function atomOf(shape: Shape, effect?: Effect): Atom {
  return { shape, guards: [], nots: [], unless: [], effect };
}

export function valuesOf(atoms: readonly Atom[], key?: string): Values {
  return { atoms: () => atoms, origin: key === undefined ? undefined : { key } };
}

/** The set of one atom, which is the same each time. */
export const alone: (atom: Atom) => Values = /* @__PURE__ */ memoize((atom) => valuesOf([atom]));

/** Work on the atoms of a set. It `isPartial` if it has met a set further out, whose atoms are not yet known. */
interface Work {
  isPartial: boolean;
}

const underWay: Work[] = [];

function during(work: Work, make: () => readonly Atom[]): readonly Atom[] {
  underWay.push(work);
  try {
    return make();
  } finally {
    underWay.pop();
  }
}

/** A set that is worked out when it is first needed. One that holds itself gains nothing by that. */
export function lazily(make: () => readonly Atom[], origin?: Values["origin"]): Values {
  const work: Work = { isPartial: false };
  let made: readonly Atom[] | undefined;
  const atoms = (): readonly Atom[] => {
    if (made) return made;
    if (underWay.includes(work)) {
      for (const inner of underWay.slice(underWay.indexOf(work) + 1)) inner.isPartial = true;
      return [];
    }
    work.isPartial = false;
    const found = during(work, make);
    if (!work.isPartial) made = found;
    return found;
  };
  return { atoms, origin };
}

/** Nothing if the set is asked about in the course of working it out, as the parts of a recursive pipe are. */
export function atomsIfKnown(values: Values): readonly Atom[] | undefined {
  const work: Work = { isPartial: false };
  const atoms = during(work, values.atoms);
  return work.isPartial ? undefined : atoms;
}

export const ANY_TEXT: TextShape = { kind: "string", conditions: [] };
export const NOTHING: Values = /* @__PURE__ */ valuesOf([], "nothing");
export const MISSING: Values = /* @__PURE__ */ valuesOf([atomOf(literal(ABSENT))], "missing");
export const TEXTS: Values = /* @__PURE__ */ valuesOf([atomOf(ANY_TEXT)], "texts");

/** Every value. Those that JSON can hold come first, so that an example is one of them if it can be. */
export const EVERYTHING: Values = /* @__PURE__ */ lazily(() => everyShape().map((shape) => atomOf(shape)), {
  key: "everything",
});

function everyShape(): Shape[] {
  const list = (kind: ListShape["kind"], rest: Values): ListShape => ({
    kind,
    items: [],
    rest,
    sources: [],
    ...ANY_SIZE,
  });
  const pair = valuesOf([atomOf({ ...list("array", EVERYTHING), least: 2, most: 2 })]);
  return [
    literal(null),
    range("number"),
    ANY_TEXT,
    literal(false),
    literal(true),
    list("array", EVERYTHING),
    { kind: "object", fields: new Map(), others: TEXTS, rules: [], strips: false, takesInstances: false, sources: [] },
    ...[undefined, Number.NaN, Infinity, -Infinity].map(literal),
    range("bigint"),
    range("date"),
    list("set", EVERYTHING),
    list("map", pair),
    ...[...KNOWN_CLASSES, "*"].map((name): Shape => ({ kind: "instance", name, ...ANY_SIZE })),
  ];
}

/** Whether a shape is every list of its kind, or every object. */
export function isGeneric(shape: Shape): boolean {
  return isContainer(shape) && shape.sources.length === 0 && EVERYTHING.atoms().some((atom) => atom.shape === shape);
}

export function isListShape(shape: Shape): shape is ListShape {
  return "items" in shape;
}

export function isContainer(shape: Shape): shape is ListShape | ObjectShape {
  return "sources" in shape;
}

export function isValue({ shape }: Atom, value: unknown): boolean {
  return shape.kind === "literal" && shape.value === value;
}

export function guarded(atom: Atom, guard: Guard): Atom {
  return { ...atom, guards: [...atom.guards, guard] };
}

export function holdsFunctions({ shape, guards }: Atom): boolean {
  return guards.some(({ kind }) => kind !== "coerce") || (isContainer(shape) && shape.sources.some(callsFunctions));
}

/** An atom whose result is that of a guard. */
export function handedTo(atom: Atom, guard: Guard): Atom {
  return { ...guarded(atom, guard), effect: { kind: "result", guard }, unless: [] };
}

/** A set of which nothing is known, but that it is the same as any other with its key. */
export function unknowable(key: string): Atom[] {
  return EVERYTHING.atoms().map((atom) => handedTo(atom, { kind: "doubt", key, result: EVERYTHING }));
}

/** An atom of only the values that have its effect. */
export function settled(atom: Atom): Atom {
  return atom.unless.length === 0 ? atom : { ...atom, nots: [...atom.nots, ...atom.unless], unless: [] };
}

/** Whether it is plain from where two sets came that the second holds the first. */
export function liesWithin(first: Values, second: Values): boolean {
  if (first === second) return true;
  if (!first.origin || first.origin.key !== second.origin?.key) return false;
  return VIEWS.indexOf(first.origin.view ?? "meant") <= VIEWS.indexOf(second.origin.view ?? "taken");
}

/** Whether it is plain that one atom has all the values of another. */
export function plainlyCovers(rival: Atom, atom: Atom): boolean {
  if (rival === atom) return true;
  const isWhole = rival.guards.length + rival.nots.length === 0;
  return isWhole && rival.shape === atom.shape && `${rival.ranks}` === `${atom.ranks}`;
}
