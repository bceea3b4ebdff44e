import type { Case } from "../src/schema/rename.js";
import type { EnumText, Operand, OptionalText, StructText, TupleStructText, TupleText, UnionText } from "./describe.js";
import type { ExactNode, Outermost } from "./exact.js";
import type { Layer } from "./layer.js";
import type { Field, FieldList, Variant } from "./members.js";
import type {
  AffixNode,
  AnyNode,
  AroundNode,
  ListNode,
  Marked,
  NamedNode,
  NullableNode,
  OpenEnded,
  OptionalNode,
  PairNode,
  PointerNode,
  SameNode,
  TupleNode,
  UnionNode,
  UnknownNode,
} from "./node.js";
import type { At, Ends, FourBelow, Levels, NodeMembers, Rest, SchemaIn, Shown, Side } from "./parts.js";
import type { Describe, Read } from "./read.js";
import type { ListBrackets, PairBrackets } from "./shapes.js";
import type { DefaultStyle } from "./style.js";
import type { IsKnown } from "./text.js";

// A text that could not be worked out when its schema was built is worked out on demand, by making each node
// again from new parts. `Exact` says whether zod's own kinds are read too, or only the fields behind getters.
// `Io` is the side that is described.

/**
 * A schema whose node has been made again. TypeScript works the property out once for each schema. Without `in out`
 * it would measure the variance through every kind of node, which is too much for TypeScript 5.9.
 */
export interface Rebuilt<in out Schema, in out Exact, in out Io = "input"> {
  // Behind `infer`, a node that waits for a type argument is not explored, which would never end.
  readonly "~node": NodeOf<Schema, Exact, Io> extends infer Node extends AnyNode ? Node : never;
}

/** `Rebuilt`, for a schema that has an end. A few levels need not be made in order. */
export type Finished<Schema, Exact, Io = "input", Endless = Schema> = [FourBelow<Schema, Io>] extends [never]
  ? Rebuilt<Schema, Exact, Io>
  : DeepestFirst<Schema, Exact, Io, Endless>;

/** The same, with its levels made from the deepest up, so that nesting costs none of the compiler's depth. */
export type DeepestFirst<Schema, Exact, Io, Endless> =
  Ends<Schema, Io> extends true
    ? Made<Levels<Schema, [], Io>, Exact, Io> extends true
      ? Rebuilt<Schema, Exact, Io>
      : Endless
    : Endless;

type Made<Levels, Exact, Io> = Levels extends [infer Deepest, ...infer Above]
  ? Each<Deepest, Exact, Io> extends string
    ? Made<Above, Exact, Io>
    : false
  : true;

type Each<Schema, Exact, Io> = Schema extends unknown ? Rebuilt<Schema, Exact, Io>["~node"]["kind"] : never;

type NodeOf<Schema, Exact, Io> = Schema extends Marked | Layer
  ? Again<Read<Schema>, Schema, Exact, Io>
  : Exact extends true
    ? ExactNode<Schema, true, Io>
    : Again<Read<Schema>, Schema, Exact, Io>;

/** An option is read as zod has it, since its node does not say that it also takes `null`, or has a default. */
type Again<Node extends AnyNode, Schema, Exact, Io> = [Node["kind"], Exact, Io] extends
  | ["optional" | "unknown", true, Side]
  | ["optional", boolean, "output"]
  ? ExactNode<Schema, Exact, Io>
  : Node["kind"] extends keyof NodeMembers<never>
    ? [Node["kind"], Io, IsKnown<Node["text"]>] extends [Exclude<keyof NodeMembers<never>, "same">, "input", true]
      ? Node
      : NodeWith<Node, EachRebuilt<MembersOn<Node["kind"], NodeMembers<Node>[Node["kind"]], Io>, Exact, Io>>
    : Node;

/** The output side goes into every node, so it must keep out of a hidden member, which may lead back. */
type MembersOn<Kind, Members, Io> = Io extends "input" ? Members : EachShown<Kind, Members>;

/** One of our nodes, made again with these members. */
export type NodeWith<Node extends AnyNode, Members> = Bounded<
  Nodes<Node, Members>[Node["kind"] & keyof Nodes<never, never>]
>;

interface Nodes<Node extends AnyNode, Members, Inner = At<Members, "0">> {
  same: SameNode<Inner, Node["note"]>;
  optional: OptionalNode<Inner, OptionalText<Inner>>;
  nullable: NullableNode<Inner>;
  pointer: Pointed<At<Node, "prefix"> & string, Inner>;
  around: Around<At<Node, "open"> & string, Inner, At<Node, "close"> & string>;
  list: List<At<Node, "container"> & string, Inner>;
  pair: Pair<At<Node, "container"> & string, Inner, At<Members, "1">>;
  tuple: Tuple<Members>;
  union: Union<Members>;
  tupleStruct: Named<Node, Members>;
  struct: Named<Node, Members>;
  enum: Named<Node, Members>;
}

/** The members of a node or a variant, with a blank for each that `skip` or `with` hides. */
export type EachShown<Kind, Members> = Kind extends "struct" | "tupleStruct" | "tuple" | "function" | "enum"
  ? Members extends readonly unknown[]
    ? readonly [...{ [Index in keyof Members]: ShownMember<Members[Index]> }]
    : never
  : Members;

type ShownMember<Item> = Item extends string | Rest<unknown>
  ? Item
  : Item extends Variant<infer Name, infer Items, infer Options>
    ? Variant<Name, Options["skip"] extends true ? readonly [] : EachShown<"tuple", Items>, Options>
    : Item extends Field<infer Key, infer Schema>
      ? Field<Key, Shown<Schema>>
      : Shown<Item>;

/** Items, fields or variants, with new parts. */
export type EachRebuilt<Members, Exact, Io = "input"> = Members extends readonly unknown[]
  ? readonly [...{ [Index in keyof Members]: Member<Members[Index], Exact, Io> }]
  : never;

type Member<Item, Exact, Io> = Item extends string
  ? Item
  : Item extends Variant<infer Name, infer Items, infer Options>
    ? Variant<Name, EachRebuilt<Items, Exact, Io>, Options>
    : Refitted<Item, Rebuilt<SchemaIn<Item>, Exact, Io>>;

/** A member with another schema in it. */
export type Refitted<Item, Schema> = Item extends { key: infer Key extends string; schema: unknown }
  ? Field<Key, Schema>
  : Item extends Rest<unknown>
    ? Marked<AffixNode<"..", Schema, "">>
    : Schema;

export type Pointed<Prefix extends string, Inner> = PointerNode<Prefix, Inner, `${Prefix}${Operand<Inner>}`>;

export type Around<Open extends string, Inner, Close extends string> = AroundNode<
  Open,
  Inner,
  Close,
  `${Open}${Describe<Inner>}${Close}`
>;

export type List<
  Container extends string,
  Item,
  Signs extends string[] = ListBrackets<Container, DefaultStyle>,
> = ListNode<Container, Item, `${Signs[0]}${Describe<Item>}${Signs[1]}`>;

export type Pair<
  Container extends string,
  First,
  Second,
  Signs extends string[] = PairBrackets<Container, DefaultStyle>,
> = PairNode<Container, First, Second, `${Signs[0]}${Describe<First>}${Signs[1]}${Describe<Second>}${Signs[2]}`>;

export type Tuple<Items> = Items extends readonly unknown[] ? TupleNode<Items, TupleText<Items>> : never;

export type Union<Members> = Members extends readonly unknown[]
  ? Joined<readonly [...{ [Index in keyof Members]: Enclosed<Members[Index], OpenEnded> }], "|">
  : never;

export type Joined<Members, Sign extends string> = Members extends readonly unknown[]
  ? UnionNode<Members, UnionText<Members, Sign>, Sign>
  : never;

/** A member in parentheses if its outermost part is one of `Kinds`. */
export type Enclosed<Member, Kinds> =
  Outermost<Read<Member>> extends Kinds ? Marked<AffixNode<"(", Member, ")">> : Member;

type Named<Node, Members> = [Node, Members] extends [
  NamedNode<infer Kind, infer Name, unknown, infer RenameAll, string>,
  infer List extends readonly unknown[],
]
  ? NamedNode<Kind, Name, List, RenameAll, NamedTexts<Name, List, RenameAll>[Kind]>
  : never;

interface NamedTexts<
  Name extends string | undefined,
  List extends readonly unknown[],
  RenameAll extends Case | undefined,
> {
  struct: List extends FieldList ? StructText<Name, List, RenameAll> : string;
  tupleStruct: TupleStructText<`${Name}`, List>;
  enum: EnumText<`${Name}`, List, RenameAll>;
}

/** A type used twice at each level doubles the text, so past 32,768 words a node is unknown. */
export type Bounded<Node extends AnyNode> = Node extends Long
  ? Node extends TooLong
    ? UnknownNode<boolean, Node["note"]>
    : Node
  : Node;

// A pattern inside an interface is built once. The short one spares most texts the long one.
interface Long {
  text: Words;
}

interface TooLong {
  text: Times4<Times4<Times4<Times4<Words>>>>;
}

type Words = Times4<Times4<Times4<`${string} ${string}`>>>;

type Times4<Pattern extends string> = `${Pattern} ${Pattern} ${Pattern} ${Pattern}`;
