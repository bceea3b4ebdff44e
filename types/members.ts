import type * as z from "zod";
import type { Case } from "../src/schema/rename.js";
import type { FieldName } from "./describe.js";
import type { Layered } from "./layer.js";
import type { NoNote, Note } from "./node.js";
import type { NoteOf } from "./read.js";
import type { Blank, EntryAt, SortedKeys } from "./sort.js";

/** Any schema of zod or zod/mini. Cheaper for TypeScript to test than `z.ZodType`. */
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

/** Fields as a caller gives them: a list, or an object, whose entries are checked later so that a getter may recurse. */
export type GivenFields = FieldList | Hint | FieldObject;

/** Has TypeScript infer a tuple with literal keys. A `const` parameter would too, but would make every key read-only. */
type Hint = readonly [] | readonly Field<"", never>[];

/** TypeScript must not infer `List` from the result, or a call inside another would give an array. */
type Frozen<List> = List extends infer Same extends readonly unknown[] ? readonly [...Same] : never;

interface FieldObject extends z.core.$ZodLooseShape {
  readonly [Symbol.iterator]?: never;
}

/** The fields as a list. An object that TypeScript cannot sort gives a list of unknown order. */
export type ListOf<Given> = Given extends FieldList
  ? Frozen<Given>
  : Given extends object
    ? InOrder<Given, SortedKeys<Given>>
    : never;

// The spread makes a tuple that does not remember `Entries`. TypeScript would walk into one that
// does, at every level of nesting, and give up after 32.
type InOrder<Entries extends z.core.$ZodLooseShape, Keys extends string[]> = [Keys] extends [never]
  ? FieldAt<Entries, `${Exclude<keyof Entries, symbol>}`>[]
  : MayHaveGetters<Entries> extends true
    ? readonly [...{ [Index in keyof Keys]: LateField<Keys[Index], Entries> }]
    : readonly [...{ [Index in keyof Keys]: Field<Keys[Index], Entries[Keys[Index]]> }];

/** To TypeScript a getter is a read-only key, and only its test of identity tells one from another. */
export type MayHaveGetters<Entries, Given = Blank<Entries>, Writable = { -readonly [Key in keyof Entries]: 0 }> =
  (<Any>() => Any extends Given ? 1 : 2) extends <Any>() => Any extends Writable ? 1 : 2 ? false : true;

/** A field whose schema may be the very one being built, so that nothing may look at it until that is done. */
export interface LateField<Key extends string, Entries> extends Late {
  readonly key: Key;
  readonly schema: EntryAt<Entries, Key>;
}

export interface Late {
  readonly "~late": true;
}

type FieldAt<Entries, Key> = Key extends string ? Field<Key, Exclude<EntryAt<Entries, Key>, undefined>> : never;

/** An object of any shape. Proving that a shape holds only schemas would cost a test for each field. */
export type ObjectOf<Shape extends z.core.$ZodLooseShape> = z.ZodObject<Shape>;

/** The zod shape of a list of fields. */
export type ShapeOf<Fields extends FieldList> = Flat<
  Fields[number]["key"],
  { [Member in Fields[number] as Member["key"]]: Member["schema"] }
>;

/** TypeScript lists the keys of a type with an `as` clause anew on every `keyof`, and those of this copy once. */
type Flat<Keys extends string, Entries extends Record<string, unknown>> = { [Key in Keys]: Entries[Key] };

/** An option's value, where `Otherwise` stands for one that is or may be absent. */
export type OptionOf<Options, Name extends string, Otherwise> = Options extends object
  ? Name extends keyof Options
    ? Given<Options[Name], Otherwise> | (Options extends Record<Name, unknown> ? never : Absent<Otherwise>)
    : Otherwise
  : Otherwise;

/** Without `strictNullChecks`, `undefined` vanishes from a union, so a text that may be absent is any text. */
type Absent<Otherwise> = [Otherwise, undefined] extends [undefined, string] ? string : Otherwise;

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

export type RenameAllOf<Options> = AsCase<OptionOf<Options, "renameAll", undefined>>;

type AsCase<Given> = Given extends Case | undefined ? Given : Case;

export type TagOf<Options> = Extract<OptionOf<Options, "tag", "type">, string>;

/** A variant's items as a list, of fields or of schemas. */
export type ItemsOf<Given> = 0 extends 1 & Given
  ? readonly []
  : Given extends undefined
    ? readonly []
    : Given extends readonly unknown[]
      ? Frozen<Given>
      : ListOf<Given>;

/** A variant's items under its `renameAll`, where each field carries its new name as `rename` would give it. */
export type Renamed<Items, To extends Case | undefined> = [To] extends [undefined]
  ? Items
  : Items extends FieldList
    ? readonly [
        ...{
          [Index in keyof Items]: RenamedField<Extract<Items[Index], Field<string, unknown>>, To> &
            (Items[Index] extends Late ? Late : unknown);
        },
      ]
    : Items;

export interface RenamedField<Member extends Field<string, unknown>, To extends Case | undefined> {
  readonly key: Member["key"];
  readonly schema: WithOptions<
    Member["schema"],
    { rename: FieldName<Member["key"], NoteOf<Member["schema"]>["rename"], To> }
  >;
}
