import type { LooseSchema, SomeSchema, Variant } from "./members.js";
import type { NoNote } from "./node.js";
import type { Describe } from "./read.js";
import type * as schemas from "./schemas.js";

// The schemas that the checker's parser builds. They stand in interfaces, because one made by an alias
// remembers the alias's parameters, and the checker walks those again at every level of nesting.

/** One type between two signs, or before `?`. */
export type Enclosed<Signs, Inner> = Inner extends LooseSchema ? BySigns<Inner>[Signs & keyof BySigns<never>] : never;

interface BySigns<Inner extends SomeSchema> {
  "?": schemas.OptionSchema<Inner>;
  "[]": schemas.ArraySchema<Inner>;
  "^[]": schemas.ArraySchema<Inner, "BinaryHeap", `^[${Describe<Inner>}]`>;
  "#{}": schemas.SetSchema<Inner>;
  "[[": schemas.AroundSchema<"range", "[", Inner, "[">;
  "[..": schemas.AroundSchema<"from", "[", Inner, "..">;
  "..[": schemas.AroundSchema<"to", "..", Inner, "[">;
  "..]": schemas.AroundSchema<"to", "..", Inner, "]">;
  "Request>": schemas.AroundSchema<"request", "Request<", Inner, ">">;
  "Response>": schemas.AroundSchema<"response", "Response<", Inner, ">">;
}

export type Paired<Open, First, Second> = First extends LooseSchema
  ? Second extends LooseSchema
    ? ByOpener<First, Second>[Open & keyof ByOpener<never, never>]
    : never
  : never;

interface ByOpener<First extends SomeSchema, Second extends SomeSchema> {
  "<": schemas.MapSchema<First, Second>;
  "{": schemas.RecordSchema<First, Second>;
  "!{": schemas.ResultSchema<First, Second>;
}

export type Joined<Sign extends "|" | ",", Members> = Members extends readonly LooseSchema[]
  ? BySeparator<Members>[Sign]
  : never;

interface BySeparator<Members extends readonly SomeSchema[]> {
  "|": schemas.UnionSchema<Members>;
  ",": schemas.TupleSchema<Members>;
}

export type VariantOf<Name extends string, Items> = Items extends unknown ? Variant<Name, Items, NoNote> : never;

export type NamedSchema<Kind, Name extends string, Members extends readonly unknown[]> = Kind extends "variants"
  ? schemas.Enum<Name, VariantsOf<Members>, "type", undefined>
  : Kind extends "fields"
    ? schemas.Struct<Name, Members, undefined>
    : Members extends readonly LooseSchema[]
      ? schemas.TupleStruct<Name, Members>
      : never;

/** Bare names alone make a string enum. Beside other variants, each is a variant that holds nothing. */
export type VariantsOf<Members extends readonly unknown[]> = Members extends readonly string[]
  ? Members
  : readonly [
      ...{
        [Index in keyof Members]: Members[Index] extends string
          ? Variant<Members[Index], readonly [], NoNote>
          : Members[Index];
      },
    ];
