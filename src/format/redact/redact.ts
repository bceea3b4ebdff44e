import type * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { COUNT, expectOptions, expectSchema, type Rules } from "../../schema/arguments.js";
import { MAX_DEPTH, MAX_LENGTH } from "../../text/printing.js";
import { Trail } from "../trail.js";
import { copy, type Redacted } from "./copy.js";
import { generatedCopier } from "./generate.js";

interface Limits {
  /** Values nested deeper than this become `...`: 64 unless given, and at most 256. */
  readonly maxDepth?: number | undefined;
  /** About this many characters are copied, and the rest become `...`: 1 million unless given. */
  readonly maxLength?: number | undefined;
}

const RULES: Rules = { maxDepth: COUNT, maxLength: COUNT };

/**
 * A JSON-safe copy of a value under its outward names, for structured loggers. Secrets are replaced,
 * and skipped and undeclared fields are gone. It never throws.
 *
 * @example
 * const Login = d.struct("Login", { id: d.u64(), token: d.field(d.string(), { sensitive: true }) });
 * JSON.stringify(redact(Login, { id: 7n, token: "t" })); // "{\"id\":\"7\",\"token\":\"[REDACTED]\"}"
 */
export function redact<Schema extends SomeSchema>(schema: Schema, value: z.output<Schema>, options?: Limits): Redacted {
  const checked = expectSchema(schema, "The first argument of redact");
  const { maxDepth = MAX_DEPTH, maxLength = MAX_LENGTH } =
    options === undefined ? NO_OPTIONS : expectOptions<Limits>(options, RULES, "redact");
  const generated = generatedCopier(checked);
  if (generated && generated.height <= maxDepth) {
    try {
      return generated.copy(value, maxDepth - generated.height, { room: maxLength }) ?? null;
    } catch {
      // The value is not plainly valid, or must be cut, and the walk will show where.
    }
  }
  return copy({ schema: checked, shadows: NO_SHADOWS, read: () => value }, new Trail(maxDepth, maxLength)) ?? null;
}

const NO_OPTIONS: Limits = {};
