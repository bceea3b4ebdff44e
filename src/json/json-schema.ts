import type { SomeSchema } from "../../types/members.js";
import { idOf, metaOf, typeOf } from "../model/metadata.js";
import type { AnySchema, EnumNode, MapNode, Node, StructNode, VariantMember } from "../model/node.js";
import { read } from "../model/read.js";
import { holdsSecret } from "../model/secrets.js";
import { expectOptions, expectSchema } from "../schema/arguments.js";
import { setOwn } from "../schema/own-keys.js";
import { claimOf, hasTextKeys, jsonMembers, payloadOf, plainOf, taggingOf } from "./forms.js";
import { checkKeywords, type Keywords, patternKeywords, scalarKeywords } from "./keywords.js";
import { written } from "./to-json.js";
import { verify } from "./verify.js";
import { Writer } from "./writer.js";

/**
 * JSON Schema 2020-12 of a schema's JSON form, with named types under `$defs`. With `root: "inline"`
 * a named root is written out at the top, as tools that want a `type` there need.
 *
 * @example
 * JSON.stringify(jsonSchema(d.enum("Level", ["Warn"])).$defs); // "{\"Level\":{\"type\":\"string\",\"enum\":[\"Warn\"]}}"
 */
export function jsonSchema(
  schema: SomeSchema,
  options?: { readonly root?: "ref" | "inline" | undefined },
): Record<string, unknown> {
  const checked = expectSchema(schema, "The first argument of jsonSchema");
  const { root } = expectOptions<{ root?: string }>(options, { root: ["ref", "inline"] }, "jsonSchema");
  verify(checked);
  const builder = new Builder();
  const top = root === "inline" ? builder.body(checked, read(checked)) : builder.of(checked);
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    ...top,
    ...(builder.names.size > 0 && { $defs: builder.definitions }),
  };
}

class Builder {
  readonly definitions: Keywords = {};
  readonly names = new Map<AnySchema, string>();
  readonly #built = new Map<AnySchema, Keywords>();
  readonly #defined = new Set<AnySchema>();
  readonly #open = new Set<AnySchema>();
  /** What each named lazy schema under way leads to. A generic function makes a new target each time round. */
  readonly #lazies = new Map<string, AnySchema>();
  #secret = false;

  of(schema: AnySchema): Keywords {
    const type = typeOf(schema);
    const node = read(schema);
    const own =
      idOf(schema) ??
      (["struct", "tuple", "enum", "named"].includes(node.kind) && "name" in node ? node.name : undefined);
    if (this.#open.has(type) || this.#defined.has(type)) return this.#reference(schema, type, own);
    const known = this.#built.get(schema);
    if (known) return known;

    if (own !== undefined) this.#name(type, own);
    this.#open.add(type);
    const described = own === undefined ? schema : type;
    const body = this.body(described, read(described));
    this.#open.delete(type);
    const name = this.names.get(type);
    if (name === undefined) {
      this.#built.set(schema, body);
      return body;
    }
    this.#defined.add(type);
    setOwn(this.definitions, name, body);
    return this.#reference(schema, type, own);
  }

  body(schema: AnySchema, node: Node): Keywords {
    const secret = this.#secret;
    this.#secret ||= node.kind === "same" && node.options?.sensitive === true;
    const keywords = this.#keywords(schema, node);
    this.#secret = secret;
    return annotated(schema, checkKeywords(schema, node, keywords.type ?? jsonType(schema), keywords));
  }

  #reference(schema: AnySchema, type: AnySchema, own: string | undefined): Keywords {
    const pointer = encodeURIComponent(
      this.#name(type, own ?? "T")
        .replaceAll("~", "~0")
        .replaceAll("/", "~1"),
    );
    const reference = { $ref: `#/$defs/${pointer}` };
    return schema === type
      ? reference
      : annotated(schema, checkKeywords(schema, read(schema), jsonType(schema), reference));
  }

  #name(type: AnySchema, wanted: string): string {
    let name = this.names.get(type);
    if (name !== undefined) return name;
    name = wanted;
    for (let count = 2; Object.hasOwn(this.definitions, name); count++) name = `${wanted}${count}`;
    setOwn(this.definitions, name, {});
    this.names.set(type, name);
    return name;
  }

  #keywords(schema: AnySchema, node: Node): Keywords {
    switch (node.kind) {
      case "scalar":
        return scalarKeywords(node);
      case "literal":
        return { enum: node.values.map((value) => (typeof value === "bigint" ? Number(value) : (value ?? null))) };
      case "template":
        return { type: "string", ...patternKeywords(node.pattern) };
      case "optional":
      case "nullable":
        return plainOf(node.inner).nullable ? this.of(node.inner) : { anyOf: [this.of(node.inner), { type: "null" }] };
      case "default": {
        const text = this.#secret || holdsSecret(schema) ? undefined : written(new Writer(), node.inner, node.value());
        return { ...this.of(node.inner), ...(typeof text === "string" && { default: JSON.parse(text) }) };
      }
      case "lazy":
        return this.#lazy(node.name, node.target());
      case "pipe":
        return this.of(node.input);
      case "array":
      case "set":
        return { type: "array", items: this.of(node.item) };
      case "tuple": {
        const items = node.members.map((member) => this.of(member.schema));
        if (node.holder !== "array") return items[0] ?? { type: "null" };
        const minItems =
          node.members.findLastIndex((member) => !plainOf(member.schema).omittable || plainOf(member.schema).nullable) +
          1;
        return {
          type: "array",
          ...(items.length > 0 && { prefixItems: items }),
          minItems,
          items: node.rest ? this.of(node.rest) : false,
        };
      }
      case "map":
      case "record":
        return this.#map(node);
      case "struct":
        return this.#struct(node, true);
      case "enum":
        return this.#enum(node, true);
      case "result":
        return { anyOf: [only("Ok", this.of(node.value), true), only("Err", this.of(node.error), true)] };
      case "range": {
        const { bound } = node;
        return bound ? object((claimOf(schema)?.keys ?? []).map((key) => [key, this.of(bound)])) : { type: "null" };
      }
      case "union":
        return node.members.length > 0 ? { anyOf: node.members.map((member) => this.of(member)) } : { not: {} };
      case "intersection":
        return { allOf: node.members.map((member) => this.of(member)) };
      case "function":
      case "promise":
        return { not: {} };
      default:
        return this.of(node.inner);
    }
  }

  #lazy(name: string | undefined, target: AnySchema): Keywords {
    if (name === undefined) return this.of(target);
    const earlier = this.#lazies.get(name);
    if (earlier && !this.names.has(typeOf(target))) return this.of(earlier);
    this.#name(typeOf(target), name);
    this.#lazies.set(name, target);
    const keywords = this.of(target);
    if (earlier) this.#lazies.set(name, earlier);
    else this.#lazies.delete(name);
    return keywords;
  }

  #map({ kind, key, value }: MapNode): Keywords {
    if (kind === "map" && !hasTextKeys(key)) {
      return {
        type: "array",
        items: { type: "array", prefixItems: [this.of(key), this.of(value)], minItems: 2, items: false },
      };
    }
    const type = jsonType(key);
    const names =
      type === "integer" ? { type: "string", pattern: "^-?\\d+$" } : type === "string" ? this.of(key) : undefined;
    return { type: "object", ...(names && { propertyNames: names }), additionalProperties: this.of(value) };
  }

  /** `alone` is false for a value that shares its object with other keys, and so cannot rule any out. */
  #struct(node: StructNode, alone: boolean): Keywords {
    const members = jsonMembers(node);
    const own = members.filter(({ options }) => !options.json?.flatten);
    const flattened = members.filter(({ options }) => options.json?.flatten).map(({ schema }) => schema);
    const required = own.filter(
      ({ schema, options }) => !plainOf(schema).omittable && !(plainOf(schema).nullable && options.json?.skipIfNone),
    );
    const keywords = object(
      own.map(({ name, schema }) => [name, this.of(schema)]),
      required.map(({ name }) => name),
    );
    if (flattened.length > 0) keywords.allOf = flattened.map((schema) => this.#shared(schema));
    const closed =
      (node.strict || node.options.json?.denyUnknownFields) && !flattened.some((schema) => claimOf(schema)?.rest);
    const others = closed ? false : node.rest && this.of(node.rest);
    if (alone && others !== undefined)
      keywords[flattened.length > 0 ? "unevaluatedProperties" : "additionalProperties"] = others;
    return keywords;
  }

  #shared(schema: AnySchema): Keywords {
    const { node, omittable, nullable } = plainOf(schema);
    const keywords = this.#sharedBody(schema, node);
    const absent = object(
      (claimOf(schema)?.keys ?? []).map((key) => [key, false]),
      [],
    );
    return omittable || nullable ? { anyOf: [keywords, absent] } : keywords;
  }

  #sharedBody(schema: AnySchema, node: Node): Keywords {
    if (node.kind === "struct") return this.#struct(node, false);
    if (node.kind === "enum") return this.#enum(node, false);
    if (node.kind === "union") return { anyOf: node.members.map((member) => this.#shared(member)) };
    return node.kind === "range"
      ? this.of(schema)
      : object(
          (claimOf(schema)?.keys ?? []).map((key) => [key, true]),
          [],
        );
  }

  #enum(node: EnumNode, alone: boolean): Keywords {
    const tagging = taggingOf(node);
    const held = (variant: VariantMember, shared = false): Keywords | undefined => {
      const payload = payloadOf(variant);
      if (variant.shape === "struct")
        return this.#struct({ kind: "struct", members: variant.members, options: {} }, false);
      return payload && (shared ? this.#shared(payload) : this.of(payload));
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
}

type Entry = readonly [key: string, schema: Keywords | boolean];

function object(entries: readonly Entry[], required = entries.map(([key]) => key)): Keywords {
  return { type: "object", properties: Object.fromEntries(entries), ...(required.length > 0 && { required }) };
}

function only(key: string, schema: Keywords, alone: boolean): Keywords {
  return { ...object([[key, schema]]), ...(alone && { additionalProperties: false }) };
}

/** The one JSON type of a schema's values, where checks could apply to it. */
function jsonType(schema: AnySchema): unknown {
  const { node, optional, nullable } = plainOf(schema);
  if (optional || nullable) return undefined;
  if (node.kind === "scalar") return scalarKeywords(node).type;
  if (node.kind === "enum") return hasTextKeys(schema) ? "string" : undefined;
  if (node.kind === "map") return hasTextKeys(node.key) ? "object" : "array";
  return node.kind === "array" || node.kind === "set" ? "array" : undefined;
}

function annotated(schema: AnySchema, keywords: Keywords): Keywords {
  const { title, description, deprecated } = metaOf(schema);
  return {
    ...(title && { title }),
    ...keywords,
    ...(description && { description }),
    ...(deprecated && { deprecated }),
  };
}
