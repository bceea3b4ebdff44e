import type { Operation } from "../terms/contract.js";
import type { Both, Field, Keyed, List, Range, Step, Term, Union } from "../terms/terms.js";

// What aligning two contracts gives: the places where they differ, and the edits at each.

export const SIDES = ["before", "after"] as const;
export type Side = (typeof SIDES)[number];
export type Pair<Item> = Readonly<Record<Side, Item>>;

export function opposite(side: Side): Side {
  return side === "before" ? "after" : "before";
}

export function pairOf<Item>(make: (side: Side) => Item): Pair<Item> {
  return { before: make("before"), after: make("after") };
}

/** Where something is in the snapshot of each side. */
export type Lines = Pair<number | undefined>;

/** Two terms that stand for each other and are not written alike. A shared type is one place, wherever it is used. */
export interface Place {
  readonly terms: Pair<Term>;
  readonly edits: readonly Edit[];
  readonly parts: Link[];
  readonly holders: Link[];
}

/** The parts of a place's two terms that stand for each other. */
export interface Part {
  /** Where they are in `partsOf`. */
  readonly indexes: Pair<number>;
  /** The field that they are, or else what they add to a path. */
  readonly key?: string;
  readonly step?: string;
  /** Whether they are members of a union that has several objects, so that a message says which. */
  readonly isVariant?: boolean;
  /** Whether they are what a `wire` writes, which matters only to a response. */
  readonly isWritten?: boolean;
  readonly lines?: Lines;
}

export interface Link extends Part {
  readonly holder: Place;
  readonly part: Place;
}

/** One thing that the user did. */
export interface Edit {
  readonly difference: Difference;
  /** The term of one side of its place, with this edit alone made or undone. */
  readonly swapped: (side: Side) => Term;
  /** The field that it concerns, if it is one on an object. */
  readonly key?: string;
  readonly lines?: Lines;
  /**
   * It is told `always` if it changes what is done to values, and else `ifFelt`: if the types around it take other
   * values than they did, or it starts or stops converting them. A mere reordering is told only `ifUnsafe`.
   */
  readonly told: "always" | "ifFelt" | "ifUnsafe";
}

export type Difference =
  | { readonly kind: "type"; readonly terms: Pair<Term> }
  | { readonly kind: "range"; readonly ranges: Pair<Range> }
  /** The steps that only one side has. */
  | { readonly kind: "steps"; readonly steps: Pair<readonly Step[]> }
  | { readonly kind: "stepOrder"; readonly moved: Step }
  | { readonly kind: "members"; readonly side: Side; readonly members: readonly Term[]; readonly of: Union | Both }
  | { readonly kind: "memberOrder" }
  /** Several edits under one export, of which none has this effect alone. */
  | { readonly kind: "together" }
  | { readonly kind: "picks"; readonly picks: Union["picks"] }
  | { readonly kind: "field"; readonly side: Side; readonly field: Field }
  | { readonly kind: "presence"; readonly fields: Pair<Field> }
  | { readonly kind: "others"; readonly objects: Pair<Keyed> }
  | { readonly kind: "items"; readonly lists: Pair<List> }
  | { readonly kind: "export" | "operation"; readonly side: Side }
  | { readonly kind: "served"; readonly operations: Pair<Operation> }
  /** An operation that was there has a schema for a part of its request that had none. */
  | { readonly kind: "schemaAdded" }
  | { readonly kind: "unchecked"; readonly what: string };

/** One member of a union, among all of them. */
export interface Variant {
  readonly member: Term;
  readonly among: readonly Term[];
}

/** One level of two terms, as they are compared. */
export interface Level {
  readonly terms: Pair<Term>;
  readonly parts: readonly Part[];
  readonly edits: readonly Edit[];
}

/** The two terms have nothing in common that is worth naming. */
export function replaced(terms: Pair<Term>): Level {
  const edit: Edit = { difference: { kind: "type", terms }, swapped: (side) => terms[opposite(side)], told: "ifFelt" };
  return { terms, parts: [], edits: [edit] };
}

/** Whether a term is a type that may stand in several places. */
export function isShared(term: Term): boolean {
  return term.kind === "reference" || (term.kind === "chain" && term.steps.at(-1)?.kind === "shared");
}
