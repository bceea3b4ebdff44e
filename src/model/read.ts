import { isCurrent, stampOf } from "../schema/stamp.js";
import type { AnySchema, Node } from "./node.js";
import { readZod } from "./read-zod.js";

const nodes = /* @__PURE__ */ new WeakMap<AnySchema, Node>();

/** The top level of any schema. */
export function read(schema: AnySchema): Node {
  const stamped = stampOf(schema);
  if (stamped && isCurrent(stamped, schema)) return stamped.mark;
  let node = nodes.get(schema);
  if (!node) {
    node = readZod(schema);
    nodes.set(schema, node);
  }
  return node;
}

/** Whether a combinator made the schema, and zod has since added at most checks and metadata. */
export function isMarked(schema: AnySchema): boolean {
  return read(schema) === stampOf(schema)?.mark;
}
