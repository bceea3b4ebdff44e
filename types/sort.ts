import type { IsUnion } from "type-fest";
import type { Chars, IsKnown } from "./text.js";

/**
 * An object's keys as a tuple in code-unit order. The checker cannot compare characters, so this
 * walks the ASCII table; where two keys first differ in characters outside it, the result is `never`.
 */
export type SortedKeys<Entries> =
  Entries extends Required<Entries>
    ? `${Exclude<keyof Entries, symbol>}` extends infer Keys extends string
      ? [Keys] extends [never]
        ? []
        : IsKnown<Keys> extends true
          ? Sort<Keys, "", []>
          : never
      : never
    : never;

/** The entry for a key that `SortedKeys` has turned into text. */
export type EntryAt<Entries, Key> = Key extends keyof Entries
  ? Entries[Key]
  : Key extends `${infer Index extends number & keyof Entries}`
    ? Entries[Index]
    : never;

/** Appends `Keys`, which all start with `Prefix`, to `Done`. */
type Sort<Keys extends string, Prefix extends string, Done extends string[]> =
  IsUnion<Keys> extends false
    ? [...Done, Keys]
    : Prefix extends Keys
      ? Sort<Exclude<Keys, Prefix>, Prefix, [...Done, Prefix]>
      : Ordered<NextChar<Keys, Prefix>> extends infer Order
        ? Branches<Keys, Prefix, Order, Done>
        : never;

type Branches<Keys extends string, Prefix extends string, Order, Done extends string[]> = Order extends [
  infer Char extends string,
  ...infer Rest,
]
  ? Rest extends []
    ? Sort<Extract<Keys, `${Prefix}${Char}${string}`>, `${Prefix}${Char}`, Done>
    : Sort<Extract<Keys, `${Prefix}${Char}${string}`>, `${Prefix}${Char}`, Done> extends infer More extends string[]
      ? Branches<Keys, Prefix, Rest, More>
      : never
  : never;

type NextChar<Key, Prefix extends string> = Key extends `${Prefix}${infer Char}${string}` ? Char : never;

type Ordered<Wanted, Rows = Ascii, Done extends unknown[] = []> = [Wanted] extends [never]
  ? Done
  : IsUnion<Wanted> extends false
    ? [...Done, Wanted]
    : Rows extends [infer Row extends string, ...infer Rest]
      ? Ordered<Exclude<Wanted, Chars<Row>>, Rest, [...Done, ...InRow<Wanted & Chars<Row>, Row>]>
      : never;

type InRow<Wanted, Row, Done extends unknown[] = []> = [Wanted] extends [never]
  ? Done
  : Row extends `${infer Char}${infer Rest}`
    ? InRow<Wanted, Rest, Char extends Wanted ? [...Done, Char] : Done>
    : Done;

// In rows, so that a row with nothing wanted costs one step, and equal rows of two structs are cached.
type Ascii = [
  "\0\x01\x02\x03\x04\x05\x06\x07\b\t\n\v\f\r\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f !\"#$%&'()*+,-./",
  "0123456789",
  ":;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`",
  "abcdefgh",
  "ijklmnopq",
  "rstuvwxyz{|}~\x7f",
];

/** An object's values in the order of their keys, or in no known order if the checker cannot sort them. */
export type Gathered<Entries> = ValuesAt<Entries, SortedKeys<Entries>>;

type ValuesAt<Entries, Keys extends string[]> = [Keys] extends [never]
  ? readonly Entries[Exclude<keyof Entries, symbol>][]
  : readonly [...{ [Index in keyof Keys]: EntryAt<Entries, Keys[Index]> }];
