import type { Label, NoVisit, Visit } from "./labels.js";
import type { At } from "./parts.js";
import type { Refitted } from "./rebuilt.js";

// The state of the walk in recursion.ts. TypeScript goes through all of a type that is tested or inferred, and a
// frame leads to all those around it. So a state, a frame or a visit is only ever indexed.

export interface State {
  status: "running" | "done" | Failure;
  frame: Frame;
  found: Found;
  /** A character for each step that may still be taken. */
  budget: string;
}

/** Why there is no literal: the next member has a part that is unknown, or is one of several, or all is too large. */
export type Failure = "unknown" | "several" | "large";

export interface Walk<Status extends State["status"], Top extends Frame, Has extends Found, Budget extends string> {
  status: Status;
  frame: Top;
  found: Has;
  budget: Budget;
}

/** A schema or a variant whose members are being described. */
export interface Frame {
  holder: unknown;
  members: readonly unknown[];
  /** The members so far, each with its finished node. */
  done: unknown[];
  /** Whether its member is described as the root. */
  root: boolean;
  /** The innermost visit, which may be that of a frame further out. */
  visit: Visit;
  parent: Frame;
}

export interface Framed<
  Holder,
  Members extends readonly unknown[],
  Done extends unknown[],
  Root extends boolean,
  Open extends Visit,
  Parent extends Frame,
> {
  holder: Holder;
  members: Members;
  done: Done;
  root: Root;
  visit: Open;
  parent: Parent;
}

export interface Found<Labels extends Label[] = Label[], Holes extends unknown[] = unknown[], Guesses = unknown> {
  labels: Labels;
  /** The holes of a head, in order. */
  holes: Holes;
  /** The couples that were guessed to read alike. */
  guesses: Guesses;
}

export type Begun<Schema, Root extends boolean> = Walk<
  "running",
  Framed<"top", [Schema], [], Root, NoVisit, never>,
  Found<[], [], never>,
  FullBudget
>;

/** 7,168 steps. A member takes one for its head and one to be described. */
type FullBudget = Times8<Times8<Times8<"..............">>>;

type Times8<Text extends string> = `${Text}${Text}${Text}${Text}${Text}${Text}${Text}${Text}`;

export type Spent<Left extends string> = FullBudget extends `${Left}${infer Steps}` ? Steps : never;

export type NextMember<Top extends Frame> = Top["members"][Top["done"]["length"]];

/** The walk after a frame's next member has been described as `Part`. */
export type Delivered<Top extends Frame, Part, Has extends Found, Budget extends string> = Walk<
  "running",
  Framed<
    Top["holder"],
    Top["members"],
    [...Top["done"], Refitted<NextMember<Top>, Part>],
    Top["root"],
    Top["visit"],
    Top["parent"]
  >,
  Has,
  Budget
>;

export type Stopped<Top extends Frame, Why extends Failure, Budget extends string> = Walk<Why, Top, never, Budget>;

export type IsDone<Last> = At<Last, "status"> extends "done" ? true : false;

/** The schema with its finished node, from a walk that is done. */
export type ResultOf<Last> = At<At<At<Last, "frame">, "done">, "0">;
