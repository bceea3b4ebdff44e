import type * as z from "zod";

/** Any schema of zod or zod/mini, from any copy of zod. */
export type AnySchema = z.core.$ZodType;

/** What an option must be: a test with words for it, or the rules of the options nested in it. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean] | Rules;
export type Rules = { readonly [option: string]: Rule };

export const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const COUNT: Rule = ["a whole number, 0 or more", (value) => isCount(value)];
export const LIMIT: Rule = ["a whole number, 0 or more", (value) => isCount(value) || value === Infinity];

export function oneOf(...choices: readonly string[]): Rule {
  return [`one of ${choices.join(", ")}`, (value) => choices.includes(value as string)];
}

export function isCount(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isSchema(value: unknown): value is AnySchema {
  return isObject(value) && isObject(value._zod) && isObject(value._zod.def);
}

export function expectSchema(value: unknown, place: string): AnySchema {
  if (isSchema(value)) return value;
  const hint = typeof value === "function" ? "a function; call it, as in u8()" : kindOf(value);
  throw new TypeError(`${place} must be a zod 4 schema, but is ${hint}`);
}

export function expectString(value: unknown, place: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${place} must be a string, but is ${kindOf(value)}`);
}

export function expectList(value: unknown, place: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new TypeError(`${place} must be an array, but is ${kindOf(value)}`);
}

/** Checks options for callers with no compiler, and returns a copy without the undefined ones. */
export function expectOptions<Options extends object>(options: unknown, rules: Rules, owner: string): Options {
  if (options === undefined) return {} as Options;
  if (!isObject(options)) throw new TypeError(`The options of ${owner} must be an object, but are ${kindOf(options)}`);
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) throw new TypeError(`'${name}' is not an option of ${owner}; use ${Object.keys(rules).join(", ")}`);
    if (value === undefined) continue;
    if (!Array.isArray(rule)) checked[name] = expectOptions(value, rule as Rules, `${owner}'s ${name}`);
    else if (rule[1](value)) checked[name] = value;
    else throw new TypeError(`The option '${name}' of ${owner} must be ${rule[0]}`);
  }
  return checked as Options;
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
