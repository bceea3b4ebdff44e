import type { SomeSchema } from "../../../types/members.js";
import { idOf, metaOf, typeOf } from "../../model/metadata.js";
import type { Node } from "../../model/node.js";
import { read } from "../../model/read.js";
import { holdsSecret, isMarkedSensitive } from "../../model/secrets.js";
import { rangeKeys } from "../../model/values.js";
import { expectOptions, expectSchema } from "../../schema/arguments.js";
import { setOwn } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { written } from "../write/to-json.js";
import { Writer } from "../write/writer.js";
import { checkKeywords, jsonType, type Keywords, patternKeywords, scalarKeywords } from "./keywords.js";
import { enumKeywords, mapKeywords, object, only, sharedKeywords, structKeywords } from "./object-keywords.js";
import { isStrict, plainOf } from "./shapes.js";
import { verify } from "./verify.js";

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
    this.#secret ||= isMarkedSensitive(schema);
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
    const of = (part: AnySchema): Keywords => this.of(part);
    switch (node.kind) {
      case "scalar":
        return scalarKeywords(node);
      case "literal":
        return { enum: node.values.map((value) => (typeof value === "bigint" ? Number(value) : (value ?? null))) };
      case "template":
        return { type: "string", ...patternKeywords(node.pattern) };
      case "optional":
      case "nullable":
        return plainOf(node.inner).nullable ? of(node.inner) : { anyOf: [of(node.inner), { type: "null" }] };
      case "default": {
        const text = this.#secret || holdsSecret(schema) ? undefined : written(new Writer(), node.inner, node.value());
        return { ...of(node.inner), ...(typeof text === "string" && { default: JSON.parse(text) }) };
      }
      case "lazy":
        return this.#lazy(node.name, node.target());
      case "pipe":
        return of(node.input);
      case "array":
      case "set":
        return { type: "array", items: of(node.item) };
      case "tuple": {
        const items = node.members.map((member) => of(member.schema));
        if (node.holder !== "array") return items[0] ?? { type: "null" };
        const minItems =
          node.members.findLastIndex((member) => !plainOf(member.schema).omittable || plainOf(member.schema).nullable) +
          1;
        return {
          type: "array",
          ...(items.length > 0 && { prefixItems: items }),
          minItems,
          items: node.rest ? of(node.rest) : false,
        };
      }
      case "map":
      case "record":
        return mapKeywords(of, node);
      case "struct":
        return structKeywords(of, node, true);
      case "enum":
        return enumKeywords(of, node, true);
      case "result":
        return { anyOf: [only("Ok", of(node.value), true), only("Err", of(node.error), true)] };
      case "range": {
        const { bound } = node;
        return bound ? object(rangeKeys(node).map((key) => [key, of(bound)])) : { type: "null" };
      }
      case "union":
        return node.members.length > 0 ? { anyOf: node.members.map((member) => of(member)) } : { not: {} };
      case "intersection":
        return { allOf: node.members.map((member) => (isStrict(member) ? sharedKeywords(of, member) : of(member))) };
      case "function":
      case "promise":
        return { not: {} };
      default:
        return of(node.inner);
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
