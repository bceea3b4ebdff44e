import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { reachable } from "../../src/model/walk.js";
import { parse } from "./plain.js";

// zod's parse as the judge of a contract's verdicts. It knows nothing of how they are reached.

/** The value that the tests give to `.catch`, where they need to see that it was used. */
export const CAUGHT = "light";

/** How often a `catch` has been used. */
export const catches = { count: 0 };

/** Makes each `catch` in a schema count its uses. */
export function countingCatches(schema: z.ZodType) {
  for (const part of reachable(schema).schemas) {
    const def = part._zod.def as z.core.$ZodCatchDef;
    const { catchValue } = def;
    if (def.type === "catch")
      def.catchValue = (context) => {
        catches.count++;
        return catchValue(context);
      };
  }
  return schema;
}

/** Whether a `catch` is used on a value, even if no trace of that is left in the result. */
export function isCaught(schema: z.ZodType, value: unknown) {
  const { count } = catches;
  parse(schema, value);
  return catches.count > count;
}

/** Copies of a value, each without one of the keys in it or with another date. */
function variantsOf(value: unknown): unknown[] {
  if (value instanceof Date) return [new Date(Number(value) + 1e9)];
  if (value instanceof Set) return variantsOf([...value]).map((items) => new Set(items as unknown[]));
  if (Array.isArray(value))
    return value.flatMap((item, index) => variantsOf(item).map((variant) => value.with(index, variant)));
  if (value?.constructor !== Object) return [];
  return Object.entries(value).flatMap(([key, part]) => [
    Object.fromEntries(Object.entries(value).filter(([other]) => other !== key)),
    ...variantsOf(part).map((variant) => ({ ...value, [key]: variant })),
  ]);
}

function parsesAlike(schema: z.ZodType, one: unknown, other: unknown) {
  return isDeepStrictEqual(parse(schema, one).data, parse(schema, other).data);
}

/** Whether a part has a say in one schema's result and none in the other's, as when it is dropped and a default put in. */
export function isRefilled(from: z.ZodType, to: z.ZodType, value: unknown) {
  return variantsOf(value).some((variant) => parsesAlike(to, variant, value) && !parsesAlike(from, variant, value));
}

/** Whether the part that seems newly lost has no say in either result, as when a later key takes the place of its own. */
export function isLostByBoth(from: z.ZodType, to: z.ZodType, value: unknown) {
  return variantsOf(value).some(
    (variant) =>
      [from, to].every((schema) => parsesAlike(schema, variant, value)) && !breaks("backward", from, to, variant),
  );
}

/** Copies of a value, each with another value under one of the keys in it. */
function refillingsOf(value: unknown, fillers: unknown[]): unknown[] {
  if (Array.isArray(value))
    return value.flatMap((item, index) => refillingsOf(item, fillers).map((other) => value.with(index, other)));
  if (value?.constructor !== Object) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    [...fillers, ...refillingsOf(part, fillers)].map((other) => ({ ...value, [key]: other })),
  );
}

/** Whether a schema returns the same whatever is under one of a value's keys, as when it drops that for a default. */
export function ignoresKey(schema: z.ZodType, value: unknown) {
  const isAlike = (other: unknown) => isDeepStrictEqual(parse(schema, other), parse(schema, value));
  const answers = [0, 71, "x", null, [], {}].map((filler) => refillingsOf(value, [filler]).map(isAlike));
  return answers[0]?.some((_, index) => answers.every((each) => each[index])) ?? false;
}

/** Whether an object, or one inside it, comes back without one of its keys. */
export function dropsKey(input: unknown, output: unknown): boolean {
  if (input?.constructor !== Object || output?.constructor !== Object) return false;
  return Object.entries(input).some(
    ([key, part]) => part !== undefined && (!Object.hasOwn(output, key) || dropsKey(part, Reflect.get(output, key))),
  );
}

/** Whether each key in a value, and what it holds, has a say in what a schema returns. */
export function holdsOnlyDeclared(schema: z.ZodType, value: unknown) {
  const isAlike = (other: unknown) => isDeepStrictEqual(parse(schema, other), parse(schema, value));
  return !isRefilled(z.unknown(), schema, value) && !refillingsOf(value, [71, 72, 73]).some(isAlike);
}

/** The paths of the parts of an input that parsing has dropped or replaced. To be trimmed or coerced is not to be lost. */
export function lostIn(input: unknown, output: unknown, path = ""): string[] {
  if (input === undefined) return [];
  if (output === CAUGHT && input !== CAUGHT) return [path];
  if (input === output) return [];
  // Of two keys that become one, the later may hold `undefined`.
  if (input !== null && output === undefined) return [path];
  // A scalar may be coerced to a date, of which `z.object` then keeps nothing.
  if (typeof input !== "object" || input === null) return output?.constructor === Object ? [path] : [];
  if (input instanceof Date) return typeof output === "object" && !(output instanceof Date) ? [path] : [];
  if (typeof output !== "object" || output === null || output instanceof Date) return [path];
  if (input instanceof Set !== output instanceof Set || input instanceof File) return [path];
  if (Array.isArray(input) && output.constructor === Object) return [path];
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

/** A `wire` as the JSON that it gives back for what it is sent, so that a lost key can be seen. */
export function echoing(schema: z.ZodType) {
  return z.unknown().transform((json, context) => {
    const { success, data } = schema.safeParse(json);
    if (!success) context.issues.push({ code: "custom", input: json });
    return success ? z.encode(schema, data) : json;
  });
}
