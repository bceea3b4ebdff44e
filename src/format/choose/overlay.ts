import { $ZodIntersection, $ZodUnion } from "zod/v4/core";
import { memoize } from "../../model/memoize.js";
import type { MapNode, Member, Node } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { heldBy, membersOf, plainNode, variantOf } from "../../model/values.js";
import { partsOf } from "../../model/walk.js";
import { valueAt } from "../../text/keys.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { fitOf, isLooseObject, restAt } from "./fit.js";
import type { Present } from "./place.js";

// The sides of an intersection, and the members of a union of which none is clearly the one, print as one value.
// It has the parts that any of them declares, and the choice between them is made anew for each part.

type Kind = "union" | "intersection";

/** The first side has a type, and gives the value its kind. */
export function overlay(kind: Kind, given: readonly [Present, ...Present[]]): Present {
  const [first] = given;
  const sides = given.map((side) => ({ ...side, node: nodeOf(side) }));
  const nodes = sides.map(({ node }) => node);
  const node = nodes[0] as Node;
  const restAt = (key: string): AnySchema | undefined =>
    kind === "intersection" || shownRestAt(first, key) ? schemaAt(kind, sides, key) : undefined;
  switch (node.kind) {
    case "array":
    case "set": {
      const items = nodes.flatMap((each) => (each.kind === node.kind || kind === "union" ? partsOf(each) : []));
      return { ...first, node: { ...node, item: join(kind, items) } };
    }
    case "map": {
      const maps = nodes.filter((each) => each.kind === "map") as MapNode[];
      const [key, value] = [maps.map((map) => map.key), maps.map((map) => map.value)];
      return { ...first, node: { ...node, key: join(kind, key), value: join(kind, value) } };
    }
  }
  if (heldBy(node) || (node.kind !== "struct" && node.kind !== "record" && node.kind !== "tuple")) return first;

  const own = membersOf(node);
  const members = membersOfAll(kind, sides);
  if (node.kind === "record" && sides.every((side) => side.untyped || side.node.kind === "record")) {
    const sharesKeys = nodes.every((each) => !("key" in each) || each.key === node.key);
    return { ...first, node: sharesKeys ? node : { ...node, key: ANYTHING }, restAt };
  }
  // A name and its formats stand only where no other side adds to the fields.
  const isOwn = members.length === own.length && own.every(({ key }, index) => members[index]?.key === key);
  const keepsName =
    node.kind === "struct" && isOwn && (kind === "union" || sides.every((side, index) => index === 0 || side.untyped));
  if (keepsName) return { ...first, node: { ...node, members }, restAt };
  return {
    ...first,
    node: node.kind === "tuple" ? { ...node, members, options: {} } : { kind: "struct", members, options: {} },
    restAt,
  };
}

/** Where two sides declare a key, their options add up. */
function membersOfAll(kind: Kind, sides: readonly Present[]): Member[] {
  const members = new Map<string, Member>();
  for (const [index, { node, value, untyped }] of sides.entries()) {
    for (const member of untyped ? [] : membersOf(node)) {
      const { key, name, options } = members.get(member.key) ?? member;
      const isAbsent = !(key in (value as object)) && (index > 0 || !isOmittable(member.schema));
      if (kind === "union" && isAbsent) continue;
      const schema = schemaAt(kind, sides, key) as AnySchema;
      members.set(key, { key, name, schema, options: { ...member.options, ...options } });
    }
  }
  return [...members.values()];
}

/** A side that has no field for a key, or may do without it, need not be the one that gave its value. */
function schemaAt(kind: Kind, sides: readonly Present[], key: string): AnySchema | undefined {
  const speaking = sides.filter(({ untyped }) => !untyped || kind === "union");
  const fields = speaking.map(({ node }) => membersOf(node).find((member) => member.key === key)?.schema);
  const schemas = speaking.flatMap((side, index) => fields[index] ?? shownRestAt(side, key) ?? []);
  const mayBePassed = !fields.some(Boolean) && sides.some(({ untyped, node }) => untyped || isLooseObject(node));
  if (schemas.length === 0 || (schemas.length === 1 && !mayBePassed)) return schemas[0];
  const isSure = (schema: AnySchema): boolean => fields.includes(schema) && !isOmittable(schema);
  const owners = schemas.filter((schema) => isSure(schema) || fitOf(schema, valueAt(sides[0]?.value, key)).fits);
  if (owners.length > 0) return join(kind, owners);
  return mayBePassed ? ANYTHING : schemas[0];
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

function join(kind: Kind, schemas: readonly AnySchema[]): AnySchema {
  return schemas.reduce((left, right) => (left === right ? left : pairOf(left)(right)[kind]));
}

/** Each pair is joined once, so that a cycle in a value meets the same schema again. */
const pairOf = /* @__PURE__ */ memoize((left: AnySchema) =>
  memoize((right: AnySchema) => ({
    union: new $ZodUnion({ type: "union", options: [left, right] }),
    intersection: new $ZodIntersection({ type: "intersection", left, right }),
  })),
);
