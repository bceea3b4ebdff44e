import { type AnySchema, isObject, isSchema } from "../zod/schema.js";

// Checks of arguments, for callers who have no compiler.

/** What an option must be: kinds of value joined by "or", one of a list of values, or an object of further options. */
export type Rule = string | readonly unknown[] | Rules;
export type Rules = { readonly [option: string]: Rule };

export const FLAG = "a boolean";
export const TEXT = "a string";
export const TEXTS = "an array of strings";
export const COUNT = "a count";
export const SIDE: Rule = ["input", "output"];
export const ANY = "anything";

/** Also one from another realm, as under a test runner. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

export function expectSchema(value: unknown, place: string): AnySchema {
  if (isSchema(value)) return value;
  const part =
    isObject(value) &&
    "_zod" in value &&
    (value instanceof Error || "issues" in value ? "a ZodError" : "a check of zod's");
  return refuse(value, place, "a zod 4 schema", part || foreignKind(value));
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
    if (obeys(value, rule)) continue;
    const wanted = typeof rule === "string" ? rule : `one of ${rule}`;
    refuse(value, `The option '${name}' of ${owner}`, wanted, typeof value === "string" ? `'${value}'` : undefined);
  }
  return checked as Options;
}

function obeys(value: unknown, rule: Rule): boolean {
  if (typeof rule !== "string") return isObject(rule) || rule.includes(value);
  if (rule === TEXTS) return Array.isArray(value) && value.every((item) => typeof item === "string");
  return rule === ANY || rule.includes(kindOf(value));
}

function refuse(value: unknown, place: string, wanted: string, found = kindOf(value)): never {
  throw new TypeError(`${place} must be ${wanted}, but is ${found}`);
}

const LIBRARIES = new Map([
  ["zod", "a zod 3"],
  ["valibot", "a valibot"],
  ["arktype", "an ArkType"],
]);

/** What a value is, if it is a schema of another library. ArkType's are functions. */
export function foreignKind(value: unknown): string | undefined {
  if (Object(value) !== value || "_zod" in (value as object)) return undefined;
  const vendor = vendorOf(value as Foreign);
  return typeof vendor === "string" ? `${LIBRARIES.get(vendor) ?? `a ${vendor}`} schema` : undefined;
}

interface Foreign {
  readonly "~standard"?: { vendor?: unknown };
  readonly _def?: { typeName?: unknown };
}

/** Spread into another object, a schema of zod 3 or ArkType keeps only keys of its own. */
function vendorOf(value: Foreign): unknown {
  const vendor = value["~standard"]?.vendor;
  if (vendor !== undefined) return vendor;
  if (" arkKind" in value || ("allows" in value && "branches" in value)) return "arktype";
  return String(value._def?.typeName).startsWith("Zod") ? "zod" : undefined;
}

/** A count is a whole number, 0 or more, or infinity. */
function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === "object") return Array.isArray(value) ? "an array" : "an object";
  if (typeof value === "number")
    return Math.abs(Math.trunc(value)) === value ? COUNT : "a negative or fractional number";
  return `a ${typeof value}`;
}
