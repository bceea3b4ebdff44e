import { encoderOf, isReversible } from "../../model/conversion.js";
import { memoize } from "../../model/memoize.js";
import type { EnumNode, Member, Node, StructNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { MOST_SCHEMAS, partsOf, reachable } from "../../model/walk.js";
import { expected } from "../../notation/describe/expected.js";
import type { AnySchema } from "../../zod/schema.js";
import { claimOf, jsonMembers, payloadOf, plainOf, taggingOf } from "./shapes.js";

/** Throws, naming the field, unless JSON can hold the schema's values and they can be written. */
export const verifyWritable: (schema: AnySchema) => void = /* @__PURE__ */ memoize((schema) => verify(schema, "write"));

/** Throws, naming the field, unless JSON can hold the schema's values and they can be read. */
export const verifyReadable: (schema: AnySchema) => void = /* @__PURE__ */ memoize((schema) => verify(schema, "read"));

/** Throws, naming the field, unless JSON can hold the schema's values. */
export function verify(root: AnySchema, use?: "read" | "write"): void {
  reachable(root);
  const places = new Map([[root, "The schema"]]);
  for (const [schema, place] of places) {
    // The first schemas of an endless series show any mistake.
    if (places.size > MOST_SCHEMAS) return;
    const node = read(schema);
    const add = (part: AnySchema, where = place): unknown => places.has(part) || places.set(part, where);
    if (!hasJson(node)) throw new TypeError(`${place} is or holds ${expected(schema)}, which JSON cannot hold`);
    if (node.kind === "struct") {
      verifyFields(node, use);
      for (const member of jsonMembers(node)) add(member.schema, fieldPlace(member, node));
      if (node.rest) add(node.rest);
    } else if (node.kind === "enum") {
      verifyTag(node);
      for (const variant of node.variants)
        add(payloadOf(variant) ?? schema, `The variant ${node.name}::${variant.key}`);
    } else if (node.kind === "pipe") {
      const byOutput = use === "write" && !encoderOf(schema);
      if (byOutput && !isReversible(schema)) {
        throw new TypeError(`${place} has a transform, which cannot be undone for writing; use z.codec`);
      }
      add(byOutput ? node.output : node.input);
    } else {
      const item =
        node.kind === "tuple" && node.members.find(({ options }) => Object.values(options.json ?? {}).includes(true));
      if (item)
        throw new TypeError(`${place} has a json option on item ${item.key}, which only a named field can have`);
      if (node.kind !== "template") for (const part of partsOf(node)) add(part);
    }
  }
}

function hasJson(node: Node): boolean {
  if (node.kind === "scalar") return !["opaque", "instance", "symbol", "nan"].includes(node.type);
  return node.kind !== "function" && node.kind !== "promise";
}

function verifyFields(node: StructNode, use: string | undefined): void {
  const owners = new Map<string, Member>();
  let takesRest: Member | undefined;
  for (const member of node.members) {
    const { skip, flatten } = member.options.json ?? {};
    const problem = (text: string) => new TypeError(`${fieldPlace(member, node)} ${text}`);
    if (skip && use === "read" && !plainOf(member.schema).omittable)
      throw problem("is not in JSON, so to be read it needs a default or an option");
    if (skip) continue;
    const claim = flatten ? claimOf(member.schema) : { keys: [member.name], rest: false };
    if (!claim) throw problem(`cannot be flattened, because ${expected(member.schema)} is not an object in JSON`);
    if (claim.rest && (takesRest || node.rest))
      throw problem("is flattened, and takes the same undeclared keys as another part");
    if (claim.rest) takesRest = member;
    for (const key of claim.keys) {
      const other = owners.get(key);
      if (other) throw problem(`and the field '${other.key}' both have the name '${key}' in JSON`);
      owners.set(key, member);
    }
  }
}

function verifyTag(node: EnumNode): void {
  const tagging = taggingOf(node);
  if (tagging.kind !== "internal") return;
  for (const variant of node.variants) {
    const payload = payloadOf(variant);
    if (!payload) continue;
    const { optional, nullable } = plainOf(payload);
    const claim = optional || nullable ? undefined : claimOf(payload);
    const place = `The variant ${node.name}::${variant.key}`;
    // A struct whose own flattening is wrong gets the better message in its turn.
    if (!claim && variant.shape !== "struct")
      throw new TypeError(
        `${place} holds ${expected(payload)}, which has no place for the internal tag '${tagging.tag}'`,
      );
    if (claim?.keys.includes(tagging.tag))
      throw new TypeError(`${place} has a field '${tagging.tag}', which is the name of its tag in JSON`);
  }
}

function fieldPlace({ key }: Member, { name }: StructNode): string {
  return `The field '${key}'${name === undefined ? "" : ` of ${name}`}`;
}
