import { regexes } from "zod/v4/core";
import { isNegative, plainFloat, positional, scientific, shortest } from "../../text/decimal.js";
import { unlessThrown } from "../../text/unless-thrown.js";

// The JSON of the scalars that need more than JSON.stringify and JSON.parse.

/** The longest integer that is read. Turning digits into a bigint takes more than linear time. */
export const MOST_DIGITS = 1000;

const F32_MAX = 3.4028234663852886e38;

/** A finite float as serde_json writes it. */
export function floatJson(value: number, bits: 32 | 64): string {
  const known = plainFloat(value, bits);
  if (known) return known;
  const decimal = shortest(value, bits, "even");
  const [least, most] = bits === 64 ? [-5, 15] : [-6, 12];
  const plain = decimal.exponent >= least && decimal.exponent <= most;
  return (isNegative(value) ? "-" : "") + (plain ? positional(decimal, 1) : scientific(decimal));
}

/** The shortest text of the largest f32 is a little larger than it, and must still read as it. */
export function nearF32(value: unknown): unknown {
  const beyond = typeof value === "number" && Math.abs(value) > F32_MAX && Number.isFinite(Math.fround(value));
  return beyond ? Math.fround(value) : value;
}

/** The integer that a JSON number is, however it is spelled, or nothing if it is none. */
export function integerFrom(text: string): bigint | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = /^(-?)(\d+)(?:\.(\d+))?(?:[eE](.+))?$/.exec(text) ?? [];
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  const first = digits.search(/[1-9]/);
  if (first < 0) return 0n;
  if (point <= first || point - first > MOST_DIGITS || /[1-9]/.test(digits.slice(point))) return undefined;
  return BigInt(sign + digits.slice(first, point).padEnd(point - first, "0"));
}

/** Finds any character that JSON.stringify may escape. */
export const ESCAPED = /[^ !#-[\]-\ud7ff]/;

export function stringJson(text: string): string {
  return ESCAPED.test(text) ? JSON.stringify(text) : `"${text}"`;
}

/** Nothing for a year that RFC 3339 cannot write. */
export function dateText(date: Date): string | undefined {
  const text = date.toISOString();
  return /^\d/.test(text) ? text : undefined;
}

/** RFC 3339, with any offset. Digits past the millisecond are dropped, since a `Date` has no place for them. */
export function dateFrom(text: string): Date | undefined {
  const [, day = "", time, fraction = "", zone = ""] =
    /^(.{10})[Tt ]((?:[01]\d|2[0-3]):\d\d:\d\d)(?:\.(\d+))?([Zz]|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  if (!regexes.date.test(day)) return undefined;
  const date = new Date(`${day}T${time}.${fraction.slice(0, 3).padEnd(3, "0")}${zone.toUpperCase()}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** The pattern, after its flags in the form that Rust reads. Nothing if Rust has no such flag. */
export function regexText({ source, flags }: RegExp): string | undefined {
  if (!/^[imsu]*$/.test(flags)) return undefined;
  return flags === "" ? source : `(?${flags})${source}`;
}

export function regexFrom(text: string): RegExp | undefined {
  const [prefix = "", flags] = /^\(\?([imsu]+)\)/.exec(text) ?? [];
  return unlessThrown(() => new RegExp(text.slice(prefix.length), flags));
}

/** An object of names to values, or to lists of values. */
export function headersFrom(entries: object): Headers | undefined {
  const pairs = Object.entries(entries).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return pairs.every(([, value]) => typeof value === "string") ? unlessThrown(() => new Headers(pairs)) : undefined;
}

/** Only `set-cookie` comes more than once, and then it is a list. */
export function headersData(headers: Headers): Record<string, string | string[]> {
  const cookies = headers.getSetCookie();
  return { ...Object.fromEntries(headers), ...(cookies.length > 1 && { "set-cookie": cookies }) };
}
