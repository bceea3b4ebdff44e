import type { Layer } from "./layer.js";
import type { Late } from "./members.js";
import type { Marked } from "./node.js";
import type { Read } from "./read.js";
import type { IsKnown } from "./text.js";

// What lies inside a schema, as unions. A union holds a shared part once, so a walk by levels is linear.

/** The schemas one level down. One of ours whose text is known has none that matter. */
export type Parts<Schema> = Schema extends Marked | Layer
  ? Read<Schema>["kind"] extends "unknown"
    ? ZodPartsOf<Schema>
    : OpenParts<Read<Schema>>
  : ZodPartsOf<Schema>;

/** A look at a wrapper's internals works out the value type of all below it, which `unwrap` spares. */
type ZodPartsOf<Schema> = Schema extends Unwraps
  ? ReturnType<Schema["unwrap"]>
  : Schema extends Holder
    ? ZodParts<Schema["_zod"]["def"]>[Schema["_zod"]["def"]["type"]]
    : never;

interface Unwraps {
  unwrap(): unknown;
}

interface Holder {
  _zod: { def: { type: keyof ZodParts<never> } };
}

/** `Parts` of a whole level. An `any` swallows the rest of its level, and so is taken to go on for ever. */
export type Below<Level> = 0 extends 1 & Level ? Level : Parts<Level>;

/** A property that the kind of a definition is known to have. */
export type At<Holder, Key> = Holder[Key & keyof Holder];

/** The side of a pipe that says what it takes. `z.preprocess` starts with a transform, which says nothing. */
export type InputOf<Def> = Def extends { in: { _zod: { def: { type: "transform" } } } }
  ? At<Def, "out">
  : At<Def, "in">;

export type TargetOf<Def> = Def extends { getter(): infer Target } ? Target : unknown;

export type Wrapper =
  "optional" | "nullable" | "default" | "prefault" | "nonoptional" | "readonly" | "catch" | "success";

interface ZodParts<Def> extends Record<Wrapper | "promise", At<Def, "innerType">> {
  object: At<At<Def, "shape">, string | number>;
  array: At<Def, "element">;
  set: At<Def, "valueType">;
  map: At<Def, "keyType" | "valueType">;
  record: At<Def, "keyType" | "valueType">;
  tuple: At<At<Def, "items">, number> | (At<Def, "rest"> & object);
  union: At<At<Def, "options">, number>;
  intersection: At<Def, "left" | "right">;
  function: At<Def, "input" | "output">;
  pipe: InputOf<Def>;
  lazy: TargetOf<Def>;
}

type OpenParts<Node extends { text: string }> = Node extends unknown
  ? IsKnown<Node["text"]> extends true
    ? never
    : At<Node, "item" | "inner" | "first" | "second"> | SchemasIn<MembersOf<Node>>
  : never;

/** The fields and items of a node, or of its variants. */
export type MembersOf<Node> = Unpacked<At<At<Node, "items" | "members">, number>>;

type Unpacked<Member> = Member extends { "~items": infer Items } ? At<Items, number> : Member;

type SchemasIn<Member> = Member extends { key: string; schema: infer Schema } ? Schema : Member & object;

/** A schema's levels, the deepest first, or `false` if it is recursive or very deep. */
export type Levels<Level, Above extends unknown[] = []> = [Level] extends [never]
  ? Above
  : Above extends { 160: unknown }
    ? false
    : Levels<Below<Level>, [Level, ...Above]>;

/** Whether a text is unknown because a struct in it was given an object that may have getters. */
export type HoldsLate<Nodes extends { text: string }> = 0 extends 1 & OpenParts<Nodes>
  ? false
  : [Nodes] extends [never]
    ? false
    : [Extract<MembersOf<Nodes>, Late>] extends [never]
      ? HoldsLate<Read<OpenParts<Nodes>>>
      : true;
