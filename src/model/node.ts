import type { Mark } from "../schema/mark.js";
import type { AnySchema } from "../zod/schema.js";

export type {
  EnumMark as EnumNode,
  ListMark as ListNode,
  MapMark as MapNode,
  Member,
  RangeMark as RangeNode,
  ResultMark as ResultNode,
  ScalarMark as ScalarNode,
  ScalarType,
  StructMark as StructNode,
  TupleMark as TupleNode,
  UnionMark as UnionNode,
  VariantMember,
} from "../schema/mark.js";

/** Which side of a schema is meant: what parsing accepts, or what it returns. */
export type Side = "input" | "output";

/**
 * One level of a schema, as plain data. Its parts are schemas, to be read in their turn, so a cycle
 * or a very deep schema costs nothing until it is walked. A combinator's node is its mark.
 */
export type Node =
  | Mark
  | { readonly kind: "nullable" | "required"; readonly inner: AnySchema }
  | { readonly kind: "promise"; readonly item: AnySchema }
  | { readonly kind: "default"; readonly inner: AnySchema; readonly value: () => unknown }
  | { readonly kind: "intersection"; readonly members: readonly AnySchema[] }
  | { readonly kind: "function"; readonly input: AnySchema; readonly output: AnySchema };

export type NodeOf<Kind extends Node["kind"]> = Node & { readonly kind: Kind };

/** The kinds that stand for one other schema. */
export type Wrapper = Extract<Node, { inner: AnySchema }>["kind"] | "lazy" | "pipe";
