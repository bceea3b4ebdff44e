import { type Doc, line } from "../../layout/doc.js";
import { wrap } from "../../layout/wrap.js";
import { allChecksOf, type Check, checksOf } from "../../model/checks.js";
import type { Node } from "../../model/node.js";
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
  const [text, tags] = [outer?.text || inner?.text, [...new Set([...(inner?.tags ?? []), ...(outer?.tags ?? [])])]];
  return text || tags.length > 0 ? { text, tags } : undefined;
}

/** The tags of what a schema itself asks for, without those of the schemas inside it. */
export function tagsFor(schema: AnySchema, node: Node): string[] {
  const scalar = node.kind === "scalar" ? node : undefined;
  const isInteger = scalar?.type === "integer" || scalar?.type === "bigint";
  // As bigints, the bounds keep every digit.
  const { least, most } =
    scalar && isInteger
      ? integerType(/\d$/.test(scalar.name) ? { ...scalar, type: "bigint" } : scalar)
      : { least: -Infinity, most: Infinity };
  const checks: Check[] = [
    { name: "min", value: least },
    { name: "max", value: most },
    ...(scalar?.type === "char" ? [{ name: "length", value: 1 }] : []),
    ...(scalar?.type === "string" ? allChecksOf(schema) : checksOf(schema)),
  ];
  const stated = checks.filter(({ name, value }, index) => {
    const side = name === "min" ? 1 : name === "max" ? -1 : 0;
    const bound = (check: Check): number => side * Number(check.value);
    if (side === 0) return true;
    // Of several bounds only the tightest says anything, and that of a safe integer goes without saying.
    const tighter = checks.some(
      (other, at) =>
        other.name === name &&
        (bound(other) > bound({ name, value }) || (bound(other) === bound({ name, value }) && at < index)),
    );
    return !tighter && Math.abs(Number(value)) !== Infinity && Math.abs(Number(value)) !== Number.MAX_SAFE_INTEGER;
  });
  return [
    ...(scalar?.type === "integer" ? ["@integer"] : []),
    ...stated.map((check) => tagOf(check, node)),
    ...(node.kind === "struct" && node.strict ? ["@strict"] : []),
  ];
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
  const lines = words && wrap(`${indent} * `, words, `${indent} * `, width);
  return !lines ? text : single === undefined ? lines : `${indent}/**\n${lines}\n${indent} */`;
}

/** Text that can neither end a comment nor instruct the compiler. */
function harmless(text: string): string {
  return escapeUnsafe(text.replaceAll("\t", " ")).replaceAll("*/", "*\\/").replaceAll("@ts-", "\\@ts-");
}
