import type { IsUnion } from "type-fest";
import type { Case } from "../src/schema/rename.js";
import type { FieldName, VariantName } from "./describe.js";
import type { AllKeys, FieldList, Variant } from "./members.js";
import type { NoteOf } from "./read.js";
import type { IsKnown } from "./text.js";

/** The type of a parameter: the argument's own, or a sentence that the compiler shows as the error. */
export type Checked<Argument, Problem> = [Problem] extends [never] ? Argument : Problem;

/**
 * `Checked` for the name beside a list of members, whose own parameter the checker would work out
 * again for every call in it. Inside a generic function the problem may stay undecided, and then
 * the run-time check has the last word. `Call` is a type parameter that nothing infers: it holds
 * this test back until a call, where the test always passes and picks up a problem that is decided.
 */
export type CheckedName<Name, Problem, Call> = (Call extends unknown ? { box: Boxed<Problem> } : never) extends
  | { box: { problem: infer Decided } }
  | object
  ? Decided extends string
    ? Decided
    : Name
  : never;

type Boxed<Problem> = Problem extends string ? { problem: Problem } : never;

/** The constraint on an options argument. `object` lets one with only unknown keys reach `Only`, which names them. */
export type Maybe<Options> = (Options & object) | undefined;

/** An options argument in which every key, also of `json`, is one that `Allowed` has. */
export type Only<Options, Allowed, Owner extends string> = Checked<
  Options,
  | UnknownOption<AllKeys<Options>, keyof Allowed, Owner>
  | ("json" extends keyof Options & keyof Allowed
      ? UnknownOption<
          AllKeys<Options["json" & keyof Options]>,
          AllKeys<Allowed["json" & keyof Allowed]>,
          `${Owner}'s json`
        >
      : never)
>;

export type FieldsProblem<Name extends string, Fields, RenameAll extends Case | undefined> = Fields extends FieldList
  ? HasDistinctKeys<Fields> extends false
    ? `Two fields of ${Name} have the key '${Repeated<Keys<Fields>>}'; remove one`
    : NoteOf<Fields[number]["schema"]>["rename"] | RenameAll extends undefined
      ? never
      : `Two fields of ${Name} have the outward name '${Repeated<OutwardFields<Fields, RenameAll>>}'; rename one`
  : never;

/** A cheaper test than `Repeated`: two indexes under one key make an array that no single index gives. */
type HasDistinctKeys<Fields extends FieldList, Indexes extends number = IndexesOf<keyof Fields & `${number}`>> =
  {
    [Index in Indexes as Fields[Index]["key"]]: Index[];
  }[Fields[Indexes]["key"]] extends EachAlone<Indexes>
    ? true
    : false;

type IndexesOf<Key> = Key extends `${infer Index extends number}` ? Index : never;

type EachAlone<Index> = Index extends unknown ? Index[] : never;

export type VariantsProblem<
  Name extends string,
  Variants extends readonly unknown[],
  Tag extends string,
  RenameAll extends Case | undefined,
> = Variants extends readonly []
  ? `The enum ${Name} has no variants; add one`
  :
      | Either<
          `Two variants of ${Name} have the key '${Repeated<OwnNames<Variants>>}'; remove one`,
          `Two variants of ${Name} have the outward name '${Repeated<OutwardVariants<Variants, RenameAll>>}'; rename one`
        >
      | (IsKnown<Tag> extends true ? TagProblem<Name, Variants[number], Tag> : never);

type TagProblem<Name extends string, Member, Tag extends string> =
  Member extends Variant<infer Own, infer Items extends readonly unknown[]>
    ? Tag extends Known<PayloadKeys<Items>>
      ? `The field '${Tag}' of ${Name}::${Own} is named like the tag; change the key or the tag option`
      : never
    : never;

type PayloadKeys<Items extends readonly unknown[]> = Items extends readonly []
  ? never
  : Items extends FieldList
    ? Items[number]["key"]
    : "value";

type Keys<Fields extends FieldList> = { [Index in keyof Fields]: Fields[Index]["key"] };

type OutwardFields<Fields extends FieldList, RenameAll extends Case | undefined> = {
  [Index in keyof Fields]: FieldName<Fields[Index]["key"], NoteOf<Fields[Index]["schema"]>["rename"], RenameAll>;
};

type OwnNames<Variants> = {
  [Index in keyof Variants]: Variants[Index] extends { name: infer Name } ? Name : Variants[Index];
};

type OutwardVariants<Variants, RenameAll extends Case | undefined> = {
  [Index in keyof Variants]: Variants[Index] extends Variant
    ? VariantName<Variants[Index]["name"], Variants[Index]["~note"]["rename"], RenameAll>
    : VariantName<Variants[Index] & string, undefined, RenameAll>;
};

/** The names that stand at more than one index. */
type Repeated<Names> = Shared<{ [Index in keyof Names & `${number}` as Names[Index] & string]: Index }>;

type Shared<Indexes> = Known<
  keyof { [Name in keyof Indexes as true extends IsUnion<Indexes[Name]> ? Name : never]: 0 }
>;

type Known<Name> = Name extends string ? (IsKnown<Name> extends true ? Name : never) : never;

type UnknownOption<Key, Allowed, Owner extends string> = Key extends Allowed
  ? never
  : `'${Known<Key>}' is not an option of ${Owner}`;

type Either<First, Second> = [First] extends [never] ? Second : First;
