import { mayThrowIfMissing } from "../run/run.js";
import type { Identities } from "../terms/identity.js";
import { sidesOf, throwing } from "../terms/intersections.js";
import { mayLackUnseen, presentTerm } from "../terms/nones.js";
import { overlapsIn } from "../terms/outlines.js";
import { opened, resolved, unwrapped } from "../terms/parts.js";
import { othersOf } from "../terms/quirks.js";
import {
  type Both,
  type Field,
  isNever,
  isRange,
  type Keyed,
  type List,
  literal,
  type Term,
  type Union,
} from "../terms/terms.js";
import { callsFunctions, changesValues, holdsCatch } from "../terms/traits.js";
import type { Algebra } from "./algebra.js";
import {
  ABSENT,
  ANY_SIZE,
  ANY_TEXT,
  type Atom,
  atomOf,
  EVERYTHING,
  type Guard,
  guarded,
  isContainer,
  isGeneric,
  isValue,
  lazily,
  MISSING,
  NOTHING,
  type ObjectShape,
  type Shape,
  settled,
  TEXTS,
  unknowable,
  type Values,
  type View,
} from "./atoms.js";
import { stepped } from "./steps.js";

/** Makes the sets of values that terms stand for. Terms that are written alike get the same set. */
export class Views {
  readonly algebra: Algebra;
  readonly #identities: Identities;
  readonly #made = new Map<string, Values>();
  readonly #mayThrow: (term: Term) => boolean;

  constructor(algebra: Algebra, identities: Identities) {
    this.algebra = algebra;
    this.#identities = identities;
    this.#mayThrow = throwing(identities);
  }

  /** An atom whose values are first tried on some terms. If one of those throws, nothing takes the value. */
  afterTrying(terms: readonly Term[], atom: Atom): Atom {
    const doubts = terms
      .filter(this.#mayThrow)
      .map((term): Guard => ({ kind: "doubt", key: `throws ${this.#identities.of(term)}` }));
    return doubts.reduce(guarded, atom);
  }

  of(term: Term, view: View): Values {
    if (term.kind === "unknown") return EVERYTHING;
    return this.#once(`${this.#identities.of(term)}`, view, () => this.#atoms(opened(term), view));
  }

  #once(key: string, view: View, make: () => readonly Atom[]): Values {
    const made = this.#made.get(`${key} ${view}`) ?? lazily(make, { key, view });
    this.#made.set(`${key} ${view}`, made);
    return made;
  }

  #atoms(term: Term, view: View): readonly Atom[] {
    if (isRange(term) || term.kind === "literal") return [atomOf(term)];
    switch (term.kind) {
      case "unknown":
        return EVERYTHING.atoms();
      case "string":
        return [atomOf(ANY_TEXT)];
      case "instance":
        return [atomOf({ ...term, ...ANY_SIZE })];
      case "union":
        return view === "meant" && !holdsCatch(term)
          ? withOwnKeysOnly(this.#union(term, view))
          : this.#union(term, view);
      case "both":
        return this.#both(term, view);
      case "json":
        return this.of(term.reads, view).atoms();
      case "chain":
        return stepped({ views: this, view, ...unwrapped(term) });
      case "object":
        return [this.#object(term, view)];
      case "reference":
        return [];
      default:
        return [this.#list(term, view)];
    }
  }

  #union(term: Union, view: View): Atom[] {
    const { members, picks } = term;
    const isOrdered = picks === "first" && (changesValues(term) || callsFunctions(term));
    if (picks === "any" && view === "taken") return this.#inAnyOrder(members);
    if (picks !== "one" && !isOrdered) return members.flatMap((member) => this.of(member, view).atoms());

    const overlaps = overlapsIn(members);
    const earlier = overlaps.map((indexes, index) => indexes.filter((other) => other < index));
    const termsAt = (indexes: readonly number[]): Term[] => indexes.map((index) => members[index] as Term);
    const rankedAt = (index: number, own: View): Values => {
      const rank = termsAt(earlier[index] ?? []).filter(callsFunctions).length;
      return this.#ranked(this.of(members[index] as Term, own), rank);
    };
    return overlaps.flatMap((others, index) => {
      const atoms = rankedAt(index, view).atoms();
      const tried = picks === "one" ? others : (earlier[index] ?? []);
      if (tried.length === 0) return atoms;
      const rivals = tried.map((other) => rankedAt(other, "taken"));
      const outside = (atom: Atom): Atom =>
        picks === "one"
          ? { ...atom, nots: [...atom.nots, ...rivals] }
          : { ...atom, unless: [...atom.unless, ...rivals] };
      return atoms.map((atom) => this.afterTrying(termsAt(tried), outside(atom)));
    });
  }

  /** Where the order of a union is not known, a value is taken to go to a member that keeps it. */
  #inAnyOrder(members: readonly Term[]): Atom[] {
    return overlapsIn(members).flatMap((others, index) => {
      const keptAnyway = others.map((other) => this.of(members[other] as Term, "sent"));
      const atoms = this.of(members[index] as Term, "taken").atoms();
      return atoms.map((atom) => (mayGoElsewhere(atom) ? { ...atom, keptAnyway } : atom));
    });
  }

  /** The values of a member that has so many overlapping members with functions before it. */
  #ranked(values: Values, rank: number): Values {
    if (rank === 0) return values;
    const ranked = (atom: Atom): Atom => ({ ...atom, ranks: (atom.ranks ?? [""]).map((inner) => `${rank} ${inner}`) });
    return this.#once(`rank ${rank} ${values.origin?.key}`, values.origin?.view ?? "taken", () =>
      values.atoms().map(ranked),
    );
  }

  #both(term: Both, view: View): readonly Atom[] {
    const { sides, keys } = sidesOf(term) ?? {};
    if (!sides) return unknowable(`intersection ${this.#identities.of(term)}`);
    const merged = this.algebra.combine(
      sides.map((side) => this.of(side, view)),
      "merge",
    );
    const atoms = (keys ? this.algebra.meet([merged, this.of(keys, view)]) : merged).atoms();
    // A value that goes to an earlier member of a side may come back as one that cannot be merged.
    return view === "taken" && this.#mayThrow(term) ? atoms.map(settled) : atoms;
  }

  #list(term: List, view: View): Atom {
    const { kind, items, least, rest } = term;
    const most = isNever(resolved(rest)) ? items.length : Infinity;
    const parts = { items: items.map((item) => this.of(item, view)), rest: this.of(rest, view) };
    return this.#afterMissing(items.slice(least), atomOf({ kind, ...parts, least, most, sources: [term] }));
  }

  #object(term: Keyed, view: View): Atom {
    const { rest } = term;
    const keys = rest && this.of(rest.key, view);
    const isOpen = othersOf(term) === "kept" || (term.others === "dropped" && view === "taken");
    return atomOf({
      kind: "object",
      fields: new Map([...term.fields].map(([key, field]) => [key, this.#field(key, field, view)])),
      others: isOpen ? TEXTS : (keys ?? NOTHING),
      rules: rest && keys ? [{ key: keys, value: this.of(rest.value, view) }] : [],
      strips: term.others === "dropped",
      takesInstances: view === "taken" && !term.plain,
      sources: [term],
    });
  }

  #field(key: string, field: Field, view: View): Values {
    const present = this.of(presentTerm(field), view);
    if (field.missing === "refused" && !mayLackUnseen(key, field)) return present;
    const missing = (): readonly Atom[] =>
      field.missing === "passed"
        ? MISSING.atoms().map((atom) => this.#afterMissing([field.term], atom))
        : asMissing(present).atoms();
    return this.#once(`${field.missing} ${present.origin?.key}`, view, () => [...missing(), ...present.atoms()]);
  }

  /** An atom whose values may lack some parts, which zod parses all the same. */
  #afterMissing(parts: readonly Term[], atom: Atom): Atom {
    return this.afterTrying(parts.filter(this.#mayThrow).filter(mayThrowIfMissing), atom);
  }
}

/** Whether it is an object or a list, or the `null` or `undefined` that `.nullish()` would keep from a function. */
function mayGoElsewhere(atom: Atom): boolean {
  const isNone = isValue(atom, null) || isValue(atom, undefined);
  return isContainer(atom.shape) || (isNone && atom.effect?.kind === "result");
}

/**
 * The members of a union, of which no loose object has a key that only another loose one declares. What is meant for a
 * loose one is sent even if an earlier one takes it.
 */
function withOwnKeysOnly(atoms: readonly Atom[]): readonly Atom[] {
  const isLoose = (shape: Shape): shape is ObjectShape =>
    shape.kind === "object" && shape.others === TEXTS && !isGeneric(shape);
  const keys = new Set(atoms.flatMap(({ shape }) => (isLoose(shape) ? [...shape.fields.keys()] : [])));
  const absent = [...keys].map((key) => [key, MISSING] as const);
  return atoms.map((atom) => {
    const { shape } = atom;
    if (!isLoose(shape)) return atom;
    const own = shape.fields.size === keys.size ? shape : { ...shape, fields: new Map([...absent, ...shape.fields]) };
    return { ...atom, shape: own, unless: [] };
  });
}

/** What a set says of `undefined`, said of a missing key. */
function asMissing(values: Values): Values {
  const missing = (atom: Atom): Atom => ({
    ...atom,
    shape: literal(ABSENT),
    within: undefined,
    nots: atom.nots.map(asMissing),
    unless: atom.unless.map(asMissing),
  });
  return lazily(() =>
    values
      .atoms()
      .filter((atom) => isValue(atom, undefined))
      .map(missing),
  );
}
