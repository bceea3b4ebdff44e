import type { UnionNode } from "../../model/node.js";
import { isOfType } from "../../model/values.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { fieldOf, plainOf } from "../form/shapes.js";
import { Misfit } from "./misfit.js";
import type { Writer } from "./writer.js";

/** The JSON of the first member that the value fits, if any does. */
export function unionJson(writer: Writer, node: UnionNode, value: unknown): string | undefined {
  const tried = writer.tried.get(node) ?? new Map<unknown, string | undefined>();
  writer.tried.set(node, tried);
  if (tried.has(value)) return tried.get(value);
  let text: string | undefined;
  for (const member of candidates(node, value)) {
    try {
      text = writer.write(member, value);
      break;
    } catch (error) {
      // Where the discriminator has picked the member, its misfit says more than the union's would.
      const picked = node.discriminator !== undefined && hasDiscriminator(member, node.discriminator, value);
      if (picked || !(error instanceof Misfit)) throw error;
    }
  }
  if (typeof value === "object") tried.set(value, text);
  return text;
}

/** The members of a union, with the structs that would drop some of the value's keys last. */
function candidates({ members }: UnionNode, value: unknown): readonly AnySchema[] {
  if (!isKeyed(value)) return members;
  const keys = Object.keys(value);
  const drops = (member: AnySchema): number => {
    const { node } = plainOf(member);
    return node.kind === "struct" && !node.rest
      ? keys.filter((key) => !node.members.some((field) => field.key === key)).length
      : 0;
  };
  return members
    .map((member) => ({ member, count: drops(member) }))
    .sort((a, b) => a.count - b.count)
    .map(({ member }) => member);
}

function hasDiscriminator(member: AnySchema, discriminator: string, value: unknown): boolean {
  const field = fieldOf(member, discriminator);
  return field !== undefined && isKeyed(value) && isOfType(plainOf(field.schema).node, valueAt(value, discriminator));
}
