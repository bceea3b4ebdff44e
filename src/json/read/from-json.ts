import * as z from "zod";
import { $ZodAsyncError } from "zod/v4/core";
import type { SomeSchema } from "../../../types/members.js";
import { COUNT, expectOptions, expectSchema, type Rules } from "../../schema/arguments.js";
import { newContext, type Outcome, run } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { errorOf, finalized, isStackOverflow, problem } from "../errors.js";
import { verifyReadable } from "../form/verify.js";
import { decode } from "../text/decode.js";
import { parse } from "../text/parse.js";
import { readerFor } from "./reader.js";
import type { Source } from "./scalars.js";

/**
 * How much input `fromJson` accepts.
 *
 * @example
 * const small: JsonLimits = { maxDepth: 16, maxLength: 65_536 };
 */
export interface JsonLimits {
  /** The deepest nesting of arrays and objects: 256 unless given. */
  readonly maxDepth?: number | undefined;
  /** The most bytes, or characters of a string: 256 MiB unless given. */
  readonly maxLength?: number | undefined;
}

type Input = string | ArrayBuffer | ArrayBufferView;

const RULES: Rules = { maxDepth: COUNT, maxLength: COUNT };
const DEFAULTS = { maxDepth: 256, maxLength: 256 * 1024 * 1024 };

// A longer text can hold more mistakes than are worth collecting, so reading it stops at the first.
const LONGEST_FULLY_REPORTED = 100_000;

/**
 * Reads serde's JSON, from text or from the bytes of a file, and returns the validated value.
 * Bad input throws a `ZodError` that gives the place and the cause, and never quotes the input.
 *
 * @example
 * String(fromJson(d.u64(), "18446744073709551615")); // "18446744073709551615"
 */
export function fromJson<Schema extends SomeSchema>(
  schema: Schema,
  input: Input,
  limits?: JsonLimits,
): z.output<Schema> {
  const result = safeFromJson(schema, input, limits);
  if (!result.success) throw result.error;
  return result.data;
}

/**
 * `fromJson` that returns zod's result in place of throwing on bad input.
 *
 * @example
 * safeFromJson(d.array(d.u8()), "[1,]").error?.message; // "Invalid JSON at line 1, column 3: a trailing comma"
 */
export function safeFromJson<Schema extends SomeSchema>(
  schema: Schema,
  input: Input,
  limits?: JsonLimits,
): z.ZodSafeParseResult<z.output<Schema>> {
  const checked = expectSchema(schema, "The first argument of fromJson");
  verifyReadable(checked);
  const { maxDepth, maxLength } =
    limits === undefined ? DEFAULTS : { ...DEFAULTS, ...expectOptions<object>(limits, RULES, "fromJson") };
  const given = typeof input === "string" ? input : bytesOf(input);
  if (given.length > maxLength)
    return { success: false, error: errorOf([problem(`The input is longer than maxLength, which is ${maxLength}`)]) };

  let parsed: ReturnType<typeof parse>;
  try {
    parsed = parse(decode(given), maxDepth);
  } catch (error) {
    if (error instanceof z.ZodError) return { success: false, error: error as z.ZodError<never> };
    throw error;
  }

  const settings = { async: false, abortEarly: given.length > LONGEST_FULLY_REPORTED };
  const outcome = readParsed(checked, parsed.value, parsed.exact ? "exact text" : "text", settings);
  if (outcome instanceof Promise) throw new $ZodAsyncError();
  if (outcome.issues.length > 0) return { success: false, error: errorOf(finalized(outcome.issues)) };
  return { success: true, data: outcome.value as z.output<Schema> };
}

/** Validates data that is already parsed. */
export function readParsed(
  schema: AnySchema,
  value: unknown,
  source: Source,
  settings: Parameters<typeof newContext>[0],
): Outcome {
  const reader = readerFor(schema, source);
  try {
    return run(reader, value, newContext(settings));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return {
      value,
      issues: [
        {
          code: "custom",
          message: "The input is nested too deeply, or has too many mistakes to list",
          input: undefined,
        },
      ],
    };
  }
}

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError("fromJson reads a string or bytes; for data that is already parsed, use wire");
}
