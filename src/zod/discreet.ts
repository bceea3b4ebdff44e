import * as z from "zod";
import { $constructor, config, util } from "zod/v4/core";
import { discreet, HARMLESS } from "./error-maps.js";
import { andThen, type RawIssue } from "./parsing.js";

/** A codec whose issues hold nothing of its input, even under `reportInput`. Some tools go by the class's name, so it keeps zod's. */
export const DiscreetCodec: z.core.$constructor<z.ZodCodec> = /* @__PURE__ */ (() =>
  Object.defineProperty(
    $constructor<z.ZodCodec>("DiscreetCodec", (schema, def) => {
      void z.ZodCodec.init(schema, def);
      const { parse } = schema._zod;
      schema._zod.parse = (payload, given) => {
        // A union or a `catch` inside words its issues on the spot, with the context's error map.
        const context = discreet(given);
        return andThen(parse(payload, context), (result) => {
          result.issues = result.issues.map((raw) => {
            const issue = HARMLESS.includes(raw.code)
              ? util.finalizeIssue(raw, context, config())
              : { code: "custom", message: "Invalid input" };
            return { ...issue, input: undefined, path: [] } as RawIssue;
          });
          return result;
        }) as never;
      };
    }),
    "name",
    { value: "ZodCodec" },
  ))();
