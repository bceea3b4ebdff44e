import type * as z from "zod";
import { encoded, type Payload } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import { reachable } from "./walk.js";

/** Whether a function runs between the two sides of a pipe. */
export function converts(pipe: AnySchema): boolean {
  const { transform, out } = pipe._zod.def as Partial<z.core.$ZodPipeDef>;
  return transform !== undefined || out === undefined || ["transform", "pipe"].includes(out._zod.def.type);
}

/** For a codec, the function that checks an output and turns it back into an input. */
export function encoderOf(pipe: AnySchema): ((value: unknown) => Payload) | undefined {
  const def = pipe._zod.def as z.core.$ZodPipeDef;
  return def.reverseTransform && ((value) => encoded(def as z.core.$ZodCodecDef, value));
}

/** Whether a pipe's output is its input as it stands, or a codec can turn it back. */
export function isReversible(pipe: AnySchema): boolean {
  const def = pipe._zod.def as z.core.$ZodPipeDef;
  if (def.reverseTransform) return true;
  if (!def.out || def.transform) return false;
  const [from, to] = [def.in._zod.def.type, def.out._zod.def.type];
  const coerces = Reflect.get(def.out._zod.def, "coerce") && ![to, "unknown", "any"].includes(from);
  if (coerces || to === "transform" || (to === "pipe" && !isReversible(def.out))) return false;
  return from !== "pipe" || !converts(def.in) || isReversible(def.in);
}

export const holdsCodec: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(encoderOf),
);
