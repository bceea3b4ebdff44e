import { inspect } from "node:util";
import { VERDICTS, type Verdict } from "../../contract/change.js";
import type { Entry } from "../../contract/diff/report.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { addTo, inWords } from "../../text/lists.js";

// What `check` found, and the words that every format gives it.

export interface Report {
  readonly rows: readonly Row[];
  readonly notes: readonly Note[];
  /** The snapshot in the work tree, which the rows' lines are in. */
  readonly file: string;
  /** What to do about the changes. */
  readonly advice: string | undefined;
}

export interface Row extends Entry {
  readonly fails: boolean;
  readonly line: number | undefined;
}

export interface Note {
  readonly text: string;
  readonly fails: boolean;
}

export type Label = Verdict | "ignored";

const LABELS: readonly Label[] = [...VERDICTS, "ignored"];
const AS_ROLE = { backward: "as a request", forward: "as a response" };
const LONGEST_EXAMPLE = 240;
/** A safe change that was made in more places than this is told once. */
const MOST_REPEATS = 10;

export function labelOf({ ignored, change }: Row): Label {
  return ignored ? "ignored" : change.verdict;
}

/** One line of a report, before it is escaped. */
export interface Line {
  readonly label: Label;
  readonly path: string;
  readonly detail: string;
}

export function linesOf({ rows }: Report): Line[] {
  const alike = new Map<unknown, Row[]>();
  for (const row of rows) if (labelOf(row) === "compatible") addTo(alike, row.change.message, row);
  const lines = rows.flatMap((row): Line[] => {
    const line = { label: labelOf(row), path: row.change.path, detail: detailOf(row) };
    const repeats = line.label === "compatible" ? (alike.get(row.change.message) ?? []) : [];
    if (repeats.length <= MOST_REPEATS) return [line];
    return row === repeats[0]
      ? [{ ...line, detail: `${line.detail}, here and in ${repeats.length - 1} more places` }]
      : [];
  });
  return lines.sort((first, second) => LABELS.indexOf(first.label) - LABELS.indexOf(second.label));
}

/** The message, with the shortest value that shows the break and the other operations that it may concern. */
export function detailOf({ change, roles, directions, others }: Row): string {
  if (change.verdict === "compatible") return change.message;
  const broken = directions.filter((direction) => change[direction] === change.verdict);
  const names = broken.map((direction) => (roles.length > 0 ? AS_ROLE[direction] : direction));
  const which = directions.length > 1 ? ` (${names.join(" and ")})` : "";
  const [example] = [change.values, change.examples].flatMap((shown) =>
    broken
      .filter((direction) => direction in shown)
      .map((direction) => `; for example ${exampleText(shown[direction])}`),
  );
  return `${change.message}${which}${example ?? ""}${others.length > 0 ? `; also in ${inWords(others)}` : ""}`;
}

function exampleText(value: unknown): string {
  const shown = value instanceof File ? { file: { size: value.size, type: value.type } } : value;
  const text = inspect(shown, {
    depth: 12,
    breakLength: Infinity,
    compact: true,
    maxArrayLength: 5,
    maxStringLength: 40,
  });
  return text.length > LONGEST_EXAMPLE ? `${firstCodeUnits(text, LONGEST_EXAMPLE)}…` : text;
}

/** The count of each verdict, and what to do. */
export function summaryOf({ rows, advice }: Report): string {
  if (rows.length === 0) return "No changes.";
  const counts = LABELS.flatMap((label) => {
    const { length } = rows.filter((row) => labelOf(row) === label);
    return length > 0 ? [`${length} ${label}`] : [];
  });
  const checked = rows.find(({ roles }) => roles.length === 0)?.directions;
  const summary = [...counts, ...(checked ? [`checked ${checked.join(" and ")}`] : [])].join(", ");
  return advice ? `${summary}. ${advice}` : `${summary}.`;
}
