import { stampOf } from "../schema/stamp.js";
import type { AnySchema } from "./node.js";
import { isMarked, read } from "./read.js";
import { partsOf } from "./walk.js";

export const REDACTED = "[REDACTED]";

// A function can make schemas without end. One that large is taken to hold a secret.
const MOST_SCHEMAS = 20_000;

/** Whether `sensitive` was set on this very schema, even if zod has reshaped it since. */
export function isMarkedSensitive(schema: AnySchema): boolean {
  for (let stamped = stampOf(schema); stamped?.below; stamped = stampOf(stamped.below)) {
    if (stamped.mark.kind === "same" && stamped.mark.options?.sensitive) return true;
    // A one-item tuple struct prints its own name, and then its item decides.
    if (stamped.mark.kind === "tuple" && isMarked(schema)) return false;
  }
  return false;
}

/** Whether any part of the schema is sensitive, at any depth. */
export function holdsSecret(schema: AnySchema): boolean {
  const found = new Set([schema]);
  for (const next of found) {
    if (isMarkedSensitive(next) || found.size > MOST_SCHEMAS) return true;
    for (const part of partsOf(read(next))) found.add(part);
  }
  return false;
}
