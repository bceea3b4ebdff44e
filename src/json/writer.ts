import { checkerOf } from "../model/checks.js";
import { encoderOf } from "../model/conversion.js";
import { entriesOf, itemsOf } from "../model/entries.js";
import type {
  AnySchema,
  EnumNode,
  MapNode,
  Member,
  Node,
  ScalarNode,
  StructNode,
  UnionNode,
  VariantMember,
} from "../model/node.js";
import { read } from "../model/read.js";
import { holdsSecret, isMarkedSensitive, REDACTED } from "../model/secrets.js";
import { ITEMS, KEYS, type Step } from "../model/shadows.js";
import { isKeyed, isOfType, valueAt, variantOf } from "../model/values.js";
import { expectation, finalized, INVALID_KEY, kindOf } from "./errors.js";
import { claimOf, hasTextKeys, isLeftOut, jsonMembers, payloadOf, plainOf, taggingOf } from "./forms.js";
import { merged } from "./rewrite.js";
import { dateText, floatJson, headersData, regexText, stringJson } from "./scalars.js";
import { ANYTHING, untypedNode } from "./untyped.js";

export const MAX_WRITTEN_DEPTH = 512;

/** A value that does not fit its schema. It is no `Error`, since a union throws and catches many. */
export class Misfit {
  readonly message: string;
  readonly path: PropertyKey[] = [];

  constructor(message: string) {
    this.message = message;
  }
}

/** Thrown past `MAX_WRITTEN_DEPTH`. No other member of a union could do better, so none catches it. */
export const TOO_DEEP: unique symbol = /* @__PURE__ */ Symbol("too deep");

/** One walk over a value, which gives its compact JSON. */
export class Writer {
  readonly #quotesLargeIntegers: boolean;
  /** What each union made of each object, so that nested unions take linear time. */
  readonly #tried = new Map<UnionNode, Map<unknown, string | undefined>>();
  #depth: number;

  constructor(settings: { depth?: number; quotesLargeIntegers?: boolean } = {}) {
    this.#depth = settings.depth ?? 0;
    this.#quotesLargeIntegers = settings.quotesLargeIntegers ?? false;
  }

  write(schema: AnySchema, value: unknown): string {
    try {
      const text = this.body(schema, read(schema), value);
      this.check(schema, value);
      return text;
    } catch (error) {
      // The keys inside a secret are secret too.
      if (error instanceof Misfit && isMarkedSensitive(schema)) error.path.length = 0;
      throw error;
    }
  }

  protected check(schema: AnySchema, value: unknown): void {
    const issue = checkerOf(schema)?.(value);
    if (issue) throw new Misfit(finalized([{ ...issue, schema }])[0]?.message ?? "");
  }

  /** Writes a part of the value. `step` leads to it in memory, and `name`, if it has one there, in JSON. */
  protected part(_step: Step | undefined, name: string | number | undefined, write: () => string): string {
    if (++this.#depth > MAX_WRITTEN_DEPTH) throw TOO_DEEP;
    try {
      return write();
    } catch (error) {
      if (error instanceof Misfit && name !== undefined) error.path.unshift(name);
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /** The items between brackets. An empty text is no item. */
  protected list<Item>(open: "[" | "{", items: Iterable<Item>, write: (item: Item, index: number) => string): string {
    let [text, index] = ["", 0];
    for (const item of items) {
      const written = write(item, index++);
      if (written !== "") text += text === "" ? written : `,${written}`;
    }
    return open + text + (open === "[" ? "]" : "}");
  }

  protected body(schema: AnySchema, node: Node, value: unknown): string {
    const misfit = (detail = `found ${kindOf(value)}`) => new Misfit(expectation(schema, detail));
    switch (node.kind) {
      case "optional":
      case "nullable":
        return value === (node.kind === "optional" ? undefined : null) ? "null" : this.write(node.inner, value);
      case "required":
      case "default":
        if (value === undefined) throw misfit();
        return this.write(node.inner, value);
      case "same":
      case "named":
      case "pointer":
        return this.write(node.inner, value);
      case "lazy":
        return this.write(node.target(), value);
      case "pipe": {
        const encode = encoderOf(schema);
        return encode ? this.write(node.input, encode(value)) : this.write(node.output, value);
      }
      case "union":
        return this.#union(node, value) ?? raise(misfit("the value fits none of its members"));
      case "intersection":
        return merged(node.members.map((member) => this.write(member, value)));
    }
    if (!isOfType(node, value)) throw misfit();
    const at = (step: string | number, inner: AnySchema, name = step) =>
      this.part(step, name, () => this.write(inner, valueAt(value, step)));
    switch (node.kind) {
      case "scalar":
        return (
          this.#scalar(node, value) ??
          raise(misfit(`JSON cannot hold this ${typeof value === "object" ? "value" : typeof value}`))
        );
      case "template":
        return node.pattern.test(value as string) ? stringJson(value as string) : raise(misfit());
      case "literal":
        return this.write(ANYTHING, value);
      case "array":
        return this.list("[", (value as unknown[]).keys(), (index) => at(index, node.item));
      case "set":
        return this.list("[", itemsOf(node, value), (item, index) =>
          this.part(ITEMS, index, () => this.write(node.item, item)),
        );
      case "tuple": {
        if (node.holder !== "array") return node.members[0] ? this.write(node.members[0].schema, value) : "null";
        const count = Math.max(
          (value as unknown[]).length,
          node.members.findLastIndex((member) => !isLeftOut(member, undefined)) + 1,
        );
        return this.list("[", Array.from({ length: count }).keys(), (index) =>
          at(index, node.members[index]?.schema ?? (node.rest as AnySchema)),
        );
      }
      case "map":
      case "record":
        return this.#map(schema, node, value);
      case "struct":
        return this.#struct(schema, node, value);
      case "enum":
        return this.#variant(node, variantOf(node, value) as VariantMember, value);
      case "result":
        return valueAt(value, "ok")
          ? `{"Ok":${at("value", node.value, "Ok")}}`
          : `{"Err":${at("error", node.error, "Err")}}`;
      case "range":
        return node.bound
          ? this.list("{", claimOf(schema)?.keys ?? [], (key) => `"${key}":${at(key, node.bound as AnySchema)}`)
          : "null";
      default:
        throw misfit();
    }
  }

  /** The fields that go into the JSON. */
  protected membersOf(node: StructNode, _value: unknown): readonly Member[] {
    return jsonMembers(node);
  }

  /** Data under `unknown`, by its own type. */
  protected untyped(value: unknown): string | undefined {
    if (value === null || value === undefined) return "null";
    const toJSON = typeof value === "object" ? valueAt(value, "toJSON") : undefined;
    const data: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
    const node = untypedNode(data);
    return node && this.body(ANYTHING, node, data);
  }

  #scalar({ type, name }: ScalarNode, value: unknown): string | undefined {
    const quoted = (text: string | undefined) => (text === undefined ? text : stringJson(text));
    switch (type) {
      case "string":
      case "char":
        return stringJson(value as string);
      case "float":
        return Number.isFinite(value)
          ? floatJson(value as number, name === "f32" && Number.isFinite(Math.fround(value as number)) ? 32 : 64)
          : undefined;
      case "bigint":
        return this.#quotesLargeIntegers && !Number.isSafeInteger(Number(value)) ? `"${value}"` : String(value);
      case "integer":
      case "bool":
        return String(value);
      case "unit":
      case "null":
      case "undefined":
        return "null";
      case "date":
        return quoted(dateText(value as Date));
      case "regex":
        return quoted(regexText(value as RegExp));
      case "headers":
        return JSON.stringify(headersData(value as Headers));
      default:
        return type === "unknown" ? this.untyped(value) : undefined;
    }
  }

  #union(node: UnionNode, value: unknown): string | undefined {
    const tried = this.#tried.get(node) ?? new Map<unknown, string | undefined>();
    if (tried.has(value)) return tried.get(value);
    let text: string | undefined;
    for (const member of candidates(node, value)) {
      try {
        text = this.write(member, value);
        break;
      } catch (error) {
        // Where the discriminator has picked the member, its misfit says more than the union's would.
        if (
          !(error instanceof Misfit) ||
          (node.discriminator !== undefined && hasDiscriminator(member, node.discriminator, value))
        )
          throw error;
      }
    }
    if (typeof value === "object") this.#tried.set(node, tried.set(value, text));
    return text;
  }

  #map(schema: AnySchema, node: MapNode, value: unknown): string {
    const keyed = node.kind === "record" || hasTextKeys(node.key);
    return this.list(keyed ? "{" : "[", entriesOf(node, value), ([key, readItem], index) => {
      const item = readItem();
      if (item === undefined && node.kind === "record" && (schema === ANYTHING || isPartial(node))) return "";
      let keyText: string;
      try {
        keyText = this.part(KEYS, undefined, () => this.write(node.key, key));
      } catch (error) {
        throw error instanceof Misfit ? new Misfit(expectation(schema, INVALID_KEY)) : error;
      }
      const name = keyed && !keyText.startsWith('"') ? `"${typeof key === "number" ? key : keyText}"` : keyText;
      const place = !keyed ? index : holdsSecret(node.key) ? REDACTED : (JSON.parse(name) as string);
      const text = this.part(node.kind === "map" ? ITEMS : String(key), place, () => this.write(node.value, item));
      return keyed ? `${name}:${text}` : `[${name},${text}]`;
    });
  }

  #struct(schema: AnySchema, node: StructNode, value: unknown): string {
    const { rest } = node;
    const declared = new Set(rest && node.members.map(({ key }) => key));
    const others = rest
      ? Object.keys(value as object).filter((key) => !declared.has(key) && valueAt(value, key) !== undefined)
      : [];
    const members = [
      ...this.membersOf(node, value),
      ...others.map((key) => ({ key, name: key, schema: rest as AnySchema, options: {} })),
    ];
    const expectFree = (keys: readonly string[], own: readonly string[] = []): void => {
      const taken = claimOf(schema)?.keys ?? [];
      if (keys.some((key) => taken.includes(key) && !own.includes(key)))
        throw new Misfit(expectation(schema, "an undeclared key has the name of a field in JSON"));
    };
    if (others.length > 0) expectFree(others);
    return this.list("{", members, (member: Member) => {
      const { key, name, options } = member;
      const field = valueAt(value, key);
      if (isLeftOut(member, field)) return "";
      const text = this.part(key, options.json?.flatten ? undefined : name, () => this.write(member.schema, field));
      if (!options.json?.flatten) return `${stringJson(name)}:${text}`;
      const claim = claimOf(member.schema);
      if (claim?.rest && text.startsWith("{")) expectFree(Object.keys(JSON.parse(text)), claim.keys);
      return entriesIn(text);
    });
  }

  #variant(node: EnumNode, variant: VariantMember, value: unknown): string {
    const tagging = taggingOf(node);
    const name = stringJson(variant.name);
    const payload = payloadOf(variant);
    const place =
      tagging.kind === "external" ? variant.name : tagging.kind === "adjacent" ? tagging.content : undefined;
    const step = variant.shape === "tuple" ? "value" : undefined;
    const held = payload && this.part(step, place, () => this.write(payload, step ? valueAt(value, step) : value));
    switch (tagging.kind) {
      case "external":
        return held === undefined ? name : `{${name}:${held}}`;
      case "untagged":
        return held ?? "null";
      case "adjacent":
        return `{${stringJson(tagging.tag)}:${name}${held === undefined ? "" : `,${stringJson(tagging.content)}:${held}`}}`;
      case "internal":
        if (
          payload &&
          held?.startsWith("{") &&
          claimOf(payload)?.rest &&
          Object.hasOwn(JSON.parse(held), tagging.tag)
        ) {
          throw new Misfit(`A key in ${node.name}::${variant.key} has the name of the tag, '${tagging.tag}'`);
        }
        return this.list("{", [`${stringJson(tagging.tag)}:${name}`, entriesIn(held ?? "null")], (entries) => entries);
    }
  }
}

/** What a value adds to the object that it is flattened into. A bare name is a variant that holds nothing. */
function entriesIn(text: string): string {
  return text === "null" ? "" : text.startsWith("{") ? text.slice(1, -1) : `${text}:null`;
}

/** The members of a union, with the structs that would drop some of the value's keys last. */
function candidates({ members }: UnionNode, value: unknown): readonly AnySchema[] {
  if (!isKeyed(value)) return members;
  const keys = Object.keys(value);
  const drops = (member: AnySchema): number => {
    const { node } = plainOf(member);
    return node.kind === "struct" && !node.rest
      ? keys.filter((key) => !node.members.some((field) => field.key === key)).length
      : 0;
  };
  return members
    .map((member) => ({ member, count: drops(member) }))
    .sort((a, b) => a.count - b.count)
    .map(({ member }) => member);
}

function hasDiscriminator(member: AnySchema, discriminator: string, value: unknown): boolean {
  const { node } = plainOf(member);
  const field = node.kind === "struct" ? node.members.find(({ key }) => key === discriminator) : undefined;
  return field !== undefined && isKeyed(value) && isOfType(plainOf(field.schema).node, valueAt(value, discriminator));
}

/** Whether the record's keys are a fixed set, of which any may be absent. */
function isPartial({ key }: MapNode): boolean {
  return ["enum", "literal"].includes(plainOf(key).node.kind);
}

function raise(misfit: Misfit): never {
  throw misfit;
}
