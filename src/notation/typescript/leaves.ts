import { flat } from "../../layout/print.js";
import type { ScalarNode, ScalarType } from "../../model/node.js";
import { literalText, stringLiteral } from "../quote.js";
import { atom, generic, NEVER, type Type } from "./syntax.js";

// The types of scalars, literals and templates.

const WORDS: Record<ScalarType, string> = {
  integer: "number",
  float: "number",
  nan: "number",
  bigint: "bigint",
  bool: "boolean",
  char: "string",
  string: "string",
  unit: "null",
  null: "null",
  undefined: "undefined",
  symbol: "symbol",
  never: "never",
  unknown: "unknown",
  opaque: "unknown",
  date: "Date",
  regex: "RegExp",
  bytes: "Uint8Array",
  headers: "Headers",
  instance: "object",
};

// The global classes that take type arguments, and how many.
const ARITIES: Readonly<Record<string, number>> = {
  Array: 1,
  Set: 1,
  Promise: 1,
  Map: 2,
  WeakMap: 2,
  WeakSet: 1,
  WeakRef: 1,
};

/** The keyword or the global class that a scalar's type is. */
export function wordFor(node: ScalarNode): string {
  return isGlobalClass(node) || node.name === "void" ? node.name : WORDS[node.type];
}

export function scalarType(node: ScalarNode): Type {
  if (node.type === "never") return NEVER;
  const word = wordFor(node);
  if (!Object.hasOwn(ARITIES, word)) return atom(word);
  const argument = atom(word.startsWith("Weak") ? "object" : "unknown");
  return generic(word, ...Array<Type>(ARITIES[word] as number).fill(argument));
}

function isGlobalClass({ type, name, Class }: ScalarNode): boolean {
  return type === "instance" && (!Class || Reflect.get(globalThis, name) === Class);
}

/** How many of a type's members are names of listed types, which may hold an `undefined` that they do not show. */
export function countNames({ members }: Type): number {
  const texts = members.map(({ doc }) => flat(doc));
  return texts.filter((text) => /^[\p{ID_Continue}$]+$/u.test(text) && !Object.values(WORDS).includes(text)).length;
}

export function literalType(value: unknown): Type {
  if (typeof value === "string") return atom(stringLiteral(value));
  const hasNoLiteral = typeof value === "symbol" || (typeof value === "number" && !Number.isFinite(value));
  return atom(hasNoLiteral ? typeof value : literalText(value));
}

export function templateType(parts: readonly (string | Type)[]): Type {
  return atom("`", ...parts.map((part) => (typeof part === "string" ? templateText(part) : placeholder(part))), "`");
}

function templateText(text: string): string {
  const escaped = stringLiteral(text).slice(1, -1);
  return escaped.replace(/`|\$\{/g, "\\$&");
}

/** In a template, zod writes nothing for `undefined`. */
function placeholder({ members }: Type): string {
  return `\${${members.map(({ doc }) => (doc === "undefined" ? '""' : flat(doc))).join(" | ") || "never"}}`;
}
