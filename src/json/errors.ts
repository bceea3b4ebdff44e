import * as z from "zod";
import { holdsSecret } from "../model/secrets.js";
import { expected } from "../notation/describe/expected.js";
import { quoteName } from "../notation/quote.js";
import { finalIssue, type Payload, type RawIssue } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";

export type Issue = z.core.$ZodIssue;

export const MOST_ISSUES = 100;

/** A key on an issue: how many of the last steps of its path lie inside a secret. */
export const HIDDEN_STEPS = "hiddenSteps";
/** A key on an issue: its input is a secret, or may hold one. */
export const SECRET_INPUT = "secretInput";
const LONGEST_KEY = 100;

/** A zod error whose message is its issues, one a line. */
export function errorOf(issues: readonly Issue[]): z.ZodError<never> {
  const error = new z.ZodRealError(issues as Issue[]);
  error.message = issues
    .map(({ message, path }) => (path.length > 0 ? `${message} (at ${pathText(path)})` : message))
    .join("\n");
  // The stack starts with the message as it was.
  error.stack = `ZodError: ${error.message}\n${new Error().stack?.split("\n").slice(2).join("\n")}`;
  return error as z.ZodError<never>;
}

export function problem(message: string, path: PropertyKey[] = []): Issue {
  return { code: "custom", message, path };
}

/** An issue raised while parsing, which says that the input is not of a schema's type. */
export function mismatch(schema: AnySchema, input: unknown, detail?: string, path: PropertyKey[] = []): RawIssue {
  return { code: "custom", message: expectation(schema, detail), input, path };
}

/** Ends a parse with such an issue. */
export function refuse(
  schema: AnySchema,
  payload: Payload,
  detail = `found ${kindOf(payload.value)}`,
  path?: string[],
): Payload {
  payload.issues.push(mismatch(schema, payload.value, detail, path));
  return payload;
}

export function expectation(schema: AnySchema, detail?: string): string {
  return `Expected ${expected(schema)}${detail ? `: ${detail}` : ""}`;
}

/** zod's issues with the expected description in them, and with nothing from the input but the path. */
export function finalized(issues: readonly RawIssue[]): Issue[] {
  return issues.slice(0, MOST_ISSUES).map((given) => {
    const { [HIDDEN_STEPS]: _, [SECRET_INPUT]: secret, ...whole } = given;
    const path = shownPath(given);
    const raw = { ...whole, path } as RawIssue;
    const own = raw.inst && "type" in raw.inst._zod.def ? (raw.inst as AnySchema) : undefined;
    const schema = own ?? (raw.schema as AnySchema | undefined);
    if (raw.code === "unrecognized_keys") return problem(UNKNOWN_KEY, path);
    if (raw.code === "invalid_key") return problem(schema ? expectation(schema, INVALID_KEY) : INVALID_KEY, path);
    const issue = finalIssue(raw, Boolean(secret));
    const shallow =
      issue.code === "invalid_union"
        ? { ...issue, errors: [], ...(schema && holdsSecret(schema) && { options: undefined }) }
        : issue;
    // A message that the user wrote stands as it is.
    if (!schema || raw.message || issue.code === "custom" || raw.inst?._zod.def.error || schema._zod.def.error)
      return shallow as Issue;
    return { ...shallow, message: expectation(schema, detailOf(issue, raw.input)) } as Issue;
  });
}

/** An issue's path, without the steps inside a secret. The last step to a key that is not valid is that key. */
export function shownPath({ path = [], code, [HIDDEN_STEPS]: hidden }: RawIssue): PropertyKey[] {
  const cut = Math.max(Number(hidden ?? 0), code === "invalid_key" ? 1 : 0);
  return path.slice(0, path.length - cut);
}

function detailOf({ code, message }: Issue, input: unknown): string {
  if (code !== "invalid_type" && code !== "invalid_union" && code !== "invalid_value") return message;
  // These stand for numbers that JavaScript would round.
  if (typeof input === "bigint" || typeof input === "symbol") return "found a number that it cannot hold";
  return `found ${kindOf(input)}${code === "invalid_value" && input !== undefined ? " that is not one of its values" : ""}`;
}

export const UNKNOWN_KEY = "The object has an unknown field";
export const INVALID_KEY = "one of the keys is not valid";

export function kindOf(value: unknown): string {
  if (value === undefined) return "nothing";
  if (value === null) return "null";
  if (typeof value === "number" && !Number.isInteger(value))
    return Number.isFinite(value) ? "a fraction" : "a number that is not finite";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function pathText(path: readonly PropertyKey[]): string {
  return path
    .map((step, index) =>
      typeof step === "number" ? `[${step}]` : (index > 0 ? "." : "") + quoteName(String(step).slice(0, LONGEST_KEY)),
    )
    .join("");
}

/** Whether an error is the engine's, for a call stack that ran out. Only its wording sets it apart. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
