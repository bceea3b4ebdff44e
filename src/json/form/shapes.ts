import { keyNode } from "../../model/entries.js";
import { memoize } from "../../model/memoize.js";
import type { EnumNode, Member, Node, StructNode, VariantMember } from "../../model/node.js";
import { read } from "../../model/read.js";
import { rangeKeys } from "../../model/values.js";
import { partsOf, wrappersOf } from "../../model/walk.js";
import { tupleOf } from "../../schema/collections.js";
import { objectOf } from "../../schema/shape.js";
import { stamp } from "../../schema/stamp.js";
import type { AnySchema } from "../../zod/schema.js";

// The shapes that serde gives things. Reading, writing and JSON Schema all take them from here.

export type Tagging =
  | { readonly kind: "external" | "untagged" }
  | { readonly kind: "internal"; readonly tag: string }
  | { readonly kind: "adjacent"; readonly tag: string; readonly content: string };

export const taggingOf: (node: EnumNode) => Tagging = /* @__PURE__ */ memoize(({ options }) => {
  const { tag, content, untagged } = options.json ?? {};
  if (tag === undefined) return { kind: untagged ? "untagged" : "external" };
  return content === undefined ? { kind: "internal", tag } : { kind: "adjacent", tag, content };
});

/** The schema of what a variant holds: a struct of its fields, its only item, a tuple of its items, or nothing. */
export const payloadOf: (variant: VariantMember) => AnySchema | undefined = /* @__PURE__ */ memoize(
  ({ name, shape, members }) => {
    if (shape === "struct") {
      return stamp<AnySchema>(objectOf(members), {
        kind: "struct",
        name,
        members,
        options: {},
      });
    }
    if (members.length <= 1) return members[0]?.schema;
    return stamp<AnySchema>(tupleOf(members), { kind: "tuple", holder: "array", members, options: {} });
  },
);

/** A schema as JSON sees it, through the wrappers and one-item tuple structs that leave no trace there. */
export interface Plain {
  readonly schema: AnySchema;
  readonly node: Node;
  /** Whether its key may be missing. */
  readonly omittable: boolean;
  /** Whether its value may be `undefined`. */
  readonly optional: boolean;
  readonly nullable: boolean;
}

export const plainOf: (schema: AnySchema) => Plain = /* @__PURE__ */ memoize((outer) => {
  let [omittable, optional, nullable, present] = [false, false, false, false];
  let last: readonly [AnySchema, Node] = [outer, read(outer)];
  for (last of wrappersOf(outer, "input")) {
    const { kind } = last[1];
    omittable ||= (kind === "optional" || kind === "default") && !present;
    present ||= kind === "required" || kind === "default";
    optional ||= kind === "optional" && !present;
    nullable ||= kind === "nullable";
  }
  const [schema, node] = last;
  const only = node.kind === "tuple" && node.holder === "bare" ? node.members[0] : undefined;
  if (!only) return { schema, node, omittable, optional, nullable };
  const inner = plainOf(only.schema);
  return {
    ...inner,
    omittable: omittable || inner.omittable,
    optional: optional || inner.optional,
    nullable: nullable || inner.nullable,
  };
});

/** Whether a field that holds this value is left out. As in serde, an `option` is written as `null`. */
export function isLeftOut({ schema, options }: Member, value: unknown): boolean {
  if (value !== undefined && value !== null) return false;
  const { omittable, optional, nullable } = plainOf(schema);
  // A missing key would read back as the default, not as null.
  if (value === null) return nullable && options.json?.skipIfNone === true && omittable === optional;
  return optional && (!nullable || options.json?.skipIfNone === true);
}

export function jsonMembers({ members }: Pick<StructNode, "members">): readonly Member[] {
  return members.filter(({ options }) => !options.json?.skip);
}

/** The field under a key, if the schema is a struct that has one. */
export function fieldOf(schema: AnySchema, key: unknown): Member | undefined {
  const { node } = plainOf(schema);
  return node.kind === "struct" ? node.members.find((member) => member.key === key) : undefined;
}

/** The keys that a value takes of the object it is written into. `rest` if it takes whatever is left. */
export interface Claim {
  readonly keys: readonly string[];
  readonly rest: boolean;
}

/** Nothing for a schema whose JSON is not an object. */
export function claimOf(schema: AnySchema, open: readonly Node[] = []): Claim | undefined {
  const { node } = plainOf(schema);
  if (open.includes(node)) return undefined;
  const inner = (part: AnySchema): Claim | undefined => claimOf(part, [...open, node]);
  const keys = (...names: string[]): Claim => ({ keys: names, rest: false });
  const all = (claims: (Claim | undefined)[]): Claim | undefined =>
    claims.every((claim) => claim !== undefined)
      ? { keys: [...new Set(claims.flatMap((claim) => claim.keys))], rest: claims.some((claim) => claim.rest) }
      : undefined;
  switch (node.kind) {
    case "struct":
      return all([
        { keys: [], rest: node.rest !== undefined },
        ...jsonMembers(node).map((member) => (member.options.json?.flatten ? inner(member.schema) : keys(member.name))),
      ]);
    case "map":
    case "record":
      return node.kind === "record" || hasTextKeys(node.key) ? { keys: [], rest: true } : undefined;
    case "result":
      return keys("Ok", "Err");
    case "range":
      return node.bound && keys(...rangeKeys(node));
    case "union":
    case "intersection":
      return all(node.members.map(inner));
    case "enum": {
      const tagging = taggingOf(node);
      if (tagging.kind === "external") return keys(...node.variants.map(({ name }) => name));
      if (tagging.kind === "adjacent") return keys(tagging.tag, tagging.content);
      const payloads = node.variants.flatMap((variant) => payloadOf(variant) ?? []).map(inner);
      return all(tagging.kind === "internal" ? [keys(tagging.tag), ...payloads] : payloads);
    }
    default:
      return undefined;
  }
}

/** Whether a map is an object in JSON. With keys that have no text of their own, it is a list of pairs. */
export const hasTextKeys: (key: AnySchema) => boolean = /* @__PURE__ */ memoize((key) => {
  const { optional, nullable } = plainOf(key);
  const node = keyNode(key);
  if (optional || nullable) return false;
  switch (node.kind) {
    case "scalar":
      return ["string", "char", "integer", "bigint", "float", "bool", "date"].includes(node.type);
    case "literal":
      return new Set(node.values.map((value) => typeof value)).size === 1 && !node.values.includes(null);
    case "enum":
      return taggingOf(node).kind === "external" && node.variants.every(({ shape }) => shape === "unit");
    default:
      return node.kind === "template";
  }
});

/** Whether the JSON of a schema has no other inside it. */
export function isLeaf(schema: AnySchema): boolean {
  return partsOf(plainOf(schema).node).length === 0;
}

/** Whether a schema is an object in which an undeclared key is an error. */
export function isStrict(schema: AnySchema): boolean {
  const { node } = plainOf(schema);
  return node.kind === "struct" && node.strict === true;
}
