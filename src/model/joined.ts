import type * as z from "zod";
import { structOf } from "../schema/struct.js";
import type { AnySchema } from "../zod/schema.js";
import { checkerOf } from "./checks.js";
import { memoize } from "./memoize.js";
import type { Member } from "./node.js";
import { read } from "./read.js";
import { coerces } from "./rebuild.js";
import { isMarkedSensitive } from "./secrets.js";

/** The one object that an intersection of plain objects amounts to. Nothing for any other schema. */
export const joinedObject: (schema: AnySchema) => AnySchema | undefined = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  if (node.kind !== "intersection") return undefined;
  const members = new Map<string, Member>();
  const names = new Set<string>();
  const written = new Set<string>();
  for (const side of node.members.map((member) => (checkerOf(member) ? member : (joinedObject(member) ?? member)))) {
    const fields = plainFieldsOf(side);
    if (!fields) return undefined;
    for (const field of fields) {
      const earlier = members.get(field.key);
      if (earlier ? !isRepeat(earlier, field) : names.has(field.name)) return undefined;
      members.set(field.key, earlier ?? field);
      names.add(field.name);
    }
    for (const key of Object.keys((side._zod.def as z.core.$ZodObjectDef).shape)) written.add(key);
  }
  const isSecret = node.members.some(isMarkedSensitive);
  return isSecret ? undefined : structOf(undefined, { members: [...members.values()], written: [...written] }, {});
});

/** The fields of an object that has no say about other keys, and no check of its own. */
function plainFieldsOf(schema: AnySchema): readonly Member[] | undefined {
  const node = read(schema);
  if (node.kind !== "struct" || node.rest || node.strict || checkerOf(schema)) return undefined;
  return [node, ...node.members].some(({ options }) => options.json) ? undefined : node.members;
}

/** Whether both sides say the same of a key. */
function isRepeat(first: Member, second: Member): boolean {
  const [one, other] = [first, second].map(({ schema }) => {
    const node = read(schema);
    const isBare = !checkerOf(schema) && !coerces(schema) && !isMarkedSensitive(schema);
    return isBare && node.kind === "scalar" && !node.Class ? node.name : schema;
  });
  return first.name === second.name && one === other;
}
