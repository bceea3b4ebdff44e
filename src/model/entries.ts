import { valueAt } from "../text/keys.js";
import { newContext, type Payload, run } from "../zod/parsing.js";
import type { AnySchema } from "../zod/schema.js";
import { memoize } from "./memoize.js";
import type { ListNode, MapNode, Node, VariantMember } from "./node.js";
import { read } from "./read.js";
import { isOfType, variantOf } from "./values.js";
import { wrappersOf } from "./walk.js";

// Sorting more than this would take longer than a log line should.
const MOST_SORTED = 100_000;

/** The node under all the wrappers and one-item tuple structs around a key. */
export const keyNode: (key: AnySchema) => Node = /* @__PURE__ */ memoize((key) => {
  const node = [...wrappersOf(key, "output")].at(-1)?.[1] ?? read(key);
  const only = node.kind === "tuple" && node.holder === "bare" ? node.members[0] : undefined;
  return only ? keyNode(only.schema) : node;
});

/** What the text of an object's key stands for under a schema: itself, or a number, bigint or boolean. */
export function keyFrom(key: AnySchema, text: string): unknown {
  const node = keyNode(key);
  if (node.kind === "literal") return node.values.find((value) => String(value) === text) ?? text;
  if (node.kind === "union") {
    const meant = node.members.find((member) => isOfType(keyNode(member), keyFrom(member, text)));
    return meant ? keyFrom(meant, text) : text;
  }
  if (node.kind !== "scalar") return text;
  if (node.type === "bool") return text === "true" || (text === "false" ? false : text);
  if (node.type === "bigint") return /^(0|-?[1-9]\d{0,999})$/.test(text) ? BigInt(text) : text;
  return (node.type === "integer" || node.type === "float") && String(Number(text)) === text ? Number(text) : text;
}

/** Whether a record's entries are those of `Object.entries`, with the same keys in the same order. */
export function isPlainRecord({ kind, container, key }: MapNode): boolean {
  const node = keyNode(key);
  return kind === "record" && container !== "BTreeMap" && node.kind === "scalar" && node.type === "string";
}

/** The items of an array or set, in the order in which its Rust container holds them. */
export function itemsOf(node: ListNode, value: unknown): Iterable<unknown> {
  const items = value as Set<unknown>;
  if (node.container !== "BTreeSet" || items.size > MOST_SORTED) return items;
  return [...items].sort(orderOf(node.item));
}

/** The entries of a map or record, in the order in which its Rust container holds them. */
export function* entriesOf(node: MapNode, value: unknown): Generator<readonly [key: unknown, read: () => unknown]> {
  if (value instanceof Map) {
    for (const [key, item] of value) yield [key, () => item];
    return;
  }
  const texts = Object.keys(value as object);
  if (node.container === "BTreeMap" && texts.length <= MOST_SORTED) {
    const order = orderOf(node.key);
    texts.sort((first, second) => order(keyFrom(node.key, first), keyFrom(node.key, second)));
  }
  for (const text of texts) yield [keyFrom(node.key, text), () => valueAt(value, text)];
}

/** Rust's order of numbers, strings and the names of an enum. Other keys keep their places. */
function orderOf(key: AnySchema): (first: unknown, second: unknown) => number {
  const node = keyNode(key);
  const rank = (value: unknown): unknown => {
    if (node.kind === "enum") return node.variants.indexOf(variantOf(node, value) as VariantMember);
    // Code points, not code units: a surrogate comes after every other unit.
    if (typeof value === "string") return value.replace(/[\ud800-\udfff]/g, "\uffff$&");
    return typeof value === "object" || typeof value === "symbol" || typeof value === "function" ? Number.NaN : value;
  };
  return (first, second) => {
    const [a, b] = [rank(first), rank(second)] as [number, number];
    return a < b ? -1 : a > b ? 1 : 0;
  };
}

/** Whether a record takes a key. As zod does, this tries the text, and then the number that it spells. */
export function takesKey(key: AnySchema, text: string): boolean {
  const passes = (value: unknown): boolean => (run(key, value, newContext(false)) as Payload).issues.length === 0;
  return passes(text) || (/^-?\d+(\.\d+)?$/.test(text) && passes(Number(text)));
}
