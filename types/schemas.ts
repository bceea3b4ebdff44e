import type * as z from "zod";
import type { Case } from "../src/schema/rename.js";
import type {
  EnumText,
  LiteralText,
  OptionalText,
  StructText,
  TupleStructText,
  TupleText,
  UnionText,
} from "./describe.js";
import type { Layered } from "./layer.js";
import type { FieldList, LooseSchema, ShapeOf, SomeSchema, Variant } from "./members.js";
import type {
  AroundNode,
  ListNode,
  NamedNode,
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
 * What `u8`, `i32`, `f64` and the like return.
 *
 * @example
 * const age: d.NumberSchema<"u8"> = d.u8().max(120);
 */
export interface NumberSchema<out Text extends string> extends z.ZodNumber {
  readonly "~node": WordNode<Text>;
}

/**
 * What `i64`, `u64`, `i128` and `u128` return.
 *
 * @example
 * const id: d.BigIntSchema<"u64"> = d.u64();
 */
export interface BigIntSchema<out Text extends string> extends z.ZodBigInt {
  readonly "~node": WordNode<Text>;
}

/**
 * What `char`, `uuid` and the other scalars held in a string return.
 *
 * @example
 * const id: d.TextSchema<"Uuid"> = d.uuid();
 */
export interface TextSchema<out Text extends string> extends z._ZodString<z.core.$ZodStringInternals<string>> {
  readonly "~node": WordNode<Text>;
}

/**
 * What `dateTime` returns.
 *
 * @example
 * const created: d.DateTimeSchema = d.dateTime();
 */
export interface DateTimeSchema extends z.ZodDate {
  readonly "~node": WordNode<"DateTime">;
}

/**
 * A schema described by one word, such as those of `unit`, `regex` and `opaque`.
 *
 * @example
 * const pattern: d.WordSchema<RegExp, "Regex"> = d.regex();
 */
export interface WordSchema<out Value, out Text extends string> extends z.ZodType<Value, Value> {
  readonly "~node": WordNode<Text>;
}

/**
 * What `literal` returns.
 *
 * @example
 * const two: d.LiteralSchema<2> = d.literal(2);
 */
export interface LiteralSchema<Value extends string | number | bigint | boolean | null> extends z.ZodLiteral<Value> {
  readonly "~node": WordNode<LiteralText<Value>>;
}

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

/**
 * What `struct` returns.
 *
 * @example
 * const Empty: d.StructSchema<"Empty", readonly []> = d.struct("Empty", []);
 */
export interface StructSchema<
  Name extends string,
  Fields extends FieldList,
  RenameAll extends Case | undefined = undefined,
  Text extends string = StructText<Name, Fields, RenameAll>,
> extends ObjectOf<ShapeOf<Fields>> {
  readonly "~node": NamedNode<"struct", Name, Fields, RenameAll, Text>;
}

/**
 * What `tupleStruct` returns for any number of items but one.
 *
 * @example
 * const Pair: d.TupleStructSchema<"Pair", readonly [z.ZodString, z.ZodString]> =
 *   d.tupleStruct("Pair", [d.string(), d.string()]);
 */
export interface TupleStructSchema<
  Name extends string,
  Items extends readonly SomeSchema[],
  Text extends string = TupleStructText<Name, Items>,
> extends z.ZodTuple<Items, null> {
  readonly "~node": NamedNode<"tupleStruct", Name, Items, undefined, Text>;
}

/** A struct of fields that another type has worked out. */
export type Struct<Name extends string, Fields, RenameAll extends Case | undefined> = Fields extends FieldList
  ? Now<{ is: StructSchema<Name, Fields, RenameAll> }>
  : never;

/** The checker puts off a type that an alias names directly, and that costs depth at every level of nesting. */
type Now<Box extends { is: unknown }> = Box["is"];

/** What `tupleStruct` returns. */
export type TupleStruct<Name extends string, Items extends readonly SomeSchema[]> = Items extends readonly [infer Only]
  ? Layered<Only, "newtype", Name, TupleStructText<Name, Items>>
  : Now<{ is: TupleStructSchema<Name, Items> }>;

/**
 * What `unitStruct` returns.
 *
 * @example
 * const Marker: d.UnitStructSchema<"Marker"> = d.unitStruct("Marker");
 */
export interface UnitStructSchema<Name extends string> extends z.ZodNull {
  readonly "~node": NamedNode<"tupleStruct", Name, [], undefined, Name>;
}

/**
 * What `enum` returns for a list of names.
 *
 * @example
 * const Level: d.StringEnumSchema<"Level", readonly ["Warn", "Info"]> = d.enum("Level", ["Warn", "Info"]);
 */
export interface StringEnumSchema<
  Name extends string,
  Names extends readonly string[],
  RenameAll extends Case | undefined = undefined,
  Text extends string = EnumText<Name, Names, RenameAll>,
> extends z.ZodEnum<{ [Value in Names[number]]: Value }> {
  readonly "~node": NamedNode<"enum", Name, Names, RenameAll, Text>;
}

/**
 * What `enum` returns for a list of variants.
 *
 * @example
 * const idle = d.variant("Idle");
 * const State: d.EnumSchema<"State", readonly [typeof idle]> = d.enum("State", [idle]);
 */
export interface EnumSchema<
  Name extends string,
  Variants extends readonly Variant[],
  Tag extends string = "type",
  RenameAll extends Case | undefined = undefined,
  Text extends string = EnumText<Name, Variants, RenameAll>,
> extends z.ZodDiscriminatedUnion<{ [Index in keyof Variants]: VariantObject<Variants[Index], Tag> }, Tag> {
  readonly "~node": NamedNode<"enum", Name, Variants, RenameAll, Text>;
}

/** What `enum` returns. */
export type Enum<
  Name extends string,
  Variants,
  Tag extends string,
  RenameAll extends Case | undefined,
> = Variants extends readonly string[]
  ? Now<{ is: StringEnumSchema<Name, Variants, RenameAll> }>
  : Variants extends readonly Variant[]
    ? Now<{ is: EnumSchema<Name, Variants, Tag, RenameAll> }>
    : never;

/** The schema of one variant's values. */
export type VariantObject<Member extends Variant, Tag extends string> = ObjectOf<
  { [Key in Tag]: z.ZodLiteral<Member["name"]> } & Payload<Member["~items"]>
>;

type Payload<Items> = Items extends FieldList
  ? ShapeOf<Items>
  : Items extends readonly LooseSchema[]
    ? { value: Items extends readonly [infer Only] ? Only : z.ZodTuple<Items, null> }
    : never;

/**
 * What Rust's ranges, `request` and `response` return: an object described by one type inside it.
 *
 * @example
 * const rows: d.AroundSchema<"range", "[", d.NumberSchema<"u8">, "["> = rust.range(d.u8());
 */
export interface AroundSchema<
  Kind extends keyof AroundShapes<Inner>,
  Open extends string,
  Inner extends SomeSchema,
  Close extends string,
  Text extends string = `${Open}${Describe<Inner>}${Close}`,
> extends ObjectOf<AroundShapes<Inner>[Kind]> {
  readonly "~node": AroundNode<Open, Inner, Close, Text>;
}

interface AroundShapes<Inner> {
  range: { start: Inner; end: Inner };
  from: { start: Inner };
  to: { end: Inner };
  request: { method: TextSchema<"Method">; uri: TextSchema<"Uri">; headers: HeaderMap; body: Inner };
  response: { status: NumberSchema<"StatusCode">; headers: HeaderMap; body: Inner };
}

type HeaderMap = WordSchema<Headers, "HeaderMap">;

/** An object of any shape. Proving that a shape holds only schemas would cost a test for each field. */
export type ObjectOf<Shape extends z.core.$ZodLooseShape> = z.ZodObject<Shape>;
