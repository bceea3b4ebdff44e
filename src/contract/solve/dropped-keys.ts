import { itemAt } from "../sets/algebra.js";
import {
  EVERYTHING,
  isContainer,
  isListShape,
  type ListShape,
  MISSING,
  type ObjectShape,
  type Values,
} from "../sets/atoms.js";
import type { Search } from "./search.js";

// Clients send an object only the keys that it declares. But the first half of a pipe hands the second its own keys too,
// and each side of an intersection is sent those of the other.

/** Whether `other` keeps or checks some key of the `given` values that `own` drops, at any depth. */
export function seesDroppedKey(search: Search, given: Values, own: Values, other: Values): boolean {
  const { algebra } = search;
  const visited = new Set<string>();

  function inSets(given: Values, own: Values, other: Values): boolean {
    const key = [given, own, other].map((values) => algebra.id(values)).join();
    if (own === other || visited.has(key)) return false;
    visited.add(key);
    for (const sent of containersOf(given))
      for (const old of containersOf(own))
        for (const now of containersOf(other)) if (inShapes(sent, old, now)) return true;
    return false;
  }

  function inShapes(given: Container, own: Container, other: Container): boolean {
    search.spend();
    if (given.kind !== own.kind || own.kind !== other.kind) return false;
    if (isListShape(own)) return inLists(given as ListShape, own, other as ListShape);
    return inObjects(given as ObjectShape, own, other as ObjectShape);
  }

  function inLists(given: ListShape, own: ListShape, other: ListShape): boolean {
    const longest = Math.max(given.items.length, own.items.length, other.items.length);
    return [...Array(longest + 1).keys()].some((at) => inSets(itemAt(given, at), itemAt(own, at), itemAt(other, at)));
  }

  function inObjects(given: ObjectShape, own: ObjectShape, other: ObjectShape): boolean {
    for (const key of new Set([given, own, other].flatMap(({ fields }) => [...fields.keys()]))) {
      const field = drops(given, key) ? MISSING : algebra.fieldAt(given, key);
      if (field === MISSING || drops(other, key)) continue;
      if (drops(own, key) || inSets(field, algebra.fieldAt(own, key), algebra.fieldAt(other, key))) return true;
    }
    // The keys that none of them declares.
    if (given.strips || algebra.isStrict(given) || other.strips) return false;
    const restOf = ({ rules }: ObjectShape): Values => algebra.meet([EVERYTHING, ...rules.map(({ value }) => value)]);
    return own.strips || inSets(restOf(given), restOf(own), restOf(other));
  }

  return inSets(given, own, other);
}

type Container = ObjectShape | ListShape;

function containersOf(values: Values): Container[] {
  return values.atoms().flatMap(({ shape }) => (isContainer(shape) ? [shape] : []));
}

function drops({ strips, fields }: ObjectShape, key: string): boolean {
  return strips && !fields.has(key);
}
