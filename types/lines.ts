import type { Difference } from "./difference.js";
import type { ReplaceAll } from "./text.js";

// Compares a pin on several lines with a description on one.

/** `never` if the lines are a layout of the description; else a sentence. Only where that is in doubt does it go line by line. */
export type LinesMismatch<Given extends string, Actual extends string> =
  Flattened<Given> extends Actual ? never : InRounds<[`${Given}\n`, Actual], Actual>;

/** The lines as one, if braces have padding and a comma before a closing bracket is only layout. */
type Flattened<Lines extends string> = Unindented<`\n${Lines}`> extends `\n${infer Text}` ? Joined<Text> : never;

type Unindented<Text extends string, Passes extends 0[] = []> = Text extends `${string}${"\n " | "\n\t"}${string}`
  ? Passes extends { 15: 0 }
    ? Text
    : Unindented<Replaced<Text, Indent<Text>, "\n">, [...Passes, 0]>
  : Text;

type Indent<Text> = Text extends `${string}\n        ${string}`
  ? "\n        "
  : Text extends `${string}\n    ${string}`
    ? "\n    "
    : Text extends `${string}\n  ${string}`
      ? "\n  "
      : Text extends `${string}\n\t${string}`
        ? "\n\t"
        : "\n ";

type Joined<Lines extends string> =
  Tightened<Lines extends `${infer Text}\n` ? Text : Lines> extends infer Tight extends string
    ? Replaced<Tight, ",\n}", " }"> extends infer Closed extends string
      ? Replaced<Closed, "\n", " "> extends infer Line extends string
        ? Line
        : never
      : never
    : never;

type Tightened<Text extends string> = Text extends `${string}${Tight[number][0]}${string}`
  ? EachReplaced<Text, Tight>
  : Text;

type Tight = [
  [",\n]", "]"],
  [",\n)", ")"],
  [",\n>", ">"],
  ["\n]", "]"],
  ["\n)", ")"],
  ["\n>", ">"],
  ["[\n", "["],
  ["(\n", "("],
  ["<\n", "<"],
];

type EachReplaced<Text extends string, Table> = Table extends [
  [infer From extends string, infer To extends string],
  ...infer Others,
]
  ? EachReplaced<Replaced<Text, From, To>, Others>
  : Text;

/** `ReplaceAll`, five a step. It stops after 4,500, which leaves the rest to the slow way. */
type Replaced<
  Text extends string,
  From extends string,
  To extends string,
  Done extends string = "",
  Steps extends 0[] = [],
> = Text extends `${string}${From}${string}${From}${string}${From}${string}${From}${string}${From}${string}`
  ? Steps["length"] extends 900
    ? `${Done}${Text}`
    : Text extends `${infer A}${From}${infer B}${From}${infer C}${From}${infer D}${From}${infer E}${From}${infer Others}`
      ? Replaced<Others, From, To, `${Done}${A}${To}${B}${To}${C}${To}${D}${To}${E}${To}`, [...Steps, 0]>
      : never
  : ReplaceAll<Text, From, To, Done>;

// The twin of src/notation/describe/pin.ts. The state is the lines to come and the description to come.

type InRounds<State, Whole extends string> = State extends [infer Given extends string, infer Actual extends string]
  ? InRounds<ByLines<Given, Actual, Whole>, Whole>
  : State;

type ByLines<
  Given extends string,
  Actual extends string,
  Whole extends string,
  Steps extends 0[] = [],
> = Steps extends { 400: 0 }
  ? [Given, Actual]
  : Given extends `${infer Line}\n${infer Lines}`
    ? After<Trimmed<Line>, Actual> extends infer Rest extends string
      ? ByLines<Lines, Rest, Whole, [...Steps, 0]>
      : Differs<Given, Actual, Whole>
    : Actual extends ""
      ? never
      : Differs<"", Actual, Whole>;

/** The difference of a pin that agrees until `Rest` is left of the description, and then has these lines. */
type Differs<Lines extends string, Rest extends string, Whole extends string> = Whole extends `${infer Agreed}${Rest}`
  ? OrLayout<Difference<`${Agreed}${Gap<Agreed, Rest>}${Trimmed<Flattened<Lines>>}`, Whole>>
  : never;

type Gap<Agreed, Rest> = Agreed extends "" | `${string}${"[" | "(" | "<" | "{"}`
  ? Rest extends ` ${string}`
    ? " "
    : ""
  : " ";

type OrLayout<Sentence> = [Sentence] extends [never] ? "The description differs in its commas or spaces" : Sentence;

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
