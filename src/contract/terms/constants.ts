import { keyText, literalText, stringLiteral } from "../../notation/quote.js";
import { holdsCredentials } from "../../text/credentials.js";
import { byKey } from "../../text/keys.js";
import {
  type Constant,
  chain,
  HIDDEN,
  keyed,
  list,
  literal,
  range,
  required,
  type Term,
  tuple,
  union,
} from "./terms.js";

const DEEPEST = 16;

/** Whether a snapshot can write a value and make it again. */
export function isData(value: unknown, depth = 0): boolean {
  if (typeof value === "function" || typeof value === "symbol" || depth > DEEPEST) return false;
  if (typeof value !== "object" || value === null) return true;
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isCollection && !isPlainObject(value)) return false;
  const parts: unknown[] = isCollection ? [...value] : Object.values(value);
  return parts.every((part) => isData(part, depth + 1));
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The term that takes only this data. */
export function termOfData(value: unknown): Term {
  if (Array.isArray(value)) return tuple(value.map(termOfData));
  if (value instanceof Date) return { ...range("date"), min: { value: Number(value) }, max: { value: Number(value) } };
  if (value instanceof Set || value instanceof Map) {
    const items = list(value instanceof Set ? "set" : "map", union([...value].map(termOfData)));
    return chain(items, [{ kind: "size", value: value.size }]);
  }
  if (!isPlainObject(value)) return literal(value);
  const fields = Object.entries(value).map(([key, part]) => [key, required(termOfData(part))] as const);
  return { ...keyed(fields, "refused"), plain: true };
}

/** Data as text, with its keys sorted. */
export function dataText(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value !== "object" || value === null) return literalText(value);
  if (value instanceof Date) return `date(${stringLiteral(value.toJSON())})`;
  if (Array.isArray(value)) return `[${Array.from(value, dataText).join(", ")}]`;
  if (value instanceof Set || value instanceof Map)
    return `${value instanceof Set ? "set" : "map"}(${dataText([...value])})`;
  const entries = Object.entries(value)
    .sort(byKey)
    .map(([key, part]) => `${keyText(key)}: ${dataText(part)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** Nothing for a constant of which nothing is known. */
export function constantText(constant: Constant): string | undefined {
  if (constant.kind === "data") return dataText(constant.value);
  const words = [
    ...(constant.isForeign ? ["foreign"] : []),
    ...(constant.kind === "shown" ? [`shown(${stringLiteral(constant.text)})`] : []),
  ];
  return words.length > 0 ? words.join(" ") : undefined;
}

export function isForeign(constant: Constant): boolean {
  return constant.kind !== "data" && constant.isForeign === true;
}

/** Whether one of some values is anywhere in another. */
export function holdsAny(whole: unknown, wanted: ReadonlySet<unknown>): boolean {
  return wanted.size > 0 && holdsSome(whole, (part) => wanted.has(part));
}

/** Whether a value, or anything in it, passes a test. */
export function holdsSome(whole: unknown, test: (part: unknown) => boolean): boolean {
  const values = new Set([whole]);
  for (const value of values) {
    if (test(value)) return true;
    if (typeof value !== "object" || value === null) continue;
    for (const part of value instanceof Set || value instanceof Map ? value : Object.values(value)) values.add(part);
  }
  return false;
}

/** A constant from a snapshot. One that holds a credential is hidden, as it is in the snapshot of today's schema. */
export function unlessCredential(constant: Constant): Constant {
  if (constant.kind === "hidden") return constant;
  const isSecret = holdsCredentials(constant.kind === "data" ? constant.value : constant.text.split(/["\s]/));
  if (!isSecret) return constant;
  return isForeign(constant) ? { kind: "hidden", isForeign: true } : HIDDEN;
}
