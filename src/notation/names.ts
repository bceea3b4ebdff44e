import type { Node } from "../model/node.js";
import { isMarked, read } from "../model/read.js";
import type { AnySchema } from "../zod/schema.js";
import { quoteName } from "./quote.js";

/** The name of a struct or enum: the one it was built with, or for a zod object its id. */
export function ownName(schema: AnySchema, node: Node): string | undefined {
  const name = takesName(node) && "name" in node ? node.name : undefined;
  return name === undefined || isMarked(schema) ? name : quoteName(name);
}

/** Whether a name goes straight before the node's brackets. */
export function takesName(node: Node): boolean {
  return node.kind === "struct"
    ? !node.argument
    : node.kind === "enum" || (node.kind === "tuple" && node.name !== undefined);
}

/**
 * Whether TypeScript has no literal for the schema, so that the runtime is free to put a name on it.
 * `.meta({ id })` does not change a schema's type, so it must not change a text that the type states.
 */
export function acceptsLabel(schema: AnySchema): boolean {
  if (isMarked(schema)) return false;
  const node = read(schema);
  if (node.kind === "scalar") return node.name !== "String" && node.name !== "bool";
  return !["array", "optional", "nullable", "default", "same"].includes(node.kind);
}
