import * as z from "zod";
import { $ZodAsyncError } from "zod/v4/core";
import type { SomeSchema } from "../../../types/members.js";
import { COUNT, expectOptions, expectSchema, type Rules } from "../../schema/arguments.js";
import type { AnySchema } from "../../zod/schema.js";
import { errorOf, finalized, problem } from "../errors.js";
import { verifyReadable } from "../form/verify.js";
import { decode } from "../text/decode.js";
import { DEEPEST, parse } from "../text/parse.js";
import { generatedReader } from "./generate.js";
import { readParsed } from "./reader.js";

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
const DEFAULTS = { maxDepth: DEEPEST, maxLength: 256 * 1024 * 1024 };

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

  const plain = parsed.exact ? undefined : readPlainly(checked, parsed.value);
  if (plain) return { success: true, data: plain.value as z.output<Schema> };
  const outcome = readParsed(checked, parsed.value, parsed.exact ? "exact text" : "text", false);
  if (outcome instanceof Promise) throw new $ZodAsyncError();
  if (outcome.issues.length > 0) return { success: false, error: errorOf(finalized(outcome.issues)) };
  return { success: true, data: outcome.value as z.output<Schema> };
}

/** Nothing where the input is not plainly valid, and the reader is to say where. */
function readPlainly(schema: AnySchema, json: unknown): { value: unknown } | undefined {
  const defaults: (() => void)[] = [];
  let value: unknown;
  try {
    const generated = generatedReader(schema);
    if (!generated) return undefined;
    value = generated(json, defaults);
  } catch {
    return undefined;
  }
  for (const fillIn of defaults) fillIn();
  return { value };
}

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError("fromJson reads a string or bytes; for data that is already parsed, use wire");
}
