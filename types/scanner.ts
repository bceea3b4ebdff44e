import type { Escapes, Punctuation } from "./quote.js";

/** The next token and the text after it. The token is the empty sign at the end of the text. */
export interface Token<
  out Kind extends string = string,
  out Text extends string = string,
  out Rest extends string = string,
> {
  kind: Kind;
  text: Text;
  rest: Rest;
}

/** Its kind is `word`, `string`, `sign`, `bad` for a broken string, or `unknown` where TypeScript gives up. */
export type Scan<Text extends string, Steps extends 0[] = []> = FirstToken<PastSpace<Text, Steps>>;

type FirstToken<Text> = Text extends `${infer First}${infer Rest}`
  ? First extends '"'
    ? Quoted<Rest>
    : First extends Punctuation
      ? Sign<First, Rest>
      : Word<Rest, First>
  : Text extends ""
    ? Token<"sign", "", "">
    : Token<"unknown">;

/** The text from its first token on, or `false` where TypeScript gives up. Most tokens follow one space. */
export type PastSpace<Text extends string, Steps extends 0[] = []> = Text extends ` ${Gap}${string}`
  ? PastGaps<Text, Steps>
  : Text extends ` ${infer Rest}`
    ? Rest
    : PastGaps<Text, Steps>;

type Gap = Space | "//";

type PastGaps<Text extends string, Steps extends 0[]> = Text extends `${Gap}${string}`
  ? Steps extends Spent
    ? false
    : PastGaps<Skipped<Text>, [...Steps, 0]>
  : Text;

type Skipped<Text extends string> = Text extends `    ${infer Rest}`
  ? Rest
  : Text extends `//${infer Comment}`
    ? AfterLine<Comment>
    : Text extends `${infer _}${infer Rest}`
      ? Rest
      : "";

/** A number that a word starts, with any fraction and signed exponent that the word stopped short of. */
export type WholeNumber<Start extends string, Rest extends string> = Rest extends `${"." | "+"}${Digit}${string}`
  ? Rest extends `${infer Mark}${infer After}`
    ? Word<After, `${Start}${Mark}`> extends Token<"word", infer Longer, infer Left>
      ? Mark extends "."
        ? Left extends `+${string}`
          ? WholeNumber<Longer, Left>
          : Token<"word", Longer, Left>
        : Token<"word", Longer, Left>
      : Token<"unknown">
    : never
  : Token<"word", Start, Rest>;

export type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

/** No token takes more steps than this, which is well within TypeScript's 1,000. */
type Spent = { 200: 0 };

type Space = " " | "\n" | "\t" | "\r" | "\ufeff";

type AfterLine<Text extends string> = Text extends `${infer Line}\n${infer Rest}`
  ? Line extends `${string}\r${infer After}`
    ? `${After}\n${Rest}`
    : Rest
  : Text extends `${string}\r${infer Rest}`
    ? Rest
    : "";

type Sign<First extends string, Rest extends string> = Rest extends `${infer Second}${infer After}`
  ? `${First}${Second}` extends ".." | "#{" | "!{" | "^["
    ? Token<"sign", `${First}${Second}`, After>
    : Token<"sign", First, Rest>
  : Token<"sign", First, "">;

type Word<Text extends string, Done extends string, Steps extends 0[] = []> = Steps extends Spent
  ? Token<"unknown">
  : Text extends `${infer First}${infer Rest}`
    ? First extends Punctuation
      ? Token<"word", Done, Text>
      : Word<Rest, `${Done}${First}`, [...Steps, 0]>
    : Token<"word", Done, "">;

/** Goes from one escape to the next. */
type Quoted<Text extends string, Done extends string = "", Steps extends 0[] = []> = Steps extends Spent
  ? Token<"unknown">
  : Text extends `${infer Run}"${infer Rest}`
    ? Run extends `${string}${"\n" | "\r" | "\t"}${string}`
      ? Token<"bad">
      : Run extends `${infer Plain}\\${infer Escaped}`
        ? Unescaped<`\\${Escaped}"${Rest}`> extends [infer Char extends string, infer After extends string]
          ? [Char] extends [never]
            ? Token<Escaped extends `u${string}` ? "unknown" : "bad">
            : Quoted<After, `${Done}${Plain}${Char}`, [...Steps, 0]>
          : never
        : Token<"string", `${Done}${Run}`, Rest>
    : Token<"bad">;

type Unescaped<Text, Pair = Escapes[number] | ["/", "\\/"]> = (
  Pair extends [infer Char, infer Escape extends string]
    ? Text extends `${Escape}${infer After}`
      ? [Char, After]
      : never
    : never
) extends infer Found
  ? [Found] extends [never]
    ? [never, ""]
    : Found
  : never;
