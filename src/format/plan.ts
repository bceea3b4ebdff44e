import { isAddress, withoutPassword } from "../model/addresses.js";
import { isPlainRecord } from "../model/entries.js";
import { maskOf } from "../model/mask.js";
import { memoize } from "../model/memoize.js";
import type {
  EnumNode,
  MapNode,
  Member,
  Node,
  ScalarNode,
  StructNode,
  TupleNode,
  VariantMember,
} from "../model/node.js";
import { isAnything, read } from "../model/read.js";
import { isScalar } from "../model/values.js";
import { reachable } from "../model/walk.js";
import { GIVE_UP, giveUp } from "../text/program.js";
import type { AnySchema } from "../zod/schema.js";
import { unwrapped } from "./unwrapped.js";

// What each part of a schema needs in order to be printed, decided once. The quick printers only follow it. They
// give up on a value that is not plainly valid, and `choose` then decides for that value, part by part.

export type Plan = { readonly schema: AnySchema; readonly height: number; readonly size: number } & (
  | /** The placeholder, whatever the value, which is not read. */ { readonly kind: "hidden" }
  | { readonly kind: "option"; readonly nones: readonly (null | undefined)[]; readonly inner: Plan }
  | /** `fits` is all that there is to check. */ {
      readonly kind: "scalar";
      readonly node: ScalarNode;
      readonly fits: (value: unknown) => boolean;
    }
  | /** A literal, or under `unknown` a primitive, which prints by its own type. */ {
      readonly kind: "primitive";
      readonly fits: (value: unknown) => boolean;
    }
  | { readonly kind: "array"; readonly item: Plan }
  | { readonly kind: "record"; readonly node: MapNode; readonly key: Plan; readonly value: Plan }
  | { readonly kind: "composite"; readonly node: StructNode | TupleNode | EnumNode; readonly shapes: readonly Shape[] }
  | /** Left to `choose`. */ { readonly kind: "other" }
);

/** A struct, a tuple or one variant, without what is skipped. */
export interface Shape {
  readonly owner: StructNode | TupleNode | VariantMember;
  readonly named: boolean;
  /** `path` leads from the whole value to the field. */
  readonly fields: readonly {
    readonly member: Member;
    readonly path: readonly (string | number)[];
    readonly plan: Plan;
  }[];
}

// Far enough inside the default depth, and so following a plan needs no count of depth and no test for cycles.
export const MOST_LEVELS = 32;
const MOST_PARTS = 10_000;

/** Nothing for a schema that is recursive or very large. */
export const planFor: (schema: AnySchema) => Plan | undefined = /* @__PURE__ */ memoize((schema) => {
  try {
    return planned(schema, 0, new Map());
  } catch (error) {
    if (error === GIVE_UP) return undefined;
    throw error;
  }
});

/**
 * Whether a part can be handed to a general printer, which then does not know the values above it. Under `unknown`
 * it might meet one of them again, and print it with no schema to say what is secret.
 */
export const canHandOver: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema)
    .schemas.map(read)
    .every(
      (node) =>
        !(node.kind === "scalar" && ["unknown", "instance"].includes(node.type)) && !("loose" in node && node.loose),
    ),
);

function planned(schema: AnySchema, level: number, done: Map<AnySchema, Plan>): Plan {
  const parts: Plan[] = [];
  const of = (part: AnySchema): Plan => {
    const plan = done.get(part) ?? planned(part, level + 1, done);
    parts.push(plan);
    return plan;
  };
  const measured = (body: Body): Plan => {
    const height = parts.reduce((most, part) => Math.max(most, part.height), 0) + 1;
    const size = parts.reduce((sum, part) => sum + part.size, 1);
    return level + height > MOST_LEVELS || size > MOST_PARTS ? giveUp() : { ...body, schema, height, size };
  };
  if (level > MOST_LEVELS) giveUp();
  const { node, schema: core, optional, nullable, secret, shadows } = unwrapped(schema);
  const inner = measured(
    secret && !maskOf(schema) ? { kind: "hidden" } : secret || shadows.length > 0 ? OTHER : bodyOf(core, node, of),
  );
  const nones = [...(optional ? [undefined] : []), ...(nullable ? [null] : [])];
  const plan =
    nones.length === 0 || inner.kind === "hidden" || inner.kind === "other"
      ? inner
      : measured({ kind: "option", nones, inner });
  done.set(schema, plan);
  return plan;
}

type Body = Plan extends infer Each ? (Each extends Plan ? Omit<Each, "schema" | "height" | "size"> : never) : never;

const OTHER: Body = { kind: "other" };

function bodyOf(schema: AnySchema, node: Node, of: (part: AnySchema) => Plan): Body {
  switch (node.kind) {
    case "scalar":
      if (node.type === "unknown") return { kind: "primitive", fits: (value) => Object(value) !== value };
      if (["headers", "bytes", "instance"].includes(node.type)) return OTHER;
      if (isAddress(schema))
        return { kind: "scalar", node, fits: (value) => typeof value === "string" && withoutPassword(value) === value };
      return { kind: "scalar", node, fits: (value) => isScalar(node, value) };
    case "literal":
      return { kind: "primitive", fits: (value) => node.values.includes(value) };
    case "array":
      return { kind: "array", item: of(node.item) };
    case "record":
      return isPlainRecord(node) && !node.loose && of(node.key).kind === "scalar"
        ? { kind: "record", node, key: of(node.key), value: of(node.value) }
        : OTHER;
    case "struct":
    case "tuple":
    case "enum": {
      const owners = node.kind === "enum" ? node.variants : [node];
      const varies = ({ options }: Member): boolean => "skipIf" in options || "literal" in options;
      // The other keys of a loose object do not print.
      const rest =
        node.kind !== "enum" && node.rest && !(node.kind === "struct" && isAnything(unwrapped(node.rest).schema));
      return rest || owners.some(({ members }) => members.some(varies))
        ? OTHER
        : { kind: "composite", node, shapes: owners.map((owner) => shapeOf(owner, of)) };
    }
    default:
      return OTHER;
  }
}

function shapeOf(owner: Shape["owner"], of: (part: AnySchema) => Plan): Shape {
  const named = "shape" in owner ? owner.shape === "struct" : owner.kind === "struct";
  const pathTo = ({ key }: Member): (string | number)[] => {
    if (named) return [key];
    if ("shape" in owner) return owner.members.length === 1 ? ["value"] : ["value", Number(key)];
    return owner.kind === "tuple" && owner.holder === "bare" ? [] : [Number(key)];
  };
  const shown = owner.options.skip ? [] : owner.members.filter(({ options }) => !options.skip);
  const planOf = ({ schema, options }: Member): Plan =>
    options.sensitive && !maskOf(schema) ? { kind: "hidden", schema, height: 1, size: 1 } : of(schema);
  return { owner, named, fields: shown.map((member) => ({ member, path: pathTo(member), plan: planOf(member) })) };
}
