import type { Case } from "../src/schema/rename.js";
import type { FieldList, Late, Variant } from "./members.js";
import type { AnyNode, NoNote, Note, OpenEnded } from "./node.js";
import type { Quote, QuotedNames, QuoteName } from "./quote.js";
import type { Describe, NoteOf, Read } from "./read.js";
import type { RenameField, RenameVariant } from "./rename.js";
import type { Concat, Enclose, IsKnown } from "./text.js";

// The texts under default options. Each is computed once, when its schema is built, from the finished
// texts of the schemas inside it, so nesting adds nothing to TypeScript's depth.
// Without `strictNullChecks`, `undefined` extends `string`. So here and in render.ts, test for `undefined` first.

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
  ? `${BeforeNull<Read<Core<Inner>>>} | null`
  : Read<Inner>["optional"] extends true
    ? OptionalText<Inner>
    : string;

type BeforeNull<Node extends AnyNode> = Node extends { kind: OpenEnded } ? Grouped<Node> : Node["text"];

export type LiteralText<Value> = 0 extends 1 & Value
  ? string
  : Value extends boolean | null | undefined
    ? `${Value}`
    : Value extends string
      ? Quote<`${Value}`>
      : Value extends number | bigint
        ? IsKnown<`${Value}`> extends true
          ? `${Value}${Value extends bigint ? "n" : ""}`
          : string
        : string;

export type UnionText<Members extends List, Sign extends string = "|"> = Enclose<
  Concat<{ [Index in keyof Members]: ` ${Sign} ${Describe<Members[Index]>}` }>,
  ` ${Sign} `,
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
export type StructText<
  Name extends string | undefined,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
> = Fields extends { 0: Late }
  ? Braced<Name, never>
  : Braced<Name, Concat<PlainTexts<Fields>>> extends infer Plain extends string
    ? [RenameAll, NoteOf<Fields[number]["schema"]>, QuotedNames[Fields[number]["key"]], IsKnown<Plain>] extends Ordinary
      ? Plain
      : Braced<Name, Concat<FieldTexts<Fields, RenameAll>>>
    : never;

type PlainTexts<Fields extends FieldList> = {
  [Index in keyof Fields]: `, ${Fields[Index]["key"]}: ${Describe<Fields[Index]["schema"]>}`;
};

type Ordinary = [renameAll: undefined, notes: NoNote, quoted: false, known: true];

export type Braced<Name extends string | undefined, Listed extends string> = Name extends undefined
  ? Enclose<Listed, ", ", "{ ", " }", "{}", string>
  : Enclose<Listed, ", ", `${Name} { `, " }", `${Name}`>;

export type EnumText<Name extends string, Variants extends List, RenameAll extends Case | undefined> = Enclose<
  Concat<{ [Index in keyof Variants]: VariantText<Variants[Index], RenameAll> }>,
  " | ",
  `${Name} #{ `,
  " }",
  Name
>;

export type FieldName<Key extends string, Rename, RenameAll extends Case | undefined> = Rename extends undefined
  ? RenameField<Key, RenameAll>
  : Rename & string;

export type VariantName<Name extends string, Rename, RenameAll extends Case | undefined> = Rename extends undefined
  ? RenameVariant<Name, RenameAll>
  : Rename & string;

/** Whether exactly one item is not skipped, and none stands for the rest. */
export type ShowsOne<Items, Found = false> = Items extends readonly [infer Item, ...infer Rest]
  ? Read<Item>["note"]["skip"] extends true
    ? ShowsOne<Rest, Found>
    : true extends Found | (Read<Item> extends { open: ".."; kind: "affix" } ? true : false)
      ? false
      : ShowsOne<Rest, true>
  : Found;

type List = readonly unknown[];

export type ItemList<Items extends List> = Concat<{ [Index in keyof Items]: MemberText<", ", Read<Items[Index]>> }>;

export type FieldTexts<Fields extends FieldList, RenameAll extends Case | undefined> = {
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

/** `never` when TypeScript cannot know whether a member is skipped, which widens its whole list. */
type Unless<Skip, Text> = [Skip] extends [false] ? Text : [Skip] extends [true] ? "" : never;

type Or<Given, Otherwise extends string> = Given extends undefined ? Otherwise : Given & string;
