import type { Field } from "./members.js";
import type { At, Outcome } from "./parser.js";
import type { QuotedNames } from "./quote.js";
import type { PastSpace } from "./scanner.js";
import type { Definitions } from "./scope.js";

// A short cut for the parser in the types. It takes a field such as `tags: [String],` in one step, and the
// compiler reads each such type once, however many fields have it. Any other field is left to the parser.

/** The parser's state after the flat fields that come next. */
export type PastFlatFields<State, Scope> =
  State extends At<
    "key",
    infer Text,
    [[infer Kind, infer Name, infer Members extends unknown[], infer Start], ...infer Outer]
  >
    ? (
        State extends Vast
          ? [Text, Members]
          : Taken<Text, Members, Scope, NotFlat<Definitions<State["stack"]>>>
      ) extends [infer Rest extends string, infer All]
      ? At<"key", Rest, [[Kind, Name, All, Start], ...Outer]>
      : never
    : never;

/** With 2,048 fields to come, the parser goes alone, and gives up before TypeScript does. */
interface Vast {
  text: `${Times4<Times4<Times4<Times4<Times4<`${string}:${string}:`>>>>>}${string}`;
}

type Times4<Pattern extends string> = `${Pattern}${Pattern}${Pattern}${Pattern}`;

/** The texts that cannot be read alone: those with braces, a comment or the name of an enclosing type. */
type NotFlat<Enclosing extends unknown[][]> = `${string}${"{" | "}" | "/" | (Enclosing[number][1] & string)}${string}`;

type Taken<Text extends string, Members extends unknown[], Scope, Refused> =
  PastSpace<Text> extends `${infer Key}:${infer Type},${infer Rest}`
    ? (Type extends Refused ? false : Outcome<Type, Scope>) extends { schema: infer Schema }
      ? QuotedNames[Key] extends true
        ? [Text, Members]
        : Members extends { 500: unknown }
          ? [Text, Members]
          : Taken<Rest, [...Members, Field<Key, Schema>], Scope, Refused>
      : WithLast<Text, Members, Scope, Refused>
    : WithLast<Text, Members, Scope, Refused>;

/** The last field has no comma after it. */
type WithLast<Text extends string, Members extends unknown[], Scope, Refused> =
  PastSpace<Text> extends `${infer Key}:${infer Type}}${infer Rest}`
    ? (Type extends Refused ? false : Outcome<Type, Scope>) extends { schema: infer Schema }
      ? QuotedNames[Key] extends false
        ? [`}${Rest}`, [...Members, Field<Key, Schema>]]
        : [Text, Members]
      : [Text, Members]
    : [Text, Members];
