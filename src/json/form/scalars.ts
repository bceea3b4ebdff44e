import * as z from "zod";
import type { ScalarNode } from "../../model/node.js";
import { isMarked } from "../../model/read.js";
import type { ScalarType } from "../../schema/mark.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { withoutSymbols } from "../text/parse.js";
import {
  dateFrom,
  dateText,
  floatJson,
  headersData,
  headersFrom,
  integerFrom,
  MOST_DIGITS,
  nearF32,
  regexFrom,
  regexText,
  stringJson,
} from "../text/scalars.js";

/** Where the data comes from: our parser, with or without stand-ins for numbers, or someone else's JSON.parse. */
export type Source = "text" | "exact text" | "parsed";

/** Why some JSON cannot be made a value. */
export class Refusal {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** The JSON of one type of scalar. Without `shape` and `read`, it is the value as it stands. */
export interface ScalarForm {
  /** Nothing where JSON cannot hold the value. */
  readonly write: (value: never) => string | undefined;
  /** Makes the value. What is not of the right kind passes, for zod to refuse. */
  readonly read?: (json: unknown, source: Source) => unknown;
  readonly shape?: () => AnySchema;
}

const LONGEST_PATTERN = 10_000;

const NULL: ScalarForm = { write: () => "null" };
const FLOAT: ScalarForm = {
  write: (value: number) => (Number.isFinite(value) ? floatJson(value, 64) : undefined),
  read: numberFrom,
};

const fromText =
  (make: (text: string) => unknown, reason: string) =>
  (json: unknown): unknown =>
    typeof json === "string" ? (make(json) ?? new Refusal(reason)) : json;

const quoted = (text: string | undefined): string | undefined => text && stringJson(text);

const FORMS: Record<ScalarType, ScalarForm | undefined> = {
  string: { write: stringJson },
  char: { write: stringJson },
  integer: { write: String },
  bool: { write: String },
  float: FLOAT,
  bigint: { write: String, read: bigintFrom },
  unit: NULL,
  null: NULL,
  undefined: { ...NULL, read: (json) => json ?? undefined, shape: () => z.null() },
  date: {
    write: (date: Date) => quoted(dateText(date)),
    read: fromText(dateFrom, "the text is not an RFC 3339 date and time"),
    shape: () => z.iso.datetime({ offset: true }),
  },
  regex: {
    write(regex: RegExp) {
      const text = regexText(regex);
      return text && text.length <= LONGEST_PATTERN ? stringJson(text) : undefined;
    },
    read: fromText(
      (text) => (text.length > LONGEST_PATTERN ? undefined : regexFrom(text)),
      `the pattern is not valid, or is over ${LONGEST_PATTERN} characters`,
    ),
    shape: () => z.string().max(LONGEST_PATTERN),
  },
  headers: {
    write: (headers: Headers) => JSON.stringify(headersData(headers)),
    read: (json) =>
      isObject(json) && !(json instanceof Headers) ? (headersFrom(json) ?? new Refusal("a header is not valid")) : json,
    shape: () => z.record(z.string(), z.union([z.string(), z.array(z.string())])),
  },
  // Data under `unknown` is written by its own type, and bytes are a list.
  unknown: { write: () => undefined, read: (json, source) => (source === "exact text" ? withoutSymbols(json) : json) },
  never: { write: () => undefined },
  bytes: undefined,
  opaque: undefined,
  instance: undefined,
  symbol: undefined,
  nan: undefined,
};

/** Nothing for a type that JSON cannot hold. */
export function scalarForm(schema: AnySchema, { type, name }: ScalarNode): ScalarForm | undefined {
  if (type !== "float" || name !== "f32") return FORMS[type];
  // Rust's f32 is written in its own fewest digits. zod's is only a range, and keeps every digit that it was given.
  const write = (value: number): string | undefined => {
    const text = Number.isFinite(Math.fround(value)) ? floatJson(value, 32) : undefined;
    return text && (isMarked(schema) || Number(text) === value) ? text : FLOAT.write(value as never);
  };
  return { write, read: (json) => (isMarked(schema) ? nearF32(numberFrom(json)) : numberFrom(json)) };
}

/** What `wire` encodes a value as. Its text would be rounded by the next `JSON.parse`, if it were a number. */
export function quotedIfLarge(value: unknown): unknown {
  return typeof value === "bigint" && !Number.isSafeInteger(Number(value)) ? String(value) : value;
}

/** The value of a literal that some JSON stands for. */
export function literalFrom(values: readonly unknown[], json: unknown, source: Source): unknown {
  const meanings = [json, bigintFrom(json, source), numberFrom(json), json ?? undefined];
  const index = meanings.findIndex((meaning) => values.includes(meaning));
  return index < 0 ? json : meanings[index];
}

function numberFrom(json: unknown): unknown {
  if (typeof json === "symbol") return Number(json.description);
  return typeof json === "bigint" ? Number(json) : json;
}

function bigintFrom(json: unknown, source: Source): unknown {
  if (typeof json === "bigint") return json;
  if (typeof json === "symbol") return integerFrom(`${json.description}`) ?? json;
  if (Number.isSafeInteger(json)) return BigInt(json as number);
  if (source !== "parsed") return Number.isInteger(json) ? integerFrom(String(json)) : json;
  if (Number.isInteger(json))
    return new Refusal("JSON.parse may have rounded this number, so send it as a string of digits");
  return typeof json === "string" && json.length <= MOST_DIGITS && /^-?\d+$/.test(json) ? BigInt(json) : json;
}
