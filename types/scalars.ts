import type * as z from "zod";
import type { LiteralText, UnionText } from "./describe.js";
import type { Marked, UnionNode, WordNode } from "./node.js";

/**
 * What `u8`, `i32`, `f64` and the like return.
 *
 * @example
 * const age: d.NumberSchema<"u8"> = d.u8().max(120);
 */
export interface NumberSchema<out Text extends string> extends z.ZodNumber {
  readonly "~node": WordNode<Text>;
}

/**
 * What `i64`, `u64`, `i128` and `u128` return.
 *
 * @example
 * const id: d.BigIntSchema<"u64"> = d.u64();
 */
export interface BigIntSchema<out Text extends string> extends z.ZodBigInt {
  readonly "~node": WordNode<Text>;
}

/**
 * What `char`, `uuid` and the other scalars held in a string return.
 *
 * @example
 * const id: d.TextSchema<"Uuid"> = d.uuid();
 */
export interface TextSchema<out Text extends string> extends z._ZodString<z.core.$ZodStringInternals<string>> {
  readonly "~node": WordNode<Text>;
}

/**
 * What `dateTime` returns.
 *
 * @example
 * const created: d.DateTimeSchema = d.dateTime();
 */
export interface DateTimeSchema extends z.ZodDate {
  readonly "~node": WordNode<"DateTime">;
}

/**
 * A schema described by one word, such as those of `unit`, `regex` and `opaque`.
 *
 * @example
 * const pattern: d.WordSchema<RegExp, "Regex"> = d.regex();
 */
export interface WordSchema<out Value, out Text extends string> extends z.ZodType<Value, Value> {
  readonly "~node": WordNode<Text>;
}

/**
 * What `literal` returns.
 *
 * @example
 * const two: d.LiteralSchema<2> = d.literal(2);
 */
export interface LiteralSchema<Value extends string | number | bigint | boolean | null> extends z.ZodLiteral<Value> {
  readonly "~node": WordNode<LiteralText<Value>>;
}

/**
 * What `literal` returns for a list.
 *
 * @example
 * const plan: d.LiteralsSchema<readonly ["pro", "free"]> = d.literal(["pro", "free"]);
 */
export interface LiteralsSchema<Values extends readonly (string | number | bigint | boolean | null)[]>
  extends z.ZodLiteral<Values[number]> {
  readonly "~node": OneOf<{ [Index in keyof Values]: Marked<WordNode<LiteralText<Values[Index]>>> }>;
}

type OneOf<Words extends readonly Marked[]> = number extends Words["length"]
  ? WordNode<string>
  : Words extends readonly [infer Only extends Marked]
    ? Only["~node"]
    : UnionNode<Words, UnionText<Words>>;
