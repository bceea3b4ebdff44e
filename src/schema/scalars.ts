import * as z from "zod";
import { regexes } from "zod/v4/core";
import type { DateTimeSchema, LiteralSchema, TextSchema, WordSchema } from "../../types/scalars.js";
import { type ErrorParams, scalar } from "./scalar.js";
import { stamp } from "./stamp.js";

/**
 * `true` or `false`.
 *
 * @example
 * d.describe(d.bool()); // "bool"
 */
export function bool(params?: ErrorParams): z.ZodBoolean {
  return z.boolean(params);
}

/**
 * Any string.
 *
 * @example
 * d.describe(d.string()); // "String"
 */
export function string(params?: ErrorParams): z.ZodString {
  return z.string(params);
}

/**
 * A string of one Unicode scalar value.
 *
 * @example
 * d.char().parse("😀");
 */
export function char(params?: ErrorParams): TextSchema<"char"> {
  return scalar("char", "char", z.stringFormat("char", /^[^\uD800-\uDFFF]$/u, params));
}

/**
 * Rust's `()`, whose value is `null`.
 *
 * @example
 * d.unit().parse(null);
 */
export function unit(params?: ErrorParams): WordSchema<null, "()"> {
  return scalar("unit", "()", z.null(params));
}

/**
 * A UUID in its hyphenated form.
 *
 * @example
 * d.uuid().parse("67e55044-10b1-426f-9247-bb680e5fe0c8");
 */
export function uuid(params?: ErrorParams): TextSchema<"Uuid"> {
  return scalar("string", "Uuid", z.uuid(params));
}

/**
 * A valid `Date`.
 *
 * @example
 * d.dateTime().parse(new Date(0));
 */
export function dateTime(params?: ErrorParams): DateTimeSchema {
  return scalar("date", "DateTime", z.date(params));
}

/**
 * A `RegExp`.
 *
 * @example
 * d.regex().parse(/^a+$/);
 */
export function regex(params?: ErrorParams): WordSchema<RegExp, "Regex"> {
  return scalar(
    "regex",
    "Regex",
    z.custom((value) => value instanceof RegExp, params ?? "Invalid input: expected RegExp"),
  );
}

/**
 * An ISO date.
 *
 * @example
 * d.naiveDate().parse("2024-02-29");
 */
export function naiveDate(params?: ErrorParams): TextSchema<"NaiveDate"> {
  return scalar("string", "NaiveDate", z.iso.date(params));
}

/**
 * An ISO date and time with no zone.
 *
 * @example
 * d.naiveDateTime().parse("2024-02-29T12:30:00");
 */
export function naiveDateTime(params?: ErrorParams): TextSchema<"NaiveDateTime"> {
  return scalar("string", "NaiveDateTime", z.stringFormat("naive_date_time", naiveDateTimePattern(), params));
}

/**
 * An ISO time with no zone.
 *
 * @example
 * d.naiveTime().parse("12:30:00");
 */
export function naiveTime(params?: ErrorParams): TextSchema<"NaiveTime"> {
  return scalar("string", "NaiveTime", z.iso.time(params));
}

/**
 * Exactly one value.
 *
 * @example
 * d.describe(d.literal(2)); // "2"
 */
export function literal<const Value extends string | number | bigint | boolean | null>(
  value: Value,
  params?: ErrorParams,
): LiteralSchema<Value> {
  if (value !== null && !["string", "number", "bigint", "boolean"].includes(typeof value)) {
    throw new TypeError("A literal must be a string, a number, a bigint, a boolean or null");
  }
  return stamp(z.literal(value, params), { kind: "literal", values: [value] });
}

/** zod's local date-time also allows a `Z`; its date and its time alone do not. */
function naiveDateTimePattern(): RegExp {
  return new RegExp(`${regexes.date.source.slice(0, -1)}T${regexes.time({}).source.slice(1)}`);
}
