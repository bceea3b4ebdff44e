import * as z from "zod";
import { regexes } from "zod/v4/core";
import type { DateTimeSchema, LiteralSchema, LiteralsSchema, TextSchema, WordSchema } from "../../types/scalars.js";
import { isBytes } from "./arguments.js";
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
 * An email address, as `z.email()` takes it.
 *
 * @example
 * d.email().parse("ada@example.com");
 */
export function email(params?: Parameters<typeof z.email>[0]): TextSchema<"Email"> {
  return scalar("string", "Email", z.email(params));
}

/**
 * A URL, as `z.url()` takes it.
 *
 * @example
 * d.url().parse("https://example.com");
 */
export function url(params?: Parameters<typeof z.url>[0]): TextSchema<"Url"> {
  return scalar("string", "Url", z.url(params));
}

/**
 * A `Uint8Array`, which is a list of numbers in JSON and in Debug text.
 *
 * @example
 * d.bytes().parse(new Uint8Array([1, 2]));
 */
export function bytes(params?: ErrorParams): WordSchema<Uint8Array, "Bytes"> {
  return scalar("bytes", "Bytes", z.custom(isBytes, params ?? "Invalid input: expected Uint8Array"));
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

type Literal = string | number | bigint | boolean | null;

/**
 * Exactly one value, or one of a list.
 *
 * @example
 * d.describe(d.literal(2)); // "2"
 * d.describe(d.literal(["pro", "free"])); // "\"pro\" | \"free\""
 */
export function literal<const Value extends Literal>(value: Value, params?: ErrorParams): LiteralSchema<Value>;
/**
 * One of a list of values, which are described in the order given.
 *
 * @example
 * d.literal(["pro", "free"]).parse("free");
 */
export function literal<const Values extends readonly Literal[]>(
  values: Values,
  params?: ErrorParams,
): LiteralsSchema<Values>;
export function literal(given: Literal | readonly Literal[], params?: ErrorParams): unknown {
  const values = [given].flat();
  if (values.length === 0) throw new TypeError("A list of literals is empty; add one");
  if (values.some((value) => value !== null && !["string", "number", "bigint", "boolean"].includes(typeof value))) {
    throw new TypeError("A literal must be a string, a number, a bigint, a boolean or null");
  }
  return stamp(z.literal(values, params), { kind: "literal", values });
}

/** zod's local date-time also allows a `Z`; its date and its time alone do not. */
function naiveDateTimePattern(): RegExp {
  return new RegExp(`${regexes.date.source.slice(0, -1)}T${regexes.time({}).source.slice(1)}`);
}
