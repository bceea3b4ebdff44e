import type { Describe } from "../../types/description.js";
import type { SomeSchema } from "../../types/members.js";
import type { Maybe, Only } from "../../types/misuse.js";
import type { Pin } from "../../types/pin.js";
import { flat, print } from "../layout/print.js";
import { located } from "../model/walk.js";
import { expectSchema, expectString } from "../schema/arguments.js";
import { type AnySchema, isObject } from "../zod/schema.js";
import { docOf } from "./describe/compact.js";
import { mismatch } from "./describe/pin.js";
import { layOut } from "./lay-out.js";
import { type DescribeOptions, type Style, styleFrom } from "./options.js";
import { describeTypeScript } from "./typescript/typescript.js";

const descriptions = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * The description of any zod schema. Its type is the same text, as far as the checker can know it.
 *
 * @example
 * d.describe(d.map(d.string(), d.bool())); // "<String: bool>"
 */
export function describe<Schema extends SomeSchema, None extends undefined = undefined>(
  schema: Schema,
): Describe<Schema, None>;
/**
 * The description of any zod schema, in another style or with more in it.
 *
 * @example
 * d.describe(d.array(d.option(d.u8())), { style: "graphql" }); // "[u8]!"
 * d.describe(z.object({ name: z.string(), age: z.int() }), { exact: true }); // "{ age: number, name: String }"
 */
export function describe<Schema extends SomeSchema, const Options extends Maybe<DescribeOptions>>(
  schema: Schema,
  options: Only<Options, DescribeOptions, "describe">,
): Describe<Schema, Options>;
export function describe(schema: object, options?: unknown): string {
  const plain = options === undefined || (isObject(options) && Object.keys(options).length === 0);
  const known = plain ? descriptions.get(schema) : undefined;
  if (known !== undefined) return known;
  const style = styleFrom(options, "describe");
  const text = textOf(expectSchema(schema, "The first argument of describe"), style);
  if (plain) descriptions.set(schema, text);
  return text;
}

/**
 * Pins a schema to its description, which may be laid out over several lines, and returns the schema.
 * A wrong text does not compile, and throws. With `exact`, that holds for any schema of zod's.
 *
 * @example
 * const Point = d.assertDescription(d.struct("Point", { x: d.f64(), y: d.f64() }), "Point { x: f64, y: f64 }");
 * const User = d.assertDescription(z.object({ name: z.string() }), "{ name: String }", { exact: true });
 */
export function assertDescription<
  Schema extends SomeSchema,
  Text extends string,
  const Options extends Maybe<DescribeOptions> = undefined,
>(
  schema: Schema,
  text: Pin<Text, Schema, Options>,
  options?: Only<Options, DescribeOptions, "assertDescription">,
): Schema;
export function assertDescription(schema: object, text: unknown, options?: unknown): object {
  const given = expectString(text, "The text given to assertDescription");
  const style = styleFrom(options, "assertDescription");
  const checked = expectSchema(schema, "The first argument of assertDescription");
  const doc = style.style === "typescript" ? undefined : docOf(checked, style);
  const at = (width: number): string => textOf(checked, { ...style, width });
  const problem = doc
    ? given !== layOut(doc, style) && mismatch(given, flat(doc), () => print(doc, 0))
    : given !== textOf(checked, style) && mismatch(given, at(Infinity), () => at(0));
  if (problem) throw new TypeError(problem);
  return schema;
}

function textOf(schema: AnySchema, style: Style): string {
  return style.style === "typescript"
    ? located([schema], () => describeTypeScript(schema, style))
    : layOut(docOf(schema, style), style);
}
