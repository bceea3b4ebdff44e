import { isBytes } from "../schema/arguments.js";
import { isKeyed, valueAt } from "../text/keys.js";
import { tagsOf } from "../zod/derived.js";
import { type AnySchema, isObject } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { EnumNode, Member, Node, RangeNode, ScalarNode, VariantMember } from "./node.js";
import { read, readUnmarked } from "./read.js";

// How the values of each kind lie in memory. Nothing here runs a check, a refinement or a transform.

export interface IntegerType {
  readonly bits: number;
  readonly least: number | bigint;
  readonly most: number | bigint;
}

/** The width and range of an integer. Those with no width in their names count as 64 bits wide. */
export const integerType: (node: ScalarNode) => IntegerType = /* @__PURE__ */ memoize(({ type, name }) => {
  const [, sign, width] = /^([iu])(\d+)$/.exec(name) ?? [];
  if (width === undefined) {
    const most = type === "bigint" ? Infinity : Number.MAX_SAFE_INTEGER;
    return { bits: 64, least: name === "usize" ? 0 : -most, most };
  }
  const size = 2n ** BigInt(width);
  const [least, most] = sign === "u" ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n];
  const held = type === "bigint" ? BigInt : Number;
  return { bits: Number(width), least: held(least), most: held(most) };
});

/** Whether a value is of a node's type, going by its top level alone. */
export function isOfType(node: Node, value: unknown): boolean {
  switch (node.kind) {
    case "scalar":
      return isScalar(node, value);
    case "literal":
      return node.values.includes(value);
    case "template":
      return typeof value === "string";
    case "array":
      return Array.isArray(value);
    case "set":
      return value instanceof Set;
    case "map":
      return value instanceof Map;
    case "record":
    case "struct":
      return isKeyed(value);
    case "tuple":
      if (node.holder !== "array") return node.holder === "bare" || value === null;
      return Array.isArray(value) && (node.rest !== undefined || value.length <= node.members.length);
    case "enum": {
      const variant = variantOf(node, value);
      if (variant?.shape !== "tuple" || variant.members.length === 1) return variant !== undefined;
      const items = valueAt(value, "value");
      return Array.isArray(items) && items.length <= variant.members.length;
    }
    case "result":
      return isObject(value) && typeof value.ok === "boolean";
    case "range":
      return node.bound ? isKeyed(value) : value === null;
    case "promise":
    case "pointer":
      return true;
    case "function":
      return typeof value === "function";
    // These stand for their parts, and have no values of their own.
    case "union":
    case "intersection":
    case "optional":
    case "nullable":
    case "required":
    case "default":
    case "same":
    case "named":
    case "lazy":
    case "pipe":
      return false;
  }
}

/** The keys under which a range keeps its bounds. */
export function rangeKeys({ start, end }: RangeNode): string[] {
  return [...(start ? ["start"] : []), ...(end === "none" ? [] : ["end"])];
}

export function variantOf(node: EnumNode, value: unknown): VariantMember | undefined {
  if (node.tag !== undefined && !isObject(value)) return undefined;
  return variantsByKey(node).get(node.tag === undefined ? value : valueAt(value, node.tag));
}

const variantsByKey = /* @__PURE__ */ memoize(
  (node: EnumNode) => new Map<unknown, VariantMember>(node.variants.map((variant) => [variant.key, variant])),
);

export function isScalar(node: ScalarNode, value: unknown): boolean {
  switch (node.type) {
    case "integer":
    case "bigint": {
      if (node.type === "bigint" ? typeof value !== "bigint" : !Number.isInteger(value)) return false;
      const { least, most } = integerType(node);
      return (value as number) >= least && (value as number) <= most;
    }
    case "float":
      return typeof value === "number";
    case "nan":
      return Number.isNaN(value);
    case "bool":
      return typeof value === "boolean";
    case "char":
      return typeof value === "string" && /^[^\ud800-\udfff]$/u.test(value);
    case "string":
    case "symbol":
    case "undefined":
      return typeof value === node.type;
    case "unit":
    case "null":
      return value === null;
    case "date":
      return value instanceof Date && !Number.isNaN(value.getTime());
    case "regex":
      return value instanceof RegExp;
    case "bytes":
      return isBytes(value);
    case "headers":
      return value instanceof Headers;
    case "instance":
      return value instanceof (node.Class ?? Blob);
    case "never":
      return false;
    case "opaque":
    case "unknown":
      return true;
  }
}

export function membersOf(node: Node): readonly Member[] {
  return node.kind === "struct" || node.kind === "tuple" ? node.members : [];
}

/** For a cell or a one-item tuple struct, the schema of what it holds, which is the same value. */
export function heldBy(node: Node): AnySchema | undefined {
  if (node.kind === "pointer") return node.inner;
  return node.kind === "tuple" && node.holder === "bare" ? node.members[0]?.schema : undefined;
}

/** The node of a value of the schema's type, with a variant, a result or a range as the object that zod sees. */
export function plainNode(schema: AnySchema, value: unknown): Node {
  const node = read(schema);
  if (node.kind !== "enum" && node.kind !== "result" && node.kind !== "range") return node;
  const plain = readUnmarked(schema);
  if (plain.kind !== "union") return plain;
  const key = plain.discriminator as string;
  return read(plain.members.find((member) => tagsOf(member, key).includes(valueAt(value, key))) as AnySchema);
}
