import type * as z from "zod";
import type { Enclosed, Joined, NamedSchema, Paired, VariantOf, VariantsOf } from "./built.js";
import type { KeySchema } from "./containers.js";
import type { PastFlatFields } from "./flat-fields.js";
import type { Pointer } from "./layer.js";
import type { Field, SomeSchema } from "./members.js";
import type { FieldsProblem, VariantsProblem } from "./misuse.js";
import type { Struct } from "./named.js";
import type { LiteralSchema, WordSchema } from "./scalars.js";
import type { Digit, Scan, Token, WholeNumber } from "./scanner.js";
import type { Definitions, LookUp } from "./scope.js";
import type { IsKnown } from "./text.js";

// The twin of src/notation/parse/parser.ts. Recursive descent would use up TypeScript's depth within a
// dozen levels, so this is a machine: each step takes one token, and a stack holds the open brackets.

/** The type of `schema(text, scope)`. It is any zod schema where the text is too much for TypeScript. */
export type Parsed<Text extends string, Scope> =
  Outcome<Text, Scope> extends { schema: infer Schema } ? Schema : z.ZodType;

/** A sentence about the first mistake in the text, or `never`. */
export type ProblemIn<Text extends string, Scope> =
  Outcome<Text, Scope> extends infer Result ? (Result extends { problem: infer Problem } ? Problem : never) : never;

export type Outcome<Text extends string, Scope> = Text extends unknown
  ? IsKnown<Text> extends true
    ? Run<At<"type", Text, [["whole"]]>, Scope>
    : GaveUp
  : never;

/** What comes next: a `type`, what follows one (`after`), a field's `key`, a tuple's `item`, or a `variant`. */
export interface At<out Mode extends string, out Text extends string, out Stack, out Value = undefined> {
  mode: Mode;
  text: Text;
  stack: Stack;
  value: Value;
}

type GaveUp = { gaveUp: true };

export type Run<State, Scope, Rounds extends 0[] = []> = State extends { mode: string }
  ? Rounds extends { 400: 0 }
    ? GaveUp
    : Run<Step<Step<Step<Step<Step<Step<State, Scope>, Scope>, Scope>, Scope>, Scope>, Scope>, Scope, [...Rounds, 0]>
  : State;

type Step<State, Scope> = State extends { mode: string }
  ? ByToken<State extends { mode: "key" } ? PastFlatFields<State, Scope> : State, Scope>
  : State;

type ByToken<State, Scope> =
  State extends At<infer Mode, infer Text, infer Stack extends unknown[], infer Value>
    ? Scan<Text> extends infer Next extends Token
      ? true extends (Stack extends { 40: unknown } ? true : false) | (Next["kind"] extends "unknown" ? true : false)
        ? GaveUp
        : Next["kind"] extends "bad"
          ? { problem: "A string is never closed, or has a line break or an unknown escape in it" }
          : Mode extends "after"
            ? After<Text, Next, Stack, Settled<Value, Stack>>
            : Mode extends "type"
              ? Operand<Text, Next, Stack, Scope>
              : Mode extends "key"
                ? Key<Next, Stack>
                : Mode extends "item"
                  ? Next extends Sign<")">
                    ? Close<Next["rest"], Stack>
                    : At<"type", Text, Stack>
                  : VariantStart<Next, Stack>
      : never
    : State;

/**
 * Has TypeScript work out each schema's internals as soon as it is built. Left for later, they are worked
 * out from the outside in, which runs out of depth. A second reading, for `Recurring`, must leave them.
 */
type Settled<Value, Stack> = Stack extends [...unknown[], ["whole"]]
  ? Value extends SomeSchema
    ? Value
    : Value
  : Value;

type Sign<Text extends string> = Token<"sign", Text>;
type Opener = "(" | "[" | "{" | "<" | "#{" | "!{" | "^[" | "..";
type TypeStart = Token<"word" | "string"> | Sign<Opener | "*" | "~" | "&">;

type Expected<Wanted extends string, Found extends Token> = Found["kind"] extends "unknown"
  ? GaveUp
  : { problem: `Expected ${Wanted}, but found ${Quoted<Found>}${NextWords<Found["rest"]>}` };

type Quoted<Found extends Token> = Found extends Sign<""> ? "the end" : `'${Found["text"]}'`;

/** The words that help to find the place. */
type NextWords<Rest> = Rest extends `${infer First} ${infer Second} ${string}` ? ` before '${First} ${Second}'` : "";

type Done<Text extends string, Stack, Value> = At<"after", Text, Stack, Value>;

type Operand<Text extends string, Next extends Token, Stack extends unknown[], Scope> = Next["kind"] extends "word"
  ? Next["text"] extends `${"" | "-"}${Digit}${string}`
    ? Numeric<WholeNumber<Next["text"], Next["rest"]>, Stack, Named<Text, Next, Scan<Next["rest"]>, Stack, Scope>>
    : Named<Text, Next, Scan<Next["rest"]>, Stack, Scope>
  : Next["kind"] extends "string"
    ? Done<Next["rest"], Stack, LiteralSchema<Next["text"]>>
    : Next["text"] extends "*" | "~" | "&"
      ? At<"type", Next["rest"], [["prefix", Next["text"]], ...Stack]>
      : Next["text"] extends Opener
        ? Next["text"] extends "{"
          ? Braces<Next["rest"], Scan<Next["rest"]>, Stack, Scope>
          : Opened<Next, Scan<Next["rest"]>, Stack>
        : Expected<"a type", Next>;

type Opened<Next extends Token, Following extends Token, Stack extends unknown[]> = [Next["text"], Following] extends [
  "(",
  Sign<")">,
]
  ? Done<Following["rest"], Stack, WordSchema<null, "()">>
  : [Next["text"], Following extends TypeStart ? true : false] extends ["..", false]
    ? Done<Next["rest"], Stack, WordSchema<null, "..">>
    : At<"type", Next["rest"], [[Next["text"]], ...Stack]>;

/** A record or an object. Where the first key also reads as a type, an `entry` frame leaves that open. */
type Braces<Text extends string, First extends Token, Stack extends unknown[], Scope> =
  First extends Sign<"}">
    ? At<"key", Text, [["object", false, [], false], ...Stack]>
    : [First, Scan<First["rest"]>] extends [Token<"word" | "string">, Token<"sign", ":", infer Rest>]
      ? Operand<Text, First, Stack, Scope> extends At<"after", string, unknown, infer Key>
        ? At<"type", Rest, [["entry", First["text"], Key], ...Stack]>
        : At<"key", Text, [["object", false, [], false], ...Stack]>
      : At<"type", Text, [["{"], ...Stack]>;

type Entry<Name extends string, Key, Next extends Token, Rest extends unknown[], Value> =
  PastComma<Next> extends Sign<"}">
    ? Key extends KeySchema
      ? Closed<"}", Next, Rest, Paired<"{", Key, Value>>
      : NoKey
    : Listed<[["object", false, [], false], ...Rest], Field<Name, Value>, Next, "key", "}">;

type NoKey = { problem: "A record's key must be a string or a number; use <K: V> for others" };

type Numeric<Number extends Token, Stack, Otherwise> = Number["text"] extends `${infer Value extends bigint}n`
  ? Done<Number["rest"], Stack, LiteralSchema<Value>>
  : Number["text"] extends `${infer Value extends number}`
    ? Done<Number["rest"], Stack, LiteralSchema<Value>>
    : Otherwise;

/** A frame for a named type is `[kind, name, members, the text from its name on]`. `false` stands for a name or a text that there is not. */
type Named<
  Text extends string,
  Name extends Token,
  Following extends Token,
  Stack extends unknown[],
  Scope,
> = Following["kind"] extends "unknown"
  ? GaveUp
  : [Name["text"], Following] extends ["arc" | "rc", TypeStart]
    ? At<"type", Name["rest"], [["prefix", `${Name["text"]} `], ...Stack]>
    : Following extends Sign<"{">
      ? At<"key", Following["rest"], [["fields", Name["text"], [], Text], ...Stack]>
      : Following extends Sign<"(">
        ? At<"item", Following["rest"], [["items", Name["text"], [], Text], ...Stack]>
        : Following extends Sign<"#{">
          ? At<"variant", Following["rest"], [["variants", Name["text"], [], Text], ...Stack]>
          : [Name["text"], Following] extends ["Request" | "Response" | "Secret", Sign<"<">]
            ? At<"type", Following["rest"], [[Name["text"]], ...Stack]>
            : LookUp<Name["text"], Definitions<Stack>, Scope> extends infer Found
              ? Found extends [infer Schema]
                ? Done<Name["rest"], Stack, Schema>
                : {
                    problem: `Unknown name '${Name["text"]}'; expected a built-in type, an enclosing type or a schema in the scope`;
                  }
              : never;

type Key<Next extends Token, Stack extends unknown[]> =
  Next extends Sign<"}">
    ? Close<Next["rest"], Stack>
    : Next["kind"] extends "sign"
      ? Expected<"a field's name or '}'", Next>
      : Scan<Next["rest"]> extends infer Colon extends Token
        ? Colon extends Sign<":">
          ? At<"type", Colon["rest"], [["key", Next["text"]], ...Stack]>
          : Expected<"':'", Colon>
        : never;

type VariantStart<Next extends Token, Stack extends unknown[]> = Next["kind"] extends "sign"
  ? Expected<"a variant's name", Next>
  : Scan<Next["rest"]> extends infer Following extends Token
    ? Following extends Sign<"{">
      ? At<"key", Following["rest"], [["fields", Next["text"], [], false], ...Stack]>
      : Following extends Sign<"(">
        ? At<"item", Following["rest"], [["items", Next["text"], [], false], ...Stack]>
        : Done<Next["rest"], Stack, Next["text"]>
    : never;

/** A type or a variant is complete, and the innermost frame decides what may follow it. */
type After<Text extends string, Next extends Token, Stack, Value> = Stack extends [infer Frame, ...infer Rest]
  ? Frame extends ["one"]
    ? { schema: Value }
    : Frame extends ["prefix", infer Prefix extends string]
      ? Done<Text, Rest, Pointer<Prefix, Value>>
      : Frame extends ["variants", infer Name, infer Members extends unknown[], infer Start]
        ? Next extends Sign<"|">
          ? At<"variant", Next["rest"], [["variants", Name, [...Members, Value], Start], ...Rest]>
          : PastComma<Next> extends Token<"sign", "}", infer Left>
            ? Close<Left, [["variants", Name, [...Members, Value], Start], ...Rest]>
            : Expected<"'|' or '}'", Next>
        : Next extends Sign<"?">
          ? Scan<Next["rest"]> extends Sign<"?">
            ? Expected<"one '?'", Next>
            : Done<Next["rest"], Stack, Enclosed<"?", Value>>
          : Frame extends ["union", infer Members extends unknown[]]
            ? Next extends Sign<"|">
              ? At<"type", Next["rest"], [["union", [...Members, Value]], ...Rest]>
              : Done<Text, Rest, Joined<"|", readonly [...Members, Value]>>
            : Next extends Sign<"|">
              ? At<"type", Next["rest"], [["union", [Value]], ...Stack]>
              : Within<Frame, Next, Rest, Value>
  : never;

type PastComma<Next extends Token> = Next extends Sign<","> ? Scan<Next["rest"]> : Next;

type Within<Frame, Next extends Token, Rest extends unknown[], Value> = Frame extends ["key", infer Name extends string]
  ? Listed<Rest, Field<Name, Value>, Next, "key", "}">
  : Frame extends ["entry", infer Name extends string, infer Key]
    ? Entry<Name, Key, Next, Rest, Value>
    : Frame extends ["items", ...unknown[]]
      ? Listed<[Frame, ...Rest], Value, Next, "item", ")">
      : Frame extends ["("]
        ? Next extends Sign<")">
          ? Done<Next["rest"], Rest, Value>
          : Listed<[["items", false, [], false], ...Rest], Value, Next, "item", ")">
        : Frame extends ["whole"]
          ? Next extends Sign<"">
            ? { schema: Value }
            : Expected<"the end", Next>
          : Frame extends [infer Open extends "<" | "{" | "!{"]
            ? (Open extends "{" ? (Value extends KeySchema ? true : false) : true) extends false
              ? NoKey
              : Next extends Sign<Open extends "!{" ? "," : ":">
                ? At<"type", Next["rest"], [[Open, Value], ...Rest]>
                : Expected<Open extends "!{" ? "','" : "':'", Next>
            : Frame extends [infer Open, infer First]
              ? Closed<Open extends "<" ? ">" : "}", Next, Rest, Paired<Open, First, Value>>
              : Frame extends [infer Open extends string]
                ? Closed<CloserOf<Open, Next>, Next, Rest, Enclosed<`${Open}${CloserOf<Open, Next>}`, Value>>
                : never;

type CloserOf<Open, Next extends Token> = [Open, Next] extends ["[", Sign<"[" | "..">] | ["..", Sign<"[">]
  ? Next["text"]
  : Open extends "#{"
    ? "}"
    : Open extends "Request" | "Response" | "Secret"
      ? ">"
      : "]";

type Closed<Closer extends string, Next extends Token, Stack, Value> =
  PastComma<Next> extends Token<"sign", Closer, infer Left>
    ? Done<Left, Stack, Value>
    : Expected<`'${Closer}'`, PastComma<Next>>;

/** Adds a member to the innermost frame, after which a comma or the closing bracket must come. */
type Listed<Stack, Member, Next extends Token, Mode extends string, Closer extends string> = Stack extends [
  [infer Kind, infer Name, infer Members extends unknown[], infer Start],
  ...infer Rest,
]
  ? Next extends Sign<",">
    ? At<Mode, Next["rest"], [[Kind, Name, [...Members, Member], Start], ...Rest]>
    : Next extends Sign<Closer>
      ? Close<Next["rest"], [[Kind, Name, [...Members, Member], Start], ...Rest]>
      : Expected<`',' or '${Closer}'`, Next>
  : never;

type Close<Text extends string, Stack> = Stack extends [
  [infer Kind, infer Name, infer Members extends unknown[], infer Start],
  ...infer Rest,
]
  ? Name extends string
    ? (
        Kind extends "variants"
          ? VariantsProblem<Name, VariantsOf<Members>, "type", undefined>
          : FieldsProblem<Name, Members, undefined>
      ) extends infer Problem
      ? [Problem] extends [never]
        ? Done<
            Text,
            Rest,
            Start extends string
              ? NamedSchema<Kind, Name, readonly [...Members]>
              : VariantOf<Name, readonly [...Members]>
          >
        : { problem: Problem }
      : never
    : Kind extends "items"
      ? Done<Text, Rest, Joined<",", readonly [...Members]>>
      : [FieldsProblem<"an object", Members, undefined>] extends [never]
        ? Done<Text, Rest, Struct<undefined, readonly [...Members], undefined>>
        : { problem: FieldsProblem<"an object", Members, undefined> }
  : never;
