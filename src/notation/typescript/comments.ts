import { type Doc, line } from "../../layout/doc.js";
import { wrap } from "../../layout/wrap.js";
import { allChecksOf, type Check, checksOf } from "../../model/checks.js";
import type { Node, ScalarNode } from "../../model/node.js";
import { integerType } from "../../model/values.js";
import type { AnySchema } from "../../zod/schema.js";
import { LINE_BREAK, valueText } from "../describe/annotations.js";
import { escapeUnsafe } from "../quote.js";
// JSDoc: a schema's description, and as tags what TypeScript cannot say of it.

export interface Comment {
  readonly text?: string | undefined;
  readonly tags: readonly string[];
}

const TAGS: Readonly<Record<string, string>> = {
  min: "minimum",
  max: "maximum",
  gt: "exclusiveMinimum",
  lt: "exclusiveMaximum",
};

/** The outer description wins, and the tags add up. */
export function merged(outer: Comment | undefined, inner: Comment | undefined): Comment | undefined {
  const text = outer?.text || inner?.text;
  const tags = [...new Set([...(inner?.tags ?? []), ...(outer?.tags ?? [])])];
  return text || tags.length > 0 ? { text, tags } : undefined;
}

/** What a comment says that has not been `stated` already. */
export function beyond(own: Comment | undefined, stated: Comment | undefined): Comment | undefined {
  const text = own?.text === stated?.text ? undefined : own?.text;
  return merged({ text, tags: own?.tags.filter((tag) => !stated?.tags.includes(tag)) ?? [] }, undefined);
}

/** The tags of what a schema itself asks for, without those of the schemas inside it. */
export function tagsFor(schema: AnySchema, node: Node): string[] {
  const checks = node.kind === "scalar" ? scalarChecks(schema, node) : checksOf(schema);
  const tags = checks.filter(saysSomething).map((check) => tagOf(check, node));
  if (node.kind === "scalar" && node.type === "integer") tags.unshift("@integer");
  if (node.kind === "struct" && node.strict) tags.push("@strict");
  return tags;
}

/** With the checks that make the scalar's type, which its TypeScript type has lost. */
function scalarChecks(schema: AnySchema, node: ScalarNode): Check[] {
  if (node.type === "string") return allChecksOf(schema);
  if (node.type === "char") return [{ name: "length", value: 1 }, ...checksOf(schema)];
  if (node.type !== "integer" && node.type !== "bigint") return checksOf(schema);
  // As bigints, the bounds keep every digit.
  const { least, most } = integerType(/\d$/.test(node.name) ? { ...node, type: "bigint" } : node);
  return [{ name: "min", value: least }, { name: "max", value: most }, ...checksOf(schema)];
}

/** Of several bounds only the first of the tightest says anything, and that of a safe integer goes without saying. */
function saysSomething(check: Check, _index: number, all: readonly Check[]): boolean {
  if (check.name !== "min" && check.name !== "max") return true;
  const tightness = ({ value }: Check): number => (check.name === "min" ? Number(value) : -Number(value));
  const bounds = all.filter(({ name }) => name === check.name);
  const tightest = bounds.reduce((best, next) => (tightness(next) > tightness(best) ? next : best));
  return check === tightest && ![Infinity, Number.MAX_SAFE_INTEGER].includes(Math.abs(Number(check.value)));
}

function tagOf({ name, value }: Check, node: Node): string {
  const tag =
    node.kind === "array" ? name.replace("Length", "Items") : name === "int" ? "integer" : (TAGS[name] ?? name);
  if (value === undefined) return `@${tag}`;
  return `@${tag} ${name === "format" || typeof value === "bigint" ? value : valueText(value)}`;
}

/** A comment on lines of its own. */
export function commentLines(comment: Comment | undefined): Doc[] {
  if (!comment) return [];
  const [first = "", ...more] = comment.text?.split(LINE_BREAK) ?? [];
  if (more.length === 0) return [line(inlineComment(comment).trimEnd())];
  const lines = [first, ...more, ...(comment.tags.length > 0 ? [comment.tags.join(" ")] : [])];
  return ["/**", ...lines.map((text) => ` * ${harmless(text)}`.trimEnd()), " */"].map(line);
}

export function inlineComment({ text, tags }: Comment): string {
  return `/** ${harmless([...(text?.split(LINE_BREAK).filter(Boolean) ?? []), ...tags].join(" "))} */ `;
}

/** A comment's own line that is too wide, as a block. */
export function wrapComment(text: string, width: number): string {
  const [, indent = "", single, inner] = /^( *)(?:\/\*\* ((?:(?!\*\/).)*) \*\/| \* (.*))$/.exec(text) ?? [];
  const words = (single ?? inner)?.match(/@\w+ (?!@)\S+|\S+/g);
  if (!words) return text;
  const lines = wrap(`${indent} * `, words, `${indent} * `, width);
  return single === undefined ? lines : `${indent}/**\n${lines}\n${indent} */`;
}

/** Text that can neither end a comment nor instruct the compiler. */
function harmless(text: string): string {
  return escapeUnsafe(text.replaceAll("\t", " ")).replaceAll("*/", "*\\/").replaceAll("@ts-", "\\@ts-");
}
