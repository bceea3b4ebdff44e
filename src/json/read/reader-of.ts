import type { AnySchema } from "../../zod/schema.js";

/**
 * Gives the reader of a schema: a copy that takes the JSON form. Its parts are readers too,
 * so zod does all the validating, once.
 */
export type ReaderOf = (schema: AnySchema) => AnySchema;
