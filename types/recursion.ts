import type { Agree, Couple } from "./alike.js";
import type { Label, LabelLike, LabelOf, Met, Start, Visit, Visiting } from "./labels.js";
import type { Variant } from "./members.js";
import type { At, SchemaIn } from "./parts.js";
import type { Read } from "./read.js";
import type { Finished } from "./rebuilt.js";
import type { EndsHead, Role, RoleOf } from "./roles.js";
import type { Completed, NameOf, Word, Written } from "./settled.js";
import type { KindOf, MemberList, Standing, View } from "./unfolded.js";
import type {
  Begun,
  Delivered,
  Failure,
  Found,
  Frame,
  Framed,
  IsDone,
  NextMember,
  ResultOf,
  Spent,
  State,
  Stopped,
  Walk,
} from "./walk.js";

// Describes a schema with no end, as src/notation/describe/renderer.ts does under `exact`: from left to right, with
// a label where a cycle closes. Recursive types would use up TypeScript's depth, so this is a machine with a stack.

/** To write a `head`; to describe, and `guess` that types with one head read alike; or to describe and `compare` them. */
type Task = "head" | "guess" | "compare";

/** The last state of the walk over a schema. Guessing first spares a graph that is too large from being compared. */
export type Walked<Schema, As extends View, Guessed = Whole<Schema, true, As, "guess">> =
  IsDone<Guessed> extends true
    ? Agree<At<At<Guessed, "found">, "guesses">, As> extends true
      ? Guessed
      : Whole<Schema, true, As, "compare">
    : Guessed;

/** A type's text down to the recursive objects and unions in it, which are its holes, and the steps that it took. */
export interface Head<Schema, As extends View, Last = Whole<Schema, false, As, "head">> {
  // Behind `infer`, a walk that waits for a type argument is not explored, which would never end. A head that
  // fails has no text, and fails the walk later, where that can name the place.
  text: (IsDone<Last> extends true ? Written<Read<ResultOf<Last>>, As, "inside"> : "") extends infer Text extends string
    ? Text
    : never;
  holes: (IsDone<Last> extends true ? At<At<Last, "found">, "holes"> : []) extends infer Holes extends unknown[]
    ? Holes
    : never;
  cost: At<Last, "budget"> extends infer Left extends string ? Spent<Left> : never;
}

/** The test holds the walk back until there is a schema. */
type Whole<Schema, IsRoot extends boolean, As extends View, Job extends Task> = Schema extends unknown
  ? Run<Begun<Schema, IsRoot>, As, Job>
  : never;

/** In bursts, since TypeScript allows a loop 1,000 steps. */
type Run<Now extends State, As extends View, Job extends Task> = Now["status"] extends "running"
  ? Run<Burst<Now, As, Job>, As, Job>
  : Now;

/** The first test keeps TypeScript from unrolling the loop where it is declared. */
type Burst<Now extends State, As extends View, Job extends Task, Steps extends 0[] = []> = Now["status"] extends string
  ? Steps["length"] extends 20
    ? Now
    : Burst<Advanced<Now, As, Job>, As, Job, [...Steps, 0]>
  : never;

type Advanced<Now extends State, As extends View, Job extends Task> = Now["status"] extends "running"
  ? Step<Now["frame"], Now["found"], Now["budget"], As, Job>
  : Now;

type Step<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  As extends View,
  Job extends Task,
> = Top["done"]["length"] extends Top["members"]["length"]
  ? Leave<Top, Has, Budget, As>
  : Budget extends `.${infer Left}`
    ? Moves<Top, Has, Left, As, Job>[MoveFor<
        Standing<NextMember<Top>, As>,
        Job,
        Top["root"],
        Top["holder"] extends "top" ? true : false
      >]
    : Stopped<Top, "large", Budget>;

/** What the walk can do with a frame's next member. */
interface Moves<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  As extends View,
  Job extends Task,
  Schema = SchemaIn<NextMember<Top>>,
> {
  finished: Delivered<Top, Finished<Schema, true, As["io"]>, Has, Budget>;
  variantName: Delivered<Top, NextMember<Top>, Has, Budget>;
  shortened: Delivered<Top, Word<NameOf<Schema>, Schema>, Has, Budget>;
  hole: Delivered<Top, Word<Hole, Schema>, Found<[], [...Has["holes"], Schema], never>, Budget>;
  enter: Enter<Top, Has, Budget, Schema, Top["visit"], As>;
  lazy: Enter<Top, Has, Budget, Schema, Visiting<Budget, Met<never, "lazy", never>, Top["visit"]>, As>;
  meet: Meet<
    Top,
    Has,
    Budget,
    Met<Schema, Extract<RoleOf<Schema>, Role>, Head<Schema, As>["text"]>,
    As,
    Job extends "guess" ? true : false
  >;
  unknown: Stopped<Top, "unknown", Budget>;
  several: Stopped<Top, "several", Budget>;
}

type MoveFor<Is, Job, IsRoot, IsTop> = Is extends "finished" | "variantName" | "unknown" | "several"
  ? Is
  : Is extends "shortened"
    ? IsRoot extends true
      ? "enter"
      : "shortened"
    : Job extends "head"
      ? [Is, IsTop] extends [EndsHead, false]
        ? "hole"
        : "enter"
      : Is extends "none"
        ? "enter"
        : Is extends "lazy"
          ? "lazy"
          : "meet";

/** No description holds it unescaped. */
type Hole = "\0";

/** A recursive type is referred to by its label, or closes a cycle, or is written out. */
type Meet<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  Type extends Met,
  As extends View,
  Guessing,
  Index = LabelLike<Has["labels"], Type, As, Guessing>,
> = Type extends OnWayToFailure
  ? WriteOut<Top, Has, Budget, Type, As>
  : [Index] extends [never]
    ? Close<Top, Has, Budget, Type, Start<Type, Top["visit"]["type"]["role"], Top["visit"], As, Guessing>, As>
    : Refer<Top, Has["labels"], Has["guesses"], Budget, Type["schema"], Has["labels"][Index & number]>;

/** All heads that fail read alike. A part of one must not close a cycle, or the walk would miss the place that fails. */
interface OnWayToFailure {
  role: Exclude<Role, EndsHead>;
  text: "";
}

type Close<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  Type extends Met,
  From extends Visit,
  As extends View,
> = From["id"] extends "open"
  ? WriteOut<Top, Has, Budget, Type, As>
  : From["id"] extends infer Why extends Failure
    ? Stopped<Top, Why, Budget>
    : From["type"]["role"] extends "named"
      ? Refer<
          Top,
          Has["labels"],
          Has["guesses"],
          Budget,
          Type["schema"],
          LabelFor<NameOf<From["type"]["schema"]>, From["id"], From["type"]>
        >
      : Has["labels"]["length"] extends 100
        ? Stopped<Top, "large", Budget>
        : AddLabel<
            Top,
            Has,
            Budget,
            Type["schema"],
            LabelFor<`T${[...Has["labels"], 0]["length"] & number}`, From["id"], From["type"]>
          >;

/** Behind `infer`, a search that waits for a type argument is not explored. */
type LabelFor<Name, Id, Type extends Met> = [Name, Id, Type["text"]] extends [
  infer Own extends string,
  infer At extends string,
  infer Text extends string,
]
  ? Label<Own, At, Type["schema"], Text>
  : never;

type AddLabel<Top extends Frame, Has extends Found, Budget extends string, Schema, New extends Label> = Refer<
  Top,
  [...Has["labels"], New],
  Has["guesses"],
  Budget,
  Schema,
  New
>;

type Refer<
  Top extends Frame,
  Labels extends Label[],
  Guesses,
  Budget extends string,
  Schema,
  To extends Label,
> = Delivered<Top, Word<To["name"], Schema>, Found<Labels, [], Guesses | Couple<To["schema"], Schema>>, Budget>;

/** A hundred visits or more. */
interface Deep {
  99: 0;
}

/** The budget that is left serves as the visit's id. */
type WriteOut<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  Type extends Met,
  As extends View,
> = Top["visit"]["depth"] extends Deep
  ? Stopped<Top, "large", Budget>
  : Budget extends `${Head<Type["schema"], As>["cost"]}${infer Left}`
    ? Enter<Top, Has, Left, Type["schema"], Visiting<Budget, Type, Top["visit"]>, As>
    : Stopped<Top, "large", Budget>;

type Enter<
  Top extends Frame,
  Has extends Found,
  Budget extends string,
  Holder,
  Open extends Visit,
  As extends View,
  Members extends readonly unknown[] = MemberList<Holder, As["io"]>,
> =
  CanEnter<Holder, Members["length"]> extends true
    ? Walk<
        "running",
        Framed<
          Holder,
          Members,
          [],
          Top["root"] extends true ? ReadsAsMember<Holder, Members["length"]> : false,
          Open,
          Top
        >,
        Has,
        Budget
      >
    : Stopped<Top, "unknown", Budget>;

type CanEnter<Holder, Count> = number extends Count
  ? false
  : Count extends 0
    ? [Holder] extends [Variant]
      ? true
      : false
    : true;

type ReadsAsMember<Holder, Count> = [KindOf<Holder>, Count] extends [
  "same" | "readonly" | "catch" | "lazy" | "pipe" | "success" | "union",
  1,
]
  ? true
  : false;

type Leave<Top extends Frame, Has extends Found, Budget extends string, As extends View> = Top["holder"] extends "top"
  ? Walk<"done", Top, Has, Budget>
  : HandOver<
      Top["parent"],
      Has,
      Budget,
      Completed<
        Top["holder"],
        Top["done"],
        Top["visit"]["id"] extends Top["parent"]["visit"]["id"] ? never : LabelOf<Has["labels"], Top["visit"]["id"]>,
        Top["parent"]["root"],
        As
      >
    >;

type HandOver<Top extends Frame, Has extends Found, Budget extends string, Part> = [Part] extends [false]
  ? Stopped<Top, "unknown", Budget>
  : Delivered<Top, Part, Has, Budget>;
