import type { AnySchema } from "../zod/schema.js";
import type { FieldOptions, StoredOptions } from "./options.js";

/** A field or a tuple item, whose key is its position. */
export interface Member {
  readonly key: string;
  /** The outward name, after `rename` and `renameAll`. */
  readonly name: string;
  readonly schema: AnySchema;
  readonly options: FieldOptions;
}

export interface VariantMember {
  readonly key: string;
  readonly name: string;
  readonly shape: "unit" | "tuple" | "struct";
  readonly members: readonly Member[];
  /** The keys of its fields in the order written. */
  readonly written?: readonly string[];
  readonly options: StoredOptions;
}

export type ScalarType =
  | "integer"
  | "bigint"
  | "float"
  | "bool"
  | "char"
  | "string"
  | "unit"
  | "date"
  | "regex"
  | "bytes"
  | "headers"
  | "opaque"
  | "null"
  | "undefined"
  | "nan"
  | "symbol"
  | "never"
  | "instance"
  | "unknown";

export interface ScalarMark {
  readonly kind: "scalar";
  readonly type: ScalarType;
  /** The description. */
  readonly name: string;
  /** For `z.instanceof`, the class. */
  readonly Class?: abstract new () => unknown;
}

/** An array or a `Set`. The container is the Rust type it stands for. */
export interface ListMark {
  readonly kind: "array" | "set";
  readonly container: string;
  readonly item: AnySchema;
}

/** A `Map` or a plain object. */
export interface MapMark {
  readonly kind: "map" | "record";
  readonly container: string;
  readonly key: AnySchema;
  readonly value: AnySchema;
  /** For a record of zod's, the keys that must all be there. */
  readonly required?: readonly string[] | undefined;
  /** Whether a key that is not valid passes with its value as it is. */
  readonly loose?: boolean;
}

/** A tuple, or with a name a tuple struct or unit struct. */
export interface TupleMark {
  readonly kind: "tuple";
  readonly name?: string | undefined;
  /** What holds the items in memory: an array, nothing around the only item, or `null` for none. */
  readonly holder: "array" | "bare" | "null";
  readonly members: readonly Member[];
  readonly options: StoredOptions;
  /** The schema of any further items. Only zod's own tuples have one. */
  readonly rest?: AnySchema | undefined;
}

export interface StructMark {
  readonly kind: "struct";
  readonly name?: string | undefined;
  readonly members: readonly Member[];
  readonly options: StoredOptions;
  /** The schema of undeclared keys, for zod's loose objects. */
  readonly rest?: AnySchema | undefined;
  /** Whether an undeclared key is an error. */
  readonly strict?: boolean;
  /** A type that describes the struct in place of its fields, as in `Request<T>`. */
  readonly argument?: AnySchema;
}

export interface EnumMark {
  readonly kind: "enum";
  readonly name: string;
  /** The key that holds the variant's name; absent when the value is the name itself. */
  readonly tag: string | undefined;
  readonly variants: readonly VariantMember[];
  readonly options: StoredOptions;
}

export interface ResultMark {
  readonly kind: "result";
  readonly value: AnySchema;
  readonly error: AnySchema;
}

export interface RangeMark {
  readonly kind: "range";
  /** The schema of both bounds; absent for the full range. */
  readonly bound: AnySchema | undefined;
  readonly start: boolean;
  readonly end: "none" | "exclusive" | "inclusive";
}

export interface UnionMark {
  readonly kind: "union";
  readonly members: readonly AnySchema[];
  /** The key that tells the members of zod's discriminated union apart. */
  readonly discriminator?: string | undefined;
  /** Whether a value may fit only one member. */
  readonly exclusive?: boolean;
}

export interface LazyMark {
  readonly kind: "lazy";
  readonly name?: string;
  readonly target: () => AnySchema;
}

export interface NamedMark {
  readonly kind: "named";
  readonly name: string;
  readonly inner: AnySchema;
}

export interface PointerMark {
  readonly kind: "pointer";
  readonly container: string;
  readonly prefix: string;
  readonly inner: AnySchema;
}

/** A schema described as the one inside it. */
export interface SameMark {
  readonly kind: "same";
  readonly inner: AnySchema;
  readonly options?: FieldOptions;
}

export interface OptionalMark {
  readonly kind: "optional";
  readonly inner: AnySchema;
  /** Whether it is Rust's `Option`, for which absent and `null` are one. */
  readonly option?: boolean;
  /** Whether only its key may be missing, and `undefined` is no value. */
  readonly exact?: boolean;
}

export interface PipeMark {
  readonly kind: "pipe";
  readonly input: AnySchema;
  readonly output: AnySchema;
  /** Whether its output is its input in a `Secret`. */
  readonly secret?: boolean;
}

/** What a combinator knows about its schema that zod's definition does not say. */
export type Mark =
  | ScalarMark
  | ListMark
  | MapMark
  | TupleMark
  | StructMark
  | EnumMark
  | ResultMark
  | RangeMark
  | UnionMark
  | LazyMark
  | NamedMark
  | PointerMark
  | SameMark
  | OptionalMark
  | PipeMark
  | { readonly kind: "template"; readonly parts: readonly (string | AnySchema)[]; readonly pattern: RegExp }
  | { readonly kind: "literal"; readonly values: readonly unknown[] };
