import type * as z from "zod";
import type { Secret } from "../src/text/secret.js";
import type { OptionalText, TupleText, UnionText } from "./describe.js";
import type { ObjectOf, SomeSchema } from "./members.js";
import type {
  AroundNode,
  ListNode,
  NoNote,
  OptionalNode,
  PairNode,
  SameNode,
  TupleNode,
  UnionNode,
  UnknownNode,
  WordNode,
} from "./node.js";
import type { Describe } from "./read.js";

// Each interface is a zod schema with a node. It names a schema inside it only once among its type
// arguments, or a declaration file would double in size at every level of nesting.

/**
 * What `option` returns.
 *
 * @example
 * const note: d.OptionSchema<z.ZodString> = d.option(d.string());
 */
export interface OptionSchema<Inner extends SomeSchema, Text extends string = OptionalText<Inner>>
  extends z.ZodOptional<z.ZodNullable<Inner>> {
  readonly "~node": OptionalNode<Inner, Text>;
}

/**
 * What `array` and Rust's sequences return.
 *
 * @example
 * const tags: d.ArraySchema<z.ZodString> = d.array(d.string());
 */
export interface ArraySchema<
  Item extends SomeSchema,
  Container extends string = "Vec",
  Text extends string = `[${Describe<Item>}]`,
> extends z.ZodArray<Item> {
  readonly "~node": ListNode<Container, Item, Text>;
}

/**
 * What `set` and Rust's sets return.
 *
 * @example
 * const tags: d.SetSchema<z.ZodString> = d.set(d.string());
 */
export interface SetSchema<
  Item extends SomeSchema,
  Container extends string = "HashSet",
  Text extends string = `#{${Describe<Item>}}`,
> extends z.ZodSet<Item> {
  readonly "~node": ListNode<Container, Item, Text>;
}

/**
 * What `map` returns.
 *
 * @example
 * const flags: d.MapSchema<z.ZodString, z.ZodBoolean> = d.map(d.string(), d.bool());
 */
export interface MapSchema<
  Key extends SomeSchema,
  Value extends SomeSchema,
  Text extends string = `<${Describe<Key>}: ${Describe<Value>}>`,
> extends z.ZodMap<Key, Value> {
  readonly "~node": PairNode<"Map", Key, Value, Text>;
}

/** A schema whose values can be an object's keys. */
export type KeySchema = { _zod: z.core.$ZodTypeInternals<string | number | bigint> };

/**
 * What `record` and Rust's maps return.
 *
 * @example
 * const flags: d.RecordSchema<z.ZodString, z.ZodBoolean> = d.record(d.string(), d.bool());
 */
export interface RecordSchema<
  Key extends SomeSchema,
  Value extends SomeSchema,
  Container extends string = "HashMap",
  Text extends string = `{${Describe<Key>}: ${Describe<Value>}}`,
> extends z._ZodType<RecordInternals<Key, Value>> {
  readonly "~node": PairNode<Container, Key, Value, Text>;
}

// As properties, the value's types are worked out when first needed, which recursion relies on.
interface RecordInternals<Key, Value> extends z.core._$ZodTypeInternals {
  output: Entries<z.output<Key>, z.output<Value>>;
  input: Entries<z.input<Key>, z.input<Value>>;
}

type Entries<Key, Value> = [Key] extends [bigint]
  ? { [key: string]: Value }
  : Record<never, never> extends Record<Key & PropertyKey, true>
    ? { [Name in Key & PropertyKey]: Value }
    : { [Name in Key & PropertyKey]?: Value };

/**
 * What `tuple` returns.
 *
 * @example
 * const pair: d.TupleSchema<readonly [z.ZodString, z.ZodBoolean]> = d.tuple([d.string(), d.bool()]);
 */
export interface TupleSchema<Items extends readonly SomeSchema[], Text extends string = TupleText<Items>>
  extends z.ZodTuple<Items, null> {
  readonly "~node": TupleNode<Items, Text>;
}

/**
 * What `result` returns.
 *
 * @example
 * const outcome: d.ResultSchema<z.ZodBoolean, z.ZodString> = d.result(d.bool(), d.string());
 */
export interface ResultSchema<
  Value extends SomeSchema,
  Failure extends SomeSchema,
  Text extends string = `!{${Describe<Value>}, ${Describe<Failure>}}`,
> extends z.ZodDiscriminatedUnion<
    [ObjectOf<{ ok: z.ZodLiteral<true>; value: Value }>, ObjectOf<{ ok: z.ZodLiteral<false>; error: Failure }>],
    "ok"
  > {
  readonly "~node": PairNode<"Result", Value, Failure, Text>;
}

/**
 * What `secret` returns.
 *
 * @example
 * const key: d.SecretSchema<z.ZodString> = d.secret(d.string());
 */
export interface SecretSchema<Inner extends SomeSchema, Text extends string = `Secret<${Describe<Inner>}>`>
  extends z.ZodCodec<Inner, z.ZodCustom<Secret<z.output<Inner>>, Secret<z.output<Inner>>>> {
  readonly "~node": AroundNode<"Secret<", Inner, ">", Text>;
}

/**
 * What `union` returns.
 *
 * @example
 * const either: d.UnionSchema<readonly [z.ZodString, z.ZodBoolean]> = d.union([d.string(), d.bool()]);
 */
export interface UnionSchema<Members extends readonly SomeSchema[], Text extends string = UnionText<Members>>
  extends z.ZodUnion<Members> {
  readonly "~node": Members extends readonly [infer Only]
    ? SameNode<Only, NoNote>
    : 0 extends Members["length"]
      ? UnknownNode<boolean, NoNote>
      : UnionNode<Members, Text>;
}

/**
 * What `lazy` returns.
 *
 * @example
 * const later: d.LazySchema<"Later", z.ZodString> = d.lazy("Later", () => d.string());
 */
export interface LazySchema<Name extends string, Target extends SomeSchema> extends z.ZodLazy<Target> {
  readonly "~node": WordNode<Name>;
}
