import { checkerOf } from "../../model/checks.js";
import { encoderOf } from "../../model/conversion.js";
import { itemsOf } from "../../model/entries.js";
import type { Member, Node, StructNode, UnionNode, VariantMember } from "../../model/node.js";
import { ANYTHING, read } from "../../model/read.js";
import { hidesKeys } from "../../model/secrets.js";
import { ITEMS, type Step } from "../../model/shadows.js";
import { isOfType, rangeKeys, variantOf } from "../../model/values.js";
import { valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, kindOf } from "../errors.js";
import { isLeftOut, jsonMembers } from "../form/shapes.js";
import { merged } from "../text/compact-json.js";
import { listJson } from "../text/list.js";
import { scalarJson, stringJson } from "../text/scalars.js";
import { Misfit, misfitOf } from "./misfit.js";
import { declaredPart, mapJson, structJson, variantJson } from "./objects.js";
import { unionJson } from "./unions.js";
import { untypedNode } from "./untyped.js";

export const MAX_WRITTEN_DEPTH = 512;

/** Thrown past `MAX_WRITTEN_DEPTH`. No other member of a union could do better, so none catches it. */
export const TOO_DEEP: unique symbol = /* @__PURE__ */ Symbol("too deep");

/** One walk over a value, which gives its compact JSON. */
export class Writer {
  readonly #quotesLargeIntegers: boolean;
  /** What each union made of each object, so that nested unions take linear time. */
  readonly tried = new Map<UnionNode, Map<unknown, string | undefined>>();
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
      if (error instanceof Misfit && hidesKeys(schema)) error.path.length = 0;
      throw error;
    }
  }

  protected check(schema: AnySchema, value: unknown): void {
    const issue = checkerOf(schema)?.(value);
    if (issue) throw misfitOf(schema, issue);
  }

  /** Writes a part of the value. `step` leads to it in memory, and `name`, if it has one there, in JSON. */
  part(_step: Step | undefined, name: string | number | undefined, write: () => string): string {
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

  list<Item>(open: "[" | "{", items: Iterable<Item>, write: (item: Item, index: number) => string): string {
    return listJson(open, items, write);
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
        if (!encode) return this.write(node.output, value);
        const { value: input, issues } = encode(value);
        if (issues[0]) throw misfitOf(node.output, issues[0]);
        return this.write(node.input, input);
      }
      case "union":
        return unionJson(this, node, value) ?? raise(misfit("the value fits none of its members"));
      case "intersection":
        return merged(node.members.map((member) => this.write(member, declaredPart(member, value))));
    }
    if (!isOfType(node, value)) throw misfit();
    const at = (step: string | number, inner: AnySchema, name = step) =>
      this.part(step, name, () => this.write(inner, valueAt(value, step)));
    switch (node.kind) {
      case "scalar":
        return (
          (node.type === "unknown" ? this.untyped(value) : scalarJson(node, value, this.#quotesLargeIntegers)) ??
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
        return mapJson(this, schema, node, value);
      case "struct":
        return structJson(this, schema, node, value);
      case "enum":
        return variantJson(this, node, variantOf(node, value) as VariantMember, value);
      case "result":
        return valueAt(value, "ok")
          ? `{"Ok":${at("value", node.value, "Ok")}}`
          : `{"Err":${at("error", node.error, "Err")}}`;
      case "range":
        return node.bound
          ? this.list("{", rangeKeys(node), (key) => `"${key}":${at(key, node.bound as AnySchema)}`)
          : "null";
      default:
        throw misfit();
    }
  }

  /** The fields that go into the JSON. */
  membersOf(node: StructNode, _value: unknown): readonly Member[] {
    return jsonMembers(node);
  }

  /** An entry that a loose record lets through. */
  undeclared(key: string, value: unknown): string {
    return `${stringJson(key)}:${this.part(key, key, () => this.write(ANYTHING, value))}`;
  }

  /** Data under `unknown`, by its own type. */
  protected untyped(value: unknown): string | undefined {
    if (value === null || value === undefined) return "null";
    const toJSON = typeof value === "object" ? valueAt(value, "toJSON") : undefined;
    const data: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
    const node = untypedNode(data);
    return node && this.body(ANYTHING, node, data);
  }
}

function raise(misfit: Misfit): never {
  throw misfit;
}
