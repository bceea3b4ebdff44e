import * as z from "zod";
import { memoize } from "../../model/memoize.js";
import { ANYTHING } from "../../model/read.js";
import { bytes, regex } from "../../schema/scalars.js";
import type { AnySchema } from "../../zod/schema.js";

const schemas = /* @__PURE__ */ memoize(() => ({
  string: z.string(),
  bigint: z.bigint(),
  undefined: z.undefined(),
  boolean: z.boolean(),
  int: z.int(),
  number: z.number(),
  null: z.null(),
  array: z.array(ANYTHING),
  set: z.set(ANYTHING),
  bytes: bytes(),
  date: z.date(),
  regex: regex(),
  textMap: z.map(z.string(), ANYTHING),
  map: z.map(ANYTHING, ANYTHING),
  object: z.object({}).catchall(ANYTHING),
}));

/** The schema that a value is written by under `unknown`. Nothing for a function or a symbol. */
export function schemaFor(value: unknown): AnySchema | undefined {
  const all = schemas(ANYTHING);
  const type = typeof value;
  if (type === "function" || type === "symbol") return undefined;
  if (type === "number") return Number.isSafeInteger(value) && !Object.is(value, -0) ? all.int : all.number;
  if (type !== "object") return all[type];
  if (value === null) return all.null;
  if (Array.isArray(value)) return all.array;
  if (value instanceof Set) return all.set;
  if (value instanceof Uint8Array) return all.bytes;
  if (value instanceof Date) return all.date;
  if (value instanceof RegExp) return all.regex;
  if (value instanceof Map) return [...value.keys()].every((key) => typeof key === "string") ? all.textMap : all.map;
  // Any other built-in class keeps its data where keys do not reach it.
  return Object.prototype.toString.call(value) === "[object Object]" ? all.object : undefined;
}
