import type { Agree, Couple } from "./alike.js";
import type { EndsHead, Role } from "./roles.js";
import type { View } from "./unfolded.js";

// The twin of src/notation/describe/labels.ts.

/** A recursive type, with the text of its head. */
export interface Met<Schema = unknown, Part extends Role = Role, Text extends string = string> {
  schema: Schema;
  role: Part;
  text: Text;
}

/** A recursive type that is being described. Each leads to the one around it. */
export interface Visit {
  id: string;
  type: Met;
  outer: Visit;
  /** An item for each visit, this one included. */
  depth: 0[];
}

export interface Visiting<Id extends string, Type extends Met, Outer extends Visit> {
  id: Id;
  type: Type;
  outer: Outer;
  depth: [...Outer["depth"], 0];
}

/** What lies around the root. Its id says why a search has come to nothing. */
export interface NoVisit<Why extends "open" | "unknown" | "large" = "open"> extends Visit {
  id: Why;
  type: Met<never, "none", never>;
  depth: [];
}

/** The label that a type gained when a cycle closed at the visit with an id. */
export interface Label<
  Name extends string = string,
  Id extends string = string,
  Schema = unknown,
  Text extends string = string,
> {
  name: Name;
  id: Id;
  schema: Schema;
  text: Text;
}

/** Where `Guessing`, types with one head are taken to read alike, and the caller must see later that they do. */
type IsAlike<Earlier, Again, As extends View, Guessing> = Guessing extends true
  ? true
  : Agree<Couple<Earlier, Again>, As>;

/** The index of the label of a type that reads like this one, or `never`. */
export type LabelLike<Labels extends Label[], Type extends Met, As extends View, Guessing> = Among<
  Labels,
  IndexesBy<Labels, "text", Type["text"]>,
  Type["schema"],
  As,
  Guessing
>;

type Among<Labels extends Label[], Index, Schema, As extends View, Guessing> = Index extends number
  ? IsAlike<Labels[Index]["schema"], Schema, As, Guessing> extends true
    ? Index
    : never
  : never;

/** The label that the type with an id has gained, or `never`. */
export type LabelOf<Labels extends Label[], Id extends string> = NameAt<Labels, IndexesBy<Labels, "id", Id>>;

type NameAt<Labels extends Label[], Index> = Index extends number ? Labels[Index]["name"] : never;

/** The indexes of the labels with a text or an id. TypeScript makes the table once for each list. */
type IndexesBy<Labels extends Label[], Key extends "text" | "id", Value extends string> = Extract<
  (Table<Labels, Key> & Record<string, unknown>)[`is ${Value}`],
  number
>;

type Table<Labels extends Label[], Key extends "text" | "id"> = {
  [Index in Indexes<keyof Labels & `${number}`> as `is ${Labels[Index][Key]}`]: Index;
};

type Indexes<Key> = Key extends `${infer Index extends number}` ? Index : never;

/** The open visit at which a type closes a cycle, or `NoVisit`. `Outer` is the role of the innermost visit. */
export type Start<
  Again extends Met,
  Outer,
  Earlier extends Visit,
  As extends View,
  Guessing,
  Passed = never,
> = Earlier["type"]["role"] extends "none"
  ? NoVisit
  : Again["text"] extends Earlier["type"]["text"]
    ? ClosesAt<Again, Outer, Earlier["type"]["schema"], As, Guessing, Passed> extends infer Verdict extends
        | true
        | "far"
        | "unsure"
      ? Verdict extends true
        ? Earlier
        : NoVisit<Verdict extends "far" ? "large" : "unknown">
      : Start<Again, Outer, Earlier["outer"], As, Guessing, Passed | Earlier["type"]["role"]>
    : Start<Again, Outer, Earlier["outer"], As, Guessing, Passed | Earlier["type"]["role"]>;

type ClosesAt<Again extends Met, Outer, Earlier, As extends View, Guessing, Passed> =
  Closes<Again["role"], Outer, Passed> extends true
    ? IsAlike<Earlier, Again["schema"], As, Guessing>
    : GoesByIdentity<Again["role"], Passed> extends true
      ? IsAlike<Earlier, Again["schema"], As, false> extends true
        ? "unsure"
        : false
      : false;

type Closes<Again, Outer, Passed> = Again extends "unnamed"
  ? Only<Passed, "unnamed" | "lazy">
  : Again extends EndsHead
    ? true
    : [Passed & EndsHead] extends [never]
      ? false
      : [Again, Outer] extends ["carrier", unknown] | [unknown, "lazy"]
        ? true
        : Only<Passed & EndsHead, "unnamed">;

type Only<Passed, Allowed> = [Passed] extends [Allowed] ? true : false;

/** The runtime goes by identity where a lazy schema makes a cycle with no fields in it. That takes an annotation. */
type GoesByIdentity<Again, Passed> = [Again, Passed & EndsHead, "choice"] extends ["container", "choice", Passed]
  ? [Passed & ("lazy" | "carrier")] extends [never]
    ? false
    : true
  : false;
