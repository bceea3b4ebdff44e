import type * as z from "zod";
import type { Case } from "../src/schema/rename.js";
import type { EnumText, StructText, TupleStructText } from "./describe.js";
import type { Layered } from "./layer.js";
import type { FieldList, LooseSchema, ObjectOf, ShapeOf, SomeSchema, Variant } from "./members.js";
import type { NamedNode } from "./node.js";

/**
 * What `struct` returns, and with no name `object`.
 *
 * @example
 * const Empty: d.StructSchema<"Empty", readonly []> = d.struct("Empty", []);
 */
export interface StructSchema<
  Name extends string | undefined,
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
export type Struct<
  Name extends string | undefined,
  Fields,
  RenameAll extends Case | undefined,
> = Fields extends FieldList ? Now<{ is: StructSchema<Name, Fields, RenameAll> }> : never;

/** TypeScript puts off a type that an alias names directly, and that costs depth at every level of nesting. */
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
