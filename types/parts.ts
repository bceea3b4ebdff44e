import type * as z from "zod";
import type { Layer } from "./layer.js";
import type { Late } from "./members.js";
import type { AnyNode, Marked, Note, WordNode } from "./node.js";
import type { NoteOf, Read } from "./read.js";
import type { IsKnown } from "./text.js";

// What lies inside a schema. A union holds a shared part once, so a walk by levels is linear.

/** Which side of a schema is meant: what parsing accepts, or what it returns. */
export type Side = "input" | "output";

/** The schemas one level down. On the input side, one of ours whose text is known has none that matter. */
export type Parts<Schema, Io = "input"> = Schema extends Marked | Layer
  ? Read<Schema>["kind"] extends "unknown"
    ? ZodPartsOf<Schema, Io>
    : Io extends "input"
      ? OpenParts<Read<Schema>>
      : ShownParts<Read<Schema>>
  : ZodPartsOf<Schema, Io>;

/** A look at a wrapper's internals works out the value type of all below it, which `unwrap` spares. */
type ZodPartsOf<Schema, Io> = Schema extends Unwraps
  ? ReturnType<Schema["unwrap"]>
  : Schema extends Shaped
    ? At<Schema["_zod"]["def"]["shape"], string | number>
    : Schema extends Holder
      ? SchemaIn<At<ZodMembers<Schema["_zod"]["def"], Io>[Schema["_zod"]["def"]["type"]], number>>
      : never;

interface Unwraps {
  unwrap(): unknown;
}

interface Shaped {
  _zod: { def: { type: "object"; shape: unknown } };
}

export interface Holder {
  _zod: { def: { type: keyof ZodMembers<never, never> } };
}

/** `Parts` of a whole level. An `any` swallows the rest of its level, and so is taken to go on for ever. */
export type Below<Level, Io = "input"> = unknown extends Level ? Level : EachParts<Level, Io>;

/** Inside `NonNullable` TypeScript remembers `Parts` for each schema, which it would not as a branch of its own. */
type EachParts<Level, Io> = Level extends unknown ? NonNullable<Parts<Level, Io>> : never;

export type FourBelow<Level, Io> = Below<Below<Below<Below<Level, Io>, Io>, Io>, Io>;

/** Whether a schema ends within `Most` times 16 levels. TypeScript remembers a stride, and the levels of a recursive schema soon repeat. */
export type Ends<Level, Io, Most = 10, Strides extends 0[] = []> = [Level] extends [never]
  ? true
  : Strides["length"] extends Most
    ? false
    : Ends<Stride<Level, Io>, Io, Most, [...Strides, 0]>;

type Stride<Level, Io, Steps extends 0[] = []> = unknown extends Level
  ? Level
  : Steps["length"] extends 16
    ? Level
    : Stride<EachParts<Level, Io>, Io, [...Steps, 0]>;

/** A property that the kind of a definition is known to have. */
export type At<Holder, Key> = Holder[Key & keyof Holder];

/** The side of a pipe that says what it takes. `z.preprocess` starts with a transform, which says nothing. */
export type InputOf<Def> = At<Def, IsPreprocess<Def> extends true ? "out" : "in">;

export type IsPreprocess<Def> = Def extends { in: { _zod: { def: { type: "transform" } } } } ? true : false;

export type TargetOf<Def> = Def extends { getter(): infer Target } ? Target : unknown;

export type Wrapper =
  "optional" | "nullable" | "default" | "prefault" | "nonoptional" | "readonly" | "catch" | "success";

/** What each kind of zod's holds, in the order in which it is described. An object's fields need sorting first. */
export interface ZodMembers<Def, Io> extends Record<Exclude<Wrapper, "success"> | "promise", [At<Def, "innerType">]> {
  success: Io extends "input" ? [At<Def, "innerType">] : [Marked<WordNode<"bool">>];
  array: [At<Def, "element">];
  set: [At<Def, "valueType">];
  map: [At<Def, "keyType">, At<Def, "valueType">];
  record: this["map"];
  tuple: Items<At<Def, "items">, At<Def, "rest">>;
  union: At<Def, "options">;
  intersection: [At<Def, "left">, At<Def, "right">];
  function: [...Parameters<At<Def, "input">>, Given<At<Def, "output">>];
  pipe: [Io extends "input" ? InputOf<Def> : At<Def, "out">];
  lazy: [TargetOf<Def>];
}

/** The schema of any further items of a tuple. */
export interface Rest<Item> {
  readonly "~rest": Item;
}

type Items<Fixed, Further> = Fixed extends readonly unknown[]
  ? [Further] extends [null]
    ? Fixed
    : [...Fixed, Rest<Further>]
  : never;

/** zod types a part of a function that was left out as its own base type. */
type IsLeftOut<Part> = keyof Part extends keyof z.core.$ZodType ? true : false;

type Given<Part> = IsLeftOut<Part> extends true ? Marked<WordNode<"unknown">> : Part;

type Parameters<Input> = Input extends { _zod: { def: infer Def } }
  ? Def extends { type: "tuple"; items: infer Fixed; rest: infer Further }
    ? Items<Fixed, IsLeftOut<Further> extends true ? null : Further>
    : [Rest<Def extends { type: "array"; element: infer Item } ? Item : Given<Input>>]
  : unknown[];

/** What each kind of our nodes holds, in the order in which it is described. */
export interface NodeMembers<Node>
  extends Record<"same" | "optional" | "nullable" | "pointer" | "around", [At<Node, "inner">]>,
    Record<"union" | "tupleStruct" | "struct" | "enum", At<Node, "members">> {
  list: [At<Node, "item">];
  pair: [At<Node, "first">, At<Node, "second">];
  tuple: At<Node, "items">;
}

/** The schema of a field, of the rest of a tuple, or of any other member but a variant. */
export type SchemaIn<Member> = Member extends { key: string; schema: infer Schema }
  ? Schema
  : Member extends Rest<infer Item>
    ? Item
    : Member extends string
      ? never
      : Member;

/** A field's or an item's schema, or a blank if `skip` or `with` keeps its text out of the description. */
export type Shown<Schema> = NoteOf<Schema> extends Note<false, string | undefined, undefined> ? Schema : Blank<Schema>;

/** Whether it is optional matters only to `hideOptional`, on the output side. */
interface Blank<Schema> {
  readonly "~node": { kind: "word"; text: ""; optional: IsOptional<Schema>; union: false; note: NoteOf<Schema> };
}

type IsOptional<Schema> = Read<Schema>["optional"] extends false
  ? false
  : Schema extends { _zod: { def: { type: "optional" } } }
    ? true
    : Schema extends { _zod: { def: { type: "default" | "prefault" } } }
      ? false
      : Schema extends { _zod: { def: { type: "union"; options: readonly [infer Only] } } }
        ? IsOptional<Only>
        : Schema extends { _zod: { def: { type: "nullable"; innerType: infer Inner } } }
          ? IsOptional<Inner>
          : boolean;

export type OpenParts<Node extends AnyNode> = Node extends unknown
  ? IsKnown<Node["text"]> extends true
    ? never
    : At<Node, Single> | SchemaIn<MembersOf<Node>>
  : never;

type ShownParts<Node extends AnyNode> = Node extends { kind: "union" }
  ? MembersOf<Node>
  : At<Node, Single> | EachShown<SchemaIn<MembersOf<Node>>>;

type EachShown<Schema> = Schema extends unknown ? Shown<Schema> : never;

type Single = "item" | "inner" | "first" | "second";

/** The fields and items of a node, or of its variants. */
export type MembersOf<Node> = Unpacked<At<At<Node, "items" | "members">, number>>;

type Unpacked<Member> = Member extends { "~items": infer Items } ? At<Items, number> : Member;

/** A schema's levels, the deepest first, or `false` if it is recursive or very deep. */
export type Levels<Level, Above extends unknown[] = [], Io = "input"> = [Level] extends [never]
  ? Above
  : Above extends { 160: unknown }
    ? false
    : Levels<Below<Level, Io>, [Level, ...Above], Io>;

/** Whether a text is unknown because a struct in it was given an object that may have getters. */
export type HoldsLate<Nodes extends AnyNode> = 0 extends 1 & OpenParts<Nodes>
  ? false
  : [Nodes] extends [never]
    ? false
    : [Extract<MembersOf<Nodes>, Late>] extends [never]
      ? HoldsLate<Read<OpenParts<Nodes>>>
      : true;
