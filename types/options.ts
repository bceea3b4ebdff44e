import type * as z from "zod";
import type { EnumOptions, Format, StructOptions, TupleStructOptions, VariantOptions } from "../src/schema/options.js";
import type { FieldList, ObjectOf, ShapeOf, Variant } from "./members.js";
import type { VariantObject } from "./named.js";
import type { At } from "./parts.js";
import type { Describe, NoteOf } from "./read.js";

// The options of a type, with the values that their callbacks receive. A recursive type's value is not known while
// its options are checked, so each option that needs it works it out for itself, if it is given.

type NeedsValue = keyof TupleStructOptions<never, never>;

export type StructOptionsFor<Fields, Plain = StructOptions<never, never>> = {
  [Key in keyof Plain]: Key extends NeedsValue
    ? At<StructOptions<StructValue<Fields>, At<Fields, number>>, Key>
    : Plain[Key];
};

export type VariantOptionsFor<Items, Plain = VariantOptions> = {
  [Key in keyof Plain]: Key extends NeedsValue
    ? At<VariantOptions<VariantValue<Items>, KeyOf<At<Items, number>> | `${number}`>, Key>
    : Plain[Key];
};

export type EnumOptionsFor<Member, Tag extends string, Plain = EnumOptions<never, never>> = {
  [Key in keyof Plain]: Key extends NeedsValue
    ? At<EnumOptions<EnumValue<Member, Tag>, VariantMembers<Member>>, Key>
    : Plain[Key];
};

export type StructValue<Fields> = Fields extends FieldList ? z.output<ObjectOf<ShapeOf<Fields>>> : never;

export type ItemsValue<Items> = Items extends readonly [infer Only]
  ? z.output<Only>
  : { -readonly [Index in keyof Items]: z.output<Items[Index]> };

/** A variant's value. Its tag is left out, because only the enum knows the tag's key. */
export type VariantValue<Items> = Items extends readonly []
  ? unknown
  : Items extends FieldList
    ? StructValue<Items>
    : { value: ItemsValue<Items> };

export type EnumValue<Member, Tag extends string> = Member extends Variant
  ? z.output<VariantObject<Member, Tag>>
  : Member;

/** The fields and items of an enum's variants, as a union. */
export type VariantMembers<Member> = Member extends Variant<string, readonly (infer Item)[]> ? Item : never;

export type FormatsByName<Member> = {
  readonly [Key in KeyOf<Member>]?: Format<z.output<SchemaOf<Extract<Member, { key: Key }>>>>;
};

export type FormatsByType<Member> = {
  readonly [Schema in SchemaOf<Member> as Describe<Schema> | (NoteOf<Schema>["with"] & string)]?: Format<
    z.output<Schema>
  >;
};

export type KeyOf<Member> = Member extends { key: infer Key extends string } ? Key : never;

type SchemaOf<Member> = Member extends { key: string; schema: infer Schema } ? Schema : Member;
