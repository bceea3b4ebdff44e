import { memoize } from "../../model/memoize.js";
import { type Algebra, itemAt } from "../sets/algebra.js";
import {
  ABSENT,
  type Atom,
  alone,
  EVERYTHING,
  type Guard,
  guarded,
  isContainer,
  isListShape,
  isValue,
  type ListShape,
  lazily,
  liesWithin,
  MISSING,
  NOTHING,
  type ObjectShape,
  plainlyCovers,
  type Shape,
  settled,
  TEXTS,
  type Values,
} from "../sets/atoms.js";
import { indexed, mayShare } from "../sets/indexed.js";
import type { Search } from "./search.js";

/** What is `sent` to a schema, all that it takes as its `own`, and all that an `other` takes. */
export interface Trio<Item> {
  readonly sent: Item;
  readonly own: Item;
  readonly other: Item;
}

function mapTrio<Item, Result>({ sent, own, other }: Trio<Item>, map: (item: Item) => Result): Trio<Result> {
  return { sent: map(sent), own: map(own), other: map(other) };
}

/** Makes the set of the values that two schemas both take, and of which the second loses a part that the first keeps. */
export class Losses {
  readonly #search: Search;
  readonly #algebra: Algebra;
  readonly #made = new Map<string, Values>();

  constructor(search: Search) {
    this.#search = search;
    this.#algebra = search.algebra;
  }

  among(sets: Trio<Values>): Values {
    const { sent, own, other } = sets;
    const isUnchanged = own === other || (own.origin !== undefined && own.origin.key === other.origin?.key);
    if (isUnchanged || sent === MISSING || other === EVERYTHING || other === this.#algebra.orAbsent(EVERYTHING))
      return NOTHING;
    const key = Object.values(mapTrio(sets, (values) => this.#algebra.id(values))).join();
    const made = this.#made.get(key) ?? lazily(() => this.#atoms(sets));
    this.#made.set(key, made);
    return made;
  }

  /** A value that is meant for one member of a union may go to another, on either side. */
  #atoms(sets: Trio<Values>): Atom[] {
    // What its own member would replace, another member may have kept.
    const isOwn = liesWithin(sets.sent, sets.own);
    const given = sets.sent.atoms().filter((atom) => !isOwn || !losesAll(atom));
    const keeping = indexed(
      given,
      sets.own.atoms().filter((atom) => !losesAll(atom)),
    );
    const losing = indexed(given, sets.other.atoms().filter(mayLose));
    return given.flatMap((sent) => {
      const near = (atoms: readonly Atom[]): Atom[] =>
        atoms.filter((atom) => mayShare(sent.shape, atom) && !this.#isPassedOver(atom, sent));
      const others = near(losing(sent));
      if (others.length === 0) return [];
      return near(keeping(sent)).flatMap((own) => others.flatMap((other) => this.#ofAtoms({ sent, own, other })));
    });
  }

  /** Whether all of some values go to one member of a union that comes before another. */
  #isPassedOver({ unless }: Atom, sent: Atom): boolean {
    return unless.some((earlier) => !this.#search.outside(alone(sent), [earlier]));
  }

  /** The losses among the values that go to these two alternatives. */
  #ofAtoms(atoms: Trio<Atom>): Atom[] {
    const { sent, own, other } = atoms;
    if (own.shape === other.shape && own.effect === other.effect && own.readAs === other.readAs) return [];
    if (comesEarlier(own, other) || comesEarlier(other, own)) return [];
    const taken = this.#algebra.both(sent, settled(own), "meet");
    const losing = settled(other.keptAnyway ? { ...other, unless: [...other.unless, ...other.keptAnyway] } : other);
    const both = taken && this.#algebra.both(taken, losing, "meet");
    if (!both) return [];
    if (losesAll(other)) return [{ ...both, nots: [...both.nots, ...this.#harmless(other)] }];
    const shapes = this.#shapes(
      mapTrio(atoms, ({ shape }) => shape),
      both.shape,
    );
    return [
      ...shapes.map((shape) => ({ ...both, shape })),
      ...this.#ofResults(atoms, both),
      ...ofEqualKeys(atoms, both),
    ];
  }

  /** Nothing is lost of a missing value, or of one that is replaced by itself. */
  #harmless({ effect }: Atom): Values[] {
    const fallback = effect?.kind === "constant" && effect.constant.kind === "data" ? [effect.constant.value] : [];
    return [ABSENT, undefined, ...fallback].map((value) => this.#algebra.only(value));
  }

  /** What comes of a function or a pipe may be lost in its turn. */
  #ofResults(atoms: Trio<Atom>, both: Atom): Atom[] {
    const { sent, own, other } = mapTrio(atoms, ({ effect }) => (effect?.kind === "result" ? effect.guard : undefined));
    if (!other?.result) return [];
    // The other side of an intersection may have kept what the result does not.
    const wasMerged = atoms.own.guards.some((guard) => guard.kind === "doubt" && guard.isMerge);
    if (wasMerged || !own?.result || !isSameStep(own, other))
      return mayLoseResult(other) ? [guarded(both, { kind: "doubt", key: "new result" })] : [];
    const result = this.among({ sent: sent?.result ?? own.result, own: own.result, other: other.result });
    if (result === NOTHING) return [];
    return [{ ...both, guards: both.guards.map((guard) => (guard === own ? { ...guard, result } : guard)) }];
  }

  #shapes(shapes: Trio<Shape>, both: Shape): Shape[] {
    if (both.kind === "object") return this.#objects(shapes as Trio<ObjectShape>, both);
    if (isListShape(both) && isListShape(shapes.own) && isListShape(shapes.other))
      return this.#lists(shapes as Trio<ListShape>, both);
    // zod's object makes a plain one of a `Date` or a `Map`.
    return shapes.other.kind === "object" && shapes.own.kind !== "object" ? [both] : [];
  }

  #objects(objects: Trio<ObjectShape>, both: ObjectShape): ObjectShape[] {
    const algebra = this.#algebra;
    const { sent, own, other } = objects;
    const isKept = (key: string): boolean =>
      (own.fields.has(key) || !own.strips) && algebra.fieldAt(sent, key) !== MISSING;
    const keys = [...both.fields.keys()].filter(isKept);
    const byField = keys.flatMap((key): ObjectShape[] => {
      const isDropped = other.strips && !other.fields.has(key);
      const fields = mapTrio(objects, (object) => algebra.fieldAt(object, key));
      const lost = isDropped ? algebra.meet([fields.sent, keptOf(fields.own)]) : this.among(fields);
      // It comes first, since it is the likeliest to have no values.
      return lost === NOTHING ? [] : [{ ...both, fields: new Map([[key, lost], ...both.fields, [key, lost]]) }];
    });
    if (own.strips || sent.others.atoms().length === 0) return byField;

    const [given, kept, taken] = [entriesOf(sent), entriesOf(own), entriesOf(other)];
    // Where the rules are about the same keys, an entry falls under the same one in each.
    const ruledIn = ({ rules }: ObjectShape): string =>
      rules.map(({ key }) => key.origin?.key ?? algebra.id(key)).join();
    const areInStep = [sent, other].every(
      (object) => ruledIn(object) === ruledIn(own) && entriesOf(object).length === kept.length,
    );
    const trios = areInStep
      ? kept.map((values, index) => ({ sent: given[index] as Values, own: values, other: taken[index] as Values }))
      : given.flatMap((first) =>
          kept.flatMap((second) => taken.map((third) => ({ sent: first, own: second, other: third }))),
        );
    const lost = other.strips
      ? [EVERYTHING]
      : trios.map((sets) => this.among(sets)).filter((values) => values !== NOTHING);
    return [...lost.map((values) => ({ ...both, entries: [values] })), ...byField];
  }

  #lists(lists: Trio<ListShape>, both: ListShape): ListShape[] {
    const listed = both.items.length;
    return [...Array(listed + 1).keys()].flatMap((index): ListShape[] => {
      const lost = this.among(mapTrio(lists, (list) => itemAt(list, index)));
      if (lost === NOTHING) return [];
      const items = Array.from({ length: Math.max(listed, index + 1) }, (_, at) =>
        at === index ? lost : itemAt(both, at),
      );
      return [{ ...both, items, least: Math.max(both.least, index + 1) }];
    });
  }
}

/** Whether the results of two steps can be compared. What a user's function returns is taken as it comes. */
function isSameStep(own: Guard, other: Guard): boolean {
  if (own.kind === "doubt" && other.kind === "doubt") return other.isResult === true || own.key === other.key;
  return own.kind === other.kind;
}

/** Whether a step that is new may lose a part of what it is given. */
function mayLoseResult(step: Guard): boolean {
  if (step.kind === "doubt") return !step.isResult;
  return (step.result ?? NOTHING).atoms().some(step.kind === "coerce" ? losesAll : mayLose);
}

/** Whether one alternative is, unchanged, among those that are tried before another. No value then goes to both. */
function comesEarlier(atom: Atom, { unless }: Atom): boolean {
  return unless.some((earlier) => earlier.atoms().some((each) => plainlyCovers(each, atom)));
}

/** Whether the value is replaced, or is an object or an array of which a scalar is made. */
function losesAll({ shape, effect, guards }: Atom): boolean {
  if (effect?.kind === "constant") return effect.isLoss === true || isContainer(shape);
  const isCoerced = guards.some(({ kind }) => kind === "coerce");
  return isCoerced && (isContainer(shape) || shape.kind === "instance");
}

/** The values that are there, and that a set does not lose whole. */
const keptOf = /* @__PURE__ */ memoize((values: Values) =>
  lazily(() => values.atoms().flatMap((atom) => (losesAll(atom) || isValue(atom, ABSENT) ? [] : settled(atom)))),
);

function mayLose(atom: Atom): boolean {
  return losesAll(atom) || isContainer(atom.shape) || atom.effect?.kind === "result";
}

/** What may be under an object's undeclared keys. A loose record passes on whatever is under those that it does not know. */
function entriesOf({ rules, others }: ObjectShape): Values[] {
  const passesOn = rules.length === 0 || others === TEXTS;
  return [...rules.map(({ value }) => value), ...(passesOn ? [EVERYTHING] : [])];
}

/** Two keys or items that a step makes equal become one. Whether other steps do so more often is not worked out. */
function ofEqualKeys(atoms: Trio<Atom>, both: Atom): Atom[] {
  const { own, other } = mapTrio(atoms, ({ shape }) => distinctPartOf(shape));
  const changed = other && own?.origin?.key !== other.origin?.key ? other.atoms() : [];
  const isConverted = changed.some(({ effect }) => effect !== undefined);
  const isCounted = changed.some(isNumberKey) && maySpellNumbers(atoms.sent.shape);
  const isNewSet = both.shape.kind === "array" && atoms.other.readAs !== undefined && atoms.own.readAs === undefined;
  return isConverted || isCounted || isNewSet ? [guarded(both, { kind: "doubt", key: "equal keys" })] : [];
}

function isNumberKey({ guards }: Atom): boolean {
  return guards.some(({ kind }) => kind === "coerce");
}

/** Whether an object may have keys such as "01" and "1", which are two as texts and one as numbers. */
function maySpellNumbers(sent: Shape): boolean {
  const mayBeDigits = ({ shape }: Atom): boolean => shape.kind !== "literal" || !Number.isNaN(Number(shape.value));
  return sent.kind === "object" && sent.others.atoms().some((key) => !isNumberKey(key) && mayBeDigits(key));
}

/** What a container holds only once: the keys of a record or a map, or the items of a set. */
function distinctPartOf(shape: Shape): Values | undefined {
  if (shape.kind === "object") return shape.rules[0]?.key;
  if (shape.kind === "set") return shape.rest;
  const pair = shape.kind === "map" ? shape.rest.atoms()[0]?.shape : undefined;
  return pair && isListShape(pair) ? itemAt(pair, 0) : undefined;
}
