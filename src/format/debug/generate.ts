import { isPlainRecord } from "../../model/entries.js";
import { memoize } from "../../model/memoize.js";
import type { EnumNode, Member, Node, ScalarNode, StructNode, TupleNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { REDACTED } from "../../model/secrets.js";
import { integerType, isOfType } from "../../model/values.js";
import { reachable } from "../../model/walk.js";
import { CYCLE, MAX_DEPTH, MAX_LENGTH } from "../../text/printing.js";
import { concat, GIVE_UP, giveUp, literal, type Part, Program } from "../../text/program.js";
import type { AnySchema } from "../../zod/schema.js";
import { defused, escaped } from "../escape.js";
import { isBare, scalarText } from "../scalars.js";
import { floatText } from "../template/numbers.js";
import { DEBUG } from "../template/template.js";
import { nodeFor } from "../untyped.js";
import { unwrapped } from "../unwrapped.js";
import { printed } from "./debug-text.js";
import { type Owner, planOf, prepare } from "./formats.js";

// Far enough inside the default depth, and so this needs no count of depth and no test for cycles.
const MOST_LEVELS = 32;

/**
 * The default Debug text of a schema's valid values, as generated code. It covers the common kinds
 * and hands other parts to the printer. There is none for a schema with recursion or with `unknown`
 * in it, and the code throws on any value that is not plainly valid.
 */
export const fastPrinter: (schema: AnySchema) => ((value: unknown) => string) | undefined = /* @__PURE__ */ memoize(
  (schema) => {
    prepare(schema);
    return Program.run((program) => `(value) => ${concat(new Generator(program).parts(schema, "value", 0))}`);
  },
);

class Generator {
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  /** The text of the expression `access`, which is evaluated once, or not at all for a secret. */
  parts(schema: AnySchema, access: string, level: number): Part[] {
    const { node, optional, nullable, secret, shadows } = unwrapped(schema);
    if (secret) return [REDACTED];
    if (level > MOST_LEVELS) throw GIVE_UP;
    if (shadows.length > 0 || !isCovered(node))
      return [{ code: `${this.#program.constant(walking(schema, level))}(${access})` }];
    if (!optional && !nullable) return this.#present(node, access, level);
    const absent = optional && nullable ? "value == null" : optional ? "value === undefined" : "value === null";
    return [
      this.#call(
        {},
        access,
        () => `return ${absent} ? "None" : ${concat(["Some(", ...this.#present(node, "value", level), ")"])};`,
      ),
    ];
  }

  #present(node: Node, access: string, level: number): Part[] {
    if (node.kind === "scalar") return this.#scalar(node, access);
    return [this.#call({}, access, () => this.#body(node, level + 1))];
  }

  #scalar(node: ScalarNode, access: string): Part[] {
    const apply = (print: (value: unknown) => unknown): Part => ({
      code: `${this.#program.constant(print)}(${access})`,
    });
    if (node.type === "string" && !isBare(node)) return ['"', apply(stringText), '"'];
    if (node.type === "float" && node.name !== "f32") return [apply(doubleText)];
    if (node.type === "integer") {
      const { least, most } = integerType(node);
      return [
        this.#call(
          node,
          access,
          () =>
            `if (Number.isInteger(value) && value >= ${least} && value <= ${most}) return "" + value;\nthrow GIVE_UP;`,
        ),
      ];
    }
    return [apply((value) => (isOfType(node, value) ? scalarText(node, value, DEBUG, MAX_LENGTH) : giveUp()))];
  }

  #body(node: Node, level: number): string {
    const program = this.#program;
    const ensure = (test: string): string => `if (!(${test})) throw GIVE_UP;\n`;
    const ofType = ensure(`${program.constant(isOfType)}(${program.constant(node)}, value)`);
    switch (node.kind) {
      case "struct":
        return `${ensure(this.#program.isKeyed())}return ${this.#composite(node, node, level)};`;
      case "tuple":
        return `${ofType}return ${this.#composite(node, node, level)};`;
      case "enum": {
        const cases = node.variants.map((variant) => {
          const check = variant.shape === "tuple" && variant.members.length > 1 ? ofType : "";
          return `case ${literal(variant.key)}: ${check}return ${this.#composite(node, variant, level)};`;
        });
        const name = node.tag === undefined ? "value" : this.#program.property(node.tag);
        return `${node.tag === undefined ? "" : ensure('typeof value === "object" && !Array.isArray(value)')}switch (${name}) {\n${cases.join("\n")}\n}\nthrow GIVE_UP;`;
      }
      case "array": {
        const item = this.parts(node.item, "value[index]", level);
        return `${ensure("Array.isArray(value)")}if (value.length === 0) return "[]";
          let index = 0, text = ${concat(["[", ...item])};
          while (++index < value.length) {
            text += ${concat([", ", ...item])};
            if (text.length > ${MAX_LENGTH}) throw GIVE_UP;
          }
          return text + "]";`;
      }
      case "record":
        return `${ofType}let text = "";
          for (const key of Object.keys(value)) {
            text += (text === "" ? "{" : ", ") + ${concat([...this.parts(node.key, "key", level), ": ", ...this.parts(node.value, "value[key]", level)])};
            if (text.length > ${MAX_LENGTH}) throw GIVE_UP;
          }
          return (text || "{") + "}";`;
      case "literal": {
        const texts = new Map(
          node.values.map((value) => [value, scalarText(nodeFor(value) as ScalarNode, value, DEBUG, MAX_LENGTH)]),
        );
        return `const text = ${program.constant(texts)}.get(value);\n${ensure("text !== undefined && value !== 0")}return text;`;
      }
      default:
        throw GIVE_UP;
    }
  }

  #composite(node: StructNode | TupleNode | EnumNode, owner: Owner, level: number): string {
    const named = "shape" in owner ? owner.shape === "struct" : owner.kind === "struct";
    const access = ({ key }: Member): string => {
      if (named) return this.#program.property(key);
      if ("shape" in owner) return owner.members.length === 1 ? "value.value" : `value.value[${Number(key)}]`;
      return node.kind === "tuple" && node.holder === "bare" ? "value" : `value[${Number(key)}]`;
    };
    const shown = owner.options.skip ? [] : owner.members.filter(({ options }) => !options.skip);
    const items = shown.flatMap((member, index): Part[] => {
      const { options } = member;
      const value = options.sensitive ? [REDACTED] : this.parts(member.schema, access(member), level);
      return [index > 0 ? ", " : "", named ? `${defused(member.name)}: ` : "", ...value];
    });
    const name = owner.name === undefined ? undefined : defused(owner.name);
    if (shown.length === 0) return literal(name ?? (named ? "{}" : "()"));
    if (named) return concat([name === undefined ? "{ " : `${name} { `, ...items, " }"]);
    return concat([`${name ?? ""}(`, ...items, name === undefined && shown.length === 1 ? ",)" : ")"]);
  }

  #call(key: object, access: string, body: () => string): Part {
    return { code: `${this.#program.define(key, body)}(${access})` };
  }
}

function isCovered(node: Node): boolean {
  switch (node.kind) {
    case "scalar":
      return !isUntyped(node) && node.type !== "headers" && node.type !== "bytes";
    case "struct":
    case "tuple":
      return !node.rest && isDerived(node, node);
    case "enum":
      return node.variants.every((variant) => isDerived(node, variant));
    case "record":
      return isPlainRecord(node);
    default:
      return node.kind === "array" || node.kind === "literal";
  }
}

/** Whether a type prints as `#[derive(Debug)]` would, but for skipped and sensitive fields. */
function isDerived(node: StructNode | TupleNode | EnumNode, owner: Owner): boolean {
  const { debug, formats } = planOf(node, owner);
  const plain = ({ options }: Member): boolean =>
    !["skipIf", "literal", "take", "truncate"].some((name) => name in options);
  return !debug && formats.size === 0 && !owner.options.computed && owner.members.every(plain);
}

function isUntyped(node: Node): boolean {
  return node.kind === "scalar" && (node.type === "unknown" || node.type === "instance");
}

/** Hands a part to the printer, which then does not know the values above it, and so must meet none of them. */
function walking(schema: AnySchema, level: number): (value: unknown) => string {
  if (reachable(schema).schemas.map(read).some(isUntyped)) throw GIVE_UP;
  const options = { maxDepth: MAX_DEPTH - level };
  return (value) => {
    const text = printed(schema, value, DEBUG, options);
    return text.includes(CYCLE) ? giveUp() : text;
  };
}

function stringText(value: unknown): string {
  return typeof value === "string" && value.length <= MAX_LENGTH ? escaped(value) : giveUp();
}

function doubleText(value: unknown): string {
  return typeof value === "number" ? floatText(value, 64, DEBUG) : giveUp();
}
