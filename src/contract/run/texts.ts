import * as z from "zod";
import { countsCodePoints } from "../../zod/versions.js";
import { escapedPattern, formatParts, schemaOf } from "../terms/formats.js";
import type { Coercion, EditName, Step } from "../terms/terms.js";
import { isUrl } from "../terms/traits.js";

// What zod's own steps do to a text.

/** Beside the edits that are steps: what `z.url()` returns, without `normalize` and with it, and two parts of a URL. */
export type TextEdit = EditName | "url" | "href" | "protocol" | "hostname";

export function edited(text: string, edits: readonly TextEdit[]): string {
  return edits.reduce(editedOnce, text);
}

function editedOnce(text: string, edit: TextEdit): string {
  switch (edit) {
    case "trim":
    case "toLowerCase":
    case "toUpperCase":
      return text[edit]();
    case "slugify":
      return z.string().slugify().parse(text);
    case "tidy":
      return text;
    case "url":
    case "href":
      return String(schemaOf(edit === "url" ? "url" : 'url {"normalize":true}').safeParse(text).data ?? text);
    case "protocol":
    case "hostname":
      return URL.canParse(text.trim()) ? new URL(text.trim())[edit].replace(/:$/, "") : "";
    default:
      return text.normalize(edit);
  }
}

/** The edit that a step makes, if any. */
export function editOf(step: Step): TextEdit | undefined {
  if (step.kind === "edit") return step.name;
  if (step.kind !== "format" || !isUrl(step.text)) return undefined;
  return formatParts(step.text)[1].normalize ? "href" : "url";
}

/** The pattern that a step holds a text to, if it is no more than that. */
export function patternIn(step: Step): string | undefined {
  switch (step.kind) {
    case "pattern":
      return step.text;
    case "startsWith":
      return `/^${escapedPattern(step.text)}/`;
    case "endsWith":
      return `/${escapedPattern(step.text)}$/`;
    case "includes":
      return `/^[^]{${Math.max(step.from ?? 0, 0)},}${escapedPattern(step.text)}/`;
    case "digits":
      return step.term.kind === "bigint" ? "/^-?\\d+$/" : "/^-?\\d+(?:\\.\\d+)?$/";
    default:
      return undefined;
  }
}

/** A text's length, which zod counts in code units or in code points, by its version. */
export function lengthOf(text: string): number {
  return /[\ud800-\udfff]/.test(text) && countsCodePoints() ? [...text].length : text.length;
}

/** What coercion makes of a value. One that it cannot convert stays as it is, for the type to refuse. */
export function coerced(value: unknown, to: Coercion): unknown {
  try {
    if (to === "date") return new Date(value as string);
    return { string: String, number: Number, bigint: BigInt, boolean: Boolean }[to](value as string);
  } catch {
    return value;
  }
}
