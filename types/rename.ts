import type { Case } from "../src/schema/rename.js";
import type { Chars, IsKnown, ReplaceAll } from "./text.js";

/** A field's key under `renameAll`. */
export type RenameField<Key extends string, To extends Case | undefined> = Case extends To
  ? string
  : To extends undefined
    ? Key
    : IsKnown<Key> extends true
      ? FromSnake<Snake<Key, "_">, To>
      : string;

/** A variant's name under `renameAll`. */
export type RenameVariant<Name extends string, To extends Case | undefined> = Case extends To
  ? string
  : To extends undefined | "PascalCase"
    ? Name
    : IsKnown<Name> extends false
      ? string
      : To extends "lowercase"
        ? Lower<Name>
        : To extends "UPPERCASE"
          ? Upper<Name>
          : To extends "camelCase"
            ? LowerFirst<Name>
            : FromSnake<Snake<Name, never>, To>;

type FromSnake<Text extends string, To> = To extends "lowercase" | "snake_case"
  ? Text
  : To extends "UPPERCASE" | "SCREAMING_SNAKE_CASE"
    ? Upper<Text>
    : To extends "PascalCase"
      ? Pascal<Text>
      : To extends "camelCase"
        ? LowerFirst<Pascal<Text>>
        : ReplaceAll<To extends "kebab-case" ? Text : Upper<Text>, "_", "-">;

/** Splits before each capital, unless it is the first character or follows `Joined`. */
type Snake<
  Text extends string,
  Joined extends string,
  Last extends string = "",
  Done extends string = "",
> = Text extends `${infer Char}${infer Rest}`
  ? Snake<
      Rest,
      Joined,
      Char,
      `${Done}${Char extends Capital ? `${Last extends "" | Joined ? "" : "_"}${Lowercase<Char>}` : Char}`
    >
  : Done;

type Pascal<Text extends string, Done extends string = ""> = Text extends `${infer Word}_${infer Rest}`
  ? Pascal<Rest, `${Done}${UpperFirst<Word>}`>
  : `${Done}${UpperFirst<Text>}`;

// serde changes the case of ASCII letters only, so TypeScript's own Uppercase will not do.
type Capital = Chars<"ABCDEFGHIJKLMNOPQRSTUVWXYZ">;
type Small = Lowercase<Capital>;

type Upper<Text extends string, Done extends string = ""> = Text extends `${infer Char}${infer Rest}`
  ? Upper<Rest, `${Done}${Char extends Small ? Uppercase<Char> : Char}`>
  : Done;

type Lower<Text extends string, Done extends string = ""> = Text extends `${infer Char}${infer Rest}`
  ? Lower<Rest, `${Done}${Char extends Capital ? Lowercase<Char> : Char}`>
  : Done;

type UpperFirst<Text extends string> = Text extends `${Small}${string}` ? Capitalize<Text> : Text;
type LowerFirst<Text extends string> = Text extends `${Capital}${string}` ? Uncapitalize<Text> : Text;
