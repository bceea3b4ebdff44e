import type * as z from "zod";
import type { Braced, Core, FieldTexts, ItemList, LiteralText, OptionalText } from "./describe.js";
import type { Field, FieldList } from "./members.js";
import type {
  AffixNode,
  AnyNode,
  FunctionNode,
  Marked,
  NamedNode,
  NoNote,
  Note,
  NullableNode,
  OpenEnded,
  OptionalNode,
  SameNode,
  UnknownNode,
  WordNode,
} from "./node.js";
import type { At, ZodMembers } from "./parts.js";
import type { QuotedNames, QuoteName } from "./quote.js";
import type { Describe, NoteOf, Read } from "./read.js";
import type {
  Around,
  Bounded,
  EachRebuilt,
  Enclosed,
  Joined,
  List,
  Pair,
  Pointed,
  Rebuilt,
  Tuple,
  Union,
} from "./rebuilt.js";
import type { RenameField } from "./rename.js";
import type { Lone, Sorted, SortedKeys } from "./sort.js";
import type { Concat, Enclose, IsKnown } from "./text.js";

// zod's own kinds under the option `exact`: the twin of src/model/read-exact.ts.

export type ExactNode<Schema, Exact = true, Io = "input"> = Schema extends Zod
  ? ByKind<Schema["_zod"], Schema["_zod"]["def"], Schema["_zod"]["def"]["type"], Exact, Io>
  : Unknown;

export interface Zod {
  _zod: { def: { type: string } };
}

/** An annotation such as `z.ZodType` leaves every kind open. */
type ByKind<Internals, Def, Kind extends string, Exact, Io> =
  Lone<Kind, Kind> extends never
    ? Unknown
    : Kind extends "object"
      ? Whole<ObjectOf<ShapeIn<Def>, IsLoose<Internals>, Io>>
      : Kind extends keyof Words<never>
        ? Whole<Words<Def>[Kind]>
        : Kind extends keyof ZodMembers<never, never>
          ? ZodNodeWith<Def, Kind, EachRebuilt<ZodMembers<Def, Io>[Kind], Exact, Io>, Io>
          : Unknown;

/** The node of a kind that holds other schemas, but for an object, made with these members. */
export type ZodNodeWith<Def, Kind, Members, Io> = Kind extends keyof Wrappers<never, never>
  ? Wrappers<At<Members, "0">, Io>[Kind]
  : Whole<At<Holders<Def, Members>, Kind>>;

type Unknown = UnknownNode<boolean, NoNote>;

/** An unknown part may lead back to the type that holds it, which the runtime then labels. So that is unknown too. */
type Whole<Node> = Node extends AnyNode
  ? IsKnown<Node["text"]> extends true
    ? Bounded<Node>
    : UnknownNode<boolean, Node["note"]>
  : never;

interface Words<Def> extends Record<"any" | "unknown" | "custom" | "transform", WordNode<"unknown">> {
  number: WordNode<"number">;
  int: WordNode<"number">;
  bigint: WordNode<"bigint">;
  boolean: WordNode<"bool">;
  date: WordNode<"DateTime">;
  file: WordNode<"File">;
  nan: WordNode<"NaN">;
  null: WordNode<"null">;
  undefined: WordNode<"undefined">;
  void: WordNode<"void">;
  never: WordNode<"never">;
  symbol: WordNode<"symbol">;
  template_literal: WordNode<"String">;
  string: WordNode<Def extends { format: infer Format extends string } ? FormatName<Format> : "String">;
  literal: Choices<ValuesIn<Def>>;
  enum: Choices<ValuesIn<Def>>;
}

export type ValuesIn<Def> = At<At<Def, "values">, number> | At<At<Def, "entries">, PropertyKey>;

interface Wrappers<Inner, Io> {
  optional: OptionalNode<Inner, OptionalText<Inner>>;
  default: Io extends "input" ? OptionalNode<Inner, OptionalText<Inner>> : Present<Inner>;
  prefault: this["default"];
  nullable: NullableNode<Inner>;
  readonly: SameNode<Inner, NoteOf<Inner>>;
  catch: this["readonly"];
}

interface Holders<Def, Members, First = At<Members, "0">, Second = At<Members, "1">> {
  array: List<"Vec", First>;
  set: List<"HashSet", First>;
  map: Pair<"Map", First, Second>;
  record: Pair<"HashMap", First, Second>;
  tuple: Tuple<Members>;
  union: OneOf<Members>;
  intersection: Joined<[Side<First>, Side<Second>], "&">;
  promise: Around<"Promise<", First, ">">;
  function: Signature<Members>;
  nonoptional: Present<First>;
  success: SameNode<First, NoteOf<At<Def, "innerType">>>;
  pipe: SameNode<First, NoteOf<At<Def, "in">>>;
  lazy: SameNode<First, NoNote>;
}

type FormatName<Format extends string> = QuoteName<
  RenameField<
    Format extends Temporal
      ? `iso_${Format}`
      : Format extends `${infer Start extends Temporal}time`
        ? `iso_${Start}_time`
        : Format,
    "PascalCase"
  >
>;

type Temporal = "date" | "time" | "duration";

type Choices<Values> =
  EachWord<Sorted<LiteralText<Values>>> extends infer Members
    ? [Members] extends [never]
      ? Unknown
      : Members extends readonly [unknown, unknown, ...unknown[]]
        ? Joined<Members, "|">
        : OneOf<Members>
    : never;

type EachWord<Texts extends string[]> = readonly [...{ [Index in keyof Texts]: Marked<WordNode<Texts[Index]>> }];

type OneOf<Members> = Members extends readonly []
  ? WordNode<"never">
  : Members extends readonly [infer Only]
    ? SameNode<Only, NoNote>
    : Union<Members>;

export type ShapeIn<Def> = Def extends { shape: object } ? Def["shape"] : never;

export type FieldsOf<Shape extends z.core.$ZodLooseShape, Keys extends string[]> = readonly [
  ...{ [Index in keyof Keys]: Field<Keys[Index], Shape[Keys[Index]]> },
];

/** A catchall of `z.never()` makes an object strict. Another schema that has no values does not. */
type IsLoose<Internals, Config = At<Internals, "config">, Extra = At<Config, "out">> = string extends keyof Extra
  ? [At<Extra, string>] extends [never]
    ? Config extends z.core.$catchall<infer Catchall>
      ? "never" extends At<At<At<Catchall, "_zod">, "def">, "type">
        ? false
        : true
      : false
    : true
  : false;

type ObjectOf<Shape extends object, Loose, Io, Keys extends string[] = SortedKeys<Shape>> = [Keys] extends [never]
  ? Unknown
  : ObjectNode<Shape, Keys, Loose, Io, ObjectText<Listed<Shape, Keys, Io>, Loose>>;

/** Only the walk under options needs the members, so they are a property, which is worked out when read. */
interface ObjectNode<Shape extends object, Keys extends string[], Loose, Io, Text extends string>
  extends NamedNode<"struct", undefined, unknown, undefined, Text> {
  members: AndOthers<EachRebuilt<FieldsOf<Shape, Keys>, true, Io>, Loose>;
}

/** As in `StructText`, fields with bare keys and no options are the cheaper to write. */
type Listed<Shape extends z.core.$ZodLooseShape, Keys extends string[], Io> = [
  NoteOf<Shape[Keys[number]]>,
  QuotedNames[Keys[number]],
] extends [NoNote, false]
  ? Concat<{ [Index in keyof Keys]: `, ${Keys[Index]}: ${Rebuilt<Shape[Keys[Index]], true, Io>["~node"]["text"]}` }>
  : EachListed<EachRebuilt<FieldsOf<Shape, Keys>, true, Io>>;

type EachListed<Fields> = Fields extends FieldList ? Concat<FieldTexts<Fields, undefined>> : never;

type ObjectText<Fields extends string, Loose> = Braced<undefined, `${Fields}${Loose extends true ? ", .." : ""}`>;

/** The node of an object of zod's, made with these fields. */
export type ObjectWith<Internals, Fields, Loose = IsLoose<Internals>> = Whole<
  NamedNode<"struct", undefined, AndOthers<Fields, Loose>, undefined, ObjectText<EachListed<Fields>, Loose>>
>;

/** The undeclared keys are a member that has only a text. */
type AndOthers<Fields, Loose> = [Fields, Loose] extends [infer Declared extends readonly unknown[], true]
  ? [...Declared, Marked<UnknownNode<false, Note<false, undefined, "..">>>]
  : Fields;

type Signature<Members> = Members extends readonly [...infer Items, infer Output]
  ? FunctionNode<Items, Output, `${Enclose<ItemList<Items>, ", ", "fn(", ")", "fn()", string>} -> ${Describe<Output>}`>
  : Unknown;

/** What decides whether a member of a union or an intersection needs parentheses. */
export type Outermost<Node> = Node extends { optional: true }
  ? "optional"
  : Node extends { kind: "same"; inner: infer Inner }
    ? Outermost<Read<Inner>>
    : Node extends { kind: "pointer"; inner: infer Inner }
      ? Outermost<Read<Inner>> extends "nullable" | "nullable pointer"
        ? "nullable pointer"
        : "pointer"
      : At<Node, Node extends { kind: "union" } ? "sign" : "kind">;

type Side<Member> =
  Outermost<Read<Member>> extends "nullable pointer"
    ? Marked<NullablePointer<Member>>
    : Enclosed<Member, "|" | "nullable" | OpenEnded>;

/** As a side of an intersection, it needs parentheses only in GraphQL's style. */
interface NullablePointer<Inner> extends AffixNode<"", Inner, ""> {
  enclosedInGraphQL: true;
}

/** `wraps` tells the walk under options that what is inside is no longer the root. */
interface Present<Inner> extends SameNode<Stripped<Inner>, NoteOf<Inner>> {
  wraps: true;
}

/** The node of an `option` does not say that it also takes `null`. Its definition does. */
interface AroundNullable {
  _zod: { def: { innerType: { _zod: { def: { type: "nullable" } } } } };
}

type Stripped<Schema, Node = Read<Schema>> = Node extends { optional: false }
  ? Schema
  : Node extends { kind: "optional" | "same" | "nullable"; inner: infer Inner }
    ? [Node["kind"], Schema] extends ["nullable", unknown] | ["optional", AroundNullable]
      ? Marked<NullableNode<Stripped<Inner>>>
      : Stripped<Inner>
    : Node extends { kind: "pointer"; prefix: infer Prefix extends string; inner: infer Inner }
      ? Behind<Prefix, Stripped<Inner>>
      : Marked<Unknown>;

/** An option behind a pointer loses its `?`, but a `null` that was hidden under it stays outside the pointer. */
type Behind<Prefix extends string, Inner> =
  Outermost<Read<Inner>> extends "nullable"
    ? Marked<NullableNode<Marked<Pointed<Prefix, Core<Inner>>>>>
    : Marked<Pointed<Prefix, Inner>>;
