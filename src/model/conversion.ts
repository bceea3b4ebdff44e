import type * as z from "zod";
import type { AnySchema } from "./node.js";

/** Whether a function runs between the two sides of a pipe. */
export function converts(pipe: AnySchema): boolean {
  const { transform, out } = pipe._zod.def as Partial<z.core.$ZodPipeDef>;
  return transform !== undefined || out === undefined || ["transform", "pipe"].includes(out._zod.def.type);
}

/** For a codec, the function that checks an output and turns it back into an input. */
export function encoderOf(pipe: AnySchema): ((value: unknown) => z.core.ParsePayload) | undefined {
  const { reverseTransform, out } = pipe._zod.def as z.core.$ZodPipeDef;
  return (
    reverseTransform &&
    ((value) => {
      const payload = out._zod.run(
        { value, issues: [] },
        { async: false, direction: "backward" },
      ) as z.core.ParsePayload;
      if (payload.issues.length === 0) payload.value = reverseTransform(payload.value, payload);
      return payload;
    })
  );
}

/** Whether a pipe's output is its input as it stands, or a codec can turn it back. */
export function isReversible(pipe: AnySchema): boolean {
  const def = pipe._zod.def as z.core.$ZodPipeDef;
  if (def.reverseTransform) return true;
  if (converts(pipe)) return false;
  const from = def.in._zod.def.type;
  const coerces =
    (def.out._zod.def as { coerce?: boolean }).coerce &&
    from !== def.out._zod.def.type &&
    from !== "unknown" &&
    from !== "any";
  return !coerces && (from !== "pipe" || !converts(def.in));
}
