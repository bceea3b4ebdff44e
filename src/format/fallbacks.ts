import { isSame } from "../model/defaults.js";
import { memoize } from "../model/memoize.js";
import { wrappersOf } from "../model/walk.js";
import type { AnySchema } from "../zod/schema.js";
import { resembles } from "./choose/fit.js";
import { unwrapped } from "./choose/unwrapped.js";

/** Whether `parse` put the value there without checking it, and it is not of the type. */
export function isFallback(schema: AnySchema, value: unknown): boolean {
  const { defaults, caught } = unwrapped(schema);
  return (caught || defaults.length > 0) && misfitsOf(schema).some((misfit) => isSame(misfit, value));
}

const misfitsOf = /* @__PURE__ */ memoize((schema: AnySchema): unknown[] => {
  const catches = [...wrappersOf(schema, "output")].flatMap(([wrapper]) => {
    const { catchValue } = wrapper._zod.def as { catchValue?: (context: object) => unknown };
    return catchValue ? [() => catchValue({ issues: [], error: { issues: [] } })] : [];
  });
  const values = [...unwrapped(schema).defaults.map(({ value }) => value), ...catches].flatMap((make) => {
    try {
      return [make()];
    } catch {
      return [];
    }
  });
  return values.filter((value) => !resembles(schema, value, false));
});
