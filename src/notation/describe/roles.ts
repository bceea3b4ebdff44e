import { isMarked, read } from "../../model/read.js";
import type { AnySchema } from "../../zod/schema.js";
import { acceptsLabel, ownName, takesName } from "../names.js";

/**
 * What a type is to a cycle that passes through it. types/roles.ts is the twin of this file.
 *
 * - `named`: a struct or an enum of ours, which its name refers to
 * - `object`: an object of zod's
 * - `choice`: a union or an intersection of zod's
 * - `unnamed`: an `object` of ours
 * - `carrier`: a pipe, or another type that reads as what it holds
 * - `container`: a record, a tuple or any other type of zod's that can take a label
 * - `lazy`: a lazy schema that leaves the label to its target
 */
export type Role = "named" | "object" | "choice" | "unnamed" | "carrier" | "container" | "lazy";

/** An array, a wrapper and a container of ours have no role, and never take a label. */
export function roleOf(schema: AnySchema): Role | undefined {
  const node = read(schema);
  if (isMarked(schema)) {
    if (ownName(schema, node) !== undefined) return "named";
    return takesName(node) ? "unnamed" : undefined;
  }
  if (!acceptsLabel(schema)) return undefined;
  switch (node.kind) {
    case "struct":
      return "object";
    case "union":
    case "intersection":
      return node.members.length === 1 ? "carrier" : "choice";
    case "pipe":
      return "carrier";
    case "lazy":
      return isNameable(withoutOptions(node.target())) ? "lazy" : "carrier";
    default:
      return "container";
  }
}

/** Where a type is the same only as itself, each of zod's closes a cycle as an object does. */
export function roleByIdentity(schema: AnySchema, hasName: boolean, exact: boolean | undefined): Role | undefined {
  const role = roleOf(schema);
  // Without `exact`, the literal of an `object` of ours has no room for a label.
  if (!role || isMarked(schema)) return hasName || exact ? role : undefined;
  const node = read(schema);
  return node.kind === "lazy" && !hasName && isNameable(node.target()) ? undefined : "object";
}

/** Whether a cycle can close at the schema. If it cannot, it closes at the lazy schema that leads there. */
function isNameable(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind !== "lazy" && (acceptsLabel(schema) || takesName(node));
}

/** Most options of `field` leave a schema's type alone, so TypeScript cannot know of them. */
function withoutOptions(schema: AnySchema): AnySchema {
  const node = read(schema);
  return node.kind === "same" && isMarked(schema) ? withoutOptions(node.inner) : schema;
}

/** Whether a getter can stand in it, which is the one way to recurse with no annotation. */
export function hasFields(role: Role | undefined): boolean {
  return role === "named" || role === "object" || role === "unnamed";
}

/** Whether types are compared piece by piece at it: a head ends where such a type starts. */
export function endsHead(role: Role | undefined): boolean {
  return hasFields(role) || role === "choice";
}
