import type { Chars, IsKnown, ReplaceAll } from "./text.js";

/** A string as descriptions show it: in double quotes, with JSON's escapes. */
export type Quote<Text extends string> =
  IsKnown<Text> extends false
    ? string
    : Text extends Containing<Escapes[number][0]>
      ? `"${Escape<Text>}"`
      : `"${Text}"`;

/** A field or variant name: bare where it can be, else quoted. */
export type QuoteName<Name extends string> = Name extends NeedsQuotes
  ? Quote<Name>
  : IsKnown<Name> extends true
    ? Name
    : string;

/** The characters that end a bare name. */
export type Punctuation = Escapes[number][0] | Chars<" !#%&'()*+,./:;<=>?@[]^`{|}~\u007f">;

export type NeedsQuotes = "" | Containing<Punctuation>;

type Containing<Char extends string> = `${string}${Char}${string}`;

type Escape<Text extends string, Table = Escapes> = Table extends [
  [infer From extends string, infer To extends string],
  ...infer Rest,
]
  ? Escape<ReplaceAll<Text, From, To>, Rest>
  : Text;

/** The backslash comes first, since every other escape adds one. */
export type Escapes = [
  ["\\", "\\\\"],
  ['"', '\\"'],
  ["\u0000", "\\u0000"],
  ["\u0001", "\\u0001"],
  ["\u0002", "\\u0002"],
  ["\u0003", "\\u0003"],
  ["\u0004", "\\u0004"],
  ["\u0005", "\\u0005"],
  ["\u0006", "\\u0006"],
  ["\u0007", "\\u0007"],
  ["\b", "\\b"],
  ["\t", "\\t"],
  ["\n", "\\n"],
  ["\u000b", "\\u000b"],
  ["\f", "\\f"],
  ["\r", "\\r"],
  ["\u000e", "\\u000e"],
  ["\u000f", "\\u000f"],
  ["\u0010", "\\u0010"],
  ["\u0011", "\\u0011"],
  ["\u0012", "\\u0012"],
  ["\u0013", "\\u0013"],
  ["\u0014", "\\u0014"],
  ["\u0015", "\\u0015"],
  ["\u0016", "\\u0016"],
  ["\u0017", "\\u0017"],
  ["\u0018", "\\u0018"],
  ["\u0019", "\\u0019"],
  ["\u001a", "\\u001a"],
  ["\u001b", "\\u001b"],
  ["\u001c", "\\u001c"],
  ["\u001d", "\\u001d"],
  ["\u001e", "\\u001e"],
  ["\u001f", "\\u001f"],
  ["\u0085", "\\u0085"],
  ["\u009b", "\\u009b"],
  ["\u2028", "\\u2028"],
  ["\u2029", "\\u2029"],
  ["\u202a", "\\u202a"],
  ["\u202b", "\\u202b"],
  ["\u202c", "\\u202c"],
  ["\u202d", "\\u202d"],
  ["\u202e", "\\u202e"],
  ["\u2066", "\\u2066"],
  ["\u2067", "\\u2067"],
  ["\u2068", "\\u2068"],
  ["\u2069", "\\u2069"],
];

/** `true` under a name that needs quotes. A union of names is looked up here in one step. */
export type QuotedNames = Record<NeedsQuotes, true> & Record<string, false>;
