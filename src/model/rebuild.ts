import type * as z from "zod";
import { isInherited, OwnKeysObject, OwnKeysRecord } from "../schema/own-keys.js";
import { copy, isCurrent, stampOf } from "../schema/stamp.js";
import type { AnySchema } from "./node.js";

// Copies of zod schemas that parse differently. A copy keeps its checks, which run on what it returns.

export type Payload = z.core.ParsePayload;
export type Context = z.core.ParseContextInternal;
export type Outcome = Payload | Promise<Payload>;
export type Parse = (payload: Payload, context: Context) => Outcome;
export type RawIssue = z.core.$ZodRawIssue;

// Where a definition keeps the schemas that parse a part of its input.
const PART_KEYS = ["element", "valueType", "innerType", "left", "right", "rest", "catchall"] as const;
const UNCOMPILED = /* @__PURE__ */ Symbol.for("zod.compile.fallback");
const FORGETFUL = { get: () => undefined, set: () => undefined };
const NO_MEMO = { buckets: { get: () => FORGETFUL } };
const LIST_KEYS = ["items", "options"] as const;

/** A copy in which each part that reads some of the input is replaced, or the schema itself if none changes. */
export function withParts(schema: AnySchema, replace: (part: AnySchema, key?: string) => AnySchema): AnySchema {
  const def = schema._zod.def as z.core.$ZodTypeDef & Record<string, unknown>;
  const changes: Record<string, unknown> = {};
  let changed = false;
  const swap = (part: AnySchema, key?: string): AnySchema => {
    const next = replace(part, key);
    changed ||= next !== part;
    return next;
  };
  for (const key of PART_KEYS) if (def[key]) changes[key] = swap(def[key] as AnySchema);
  for (const key of LIST_KEYS) if (def[key]) changes[key] = (def[key] as AnySchema[]).map((part) => swap(part));
  if (def.type === "lazy")
    return copy(schema, { getter: () => replace((schema as z.core.$ZodLazy)._zod.innerType), _cachedInner: undefined });
  if (def.type === "pipe") {
    // The first side that says anything about the input is the one that reads it.
    const first = (def.in as AnySchema)._zod.def.type;
    const side = first === "transform" || (!def.transform && (first === "unknown" || first === "any")) ? "out" : "in";
    changes.in = swap(def.in as AnySchema);
    if (side === "out") changes.out = swap(def.out as AnySchema);
  }
  if (def.type === "record") return copy(schema, changes, OwnKeysRecord);
  if (def.type === "object") {
    const entries = Object.entries(def.shape as z.core.$ZodShape);
    changes.shape = Object.fromEntries(entries.map(([key, part]) => [key, swap(part, key)]));
    const open = def.catchall && (def.catchall as AnySchema)._zod.def.type !== "never";
    if (open || entries.some(([key]) => isInherited(key))) return copy(schema, changes, OwnKeysObject);
  }
  return changed ? copy(schema, changes) : schema;
}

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

/** A copy of a discriminated union that tries each member where the discriminator names none. */
export function withFallback(union: AnySchema): AnySchema {
  return copy(union, { unionFallback: true });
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

/**
 * A context for parsing data with no cycles. Compiled code knows nothing of `withParse`, so zod is told
 * to use none. Nor need it remember each object: a weak map of millions makes collecting garbage quadratic.
 */
export function newContext({ async, abortEarly }: { async?: boolean; abortEarly?: boolean }): Context {
  return { async, abortEarly, [UNCOMPILED]: true, "~memo": NO_MEMO } as Context;
}

/** The schema under all of a schema's layers, which is the one that decides how its values lie in memory. */
export function underLayers(schema: AnySchema): AnySchema {
  const stamped = stampOf(schema);
  return stamped?.below && isCurrent(stamped, schema) ? underLayers(stamped.below) : schema;
}

/** Whether parsing calls a function that the user wrote, or lets one coerce the input. */
export function traitsOf(schema: AnySchema): { callsUser: boolean; takesAnything: boolean } {
  const def = schema._zod.def as z.core.$ZodTypeDef & {
    coerce?: boolean;
    fn?: unknown;
    pattern?: unknown;
    transform?: unknown;
    mode?: string;
  };
  const checks = (def.checks ?? []).some((check) =>
    ["custom", "overwrite", "property", "properties"].includes(check._zod.def.check),
  );
  return {
    callsUser:
      checks ||
      Boolean((def.fn && !def.pattern) || def.transform) ||
      ["default", "prefault", "catch", "lazy"].includes(def.type),
    takesAnything:
      Boolean(def.coerce) || def.mode === "loose" || ["any", "unknown", "custom", "transform"].includes(def.type),
  };
}
