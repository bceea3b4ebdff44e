import type { KeySchema } from "../../../types/containers.js";
import type { Node } from "../../model/node.js";
import { read } from "../../model/read.js";
import { partsOf } from "../../model/walk.js";
import { binaryHeap } from "../../rust/collections.js";
import { request, response } from "../../rust/http.js";
import { range, rangeFrom, rangeFull, rangeTo, rangeToInclusive } from "../../rust/ranges.js";
import { expectSchema, foreignKind } from "../../schema/arguments.js";
import { array, map, option, record, result, set, tuple, union } from "../../schema/containers.js";
import { enumOf, variant } from "../../schema/enum.js";
import { field } from "../../schema/field.js";
import { lazy } from "../../schema/names.js";
import { literal, unit } from "../../schema/scalars.js";
import { secret } from "../../schema/secret.js";
import { object, struct, tupleStruct } from "../../schema/struct.js";
import { type AnySchema, isSchema } from "../../zod/schema.js";
import { MAX_LEVELS } from "../describe/renderer.js";
import { BUILT_INS, PREFIXES, UNLESS_IN_SCOPE } from "./built-ins.js";
import type { Scanner } from "./scanner.js";

const OPENERS = ["(", "[", "{", "<", "#{", "!{", "^[", "..", "*", "~", "&"];

/** A named type that is being read. Its schema exists once its closing bracket has been. */
interface Enclosing {
  readonly name: string;
  schema?: AnySchema;
  used?: boolean;
}

/** The grammar of docs/reading.md, by recursive descent. types/parser.ts is its twin. */
export class Parser {
  readonly #scanner: Scanner;
  readonly #scope: Readonly<Record<string, unknown>>;
  readonly #enclosing: Enclosing[] = [];
  #level = 0;

  constructor(scanner: Scanner, scope: Readonly<Record<string, unknown>>) {
    this.#scanner = scanner;
    this.#scope = scope;
  }

  whole(): AnySchema {
    const schema = this.#type();
    this.#scanner.expect("", "the end");
    return schema;
  }

  #type(): AnySchema {
    const members = [this.#optional()];
    while (this.#scanner.take("|")) members.push(this.#optional());
    return members.length > 1 ? union(members) : (members[0] as AnySchema);
  }

  #optional(): AnySchema {
    const schema = this.#operand();
    return this.#scanner.take("?") ? option(schema) : schema;
  }

  #operand(): AnySchema {
    const scanner = this.#scanner;
    const { start, kind } = scanner;
    if (kind === "string") return literal(scanner.text("a type"));
    const number = scanner.number();
    if (number !== undefined) return literal(number);
    if (!this.#atType()) throw scanner.unexpected("a type");
    const token = scanner.next();
    const prefix = Object.hasOwn(PREFIXES, token) && (kind === "sign" || this.#atType());
    const opens =
      ["{", "(", "#{"].includes(scanner.token) ||
      (scanner.token === "<" && ["Request", "Response", "Secret"].includes(token));
    if (kind === "word" && !prefix && !opens) return this.#lookUp(token, start);
    if (token === ".." && !this.#atType()) return rangeFull();
    if (token === "(" && scanner.take(")")) return unit();

    if (++this.#level > MAX_LEVELS) throw scanner.error(`nested more than ${MAX_LEVELS} levels`, start);
    const schema = prefix
      ? PREFIXES[token as keyof typeof PREFIXES](this.#operand())
      : this.#opened(token, kind, start);
    this.#level--;
    return schema;
  }

  /** The type that a name or an opening bracket starts. */
  #opened(token: string, kind: Scanner["kind"], start: number): AnySchema {
    if (kind === "word") return this.#named(token, start);
    return token === "{" ? this.#braces(start) : this.#bracketed(token);
  }

  #bracketed(opener: string): AnySchema {
    const scanner = this.#scanner;
    const { start } = scanner;
    const first = this.#type();
    const closed = <Schema>(closer: string, schema: Schema): Schema => {
      scanner.take(",");
      scanner.expect(closer);
      return schema;
    };
    const after = (sign: string): AnySchema => {
      scanner.expect(sign);
      return this.#type();
    };
    switch (opener) {
      case "(":
        if (scanner.take(")")) return first;
        scanner.expect(",", "',' or ')'");
        return tuple([first, ...this.#list(")", () => this.#type())]);
      case "[":
        if (scanner.take("[")) return range(first);
        return scanner.take("..") ? rangeFrom(first) : closed("]", array(first));
      case "..":
        return scanner.take("[") ? rangeTo(first) : closed("]", rangeToInclusive(first));
      case "^[":
        return closed("]", binaryHeap(first));
      case "#{":
        return closed("}", set(first));
      case "!{":
        return closed("}", result(first, after(",")));
      case "<":
        return closed(">", map(first, after(":")));
      case "{":
        return closed("}", record(this.#key(first, start), after(":")));
      case "Secret":
        return closed(">", secret(first));
      default:
        return closed(">", opener === "Request" ? request(first) : response(first));
    }
  }

  /** A record if there is one entry and its key reads as a type, and else an object. */
  #braces(opening: number): AnySchema {
    const scanner = this.#scanner;
    const { start, kind, token } = scanner;
    if (scanner.take("}")) return object([]);
    if (kind === "sign" || !scanner.isBefore(":")) return this.#bracketed("{");
    const name = kind === "word" ? token : scanner.text("a field's name");
    const constant = kind === "string" ? name : scanner.number();
    const key = constant === undefined ? this.#find(scanner.next()) : () => literal(constant);
    scanner.expect(":");
    const value = this.#type();
    if (scanner.token !== "}") scanner.expect(",", "',' or '}'");
    if (key && scanner.take("}")) return record(this.#key(key(), start), value);
    const fields = [field(name, value), ...this.#fields()];
    return this.#checked(opening, () => object(fields));
  }

  #key(schema: AnySchema, start: number): KeySchema {
    if (bareNodes(schema).every(canBeKey)) return schema as KeySchema;
    throw this.#scanner.error("a record's key must be a string or a number; use <K: V> for others", start);
  }

  #named(name: string, start: number): AnySchema {
    const scanner = this.#scanner;
    const opener = scanner.next();
    if (opener === "<") return this.#bracketed(name);
    const self: Enclosing = { name };
    this.#enclosing.push(self);
    if (opener === "#{") {
      const variants = this.#variants();
      self.schema = this.#checked(start, () => enumOf(name, variants));
    } else if (opener === "{") {
      const fields = this.#fields();
      self.schema = this.#checked(start, () => struct(name, fields));
    } else {
      self.schema = tupleStruct(
        name,
        this.#list(")", () => this.#type()),
      );
    }
    this.#enclosing.pop();
    if (self.used && bareNodes(self.schema).some((node) => node.kind === "lazy" && node.name === name)) {
      throw scanner.error(`${name} holds itself with no container between; put it in a field or an array`, start);
    }
    return self.schema;
  }

  #fields() {
    return this.#list("}", () => {
      const key = this.#scanner.text("a field's name or '}'");
      this.#scanner.expect(":");
      return field(key, this.#type());
    });
  }

  #variants() {
    const scanner = this.#scanner;
    const found = [];
    let bare = true;
    do {
      const { start } = scanner;
      const name = scanner.text("a variant's name");
      const items = this.#payload();
      bare &&= items === undefined;
      found.push(this.#checked(start, () => variant(name, items ?? [])));
    } while (scanner.take("|"));
    scanner.take(",");
    scanner.expect("}", "'|' or '}'");
    return bare ? found.map(({ name }) => name) : found;
  }

  /** The fields or the items after a variant's name. */
  #payload() {
    if (this.#scanner.take("{")) return this.#fields();
    return this.#scanner.take("(") ? this.#list(")", () => this.#type()) : undefined;
  }

  #list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#scanner.take(closer)) {
      items.push(item());
      if (this.#scanner.token !== closer) this.#scanner.expect(",", `',' or '${closer}'`);
    }
    return items;
  }

  /** What makes the schema that a bare name stands for. */
  #find(name: string): (() => AnySchema) | undefined {
    const own = <Value>(table: Readonly<Record<string, Value>>) =>
      Object.hasOwn(table, name) ? table[name] : undefined;
    const enclosing = this.#enclosing.findLast((type) => type.name === name);
    const refer = (type: Enclosing) => () => {
      type.used = true;
      return lazy(name, () => type.schema as AnySchema);
    };
    const given = own(this.#scope);
    if (foreignKind(given)) expectSchema(given, `The entry '${name}' of the scope`);
    const builtIn = own<() => AnySchema>(BUILT_INS);
    if (builtIn) return builtIn;
    if (enclosing) return refer(enclosing);
    return isSchema(given) ? () => given : own<() => AnySchema>(UNLESS_IN_SCOPE);
  }

  #lookUp(name: string, start: number): AnySchema {
    const make = this.#find(name);
    if (make) return make();
    throw this.#scanner.error(
      `unknown name '${name.slice(0, 40)}'; expected a built-in type, an enclosing type or a schema in the scope`,
      start,
    );
  }

  #atType(): boolean {
    return this.#scanner.kind !== "sign" || OPENERS.includes(this.#scanner.token);
  }

  /** Gives a combinator's complaint, such as a repeated key, its place in the text. */
  #checked<Result>(start: number, build: () => Result): Result {
    try {
      return build();
    } catch (error) {
      throw error instanceof TypeError ? this.#scanner.error(error.message, start) : error;
    }
  }
}

/** What a value of the schema may be with nothing around it. Lazy schemas are not followed: theirs may be unfinished. */
function bareNodes(schema: AnySchema): Node[] {
  const node = read(schema);
  const transparent = "inner" in node || node.kind === "union" || (node.kind === "tuple" && node.holder === "bare");
  return transparent ? [node, ...partsOf(node).flatMap(bareNodes)] : [node];
}

function canBeKey(node: Node): boolean {
  if (node.kind === "scalar") return ["string", "char", "integer", "bigint", "float"].includes(node.type);
  if (node.kind === "literal") return node.values.every((value) => value !== null && typeof value !== "boolean");
  if (node.kind === "enum") return node.tag === undefined;
  return node.kind === "tuple"
    ? node.holder === "bare"
    : ["template", "pipe", "union", "named", "pointer", "same"].includes(node.kind);
}
