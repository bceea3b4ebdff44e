import type { Describe } from "../../types/description.js";
import type { SomeSchema } from "../../types/members.js";
import type { Maybe, Only } from "../../types/misuse.js";
import type { AnyPin, Pin, Proof } from "../../types/pin.js";
import { flat } from "../layout/print.js";
import { expectOptions, expectSchema, type Rules } from "../schema/arguments.js";
import { docOf } from "./describe/description.js";
import { expectPinned, layoutOf, PIN_RULES, type PinOptions, pinArguments } from "./describe/pin.js";
import { LITERAL_RULES, type LiteralOptions, type Style, styleOf } from "./style.js";

/**
 * The description of any zod schema. Its type is the same text, as far as TypeScript can know it.
 *
 * @example
 * mini.describe(z.array(z.string())); // "[String]"
 */
export function describe<Schema extends SomeSchema, None extends undefined = undefined>(
  schema: Schema,
): Describe<Schema, None>;
/**
 * The description of any zod schema, under the options that leave it a literal type.
 *
 * @example
 * mini.describe(z.object({ name: z.string(), age: z.int() }), { exact: true }); // "{ age: number, name: String }"
 */
export function describe<Schema extends SomeSchema, const Options extends Maybe<LiteralOptions>>(
  schema: Schema,
  options: Only<Options, LiteralOptions, "describe in describer/mini">,
): Describe<Schema, Options>;
export function describe(schema: object, options?: unknown): string {
  return flat(docOf(expectSchema(schema, "The first argument of describe"), styleFrom(options, "describe")));
}

/**
 * Pins a schema to its description, which may be laid out over several lines, and returns the schema.
 * A wrong text does not compile, and throws. A schema of zod's needs `exact: true`.
 *
 * @example
 * const User = mini.assertDescription(z.object({ name: z.string() }), "{ name: String }", { exact: true });
 */
export function assertDescription<
  Schema extends SomeSchema,
  Text extends string,
  const Options extends Maybe<LiteralOptions & PinOptions> = undefined,
>(
  schema: Schema,
  text: AnyPin<Text>,
  options?: Only<Options, LiteralOptions & PinOptions, "assertDescription in describer/mini">,
  ...none: Proof<Text, Schema, Options, LiteralOptions & PinOptions>
): Schema;
/**
 * @deprecated TypeScript cannot check this pin, so a wrong text compiles. Add `exact: true`, or `runtimeOnly: true`
 * if the check at run time is all that you want.
 */
export function assertDescription<
  Schema extends SomeSchema,
  Text extends string,
  const Options extends Maybe<LiteralOptions & PinOptions> = undefined,
>(
  schema: Schema,
  text: Pin<Text, Schema, Options>,
  options?: Only<Options, LiteralOptions & PinOptions, "assertDescription in describer/mini">,
): Schema;
export function assertDescription(schema: object, text: unknown, options?: unknown): object {
  const [checked, given] = pinArguments(schema, text);
  const style = styleFrom(options, "assertDescription", PIN_RULES);
  expectPinned(given, layoutOf(docOf(checked, style)), () => "The description differs");
  return schema;
}

function styleFrom(given: unknown, caller: string, own?: Rules): Style {
  return styleOf(expectOptions(given, { ...LITERAL_RULES, ...own }, `${caller} in describer/mini`));
}
