import type * as z from "zod";
import { memoize } from "../../model/memoize.js";
import { withParts } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { copy } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";

// zod checks a text after it has trimmed it or changed its case, and JSON Schema checks it as it is.

export const holdsOverwrite: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some((part) => part._zod.def.checks?.some(isOverwrite)),
);

/** Whether a value passes a schema's checks only once it has been overwritten. */
export function needsOverwrite(schema: AnySchema, value: unknown): boolean {
  const isRefusedBy = (judge: AnySchema): boolean => Boolean(attempt(judge, value)?.issues.length);
  return holdsOverwrite(schema) && !isRefusedBy(schema) && isRefusedBy(withoutOverwrites(schema));
}

const withoutOverwrites: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) => {
  const checks = schema._zod.def.checks?.filter((check) => !isOverwrite(check));
  return copy(withParts(schema, withoutOverwrites), { checks });
});

function isOverwrite(check: z.core.$ZodCheck<never>): boolean {
  return check._zod.def.check === "overwrite";
}
