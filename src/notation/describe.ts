import type { Difference } from "../../types/difference.js";
import type { SomeSchema } from "../../types/members.js";
import type { Checked, Maybe, Only } from "../../types/misuse.js";
import type { Describe } from "../../types/read.js";
import type { Styled } from "../../types/render.js";
import { expectSchema, expectString, isObject } from "../schema/arguments.js";
import { documented } from "./annotations.js";
import { difference } from "./difference.js";
import { layOut } from "./lay-out.js";
import { type DescribeOptions, styleFrom } from "./options.js";
import { Renderer } from "./render.js";

const descriptions = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * The description of any zod schema. Its type is the same text, as far as the checker can know it.
 *
 * @example
 * d.describe(d.map(d.string(), d.bool())); // "<String: bool>"
 */
export function describe<Schema extends SomeSchema>(schema: Schema): Describe<Schema>;
/**
 * The description of any zod schema, in another style or with more in it.
 *
 * @example
 * d.describe(d.array(d.option(d.u8())), { style: "graphql" }); // "[u8]!"
 */
export function describe<Schema extends SomeSchema, const Options extends Maybe<DescribeOptions>>(
  schema: Schema,
  options: Only<Options, DescribeOptions, "describe">,
): Styled<Schema, Options>;
export function describe(schema: object, options?: unknown): string {
  const plain = options === undefined || (isObject(options) && Object.keys(options).length === 0);
  const known = plain ? descriptions.get(schema) : undefined;
  if (known !== undefined) return known;
  const checked = expectSchema(schema, "The first argument of describe");
  const style = styleFrom(options, "describe");
  const text = layOut(documented(new Renderer(style).doc(checked, true), checked, style), style);
  if (plain) descriptions.set(schema, text);
  return text;
}

/**
 * Pins a schema to its description and returns the schema. A wrong text does not compile, and throws.
 *
 * @example
 * const Point = d.assertDescription(d.struct("Point", { x: d.f64(), y: d.f64() }), "Point { x: f64, y: f64 }");
 */
export function assertDescription<Schema extends SomeSchema, Text extends string>(
  schema: Schema,
  text: Checked<Text, Difference<Text, Describe<Schema>>>,
): Schema {
  const given = expectString(text, "The text given to assertDescription");
  const actual: string = describe(schema as SomeSchema);
  if (given !== actual) throw new TypeError(difference(given, actual));
  return schema;
}
