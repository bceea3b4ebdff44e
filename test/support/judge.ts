import type * as z from "zod";
import { parse } from "./plain.js";

// zod's parse as the judge of a contract's verdicts. It knows nothing of how they are reached.

/** The value that the tests give to `.catch`, where they need to see that it was used. */
export const CAUGHT = "light";

/** The paths of the parts of an input that parsing has dropped or replaced. To be trimmed or coerced is not to be lost. */
export function lostIn(input: unknown, output: unknown, path = ""): string[] {
  if (input === undefined) return [];
  if (output === CAUGHT && input !== CAUGHT) return [path];
  if (input === output) return [];
  // A scalar may be coerced to a date, of which `z.object` then keeps nothing.
  if (typeof input !== "object" || input === null) return output?.constructor === Object ? [path] : [];
  if (input instanceof Date) return typeof output === "object" && !(output instanceof Date) ? [path] : [];
  if (typeof output !== "object" || output === null || output instanceof Date) return [path];
  if (input instanceof Set !== output instanceof Set || input instanceof File) return [path];
  if (input instanceof URL && !(output instanceof URL)) return [path];
  const [given, made] = [input, output].map((value) =>
    value instanceof Set || value instanceof Map ? [...value] : value,
  );
  return Object.entries(given as object).flatMap(([key, part]) =>
    Object.hasOwn(made as object, key)
      ? lostIn(part, Reflect.get(made as object, key), `${path}/${key}`)
      : [`${path}/${key}`],
  );
}

/** Whether one schema takes a value, and the other refuses it or, backward, loses more of it. */
export function breaks(direction: "backward" | "forward", from: z.ZodType, to: z.ZodType, value: unknown) {
  const [first, second] = [parse(from, value), parse(to, value)];
  if (!first.success || !second.success) return first.success;
  const lost = lostIn(value, first.data);
  const isNew = (path: string) => !lost.some((outer) => `${path}/`.startsWith(`${outer}/`));
  return direction === "backward" && lostIn(value, second.data).some(isNew);
}
