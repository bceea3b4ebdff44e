import type { Mismatch } from "./pin.js";

// Says where a pin differs from a description. types/difference.ts is the twin of this file.

/** A space inside a string is part of its word. An escaped quote opens no string, even in a text that lacks a quote. */
const WORD = /(?:"(?:\\.|[^"\\])*"?|\\["\\]|[^ ])+|(?<= )(?= )/g;

/** The TypeScript style has `key?:` and `;`. */
const KEY = /^(".*"|[\w$\-\x80-\uffff]+)\??:$/;
const COMMA = /[,;]$/;

export function difference({ agreed, rest, lines }: Mismatch): string {
  const isTight = /^$|[[(<{]$/.test(agreed) && !rest.startsWith(" ");
  const flattened = lines
    .join("\n")
    .replaceAll(",\n}", " }")
    .replace(/,?\n(?=[\])>])|(?<=[[(<])\n/g, "")
    .replaceAll("\n", " ");
  return firstDifference(agreed + (isTight ? "" : " ") + flattened, agreed + rest);
}

/** Both texts are on one line. */
function firstDifference(given: string, actual: string): string {
  const [givenWords, actualWords] = [given.match(WORD) ?? [], actual.match(WORD) ?? []];
  let at = 0;
  while (at < actualWords.length && agreeAt(givenWords, actualWords, at)) at++;
  const [givenRest, actualRest] = [givenWords.slice(at), actualWords.slice(at)];
  const [givenWord = "", actualWord = ""] = [givenRest[0], actualRest[0]];
  const previous = actualWords[at - 1] ?? "";
  const keys = keysAfter(actualWords.slice(0, at));
  const outer = keys.slice(0, -1);

  const isBetweenFields = startsMember(previous) || actualWord.startsWith("}");
  const [had, has] = isBetweenFields ? [keyIn(givenWord), keyIn(actualWord)] : [];
  const isMissing = had !== undefined && !hasKey(actualRest, had);
  const isNew = has !== undefined && !hasKey(givenRest, has);
  const field = (key: string | undefined, what: string): string =>
    `The description differs at '${pathOf([...outer, key])}': the field ${what}`;
  if (isMissing)
    return field(had, isNew ? `is missing from the schema, and '${has}' is new` : "is missing from the schema");
  if (isNew) return field(has, "is new in the schema");
  if (had !== undefined && has !== undefined) return field(had, `is out of order; '${has}' comes before it`);

  const both = `the schema has '${excerpt(actualRest)}' where the text has '${excerpt(givenRest)}'`;
  const isClosing = [givenWord, actualWord].includes("..") || (givenWord[0] === "}" && actualWord[0] === "}");
  const path = pathOf(isClosing ? outer : keys);
  if (path) return `The description differs at '${path}': the field changed; ${both}`;
  return `The description differs ${previous ? `after '${previous}'` : "at the start"}: ${both}`;
}

/** A field has a comma after it only if it is not the last, which is no change to the field. */
function agreeAt(one: readonly string[], other: readonly string[], at: number): boolean {
  const endsSooner = (words: readonly string[], longer: readonly string[]): boolean =>
    words[at] === longer[at]?.replace(COMMA, "") && words[at + 1]?.[0] === "}" && startsField(longer[at + 1]);
  return one[at] === other[at] || endsSooner(one, other) || endsSooner(other, one);
}

function startsMember(previous: string): boolean {
  return previous.endsWith("{") || COMMA.test(previous);
}

function startsField(word = ""): boolean {
  return word === ".." || KEY.test(word);
}

function keyIn(word = ""): string | undefined {
  return KEY.exec(word)?.[1];
}

/** The key that each open brace has come to, outermost first. */
function keysAfter(words: readonly string[]): (string | undefined)[] {
  const keys: (string | undefined)[] = [];
  for (const [at, word] of words.entries()) {
    if (word.startsWith("}")) keys.pop();
    if (word.endsWith("{")) keys.push(undefined);
    else if (keyIn(word) && startsMember(words[at - 1] ?? "")) keys.splice(-1, 1, keyIn(word));
  }
  return keys;
}

/** Whether the object that the words lie in has the key, further on. */
function hasKey(words: readonly string[], key: string): boolean {
  let depth = 0;
  for (const word of words) {
    if (word.startsWith("}") && --depth < 0) return false;
    if (word.endsWith("{")) depth++;
    if (depth === 0 && keyIn(word) === key) return true;
  }
  return false;
}

function pathOf(keys: readonly (string | undefined)[]): string {
  return keys.filter(Boolean).join(".");
}

/** Up to three words, but none of the next field. */
function excerpt([first = "", ...more]: readonly string[]): string {
  const next = more.slice(0, 2);
  const end = next.findIndex((word) => word[0] === "}" || KEY.test(word));
  const words = [first, ...(end < 0 ? next : next.slice(0, end))];
  return words.join(" ").replace(COMMA, "");
}
