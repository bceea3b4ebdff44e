import type { TextEdit } from "../../run/texts.js";
import type { Condition, Test } from "../../sets/conditions.js";

// Trimming and the two cases are regular, so an automaton can follow them. What any other edit returns is a text of its own.

export type Case = "toLowerCase" | "toUpperCase";

/** How a text is seen by a test. Trimming and casing can be done in either order. */
export interface Lens {
  readonly trimmed: boolean;
  readonly cases: readonly Case[];
}

/** A condition on one text. */
export interface Demand extends Lens {
  /** The edits that made the text of the input, up to the last that is not regular. */
  readonly source: string;
  /** That last edit. */
  readonly madeBy?: TextEdit | undefined;
  readonly test: Test;
  readonly negated: boolean;
}

/** These trim a text before all else. */
const TRIMMING: readonly TextEdit[] = ["url", "href", "protocol", "hostname", "slugify"];

export function demandOf({ edits, test, negated = false }: Condition): Demand {
  let source = "";
  let madeBy: TextEdit | undefined;
  let trimmed = false;
  let cases: Case[] = [];
  for (const edit of edits) {
    if (edit === "trim") trimmed = true;
    else if (edit === "toLowerCase" || edit === "toUpperCase") cases = cases.at(-1) === edit ? cases : [...cases, edit];
    else {
      source += `${lensKey({ trimmed: trimmed || TRIMMING.includes(edit), cases })} ${edit} `;
      madeBy = edit;
      trimmed = false;
      cases = [];
    }
  }
  if (!negated || (test.kind !== "minLength" && test.kind !== "maxLength"))
    return { source, madeBy, trimmed, cases, test, negated };
  const opposite: Test =
    test.kind === "minLength"
      ? { kind: "maxLength", value: test.value - 1 }
      : { kind: "minLength", value: test.value + 1 };
  return { source, madeBy, trimmed, cases, test: opposite, negated: false };
}

export function lensKey({ trimmed, cases }: Lens): string {
  return `${trimmed} ${cases}`;
}

/** Two demands have the same key if they test the same, whether or not one is negated. */
export function demandKey(demand: Demand): string {
  const { test } = demand;
  return `${demand.source}${lensKey(demand)} ${test.kind} ${factsOf(test)}`;
}

function factsOf(test: Test): string | number {
  if (test.kind === "words") return JSON.stringify([...test.words].sort());
  return "text" in test ? test.text : test.value;
}

export function cased(char: string, cases: readonly Case[]): string {
  return cases.reduce((text, each) => text[each](), char);
}

export function isSpace(char: string): boolean {
  return char.trim() === "";
}
