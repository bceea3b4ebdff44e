import { isSame } from "../../model/defaults.js";
import { ABSENT, type Keyed, type List, type Term, tuple, UNKNOWN } from "../terms.js";
import type { Atom } from "./atoms.js";
import { atMost, best, EXISTS, example, LARGEST, madeOf, type Outcome } from "./outcome.js";
import type { Solver } from "./solver.js";
import { lengthsFor } from "./texts.js";

// An object or a list is outside another if one of its parts is. For each of the others, such a part is chosen in turn.

/** What one of the others has in each slot, and an undeclared entry that would take a value out of it. */
interface Rival {
  readonly slots: readonly Term[];
  readonly extra?: Outcome;
}

function search(
  solver: Solver,
  slots: readonly Term[],
  rivals: readonly Rival[],
  make: (parts: Outcome[], extras: Outcome[]) => Outcome,
): Outcome {
  const free = slots.map((slot) => solver.outside(slot, []));
  const base = make(free, []);
  if (!base) return undefined;
  const near = rivals.filter(
    (rival) => !slots.some((slot, index) => solver.areApart(slot, rival.slots[index] as Term)),
  );
  const sizeOf = (outcome: Outcome): number =>
    outcome?.grade === "example" ? outcome.size - Number(outcome.value === ABSENT.value) : LARGEST;
  const ways = near.map((rival) => {
    const parts = slots.map((slot, index) => solver.outside(slot, [rival.slots[index] as Term]));
    // The part that adds least to the example is tried first.
    const growthAt = (index: number): number => {
      const more = sizeOf(parts[index]) - sizeOf(free[index]);
      return more === 0 && sizeOf(free[index]) < 100 && isSame(parts[index], free[index]) ? -1 : more;
    };
    const growth = slots.map((_, index) => (parts[index] ? growthAt(index) : 0));
    return {
      rival,
      indexes: [...slots.keys()]
        .filter((index) => parts[index])
        .sort((first, second) => (growth[first] as number) - (growth[second] as number)),
    };
  });
  ways.sort((first, second) => first.indexes.length - second.indexes.length);
  const excluded: Term[][] = slots.map(() => []);

  function from(at: number, parts: Outcome[], extras: Outcome[]): Outcome {
    const way = ways[at];
    if (!way) return make(parts, extras);
    const { rival, indexes } = way;
    solver.spend();
    return best(
      [...indexes, undefined],
      (index) => {
        if (index === undefined) return rival.extra && from(at + 1, parts, [...extras, rival.extra]);
        excluded[index]?.push(rival.slots[index] as Term);
        const part = solver.outside(slots[index] as Term, excluded[index] as Term[]);
        const outcome = part && from(at + 1, parts.with(index, part), extras);
        excluded[index]?.pop();
        return outcome;
      },
      base?.grade,
    );
  }
  return from(0, free, []);
}

export function objectOutside(solver: Solver, own: Keyed, atoms: readonly Atom[]): Outcome {
  const { algebra } = solver;
  const others = atoms.filter((atom): atom is Keyed => atom.kind === "object");
  const keys = [...new Set([own, ...others].flatMap(({ fields }) => [...fields.keys()]))];
  const rivals = others.map((other) => ({
    slots: keys.map((key) => algebra.fieldAt(other, key)),
    extra: entryOutside(solver, own, other, keys),
  }));
  return search(
    solver,
    keys.map((key) => algebra.fieldAt(own, key)),
    rivals,
    (parts, extras) => {
      const made = madeOf([...parts, ...extras], (values) => {
        const entries = values.map(
          (value, index) => (index < keys.length ? [keys[index], value] : value) as [string, unknown],
        );
        return entries.filter(([, value]) => value !== ABSENT.value);
      });
      if (made?.grade !== "example") return made;
      const entries = distinctKeys(solver, own, others, made.value as [string, unknown][]);
      return entries ? example(Object.fromEntries(entries), made.size) : EXISTS;
    },
  );
}

/** Two rivals may each have asked for an entry under the same key. The second gets another key that is judged alike. */
function distinctKeys(
  solver: Solver,
  own: Keyed,
  others: readonly Keyed[],
  entries: readonly [string, unknown][],
): Map<string, unknown> | undefined {
  const result = new Map<string, unknown>();
  const judged = (key: string): string =>
    [own, ...others].map((object) => solver.algebra.id(solver.algebra.fieldAt(object, key))).join();
  for (const [key, value] of entries) {
    const free =
      !result.has(key) || isSame(result.get(key), value)
        ? key
        : [1, 2, 3, 4, 5, 6, 7, 8, 9]
            .map((digit) => (key === "0" ? "" : key) + digit)
            .find((other) => !result.has(other) && judged(other) === judged(key));
    if (free === undefined) return undefined;
    result.set(free, value);
  }
  return result;
}

/** An entry, under a key that neither declares, that one object may have and another may not. */
function entryOutside(solver: Solver, own: Keyed, other: Keyed, declared: readonly string[]): Outcome {
  const { algebra } = solver;
  const taken = declared.map((key) => solver.literalOf(key));
  // An object that drops unknown keys is taken to hold none. But one that starts to refuse them has changed.
  if (own.strips && algebra.isStrict(other)) {
    const key = ["unknownKey", `unknownKey_${declared.join("_")}`].find((name) => !declared.includes(name));
    return madeOf(
      [solver.outside(algebra.meet([UNKNOWN, ...own.rules.map(({ value }) => value)], "logic"), [])],
      ([value]) => [key, value],
    );
  }
  if (algebra.atomsOf(own.others).length === 0) return undefined;
  const ruled = (keys: readonly Term[], keyNots: readonly Term[], valueNots: readonly Term[]): Outcome => {
    // The keys fall into classes by which of the object's own rules have them.
    const classes = own.rules.reduce<(typeof own.rules)[]>(
      (all, rule) => all.flatMap((chosen) => [[...chosen, rule], chosen]),
      [[]],
    );
    return best(classes, (rules) => {
      const outer = own.rules.filter((rule) => !rules.includes(rule)).map(({ key }) => key);
      const term = algebra.meet([own.others, ...keys, ...rules.map(({ key }) => key)], "logic");
      const nots = [...outer, ...keyNots];
      // If a pattern has any key that the others lack, it is taken to have one that is not declared.
      const key =
        solver.outside(term, nots)?.grade === "exists"
          ? EXISTS
          : (solver.outside(term, [...nots, ...taken, solver.literalOf("")]) ??
            solver.outside(term, [...nots, ...taken]));
      const value =
        key &&
        solver.outside(
          rules.length > 0
            ? algebra.meet(
                rules.map((rule) => rule.value),
                "logic",
              )
            : UNKNOWN,
          valueNots,
        );
      return madeOf([key, value], (entry) => entry);
    });
  };
  return best(
    [
      () => ruled([], [other.others], []),
      ...other.rules.map(
        ({ key, value }) =>
          () =>
            ruled([key], [], [value]),
      ),
    ],
    (attempt) => attempt(),
  );
}

const MOST_DISTINCT = 300;

export function listOutside(solver: Solver, own: List, atoms: readonly Atom[]): Outcome {
  const others = atoms.filter((atom): atom is List => atom.kind === own.kind);
  const listed = Math.max(...[own, ...others].map(({ items }) => items.length));
  // Past the listed items, one more for each rival is all that can tell lists apart.
  const reach = listed + others.length;
  const at = ({ items, rest }: List, index: number): Term => items[index] ?? rest;
  return best(lengthsFor(own, others, ...Array(reach + 1).keys()), (length) => {
    const indexes = [...Array(Math.min(length, reach)).keys()];
    const rivals = others
      .filter(({ least, most }) => length >= least && length <= most)
      .map((other) => ({ slots: indexes.map((index) => at(other, index)) }));
    return search(
      solver,
      indexes.map((index) => at(own, index)),
      rivals,
      (parts) => {
        const more = length - indexes.length;
        if (own.kind !== "array") return distinctItems(solver, own, parts, length);
        const filler = more > 0 ? [solver.outside(own.rest, [])] : [];
        const made = madeOf([...parts, ...filler], (values) => values);
        if (made?.grade !== "example" || more === 0) return made;
        const [values, size] = [
          made.value as unknown[],
          made.size + more * (filler[0]?.grade === "example" ? filler[0].size : 1),
        ];
        return size > LARGEST ? EXISTS : example([...values, ...Array(more - 1).fill(values.at(-1))], size);
      },
    );
  });
}

/** A set or a map of some items and as many more as it takes, where equal ones count once. */
function distinctItems(solver: Solver, { kind, rest }: List, parts: readonly Outcome[], length: number): Outcome {
  const items = new Map<unknown, unknown>();
  const used: Term[] = [];
  for (let index = 0; items.size < length; index++) {
    const part = index < parts.length ? parts[index] : solver.outside(rest, used);
    if (part?.grade !== "example" || index > MOST_DISTINCT)
      return atMost(part && madeOf(parts, () => null), part?.grade === "unsure" ? part : EXISTS);
    const [key, value] = kind === "map" ? (part.value as [unknown, unknown]) : [part.value];
    const isObject = typeof key === "object" && key !== null;
    if (!isObject) used.push(kind === "map" ? tuple([solver.literalOf(key), UNKNOWN]) : solver.literalOf(key));
    items.set(isObject && items.has(key) ? copyOf(key) : key, value);
  }
  return atMost(
    example(kind === "map" ? items : new Set(items.keys()), length + 1),
    madeOf(parts, () => null) ?? EXISTS,
  );
}

function copyOf(value: object): unknown {
  try {
    return structuredClone(value);
  } catch {
    return Array.isArray(value) ? [...value] : { ...value };
  }
}
