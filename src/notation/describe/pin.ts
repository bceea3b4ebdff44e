import type { Doc } from "../../layout/doc.js";
import { flat, print } from "../../layout/print.js";
import { expectSchema, expectString, FLAG, type Rules } from "../../schema/arguments.js";
import type { AnySchema } from "../../zod/schema.js";

/** What `assertDescription` takes beside the options of `describe`. */
export interface PinOptions {
  /** Asks for the check at run time alone, for a schema whose type is too wide for a literal, or misleads. */
  readonly runtimeOnly?: boolean | undefined;
}

export const PIN_RULES: Rules = { runtimeOnly: FLAG };

/** A description at any width. */
export type Layout = (width: number) => string;

export function layoutOf(doc: Doc): Layout {
  return (width) => (width === Infinity ? flat(doc) : print(doc, width));
}

export function pinArguments(schema: unknown, text: unknown): [schema: AnySchema, given: string] {
  const given = expectString(text, "The text given to assertDescription");
  return [expectSchema(schema, "The first argument of assertDescription"), given];
}

/** A pin `agreed` with the description until `rest` was left of that, and then had these `lines`. */
export interface Mismatch {
  readonly agreed: string;
  readonly rest: string;
  readonly lines: readonly string[];
}

/** Throws unless the text is the description in some layout. The error ends with the text to pin. */
export function expectPinned(given: string, layout: Layout, explain: (found: Mismatch) => string): void {
  const found = mismatch(given, layout);
  if (found) throw new TypeError(`${explain(found)}. The new text is:\n\n${pinText(layout)}`);
}

const PIN_WIDTH = 80;

/** The description laid out, as it must stand between backticks. */
export function pinText(layout: Layout, width: number = PIN_WIDTH): string {
  const laidOut = layout(width);
  // Other tokens may leave no place to break.
  const text = mismatch(laidOut, layout) ? layout(Infinity) : laidOut;
  return text.replace(/[`\\]|\$\{/g, "\\$&");
}

function mismatch(given: string, layout: Layout): Mismatch | undefined {
  const actual = layout(Infinity);
  const from = (rest: string, lines: string[]): Mismatch => ({
    agreed: actual.slice(0, actual.length - rest.length),
    rest,
    lines,
  });
  if (given === actual) return undefined;
  if (!given.includes("\n")) return from(actual, [given]);
  const lines = given.split("\n").flatMap((line) => line.trim() || []);
  let rest = actual;
  for (const [index, line] of lines.entries()) {
    const left = after(line, rest);
    if (left === undefined) return from(rest, lines.slice(index));
    rest = left;
  }
  if (rest !== "") return from(rest, []);
  // A comma before a closing parenthesis makes a tuple of one, so only the layout can say where one is free.
  return isWithin(given, layout(0)) ? undefined : from(actual, [lines.join(" ")]);
}

/** What is left of the description after a line of the pin, if it goes on with that line. */
function after(line: string, actual: string): string | undefined {
  const start = [line, ` ${line}`].find((text) => actual.startsWith(text));
  if (start !== undefined) return actual.slice(start.length);
  if (!/[,;]$/.test(line)) return line.startsWith("| ") ? after(`|${line.slice(2)}`, actual) : undefined;
  const rest = after(line.slice(0, -1), actual);
  return rest !== undefined && /^ ?[}\])>,;]/.test(rest) ? rest.replace(/^[,;]/, "") : undefined;
}

/** Whether all that shows of a text stands in another, in order. */
function isWithin(text: string, other: string): boolean {
  let at = 0;
  return [...text.replace(/\s/g, "")].every((char) => {
    at = other.indexOf(char, at) + 1;
    return at > 0;
  });
}
