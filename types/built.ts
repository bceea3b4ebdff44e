import type {
  ArraySchema,
  MapSchema,
  OptionSchema,
  RecordSchema,
  ResultSchema,
  SecretSchema,
  SetSchema,
  TupleSchema,
  UnionSchema,
} from "./containers.js";
import type { LooseSchema, SomeSchema, Variant } from "./members.js";
import type { Enum, Struct, TupleStruct } from "./named.js";
import type { NoNote } from "./node.js";
import type { Describe } from "./read.js";
import type { AroundSchema } from "./rust.js";

// The schemas that the parser in the types builds. They stand in interfaces, because one made by an alias
// remembers the alias's parameters, and TypeScript walks those again at every level of nesting.

/** One type between two signs, or before `?`. */
export type Enclosed<Signs, Inner> = Inner extends LooseSchema ? BySigns<Inner>[Signs & keyof BySigns<never>] : never;

interface BySigns<Inner extends SomeSchema> {
  "?": OptionSchema<Inner>;
  "[]": ArraySchema<Inner>;
  "^[]": ArraySchema<Inner, "BinaryHeap", `^[${Describe<Inner>}]`>;
  "#{}": SetSchema<Inner>;
  "[[": AroundSchema<"range", "[", Inner, "[">;
  "[..": AroundSchema<"from", "[", Inner, "..">;
  "..[": AroundSchema<"to", "..", Inner, "[">;
  "..]": AroundSchema<"to", "..", Inner, "]">;
  "Request>": AroundSchema<"request", "Request<", Inner, ">">;
  "Secret>": SecretSchema<Inner>;
  "Response>": AroundSchema<"response", "Response<", Inner, ">">;
}

export type Paired<Open, First, Second> = First extends LooseSchema
  ? Second extends LooseSchema
    ? ByOpener<First, Second>[Open & keyof ByOpener<never, never>]
    : never
  : never;

interface ByOpener<First extends SomeSchema, Second extends SomeSchema> {
  "<": MapSchema<First, Second>;
  "{": RecordSchema<First, Second>;
  "!{": ResultSchema<First, Second>;
}

export type Joined<Sign extends "|" | ",", Members> = Members extends readonly LooseSchema[]
  ? BySeparator<Members>[Sign]
  : never;

interface BySeparator<Members extends readonly SomeSchema[]> {
  "|": UnionSchema<Members>;
  ",": TupleSchema<Members>;
}

export type VariantOf<Name extends string, Items> = Items extends unknown ? Variant<Name, Items, NoNote> : never;

export type NamedSchema<Kind, Name extends string, Members extends readonly unknown[]> = Kind extends "variants"
  ? Enum<Name, VariantsOf<Members>, "type", undefined>
  : Kind extends "fields"
    ? Struct<Name, Members, undefined>
    : Members extends readonly LooseSchema[]
      ? TupleStruct<Name, Members>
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
