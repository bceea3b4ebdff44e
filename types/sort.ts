import type { Chars, IsKnown } from "./text.js";

/** An object's keys as a tuple in code-unit order, or `never` if one may be absent. No value's type is looked at. */
export type SortedKeys<Entries> = Entries extends unknown
  ? Blank<Entries> extends Record<keyof Entries, 0>
    ? Sorted<`${keyof Entries & (string | number)}`>
    : never
  : never;

export type Blank<Entries> = { [Key in keyof Entries]: 0 };

/**
 * A union of texts as a tuple in code-unit order. TypeScript cannot compare characters, so this goes by
 * the ASCII table. The result is `never` where two texts first differ outside it, and for thousands of texts.
 */
export type Sorted<Texts extends string> = [Texts] extends [never]
  ? []
  : IsKnown<Texts> extends true
    ? OrWalked<ByFirst<Texts>, Texts> extends infer Found extends string[]
      ? Found
      : never
    : never;

/** The entry for a key that `SortedKeys` has turned into text. */
export type EntryAt<Entries, Key> = Key extends keyof Entries
  ? Entries[Key]
  : Key extends `${infer Index extends number & keyof Entries}`
    ? Entries[Index]
    : never;

type OrWalked<Found, Texts extends string> = [Found] extends [never] ? AtMost<Fork<Texts, "", []>, 4000> : Found;

// TypeScript's cost is in its steps. So a group is cut out by intersecting with a pattern, which takes
// one step for any number of texts, and most keys, which start with small letters, need no walk at the top.
// biome-ignore format: the alphabet reads best in rows
type ByFirst<T extends string> = `${T}` extends `${Chars<"abcdefghijklmnopqrstuvwxyz">}${string}`
  ? [
      ...Group<T & `a${string}`, "a">, ...Group<T & `b${string}`, "b">, ...Group<T & `c${string}`, "c">,
      ...Group<T & `d${string}`, "d">, ...Group<T & `e${string}`, "e">, ...Group<T & `f${string}`, "f">,
      ...Group<T & `g${string}`, "g">, ...Group<T & `h${string}`, "h">, ...Group<T & `i${string}`, "i">,
      ...Group<T & `j${string}`, "j">, ...Group<T & `k${string}`, "k">, ...Group<T & `l${string}`, "l">,
      ...Group<T & `m${string}`, "m">, ...Group<T & `n${string}`, "n">, ...Group<T & `o${string}`, "o">,
      ...Group<T & `p${string}`, "p">, ...Group<T & `q${string}`, "q">, ...Group<T & `r${string}`, "r">,
      ...Group<T & `s${string}`, "s">, ...Group<T & `t${string}`, "t">, ...Group<T & `u${string}`, "u">,
      ...Group<T & `v${string}`, "v">, ...Group<T & `w${string}`, "w">, ...Group<T & `x${string}`, "x">,
      ...Group<T & `y${string}`, "y">, ...Group<T & `z${string}`, "z">,
    ]
  : never;

type Group<Texts extends string, Prefix extends string, Depth extends 0[] = []> = `${Texts}` extends never
  ? []
  : Lone<Texts, Texts> extends never
    ? Depth extends { 12: 0 }
      ? never
      : Depth extends []
        ? AtMost<Fork<Texts, Prefix, Depth>, 380>
        : AtMost<Fork<Texts, Prefix, Depth>, 4000>
    : [Texts];

/** A tuple cannot have 10,000 items. So 26 groups must be small, and a walk stops in time. */
type AtMost<Group, Count extends number> = Group extends Record<Count, unknown> ? never : Group;

/** Given one union twice, its only member, or `never` if it has several. */
export type Lone<Each, All extends string> = Each extends unknown ? (`${All}` extends Each ? Each : never) : never;

/** Passes the characters that several texts share after `Prefix`, and sorts them by the next. */
type Fork<
  Texts extends string,
  Prefix extends string,
  Depth extends 0[],
  Steps extends 0[] = [],
> = `${Texts}` extends `${Prefix}${infer Char}${string}`
  ? Lone<Char, Char> extends never
    ? Branches<Texts, Prefix, InOrder<Char>, [...Depth, 0]>
    : Steps extends { 500: 0 }
      ? never
      : Fork<Texts, `${Prefix}${Char}`, Depth, [...Steps, 0]>
  : Exclude<Texts, Prefix> extends infer Longer extends string
    ? [Prefix, ...Group<Longer, Prefix, [...Depth, 0]>]
    : never;

/** A group for each of the characters that come next. */
type Branches<Texts extends string, Prefix extends string, Next extends string[], Depth extends 0[]> = Flat<{
  [Index in keyof Next]: Group<Texts & `${Prefix}${Next[Index]}${string}`, `${Prefix}${Next[Index]}`, Depth>;
}>;

/** Most forks have two branches. */
type Flat<Groups extends unknown[][]> = Groups["length"] extends 2
  ? [...Groups[0], ...Groups[1]]
  : Appended<Groups, []>;

type Appended<Groups, Done extends unknown[]> = Done extends { 4000: unknown }
  ? never
  : Groups extends [infer First extends unknown[], ...infer Rest]
    ? Appended<Rest, [...Done, ...First]>
    : Done;

/** Some characters as a tuple, which TypeScript works out once for each set of them. */
type InOrder<Some extends string, Done extends string[] = []> = `${Some}` extends never
  ? Done
  : Least<Some, Some> extends infer First extends string
    ? Lone<First, First> extends never
      ? never
      : InOrder<Exclude<Some, First>, [...Done, First]>
    : never;

/** Given one union twice, the characters that no other comes before. */
type Least<Each extends string, All extends string> = Each extends unknown
  ? Before<Each> extends `${string}${All}${string}`
    ? never
    : Each
  : never;

/** A character outside ASCII comes after all of the table, and of two such neither is first. */
type Before<Char extends string> = Table extends `${infer Earlier}${Char}${string}` ? Earlier : Table;

type Table =
  "\0\x01\x02\x03\x04\x05\x06\x07\b\t\n\v\f\r\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~\x7f";

/** An object's values in the order of their keys, or in no known order if TypeScript cannot sort them. */
export type Gathered<Entries> = ValuesAt<Entries, SortedKeys<Entries>>;

type ValuesAt<Entries, Keys extends string[]> = [Keys] extends [never]
  ? readonly Entries[Exclude<keyof Entries, symbol>][]
  : readonly [...{ [Index in keyof Keys]: EntryAt<Entries, Keys[Index]> }];
