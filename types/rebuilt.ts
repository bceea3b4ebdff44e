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
  OptionalNode,
  PairNode,
  PointerNode,
  SameNode,
  TupleNode,
  UnionNode,
  UnknownNode,
} from "./node.js";
import type { At, Below, Levels } from "./parts.js";
import type { Describe, Read } from "./read.js";
import type { ListBrackets, PairBrackets } from "./shapes.js";
import type { DefaultStyle } from "./style.js";
import type { IsKnown } from "./text.js";

// A text that could not be worked out when its schema was built is worked out on demand, by making each node
// again from new parts. `Exact` says whether zod's own kinds are read too, or only the fields behind getters.

/** A schema whose node has been made again. The checker works the property out once for each schema. */
export interface Rebuilt<Schema, Exact> {
  // Behind `infer`, a node that waits for a type argument is not explored, which would never end.
  readonly "~node": NodeOf<Schema, Exact> extends infer Node extends AnyNode ? Node : never;
}

/** `Rebuilt`, for a schema that has an end. Its levels are made from the deepest up, so nesting costs no depth. */
export type Finished<Schema, Exact> = [Below<Below<Below<Below<Schema>>>>] extends [never]
  ? Rebuilt<Schema, Exact>
  : Made<Levels<Schema>, Exact> extends true
    ? Rebuilt<Schema, Exact>
    : Schema;

type Made<Levels, Exact> = Levels extends [infer Deepest, ...infer Above]
  ? Each<Deepest, Exact> extends string
    ? Made<Above, Exact>
    : false
  : Levels extends []
    ? true
    : false;

type Each<Schema, Exact> = Schema extends unknown ? Rebuilt<Schema, Exact>["~node"]["kind"] : never;

type NodeOf<Schema, Exact> = Schema extends Marked | Layer
  ? Again<Read<Schema>, Schema, Exact>
  : Exact extends true
    ? ExactNode<Schema>
    : Again<Read<Schema>, Schema, Exact>;

/** An option is read as zod has it, since its node does not say that it also takes `null`. */
type Again<Node extends AnyNode, Schema, Exact> = [Node["kind"], Exact] extends ["optional" | "unknown", true]
  ? ExactNode<Schema>
  : Node["kind"] extends "same"
    ? Nodes<Node, Exact>["same"]
    : IsKnown<Node["text"]> extends true
      ? Node
      : Node["kind"] extends keyof Nodes<never, never>
        ? Bounded<Nodes<Node, Exact>[Node["kind"]]>
        : Node;

interface Nodes<Node extends AnyNode, Exact, Inner = Rebuilt<At<Node, "inner">, Exact>> {
  same: SameNode<Inner, Node["note"]>;
  optional: OptionalNode<Inner, OptionalText<Inner>>;
  nullable: NullableNode<Inner>;
  pointer: Pointed<At<Node, "prefix"> & string, Inner>;
  around: Around<At<Node, "open"> & string, Inner, At<Node, "close"> & string>;
  list: List<At<Node, "container"> & string, Rebuilt<At<Node, "item">, Exact>>;
  pair: Pair<At<Node, "container"> & string, Rebuilt<At<Node, "first">, Exact>, Rebuilt<At<Node, "second">, Exact>>;
  tuple: Tuple<EachRebuilt<At<Node, "items">, Exact>>;
  union: Union<EachRebuilt<At<Node, "members">, Exact>>;
  tupleStruct: Named<Node, EachRebuilt<At<Node, "members">, Exact>>;
  struct: Named<Node, EachRebuilt<At<Node, "members">, Exact>>;
  enum: Named<Node, EachRebuilt<At<Node, "members">, Exact>>;
}

/** Items, fields or variants, with new parts. */
export type EachRebuilt<Members, Exact> = Members extends readonly unknown[]
  ? readonly [...{ [Index in keyof Members]: Member<Members[Index], Exact> }]
  : never;

type Member<Item, Exact> = Item extends string
  ? Item
  : Item extends Variant<infer Name, infer Items, infer Options>
    ? Variant<Name, EachRebuilt<Items, Exact>, Options>
    : Item extends Field<infer Key, infer Schema>
      ? Field<Key, Rebuilt<Schema, Exact>>
      : Rebuilt<Item, Exact>;

type Pointed<Prefix extends string, Inner> = PointerNode<Prefix, Inner, `${Prefix}${Operand<Inner>}`>;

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

/** A function would take the members after it for its result, so it stands in parentheses. */
export type Union<Members> = Members extends readonly unknown[]
  ? Joined<readonly [...{ [Index in keyof Members]: Enclosed<Members[Index], "function"> }], "|">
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
