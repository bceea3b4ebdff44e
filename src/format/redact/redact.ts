import type * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import { memoize } from "../../model/memoize.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { COUNT, expectOptions, expectSchema, type Rules, SIDE } from "../../schema/arguments.js";
import { MAX_DEPTH, MAX_LENGTH } from "../../text/printing.js";
import { DEEPEST, Trail } from "../choose/trail.js";
import { sideOf } from "../input/input-of.js";
import { copy, type Redacted } from "./copy.js";
import { generatedCopier } from "./generate.js";

interface Options {
  /** Values nested deeper than this become `...`: 64 unless given, and at most 256. */
  readonly maxDepth?: number | undefined;
  /** About this many characters are copied, and the rest become `...`: 1 million unless given. */
  readonly maxLength?: number | undefined;
  /** With `"input"`, the value is one that the schema takes, and not one that it returns. */
  readonly io?: "input" | "output" | undefined;
}

const RULES: Rules = { maxDepth: COUNT, maxLength: COUNT, io: SIDE };

/**
 * A JSON-safe copy of a value as it arrived, before it was parsed, with its secrets replaced.
 *
 * @example
 * JSON.stringify(redact(z.object({ page: z.coerce.number() }), { page: "2" }, { io: "input" })); // "{\"page\":\"2\"}"
 */
export function redact(schema: SomeSchema, value: unknown, options: Options & { readonly io: "input" }): Redacted;
/**
 * A JSON-safe copy of a value under its outward names, for structured loggers. Secrets are replaced,
 * and skipped and undeclared fields are gone. It never throws.
 *
 * @example
 * const Login = d.struct("Login", { id: d.u64(), token: d.field(d.string(), { sensitive: true }) });
 * JSON.stringify(redact(Login, { id: 7n, token: "t" })); // "{\"id\":\"7\",\"token\":\"[REDACTED]\"}"
 */
export function redact<Schema extends SomeSchema>(schema: Schema, value: z.output<Schema>, options?: Options): Redacted;
export function redact(schema: SomeSchema, value: unknown, options?: Options): Redacted {
  if (options === undefined) return copierOf(schema)(value, MAX_DEPTH, MAX_LENGTH);
  const checked = expectSchema(schema, FIRST);
  const { maxDepth = MAX_DEPTH, maxLength = MAX_LENGTH, io } = expectOptions<Options>(options, RULES, "redact");
  return copierOf(sideOf(checked, io))(value, Math.min(maxDepth, DEEPEST), maxLength);
}

const FIRST = "The first argument of redact";

/** All that depends on the schema alone is done once, since it would take as long as a small copy does. */
const copierOf = /* @__PURE__ */ memoize((given: SomeSchema) => {
  const schema = expectSchema(given, FIRST);
  const generated = generatedCopier(schema);
  return (value: unknown, maxDepth: number, maxLength: number): Redacted => {
    try {
      if (generated) return generated(value, maxDepth, { room: maxLength }) ?? null;
    } catch {
      // The value is not plainly valid, or must be cut, and the walk will show where.
    }
    return copy({ schema, shadows: NO_SHADOWS, read: () => value }, new Trail(maxDepth, maxLength)) ?? null;
  };
});
