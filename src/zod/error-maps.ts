import type * as z from "zod";
import { config } from "zod/v4/core";
import { REDACTED } from "../text/printing.js";

// zod hands an issue's input to the error map of the parse and to the global `customError`, which may log or quote it.

/** The codes whose issues hold nothing of the input but `input`. The others list its keys, or the values that would have passed. */
export const HARMLESS: readonly string[] = [
  "invalid_type",
  "too_small",
  "too_big",
  "not_multiple_of",
  "invalid_format",
  "custom",
];

/** An error map under which the user's maps get the placeholder for the input. zod's locale needs it, to name its type. */
function withoutInput(raw: z.core.$ZodRawIssue, own?: z.core.$ZodErrorMap<never>): ReturnType<z.core.$ZodErrorMap> {
  const { customError, localeError } = config();
  const issue = { ...raw, input: raw.input === undefined ? undefined : REDACTED } as never;
  const message = HARMLESS.includes(raw.code) ? (own?.(issue) ?? customError?.(issue)) : undefined;
  return message ?? localeError?.(raw) ?? "Invalid input";
}

type Context = z.core.ParseContextInternal & { readonly isDiscreet?: true };

/** The options of a parse in which no error map of the user's sees the input, but a schema's own. */
export const DISCREET: { readonly isDiscreet: true; readonly error: z.core.$ZodErrorMap } = {
  isDiscreet: true,
  error: withoutInput,
};

/** The same for a part of a parse that may have an error map of its own. */
export function discreet(context: Context): Context {
  return context.isDiscreet ? context : { ...context, ...DISCREET, error: (raw) => withoutInput(raw, context.error) };
}
