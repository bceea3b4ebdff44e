import type * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import { COUNT, expectOptions, expectSchema, FLAG, type Rules, SIDE } from "../../schema/arguments.js";
import { MAX_LENGTH } from "../../text/printing.js";
import { sideOf } from "../input/input-of.js";
import { DEBUG, DISPLAY } from "../template/template.js";
import { type DebugOptions, printed } from "./debug-text.js";
import { generatedPrinter } from "./generate.js";

const RULES: Rules = {
  layout: ["line", "expanded", "fit"],
  width: COUNT,
  colors: FLAG,
  hideNone: FLAG,
  maxDepth: COUNT,
  maxLength: COUNT,
  io: SIDE,
};

/**
 * The Debug text of a value as it arrived, before it was parsed.
 *
 * @example
 * debug(z.object({ page: z.coerce.number() }), { page: "2" }, { io: "input" }); // "{ page: \"2\" }"
 */
export function debug(schema: SomeSchema, value: unknown, options: DebugOptions & { readonly io: "input" }): string;
/**
 * A value as Rust's Debug text. Only declared fields print, secrets are hidden, and no value makes it throw.
 *
 * @example
 * const Login = d.struct("Login", [d.field("tries", d.option(d.u8())), d.field("token", d.string(), { sensitive: true })]);
 * debug(Login, { tries: 2, token: "t" }); // "Login { tries: Some(2), token: [REDACTED] }"
 */
export function debug<Schema extends SomeSchema>(
  schema: Schema,
  value: z.output<Schema>,
  options?: DebugOptions,
): string;
export function debug(schema: SomeSchema, value: unknown, options?: DebugOptions): string {
  const checked = expectSchema(schema, "The first argument of debug");
  const fast = options === undefined && generatedPrinter(checked);
  if (fast) {
    try {
      const text = fast(value);
      if (text.length <= MAX_LENGTH) return text;
    } catch {
      // The value is not plainly valid, and the printer will show where.
    }
  }
  const settings = expectOptions<DebugOptions>(options, RULES, "debug");
  return printed(sideOf(checked, settings.io), value, DEBUG, settings);
}

/**
 * A value as its type's `display` format gives it, a scalar as plain text, and anything else as Debug text.
 *
 * @example
 * const Complex = d.struct("Complex", { re: d.f64(), im: d.f64() }, { display: "{re} + {im}i" });
 * display(Complex, { re: 3.3, im: 7.2 }); // "3.3 + 7.2i"
 */
export function display<Schema extends SomeSchema>(schema: Schema, value: z.output<Schema>): string {
  return printed(expectSchema(schema, "The first argument of display"), value, DISPLAY);
}
