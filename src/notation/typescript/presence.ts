import type * as z from "zod";
import type { Member, Side, StructNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { innerOf, partsOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
/** Whether the key of a field with this schema is optional in `z.input`, or in `z.output`. */
export function mayBeAbsent(schema: AnySchema, side: Side, open: readonly AnySchema[] = []): boolean {
  const node = read(schema);
  if (node.kind === "optional" || node.kind === "default") return node.kind === "optional" || side === "input";
  if (node.kind === "required" || open.includes(schema)) return false;
  const parts =
    node.kind === "union" || (node.kind === "tuple" && node.holder === "bare") ? partsOf(node) : [innerOf(node, side)];
  return parts.some((part) => part && mayBeAbsent(part, side, [...open, schema]));
}

/** A struct's fields in the order written. A skipped one is left out, unless a value must have it. */
export function shownFields(schema: AnySchema, { members }: StructNode, side: Side): Member[] {
  const order = new Map(Object.keys((schema._zod.def as z.core.$ZodObjectDef).shape).map((key, index) => [key, index]));
  return members
    .filter((member) => !member.options.skip || !mayBeAbsent(member.schema, side))
    .sort((first, second) => (order.get(first.key) ?? 0) - (order.get(second.key) ?? 0));
}
