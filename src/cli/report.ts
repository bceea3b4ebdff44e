import { inspect, styleText } from "node:util";
import type { Change, Verdict } from "../contract/change.js";
import { escapeUnsafe } from "../notation/quote.js";

type Direction = "backward" | "forward";

const COLORS = { breaking: "red", unknown: "yellow", compatible: "green" } as const;
const LONGEST_EXAMPLE = 240;

/** Each change on a line with its example, then a count, and how to accept them. */
export function report(
  changes: readonly Change[],
  directions: readonly Direction[],
  accept: string,
  colors: boolean,
): string {
  if (changes.length === 0) return "No changes.\n";
  const verdictOf = (change: Change): Verdict =>
    (["breaking", "unknown"] as const).find((verdict) => directions.some((each) => change[each] === verdict)) ??
    "compatible";
  const lines = changes.map((change) => {
    const verdict = verdictOf(change);
    const broken = directions.filter((each) => change[each] === verdict && verdict !== "compatible");
    const shown = broken.find((each) => each in change.examples);
    const which = directions.length > 1 && broken.length > 0 ? ` (${broken.join(" and ")})` : "";
    const example = shown ? `; for example ${exampleText(change.examples[shown])}` : "";
    const label = verdict.padEnd("compatible".length);
    return `${colors ? styleText(COLORS[verdict], label) : label}  ${escapeUnsafe(`${change.path}: ${change.message}${which}${example}`)}`;
  });
  const counts = Object.keys(COLORS).flatMap((verdict) => {
    const { length } = changes.filter((change) => verdictOf(change) === verdict);
    return length > 0 ? [`${length} ${verdict}`] : [];
  });
  return `${lines.join("\n")}\n\n${counts.join(", ")}, checked ${directions.join(" and ")}. To accept the changes, run: ${accept}\n`;
}

function exampleText(value: unknown): string {
  const text = inspect(value, {
    depth: 12,
    breakLength: Infinity,
    compact: true,
    maxArrayLength: 5,
    maxStringLength: 40,
  });
  return text.length > LONGEST_EXAMPLE ? `${text.slice(0, LONGEST_EXAMPLE)}…` : text;
}

/** A part of an example that JSON cannot hold is given as its text. */
export function jsonReport(changes: readonly Change[]): string {
  const replacer = (_: string, value: unknown): unknown => {
    const plain =
      typeof value === "object"
        ? value === null || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
        : typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
    return plain
      ? value
      : typeof value === "bigint"
        ? String(value)
        : inspect(value, { depth: 12, breakLength: Infinity });
  };
  return `${JSON.stringify(changes, replacer, 2)}\n`;
}
