import { $ZodIntersection, $ZodUnion } from "zod/v4/core";
import { memoize } from "../../model/memoize.js";
import type { MapNode, Member, Node, StructNode, TupleNode } from "../../model/node.js";
import { ANYTHING, isAnything } from "../../model/read.js";
import type { AnySchema } from "../../zod/schema.js";

/** One node with the parts of two sides of an intersection, if they are of kinds that can share a value. */
export function merged([first, second]: readonly Node[]): Node | undefined {
  return first && second && mergedWith(first)(second);
}

const mergedWith = /* @__PURE__ */ memoize((first: Node) =>
  memoize((second: Node): Node | undefined => {
    if (first.kind === "array" && second.kind === "array") return { ...first, item: both(first.item, second.item) };
    if (first.kind === "tuple" && second.kind === "tuple" && first.holder === "array" && second.holder === "array")
      return {
        ...first,
        members: membersOf([first, second]),
        rest: first.rest && second.rest && both(first.rest, second.rest),
      };
    const sides = [first, second].filter((node) => node.kind === "struct" || node.kind === "record") as (
      | StructNode
      | MapNode
    )[];
    if (sides.length < 2) return undefined;
    // A record takes only some keys, and the others may be anything.
    const rests = sides.flatMap((node) =>
      node.kind === "struct" ? (node.rest ?? []) : node.loose ? [node.value, ANYTHING] : node.value,
    );
    const [only, ...more] = new Set(rests);
    const declares = sides.some((node) => node.kind !== "struct" || (node.rest && !isAnything(node.rest)));
    const rest =
      more.length > 0 || (only && declares && isAnything(only))
        ? new $ZodUnion({ type: "union", options: rests })
        : only;
    const structs = sides.filter((node) => node.kind === "struct");
    if (structs.length > 0) return { kind: "struct", members: membersOf(structs), options: {}, rest };
    const [key] = sides as [MapNode, MapNode];
    return {
      ...key,
      key: key.key === (second as MapNode).key ? key.key : ANYTHING,
      value: rest as AnySchema,
      loose: false,
    };
  }),
);

/** Where two sides have a key, their options add up. */
function membersOf(nodes: readonly (StructNode | TupleNode)[]): Member[] {
  const members = new Map<string, Member>();
  for (const member of nodes.flatMap((node) => node.members)) {
    const first = members.get(member.key) ?? member;
    members.set(member.key, {
      ...first,
      schema: both(first.schema, member.schema),
      options: { ...member.options, ...first.options },
    });
  }
  return [...members.values()];
}

function both(left: AnySchema, right: AnySchema): AnySchema {
  return left === right ? left : new $ZodIntersection({ type: "intersection", left, right });
}
