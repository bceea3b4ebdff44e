import type * as z from "zod";
import { lateShape } from "../schema/shape.js";
import { isCurrent, stampOf } from "../schema/stamp.js";
import { isInherited } from "../text/keys.js";
import { targetOf } from "../zod/derived.js";
import { copy } from "../zod/lineage.js";
import { OwnKeysObject, OwnKeysRecord } from "../zod/own-keys.js";
import { retargeted } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import { isMarked, read } from "./read.js";
import { reachable } from "./walk.js";

// Copies of zod schemas that parse differently. A copy keeps its checks, which run on what it returns.

// Where a definition keeps the schemas that parse a part of its input.
const PART_KEYS = ["element", "valueType", "innerType", "left", "right", "rest", "catchall"] as const;
const LIST_KEYS = ["items", "options"] as const;

/** A copy in which each part that reads some of the input is replaced. A field or a target is, only when first needed. */
export function withParts(schema: AnySchema, replace: (part: AnySchema, key?: string) => AnySchema): AnySchema {
  const def = schema._zod.def as z.core.$ZodTypeDef & Record<string, unknown>;
  if (def.type === "lazy") return retargeted(schema, () => replace(targetOf(schema)));
  const changes: Record<string, unknown> = {};
  for (const key of PART_KEYS) if (def[key]) changes[key] = replace(def[key] as AnySchema);
  for (const key of LIST_KEYS) if (def[key]) changes[key] = (def[key] as AnySchema[]).map((part) => replace(part));
  if (def.type === "pipe") {
    changes.in = replace(def.in as AnySchema);
    if (readingSide(schema) === def.out) changes.out = replace(def.out as AnySchema);
  }
  if (def.type !== "object") return copy(schema, changes, def.type === "record" ? OwnKeysRecord : undefined);
  const entries = Object.entries(def.shape as z.core.$ZodShape);
  changes.shape = lateShape(entries.map(([key, part]) => [key, () => replace(part, key)]));
  const strict = (def.catchall as AnySchema | undefined)?._zod.def.type === "never";
  // zod tells a strict object by its catchall.
  if (strict) changes.catchall = def.catchall;
  const odd = (def.catchall && !strict) || entries.some(([key]) => isInherited(key));
  return copy(schema, changes, odd ? OwnKeysObject : undefined);
}

/** The first side of a pipe that says anything about its input. */
export function readingSide(pipe: AnySchema): AnySchema {
  const def = pipe._zod.def as z.core.$ZodPipeDef;
  const { type } = def.in._zod.def;
  return type === "transform" || (!def.transform && (type === "unknown" || type === "any")) ? def.out : def.in;
}

/** A copy of a discriminated union that tries each member where the discriminator names none. */
export function withFallback(union: AnySchema): AnySchema {
  return copy(union, { unionFallback: true });
}

/** The schema under all of a schema's layers, which is the one that decides how its values lie in memory. */
export function underLayers(schema: AnySchema): AnySchema {
  const stamped = stampOf(schema);
  return stamped?.below && isCurrent(stamped, schema) ? underLayers(stamped.below) : schema;
}

/** Whether parsing may call a function that the user wrote to judge or change a value. */
export const callsUser: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((root) => {
  const { schemas, complete } = reachable(root);
  return (
    !complete ||
    schemas.some((schema) => {
      const def = schema._zod.def as z.core.$ZodTypeDef &
        Partial<Record<"fn" | "pattern" | "transform" | "in", unknown>>;
      const own = (def.fn && !def.pattern && !isMarked(schema)) || def.transform || def.in || catches(schema);
      return own || def.checks?.some((check) => /custom|overwrite|propert/.test(check._zod.def.check));
    })
  );
});

/** Whether a schema makes its type of any input. */
export function coerces(schema: AnySchema): boolean {
  return (schema._zod.def as { coerce?: boolean }).coerce === true;
}

/** Whether a function of the user's gets the input first. */
export function preprocesses(schema: AnySchema): boolean {
  const { def } = schema._zod;
  return def.type === "pipe" && (def as z.core.$ZodPipeDef).in._zod.def.type === "transform";
}

export function catches(schema: AnySchema): boolean {
  return schema._zod.def.type === "catch";
}

export const holdsCatch: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(catches),
);

/** The schema whose issues a `catch` hides. */
export function underCatch(schema: AnySchema): AnySchema {
  return (schema._zod.def as z.core.$ZodCatchDef).innerType;
}

export function takesAnything(schema: AnySchema): boolean {
  return convertsInput(schema) || catches(schema);
}

export function convertsInput(schema: AnySchema): boolean {
  return coerces(schema) || preprocesses(schema);
}

/** Whether what a schema takes is of another type than what it returns, at any level. */
export const differsOnInput: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(
    (part) => ["pipe", "default", "promise"].includes(read(part).kind) || takesAnything(part),
  ),
);

/** Whether this very schema may return another value than the valid one it was given, as `.trim()` and `z.url()` do. */
export function changesValue(schema: AnySchema): boolean {
  const { def } = schema._zod;
  const checks = [def, ...(def.checks ?? []).map((check) => check._zod.def)] as { check?: string; format?: string }[];
  const overwrites = checks.some(({ check, format }) => check === "overwrite" || format === "url");
  return overwrites || preprocesses(schema);
}

/** The `async` of a context for parsing with a schema. zod is faster where it knows that nothing will be awaited. */
export function asyncFor(schema: AnySchema): false | undefined {
  return callsUser(schema) ? undefined : false;
}
