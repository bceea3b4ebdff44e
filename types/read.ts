import type { OptionalText } from "./describe.js";
import type { Layer, ReadLayer, TopLayer } from "./layer.js";
import type { AnyNode, ListNode, NoNote, NullableNode, OptionalNode, SameNode, UnknownNode, WordNode } from "./node.js";

/** The node of a schema's type: what TypeScript can know of its description. */
export type Read<Schema> = 0 extends 1 & Schema
  ? UnknownNode<boolean, NoNote>
  : Schema extends Layer
    ? ReadLayer<Schema, TopLayer<Schema>>
    : ReadBase<Schema>;

/** The node under all of a schema's layers. */
export type ReadBase<Schema> = Schema extends { "~node": AnyNode }
  ? Schema["~node"]
  : Schema extends { _zod: { def: infer Def } }
    ? ReadZod<Def>
    : UnknownNode<boolean, NoNote>;

type ReadZod<Def> = Def extends { type: "string" }
  ? "format" extends keyof Def
    ? UnknownNode<false, NoNote>
    : WordNode<"String">
  : Def extends { type: "boolean" }
    ? WordNode<"bool">
    : Def extends { type: "array"; element: infer Item }
      ? ListNode<"Vec", Item, `[${Describe<Item>}]`>
      : Def extends { type: "optional" | "default" | "prefault"; innerType: infer Inner }
        ? OptionalNode<Inner, OptionalText<Inner>>
        : Def extends { type: "nullable"; innerType: infer Inner }
          ? NullableNode<Inner>
          : Def extends { type: "readonly"; innerType: infer Inner }
            ? SameNode<Inner, NoteOf<Inner>>
            : Def extends { innerType: infer Inner } | { in: infer Inner }
              ? UnknownNode<boolean, Def extends { type: "promise" } ? NoNote : NoteOf<Inner>>
              : UnknownNode<Def extends { type: NeverOptional } ? false : boolean, NoNote>;

type NeverOptional =
  | "number"
  | "bigint"
  | "date"
  | "literal"
  | "enum"
  | "object"
  | "tuple"
  | "record"
  | "map"
  | "set"
  | "null"
  | "any"
  | "unknown"
  | "custom";

/** The description under default options, as the schemas inside it gave it when it was built. */
export type Describe<Schema> = Read<Schema>["text"];

/** The options that a schema carries for the field it is put in. */
export type NoteOf<Schema> = Read<Schema>["note"];
