import { itemsOf, keyNode } from "../../model/entries.js";
import { memoize } from "../../model/memoize.js";
import type { EnumNode, NodeOf, ResultNode, StructNode } from "../../model/node.js";
import { isMarked, read } from "../../model/read.js";
import { scalarNode } from "../../model/read-scalar.js";
import { readingSide } from "../../model/rebuild.js";
import { rangeKeys, variantOf } from "../../model/values.js";
import { tuple } from "../../schema/containers.js";
import type { VariantMember } from "../../schema/mark.js";
import { memberOf } from "../../schema/members.js";
import { u8 } from "../../schema/numbers.js";
import { structOf } from "../../schema/struct.js";
import { valueAt } from "../../text/keys.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Form, ObjectForm, Variant, VariantsForm } from "./kinds.js";

/** The top level of a schema's JSON form. */
export const formOf: (schema: AnySchema) => Form = /* @__PURE__ */ memoize((schema): Form => {
  const node = read(schema);
  switch (node.kind) {
    case "scalar":
      if (node.type !== "bytes") return node;
      return {
        kind: "list",
        item: u8(),
        items: (value) => value as Uint8Array,
        make: (items) => Uint8Array.from(items),
      };
    case "same":
    case "named":
    case "pointer":
      return { kind: "same", inner: node.inner };
    case "optional":
      return node.exact ? { kind: "same", inner: node.inner } : node;
    case "lazy":
      // The input of a `wire` only shows a shape, and takes any JSON.
      return schema._zod.def.type === "lazy" ? { kind: "same", inner: node.target() } : scalarNode("unknown");
    case "array":
      return { kind: "list", item: node.item, items: (value) => value as unknown[] };
    case "set":
      return { kind: "list", item: node.item, items: (value) => itemsOf(node, value), make: (items) => new Set(items) };
    case "map":
    case "record": {
      if (node.kind === "record" || hasTextKeys(node.key)) return { ...node, kind: "entries", node };
      const item = tuple([node.key, node.value]);
      return { kind: "list", item, items: (value) => value as Map<unknown, unknown>, make: (pairs) => new Map(pairs) };
    }
    case "tuple": {
      const items = node.members.map((member) => member.schema);
      if (node.holder !== "array") return items[0] ? { kind: "same", inner: items[0] } : scalarNode("unit", "()");
      const least = items.findLastIndex((item) => !isOmittable(item) || isOption(item)) + 1;
      return { kind: "tuple", items, rest: node.rest, least, refusesShorter: isMarked(schema) && items.some(isOption) };
    }
    case "range": {
      const { bound } = node;
      return bound
        ? objectForm({ members: rangeKeys(node).map((key) => memberOf(key, bound)), options: {} })
        : scalarNode("unit", "..");
    }
    case "struct":
      return objectForm(node);
    case "enum":
      return enumForm(node);
    case "result":
      return resultForm(node);
    case "function":
    case "promise":
      return scalarNode("opaque");
    default:
      return node;
  }
});

/** The schema and the wrappers under it that hold the same JSON, outermost first. */
export function* layersOf(outer: AnySchema): Generator<readonly [AnySchema, Form]> {
  const seen = new Set<AnySchema>();
  for (let schema: AnySchema | undefined = outer; schema && !seen.has(schema); ) {
    const form: Form = formOf(schema);
    seen.add(schema);
    yield [schema, form];
    if (form.kind === "pipe") schema = jsonSide(schema, form);
    else schema = "inner" in form ? form.inner : undefined;
  }
}

/** The side of a pipe that says what its JSON is. */
export function jsonSide(pipe: AnySchema, { input }: NodeOf<"pipe">): AnySchema {
  return pipe._zod.def.type === "pipe" ? readingSide(pipe) : input;
}

/** The form under all of a schema's wrappers. */
export const coreOf: (schema: AnySchema) => Form = /* @__PURE__ */ memoize(
  (schema) => [...layersOf(schema)].at(-1)?.[1] ?? formOf(schema),
);

/** Whether a schema is serde's `Option`. Under zod's own `optional` it is not: there, absent and `null` differ. */
export function isOption(schema: AnySchema): boolean {
  if (!isOptional(schema)) return false;
  for (const [, form] of layersOf(schema)) if (form.kind === "optional") return form.option === true;
  return false;
}

/** Whether a map is an object in JSON. With keys that have no text of their own, it is a list of pairs. */
function hasTextKeys(key: AnySchema): boolean {
  const layers = [...layersOf(key)].map(([, { kind }]) => kind);
  const node = keyNode(key);
  if (layers.includes("nullable") || isOptional(key)) return false;
  if (node.kind === "scalar")
    return ["string", "char", "integer", "bigint", "float", "bool", "date"].includes(node.type);
  if (node.kind === "literal")
    return new Set(node.values.map((value) => typeof value)).size === 1 && !node.values.includes(null);
  const form = coreOf(key);
  if (form.kind !== "variants") return node.kind === "template";
  return form.tag === undefined && form.variants.every(({ untagged, payload }) => !untagged && !payload);
}

function objectForm({ members, options, rest, strict = false }: Omit<StructNode, "kind">): ObjectForm {
  const fields = members.map((member) => {
    const { skip = false, alias = [], flatten = false } = member.options.json ?? {};
    const [isRead, isWritten] = [!skip || skip === "write", !skip || skip === "read"];
    return {
      ...member,
      names: [member.name, ...alias],
      flatten,
      isRead,
      isWritten,
    };
  });
  return { kind: "object", fields, rest, strict, closed: strict || options.json?.denyUnknownFields === true };
}

function enumForm(node: EnumNode): VariantsForm {
  const { tag, content, untagged = false } = node.options.json ?? {};
  const byMember = new Map(
    node.variants.map((member): [unknown, Variant] => {
      const { key, name, shape, options } = member;
      const make = (held: unknown): unknown =>
        node.tag === undefined ? key : { [node.tag]: key, ...(shape === "tuple" ? { value: held } : (held as object)) };
      const names = [name, ...(options.json?.alias ?? [])];
      const [payload, step] = [payloadOf(member), shape === "tuple" ? "value" : undefined];
      return [
        member,
        {
          key,
          name,
          names,
          untagged: untagged || options.json?.untagged === true,
          skipped: options.skip,
          description: options.meta?.description,
          payload,
          step,
          make,
        },
      ];
    }),
  );
  const other = byMember.get(node.variants.find(({ options }) => options.json?.other));
  return {
    ...variantsForm([...byMember.values()], (value) => byMember.get(variantOf(node, value))),
    other,
    tag,
    content,
    inMemory: node,
  };
}

function resultForm({ value, error }: ResultNode): VariantsForm {
  const variant = (name: string, payload: AnySchema, step: string): Variant => {
    const make = (held: unknown) => ({ ok: name === "Ok", [step]: held });
    return { key: name, name, names: [name], untagged: false, payload, step, make };
  };
  const [ok, failed] = [variant("Ok", value, "value"), variant("Err", error, "error")];
  return variantsForm([ok, failed], (result) => (valueAt(result, "ok") ? ok : failed));
}

function variantsForm(variants: Variant[], variantOf: VariantsForm["variantOf"]): VariantsForm {
  const named = variants.flatMap((variant) =>
    variant.untagged ? [] : variant.names.map((name) => [name, variant] as const),
  );
  return { kind: "variants", variants, byName: new Map(named), other: undefined, variantOf };
}

function payloadOf({ shape, members, written }: VariantMember): AnySchema | undefined {
  if (shape === "struct")
    return structOf(undefined, { members, written: written ?? members.map(({ key }) => key) }, {});
  return members.length > 1 ? tuple(members.map((member) => member.schema)) : members[0]?.schema;
}

/** Whether one of a schema's layers is of a kind. */
export function hasLayer(schema: AnySchema, kind: Form["kind"]): boolean {
  return [...layersOf(schema)].some(([, form]) => form.kind === kind);
}

/** What the variants that have no tag hold. */
export function untaggedPayloads({ variants }: VariantsForm): AnySchema[] {
  return variants.flatMap(({ untagged, payload }) => (untagged && payload) || []);
}
