import type { Operand } from "./describe.js";
import type { AliasNode, NamedNode, Note, PointerNode, SameNode } from "./node.js";
import type { NoteOf, ReadBase } from "./read.js";

/**
 * Intersected with a schema that keeps its methods and values but is described another way: by a
 * name, as a pointer, as a one-item tuple struct, or with field options.
 *
 * @example
 * const Id: d.Layer<"named", "Id"> = d.named("Id", d.u32());
 */
export interface Layer<
  out Kind extends string = string,
  out Detail = unknown,
  out Text extends string = string,
  out Below = unknown,
> {
  // A method, because TypeScript infers from the last overload of an intersection: the top layer.
  "~layer"(): { kind: Kind; detail: Detail; text: Text; below: Below };
}

/** A schema with one more layer. */
export type Layered<Schema, Kind extends string, Detail, Text extends string> =
  TopLayer<Schema> extends infer Below ? Schema & Layer<Kind, Detail, Text, Below> : never;

/** A schema behind one of Rust's pointers or locks. */
export type Pointer<Prefix extends string, Inner> = Layered<
  Inner,
  "pointer",
  Prefix,
  Prefix extends "" ? string : `${Prefix}${Operand<Inner>}`
>;

/** The layers of a schema, outermost first, or `undefined`. */
export type TopLayer<Schema> =
  Schema extends Layer<infer Kind, infer Detail, infer Text, infer Below>
    ? Layer<Kind, Detail, Text, Below>
    : undefined;

export type ReadLayer<Schema, Top> = Top extends undefined
  ? ReadBase<Schema>
  : Top extends Layer<infer Kind, infer Detail, infer Text, infer Below>
    ? LayerNode<Kind, Detail, Text, Peeled<Schema, Below>>
    : never;

type LayerNode<Kind, Detail, Text extends string, Inner> = Detail extends Note
  ? SameNode<Inner, Detail>
  : Kind extends "named"
    ? AliasNode<Text, NoteOf<Inner>>
    : Kind extends "newtype"
      ? NamedNode<"tupleStruct", Detail & string, [Inner], undefined, Text>
      : Detail extends ""
        ? SameNode<Inner, NoteOf<Inner>>
        : PointerNode<Detail & string, Inner, Text>;

/** A schema with only the layers from `Top` down. */
export interface Peeled<Schema, Top> {
  readonly _zod: Schema["_zod" & keyof Schema];
  readonly "~node": ReadLayer<Schema, Top>;
}
