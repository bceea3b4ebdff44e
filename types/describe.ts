import type { Case } from "../src/schema/rename.js";
import type { FieldList, Variant } from "./members.js";
import type { AnyNode, NoNote, Note } from "./node.js";
import type { NeedsQuotes, Quote, QuoteName } from "./quote.js";
import type { Describe, NoteOf, Read } from "./read.js";
import type { RenameField, RenameVariant } from "./rename.js";
import type { Concat, Enclose, IsKnown } from "./text.js";

// The texts under default options. Each is computed once, when its schema is built, from the finished
// texts of the schemas inside it, so nesting adds nothing to the checker's depth.

/** A schema without the optional, nullable and invisible wrappers around it. */
export type Core<Schema> =
  Read<Schema> extends infer Node
    ? Node extends { kind: "optional" | "nullable" | "same"; inner: infer Inner }
      ? Core<Inner>
      : { "~node": Node }
    : never;

/** A description that is safe under `?` or a prefix. */
export type Operand<Schema> = Grouped<Read<Schema>>;

type Grouped<Node extends AnyNode> = Node extends { union: true } ? `(${Node["text"]})` : Node["text"];

export type OptionalText<Inner> = WithQuestionMark<Read<Core<Inner>>>;

type WithQuestionMark<Node extends AnyNode> = Node extends { optional: true } ? Node["text"] : `${Grouped<Node>}?`;

export type NullableText<Inner> = Read<Inner>["optional"] extends false
  ? `${Describe<Core<Inner>>} | null`
  : Read<Inner>["optional"] extends true
    ? OptionalText<Inner>
    : string;

export type LiteralText<Value> = Value extends string
  ? Quote<Value>
  : number extends Value
    ? string
    : Value extends bigint
      ? `${Value}n`
      : `${Value & (number | boolean | null)}`;

export type UnionText<Members extends List> = Enclose<
  Concat<{ [Index in keyof Members]: ` | ${Describe<Members[Index]>}` }>,
  " | ",
  "",
  "",
  ""
>;

export type TupleText<Items extends List> = Enclose<
  ItemList<Items>,
  ", ",
  "(",
  ShowsOne<Items> extends true ? ",)" : ")",
  "()",
  string
>;

export type TupleStructText<Name extends string, Items extends List> = Enclose<
  ItemList<Items>,
  ", ",
  `${Name}(`,
  ")",
  Name
>;

/** Most structs have bare, known keys and no options. Testing that for all fields at once is the cheaper way. */
export type StructText<Name extends string, Fields extends FieldList, RenameAll extends Case | undefined> =
  Braced<Name, PlainTexts<Fields>> extends infer Plain extends string
    ? [
        RenameAll,
        NoteOf<Fields[number]["schema"]>,
        Extract<Fields[number]["key"], NeedsQuotes>,
        IsKnown<Plain>,
      ] extends Ordinary
      ? Plain
      : Braced<Name, FieldTexts<Fields, RenameAll>>
    : never;

type PlainTexts<Fields extends FieldList> = {
  [Index in keyof Fields]: `, ${Fields[Index]["key"]}: ${Describe<Fields[Index]["schema"]>}`;
};

type Ordinary = [renameAll: undefined, notes: NoNote, oddKeys: never, known: true];

type Braced<Name extends string, Pieces extends readonly string[]> = Enclose<
  Concat<Pieces>,
  ", ",
  `${Name} { `,
  " }",
  Name
>;

export type EnumText<Name extends string, Variants extends List, RenameAll extends Case | undefined> = Enclose<
  Concat<{ [Index in keyof Variants]: VariantText<Variants[Index], RenameAll> }>,
  " | ",
  `${Name} #{ `,
  " }",
  Name
>;

export type FieldName<Key extends string, Rename, RenameAll extends Case | undefined> = Rename extends string
  ? Rename
  : RenameField<Key, RenameAll>;

export type VariantName<Name extends string, Rename, RenameAll extends Case | undefined> = Rename extends string
  ? Rename
  : RenameVariant<Name, RenameAll>;

/** Whether exactly one item is not skipped. */
export type ShowsOne<Items, Found = false> = Items extends readonly [infer Item, ...infer Rest]
  ? Read<Item>["note"]["skip"] extends true
    ? ShowsOne<Rest, Found>
    : Found extends true
      ? false
      : ShowsOne<Rest, true>
  : Found;

type List = readonly unknown[];

type ItemList<Items extends List> = Concat<{ [Index in keyof Items]: MemberText<", ", Read<Items[Index]>> }>;

type FieldTexts<Fields extends FieldList, RenameAll extends Case | undefined> = {
  [Index in keyof Fields]: FieldText<Fields[Index]["key"], Read<Fields[Index]["schema"]>, RenameAll>;
};

type FieldText<Key extends string, Node extends AnyNode, RenameAll extends Case | undefined> = MemberText<
  `, ${Label<Key, Node, RenameAll>}: `,
  Node
>;

/** A field's name as descriptions show it. */
export type Label<Key extends string, Node extends AnyNode, RenameAll extends Case | undefined> = QuoteName<
  FieldName<Key, Node["note"]["rename"], RenameAll>
>;

type MemberText<Before extends string, Node extends AnyNode> = Unless<
  Node["note"]["skip"],
  `${Before}${Or<Node["note"]["with"], Node["text"]>}`
>;

type VariantText<Member, RenameAll extends Case | undefined> = Member extends string
  ? ` | ${QuoteName<RenameVariant<Member, RenameAll>>}`
  : Member extends Variant<infer Name, infer Items extends List, infer Options extends Note>
    ? Unless<Options["skip"], ` | ${PayloadText<QuoteName<VariantName<Name, Options["rename"], RenameAll>>, Items>}`>
    : never;

type PayloadText<Name extends string, Items extends List> = Items extends readonly []
  ? Name
  : Items extends FieldList
    ? StructText<Name, Items, undefined>
    : TupleStructText<Name, Items>;

/** `never` when the checker cannot know whether a member is skipped, which widens its whole list. */
type Unless<Skip, Text> = [Skip] extends [false] ? Text : [Skip] extends [true] ? "" : never;

type Or<Given, Otherwise extends string> = Given extends string ? Given : Otherwise;
