import type { NodeOf } from "../../model/node.js";
import { read } from "../../model/read.js";
import { innerOf, reachable } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";

// A typed array cannot be frozen, so `.readonly()` throws for one, even if the schema under it has refused that.

/** Whether a schema is a `.readonly()` that may be handed a typed array. */
export function freezesBytes(schema: AnySchema): boolean {
  return isReadonly(schema) && alternativesIn(schema, "output").some(mayBeBytes);
}

/** Whether a typed array meets a `.readonly()` on its way to a member of a union. A `z.xor` tries them all. */
export function freezesBytesOnTheWay({ members, exclusive }: NodeOf<"union">): boolean {
  const first = members.findIndex((member) => alternativesIn(member, "input").some(isReadonly));
  if (first < 0) return false;
  const tried = exclusive ? members : members.slice(first + 1);
  return tried.some((member) => alternativesIn(member, "input").some(mayBeBytes));
}

/** A schema, and those in it that are given the whole of its value on one side. */
function alternativesIn(schema: AnySchema, side: "input" | "output"): AnySchema[] {
  function partsIn(part: AnySchema): readonly AnySchema[] {
    const node = read(part);
    if (node.kind === "union" || node.kind === "intersection") return node.members;
    const inner = innerOf(node, side);
    return inner ? [inner] : [];
  }
  return reachable(schema, partsIn).schemas;
}

function isReadonly(schema: AnySchema): boolean {
  return schema._zod.def.type === "readonly";
}

function mayBeBytes(schema: AnySchema): boolean {
  const node = read(schema);
  if (node.kind !== "scalar") return false;
  return ["bytes", "unknown"].includes(node.type) || (node.Class !== undefined && "BYTES_PER_ELEMENT" in node.Class);
}
