import type { LiteralText } from "./describe.js";
import type { Exactly, IsMerelyDeep } from "./description.js";
import type { Path } from "./difference.js";
import type { ShapeIn, ValuesIn } from "./exact.js";
import type { Variant } from "./members.js";
import type { At, Ends, SchemaIn } from "./parts.js";
import type { Describe } from "./read.js";
import type { Walked } from "./recursion.js";
import type { DefOf, IsOurs } from "./roles.js";
import type { Blank } from "./sort.js";
import type { DefaultStyle } from "./style.js";
import type { IsKnown, IsUnion } from "./text.js";
import type { KindOf, MemberList, View } from "./unfolded.js";

/** A sentence if TypeScript does not know a part of the schema, so that a pin would prove nothing of it. */
export type Unproven<Schema> = 0 extends 1 & Schema
  ? Sentence<"", Annotated>
  : Schema extends unknown
    ? IsKnown<Describe<Exactly<Schema>>> extends true
      ? never
      : [Ends<Schema, "input">, IsMerelyDeep<Schema, "input">] extends [false, true]
        ? Sentence<"", TooLarge>
        : Explained<Walked<Schema, View<"input", DefaultStyle>>>
    : never;

type Sentence<
  Place extends string,
  Reason extends string,
> = `TypeScript cannot see ${Place extends "" ? "this schema" : `the part at '${Place}'`}: ${Reason}. Wrap it in named, or add runtimeOnly: true`;

/** The walk stops at the innermost part that has no literal. */
type Explained<Last, Status = At<Last, "status">, Top = At<Last, "frame">> = Status extends "large"
  ? Sentence<"", TooLarge>
  : [KeysTo<Top>, SchemaIn<MemberIn<Top>>] extends [infer Keys, infer Part]
    ? Sentence<Path<Keys>, Status extends "several" ? "its type is a union of several schemas" : Reason<Part>>
    : never;

type MemberIn<Top> = At<At<Top, "members">, At<At<Top, "done">, "length">>;

type KeysTo<Top, Keys extends unknown[] = []> =
  At<Top, "holder"> extends "top"
    ? Keys
    : KeysTo<At<Top, "parent">, MemberIn<Top> extends { key: infer Key } ? [Key, ...Keys] : Keys>;

type Annotated = "it is annotated with a wider type, such as z.ZodType";
type TooLarge = "it is too large";
type Unsortable<What extends string> = `two of its ${What} first differ outside ASCII, or they are too many to sort`;

type Reason<Part> = 0 extends 1 & Part
  ? Annotated
  : [Part] extends [Variant]
    ? OurReason<Part>
    : IsOurs<Part> extends true
      ? OurReason<Part>
      : true extends IsUnion<KindOf<Part>> | (string extends KindOf<Part> ? true : false)
        ? Annotated
        : ZodReason<Part, KindOf<Part>, DefOf<Part>>;

type ZodReason<Part, Kind, Def> = Kind extends "enum" | "literal"
  ? IsKnown<LiteralText<ValuesIn<Def>>> extends true
    ? Unsortable<"values">
    : "its values are not literals, as with a list of strings that lacks 'as const'"
  : Kind extends "object"
    ? ObjectReason<Part, ShapeIn<Def>>
    : Kind extends "string"
      ? "the name of its format is not a literal"
      : ListReason<Part, TooLarge>;

type ObjectReason<Part, Shape> = [IsKnown<`${keyof Shape & (string | number)}`>, Blank<Shape>] extends [
  true,
  Record<keyof Shape, 0>,
]
  ? number extends MemberList<Part, "input">["length"]
    ? Unsortable<"keys">
    : TooLarge
  : "its keys are not literals, or may be absent";

type ListReason<Part, Otherwise> = number extends MemberList<Part, "input">["length"]
  ? "its members are a list of unknown length or order"
  : Otherwise;

type OurReason<Part> = ListReason<Part, "a name, key or option in it is not a literal, or it is too large">;
