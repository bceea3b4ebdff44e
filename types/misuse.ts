import type { Case } from "../src/schema/rename.js";
import type { FieldName, VariantName } from "./describe.js";
import type { AllKeys, Field, FieldList, ListOf, LooseSchema, MayHaveGetters, Variant } from "./members.js";
import type { At } from "./parts.js";
import type { NoteOf } from "./read.js";
import type { Blank } from "./sort.js";
import type { IsKnown, IsUnion } from "./text.js";

/** The type of a parameter: the argument's own, or a sentence that the compiler shows as the error. */
export type Checked<Argument, Problem> = [Problem] extends [never] ? Argument : Problem;

/**
 * `Checked` for the name beside a list of members, whose own parameter TypeScript would work out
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

/** What is wrong with the fields as a caller gave them: a list, or an object. */
export type GivenProblem<
  Name extends string,
  Given,
  RenameAll extends Case | undefined,
> = Given extends readonly unknown[]
  ? Blank<Given> extends readonly 0[]
    ? FieldsProblem<Name, Given, RenameAll>
    : `The fields of ${Name} are a list spread into an object; write extend(Struct, { … }), or spread it into a list`
  : Given extends undefined
    ? never
    : "_zod" extends keyof Given
      ? SchemaProblem<Name, Given>
      : MayHaveGetters<Given> extends true
        ? never
        : Given[keyof Given] extends LooseSchema | undefined
          ? NoteOf<Given[keyof Given]>["rename"] | RenameAll extends undefined
            ? never
            : FieldsProblem<Name, ListOf<Given>, RenameAll>
          : EntryProblem<Name, At<ListOf<Given>, number>>;

type SchemaProblem<Name extends string, Given> = string extends keyof Given
  ? never
  : Given extends { "~node": { kind: "struct" } }
    ? `The fields of ${Name} are a struct; write fields(Struct) for its fields, or extend(Struct, { … }, name)`
    : `The fields of ${Name} are a schema; write schema.shape for the fields of a z.object, or named(name, schema)`;

type EntryProblem<Name extends string, Member> =
  Member extends Field<infer Key, infer Schema>
    ? Schema extends LooseSchema
      ? never
      : Schema extends Field
        ? `The field '${Key}' of ${Name} has a key of its own; write the schema alone, or field(schema, options)`
        : `The field '${Key}' of ${Name} must be a zod 4 schema`
    : never;

export type FieldsProblem<Name extends string, Fields, RenameAll extends Case | undefined> = Fields extends FieldList
  ? HasDistinctKeys<Fields> extends false
    ? `Two fields of ${Name} have the key '${Repeated<Keys<Fields>>}'; remove one`
    : NoteOf<Fields[number]["schema"]>["rename"] | RenameAll extends undefined
      ? never
      : `Two fields of ${Name} have the outward name '${Repeated<OutwardFields<Fields, RenameAll>>}'; rename one`
  : never;

/** A cheaper test than `Repeated`: two indexes under one key make an array that no single index gives. */
type HasDistinctKeys<Fields extends FieldList, Indexes extends number = IndexesOf<keyof Fields & `${number}`>> =
  ByKey<Fields, Indexes>[Fields[number]["key"]] extends EachAlone<Indexes> ? true : false;

type ByKey<Fields extends FieldList, Indexes extends number> = { [Index in Indexes as Fields[Index]["key"]]: Index[] };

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

/**
 * A schema in the place of a key. TypeScript infers `More` from it, and then passes the overload over as
 * one that needs more arguments. That leaves one overload, whose error it shows first and alone.
 */
export interface Unkeyed<More extends unknown[]> {
  _zod: { run(...more: More): unknown };
}

/** `NoInfer` would hide a tuple's length from the count of arguments. */
export type Uninferred<List extends unknown[]> = List extends [] ? [] : [never, never];
