import type * as z from "zod";
import { isCurrent, stampOf } from "../schema/stamp.js";
import { isInherited } from "../text/keys.js";
import { targetOf } from "../zod/derived.js";
import { copy } from "../zod/lineage.js";
import { OwnKeysObject, OwnKeysRecord } from "../zod/own-keys.js";
import { retargeted } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";

// Copies of zod schemas that parse differently. A copy keeps its checks, which run on what it returns.

// Where a definition keeps the schemas that parse a part of its input.
const PART_KEYS = ["element", "valueType", "innerType", "left", "right", "rest", "catchall"] as const;
const LIST_KEYS = ["items", "options"] as const;

/** A copy in which each part that reads some of the input is replaced, or the schema itself if none changes. */
export function withParts(schema: AnySchema, replace: (part: AnySchema, key?: string) => AnySchema): AnySchema {
  const def = schema._zod.def as z.core.$ZodTypeDef & Record<string, unknown>;
  const changes: Record<string, unknown> = {};
  let changed = false;
  const swap = (part: AnySchema, key?: string): AnySchema => {
    const next = replace(part, key);
    changed ||= next !== part;
    return next;
  };
  for (const key of PART_KEYS) if (def[key]) changes[key] = swap(def[key] as AnySchema);
  for (const key of LIST_KEYS) if (def[key]) changes[key] = (def[key] as AnySchema[]).map((part) => swap(part));
  if (def.type === "lazy") return retargeted(schema, () => replace(targetOf(schema)));
  if (def.type === "pipe") {
    // The first side that says anything about the input is the one that reads it.
    const first = (def.in as AnySchema)._zod.def.type;
    const side = first === "transform" || (!def.transform && (first === "unknown" || first === "any")) ? "out" : "in";
    changes.in = swap(def.in as AnySchema);
    if (side === "out") changes.out = swap(def.out as AnySchema);
  }
  if (def.type === "record") return copy(schema, changes, OwnKeysRecord);
  if (def.type === "object") {
    const entries = Object.entries(def.shape as z.core.$ZodShape);
    changes.shape = Object.fromEntries(entries.map(([key, part]) => [key, swap(part, key)]));
    const open = def.catchall && (def.catchall as AnySchema)._zod.def.type !== "never";
    if (open || entries.some(([key]) => isInherited(key))) return copy(schema, changes, OwnKeysObject);
  }
  return changed ? copy(schema, changes) : schema;
}

/** A copy of a discriminated union that tries each member where the discriminator names none. */
export function withFallback(union: AnySchema): AnySchema {
  return copy(union, { unionFallback: true });
}

/** The schema under all of a schema's layers, which is the one that decides how its values lie in memory. */
export function underLayers(schema: AnySchema): AnySchema {
  const stamped = stampOf(schema);
  return stamped?.below && isCurrent(stamped, schema) ? underLayers(stamped.below) : schema;
}

/** Whether parsing calls a function that the user wrote, or lets one coerce the input. */
export function traitsOf(schema: AnySchema): { callsUser: boolean; takesAnything: boolean } {
  const def = schema._zod.def as z.core.$ZodTypeDef & {
    coerce?: boolean;
    fn?: unknown;
    pattern?: unknown;
    transform?: unknown;
    mode?: string;
  };
  const checks = (def.checks ?? []).some((check) =>
    ["custom", "overwrite", "property", "properties"].includes(check._zod.def.check),
  );
  return {
    callsUser:
      checks ||
      Boolean((def.fn && !def.pattern) || def.transform) ||
      ["default", "prefault", "catch", "lazy"].includes(def.type),
    takesAnything:
      Boolean(def.coerce) || def.mode === "loose" || ["any", "unknown", "custom", "transform"].includes(def.type),
  };
}
