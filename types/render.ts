import type { Case } from "../src/schema/rename.js";
import type { Core, Label, ShowsOne, VariantName } from "./describe.js";
import type { Field, Late, Variant } from "./members.js";
import type {
  AffixNode,
  AnyNode,
  AroundNode,
  FunctionNode,
  ListNode,
  NamedNode,
  Note,
  OpenEnded,
  PairNode,
} from "./node.js";
import type { QuoteName } from "./quote.js";
import type { Describe, Read } from "./read.js";
import type { AnyFrame, Bang, Bar, Frame, ListBrackets, NamedFrame, PairBrackets } from "./shapes.js";
import type { DefaultStyle, Style, StyleFrom } from "./style.js";

// The walk under options. A type with one part is a tail call that carries the text around it, so
// only a type with several parts adds to TypeScript's depth; past `Depth`'s end a part is `string`.
// The steps are exported, and test their node first, so that the declaration of a generic function
// can name the step that waits for a type argument. Written out, it would never end.

/** The text of a schema under the options that change its style. */
export type Styled<Schema, Options> = Options extends undefined
  ? Describe<Schema>
  : StyleFrom<Options> extends infer Found extends Style
    ? Found extends DefaultStyle
      ? Describe<Schema>
      : Render<Read<Schema>, Found, [], "root">
    : string;

/** At the root, inside another type, or under an option in GraphQL's style, where a type takes no `!`. */
type Place = "root" | "inside" | "bare";

export type Render<
  Node,
  In extends Style,
  Depth extends 0[],
  At extends Place = "inside",
  Before extends string = "",
  After extends string = "",
> = Node extends { kind: "word"; text: infer Text extends string }
  ? `${Before}${Text}${Bang<In, At>}${After}`
  : Depth extends { 27: 0 }
    ? `${Before}${string}${After}`
    : Node extends { kind: "same"; inner: infer Inner }
      ? Render<Read<Inner>, In, Depth, [Node, At] extends [{ wraps: true }, "root"] ? "inside" : At, Before, After>
      : Node extends ListNode<infer Container, infer Item, string>
        ? Render<
            Read<Item>,
            In,
            Depth,
            "inside",
            `${Before}${ListBrackets<Container, In>[0]}`,
            `${ListBrackets<Container, In>[1]}${Bang<In, At>}${After}`
          >
        : Node extends AroundNode<infer Open, infer Inner, infer Close, string>
          ? Render<Read<Inner>, In, Depth, "inside", `${Before}${Open}`, `${Close}${Bang<In, At>}${After}`>
          : Node extends PairNode<infer Container, infer First, infer Second, string>
            ? Render<
                Read<Second>,
                In,
                Depth,
                "inside",
                `${Before}${PairBrackets<Container, In>[0]}${Render<Read<First>, In, [...Depth, 0]>}${PairBrackets<Container, In>[1]}`,
                `${PairBrackets<Container, In>[2]}${Bang<In, At>}${After}`
              >
            : Node extends { kind: "optional" | "nullable" | "pointer" }
              ? Wrapped<Node, In, Depth, At, Before, After>
              : Node extends { kind: "union"; members: infer Members; sign: infer Sign extends string }
                ? Alternatives<Members, In, [...Depth, 0], Before, After, Sign>
                : Node extends { kind: "tuple"; items: infer Items }
                  ? Members<
                      Items,
                      In,
                      [...Depth, 0],
                      Frame<Before, "(", ShowsOne<Items> extends true ? ",)" : ")", "()", `${Bang<In, At>}${After}`>
                    >
                  : Node extends NamedNode<infer Kind, infer Name, infer List, infer RenameAll, string>
                    ? Named<
                        Kind,
                        Name,
                        List,
                        RenameAll,
                        In,
                        [...Depth, 0],
                        At,
                        Before,
                        At extends "root" ? After : `${Bang<In, At>}${After}`
                      >
                    : Node extends { label: infer Label extends string; inner: infer Inner }
                      ? Node extends { kind: "labelled" }
                        ? Render<Read<Inner>, In, Depth, At, `${Before}${Label}${In["spacing"]}`, After>
                        : Render<
                            Read<Inner>,
                            In,
                            Depth,
                            At extends "root" ? At : "inside",
                            `${Before}${Label} = `,
                            After
                          >
                      : Rare<Node, In, [...Depth, 0], Before, After>;

/** The kinds that only `exact` makes. */
export type Rare<Node, In extends Style, Depth extends 0[], Before extends string, After extends string> =
  Node extends AffixNode<infer Open, infer Inner, infer Close>
    ? [Node, In["graphql"]] extends [{ enclosedInGraphQL: true }, true]
      ? Render<Read<Inner>, In, Depth, "inside", `${Before}(`, `)${After}`>
      : Render<Read<Inner>, In, Depth, "inside", `${Before}${Open}`, `${Close}${After}`>
    : Node extends FunctionNode<infer Items, infer Output, string>
      ? Members<
          Items,
          In,
          Depth,
          Frame<Before, "fn(", ")", "fn()", Render<Read<Output>, In, Depth, "inside", " -> ", After>>
        >
      : `${Before}${Node extends { written: true; text: infer Text extends string } ? Text : string}${After}`;

export type Wrapped<
  Node,
  In extends Style,
  Depth extends 0[],
  At extends Place,
  Before extends string,
  After extends string,
> = Node extends {
  kind: "pointer";
  prefix: infer Prefix extends string;
  inner: infer Inner;
}
  ? In["graphql"] extends true
    ? Tight<
        Read<Core<Inner>>,
        In,
        Depth,
        IsBare<Read<Inner>> extends true ? "bare" : At extends "bare" ? At : "inside",
        `${Before}${Prefix}`,
        After,
        true
      >
    : Tight<Read<Inner>, In, Depth, "inside", `${Before}${Prefix}`, After>
  : Node extends { inner: infer Inner; optional: infer Optional }
    ? In["graphql"] extends true
      ? Tight<Read<Core<Inner>>, In, Depth, "bare", Before, After>
      : [Optional] extends [false]
        ? Read<Core<Inner>> extends { kind: OpenEnded }
          ? Tight<Read<Core<Inner>>, In, Depth, "inside", Before, `${Bar<In>}null${After}`>
          : Render<Read<Core<Inner>>, In, Depth, "inside", Before, `${Bar<In>}null${After}`>
        : [Optional] extends [true]
          ? Tight<
              Read<Core<Inner>>,
              In,
              Depth,
              "inside",
              Before,
              `${[Read<Core<Inner>>["optional"]] extends [true] ? "" : "?"}${After}`
            >
          : `${Before}${string}${After}`
    : never;

/** A node in parentheses if it is a union. Behind a prefix, the parentheses take the `!`. */
export type Tight<
  Node extends AnyNode,
  In extends Style,
  Depth extends 0[],
  At extends Place,
  Before extends string,
  After extends string,
  Prefixed = false,
> = Node extends { union: true }
  ? Render<Node, In, Depth, "inside", `${Before}(`, `)${Prefixed extends true ? Bang<In, At> : ""}${After}`>
  : Render<Node, In, Depth, At, Before, After>;

/** Whether an optional or a nullable lies on top. One further down, behind a pointer, is met in its turn. */
export type IsBare<Node> = Node extends { kind: "same"; inner: infer Inner }
  ? IsBare<Read<Inner>>
  : Node extends { kind: "optional" | "nullable" }
    ? true
    : false;

export type Alternatives<
  List,
  In extends Style,
  Depth extends 0[],
  Before extends string,
  After extends string,
  Sign extends string = "|",
> = List extends readonly [infer First, ...infer Rest]
  ? Rest extends []
    ? Render<Read<First>, In, Depth, "inside", Before, After>
    : Rest extends { 900: unknown }
      ? `${Before}${string}${After}`
      : Alternatives<Rest, In, Depth, `${Before}${Render<Read<First>, In, Depth>}${Bar<In, Sign>}`, After, Sign>
  : `${Before}${string}${After}`;

export type Named<
  Kind,
  Name extends string | undefined,
  List,
  RenameAll extends Case | undefined,
  In extends Style,
  Depth extends 0[],
  At,
  Before extends string,
  After extends string,
> = [At, In["nested"], Name extends undefined ? false : true] extends ["inside" | "bare", "name", true]
  ? `${Before}${Name}${After}`
  : Members<
      List,
      In,
      Depth,
      NamedFrame<Kind, [At, In["hideName"]] extends ["root", true] ? undefined : Name, In["spacing"], Before, After>,
      RenameAll,
      [Kind, In["graphql"]] extends ["enum", false] ? Bar<In> : In["separator"],
      [Kind, At, In["hideOptional"]] extends ["struct", "root", true] ? true : false
    >;

/** Fields, items or variants. `Done` is `undefined` until one shows. A late field may lead back here. */
export type Members<
  List,
  In extends Style,
  Depth extends 0[],
  Around extends AnyFrame,
  RenameAll extends Case | undefined = undefined,
  Between extends string = In["separator"],
  HideOptional = false,
  Done extends string | undefined = undefined,
> = List extends readonly [infer First, ...infer Rest]
  ? [Rest] extends [{ 900: unknown }] | (First extends Late ? unknown : never)
    ? Around["unknown"]
    : IsHidden<First, HideOptional> extends true
      ? Members<Rest, In, Depth, Around, RenameAll, Between, HideOptional, Done>
      : IsHidden<First, HideOptional> extends false
        ? Members<
            Rest,
            In,
            Depth,
            Around,
            RenameAll,
            Between,
            HideOptional,
            Member<First, In, Depth, RenameAll, Done extends undefined ? "" : `${Done}${Between}`>
          >
        : Around["unknown"]
  : List extends readonly []
    ? Done extends undefined
      ? Around["empty"]
      : `${Around["open"]}${Done}${Around["close"]}`
    : Around["unknown"];

export type IsHidden<Item, HideOptional> = Item extends string
  ? false
  : Item extends Variant
    ? Item["~note"]["skip"]
    : Read<Item extends Field<string, infer Schema> ? Schema : Item> extends infer Node extends AnyNode
      ? Node["note"]["skip"] extends true
        ? true
        : HideOptional extends true
          ? Node["optional"] extends true
            ? true
            : Node["note"]["skip"] | Node["optional"]
          : Node["note"]["skip"]
      : never;

export type Member<
  Item,
  In extends Style,
  Depth extends 0[],
  RenameAll extends Case | undefined,
  Before extends string,
> = Item extends string
  ? `${Before}${QuoteName<VariantName<Item, undefined, RenameAll>>}`
  : Item extends Variant<infer Name, infer Items, infer Options extends Note>
    ? Members<
        Items,
        In,
        [...Depth, 0],
        NamedFrame<
          Items extends readonly { key: string }[] ? "struct" : "tupleStruct",
          QuoteName<VariantName<Name, Options["rename"], RenameAll>>,
          In["spacing"],
          Before,
          ""
        >
      >
    : Item extends Field<infer Key, infer Schema>
      ? FieldMember<Key, Read<Schema>, In, Depth, RenameAll, Before>
      : MemberType<Read<Item>, In, Depth, Before>;

type FieldMember<
  Key extends string,
  Node extends AnyNode,
  In extends Style,
  Depth extends 0[],
  RenameAll extends Case | undefined,
  Before extends string,
> = MemberType<Node, In, Depth, `${Before}${Label<Key, Node, RenameAll>}${In["keyval"]}`>;

export type MemberType<
  Node extends AnyNode,
  In extends Style,
  Depth extends 0[],
  Before extends string,
> = Node["note"]["with"] extends undefined
  ? Render<Node, In, Depth, "inside", Before>
  : Node["note"]["with"] extends string
    ? `${Before}${Node["note"]["with"]}`
    : `${Before}${string}`;
