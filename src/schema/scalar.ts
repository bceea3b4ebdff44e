import type * as z from "zod";
import type { AnySchema } from "../zod/schema.js";
import type { ScalarType } from "./mark.js";
import { stamp } from "./stamp.js";

/** zod's error parameter: a message, or `{ error }`. */
export type ErrorParams = string | { error?: string | z.core.$ZodErrorMap | undefined; message?: string | undefined };

export function scalar<Result>(type: ScalarType, name: string, schema: AnySchema): Result {
  return stamp(schema, { kind: "scalar", type, name });
}
