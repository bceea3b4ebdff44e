import type * as z from "zod";
import type { BUILT_INS, UNLESS_IN_SCOPE } from "../src/notation/parse/built-ins.js";
import type { LazySchema } from "./containers.js";
import type { SomeSchema } from "./members.js";
import type { At, Run } from "./parser.js";

// What a bare name in a description stands for: a built-in, an enclosing type or a schema in the scope.

// TypeScript can put off the type of an object's field but not of a tuple's item, so inside itself a tuple struct is `unknown`.
export type LookUp<Name extends string, Enclosing, Scope> = Name extends keyof typeof BUILT_INS
  ? [ReturnType<(typeof BUILT_INS)[Name]>]
  : Enclosing extends [[infer Kind, infer Own, [], infer Text extends string], ...infer Outer]
    ? Own extends Name
      ? [LazySchema<Name, Kind extends "items" ? z.ZodType : Recurring<Text, Outer, Scope>>]
      : LookUp<Name, Outer, Scope>
    : [Extract<Scope[Name & keyof Scope], SomeSchema>] extends [never]
      ? Name extends keyof typeof UNLESS_IN_SCOPE
        ? [ReturnType<(typeof UNLESS_IN_SCOPE)[Name]>]
        : false
      : [Extract<Scope[Name & keyof Scope], SomeSchema>];

/** The named types that are open, innermost first, without what has been read of them. */
export type Definitions<Stack, Found extends unknown[][] = []> = Stack extends [infer Frame, ...infer Rest]
  ? Definitions<
      Rest,
      Frame extends [infer Kind, infer Name, unknown, infer Text extends string]
        ? [...Found, [Kind, Name, [], Text]]
        : Found
    >
  : Found;

/** An enclosing type, read again from its name on when a value's type first needs it. */
export interface Recurring<Text extends string, Outer extends unknown[], Scope> extends SomeSchema {
  _zod: RecurringInternals<Text, Outer, Scope>;
}

interface RecurringInternals<Text extends string, Outer extends unknown[], Scope> extends z.core._$ZodTypeInternals {
  output: z.output<Again<Text, Outer, Scope>>;
  input: z.input<Again<Text, Outer, Scope>>;
}

/** Keeps the types of a second reading apart from those of the first, which may be half worked out. */
interface Reread {
  readonly "~reread": true;
}

type Again<Text extends string, Outer extends unknown[], Scope> =
  Run<At<"type", Text, [["one"], ...Outer]>, Scope & Reread> extends { schema: infer Schema } ? Schema : unknown;
