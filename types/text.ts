/** Whether TypeScript knows the text, unlike that of `string` or `` `id${number}` ``. */
export type IsKnown<Text extends string> = NoKeys extends Record<Text, true> ? false : true;

type NoKeys = Record<never, never>;

/**
 * The pieces as one text; `never` if their number is unknown or one of them is `never`.
 * Twelve a step, padded with empty texts, costs TypeScript least and keeps far from its limit of 1,000 steps.
 */
export type Concat<Pieces extends readonly string[]> = number extends Pieces["length"]
  ? never
  : Run<[...Pieces, "", "", "", "", "", "", "", "", "", "", "", ""], "">;

/** The last step has up to twelve pieces, and the twelve of padding. */
type Run<P extends string[], Done extends string> = P["length"] extends
  | 12
  | 13
  | 14
  | 15
  | 16
  | 17
  | 18
  | 19
  | 20
  | 21
  | 22
  | 23
  | 24
  ? `${Done}${FirstTwelve<P>}`
  : P extends [Any, Any, Any, Any, Any, Any, Any, Any, Any, Any, Any, Any, ...infer Rest extends string[]]
    ? Run<Rest, `${Done}${FirstTwelve<P>}`>
    : never;

type Any = unknown;
type FirstTwelve<P extends string[]> =
  `${P[0]}${P[1]}${P[2]}${P[3]}${P[4]}${P[5]}${P[6]}${P[7]}${P[8]}${P[9]}${P[10]}${P[11]}`;

/**
 * Puts a list between `Open` and `Close`. Each item of `List` starts with `Separator`, which lets a
 * skipped item be the empty text. A list that is `never` is unknown, and gives `Unknown`.
 */
export type Enclose<
  List extends string,
  Separator extends string,
  Open extends string,
  Close extends string,
  Empty extends string,
  Unknown extends string = `${Empty}${string}`,
> = [List] extends [never] ? Unknown : List extends `${Separator}${infer Items}` ? `${Open}${Items}${Close}` : Empty;

export type ReplaceAll<
  Text extends string,
  From extends string,
  To extends string,
  Done extends string = "",
> = Text extends `${infer Before}${From}${infer After}`
  ? ReplaceAll<After, From, To, `${Done}${Before}${To}`>
  : `${Done}${Text}`;

/** The characters of a text, as a union. */
export type Chars<Text extends string, Found = never> = Text extends `${infer Char}${infer Rest}`
  ? Chars<Rest, Found | Char>
  : Found;

export type IsUnion<Value, All = Value> = [Value] extends [never]
  ? false
  : (Value extends unknown ? ([All] extends [Value] ? false : true) : never) extends false
    ? false
    : true;
