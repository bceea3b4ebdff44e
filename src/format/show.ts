import type * as z from "zod";
import type { SomeSchema } from "../../types/members.js";
import { expectSchema } from "../schema/arguments.js";
import { debug, display } from "./debug/debug.js";
import { prepare } from "./debug/formats.js";
import type { Redacted } from "./redact/copy.js";
import { redact } from "./redact/redact.js";
import { hold } from "./views.js";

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
 * A lazy view of a value: Display text in a template string, Debug text in `console.log`, and the
 * result of `redact` in `JSON.stringify`. Nothing else reaches the value through it.
 *
 * @example
 * const Login = d.struct("Login", { token: d.field(d.string(), { sensitive: true }) });
 * `${show(Login, { token: "t" })}`; // "Login { token: [REDACTED] }"
 */
export function show<Schema extends SomeSchema>(schema: Schema, value: z.output<Schema>): Shown {
  const checked = expectSchema(schema, "The first argument of show");
  prepare(checked);
  const view: Shown = Object.create({
    toString: () => display(schema, value),
    toJSON: () => redact(schema, value),
    [INSPECT]: (_depth: number, options?: { colors?: boolean }) =>
      debug(schema, value, options?.colors ? { colors: true } : undefined),
  });
  hold(view, checked, value);
  return view;
}
