import type { GlobalMeta } from "zod/v4/core";
import { type Doc, sequence } from "../../layout/doc.js";
import { flat } from "../../layout/print.js";
import { keyNode } from "../../model/entries.js";
import { JSON_SHAPE, metaOf, SKIPPED } from "../../model/metadata.js";
import type { ScalarNode, ScalarType, Side, StructNode, TupleNode } from "../../model/node.js";
import { isAnything, isMarked, read, readUnmarked } from "../../model/read.js";
import { coerces, differsOnInput, preprocesses } from "../../model/rebuild.js";
import { reachable, wrappersOf } from "../../model/walk.js";
import { valuesOf } from "../../zod/derived.js";
import { presentedBy } from "../../zod/json-schema.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Survey } from "../definitions/survey.js";
import { defaultText } from "../describe/annotations.js";
import { MAX_LEVELS } from "../describe/renderer.js";
import { MAX_LENGTH, tooLarge } from "../lay-out.js";
import { keyText, literalText, stringLiteral } from "../quote.js";
import type { Style } from "../style.js";
import { type Comment, merged, tagsFor } from "./comments.js";
import { mirrorOf, opposite, originalOf } from "./mirrors.js";
import { mayBeAbsent, shownFields } from "./presence.js";
import {
  atom,
  commented,
  declared,
  defined,
  generic,
  intersection,
  list,
  object,
  or,
  type Type,
  tight,
  union,
} from "./syntax.js";

/** Where a type stands. */
interface Place {
  readonly side: Side;
  /** Whether zod's `readonly` is around it. */
  readonly frozen?: boolean;
  /** Whether it lies in a side of an intersection. */
  readonly joined?: boolean | undefined;
  /** The declared type that it is a part of, with no bracket between them. TypeScript refuses a cycle of such parts. */
  readonly alias?: AnySchema | undefined;
}

/** Gives the name under which a listed type is referred to, or nothing if it is to be written out. */
export type Refer = (schema: AnySchema, name: string) => string | undefined;

/** Thrown at a type that holds itself, and has no name to be referred to by. */
export const RECURSIVE: unique symbol = /* @__PURE__ */ Symbol("recursive");

const WORDS: Record<ScalarType, string> = {
  integer: "number",
  float: "number",
  nan: "number",
  bigint: "bigint",
  bool: "boolean",
  char: "string",
  string: "string",
  unit: "null",
  null: "null",
  undefined: "undefined",
  symbol: "symbol",
  never: "never",
  unknown: "unknown",
  opaque: "unknown",
  date: "Date",
  regex: "RegExp",
  bytes: "Uint8Array",
  headers: "Headers",
  instance: "object",
};

// The global classes that take type arguments, and how many.
const ARITIES: Readonly<Record<string, number>> = {
  Array: 1,
  Set: 1,
  Promise: 1,
  Map: 2,
  WeakMap: 2,
  WeakSet: 1,
  WeakRef: 1,
};

/** One walk over a schema, which gives its TypeScript type. */
export class TypeWriter {
  readonly #style: Style;
  readonly #survey: Survey;
  readonly #refer: Refer;
  readonly #globals: Set<string>;
  readonly #done = new Map<string, Map<AnySchema, Type>>();
  readonly #open = new Set<AnySchema>();

  /** Each global type that the text uses is added to `globals`. */
  constructor(style: Style, survey: Survey, refer: Refer, globals: Set<string>) {
    this.#style = style;
    this.#survey = survey;
    this.#refer = refer;
    this.#globals = globals;
  }

  /** A type written out, even if it has a name. `declares` if it is to be the whole of an alias. */
  root(schema: AnySchema, declares: boolean): Type {
    const mirrored = originalOf(schema);
    const side = mirrored ? opposite(this.#style.io) : this.#style.io;
    return this.#written(mirrored ?? schema, { side, alias: declares ? (mirrored ?? schema) : undefined });
  }

  #type(schema: AnySchema, place: Place): Type {
    // A name stands for one side of its type, and a function's parameters are on the other.
    const listed = place.side === this.#style.io || this.#open.has(schema) ? this.#survey.find(schema) : undefined;
    const node = read(schema);
    if (place.joined && node.kind === "struct" && node.members.length === 0) return this.#written(schema, place);
    const isMirrored = place.side !== this.#style.io && differsOnInput(schema);
    const name = listed && this.#refer(isMirrored ? mirrorOf(listed.schema) : listed.schema, listed.name);
    if (!listed || name === undefined) return this.#written(schema, place);
    if (listed.schema === place.alias) return { members: [] };
    const [own, stated] = [schema, listed.schema].map((each) => this.#comment(each));
    const added = {
      text: own?.text === stated?.text ? undefined : own?.text,
      tags: own?.tags.filter((tag) => !stated?.tags.includes(tag)) ?? [],
    };
    const lists =
      place.frozen &&
      [...wrappersOf(schema, place.side)].some(([, { kind }]) => ["array", "tuple", "union"].includes(kind));
    return { ...(lists ? this.#generic("Readonly", atom(name)) : atom(name)), comment: merged(added, undefined) };
  }

  #written(schema: AnySchema, place: Place): Type {
    const kind = `${place.side} ${place.joined}`;
    if (!this.#done.has(kind)) this.#done.set(kind, new Map());
    const done = place.frozen || place.alias ? undefined : this.#done.get(kind);
    const known = done?.get(schema);
    if (known) return known;
    if (this.#open.has(schema)) throw RECURSIVE;
    if (this.#open.add(schema).size > 2 * MAX_LEVELS) throw tooLarge();
    const body = this.#body(schema, place);
    this.#open.delete(schema);
    if (body.members.reduce((length, { doc }) => length + doc.length, 0) > MAX_LENGTH) throw tooLarge();
    // What converts its input takes anything, but is meant for this.
    const loose = place.side === "input" && (coerces(schema) || preprocesses(schema));
    const type = { ...(loose ? or(body, "unknown") : body), comment: merged(this.#comment(schema), body.comment) };
    done?.set(schema, type);
    return type;
  }

  #comment(schema: AnySchema): Comment | undefined {
    const { docs, constraints } = this.#style;
    const node = read(schema);
    const { description, deprecated } = docs ? metaOf(schema) : ({} as GlobalMeta);
    const tags = constraints ? tagsFor(schema, node) : [];
    if (constraints && node.kind === "default")
      tags.push(`@default ${defaultText(schema, node, this.#survey.isSecret(schema)) ?? ""}`.trim());
    return merged({ text: description?.trim(), tags: deprecated ? [...tags, "@deprecated"] : tags }, undefined);
  }

  #body(schema: AnySchema, given: Place): Type {
    const node = read(schema);
    const place = schema._zod.def.type === "readonly" ? { ...given, frozen: true } : given;
    const { side, frozen, joined } = place;
    const same = (part: AnySchema): Type => this.#type(part, place);
    const of = (part: AnySchema): Type => this.#type(part, { side, joined });
    const meant = this.#survey.meantBy(schema);
    if (meant) return same(meant);
    switch (node.kind) {
      case "scalar":
        return this.#scalar(node);
      case "literal":
        return union(node.values.map((value) => atom(literalType(value))));
      case "template":
        return atom(
          "`",
          ...node.parts.map((part) =>
            typeof part === "string"
              ? stringLiteral(part)
                  .slice(1, -1)
                  .replace(/`|\$\{/g, "\\$&")
              : placeholder(of(part)),
          ),
          "`",
        );
      case "lazy":
        return same(node.target());
      case "pipe":
        return node.secret && side === "output" ? object([declared("expose(): ", of(node.input))]) : same(node[side]);
      case "same":
      case "named":
      case "pointer":
        return same(node.inner);
      case "optional": {
        const inner = node.exact ? same(node.inner) : or(same(node.inner), "undefined");
        return node.option ? or(or(defined(inner), "null"), "undefined") : inner;
      }
      case "nullable":
        return or(same(node.inner), "null");
      case "default":
      case "required": {
        const inner = same(node.inner);
        if (node.kind === "default" && side === "input") return or(inner, "undefined");
        const hidden =
          mayBeAbsent(node.inner, side) &&
          inner.members.length === defined(inner).members.length &&
          inner.members.every(
            ({ doc }) => /^[\p{ID_Continue}$]+$/u.test(flat(doc)) && !Object.values(WORDS).includes(flat(doc)),
          );
        return hidden ? this.#generic("Exclude", inner, atom("undefined")) : defined(inner);
      }
      case "union":
        return union(node.members.filter((member) => !metaOf(member)[SKIPPED]).map(same));
      case "intersection": {
        const folded = presentedBy(schema);
        return folded
          ? same(folded)
          : intersection(node.members.map((member) => this.#type(member, { ...place, joined: true })));
      }
      case "array":
        return frozen
          ? { members: [{ doc: sequence("readonly ", tight(of(node.item)), "[]"), binding: "readonly" }] }
          : atom(tight(of(node.item)), "[]");
      case "set":
        return this.#generic(frozen ? "ReadonlySet" : "Set", of(node.item));
      case "map":
        return this.#generic(frozen ? "ReadonlyMap" : "Map", of(node.key), of(node.value));
      case "promise": {
        const promise = this.#generic("Promise", of(node.item));
        return side === "input" ? union([same(node.item), promise]) : promise;
      }
      case "record": {
        const key = keyNode(node.key);
        const finite = key.kind === "literal" || key.kind === "enum" || valuesOf(node.key) !== undefined;
        const partial =
          (finite && !node.required) || (!isMarked(schema) && Reflect.get(schema._zod.def, "partial") === true);
        if (node.loose && !finite && metaOf(schema)[JSON_SHAPE])
          return this.#generic("Record", of(node.key), or(of(node.value), "unknown"));
        const keys =
          key.kind === "scalar" && key.type === "bigint" ? atom("`", placeholder(atom("bigint")), "`") : of(node.key);
        return this.#record(keys, node.value, partial || (side === "input" && mayBeAbsent(node.value, side)), place);
      }
      case "tuple": {
        const [only] = node.members;
        if (node.holder !== "array") return only ? same(only.schema) : atom("null");
        const doc = list("[", this.#items(node, side), "]");
        return frozen ? { members: [{ doc: sequence("readonly ", doc), binding: "readonly" }] } : atom(doc);
      }
      case "struct":
        return this.#struct(schema, node, place);
      case "enum": {
        const plain = readUnmarked(schema);
        const variants = node.variants.map(({ key, options: { skip, meta } }, index) => {
          if (skip) return [];
          const type = plain.kind === "union" ? same(plain.members[index] as AnySchema) : atom(stringLiteral(key));
          const text = this.#style.docs && typeof meta?.description === "string" ? meta.description.trim() : undefined;
          return [{ ...type, comment: merged({ text, tags: [] }, type.comment) }];
        });
        return union([...variants.flat(), { members: [] }]);
      }
      case "result":
      case "range": {
        const plain = readUnmarked(schema);
        return plain.kind === "union"
          ? union(plain.members.map(same))
          : plain.kind === "struct"
            ? this.#struct(schema, plain, place)
            : atom("null");
      }
      case "function": {
        // The function that zod returns takes what the user's is given, once that is parsed.
        const takes = read(node.input);
        const parameters =
          takes.kind === "array" && isAnything(takes.item)
            ? atom("never[]")
            : this.#type(node.input, { side: opposite(side) });
        const result = this.#type(node.output, { side });
        return {
          members: [{ doc: sequence("(...args: ", commented(parameters), ") => ", commented(result)), binding: "=>" }],
        };
      }
    }
  }

  #scalar({ type, name, Class }: ScalarNode): Type {
    const global = type === "instance" && (!Class || Reflect.get(globalThis, name) === Class);
    const word = global || name === "void" ? name : WORDS[type];
    const arity = (global && Object.hasOwn(ARITIES, name) && ARITIES[name]) || 0;
    this.#globals.add(word);
    if (type === "never") return { members: [] };
    return arity > 0
      ? generic(word, ...Array.from({ length: arity }, () => atom(word.startsWith("Weak") ? "object" : "unknown")))
      : atom(word);
  }

  #struct(schema: AnySchema, node: StructNode, place: Place): Type {
    const { side, frozen, joined } = place;
    const fields = shownFields(schema, node, side).map((field) => {
      const [type, optional] = [this.#type(field.schema, { side, joined }), mayBeAbsent(field.schema, side)];
      const start = `${frozen ? "readonly " : ""}${keyText(field.key)}${optional ? "?" : ""}: `;
      return declared(start, optional && defined(type).members.length > 0 ? defined(type) : type);
    });
    // `{}` takes any value but `null` and `undefined`. Beside another object that does no harm, and `never` would.
    if (!node.rest && fields.length === 0 && !joined) return this.#generic("Record", atom("string"), atom("never"));
    if (!node.rest) return object(fields);
    // TypeScript holds the fields to the index signature too. zod's own type does not mind, but real JSON would not fit.
    if (fields.length > 0 && (isAnything(node.rest) || metaOf(schema)[JSON_SHAPE]))
      return object([...fields, declared("[key: string]: ", or(this.#type(node.rest, { side }), "unknown"))]);
    const others = this.#record(atom("string"), node.rest, false, place);
    return fields.length > 0 ? intersection([object(fields), others]) : others;
  }

  #items({ members, rest }: TupleNode, side: Side): Doc[] {
    const least = members.findLastIndex((member) => !mayBeAbsent(member.schema, side)) + 1;
    const items = members.map((member, index) => {
      const type = this.#type(member.schema, { side });
      return index < least ? commented(type) : sequence(tight(defined(type), true), "?");
    });
    return rest ? [...items, sequence("...", tight(this.#type(rest, { side })), "[]")] : items;
  }

  #record(keys: Type, value: AnySchema, partial: boolean, { side, alias }: Place): Type {
    const values = this.#type(value, { side });
    const below = alias && reachable(value);
    // An alias may not be its own type argument, but may be what its mapped type holds.
    if (below && (!below.complete || below.schemas.some((part) => this.#survey.find(part)?.schema === alias)))
      return object([declared(`[key in ${flat(commented(keys))}]${partial ? "?" : ""}: `, values)]);
    const record = this.#generic("Record", keys, values);
    return partial ? this.#generic("Partial", record) : record;
  }

  #generic(name: string, ...types: Type[]): Type {
    this.#globals.add(name);
    return generic(name, ...types);
  }
}

function literalType(value: unknown): string {
  if (typeof value === "string") return stringLiteral(value);
  return typeof value === "number" && !Number.isFinite(value)
    ? "number"
    : typeof value === "symbol"
      ? "symbol"
      : literalText(value);
}

/** In a template, zod writes nothing for `undefined`. */
function placeholder({ members }: Type): string {
  return `\${${members.map(({ doc }) => (doc === "undefined" ? '""' : flat(doc))).join(" | ") || "never"}}`;
}
