import { inspect, styleText } from "node:util";
import { isPlainObject } from "../../contract/terms/constants.js";
import { escapeUnsafe } from "../../notation/quote.js";
import { pathInRepository } from "../git.js";
import { detailOf, labelOf, linesOf, type Report, summaryOf } from "./report.js";

// A path, a message and an example hold users' text. Each format escapes them, so that they stay text.

export const FORMATS = { text: asText, json: asJson, markdown: asMarkdown, github: asAnnotations };

const COLORS = { breaking: "red", unknown: "yellow", compatible: "green", ignored: "gray" } as const;

function asText(report: Report): string {
  const hasColors = process.stdout.isTTY && process.stdout.hasColors();
  const lines = linesOf(report).map(({ label, path, detail }) => {
    const padded = label.padEnd("compatible".length);
    return `${hasColors ? styleText(COLORS[label], padded) : padded}  ${escapeUnsafe(`${path}: ${detail}`)}`;
  });
  const end = [summaryOf(report), ...report.notes.map(({ text }) => text)].map(escapeUnsafe);
  return `${[...lines, ...(lines.length > 0 ? [""] : []), ...end].join("\n")}\n`;
}

/** The list of changes. A part of an example that JSON cannot hold is given as its text. */
function asJson({ rows }: Report): string {
  const replacer = (_: string, value: unknown): unknown => {
    const isScalar =
      value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
    if (isScalar || Array.isArray(value) || isPlainObject(value)) return value;
    return typeof value === "bigint" ? String(value) : inspect(value, { depth: 12, breakLength: Infinity });
  };
  const changes = rows.map(({ change, ignored }) => (ignored ? { ...change, ignored } : change));
  return `${JSON.stringify(changes, replacer, 2)}\n`;
}

function asMarkdown(report: Report): string {
  const rows = linesOf(report).map(({ label, path, detail }) => {
    const verdict = label === "breaking" ? `**${label}**` : label;
    return `| ${verdict} | ${markdownText(path)} | ${markdownText(detail)} |`;
  });
  const table = rows.length > 0 ? [["| Verdict | Where | Change |", "| --- | --- | --- |", ...rows].join("\n")] : [];
  const notes = report.notes.map(({ text }) => `Note: ${markdownText(text)}`);
  return `${[markdownText(summaryOf(report)), ...table, ...notes].join("\n\n")}\n`;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** A zero-width space keeps GitHub from making a mention, a link or a reference of what it finds in plain text. */
function markdownText(text: string): string {
  return escapeUnsafe(text)
    .replace(/[\\`*[\]|~$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/g, "\\$&")
    .replace(/[&<>]/g, (char) => ENTITIES[char] as string)
    .replace(/@|#(?=\d)|:(?=\/\/|\w+:)|www(?=\.)/g, "$&&#8203;");
}

/** GitHub Actions shows each of these on its line of the snapshot. */
function asAnnotations(report: Report): string {
  const data = (text: string): string => escapeUnsafe(text).replaceAll("%", "%25").replaceAll("##[", "## [");
  const property = (text: string): string => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  const file = property(pathInRepository(report.file));
  const annotation = (level: string, line: number | undefined, title: string, text: string): string =>
    `::${level} file=${file},line=${line ?? 1},title=${property(title)}::${data(text)}`;

  const rows = report.rows.map((row) => {
    const label = labelOf(row);
    const level = label === "unknown" ? "warning" : "notice";
    return annotation(row.fails ? "error" : level, row.line, label, `${row.change.path}: ${detailOf(row)}`);
  });
  const notes = report.notes.map(({ text, fails }) => annotation(fails ? "error" : "notice", 1, "describer", text));
  return `${[...rows, ...notes, data(summaryOf(report))].join("\n")}\n`;
}
