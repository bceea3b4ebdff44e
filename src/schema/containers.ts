import * as z from "zod";
import type {
  ArraySchema,
  KeySchema,
  MapSchema,
  OptionSchema,
  RecordSchema,
  ResultSchema,
  SetSchema,
  TupleSchema,
  UnionSchema,
} from "../../types/containers.js";
import type { SomeSchema } from "../../types/members.js";
import { expectList, expectSchema } from "./arguments.js";
import { arrayOf, recordOf, setOf, tupleOf } from "./collections.js";
import { itemsFrom } from "./members.js";
import { stamp } from "./stamp.js";

/**
 * A value, `null` or `undefined`. As a field, its key may be missing.
 *
 * @example
 * d.describe(d.option(d.i32())); // "i32?"
 */
export function option<Inner extends SomeSchema>(inner: Inner): OptionSchema<Inner> {
  const nullable = z.nullable(expectSchema(inner, "The type of an option"));
  return stamp(z.optional(nullable), { kind: "optional", inner: nullable, option: true });
}

/**
 * An array.
 *
 * @example
 * d.describe(d.array(d.u8())); // "[u8]"
 */
export function array<Item extends SomeSchema>(item: Item): ArraySchema<Item> {
  return arrayOf("Vec", item);
}

/**
 * A `Set`.
 *
 * @example
 * d.describe(d.set(d.string())); // "#{String}"
 */
export function set<Item extends SomeSchema>(item: Item): SetSchema<Item> {
  return setOf("HashSet", item);
}

/**
 * A `Map`, with keys of any type.
 *
 * @example
 * d.describe(d.map(d.string(), d.bool())); // "<String: bool>"
 */
export function map<Key extends SomeSchema, Value extends SomeSchema>(key: Key, value: Value): MapSchema<Key, Value> {
  const parts = { key: expectSchema(key, "The key of a map"), value: expectSchema(value, "The value of a map") };
  return stamp(z.map(parts.key, parts.value), { kind: "map", container: "Map", ...parts });
}

/**
 * A plain object whose keys are strings, integers or the names of an enum. Any key may be absent.
 *
 * @example
 * d.describe(d.record(d.string(), d.bool())); // "{String: bool}"
 */
export function record<Key extends KeySchema, Value extends SomeSchema>(
  key: Key,
  value: Value,
): RecordSchema<Key, Value> {
  return recordOf("HashMap", key, value);
}

/**
 * An array of a fixed length.
 *
 * @example
 * d.describe(d.tuple([d.i32(), d.string()])); // "(i32, String)"
 */
export function tuple<const Items extends readonly SomeSchema[]>(items: Items): TupleSchema<Items> {
  const members = itemsFrom(items, "a tuple");
  return stamp(tupleOf(members), { kind: "tuple", holder: "array", members, options: {} });
}

/**
 * Rust's `Result`: `{ ok: true, value }` or `{ ok: false, error }`.
 *
 * @example
 * d.describe(d.result(d.string(), d.i32())); // "!{String, i32}"
 */
export function result<Value extends SomeSchema, Failure extends SomeSchema>(
  value: Value,
  error: Failure,
): ResultSchema<Value, Failure> {
  const parts = {
    value: expectSchema(value, "The value of a result"),
    error: expectSchema(error, "The error of a result"),
  };
  const schema = z.discriminatedUnion("ok", [
    z.object({ ok: z.literal(true), value: parts.value }),
    z.object({ ok: z.literal(false), error: parts.error }),
  ]);
  return stamp(schema, { kind: "result", ...parts });
}

/**
 * A value of the first member that accepts it.
 *
 * @example
 * d.describe(d.union([d.u8(), d.string()])); // "u8 | String"
 */
export function union<const Members extends readonly SomeSchema[]>(members: Members): UnionSchema<Members> {
  const checked = expectList(members, "The members of a union").map((member, index) =>
    expectSchema(member, `Member ${index} of a union`),
  );
  if (checked.length === 0) throw new TypeError("A union has no members; add one");
  return stamp(z.union(checked), { kind: "union", members: checked });
}
