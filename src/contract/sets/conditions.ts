import { matches } from "../run/patterns.js";
import { edited, lengthOf, patternIn, type TextEdit } from "../run/texts.js";
import { formatParts, formatText, needsSlashes, patternsOf, schemaOf } from "../terms/formats.js";
import type { Step } from "../terms/terms.js";
import { isUrl } from "../terms/traits.js";

/** A test of what some edits make of a text. */
export interface Condition {
  readonly edits: readonly TextEdit[];
  readonly test: Test;
  readonly negated?: boolean;
}

export type Test =
  | { readonly kind: "minLength" | "maxLength"; readonly value: number }
  /** A `format` here is one that is more than a pattern. */
  | { readonly kind: "pattern" | "format"; readonly text: string }
  | { readonly kind: "words"; readonly words: ReadonlySet<string> };

/** What a check asks of a text. Nothing if it is no check for texts. */
export function conditionsOf(step: Step): Condition[] | undefined {
  if (step.kind === "minLength" || step.kind === "maxLength") return [asked({ kind: step.kind, value: step.value })];
  if (step.kind === "length")
    return (["minLength", "maxLength"] as const).map((kind) => asked({ kind, value: step.value }));
  if (step.kind === "format") return isUrl(step.text) ? urlConditions(step.text) : formatConditions(step.text);
  const text = patternIn(step);
  return text === undefined ? undefined : [asked({ kind: "pattern", text })];
}

function asked(test: Test, ...edits: TextEdit[]): Condition {
  return { edits, test };
}

/** A format with options is also one without them. */
function formatConditions(text: string): Condition[] {
  const { wide, narrow } = patternsOf(text);
  if (wide === narrow) return [asked({ kind: "pattern", text: wide })];
  return [...new Set([formatParts(text)[0], text])].map((each) => asked({ kind: "format", text: each }));
}

function urlConditions(text: string): Condition[] {
  const { protocol, hostname } = formatParts(text)[1];
  const conditions = [asked({ kind: "format", text: formatText("url", {}) }, "trim")];
  if (needsSlashes(text)) conditions.push(asked({ kind: "pattern", text: "/^https?:\\/\\//i" }, "trim"));
  if (protocol !== undefined) conditions.push(asked({ kind: "pattern", text: protocol }, "protocol"));
  if (hostname !== undefined) conditions.push(asked({ kind: "pattern", text: hostname }, "hostname"));
  return conditions;
}

/** The same condition, of what some edits have made of a text first. */
export function after(edits: readonly TextEdit[], condition: Condition): Condition {
  return edits.length === 0 ? condition : { ...condition, edits: [...edits, ...condition.edits] };
}

export function meetsCondition(text: string, { edits, test, negated = false }: Condition): boolean {
  return passes(edited(text, edits), test) !== negated;
}

function passes(text: string, test: Test): boolean {
  switch (test.kind) {
    case "minLength":
      return lengthOf(text) >= test.value;
    case "maxLength":
      return lengthOf(text) <= test.value;
    case "pattern":
      return matches(test.text, text);
    case "format":
      return schemaOf(test.text).safeParse(text).success;
    case "words":
      return test.words.has(text);
  }
}
