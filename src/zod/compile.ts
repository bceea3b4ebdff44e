import * as core from "zod/v4/core";
import type { AnySchema } from "./schema.js";

/** What a compiled parser returns for input that it does not accept. */
export const REFUSED: unique symbol = /* @__PURE__ */ Symbol("refused");

/** zod's compiled parser, which gives no issues. Nothing where this zod has none, or cannot compile the schema. */
export function compiledParser(schema: AnySchema): ((input: unknown) => unknown) | undefined {
  // A named import of these would not load beside a zod that lacks them.
  if (!core.compileFn || !core.INVALID || core.config().jitless) return undefined;
  try {
    const [parse, invalid] = [core.compileFn(schema), core.INVALID];
    return (input) => {
      const value = parse(input);
      return value === invalid ? REFUSED : value;
    };
  } catch {
    // Not every schema compiles, nor any where generating code is forbidden.
    return undefined;
  }
}
