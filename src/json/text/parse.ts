import { setOwn } from "../../text/keys.js";
import { placeIn } from "../../text/place.js";
import { errorOf, problem } from "../errors.js";
import { integerFrom, MOST_DIGITS } from "./scalars.js";
import { diagnose } from "./syntax.js";

// JSON.parse rounds numbers and, before Node 21, does not tell their text. So each number that it
// would round to an integer is swapped for a stand-in, and swapped back after parsing: as a bigint if
// it is bare digits, and else as a symbol described by its text. No schema takes either for a number.

/** The deepest nesting that is read unless a caller allows more, and so the deepest that is written. */
export const DEEPEST = 256;

/** Stand-ins count down from here, among the integers that the engine parses fastest. */
const FIRST_STAND_IN = -900_000_000;
const STAND_IN_LENGTH = 10;

/** A double holds any 15 digits, so a number is in doubt only if it is this long, or has an exponent. */
const LONG = 16;

const HUGE_EXPONENT = /\d[eE][+-]?\d\d\d+(?![\w"-])/;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

type Swapped = number | bigint | symbol;

const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const BACKSLASH = 0x5c;
const SMALL_E = 0x65;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
/** The bit in which `e` and `E` differ, and so do braces and square brackets. */
const CASE_BIT = 0x20;

/**
 * Parses JSON with the engine's own parser. `exact` says that the value may have bigints and symbols for numbers.
 * If it does not, the shortest digits of each whole number in it are the digits that were written.
 */
export function parse(text: string, maxDepth: number): { value: unknown; exact: boolean } {
  const numbers: Swapped[] = [];
  // Each level of valid JSON takes two characters.
  const mayBeTooDeep = text.length > 2 * maxDepth && hasMoreBrackets(text, maxDepth);
  const doubtful = mayBeTooDeep || hasLongNumber(text) || HUGE_EXPONENT.test(text);
  const swapped = doubtful ? scan(text, maxDepth, numbers) : text;
  let value: unknown;
  try {
    value = JSON.parse(swapped);
  } catch {
    // Brackets that are never closed can be too deep in a short text too.
    if (!doubtful && hasMoreBrackets(text, maxDepth)) scan(text, maxDepth, numbers);
    throw errorOf([problem(diagnose(text))]);
  }
  return numbers.length === 0 ? { value, exact: false } : { value: swappedBack(value, numbers), exact: true };
}

/** Data with its symbols made numbers again, for a schema that takes anything. */
export function withoutSymbols(value: unknown): unknown {
  if (typeof value === "symbol") return Number(value.description);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutSymbols);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutSymbols(item)]));
}

function hasMoreBrackets(text: string, limit: number): boolean {
  let count = 0;
  for (const bracket of ["{", "["]) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) if (++count > limit) return true;
  }
  return false;
}

/** Every long run of digits covers one of the places that this looks at. */
function hasLongNumber(text: string): boolean {
  for (let at = LONG - 1; at < text.length; at += LONG) {
    if (!isDigitOrPoint(text.charCodeAt(at))) continue;
    let start = at;
    let end = at + 1;
    while (start > 0 && isDigitOrPoint(text.charCodeAt(start - 1))) start--;
    while (end < text.length && isDigitOrPoint(text.charCodeAt(end))) end++;
    if (end - start >= LONG) return true;
  }
  return false;
}

/** The slash lies between the two. To take it along costs at most a needless scan. */
function isDigitOrPoint(code: number): boolean {
  return code >= POINT && code <= NINE;
}

/** Checks the depth, and returns the text with stand-ins for the numbers that it moves to `numbers`. */
function scan(text: string, maxDepth: number, numbers: Swapped[]): string {
  let swapped = "";
  let copied = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = closingQuote(text, at);
    } else if ((code | CASE_BIT) === OPEN_BRACE) {
      if (++depth > maxDepth) throw refusal(text, at, `nested deeper than maxDepth, which is ${maxDepth}`);
    } else if ((code | CASE_BIT) === CLOSE_BRACE) {
      depth--;
    } else if (code >= PLUS && code <= NINE && code !== COMMA) {
      const start = at;
      let bare = code > ZERO;
      let exponent = false;
      while (at + 1 < text.length) {
        const next = text.charCodeAt(at + 1);
        if ((next | CASE_BIT) === SMALL_E) exponent = true;
        else if (next < PLUS || next > NINE || next === COMMA) break;
        bare &&= next >= ZERO && next <= NINE;
        at++;
      }
      const inDoubt = exponent || at + 1 - start >= (bare ? LONG : STAND_IN_LENGTH);
      const meant = inDoubt ? meaning(text, start, at + 1, bare) : undefined;
      if (meant === undefined) continue;
      swapped += text.slice(copied, start) + (FIRST_STAND_IN - numbers.length);
      numbers.push(meant);
      copied = at + 1;
    }
  }
  return swapped + text.slice(copied);
}

/** A number of the text that is in this range is swapped too, so none that is left looks like a stand-in. */
function isStandIn(value: number): boolean {
  return value <= FIRST_STAND_IN && value > -1_000_000_000;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
  return at;
}

/** What is to stand for a number after parsing, or nothing if it can stay in the text. `bare` if it is only digits. */
function meaning(text: string, start: number, end: number, bare: boolean): Swapped | undefined {
  const token = text.slice(start, end);
  if (token.length > LONG && token.length <= MOST_DIGITS && (bare || /^-[1-9]\d{16,}$/.test(token)))
    return BigInt(token);
  if (!NUMBER.test(token)) return undefined;
  const value = Number(token);
  if (!Number.isFinite(value)) throw refusal(text, start, "a number out of range");
  const faithful = Number.isSafeInteger(value) ? integerFrom(token) !== undefined : !Number.isInteger(value);
  if (!faithful) return /^-?\d+$/.test(token) ? BigInt(token) : Symbol(token);
  return isStandIn(value) ? value : undefined;
}

function swappedBack(value: unknown, numbers: readonly Swapped[]): unknown {
  const root = [value];
  const pending: object[] = [root];
  const visit = (holder: object, key: string | number): void => {
    const item = (holder as Record<string, unknown>)[key];
    if (typeof item === "object" && item !== null) pending.push(item);
    else if (typeof item === "number" && isStandIn(item))
      setOwn(holder as Record<string, unknown>, key as string, numbers[FIRST_STAND_IN - item]);
  };
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    if (Array.isArray(holder)) for (let index = 0; index < holder.length; index++) visit(holder, index);
    else for (const key of Object.keys(holder)) visit(holder, key);
  }
  return root[0];
}

function refusal(text: string, at: number, why: string): Error {
  return errorOf([problem(`Invalid JSON at ${placeIn(text, at)}: ${why}`)]);
}
