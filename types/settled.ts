import type { Variant } from "./members.js";
import type { AliasNode, AnyNode, LabelNode, Marked, Note, WrittenNode } from "./node.js";
import type { At } from "./parts.js";
import type { NoteOf, Read } from "./read.js";
import type { Render } from "./render.js";
import type { DefaultStyle } from "./style.js";
import type { IsKnown } from "./text.js";
import type { Remade, View } from "./unfolded.js";

// The finished nodes that the walk in recursion.ts hands up from a member to its holder.

export type NameOf<Schema> = At<Read<Schema>, "name"> & string;

/** A word that stands for a schema, whose field options it keeps. */
export type Word<Text extends string, Schema> = Marked<AliasNode<Text, NoteOf<Schema>>>;

/** A schema or a variant made again from its finished members, or `false` if its own level has no literal. */
export type Completed<Holder, Members, Name extends string, IsRoot, As extends View> = Holder extends Variant
  ? Variant<Holder["name"], Members, Holder["~note"]>
  : Settled<WithLabel<Remade<Holder, Members, As["io"]>, Name>, IsRoot, As> extends infer Node extends AnyNode
    ? IsKnown<Node["text"]> extends true
      ? Marked<Node>
      : false
    : never;

type WithLabel<Node extends AnyNode, Name extends string> = [Name] extends [never]
  ? Node
  : LabelNode<Node["kind"] extends "struct" ? "labelled" : "definition", Name, Marked<Node>>;

/** A node as its text alone, so that the next one does not nest. That of the root or a wrapper depends on its place. */
type Settled<Node extends AnyNode, IsRoot, As extends View> = IsRoot extends true
  ? Node
  : Node["kind"] extends "same" | "optional" | "nullable" | "pointer"
    ? Node
    : Node["union"] extends true
      ? Infix<Node["kind"], At<Node, "sign">, Written<Node, As, "inside">, Node["note"]>
      : Atom<Written<Node, As, "bare">, Node["note"]>;

// A type remembers the arguments of the alias that made it, so these are given no more than they need.
type Infix<Kind extends string, Sign, Text extends string, Carried extends Note> = WrittenNode<
  Kind,
  Sign,
  Text,
  Carried
>;
type Atom<Text extends string, Carried extends Note> = AliasNode<Text, Carried>;

export type Written<
  Node extends AnyNode,
  As extends View,
  Place extends "inside" | "bare",
> = As["style"] extends DefaultStyle ? Node["text"] : Extract<Render<Node, As["style"], [], Place>, string>;
