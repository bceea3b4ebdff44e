import * as z from "zod";
import { $constructor, config, util } from "zod/v4/core";
import { andThen, type RawIssue } from "./parsing.js";

// The other codes list the keys of the input, or the values that would have passed.
const HARMLESS = ["invalid_type", "too_small", "too_big", "not_multiple_of", "invalid_format", "custom"];

/** A codec whose issues hold nothing of its input, even under `reportInput`. Some tools go by the class's name, so it keeps zod's. */
export const DiscreetCodec: z.core.$constructor<z.ZodCodec> = /* @__PURE__ */ (() =>
  Object.defineProperty(
    $constructor<z.ZodCodec>("DiscreetCodec", (schema, def) => {
      void z.ZodCodec.init(schema, def);
      const { parse } = schema._zod;
      schema._zod.parse = (payload, context) =>
        andThen(parse(payload, context), (result) => {
          result.issues = result.issues.map((raw) => {
            const issue = HARMLESS.includes(raw.code)
              ? util.finalizeIssue(raw, context, config())
              : { code: "custom", message: "Invalid input" };
            return { ...issue, input: undefined, path: [] } as RawIssue;
          });
          return result;
        }) as never;
    }),
    "name",
    { value: "ZodCodec" },
  ))();
