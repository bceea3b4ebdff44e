import type { ArraySchema, KeySchema, RecordSchema, SetSchema } from "../../types/containers.js";
import type { SomeSchema } from "../../types/members.js";
import type { Describe } from "../../types/read.js";
import { arrayOf, recordOf, setOf } from "../schema/collections.js";

/**
 * `Vec<T>`, held in an array.
 *
 * @example
 * d.describe(rust.vec(d.u8())); // "[u8]"
 */
export function vec<Item extends SomeSchema>(item: Item): ArraySchema<Item, "Vec"> {
  return arrayOf("Vec", item);
}

/**
 * `VecDeque<T>`, held in an array.
 *
 * @example
 * d.describe(rust.vecDeque(d.u8())); // "[u8]"
 */
export function vecDeque<Item extends SomeSchema>(item: Item): ArraySchema<Item, "VecDeque"> {
  return arrayOf("VecDeque", item);
}

/**
 * `LinkedList<T>`, held in an array.
 *
 * @example
 * d.describe(rust.linkedList(d.u8())); // "[u8]"
 */
export function linkedList<Item extends SomeSchema>(item: Item): ArraySchema<Item, "LinkedList"> {
  return arrayOf("LinkedList", item);
}

/**
 * `[T]`, held in an array.
 *
 * @example
 * d.describe(rust.slice(d.u8())); // "[u8]"
 */
export function slice<Item extends SomeSchema>(item: Item): ArraySchema<Item, "slice"> {
  return arrayOf("slice", item);
}

/**
 * `BinaryHeap<T>`, held in an array.
 *
 * @example
 * d.describe(rust.binaryHeap(d.u8())); // "^[u8]"
 */
export function binaryHeap<Item extends SomeSchema>(
  item: Item,
): ArraySchema<Item, "BinaryHeap", `^[${Describe<Item>}]`> {
  return arrayOf("BinaryHeap", item);
}

/**
 * `HashSet<T>`, held in a `Set`.
 *
 * @example
 * d.describe(rust.hashSet(d.u8())); // "#{u8}"
 */
export function hashSet<Item extends SomeSchema>(item: Item): SetSchema<Item, "HashSet"> {
  return setOf("HashSet", item);
}

/**
 * `BTreeSet<T>`, held in a `Set`.
 *
 * @example
 * d.describe(rust.btreeSet(d.u8())); // "#{u8}"
 */
export function btreeSet<Item extends SomeSchema>(item: Item): SetSchema<Item, "BTreeSet"> {
  return setOf("BTreeSet", item);
}

/**
 * `IndexSet<T>`, held in a `Set`.
 *
 * @example
 * d.describe(rust.indexSet(d.u8())); // "#{u8}"
 */
export function indexSet<Item extends SomeSchema>(item: Item): SetSchema<Item, "IndexSet"> {
  return setOf("IndexSet", item);
}

/**
 * `DashSet<T>`, held in a `Set`.
 *
 * @example
 * d.describe(rust.dashSet(d.u8())); // "#{u8}"
 */
export function dashSet<Item extends SomeSchema>(item: Item): SetSchema<Item, "DashSet"> {
  return setOf("DashSet", item);
}

/**
 * `HashMap<K, V>`, held in a plain object.
 *
 * @example
 * d.describe(rust.hashMap(d.string(), d.u8())); // "{String: u8}"
 */
export function hashMap<Key extends KeySchema, Value extends SomeSchema>(
  key: Key,
  value: Value,
): RecordSchema<Key, Value, "HashMap"> {
  return recordOf("HashMap", key, value);
}

/**
 * `BTreeMap<K, V>`, held in a plain object.
 *
 * @example
 * d.describe(rust.btreeMap(d.string(), d.u8())); // "{String: u8}"
 */
export function btreeMap<Key extends KeySchema, Value extends SomeSchema>(
  key: Key,
  value: Value,
): RecordSchema<Key, Value, "BTreeMap"> {
  return recordOf("BTreeMap", key, value);
}

/**
 * `IndexMap<K, V>`, held in a plain object.
 *
 * @example
 * d.describe(rust.indexMap(d.string(), d.u8())); // "{String: u8}"
 */
export function indexMap<Key extends KeySchema, Value extends SomeSchema>(
  key: Key,
  value: Value,
): RecordSchema<Key, Value, "IndexMap"> {
  return recordOf("IndexMap", key, value);
}

/**
 * `DashMap<K, V>`, held in a plain object.
 *
 * @example
 * d.describe(rust.dashMap(d.string(), d.u8())); // "{String: u8}"
 */
export function dashMap<Key extends KeySchema, Value extends SomeSchema>(
  key: Key,
  value: Value,
): RecordSchema<Key, Value, "DashMap"> {
  return recordOf("DashMap", key, value);
}
