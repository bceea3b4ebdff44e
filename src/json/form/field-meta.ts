import type { SomeSchema } from "../../../types/members.js";
import { wrappersOf } from "../../model/walk.js";
import { expected } from "../../notation/describe/expected.js";
import { expectSchema } from "../../schema/arguments.js";

/**
 * The `meta` option of each field of a struct, or of each variant of an enum, in order and under its key.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64(), { meta: { label: "ID" } })]);
 * JSON.stringify(fieldMeta(User)); // "[{\"field_name\":\"id\",\"meta\":{\"label\":\"ID\"}}]"
 */
export function fieldMeta(schema: SomeSchema): { field_name: string; meta: Record<string, unknown> }[] {
  const checked = expectSchema(schema, "The argument of fieldMeta");
  for (const [, node] of wrappersOf(checked, "input")) {
    if (node.kind !== "enum" && node.kind !== "struct" && node.kind !== "tuple") continue;
    const members = node.kind === "enum" ? node.variants : node.members;
    return members.map(({ key, options }) => ({ field_name: key, meta: { ...options.meta } }));
  }
  throw new TypeError(`fieldMeta needs a struct or an enum, but got ${expected(checked)}`);
}
