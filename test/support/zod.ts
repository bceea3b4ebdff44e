import * as z from "zod";

/** Whether the tests run on a zod that has all that they use. They also run on the oldest in the peer range. */
export const NEWEST = "compile" in z;

/** The schema compiled, where zod can compile. */
export function compiled<Schema extends z.ZodType>(schema: Schema): Schema {
  return NEWEST ? z.compile(schema, { strict: true }) : schema;
}

/** What one of zod's newer functions makes of a schema, or the schema where zod lacks it. */
export function newer(name: "input" | "deepPartial", schema: z.ZodType): z.ZodType {
  return NEWEST ? (z[name] as (schema: z.ZodType) => z.ZodType)(schema) : schema;
}
