import { $ZodIntersection, $ZodUnion } from "zod/v4/core";
import { memoize } from "../../model/memoize.js";
import type { Member, Node } from "../../model/node.js";
import { ANYTHING, isAnything } from "../../model/read.js";
import { variantOf } from "../../model/values.js";
import { partsOf } from "../../model/walk.js";
import { valueAt } from "../../text/keys.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { fitOf, membersOf, restAt } from "./fit.js";
import type { Present } from "./place.js";
import { plainNode, unwrapped } from "./unwrapped.js";

// The sides of an intersection, and the members of a union of which none is clearly the one, print as one value.
// It has the parts that any of them declares, and the choice between them is made anew for each part.

type Kind = "union" | "intersection";

/** At least one of the sides has a type. */
export function overlay(kind: Kind, sides: readonly Present[]): Present {
  const shown = sides
    .filter(({ untyped }) => !untyped || kind === "union")
    .map((side) => ({ ...side, node: nodeOf(side) }));
  const nodes = shown.map(({ node }) => node);
  const first = sides.find(({ untyped }) => !untyped) as Present;
  const { value } = first;
  const node = nodeOf(first);
  const join = (schemas: readonly AnySchema[]): AnySchema => schemas.reduce((left, right) => joined[kind](left)(right));

  const isLoose = sides.some(({ untyped, node }) => untyped || isLooseObject(node));

  /** A schema that has no field for a key, or may do without it, need not be the one that gave its value. */
  function schemaAt(key: string): AnySchema | undefined {
    const fields = shown.map(({ node }) => membersOf(node).find((member) => member.key === key)?.schema);
    const schemas = shown.flatMap((side, index) => fields[index] ?? shownRestAt(side, key) ?? []);
    const mayBePassed = isLoose && schemas.length > 0 && !fields.some(Boolean);
    if (schemas.length < 2 && !mayBePassed) return schemas[0];
    const owners = schemas.filter(
      (schema) => (fields.includes(schema) && !isOmittable(schema)) || fitOf(schema, valueAt(value, key)).fits,
    );
    if (owners.length > 0) return join(owners);
    return mayBePassed ? ANYTHING : schemas[0];
  }

  if (node.kind === "array" || node.kind === "set") {
    const items = sides
      .map(nodeOf)
      .flatMap((each) => ("item" in each ? each.item : kind === "union" ? partsOf(each) : []));
    return { ...first, node: { ...node, item: join(items) } };
  }
  if (node.kind === "map") {
    const maps = nodes.filter((each) => each.kind === "map") as (typeof node)[];
    return {
      ...first,
      node: { ...node, key: join(maps.map(({ key }) => key)), value: join(maps.map(({ value }) => value)) },
    };
  }
  if (node.kind === "record" && !nodes.some((each) => membersOf(each).length > 0)) {
    const key = nodes.every((each) => "key" in each && each.key === node.key) ? node.key : ANYTHING;
    return { ...first, node: { ...node, key }, restAt: schemaAt };
  }
  if (node.kind !== "struct" && node.kind !== "record" && (node.kind !== "tuple" || node.holder !== "array"))
    return first;

  // Where two declare a key, their options add up.
  const members = new Map<string, Member>();
  for (const member of nodes.flatMap(membersOf)) {
    const { key, name, options } = members.get(member.key) ?? member;
    if (kind === "union" && !(key in (value as object))) continue;
    members.set(key, { key, name, options: { ...member.options, ...options }, schema: schemaAt(key) as AnySchema });
  }
  if (shown.length === 1 && node.kind === "struct") return { ...first, restAt: schemaAt };
  const shared = { members: [...members.values()], options: {} };
  return {
    ...first,
    node: node.kind === "tuple" ? { ...node, ...shared } : { kind: "struct", ...shared },
    restAt: schemaAt,
  };
}

/** The fields of a variant that prints its name alone stay out. */
function nodeOf({ schema, node, value }: Present): Node {
  if (node.kind !== "enum" && node.kind !== "result" && node.kind !== "range") return node;
  const plain = plainNode(schema, value);
  if (node.kind !== "enum" || plain.kind !== "struct" || !variantOf(node, value)?.options.skip) return plain;
  const members = plain.members.map((member) =>
    member.key === node.tag ? member : { ...member, options: { skip: true } },
  );
  return { ...plain, members };
}

/** The schema of a key that no member declares. A loose object says nothing of its other keys, so they do not print. */
export function shownRestAt({ node, value, untyped, restAt: shared }: Present, key: string): AnySchema | undefined {
  if (shared) return shared(key);
  return untyped || !isLooseObject(node) ? restAt(node, key, value) : undefined;
}

export function isLooseObject(node: Node): boolean {
  return node.kind === "struct" && node.rest !== undefined && isAnything(unwrapped(node.rest).schema);
}

/** Each pair is joined once, so that a cycle in a value meets the same schema again. */
const joining = (make: (left: AnySchema, right: AnySchema) => AnySchema) =>
  memoize((left: AnySchema) => memoize((right: AnySchema) => (left === right ? left : make(left, right))));

const joined = {
  union: /* @__PURE__ */ joining((...options) => new $ZodUnion({ type: "union", options })),
  intersection: /* @__PURE__ */ joining((left, right) => new $ZodIntersection({ type: "intersection", left, right })),
};
