import { $ZodUnknown } from "zod/v4/core";
import { isCurrent, stampOf } from "../schema/stamp.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { Node } from "./node.js";
import { readZod } from "./read-zod.js";

/** The top level of any schema. */
export function read(schema: AnySchema): Node {
  const stamped = stampOf(schema);
  return stamped && isCurrent(stamped, schema) ? stamped.mark : readUnmarked(schema);
}

/** The top level as zod sees it, where an enum is a union of objects and a pointer is what it holds. */
export const readUnmarked: (schema: AnySchema) => Node = /* @__PURE__ */ memoize(readZod);

/** Whether a combinator made the schema, and zod has since added at most checks and metadata. */
export function isMarked(schema: AnySchema): boolean {
  return read(schema) === stampOf(schema)?.mark;
}

/** The schema for a value of which nothing is known. */
export const ANYTHING: AnySchema = /* @__PURE__ */ new $ZodUnknown({ type: "unknown" });

/** Whether the schema says nothing of its values, as `z.unknown()` does. */
export function isAnything(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind === "scalar" && node.type === "unknown";
}
