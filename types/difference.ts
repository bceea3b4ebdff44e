import type { NeedsQuotes } from "./quote.js";
import type { IsKnown, ReplaceAll } from "./text.js";

// The twin of src/notation/describe/difference.ts.

/** `never` if `Given` can be the description `Actual`; else a sentence that says where they first differ. */
export type Difference<Given extends string, Actual extends string, Before extends string = ""> = Given extends Actual
  ? never
  : IsKnown<Given> extends false
    ? never
    : IsKnown<Actual> extends true
      ? InRounds<[Given, Actual, Before, []]>
      : `The description has the form '${Actual}'`;

/** The state is the two texts to come, the word before, and the key that each open brace has come to. */
type InRounds<State> = State extends [
  infer Given extends string,
  infer Actual extends string,
  infer Previous extends string,
  infer Keys extends string[],
]
  ? InRounds<ByWords<Given, Actual, Previous, Keys>>
  : State;

type ByWords<
  Given extends string,
  Actual extends string,
  Previous extends string,
  Keys extends string[],
  Steps extends 0[] = [],
> = Steps extends { 200: 0 }
  ? [Given, Actual, Previous, Keys]
  : Agree<Given, Actual> extends true
    ? ByWords<Rest<Given>, Rest<Actual>, Word<Actual>, KeysAfter<Word<Actual>, Previous, Keys>, [...Steps, 0]>
    : Sentence<Given, Actual, Previous, Keys>;

type Agree<Given extends string, Actual extends string> = Actual extends ""
  ? false
  : Word<Given> extends Word<Actual>
    ? true
    : true extends EndsSooner<Given, Actual> | EndsSooner<Actual, Given>
      ? true
      : false;

/** A field has a comma after it only if it is not the last, which is no change to the field. */
type EndsSooner<Text extends string, Longer extends string> = [Rest<Text>, Word<Longer>] extends [
  `}${string}`,
  `${Word<Text>},`,
]
  ? [KeyIn<Word<Rest<Longer>>>, Word<Rest<Longer>> extends ".." ? true : false] extends ["", false]
    ? false
    : true
  : false;

/** The first word. A space inside a string is part of it. */
type Word<Text extends string, Done extends string = ""> = Text extends `${infer First} ${infer Others}`
  ? IsInString<`${Done}${First}`> extends true
    ? Word<Others, `${Done}${First} `>
    : `${Done}${First}`
  : `${Done}${Text}`;

type IsInString<Text extends string> = Text extends `${string}"${string}`
  ? IsOdd<ReplaceAll<ReplaceAll<Text, "\\\\", "">, '\\"', "">>
  : false;

type IsOdd<Text> = Text extends `${string}"${string}"${infer Others}`
  ? IsOdd<Others>
  : Text extends `${string}"${string}`
    ? true
    : false;

type Rest<Text extends string> = Text extends `${Word<Text>} ${infer Others}` ? Others : "";

/** The key that a word is, or the empty text. */
type KeyIn<Word> = Word extends `${infer Key}:`
  ? Key extends `"${string}"`
    ? Key
    : Key extends NeedsQuotes
      ? ""
      : Key
  : "";

type MemberStart = `${string}${"{" | ","}`;

type KeysAfter<
  Word extends string,
  Previous,
  Keys extends string[],
  Inner extends string[] = Word extends `}${string}` ? Outer<Keys> : Keys,
> = Word extends `${string}{`
  ? [...Inner, ""]
  : KeyIn<Word> extends ""
    ? Inner
    : Previous extends MemberStart
      ? [...Outer<Inner>, KeyIn<Word>]
      : Inner;

type Outer<Keys extends string[]> = Keys extends [...infer Others extends string[], string] ? Others : [];

type Sentence<
  Given extends string,
  Actual extends string,
  Previous extends string,
  Keys extends string[],
> = true extends (Previous extends MemberStart ? true : false) | (Actual extends `}${string}` ? true : false)
  ? OfFields<
      KeyIn<Word<Given>>,
      KeyIn<Word<Actual>>,
      Given,
      Actual,
      Outer<Keys>,
      OfTexts<Given, Actual, Previous, Keys>
    >
  : OfTexts<Given, Actual, Previous, Keys>;

/** `Had` is the key that comes next in the text, and `Has` the one in the schema. */
type OfFields<
  Had extends string,
  Has extends string,
  Given extends string,
  Actual extends string,
  Keys extends string[],
  Otherwise,
> = [Lacks<Actual, Had>, Lacks<Given, Has>] extends [infer IsMissing, infer IsNew]
  ? IsMissing extends true
    ? Field<[...Keys, Had], `is missing from the schema${IsNew extends true ? `, and '${Has}' is new` : ""}`>
    : IsNew extends true
      ? Field<[...Keys, Has], "is new in the schema">
      : "" extends Had | Has
        ? Otherwise
        : Field<[...Keys, Had], `is out of order; '${Has}' comes before it`>
  : never;

type Field<Keys, What extends string> = `The description differs at '${Path<Keys>}': the field ${What}`;

/** Whether the object that the text lies in ends without the key. */
type Lacks<Text extends string, Key extends string> = Key extends "" ? false : Searched<[Text, []], Key>;

type Searched<State, Key> = State extends [infer Text extends string, infer Depth extends string[]]
  ? Searched<Search<Text, Key, Depth>, Key>
  : State;

type Search<Text extends string, Key, Depth extends string[], Steps extends 0[] = []> = Steps extends { 200: 0 }
  ? [Text, Depth]
  : [Text, Depth] extends ["", unknown] | [`}${string}`, []]
    ? true
    : [KeyIn<Word<Text>>, Depth] extends [Key, []]
      ? false
      : Search<Rest<Text>, Key, KeysAfter<Word<Text>, "", Depth>, [...Steps, 0]>;

type OfTexts<
  Given extends string,
  Actual extends string,
  Previous extends string,
  Keys extends string[],
  Place = IsClosing<Word<Given>, Word<Actual>> extends true ? Outer<Keys> : Keys,
  Both extends string = `the schema has '${Excerpt<Actual>}' where the text has '${Excerpt<Given>}'`,
> =
  Path<Place> extends ""
    ? `The description differs ${Previous extends "" ? "at the start" : `after '${Previous}'`}: ${Both}`
    : Field<Place, `changed; ${Both}`>;

type IsClosing<One, Other> = ".." extends One | Other ? true : One | Other extends `}${string}` ? true : false;

export type Path<Keys, Done extends string = ""> = Keys extends [infer Key extends string, ...infer Others]
  ? Path<Others, "" extends Done | Key ? `${Done}${Key}` : `${Done}.${Key}`>
  : Done;

/** Up to three words, but none of the next field. */
type Excerpt<
  Text extends string,
  Done extends string = Word<Text>,
  Left extends 0[] = [0, 0],
  Next extends string = Word<Rest<Text>>,
> = true extends
  | (Next extends "" | `}${string}` ? true : false)
  | (KeyIn<Next> extends "" ? false : true)
  | (Left extends [] ? true : false)
  ? Done extends `${infer Words},`
    ? Words
    : Done
  : Excerpt<Rest<Text>, `${Done} ${Next}`, Left extends [0, 0] ? [0] : []>;
