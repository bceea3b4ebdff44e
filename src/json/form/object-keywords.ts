import type { EnumNode, MapNode, Node, StructNode, VariantMember } from "../../model/node.js";
import type { AnySchema } from "../../zod/schema.js";
import { jsonType, type Keywords } from "./keywords.js";
import { claimOf, hasTextKeys, jsonMembers, payloadOf, plainOf, taggingOf } from "./shapes.js";

// JSON Schema for the types whose JSON is an object.

type KeywordsOf = (schema: AnySchema) => Keywords;

export function mapKeywords(of: KeywordsOf, { kind, key, value }: MapNode): Keywords {
  if (kind === "map" && !hasTextKeys(key)) {
    return {
      type: "array",
      items: { type: "array", prefixItems: [of(key), of(value)], minItems: 2, items: false },
    };
  }
  const type = jsonType(key);
  const names = type === "integer" ? { type: "string", pattern: "^-?\\d+$" } : type === "string" ? of(key) : undefined;
  return { type: "object", ...(names && { propertyNames: names }), additionalProperties: of(value) };
}

/** `alone` is false for a value that shares its object with other keys, and so cannot rule any out. */
export function structKeywords(of: KeywordsOf, node: StructNode, alone: boolean): Keywords {
  const members = jsonMembers(node);
  const own = members.filter(({ options }) => !options.json?.flatten);
  const flattened = members.filter(({ options }) => options.json?.flatten).map(({ schema }) => schema);
  const required = own.filter(
    ({ schema, options }) => !plainOf(schema).omittable && !(plainOf(schema).nullable && options.json?.skipIfNone),
  );
  const keywords = object(
    own.map(({ name, schema }) => [name, of(schema)]),
    required.map(({ name }) => name),
  );
  if (flattened.length > 0) keywords.allOf = flattened.map((schema) => sharedKeywords(of, schema));
  const closed =
    (node.strict || node.options.json?.denyUnknownFields) && !flattened.some((schema) => claimOf(schema)?.rest);
  const record = flattened
    .map((schema) => plainOf(schema).node)
    .find((one) => one.kind === "record" || one.kind === "map");
  const rest = node.rest ?? (record as MapNode | undefined)?.value;
  const others = closed ? false : rest && of(rest);
  if (alone && others !== undefined)
    keywords[flattened.length > 0 ? "unevaluatedProperties" : "additionalProperties"] = others;
  return keywords;
}

/** The keywords for a value that shares its object with other keys. */
export function sharedKeywords(of: KeywordsOf, schema: AnySchema): Keywords {
  const { node, omittable, nullable } = plainOf(schema);
  const keywords = sharedBody(of, schema, node);
  const absent = object(
    (claimOf(schema)?.keys ?? []).map((key) => [key, false]),
    [],
  );
  return omittable || nullable ? { anyOf: [keywords, absent] } : keywords;
}

function sharedBody(of: KeywordsOf, schema: AnySchema, node: Node): Keywords {
  if (node.kind === "struct") return structKeywords(of, node, false);
  if (node.kind === "enum") return enumKeywords(of, node, false);
  if (node.kind === "result") return { anyOf: [only("Ok", of(node.value), false), only("Err", of(node.error), false)] };
  if (node.kind === "union") return { anyOf: node.members.map((member) => sharedKeywords(of, member)) };
  return node.kind === "range"
    ? of(schema)
    : object(
        (claimOf(schema)?.keys ?? []).map((key) => [key, true]),
        [],
      );
}

export function enumKeywords(of: KeywordsOf, node: EnumNode, alone: boolean): Keywords {
  const tagging = taggingOf(node);
  const held = (variant: VariantMember, shared = false): Keywords | undefined => {
    const payload = payloadOf(variant);
    if (variant.shape === "struct")
      return structKeywords(of, { kind: "struct", members: variant.members, options: {} }, false);
    return payload && (shared ? sharedKeywords(of, payload) : of(payload));
  };
  const names = node.variants.filter(({ shape }) => shape === "unit" && alone && tagging.kind === "external");
  const alternatives = node.variants
    .filter((variant) => !names.includes(variant))
    .map((variant): Keywords => {
      if (tagging.kind === "external") return only(variant.name, held(variant) ?? { type: "null" }, alone);
      if (!("tag" in tagging)) return held(variant, !alone) ?? (alone ? { type: "null" } : {});
      const tag: Entry = [tagging.tag, { const: variant.name }];
      const content = held(variant, tagging.kind === "internal");
      if (!content) return object([tag]);
      return tagging.kind === "adjacent"
        ? object([tag, [tagging.content, content]])
        : { allOf: [object([tag]), content] };
    });
  if (names.length > 0) alternatives.unshift({ type: "string", enum: names.map(({ name }) => name) });
  return alternatives.length > 1 ? { anyOf: alternatives } : (alternatives[0] as Keywords);
}

type Entry = readonly [key: string, schema: Keywords | boolean];

export function object(entries: readonly Entry[], required = entries.map(([key]) => key)): Keywords {
  return { type: "object", properties: Object.fromEntries(entries), ...(required.length > 0 && { required }) };
}

export function only(key: string, schema: Keywords, alone: boolean): Keywords {
  return { ...object([[key, schema]]), ...(alone && { additionalProperties: false }) };
}
