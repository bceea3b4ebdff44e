import { contentsOf } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { membersOf } from "../../model/values.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import type { AnySchema } from "../../zod/schema.js";

const MOST_PARTS = 100_000;

export function skipsAny(schema: AnySchema): boolean {
  return skippedKeysIn(schema).length > 0;
}

/** Whether a value that does not fit its schema has, at any depth, the key of a skipped field or the tag of a skipped variant. */
export function mayHoldSkipped(schema: AnySchema, value: unknown): boolean {
  if (!skipsAny(schema) || Object(value) !== value) return false;
  const parts = unlessThrown(() => keysAndPartsOf(value));
  return !parts || skippedKeysIn(schema).some((key) => parts.has(key));
}

const skippedKeysIn = /* @__PURE__ */ memoize((schema: AnySchema): unknown[] => {
  const nodes = reachable(schema).schemas.map(read);
  const variants = nodes.flatMap((node) => (node.kind === "enum" ? node.variants : []));
  const fields = [...nodes.flatMap(membersOf), ...variants.flatMap(({ members }) => members)];
  return [...fields, ...variants].filter(({ options }) => options.skip || "skipIf" in options).map(({ key }) => key);
});

/** Nothing if there are too many. */
function keysAndPartsOf(value: unknown): Set<unknown> | undefined {
  const found = new Set([value]);
  for (const part of found) {
    if (found.size > MOST_PARTS) return undefined;
    if (typeof part !== "object" || part === null) continue;
    for (const [key, item] of contentsOf(part)) found.add(String(key)).add(item);
  }
  return found;
}
