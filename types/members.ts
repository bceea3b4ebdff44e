import type * as z from "zod";
import type { Case } from "../src/schema/rename.js";
import type { Layered } from "./layer.js";
import type { NoNote, Note } from "./node.js";
import type { NoteOf } from "./read.js";
import type { EntryAt, SortedKeys } from "./sort.js";

/** Any schema of zod or zod/mini. Cheaper for the checker to test than `z.ZodType`. */
export type SomeSchema = z.core.SomeType;

/** What passes for a schema with no look at its internals, which for a recursive one may not be ready. */
export type LooseSchema = { _zod: z.core.$ZodLooseShape[string] };

/**
 * A named field of a struct or variant, as `field` returns it.
 *
 * @example
 * const id: d.Field<"id"> = d.field("id", d.u64());
 */
export interface Field<out Key extends string = string, out Schema = z.core.$ZodType> {
  readonly key: Key;
  readonly schema: Schema;
}

/**
 * A variant of an enum, as `variant` returns it.
 *
 * @example
 * const idle: d.Variant<"Idle"> = d.variant("Idle");
 */
export interface Variant<out Name extends string = string, out Items = unknown, out Options extends Note = Note> {
  readonly name: Name;
  readonly "~items": Items;
  readonly "~note": Options;
}

export type FieldList = readonly Field<string, unknown>[];

/** Fields as a caller gives them: a list, or an object of schemas. */
export type GivenFields = FieldList | { readonly [key: string]: SomeSchema };

/** The fields as a list. An object that the checker cannot sort gives a list of unknown order. */
export type ListOf<Given> = Given extends FieldList ? Given : InOrder<Given, SortedKeys<Given>>;

// The spread makes a tuple that does not remember `Entries`. The checker would walk into one that
// does, at every level of nesting, and give up after 32.
type InOrder<Entries, Keys extends string[]> = [Keys] extends [never]
  ? FieldAt<Entries, `${Exclude<keyof Entries, symbol>}`>[]
  : readonly [...{ [Index in keyof Keys]: Field<Keys[Index], EntryAt<Entries, Keys[Index]>> }];

type FieldAt<Entries, Key> = Key extends string ? Field<Key, Exclude<EntryAt<Entries, Key>, undefined>> : never;

/** An object of any shape. Proving that a shape holds only schemas would cost a test for each field. */
export type ObjectOf<Shape extends z.core.$ZodLooseShape> = z.ZodObject<Shape>;

/** The zod shape of a list of fields. */
export type ShapeOf<Fields extends FieldList> = Flat<
  Fields[number]["key"],
  { [Member in Fields[number] as Member["key"]]: Member["schema"] }
>;

/** The checker lists the keys of a type with an `as` clause anew on every `keyof`, and those of this copy once. */
type Flat<Keys extends string, Entries extends Record<string, unknown>> = { [Key in Keys]: Entries[Key] };

/** An option's value, where `Otherwise` stands for one that is or may be absent. */
export type OptionOf<Options, Name extends string, Otherwise> = Options extends unknown
  ? Name extends keyof Options
    ? Given<Options[Name], Otherwise>
    : Otherwise
  : never;

/** The keys of any member of a union. */
export type AllKeys<Value> = Value extends object ? keyof Value : never;

type Given<Value, Otherwise> = Value extends undefined ? Otherwise : Value;

export type NoteFrom<Options, Below extends Note = NoNote> = [
  OptionOf<Options, "skip", Below["skip"]>,
  OptionOf<Options, "rename", Below["rename"]>,
  OptionOf<Options, "with", Below["with"]>,
] extends [infer Skip extends boolean, infer Rename extends string | undefined, infer With extends string | undefined]
  ? Note<Skip, Rename, With>
  : never;

/** A schema that carries field options. Options that leave the description alone leave the type alone. */
export type WithOptions<Schema, Options> = [AllKeys<Options> & keyof Note] extends [never]
  ? Schema
  : Layered<Schema, "field", NoteFrom<Options, NoteOf<Schema>>, string>;

export type RenameAllOf<Options> = Extract<OptionOf<Options, "renameAll", undefined>, Case | undefined>;

export type TagOf<Options> = Extract<OptionOf<Options, "tag", "type">, string>;

/** A variant's items as a list, of fields or of schemas. */
export type ItemsOf<Given> = Given extends readonly unknown[]
  ? Given
  : Given extends undefined
    ? readonly []
    : ListOf<Given>;
