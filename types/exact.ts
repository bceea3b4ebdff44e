import type * as z from "zod";
import type { Braced, FieldTexts, ItemList, LiteralText, OptionalText } from "./describe.js";
import type { Field } from "./members.js";
import type {
  AffixNode,
  AnyNode,
  FunctionNode,
  Marked,
  NamedNode,
  NoNote,
  Note,
  NullableNode,
  OptionalNode,
  SameNode,
  UnknownNode,
  WordNode,
} from "./node.js";
import type { At, InputOf, TargetOf } from "./parts.js";
import type { QuotedNames, QuoteName } from "./quote.js";
import type { Describe, NoteOf, Read } from "./read.js";
import type { Around, Bounded, EachRebuilt, Enclosed, Joined, List, Pair, Rebuilt, Tuple, Union } from "./rebuilt.js";
import type { RenameField } from "./rename.js";
import type { Lone, Sorted, SortedKeys } from "./sort.js";
import type { Concat, Enclose, IsKnown } from "./text.js";

// zod's own kinds under the option `exact`: the twin of src/model/read-exact.ts.

export type ExactNode<Schema> = Schema extends Zod
  ? ByKind<Schema["_zod"], Schema["_zod"]["def"], Schema["_zod"]["def"]["type"]>
  : Unknown;

interface Zod {
  _zod: { def: { type: string } };
}

/** An annotation such as `z.ZodType` leaves every kind open. */
type ByKind<Internals, Def, Kind extends string> =
  Lone<Kind, Kind> extends never
    ? Unknown
    : Kind extends keyof Words
      ? WordNode<Words[Kind]>
      : Kind extends keyof Wrappers<never>
        ? Wrappers<Exact<At<Def, "innerType">>>[Kind]
        : Kind extends keyof Kinds<never, never>
          ? Whole<Kinds<Internals, Def>[Kind]>
          : Unknown;

type Exact<Schema> = Rebuilt<Schema, true>;

type Unknown = UnknownNode<boolean, NoNote>;

/** An unknown part may lead back to the type that holds it, which the runtime then labels. So that is unknown too. */
type Whole<Node> = Node extends AnyNode
  ? IsKnown<Node["text"]> extends true
    ? Bounded<Node>
    : UnknownNode<boolean, Node["note"]>
  : never;

interface Words extends Record<"any" | "unknown" | "custom" | "transform", "unknown"> {
  number: "number";
  int: "number";
  bigint: "bigint";
  boolean: "bool";
  date: "DateTime";
  file: "File";
  nan: "NaN";
  null: "null";
  undefined: "undefined";
  void: "void";
  never: "never";
  symbol: "symbol";
  template_literal: "String";
}

interface Wrappers<Inner> {
  optional: OptionalNode<Inner, OptionalText<Inner>>;
  default: this["optional"];
  prefault: this["optional"];
  nullable: NullableNode<Inner>;
  readonly: SameNode<Inner, NoteOf<Inner>>;
  catch: this["readonly"];
}

interface Kinds<Internals, Def> {
  string: WordNode<Def extends { format: infer Format extends string } ? FormatName<Format> : "String">;
  literal: Choices<At<At<Def, "values">, number>>;
  enum: Choices<At<At<Def, "entries">, PropertyKey>>;
  object: ObjectOf<Def extends { shape: object } ? Def["shape"] : never, IsLoose<At<At<Internals, "config">, "out">>>;
  array: List<"Vec", Exact<At<Def, "element">>>;
  set: List<"HashSet", Exact<At<Def, "valueType">>>;
  map: Pair<"Map", Exact<At<Def, "keyType">>, Exact<At<Def, "valueType">>>;
  record: Pair<"HashMap", Exact<At<Def, "keyType">>, Exact<At<Def, "valueType">>>;
  tuple: Tuple<ItemsOf<Def, At<Def, "rest">>>;
  union: OneOf<EachRebuilt<At<Def, "options">, true>>;
  intersection: Joined<[Side<Exact<At<Def, "left">>>, Side<Exact<At<Def, "right">>>], "&">;
  promise: Around<"Promise<", Exact<At<Def, "innerType">>, ">">;
  function: Signature<Parameters<At<Def, "input">>, Given<At<Def, "output">>>;
  nonoptional: Present<Exact<At<Def, "innerType">>>;
  success: Wrappers<Exact<At<Def, "innerType">>>["readonly"];
  pipe: SameNode<Exact<InputOf<Def>>, NoteOf<Exact<At<Def, "in">>>>;
  lazy: SameNode<Exact<TargetOf<Def>>, NoNote>;
}

type FormatName<Format extends string> = Format extends "datetime"
  ? "IsoDateTime"
  : QuoteName<RenameField<Format extends "date" | "time" | "duration" ? `iso_${Format}` : Format, "PascalCase">>;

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

type FieldsOf<Shape extends z.core.$ZodLooseShape, Keys extends string[]> = readonly [
  ...{ [Index in keyof Keys]: Field<Keys[Index], Exact<Shape[Keys[Index]]>> },
];

/** A catchall of `never` makes an object strict. */
type IsLoose<Extra> = string extends keyof Extra ? ([At<Extra, string>] extends [never] ? false : true) : false;

type ObjectOf<Shape extends object, Loose, Keys extends string[] = SortedKeys<Shape>> = [Keys] extends [never]
  ? Unknown
  : ObjectNode<Shape, Keys, Loose, Braced<undefined, `${Listed<Shape, Keys>}${Loose extends true ? ", .." : ""}`>>;

/** Only the walk under options needs the members, so they are a property, which is worked out when read. */
interface ObjectNode<Shape extends object, Keys extends string[], Loose, Text extends string>
  extends NamedNode<"struct", undefined, unknown, undefined, Text> {
  members: Loose extends true ? [...FieldsOf<Shape, Keys>, Others] : FieldsOf<Shape, Keys>;
}

/** As in `StructText`, fields with bare keys and no options are the cheaper to write. */
type Listed<Shape extends z.core.$ZodLooseShape, Keys extends string[]> = [
  NoteOf<Shape[Keys[number]]>,
  QuotedNames[Keys[number]],
] extends [NoNote, false]
  ? Concat<{ [Index in keyof Keys]: `, ${Keys[Index]}: ${Exact<Shape[Keys[Index]]>["~node"]["text"]}` }>
  : Concat<FieldTexts<FieldsOf<Shape, Keys>, undefined>>;

/** The undeclared keys, as a member that has only a text. */
type Others = Marked<UnknownNode<false, Note<false, undefined, "..">>>;

type ItemsOf<Def, Rest> = [Rest] extends [null]
  ? EachRebuilt<At<Def, "items">, true>
  : [...EachRebuilt<At<Def, "items">, true>, Further<Exact<Rest>>];

type Further<Item> = Marked<AffixNode<"..", Item, "">>;

/** zod types a part of a function that was left out as its own base type. */
type IsLeftOut<Part> = keyof Part extends keyof z.core.$ZodType ? true : false;

type Given<Output> = IsLeftOut<Output> extends true ? Marked<WordNode<"unknown">> : Exact<Output>;

type Parameters<Input> = Input extends { _zod: { def: infer Def } }
  ? Def extends { type: "tuple"; rest: infer Rest }
    ? ItemsOf<Def, IsLeftOut<Rest> extends true ? null : Rest>
    : [Further<Def extends { type: "array"; element: infer Item } ? Exact<Item> : Given<Input>>]
  : unknown[];

type Signature<Items, Output> = Items extends readonly unknown[]
  ? FunctionNode<Items, Output, `${Enclose<ItemList<Items>, ", ", "fn(", ")", "fn()", string>} -> ${Describe<Output>}`>
  : never;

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

/** A pointer to a nullable needs parentheses in one style and not in another. */
type Side<Member> =
  Outermost<Read<Member>> extends "nullable pointer"
    ? Marked<Unknown>
    : Enclosed<Member, "|" | "nullable" | "function">;

/** `wraps` tells the walk under options that what is inside is no longer the root. */
interface Present<Inner> extends SameNode<Stripped<Inner>, NoteOf<Inner>> {
  wraps: true;
}

type Stripped<Schema, Node = Read<Schema>> = Node extends { optional: false }
  ? Schema
  : Node extends { kind: "optional" | "same"; inner: infer Inner }
    ? Stripped<Inner>
    : Node extends { kind: "nullable"; inner: infer Inner }
      ? Marked<NullableNode<Stripped<Inner>>>
      : Marked<Unknown>;
