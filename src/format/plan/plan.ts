import { isAddress } from "../../model/addresses.js";
import { isPlainRecord } from "../../model/entries.js";
import { maskOf } from "../../model/mask.js";
import { memoize } from "../../model/memoize.js";
import type {
  EnumNode,
  MapNode,
  Member,
  Node,
  ScalarNode,
  StructNode,
  TupleNode,
  VariantMember,
} from "../../model/node.js";
import { read } from "../../model/read.js";
import { heldBy, isScalar } from "../../model/values.js";
import { reachable } from "../../model/walk.js";
import { withoutCredentials } from "../../text/credentials.js";
import type { AnySchema } from "../../zod/schema.js";
import { isLooseObject, mayHold } from "../choose/fit.js";
import { unwrapped } from "../choose/unwrapped.js";

// What each part of a schema needs in order to be printed, decided once. The quick printers only follow it. They
// give up on a value that is not plainly valid, and `choose` then decides for that value, part by part.
// A plan's parts are made when they are first read, so a recursive schema has one too.

export type Plan = { readonly schema: AnySchema } & Body;

type Body =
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
  | /** `pick` gives the index of the only member that a value may be of, and else -1, for `choose` to decide. */ {
      readonly kind: "union";
      readonly members: readonly Plan[];
      readonly pick: (value: unknown) => number;
    }
  | /** Left to `choose`. */ { readonly kind: "other" };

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

export const planFor: (schema: AnySchema) => Plan = /* @__PURE__ */ memoize((schema) => {
  const { node, schema: core, secret, shadows, nones } = unwrapped(schema);
  if (secret && !maskOf(schema)) return { kind: "hidden", schema };
  const body = secret || shadows.length > 0 ? other() : bodyOf(core, node);
  if (nones.length === 0 || body.kind === "other") return Object.assign(body, { schema });
  return { kind: "option", nones, inner: Object.assign(body, { schema: core }), schema };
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

function other(): Body {
  return { kind: "other" };
}

function bodyOf(schema: AnySchema, node: Node): Body {
  switch (node.kind) {
    case "scalar":
      if (node.type === "unknown") return { kind: "primitive", fits: (value) => Object(value) !== value };
      if (["headers", "bytes", "instance"].includes(node.type)) return other();
      if (isAddress(schema))
        return {
          kind: "scalar",
          node,
          fits: (value) => typeof value === "string" && withoutCredentials(value) === value,
        };
      return { kind: "scalar", node, fits: (value) => isScalar(node, value) };
    case "literal":
      return { kind: "primitive", fits: (value) => node.values.includes(value) };
    case "array":
      return {
        kind: "array",
        get item() {
          return planFor(node.item);
        },
      };
    case "record":
      if (!isPlainRecord(node) || node.loose || unwrapped(node.key).node.kind !== "scalar") return other();
      if (planFor(node.key).kind !== "scalar") return other();
      return {
        kind: "record",
        node,
        key: planFor(node.key),
        get value() {
          return planFor(node.value);
        },
      };
    case "union":
      return node.members.every(isPlainMember)
        ? { kind: "union", members: node.members.map(planFor), pick: pickerOf(node.members) }
        : other();
    case "struct":
    case "tuple":
    case "enum": {
      const owners = node.kind === "enum" ? node.variants : [node];
      // The other keys of a loose object do not print.
      const rest = node.kind !== "enum" && node.rest && !isLooseObject(node);
      return rest || owners.some(({ members }) => members.some(isUnplanned))
        ? other()
        : { kind: "composite", node, shapes: owners.map(shapeOf) };
    }
    default:
      return other();
  }
}

/** Whether a field's text depends on more than its schema. A mask inside a cell stands for the whole field. */
function isUnplanned({ schema, options }: Member): boolean {
  const masksCell = options.sensitive && maskOf(schema) && !unwrapped(schema).secret;
  return "skipIf" in options || "literal" in options || Boolean(masksCell);
}

/** Whether a member of a union prints as it would alone, and stands for no other members. */
function isPlainMember(member: AnySchema): boolean {
  const { node, nones, fallbacks } = unwrapped(member);
  const isChoice = node.kind === "union" || node.kind === "intersection";
  return nones.length === 0 && fallbacks.length === 0 && !heldBy(node) && !isChoice;
}

function pickerOf(members: readonly AnySchema[]): (value: unknown) => number {
  const tests = members.map(mayHold);
  return (value) => {
    let picked = -1;
    for (let index = 0; index < tests.length; index++) {
      if (!tests[index]?.(value)) continue;
      if (picked >= 0) return -1;
      picked = index;
    }
    return picked;
  };
}

function shapeOf(owner: Shape["owner"]): Shape {
  const named = "shape" in owner ? owner.shape === "struct" : owner.kind === "struct";
  const pathTo = ({ key }: Member): (string | number)[] => {
    if (named) return [key];
    if ("shape" in owner) return owner.members.length === 1 ? ["value"] : ["value", Number(key)];
    return owner.kind === "tuple" && owner.holder === "bare" ? [] : [Number(key)];
  };
  const shown = owner.options.skip ? [] : owner.members.filter(({ options }) => !options.skip);
  const fields = shown.map((member) => ({
    member,
    path: pathTo(member),
    get plan(): Plan {
      const { schema, options } = member;
      return options.sensitive && !maskOf(schema) ? { kind: "hidden", schema } : planFor(schema);
    },
  }));
  return { owner, named, fields };
}
