import { checkerOf } from "../../model/checks.js";
import { isPlainRecord } from "../../model/entries.js";
import { memoize } from "../../model/memoize.js";
import type { EnumNode, Node, ScalarNode, StructNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { integerType } from "../../model/values.js";
import { isKeyed } from "../../text/keys.js";
import { concat, GIVE_UP, giveUp, literal, type Part, Program } from "../../text/program.js";
import type { AnySchema } from "../../zod/schema.js";
import { isLeftOut, jsonMembers, payloadOf, taggingOf } from "../form/shapes.js";
import { verifyWritable } from "../form/verify.js";
import { listJson, RUN } from "../text/list.js";
import { ESCAPED, floatJson, stringJson } from "../text/scalars.js";
import { MAX_WRITTEN_DEPTH, Writer } from "./writer.js";

/**
 * The compact JSON of a schema's valid values, as generated code. It covers the common kinds and
 * hands other parts to the writer. It throws on any misfit, and the writer then finds the path.
 */
export const fastWriter: (schema: AnySchema) => ((value: unknown) => string) | undefined = /* @__PURE__ */ memoize(
  (schema) => {
    verifyWritable(schema);
    return Program.run((program) => `(value, depth = 0) => ${concat(new Generator(program).parts(schema, "value"))}`);
  },
);

class Generator {
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  /** The JSON of the expression `access`, which is evaluated once. */
  parts(schema: AnySchema, access: string): Part[] {
    const program = this.#program;
    const node = read(schema);
    const checker = checkerOf(schema);
    if (!isCovered(node))
      return [
        {
          code: `${program.constant((value: unknown, depth: number) => new Writer({ depth }).write(schema, value))}(${access}, depth)`,
        },
      ];
    const value = checker
      ? `${program.constant((given: unknown) => (checker(given) ? giveUp() : given))}(${access})`
      : access;
    if (node.kind === "same" || node.kind === "named" || node.kind === "pointer") return this.parts(node.inner, value);
    if (node.kind === "scalar" && node.type === "string")
      return ['"', { code: `${program.constant(stringContent)}(${value})` }, '"'];
    return [{ code: `${program.define(node, () => this.#body(node))}(${value}, depth)` }];
  }

  #body(node: Node): string {
    const nested = `if (++depth > ${MAX_WRITTEN_DEPTH}) throw GIVE_UP;\n`;
    switch (node.kind) {
      case "scalar":
        return `${this.#scalar(node)}\nthrow GIVE_UP;`;
      case "optional":
      case "nullable":
        return `return value === ${node.kind === "optional" ? "undefined" : "null"} ? "null" : ${concat(this.parts(node.inner, "value"))};`;
      case "default":
        return `if (value === undefined) throw GIVE_UP;\nreturn ${concat(this.parts(node.inner, "value"))};`;
      case "lazy":
        return `return ${concat(this.parts(node.target(), "value"))};`;
      case "tuple": {
        const [first] = node.members;
        if (node.holder === "bare" && first) return `return ${concat(this.parts(first.schema, "value"))};`;
        const items = node.members.flatMap(({ schema }, index) => [
          index > 0 ? "," : "",
          ...this.parts(schema, `value[${index}]`),
        ]);
        return `${nested}if (!Array.isArray(value) || value.length !== ${node.members.length}) throw GIVE_UP;\nreturn ${concat(["[", ...items, "]"])};`;
      }
      case "record": {
        const entry = concat([...this.parts(node.key, "key"), ":", ...this.parts(node.value, "value[key]")]);
        return `${nested}if (!${this.#program.constant(isKeyed)}(value)) throw GIVE_UP;
          return ${this.#program.constant(listJson)}("{", Object.keys(value), (key) => ${entry});`;
      }
      case "array": {
        const item = this.parts(node.item, "value[index]");
        return `${nested}if (!Array.isArray(value)) throw GIVE_UP;
          if (value.length === 0) return "[]";
          if (value.length > ${RUN}) return ${this.#program.constant(listJson)}("[", value.keys(), (index) => ${concat(item)});
          let index = 0, text = ${concat(["[", ...item])};
          while (++index < value.length) text += ${concat([",", ...item])};
          return text + "]";`;
      }
      case "struct":
        return nested + this.#struct(node);
      default:
        return nested + this.#enum(node as EnumNode);
    }
  }

  #scalar(node: ScalarNode): string {
    if (node.type === "bool") return 'if (value === true) return "true";\nif (value === false) return "false";';
    if (node.type === "float")
      return `if (Number.isFinite(${node.name === "f32" ? 'typeof value === "number" && Math.fround(value)' : "value"})) return ${this.#program.constant(floatJson)}(value, ${node.name === "f32" ? 32 : 64});`;
    const { least, most } = integerType(node);
    const type = node.type === "bigint" ? 'typeof value === "bigint"' : "Number.isInteger(value)";
    const bound = (limit: number | bigint): string => (typeof limit === "bigint" ? `${limit}n` : `${limit}`);
    return `if (${type} && value >= ${bound(least)} && value <= ${bound(most)}) return "" + value;`;
  }

  #struct(node: StructNode): string {
    const parts = jsonMembers(node).flatMap((member, index): Part[] => {
      const label = `${index > 0 ? "," : ""}${stringJson(member.name)}:`;
      const absent = [undefined, null].filter((none) => isLeftOut(member, none));
      if (absent.length === 0) return [label, ...this.parts(member.schema, this.#program.property(member.key))];
      const test = absent.map((none) => `field === ${none}`).join(" || ");
      return [
        {
          code: `(field = ${this.#program.property(member.key)}, ${test} ? "" : ${concat([label, ...this.parts(member.schema, "field")])})`,
        },
      ];
    });
    const keyed = this.#program.isKeyed();
    // If the first field is left out, the second has a comma too many.
    const text =
      typeof parts[0] === "object" ? `"{" + ${concat(parts)}.replace(/^,/, "") + "}"` : concat(["{", ...parts, "}"]);
    const declared = node.strict && this.#program.constant(new Set(node.members.map(({ key }) => key)));
    const closed = declared ? ` && Object.keys(value).every((key) => ${declared}.has(key))` : "";
    return `if (!(${keyed}${closed})) throw GIVE_UP;\nlet field;\nreturn ${text};`;
  }

  #enum(node: EnumNode): string {
    const cases = node.variants.map((variant) => {
      const name = stringJson(variant.name);
      const payload = payloadOf(variant);
      const held = payload && this.parts(payload, variant.shape === "tuple" ? "value.value" : "value");
      return `case ${literal(variant.key)}: return ${concat(held ? [`{${name}:`, ...held, "}"] : [name])};`;
    });
    const name =
      node.tag === undefined
        ? "value"
        : `typeof value === "object" && !Array.isArray(value) && ${this.#program.property(node.tag)}`;
    return `switch (${name}) {\n${cases.join("\n")}\n}\nthrow GIVE_UP;`;
  }
}

function isCovered(node: Node): boolean {
  switch (node.kind) {
    case "scalar":
      return ["string", "integer", "bigint", "bool", "float"].includes(node.type);
    case "struct":
      return !node.rest && !node.members.some(({ options }) => options.json?.flatten);
    case "tuple":
      return node.holder !== "null" && !node.rest;
    case "record":
      return isPlainRecord(node);
    case "enum":
      return taggingOf(node).kind === "external";
    default:
      return ["same", "named", "pointer", "optional", "nullable", "default", "lazy", "array"].includes(node.kind);
  }
}

/** A string's JSON without its quotes, which the text around it holds. */
function stringContent(value: unknown): string {
  if (typeof value !== "string") throw GIVE_UP;
  return ESCAPED.test(value) ? JSON.stringify(value).slice(1, -1) : value;
}
