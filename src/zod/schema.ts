import type { $ZodType } from "zod/v4/core";

/** Any schema of zod or zod/mini, from any copy of zod. */
export type AnySchema = $ZodType;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** zod's checks and errors have a `_zod` too, but no type in it. */
export function isSchema(value: unknown): value is AnySchema {
  return isObject(value) && typeof (value as Partial<AnySchema>)._zod?.def?.type === "string";
}
