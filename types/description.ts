import type { Zod } from "./exact.js";
import type { Late, OptionOf } from "./members.js";
import type { AnyNode, Marked, NoNote, UnknownNode } from "./node.js";
import type { Below, Ends, HoldsLate, MembersOf, OpenParts } from "./parts.js";
import type { Read } from "./read.js";
import type { Finished } from "./rebuilt.js";
import type { Walked } from "./recursion.js";
import type { Styled } from "./render.js";
import type { DefaultStyle, Style, StyleFrom } from "./style.js";
import type { IsKnown } from "./text.js";
import type { View } from "./unfolded.js";
import type { IsDone, ResultOf } from "./walk.js";

/**
 * The description of a schema, as a type, under any options of `describe`. A part that TypeScript cannot know is `string`.
 *
 * @example
 * const Tags = d.array(d.string());
 * const text: d.Describe<typeof Tags> = "[String]";
 * const User = z.object({ name: z.string(), age: z.int() });
 * const pinned: d.Describe<typeof User, { exact: true }> = "{ age: number, name: String }";
 */
export type Describe<Schema, Options = undefined> = Options extends undefined
  ? Read<Ready<Schema, Options>>["text"]
  : [Options, keyof Options] extends [{ exact: true }, "exact"]
    ? TextOf<Exactly<Schema>>
    : Under<Schema, Options, OptionOf<Options, "exact", false>>;

// A step that may wait for a type argument is exported, and tests it first, so that a declaration can name the step.

export type TextOf<Schema> = Schema extends unknown ? Read<Schema>["text"] & string : never;

export type Under<Schema, Options, Exact, Io = OptionOf<Options, "io", "input">> =
  StyleFrom<Options> extends infer In extends Style
    ? Exact extends true
      ? Styled<Exactly<Schema, Io, In>, Options>
      : Styled<Io extends "input" ? Ready<Schema, Options> : Output<Schema>, Options>
    : string;

export type Output<Schema> = Schema extends unknown ? Finished<Schema, false, "output", Unseen> : never;

type Unseen = Marked<UnknownNode<boolean, NoNote>>;

/** A schema with the node that it has under `exact`. */
export type Exactly<Schema, Io = "input", In extends Style = DefaultStyle> = Schema extends unknown
  ? OrWalked<Finished<Schema, true, Io, "endless">, Schema, Io, In>
  : never;

/** With a root's fields hidden, the runtime tells recursive types apart by their identity. */
export type OrWalked<Made, Schema, Io, In extends Style> = Made extends "endless"
  ? true extends In["hideOptional"] | IsMerelyDeep<Schema, Io>
    ? AsBuilt<Schema, Io>
    : Warmed<Schema, Io> extends true
      ? Result<Walked<Schema, View<Io, In>>, AsBuilt<Schema, Io>>
      : never
  : Lawful<Made>;

/** A walk from the top down would have zod work out value types deeper than TypeScript can go. */
export type IsMerelyDeep<Schema, Io> = Ends<Schema, Io, 64>;

/**
 * A look at a wrapper has zod work out the value types of all that it leads to, which can take most of TypeScript's
 * depth. So the first look is taken here, before the walk adds its own.
 */
type Warmed<Level, Io, Levels extends 0[] = []> = Levels["length"] extends 16
  ? true
  : (Level extends Zod ? true : true) extends true
    ? Warmed<Below<Level, Io>, Io, [...Levels, 0]>
    : never;

type Result<Last, Otherwise> =
  IsDone<Last> extends true ? (ResultOf<Last> extends infer Made ? Made : never) : Otherwise;

type AsBuilt<Schema, Io> = Io extends "input" ? Lawful<Schema> : Unseen;

/** A schema, unless a part that TypeScript cannot see may lead back to a type that the runtime then shortens. */
export type Lawful<Schema> =
  IsKnown<Read<Schema>["text"]> extends true ? Schema : MayShorten<Read<Schema>, never> extends true ? Unseen : Schema;

/** An `object` may gain a label, and a struct inside one of its own name may show as that name. */
type MayShorten<Nodes extends AnyNode, Names, Open extends AnyNode = Unfinished<Nodes>> = [Open] extends [never]
  ? false
  : [NamesOf<Open> & (Names | false)] extends [never]
    ? MayShorten<Read<OpenParts<Early<Open>>>, Names | NamesOf<Open>>
    : true;

type Unfinished<Node extends AnyNode> = Node extends unknown
  ? IsKnown<Node["text"]> extends true
    ? never
    : Node
  : never;

type NamesOf<Node> = Node extends { name: infer Name } ? (Name extends undefined ? false : Name) : never;

/** The text of a struct with getters shows none of its fields. */
type Early<Node extends AnyNode> = Node extends unknown
  ? [Extract<MembersOf<Node>, Late>] extends [never]
    ? Node
    : never
  : never;

/**
 * The schema with the fields behind its getters read. Inside a generic function that may stay undecided, and
 * then it is the schema as it is. `Held` holds the test back until then, as `Call` does in `CheckedName`.
 */
type Ready<Schema, Held> = (Held extends unknown ? { box: Boxed<Schema> } : never) extends
  | { box: { late: infer Decided } }
  | object
  ? unknown extends Decided
    ? Schema
    : Decided
  : never;

type Boxed<Schema> =
  IsKnown<Read<Schema>["text"]> extends true
    ? object
    : HoldsLate<Read<Schema>> extends true
      ? { late: Schema extends unknown ? Finished<Schema, false> : never }
      : object;
