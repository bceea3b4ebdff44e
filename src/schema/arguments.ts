import type * as z from "zod";

// Checks of arguments, for callers who have no compiler.

/** Any schema of zod or zod/mini, from any copy of zod. */
export type AnySchema = z.core.$ZodType;

/** What an option must be: kinds of value joined by "or", one of a list of strings, or an object of further options. */
export type Rule = string | readonly string[] | Rules;
export type Rules = { readonly [option: string]: Rule };

export const FLAG = "a boolean";
export const TEXT = "a string";
export const COUNT = "a count";
export const ANY = "anything";

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Also one from another realm, as under a test runner. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function isSchema(value: unknown): value is AnySchema {
  return isObject(value) && isObject(value._zod);
}

export function expectSchema(value: unknown, place: string): AnySchema {
  return isSchema(value) ? value : refuse(value, place, "a zod 4 schema");
}

export function expectString(value: unknown, place: string): string {
  return typeof value === "string" ? value : refuse(value, place, TEXT);
}

export function expectList(value: unknown, place: string): readonly unknown[] {
  return Array.isArray(value) ? value : refuse(value, place, "an array");
}

/** Returns a copy of the options without the undefined ones. */
export function expectOptions<Options extends object>(options: unknown = {}, rules: Rules, owner: string): Options {
  if (!isObject(options)) refuse(options, `The options of ${owner}`, "an object");
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) throw new TypeError(`'${name}' is not an option of ${owner}`);
    if (value === undefined) continue;
    const rule = rules[name] as Rule;
    checked[name] = isObject(rule) ? expectOptions(value, rule, `${owner}'s ${name}`) : value;
    const fits =
      typeof rule === "string"
        ? rule === ANY || rule.includes(kindOf(value))
        : isObject(rule) || rule.includes(value as string);
    const wanted = typeof rule === "string" ? rule : `one of ${rule}`;
    if (!fits)
      refuse(value, `The option '${name}' of ${owner}`, wanted, typeof value === "string" ? `'${value}'` : undefined);
  }
  return checked as Options;
}

function refuse(value: unknown, place: string, wanted: string, found = kindOf(value)): never {
  throw new TypeError(`${place} must be ${wanted}, but is ${found}`);
}

/** A count is a whole number, 0 or more, or infinity. */
function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === "object") return Array.isArray(value) ? "an array" : "an object";
  if (typeof value === "number")
    return Math.abs(Math.trunc(value)) === value ? COUNT : "a negative or fractional number";
  return `a ${typeof value}`;
}
