import { memoize } from "../../model/memoize.js";
import { KNOWN_CLASSES } from "../run/instances.js";
import { constantText } from "../terms/constants.js";
import { holdsShortTuple, holdsUnmergeable, isUnmergeable } from "../terms/intersections.js";
import { narrowedRange } from "../terms/ranges.js";
import { isRange, type Literal, literal } from "../terms/terms.js";
import { convertsKeys, convertsValues, filledKeys } from "../terms/traits.js";
import {
  ABSENT,
  type Atom,
  alone,
  atomOf,
  atomsIfKnown,
  type Effect,
  EVERYTHING,
  type Guard,
  guarded,
  holdsFunctions,
  type InstanceShape,
  isContainer,
  isGeneric,
  isListShape,
  isValue,
  type ListShape,
  lazily,
  liesWithin,
  MISSING,
  NOTHING,
  type ObjectShape,
  type Shape,
  type Sized,
  settled,
  TEXTS,
  type Values,
  valuesOf,
} from "./atoms.js";
import { hasShape, isIn, takesInstance } from "./membership.js";

/** Two sets `meet` in the values that are in both. In zod's intersection they `merge`: each side keeps its own keys. */
export type Meeting = "meet" | "merge";

/** Operations on sets. Equal operations give the same set, so that a walk over recursive ones ends. */
export class Algebra {
  readonly #ids = new Map<object, number>();
  readonly #made = new Map<string, Values>();
  readonly #operands = new Map<Values, readonly Values[]>();
  readonly #literals = new Map<unknown, Values>();
  readonly #spend: (steps: number) => void;

  /** `spend` is told of each step that may multiply. */
  constructor(spend: (steps: number) => void) {
    this.#spend = spend;
  }

  id(thing: object): number {
    const id = this.#ids.get(thing) ?? this.#ids.size;
    this.#ids.set(thing, id);
    return id;
  }

  only(value: unknown): Values {
    const values = this.#literals.get(value) ?? valuesOf([atomOf(literal(value))]);
    this.#literals.set(value, values);
    return values;
  }

  readonly orAbsent: (values: Values) => Values = memoize((values) =>
    this.#once("any", [MISSING, values], () => [...MISSING.atoms(), ...values.atoms()]),
  );

  /** The sets that were met to make this one, each of which holds it. */
  operandsOf(values: Values): readonly Values[] {
    return this.#operands.get(values) ?? [values];
  }

  meet(sets: readonly Values[]): Values {
    // The narrower of two views of one term is their meet.
    const narrowest = sets.find((values) => sets.every((other) => liesWithin(values, other)));
    if (narrowest) return narrowest;
    const all = [...new Set(sets.flatMap((values) => this.operandsOf(values)))];
    // Every value is in `EVERYTHING`, but a missing key is none.
    const others = all.filter((values) => values !== EVERYTHING);
    const operands = all.includes(EVERYTHING) && others.every(mayBeAbsent) ? all : others;
    if (operands.length === 1) return operands[0] as Values;
    operands.sort((first, second) => this.id(first) - this.id(second));
    const made = this.#once("meet", operands, () => this.#products(operands, "meet"));
    this.#operands.set(made, operands);
    return made;
  }

  combine(sets: readonly Values[], how: Meeting): Values {
    if (how === "meet" || sets.length === 1) return this.meet(sets);
    return this.#once(how, sets, () => this.#products(sets, how));
  }

  #products(sets: readonly Values[], how: Meeting): readonly Atom[] {
    const exact = (atom: Atom): Atom => (how === "merge" && mergesByAlternative(atom) ? settled(atom) : atom);
    return sets
      .map((values): readonly Atom[] => values.atoms().map(exact))
      .reduce((all, next) => all.flatMap((first) => next.flatMap((second) => this.both(first, second, how) ?? [])));
  }

  both(first: Atom, second: Atom, how: Meeting): Atom | undefined {
    // Where both sides of an intersection recurse, the guards double at each level.
    this.#spend(how === "merge" ? 1 + first.guards.length : 1);
    if (first === second && how === "meet") return first;
    const shape = this.#shapeOfBoth(first.shape, second.shape, how);
    if (!shape) return undefined;
    const atom: Atom = {
      shape,
      guards:
        how === "meet"
          ? [...new Set([...first.guards, ...second.guards])]
          : [...guardsBeside(first, second), ...guardsBeside(second, first)],
      nots: [...new Set([...first.nots, ...second.nots])],
      unless: [...new Set([...first.unless, ...second.unless])],
      effect: second.effect ?? first.effect,
      readAs: how === "meet" ? undefined : (first.readAs ?? second.readAs),
      within: how === "meet" ? [first, second] : undefined,
      ranks: ranksOfBoth(first, second),
    };
    const object = [first.shape, second.shape].find((each) => each.kind === "object");
    const isInDoubt = object && shape.kind !== "object" && takesInstance(object, shape) === "maybe";
    if (!isInDoubt && (how === "meet" || canMerge(first, second))) return atom;
    return guarded(atom, {
      kind: "doubt",
      key: `merge ${this.id(first)} ${this.id(second)}`,
      isMerge: how === "merge",
    });
  }

  #shapeOfBoth(first: Shape, second: Shape, how: Meeting): Shape | undefined {
    if (first.kind === "literal") return literalIn(first, second);
    if (second.kind === "literal") return literalIn(second, first);
    if (first.kind === "object" && second.kind !== "object")
      return takesInstance(first, second) === "no" ? undefined : second;
    if (second.kind === "object" && first.kind !== "object")
      return takesInstance(second, first) === "no" ? undefined : first;
    if (first.kind !== second.kind) return undefined;
    if (how === "meet" && (first === second || isGeneric(first))) return second;
    if (how === "meet" && isGeneric(second)) return first;

    if (isRange(first)) return narrowedRange(first, second as typeof first);
    if (isListShape(first)) return this.#listOfBoth(first, second as ListShape, how);
    if (first.kind === "object") return this.#objectOfBoth(first, second as ObjectShape, how);
    if (first.kind === "instance") return instanceOfBoth(first, second as InstanceShape);
    return { kind: "string", conditions: [...new Set([...first.conditions, ...(second as typeof first).conditions])] };
  }

  #listOfBoth(first: ListShape, second: ListShape, how: Meeting): ListShape {
    const at = (index: number): Values => this.combine([itemAt(first, index), itemAt(second, index)], how);
    const length = Math.max(first.items.length, second.items.length);
    return {
      kind: first.kind,
      items: Array.from({ length }, (_, index) => at(index)),
      rest: at(length),
      sources: [...new Set([...first.sources, ...second.sources])],
      ...sizeOfBoth(first, second),
    };
  }

  #objectOfBoth(first: ObjectShape, second: ObjectShape, how: Meeting): ObjectShape {
    // In a merge, a side that drops a key has no say in it.
    const judges = [first, second].filter((side) => how === "meet" || !side.strips);
    const fieldOf = (key: string): Values => {
      const sides = [first, second].filter((side) => side.fields.has(key) || judges.includes(side));
      return this.combine(
        sides.map((side) => this.fieldAt(side, key)),
        how,
      );
    };
    const keys = new Set([...first.fields.keys(), ...second.fields.keys()]);
    this.#spend(keys.size);
    const returnsOthersTwice =
      how === "merge" && judges.length === 2 && judges.every(mayKeepNaN) && !judges.every(isGeneric);
    const refuses = this.isStrict(first) || this.isStrict(second);
    return {
      kind: "object",
      fields: new Map([...keys].map((key) => [key, fieldOf(key)])),
      others: this.meet((judges.length > 0 ? judges : [first, second]).map((side) => side.others)),
      rules: [...new Set([...first.rules, ...second.rules, ...(returnsOthersTwice ? [NO_NAN] : [])])],
      entries: [...(first.entries ?? []), ...(second.entries ?? [])],
      strips: how === "meet" ? (first.strips || second.strips) && !refuses : judges.length === 0,
      takesInstances: first.takesInstances && second.takesInstances,
      sources: [...new Set([...first.sources, ...second.sources])],
    };
  }

  /** What an object may have under a key, with `ABSENT` if it need not have the key. */
  fieldAt({ fields, others, rules }: ObjectShape, key: string): Values {
    const declared = fields.get(key);
    if (declared) return declared;
    const isOther = others === TEXTS ? "yes" : isIn(others, key);
    if (isOther === "no") return MISSING;
    const answers = rules.map((rule) => isIn(rule.key, key));
    if (isOther === "maybe" || answers.includes("maybe")) return this.orAbsent(this.#doubtful(others));
    const limits = rules.filter((_, index) => answers[index] === "yes").map(({ value }) => value);
    return this.orAbsent(limits.length > 0 ? this.meet(limits) : EVERYTHING);
  }

  /** What is under a key of which only a function knows whether it is among some others. */
  #doubtful(keys: Values): Values {
    const key = `key ${keys.origin?.key ?? this.id(keys)}`;
    return this.#once("doubt", [keys], () => EVERYTHING.atoms().map((atom) => guarded(atom, { kind: "doubt", key })));
  }

  /** Whether an object refuses every undeclared key. */
  isStrict({ strips, others }: ObjectShape): boolean {
    return !strips && others.atoms().length === 0;
  }

  #once(operation: string, sets: readonly Values[], make: () => readonly Atom[]): Values {
    const key = `${operation} ${sets.map((values) => this.id(values))}`;
    if (!this.#made.has(key)) this.#made.set(key, lazily(make, originOf(operation, sets)));
    return this.#made.get(key) as Values;
  }
}

const ALL_BUT_NAN = /* @__PURE__ */ lazily(
  () => EVERYTHING.atoms().filter(({ shape }) => !isUnmergeable(shape) || shape.kind !== "literal"),
  { key: "all but NaN" },
);

const NO_NAN: ObjectShape["rules"][number] = { key: TEXTS, value: ALL_BUT_NAN };

function mayKeepNaN({ others, rules }: ObjectShape): boolean {
  return others !== NOTHING && (rules.length === 0 || rules.some(({ value }) => isIn(value, Number.NaN) !== "no"));
}

const LONGEST_KEY = 200;

/** An operation on one view of some terms is that view of something too. */
function originOf(operation: string, sets: readonly Values[]): Values["origin"] {
  const views = new Set(sets.flatMap(({ origin }) => origin?.view ?? []));
  if (views.size > 1 || operation === "doubt" || sets.some(({ origin }) => !origin)) return undefined;
  const key = `${operation}(${sets.map(({ origin }) => origin?.key)})`;
  return key.length > LONGEST_KEY ? undefined : { key, view: [...views][0] };
}

export function itemAt({ items, rest }: ListShape, index: number): Values {
  return items[index] ?? rest;
}

function guardsBeside({ guards }: Atom, other: Atom): readonly Guard[] {
  if (!isContainer(other.shape)) return guards;
  return guards.map((guard) => {
    const isRefinement = guard.kind === "function" && !guard.result;
    return isRefinement ? { ...guard, beside: [...(guard.beside ?? []), alone(other)] } : guard;
  });
}

/** A member that has no function of its own does not make another's stand for one. */
function ranksOfBoth(first: Atom, second: Atom): Atom["ranks"] {
  if (!first.ranks && !second.ranks) return undefined;
  return [...new Set([first, second].filter(holdsFunctions).flatMap(({ ranks = [""] }) => ranks))];
}

function literalIn(own: Literal, other: Shape): Shape | undefined {
  return hasShape(other, own.value) ? own : undefined;
}

function sizeOfBoth(first: Sized, second: Sized): Sized {
  return { least: Math.max(first.least, second.least), most: Math.min(first.most, second.most) };
}

function instanceOfBoth(first: InstanceShape, second: InstanceShape): InstanceShape | undefined {
  const isAnyOther = (own: InstanceShape, other: InstanceShape): boolean =>
    own.name === "*" && !KNOWN_CLASSES.includes(other.name);
  if (first.name !== second.name && !isAnyOther(first, second) && !isAnyOther(second, first)) return undefined;
  const types = first.types?.filter((type) => second.types?.includes(type) ?? true) ?? second.types;
  return { kind: "instance", name: first.name === "*" ? second.name : first.name, types, ...sizeOfBoth(first, second) };
}

/** Whether it depends on which alternative a value goes to if it can be merged, as for a scalar or after a `catch`. */
function mergesByAlternative({ effect, shape, unless }: Atom): boolean {
  if (effect || !isContainer(shape)) return true;
  return unless.some((earlier) => earlier.atoms().some((atom) => atom.effect && isContainer(atom.shape)));
}

/** zod throws unless the two sides of an intersection return equal data, or only one of them has the key. */
function canMerge(first: Atom, second: Atom): boolean {
  if (isUnmergeable(first.shape) || isUnmergeable(second.shape)) return false;
  // An object makes a plain one of a `Date`.
  if ((first.shape.kind === "object") !== (second.shape.kind === "object")) return false;
  if ([first, second].some(({ shape }) => isListShape(shape) && shape.least < shape.items.length)) return false;
  const sources = [first, second].flatMap(({ shape }) => (isContainer(shape) ? shape.sources : []));
  if (sources.some((term) => filledKeys(term).length > 0) && sources.some(convertsValues)) return false;
  if (sources.some(convertsKeys)) return false;
  if (mayClashInOthers(first.shape, second.shape) || mayClashInOthers(second.shape, first.shape)) return false;
  if (first.effect && second.effect) return areEqual(first.effect, second.effect);
  return isValue(first, ABSENT) || (!first.effect && !second.effect);
}

/** Whether one object converts what is under its undeclared keys, and another returns those too. */
function mayClashInOthers(own: Shape, other: Shape): boolean {
  if (own.kind !== "object" || other.kind !== "object" || other.strips || other.others === NOTHING) return false;
  const rests = own.sources.flatMap((term) => (term.kind === "object" && term.rest ? [term.rest.value] : []));
  return rests.some((rest) => convertsValues(rest) || holdsUnmergeable(rest) || holdsShortTuple(rest));
}

function areEqual(first: Effect, second: Effect): boolean {
  if (first.kind === "edits") return second.kind === "edits" && `${first.edits}` === `${second.edits}`;
  if (first.kind !== "constant" || second.kind !== "constant" || first.constant.kind !== "data") return false;
  return constantText(first.constant) === constantText(second.constant);
}

function mayBeAbsent(values: Values): boolean {
  return atomsIfKnown(values)?.some((atom) => isValue(atom, ABSENT)) ?? true;
}
