import type * as z from "zod";
import type { AnySchema } from "./node.js";

/** Whether a function runs between the two sides of a pipe. */
export function converts(pipe: AnySchema): boolean {
  const { transform, out } = pipe._zod.def as Partial<z.core.$ZodPipeDef>;
  return transform !== undefined || out === undefined || ["transform", "pipe"].includes(out._zod.def.type);
}

/** For a codec, the function that turns an output back into an input. */
export function encoderOf(pipe: AnySchema): ((value: unknown) => unknown) | undefined {
  const { reverseTransform } = pipe._zod.def as Partial<z.core.$ZodPipeDef>;
  return reverseTransform && ((value) => reverseTransform(value, { value, issues: [] }));
}
