import type { Describe } from "./description.js";
import type { Difference } from "./difference.js";
import type { LinesMismatch } from "./lines.js";
import type { AllKeys } from "./members.js";
import type { CheckedName } from "./misuse.js";
import type { IsKnown } from "./text.js";
import type { Unproven } from "./unproven.js";

/** A sentence for the compiler to show. It is no string literal, so an editor does not offer it as the text. */
export interface Mistake<Sentence> {
  readonly sentence: Sentence;
}

/** The text to pin: the description on one line, since a pin may be laid out in any way. */
type Pinned<Schema, Options> = string &
  Describe<Schema, Options extends { width: number } ? Omit<Options, "width"> : Options>;

/**
 * The last arguments of a pin: none if TypeScript has proved it, or need not. Any other call lacks one, so TypeScript
 * passes on to the next overload, whose error it then shows first and alone.
 */
export type Proof<Text extends string, Schema, Options, Allowed> =
  AllKeys<Options> extends keyof Allowed
    ? IsRuntimeOnly<Options> extends true
      ? []
      : IsProved<Text, Pinned<Schema, Options>> extends true
        ? []
        : Lacking
    : Lacking;

type Lacking = [unproved: never, never];

type IsProved<Given extends string, Actual extends string> = IsKnown<Given> | IsKnown<Actual> extends true
  ? [Mismatch<Given, Actual>] extends [never]
    ? true
    : false
  : false;

/** Any text, from which `Text` is inferred. An editor would offer `Text` itself as a completion. */
export type AnyPin<Text> = [Text] extends [never] ? Text : string;

/** Without `strictNullChecks`, `undefined` extends any object type. */
type IsRuntimeOnly<Options> = Options extends undefined ? false : Options extends { runtimeOnly: true } ? true : false;

/**
 * The type of the parameter that takes a pin. While an editor completes it, `Text` is `string`. Where the function is
 * passed as a value, every type argument is `any`.
 */
export type Pin<Text extends string, Schema, Options> = string extends Text
  ? 0 extends 1 & Options
    ? string
    : Unless<Refusal<Schema, Options>, Pinned<Schema, Options> | AnyText>
  : CheckedName<false, Problem<Text, Schema, Options>, Text> extends infer Sentence extends string
    ? Mistake<Sentence>
    : Text;

type Problem<Text extends string, Schema, Options> = [Refusal<Schema, Options>] extends [never]
  ? Mismatch<Text, Pinned<Schema, Options>>
  : Refusal<Schema, Options>;

/** Unlike `string`, it does not swallow the literal beside it. */
type AnyText = string & { length: number };

/** Under `exact`, a pin does not compile if a part of the schema has no literal. */
type Refusal<Schema, Options> = Options extends undefined
  ? never
  : Options extends { exact: true }
    ? IsKnown<Pinned<Schema, Options>> extends true
      ? never
      : Unproven<Schema>
    : never;

type Unless<Sentence, Otherwise> = [Sentence] extends [never] ? Otherwise : Mistake<Sentence>;

type Mismatch<Given extends string, Actual extends string> = Given extends Actual
  ? never
  : Given extends `${string}\n${string}`
    ? IsKnown<Given> | IsKnown<Actual> extends true
      ? LinesMismatch<Given, Actual>
      : never
    : Difference<Given, Actual>;
