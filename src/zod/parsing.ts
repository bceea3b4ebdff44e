import type * as z from "zod";
import { $ZodEncodeError, config, util } from "zod/v4/core";
import { DISCREET } from "./error-maps.js";
import { copy } from "./lineage.js";
import type { AnySchema } from "./schema.js";

// zod's protocol of parsing, in which a payload of a value and its issues goes from one schema to the next.

export type Payload = z.core.ParsePayload;
export type Context = z.core.ParseContextInternal;
export type Outcome = Payload | Promise<Payload>;
export type Parse = (payload: Payload, context: Context) => Outcome;
export type RawIssue = z.core.$ZodRawIssue;

const UNCOMPILED = /* @__PURE__ */ Symbol.for("zod.compile.fallback");
const FORGETFUL = { get: () => undefined, set: () => undefined };
const NO_MEMO = { buckets: { get: () => FORGETFUL } };

/** A copy whose parse is what `wrap` makes of the schema's own. */
export function withParse(schema: AnySchema, wrap: (parse: Parse, self: AnySchema) => Parse): AnySchema {
  const result = copy(schema, {});
  const { _zod } = result;
  _zod.parse = wrap(parseOf(schema), result);
  if (!_zod.def.checks?.length && !("check" in _zod.def)) _zod.run = _zod.parse;
  return result;
}

/** A schema's parse, without its checks. */
export function parseOf(schema: AnySchema): Parse {
  return (payload, context) => schema._zod.parse(payload, context);
}

/** A schema's parse and then its checks. */
export function runOf(schema: AnySchema): Parse {
  return (payload, context) => schema._zod.run(payload, context);
}

/** A copy that shows `change` each issue which one of its own checks or refinements raises. */
export function withCheckIssues(schema: AnySchema, change: (issue: RawIssue) => void): AnySchema {
  const checks = schema._zod.def.checks?.map(({ _zod }) => {
    const check = (payload: z.core.ParsePayload<never>): unknown => {
      const known = payload.issues.length;
      const changeNew = (): void => payload.issues.slice(known).forEach(change);
      const result = _zod.check(payload);
      return result instanceof Promise ? result.then(changeNew) : changeNew();
    };
    return { _zod: { def: _zod.def, onattach: _zod.onattach, check } };
  });
  return checks?.length ? copy(schema, { checks }) : schema;
}

/** Parses a value as a part of a larger parse. */
export function run(schema: AnySchema, value: unknown, context: Context): Outcome {
  return schema._zod.run({ value, issues: [] }, context);
}

/** Goes on with an outcome, now or when an asynchronous refinement has ended. */
export function andThen<Result>(
  outcome: Outcome,
  next: (payload: Payload) => Result | Promise<Result>,
): Result | Promise<Result> {
  return outcome instanceof Promise ? outcome.then(next) : next(outcome);
}

/** Nothing where an asynchronous refinement has a say. */
export function unlessAsync(outcome: Outcome): Payload | undefined {
  if (!(outcome instanceof Promise)) return outcome;
  outcome.catch(() => undefined);
  return undefined;
}

/**
 * A context for parsing data with no cycles. Compiled code knows nothing of `withParse`, so zod is told
 * to use none. Nor need it remember each object: a weak map of millions makes collecting garbage quadratic.
 * The issues that a union words on the way are never shown, so no error map of the user's sees their input.
 */
export function newContext(async: false | undefined): Context {
  return { async, ...DISCREET, [UNCOMPILED]: true, "~memo": NO_MEMO } as Context;
}

/** A copy of a lazy schema that leads elsewhere. */
export function retargeted(lazy: AnySchema, getter: () => AnySchema): AnySchema {
  return copy(lazy, { getter, _cachedInner: undefined });
}

/** Changes how a schema that is still being built parses. */
export function wrapParse(schema: AnySchema, wrap: (parse: Parse) => Parse): void {
  schema._zod.parse = wrap(schema._zod.parse);
}

/** What `z.encode` makes of an output. A transform on the way is an issue. */
export function backward(schema: AnySchema, value: unknown): Payload {
  try {
    return schema._zod.run({ value, issues: [] }, { async: false, direction: "backward", ...DISCREET }) as Payload;
  } catch (error) {
    if (!(error instanceof $ZodEncodeError)) throw error;
    return { value, issues: [{ code: "custom", message: "A transform cannot be undone for writing", input: value }] };
  }
}

/** Checks a codec's output, and turns it back into an input. */
export function encoded({ out, reverseTransform }: z.core.$ZodCodecDef, value: unknown): Payload {
  const payload = backward(out, value);
  if (payload.issues.length === 0) payload.value = reverseTransform(payload.value, payload);
  return payload;
}

/** The first issue that some checks find in a value. An asynchronous one passes. */
export function firstIssue(checks: readonly z.core.$ZodCheck<never>[], value: unknown): RawIssue | undefined {
  const payload = { value: value as never, issues: [] };
  for (const { _zod } of checks) {
    const result = (_zod.def.when?.(payload) ?? true) && _zod.check(payload);
    if (result instanceof Promise) result.catch(() => undefined);
    if (payload.issues.length > 0) break;
  }
  return payload.issues[0];
}

/** An issue with its message, and without its input or its schema. The global `customError` is not handed a `secret` input. */
export function finalIssue(raw: RawIssue, secret = false): z.core.$ZodIssue {
  const context = secret ? DISCREET : undefined;
  const { input: _, schema: __, ...issue } = util.finalizeIssue(raw, context, config()) as RawIssue;
  return issue as z.core.$ZodIssue;
}

/** Ends a parse whose value is unfinished, so that no check or refinement sees it. */
export function abort(payload: Payload): Payload {
  payload.aborted = true;
  for (const issue of payload.issues) Object.assign(issue, { continue: false });
  return payload;
}

/** The issue for keys that an object does not know, which the other side of an intersection may answer. */
export function unknownKeys(keys: string[], input: Record<string, unknown>): RawIssue {
  return { code: "unrecognized_keys", keys, input, continue: true };
}

/** A copy that does something else in place of its parse and its checks. To what holds it, it is as optional as before. */
export function withRun(schema: AnySchema, run: Parse): AnySchema {
  const result = copy(schema, {});
  result._zod.run = run;
  return result;
}

/** Whether zod takes a value for a record. */
export function isPlainObject(value: unknown): boolean {
  return util.isPlainObject(value);
}
