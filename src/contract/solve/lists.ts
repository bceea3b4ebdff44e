import { itemAt } from "../sets/algebra.js";
import { ANY_SIZE, atomOf, EVERYTHING, type ListShape, type Shape, type Values, valuesOf } from "../sets/atoms.js";
import { atMost, best, example, LARGEST, madeOf, type Outcome } from "./outcome.js";
import type { Search } from "./search.js";
import { sizesFor, slotsOutside } from "./slots.js";

const MOST_DISTINCT = 300;

export function listOutside(search: Search, own: ListShape, shapes: readonly Shape[]): Outcome {
  const others = shapes.filter((shape): shape is ListShape => shape.kind === own.kind);
  const listed = Math.max(...[own, ...others].map(({ items }) => items.length));
  // Past the listed items, one more for each rival is all that can tell lists apart.
  const reach = listed + others.length;
  const outsideAt = (length: number): Outcome => {
    const slotsOf = (list: ListShape): Values[] =>
      Array.from({ length: Math.min(length, reach) }, (_, index) => itemAt(list, index));
    const rivals = others
      .filter(({ least, most }) => length >= least && length <= most)
      .map((other) => ({ slots: slotsOf(other) }));
    const make = own.kind === "array" ? arrayOf : distinctItems;
    return slotsOutside(search, slotsOf(own), rivals, (parts) => make(search, own, parts, length));
  };
  return best(sizesFor(own, others, ...Array(reach + 1).keys()), outsideAt, { grade: "assumed" });
}

/** An array of some items, and as many more as it takes. */
function arrayOf(search: Search, { rest }: ListShape, parts: readonly Outcome[], length: number): Outcome {
  const more = length - parts.length;
  if (more === 0) return madeOf(parts, (values) => values);
  const filler = search.outside(rest, []);
  const size = more * (filler?.made?.size ?? LARGEST);
  const fillers = filler && { ...filler, made: filler.made && { ...filler.made, size } };
  return madeOf([...parts, fillers], (values) => values.slice(0, -1).concat(Array(more).fill(values.at(-1))));
}

/** A set or a map of some items and as many more as it takes, where equal ones count once. */
function distinctItems(search: Search, { kind, rest }: ListShape, parts: readonly Outcome[], length: number): Outcome {
  const items = new Map<unknown, unknown>();
  const used: Values[] = [];
  const all = [...parts];
  for (let index = 0; items.size < length; index++) {
    const part = index < parts.length ? parts[index] : search.outside(rest, used);
    if (index >= parts.length) all.push(part);
    if (!part?.made || index > MOST_DISTINCT) {
      const grade = madeOf(all, () => null)?.grade;
      return grade && { grade };
    }
    const [key, value] = kind === "map" ? (part.made.value as [unknown, unknown]) : [part.made.value];
    const isObject = typeof key === "object" && key !== null;
    if (!isObject) used.push(kind === "map" ? pairsWith(search.algebra.only(key)) : search.algebra.only(key));
    items.set(isObject && items.has(key) ? copyOf(key) : key, value);
  }
  const { grade = "certain" } = madeOf(all, () => null) ?? {};
  return atMost(example(kind === "map" ? items : new Set(items.keys()), length + 1), grade);
}

function pairsWith(key: Values): Values {
  return valuesOf([atomOf({ kind: "array", items: [key], rest: EVERYTHING, sources: [], ...ANY_SIZE })]);
}

function copyOf(value: object): unknown {
  try {
    return structuredClone(value);
  } catch {
    return Array.isArray(value) ? [...value] : { ...value };
  }
}
