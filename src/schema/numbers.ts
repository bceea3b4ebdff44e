import * as z from "zod";
import type { BigIntSchema, NumberSchema } from "../../types/scalars.js";
import { type ErrorParams, scalar } from "./scalar.js";

/**
 * An integer from -128 to 127.
 *
 * @example
 * d.i8().parse(-128);
 */
export function i8(params?: ErrorParams): NumberSchema<"i8"> {
  return scalar("integer", "i8", z.int(params).min(-128, params).max(127, params));
}

/**
 * An integer from -32,768 to 32,767.
 *
 * @example
 * d.i16().parse(-300);
 */
export function i16(params?: ErrorParams): NumberSchema<"i16"> {
  return scalar("integer", "i16", z.int(params).min(-32_768, params).max(32_767, params));
}

/**
 * An integer from -2³¹ to 2³¹ - 1.
 *
 * @example
 * d.i32().parse(-70_000);
 */
export function i32(params?: ErrorParams): NumberSchema<"i32"> {
  return scalar("integer", "i32", z.int32(params));
}

/**
 * Any safe integer.
 *
 * @example
 * d.isize().parse(-(2 ** 40));
 */
export function isize(params?: ErrorParams): NumberSchema<"isize"> {
  return scalar("integer", "isize", z.int(params));
}

/**
 * Any safe integer, as `z.int()` is.
 *
 * @example
 * d.describe(d.int().min(1)); // "int"
 */
export function int(params?: ErrorParams): NumberSchema<"int"> {
  return scalar("integer", "int", z.int(params));
}

/**
 * An integer from 0 to 255.
 *
 * @example
 * d.u8().parse(255);
 */
export function u8(params?: ErrorParams): NumberSchema<"u8"> {
  return scalar("integer", "u8", z.int(params).min(0, params).max(255, params));
}

/**
 * An integer from 0 to 65,535.
 *
 * @example
 * d.u16().parse(8080);
 */
export function u16(params?: ErrorParams): NumberSchema<"u16"> {
  return scalar("integer", "u16", z.int(params).min(0, params).max(65_535, params));
}

/**
 * An integer from 0 to 2³² - 1.
 *
 * @example
 * d.u32().parse(70_000);
 */
export function u32(params?: ErrorParams): NumberSchema<"u32"> {
  return scalar("integer", "u32", z.uint32(params));
}

/**
 * A safe integer, 0 or more.
 *
 * @example
 * d.usize().parse(2 ** 40);
 */
export function usize(params?: ErrorParams): NumberSchema<"usize"> {
  return scalar("integer", "usize", z.int(params).min(0, params));
}

/**
 * A `bigint` from -2⁶³ to 2⁶³ - 1.
 *
 * @example
 * d.i64().parse(-1n);
 */
export function i64(params?: ErrorParams): BigIntSchema<"i64"> {
  return scalar("bigint", "i64", z.int64(params));
}

/**
 * A `bigint` from -2¹²⁷ to 2¹²⁷ - 1.
 *
 * @example
 * d.i128().parse(-(2n ** 100n));
 */
export function i128(params?: ErrorParams): BigIntSchema<"i128"> {
  return scalar(
    "bigint",
    "i128",
    z
      .bigint(params)
      .min(-(2n ** 127n), params)
      .max(2n ** 127n - 1n, params),
  );
}

/**
 * A `bigint` from 0 to 2⁶⁴ - 1.
 *
 * @example
 * d.u64().parse(2n ** 60n);
 */
export function u64(params?: ErrorParams): BigIntSchema<"u64"> {
  return scalar("bigint", "u64", z.uint64(params));
}

/**
 * A `bigint` from 0 to 2¹²⁸ - 1.
 *
 * @example
 * d.u128().parse(2n ** 100n);
 */
export function u128(params?: ErrorParams): BigIntSchema<"u128"> {
  return scalar(
    "bigint",
    "u128",
    z
      .bigint(params)
      .min(0n, params)
      .max(2n ** 128n - 1n, params),
  );
}

/**
 * A finite number in the range of a 32-bit float.
 *
 * @example
 * d.f32().parse(0.5);
 */
export function f32(params?: ErrorParams): NumberSchema<"f32"> {
  return scalar("float", "f32", z.float32(params));
}

/**
 * A finite number.
 *
 * @example
 * d.f64().parse(0.1);
 */
export function f64(params?: ErrorParams): NumberSchema<"f64"> {
  return scalar("float", "f64", z.number(params));
}
