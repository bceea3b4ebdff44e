import type * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import type { Side } from "../../model/node.js";
import { expectOptions, expectSchema, SIDE } from "../../schema/arguments.js";
import { hold } from "../choose/place.js";
import { debug, display } from "../debug/debug.js";
import { prepare } from "../debug/formats.js";
import { sideOf } from "../input/input-of.js";
import type { Redacted } from "../redact/copy.js";
import { redact } from "../redact/redact.js";
import { viewWithFields } from "./fields.js";

/**
 * A value that can only be printed. `show` makes one.
 *
 * @example
 * const age: Shown = show(d.u8(), 30);
 */
export interface Shown {
  /** The Display text. */
  toString(): string;
  /** The result of `redact`. */
  toJSON(): Redacted;
}

const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/**
 * A lazy view of a value as it arrived, before it was parsed.
 *
 * @example
 * `${show(z.object({ page: z.coerce.number() }), { page: "2" }, { io: "input" })}`; // "{ page: \"2\" }"
 */
export function show(schema: SomeSchema, value: unknown, options: { readonly io: "input" }): Shown;
/**
 * A lazy view of a value: Display text in a template string, Debug text in `console.log`, and the
 * result of `redact` in `JSON.stringify` and in its fields. Nothing else reaches the value through it.
 *
 * @example
 * const Login = d.struct("Login", { token: d.field(d.string(), { sensitive: true }) });
 * `${show(Login, { token: "t" })}`; // "Login { token: [REDACTED] }"
 */
export function show<Schema extends SomeSchema>(
  schema: Schema,
  value: z.output<Schema>,
  options?: { readonly io?: Side | undefined },
): Shown;
export function show(given: SomeSchema, value: unknown, options?: object): Shown {
  const checked = expectSchema(given, "The first argument of show");
  const schema = sideOf(checked, expectOptions<{ io?: Side }>(options, { io: SIDE }, "show").io);
  prepare(schema);
  const view = viewWithFields(schema, () => redact(schema, value), {
    toString: () => display(schema, value),
    [INSPECT]: (_depth: number, settings?: { colors?: boolean }) =>
      debug(schema, value, settings?.colors ? { colors: true } : undefined),
  });
  hold(view, schema, value);
  return view as Shown;
}
