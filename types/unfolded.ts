import type { FieldsOf, ObjectWith, ShapeIn, ZodNodeWith } from "./exact.js";
import type { Variant } from "./members.js";
import type { At, FourBelow, NodeMembers, SchemaIn, ZodMembers } from "./parts.js";
import type { Describe, Read } from "./read.js";
import type { DeepestFirst, EachShown, NodeWith } from "./rebuilt.js";
import type { DefOf, IsOurs, RoleOf } from "./roles.js";
import type { SortedKeys } from "./sort.js";
import type { Style } from "./style.js";
import type { IsKnown, IsUnion } from "./text.js";

// One level of any schema or variant, taken apart into its members and put together again from new ones.

/** How a schema is described under `exact`. */
export interface View<Io = unknown, In extends Style = Style> {
  io: Io;
  style: In;
}

export type KindOf<Holder> = Holder extends Variant
  ? "variant"
  : IsOurs<Holder> extends true
    ? Read<Holder>["kind"]
    : DefOf<Holder>["type"];

/** The members that a description shows, in its order. A list of unknown length stands for ones that cannot be listed. */
export type MemberList<Holder, Io> = AsList<
  Holder extends Variant
    ? Holder["~items"]
    : IsOurs<Holder> extends true
      ? EachShown<KindOf<Holder>, MembersIn<NodeMembers<Read<Holder>>, KindOf<Holder>>>
      : KindOf<Holder> extends "object"
        ? Fields<ShapeIn<DefOf<Holder>>>
        : EachShown<KindOf<Holder>, MembersIn<ZodMembers<DefOf<Holder>, Io>, KindOf<Holder>>>
>;

type AsList<Members> = [Members] extends [never] ? unknown[] : Members extends readonly unknown[] ? Members : unknown[];

type MembersIn<Table, Kind> = [Kind] extends [keyof Table] ? Table[Kind] : [];

type Fields<Shape extends object, Keys extends string[] = SortedKeys<Shape>> = [Keys] extends [never]
  ? never
  : EachShown<"struct", FieldsOf<Shape, Keys>>;

/** The node of a schema that has members, made with new ones. */
export type Remade<Schema, Members, Io> =
  IsOurs<Schema> extends true
    ? NodeWith<Read<Schema>, Members>
    : KindOf<Schema> extends "object"
      ? ObjectWith<At<Schema, "_zod">, Members>
      : ZodNodeWith<DefOf<Schema>, KindOf<Schema>, Members, Io>;

/** The move that a member calls for in any walk, or else its role, which is `"none"` if its text has an end. */
export type Standing<Member, As extends View, Schema = SchemaIn<Member>> = unknown extends Schema
  ? "unknown"
  : [Member] extends [string]
    ? "variantName"
    : [Member] extends [Variant]
      ? "none"
      : IsUnion<Schema> extends true
        ? "several"
        : TextEnds<Schema, As> extends true
          ? Ending<Schema, As, DeepestFirst<Schema, true, As["io"], unknown>>
          : RoleOf<Schema>;

/** A part that has an end but no literal is entered, to find the place. */
type Ending<Schema, As extends View, Made> =
  IsKnown<Describe<Made>> extends true
    ? IsUnion<Describe<Made>> extends true
      ? "several"
      : "finished"
    : IsShortened<Schema, As> extends true
      ? "shortened"
      : "none";

/**
 * Whether the description of a schema ends within 160 levels. Unlike `Ends`, it passes over what is not shown.
 * The levels of a large graph are large, and many members ask. So a single path is tried first, which they soon share.
 */
type TextEnds<Schema, As extends View> = EndsBy<Schema, As, "one"> extends false ? false : EndsBy<Schema, As, "all">;

type EndsBy<Level, As extends View, Paths, Strides extends 0[] = []> = [Level] extends [never]
  ? true
  : Strides["length"] extends 10
    ? false
    : EndsBy<Stride<Level, As, Paths>, As, Paths, [...Strides, 0]>;

type Stride<Level, As extends View, Paths, Steps extends 0[] = []> = unknown extends Level
  ? Level
  : Steps["length"] extends 16
    ? Level
    : Stride<ShownBelow<Level, As, Paths>, As, Paths, [...Steps, 0]>;

type ShownBelow<Level, As extends View, Paths> = Level extends unknown ? NonNullable<ShownIn<Level, As, Paths>> : never;

type ShownIn<Holder, As extends View, Paths> =
  IsShortened<Holder, As> extends true
    ? never
    : Paths extends "one"
      ? FirstDeep<MemberList<Holder, As["io"]>, As>
      : SchemaIn<MemberList<Holder, As["io"]>[number]>;

/** The first of up to 64 members that is over four levels deep. */
type FirstDeep<Members extends readonly unknown[], As extends View, Passed extends 0[] = []> = Passed["length"] extends
  | Members["length"]
  | 64
  ? never
  : [FourBelow<SchemaIn<Members[Passed["length"]]>, As["io"]>] extends [never]
    ? FirstDeep<Members, As, [...Passed, 0]>
    : SchemaIn<Members[Passed["length"]]>;

/** Whether a schema below the root shows as its name alone. */
type IsShortened<Schema, As extends View> = As["style"]["nested"] extends "name"
  ? RoleOf<Schema> extends "named"
    ? true
    : false
  : false;
