import type { Describe } from "../../types/description.js";
import type { SomeSchema } from "../../types/members.js";
import type { Maybe, Only } from "../../types/misuse.js";
import type { AnyPin, Pin, Proof } from "../../types/pin.js";
import { located } from "../model/walk.js";
import { expectSchema } from "../schema/arguments.js";
import { type AnySchema, isObject } from "../zod/schema.js";
import { AnnotatedRenderer } from "./describe/annotated.js";
import { docOf } from "./describe/description.js";
import { difference } from "./describe/difference.js";
import { expectPinned, layoutOf, PIN_RULES, type PinOptions, pinArguments } from "./describe/pin.js";
import { layOut } from "./lay-out.js";
import { styleFrom } from "./options.js";
import type { DescribeOptions, Style } from "./style.js";
import { describeTypeScript } from "./typescript/typescript.js";

const descriptions = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * The description of any zod schema. Its type is the same text, as far as TypeScript can know it.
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
 * A wrong text does not compile, and throws. A schema of zod's needs `exact: true`.
 *
 * @example
 * const Point = d.assertDescription(d.struct("Point", { x: d.f64(), y: d.f64() }), "Point { x: f64, y: f64 }");
 * const User = d.assertDescription(z.object({ name: z.string() }), "{ name: String }", { exact: true });
 */
export function assertDescription<
  Schema extends SomeSchema,
  Text extends string,
  const Options extends Maybe<DescribeOptions & PinOptions> = undefined,
>(
  schema: Schema,
  text: AnyPin<Text>,
  options?: Only<Options, DescribeOptions & PinOptions, "assertDescription">,
  ...none: Proof<Text, Schema, Options, DescribeOptions & PinOptions>
): Schema;
/**
 * @deprecated TypeScript cannot check this pin, so a wrong text compiles. Add `exact: true`, or `runtimeOnly: true`
 * if the check at run time is all that you want.
 */
export function assertDescription<
  Schema extends SomeSchema,
  Text extends string,
  const Options extends Maybe<DescribeOptions & PinOptions> = undefined,
>(
  schema: Schema,
  text: Pin<Text, Schema, Options>,
  options?: Only<Options, DescribeOptions & PinOptions, "assertDescription">,
): Schema;
export function assertDescription(schema: object, text: unknown, options?: unknown): object {
  const [checked, given] = pinArguments(schema, text);
  const style = styleFrom(options, "assertDescription", PIN_RULES);
  const breaksLines = style.width !== undefined || style.docs;
  if (breaksLines && given === textOf(checked, style)) return schema;
  const inTypeScript = (width: number): string => textOf(checked, { ...style, width });
  expectPinned(
    given,
    style.style === "typescript" ? inTypeScript : layoutOf(docOf(checked, style, AnnotatedRenderer)),
    difference,
  );
  return schema;
}

function textOf(schema: AnySchema, style: Style): string {
  return style.style === "typescript"
    ? located([schema], () => describeTypeScript(schema, style))
    : layOut(docOf(schema, style, AnnotatedRenderer), style);
}
