import type { Describe, Exactly } from "./description.js";
import type { Difference } from "./difference.js";
import type { Parts } from "./parts.js";
import type { Describe as TextOf } from "./read.js";
import type { EntryAt, Sorted } from "./sort.js";
import type { IsKnown } from "./text.js";

/** A sentence for the compiler to show. It is no string literal, so an editor does not offer it as the text. */
export interface Mistake<Sentence> {
  readonly sentence: Sentence;
}

/** The text to pin: the description on one line, since a pin may be laid out in any way. */
type Pinned<Schema, Options> = Describe<Schema, Options extends { width: number } ? Omit<Options, "width"> : Options>;

/** The type of the parameter that takes a pin. While an editor completes it, `Text` is `string`. */
export type Pin<Text extends string, Schema, Options> = string extends Text
  ? Unless<Refusal<Schema, Options>, Pinned<Schema, Options> | AnyText>
  : [Refusal<Schema, Options> | Mismatch<Text, Pinned<Schema, Options>>] extends [never]
    ? Text
    : Unless<Refusal<Schema, Options>, Mistake<Mismatch<Text, Pinned<Schema, Options>>>>;

/** Unlike `string`, it does not swallow the literal beside it. */
type AnyText = string & { length: number };

type Refusal<Schema, Options> = Options extends undefined
  ? never
  : Options extends { exact: true }
    ? Unproven<Schema>
    : never;

type Unless<Sentence, Otherwise> = [Sentence] extends [never] ? Otherwise : Mistake<Sentence>;

type Mismatch<Given extends string, Actual extends string> = Given extends Actual
  ? never
  : Given extends `${string}\n${string}`
    ? IsKnown<Given | Actual> extends true
      ? InRounds<[`${Given}\n`, Actual, ""]>
      : never
    : Difference<Given, Actual>;

// The twin of src/notation/describe/pin.ts. The state is the lines to come, the description to come, and the line before.

type InRounds<State> = State extends [
  infer Given extends string,
  infer Actual extends string,
  infer Last extends string,
]
  ? InRounds<ByLines<Given, Actual, Last>>
  : State;

type ByLines<Given extends string, Actual extends string, Last extends string, Steps extends 0[] = []> = Steps extends {
  400: 0;
}
  ? [Given, Actual, Last]
  : Given extends `${infer Line}\n${infer Lines}`
    ? After<Trimmed<Line>, Actual> extends infer Rest extends string
      ? ByLines<Lines, Rest, Trimmed<Line> extends "" ? Last : Trimmed<Line>, [...Steps, 0]>
      : Differs<`${Trimmed<Line>} ${Trimmed<Lines extends `${infer Next}\n${string}` ? Next : "">}`, Actual, Last>
    : Actual extends ""
      ? never
      : Differs<"", Actual, Last>;

type Differs<Given extends string, Actual extends string, Last extends string> =
  Difference<Trimmed<Given>, Trimmed<Actual>, LastWord<Last>> extends infer Sentence
    ? [Sentence] extends [never]
      ? `The description differs after '${Last}'`
      : Sentence
    : never;

/** What is left of the description after a line of the pin, or `false` if it does not go on with that line. */
type After<Line extends string, Actual> = Actual extends `${"" | " "}${Line}${string}`
  ? Actual extends `${Line}${infer Rest}`
    ? Rest
    : Actual extends ` ${Line}${infer Rest}`
      ? Rest
      : false
  : Line extends `${infer Item}${"," | ";"}`
    ? After<Item, Actual> extends infer Rest extends
        | `${"" | " "}${"}" | "]" | ")" | ">"}${string}`
        | `${"," | ";"}${string}`
      ? Rest extends `${"," | ";"}${infer Next}`
        ? Next
        : Rest
      : false
    : Line extends `| ${infer Member}`
      ? After<`|${Member}`, Actual>
      : false;

type Trimmed<Line extends string> = Line extends `${"    " | "\t"}${infer Rest}`
  ? Trimmed<Rest>
  : Line extends ` ${infer Rest}` | `${infer Rest}${" " | "\r"}`
    ? Trimmed<Line extends ` ${infer Start}` ? Start : Rest>
    : Line;

type LastWord<Line extends string> = Line extends `${string} ${infer Rest}` ? LastWord<Rest> : Line;

/** A sentence if the checker does not know a part of the schema, so that a pin would prove nothing of it. */
type Unproven<Schema> = [Open<Schema>] extends [never]
  ? never
  : `The checker cannot see ${PlaceOf<Schema>}, which is annotated, recursive or too large; close it with named or lazy`;

type Open<Schema> = 0 extends 1 & Schema
  ? unknown
  : Schema extends unknown
    ? IsSeen<Exactly<Schema>> extends true
      ? never
      : Schema
    : never;

type IsSeen<Schema> = IsKnown<TextOf<Schema>>;

/** Follows the unknown parts down, by the first key at each level, until they end or a key comes again. */
type PlaceOf<Level, Keys extends string[] = [], Steps extends 0[] = []> = Steps extends { 24: 0 }
  ? Path<Keys>
  : Sorted<OpenKeys<Entries<Level>>> extends [infer Key extends string, ...unknown[]]
    ? Key extends Keys[number]
      ? Path<Keys>
      : PlaceOf<Open<ValueAt<Entries<Level>, Key>>, [...Keys, Key], [...Steps, 0]>
    : PlaceOf<Open<Parts<Level>>, Keys, [...Steps, 0]>;

type Entries<Schema> = Schema extends { _zod: { def: { shape: infer Shape } } } ? Shape : never;

type ValueAt<Shape, Key> = Shape extends unknown ? EntryAt<Shape, Key> : never;

type OpenKeys<Shape> = Shape extends unknown
  ? { [Key in keyof Shape]-?: [Open<Shape[Key]>] extends [never] ? never : `${Key & (string | number)}` }[keyof Shape]
  : never;

type Path<Keys, Done extends string = ""> = Keys extends [infer Key extends string, ...infer Rest]
  ? Path<Rest, Done extends "" ? Key : `${Done}.${Key}`>
  : Done extends ""
    ? "this schema"
    : `the part at '${Done}'`;
