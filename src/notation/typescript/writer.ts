import type { GlobalMeta } from "zod/v4/core";
import { type Doc, sequence } from "../../layout/doc.js";
import { flat } from "../../layout/print.js";
import { keyNode } from "../../model/entries.js";
import { BESIDE_NULL, JSON_SHAPE, KEEPS_KEYS, metaOf, SKIPPED } from "../../model/metadata.js";
import type { EnumNode, MapNode, NodeOf, Side, StructNode, TupleNode } from "../../model/node.js";
import { isAnything, isMarked, read, readUnmarked } from "../../model/read.js";
import { convertsInput, differsOnInput } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { valuesOf } from "../../zod/derived.js";
import { presentedBy } from "../../zod/json-schema.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Survey } from "../definitions/survey.js";
import { defaultText } from "../describe/annotations.js";
import { MAX_LEVELS } from "../describe/renderer.js";
import { MAX_LENGTH, tooLarge } from "../lay-out.js";
import { keyText } from "../quote.js";
import type { Style } from "../style.js";
import { beyond, type Comment, merged, tagsFor } from "./comments.js";
import { countNames, literalType, scalarType, templateType, wordFor } from "./leaves.js";
import { mirrorOf, opposite, originalOf } from "./mirrors.js";
import {
  alternativesOf,
  joinsUndefined,
  mayBeAbsent,
  mayBeCollection,
  mayBeList,
  mayBeUndefined,
  mayLackEntry,
  shownFields,
} from "./presence.js";
import {
  atom,
  commented,
  declared,
  defined,
  generic,
  intersection,
  list,
  listType,
  NEVER,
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

/** One walk over a schema, which gives its TypeScript type. */
export class TypeWriter {
  readonly #style: Style;
  readonly #survey: Survey;
  readonly #refer: Refer;
  readonly #globals: Set<string>;
  readonly #done = new Map<string, Map<AnySchema, Type>>();
  readonly #open: AnySchema[] = [];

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
    const own = mirrored ?? schema;
    const joined = this.#survey.isJoined(own) && !isEmptyObject(own);
    return this.#written(own, { side, joined, alias: declares ? own : undefined });
  }

  /** A type by its name if it has one, and else written out. */
  #type(schema: AnySchema, place: Place): Type {
    // A name stands for one side of its type, and a function's parameters are on the other.
    const isOtherSide = place.side !== this.#style.io;
    const listed = isOtherSide && !this.#open.includes(schema) ? undefined : this.#survey.find(schema);
    // In an intersection an empty object is written otherwise than under its name.
    const isEmptySide = place.joined && isEmptyObject(schema);
    // `Readonly<Name>` would keep the methods that change a set or a map.
    const isFrozenCollection = place.frozen && mayBeCollection(schema, place.side) && !this.#open.includes(schema);
    if (!listed || isEmptySide || isFrozenCollection) return this.#written(schema, place);

    const target = isOtherSide && differsOnInput(schema) ? mirrorOf(listed.schema) : listed.schema;
    const name = this.#refer(target, listed.name);
    if (name === undefined) return this.#written(schema, place);
    if (listed.schema === place.alias) return NEVER;
    const type = place.frozen && mayBeList(schema, place.side) ? this.#generic("Readonly", atom(name)) : atom(name);
    return { ...type, comment: beyond(this.#comment(schema), this.#comment(listed.schema)) };
  }

  #written(schema: AnySchema, place: Place): Type {
    const done = this.#doneAt(place);
    const known = done?.get(schema);
    if (known) return known;

    // A part that is not listed may come twice, as the fields that a type shares with its `.extend()` do.
    if (this.#survey.find(schema) && this.#open.includes(schema)) throw RECURSIVE;
    this.#open.push(schema);
    if (this.#open.length > 2 * MAX_LEVELS) throw tooLarge();
    const body = this.#body(schema, schema._zod.def.type === "readonly" ? { ...place, frozen: true } : place);
    this.#open.pop();
    if (body.members.reduce((length, { doc }) => length + doc.length, 0) > MAX_LENGTH) throw tooLarge();

    // What converts its input takes anything, but is meant for this.
    const loose = place.side === "input" && convertsInput(schema);
    const type = { ...(loose ? or(body, "unknown") : body), comment: merged(this.#comment(schema), body.comment) };
    done?.set(schema, type);
    return type;
  }

  /** The types that have been written in such a place. Nothing where a text holds for that one place only. */
  #doneAt({ side, joined, frozen, alias }: Place): Map<AnySchema, Type> | undefined {
    if (frozen || alias) return undefined;
    const key = `${side} ${joined}`;
    if (!this.#done.has(key)) this.#done.set(key, new Map());
    return this.#done.get(key);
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

  #body(schema: AnySchema, place: Place): Type {
    const node = read(schema);
    const { side, frozen, joined } = place;
    const same = (part: AnySchema): Type => this.#type(part, place);
    const of = (part: AnySchema): Type => this.#type(part, { side, joined });
    const meant = this.#survey.meantBy(schema);
    if (meant) return same(meant);

    switch (node.kind) {
      case "scalar":
        this.#globals.add(wordFor(node));
        return scalarType(node);
      case "literal":
        return union(node.values.map(literalType));
      case "template":
        return templateType(node.parts.map((part) => (typeof part === "string" ? part : of(part))));
      case "lazy":
        return same(node.target());
      case "pipe":
        return node.secret && side === "output" ? object([declared("expose(): ", of(node.input))]) : same(node[side]);
      case "same":
        return metaOf(schema)[BESIDE_NULL] ? or(same(node.inner), "null") : same(node.inner);
      case "named":
      case "pointer":
        return same(node.inner);
      case "optional":
        return optionalType(node, same(node.inner));
      case "nullable":
        return or(same(node.inner), "null");
      case "default":
        return side === "input" ? or(same(node.inner), "undefined") : this.#defined(node.inner, place);
      case "required":
        return this.#defined(node.inner, place);
      case "union":
        return union(node.members.filter((member) => !metaOf(member)[SKIPPED]).map(same));
      case "intersection":
        return this.#intersection(schema, node.members, place);
      case "array":
        return listType(sequence(tight(of(node.item)), "[]"), frozen);
      case "set":
        return this.#generic(frozen ? "ReadonlySet" : "Set", of(node.item));
      case "map":
        return this.#generic(frozen ? "ReadonlyMap" : "Map", of(node.key), of(node.value));
      case "promise":
        return this.#promise(node.item, place);
      case "record":
        return this.#zodRecord(schema, node, place);
      case "tuple":
        return this.#tuple(node, place);
      case "struct":
        return this.#struct(schema, node, place);
      case "enum":
        return this.#variants(schema, node, place);
      case "result":
      case "range":
        return this.#unmarked(schema, place);
      case "function":
        return this.#function(node, side);
    }
  }

  #intersection(schema: AnySchema, sides: readonly AnySchema[], place: Place): Type {
    const folded = presentedBy(schema);
    if (folded) return this.#type(folded, metaOf(schema)[KEEPS_KEYS] ? { ...place, joined: true } : place);
    return intersection(sides.map((member) => this.#type(member, { ...place, joined: true })));
  }

  #promise(item: AnySchema, place: Place): Type {
    const { side, joined } = place;
    const promise = this.#generic("Promise", this.#type(item, { side, joined }));
    return side === "input" ? union([this.#type(item, place), promise]) : promise;
  }

  #tuple(node: TupleNode, place: Place): Type {
    if (node.holder === "array") return listType(list("[", this.#items(node, place), "]"), place.frozen);
    const [only] = node.members;
    return only ? this.#type(only.schema, place) : atom("null");
  }

  /** A type of Rust's that TypeScript lacks, as the zod schema that stands for it. */
  #unmarked(schema: AnySchema, place: Place): Type {
    const plain = readUnmarked(schema);
    if (plain.kind === "union") return union(plain.members.map((member) => this.#type(member, place)));
    return plain.kind === "struct" ? this.#struct(schema, plain, place) : atom("null");
  }

  /** A type without its `undefined`. */
  #defined(schema: AnySchema, place: Place): Type {
    const type = this.#type(schema, place);
    const names = countNames(type);
    const isNamedUndefined = (part: AnySchema) => this.#survey.find(part) && mayBeUndefined(part, place.side);
    const hidesUndefined =
      joinsUndefined(schema, place.side) ||
      (names === type.members.length && mayBeAbsent(schema, place.side)) ||
      (names > 0 && alternativesOf(schema, place.side).some(isNamedUndefined));
    return hidesUndefined ? this.#generic("Exclude", type, atom("undefined")) : defined(type);
  }

  #variants(schema: AnySchema, { variants }: EnumNode, place: Place): Type {
    const plain = readUnmarked(schema);
    const types = variants.flatMap(({ key, options: { skip, meta } }, index) => {
      if (skip) return [];
      const type = plain.kind === "union" ? this.#type(plain.members[index] as AnySchema, place) : literalType(key);
      const text = this.#style.docs && typeof meta?.description === "string" ? meta.description.trim() : undefined;
      return [{ ...type, comment: merged({ text, tags: [] }, type.comment) }];
    });
    // Beside `never`, the comment of an only variant stays on that variant.
    return union([...types, NEVER]);
  }

  /** The function that zod returns takes what the user's is given, once that is parsed. */
  #function({ input, output }: NodeOf<"function">, side: Side): Type {
    const takes = read(input);
    const takesAnything = takes.kind === "array" && isAnything(takes.item);
    const parameters = takesAnything ? atom("never[]") : this.#type(input, { side: opposite(side) });
    const doc = sequence("(...args: ", commented(parameters), ") => ", commented(this.#type(output, { side })));
    return { members: [{ doc, binding: "=>" }] };
  }

  #zodRecord(schema: AnySchema, node: MapNode, place: Place): Type {
    const { side, joined } = place;
    const of = (part: AnySchema): Type => this.#type(part, { side, joined });
    const key = keyNode(node.key);
    const hasFixedKeys = key.kind === "literal" || key.kind === "enum" || valuesOf(node.key) !== undefined;
    if (node.loose && !hasFixedKeys && metaOf(schema)[JSON_SHAPE])
      return this.#generic("Record", of(node.key), or(of(node.value), "unknown"));

    const keys = key.kind === "scalar" && key.type === "bigint" ? templateType([atom("bigint")]) : of(node.key);
    const isPartialRecord = !isMarked(schema) && Reflect.get(schema._zod.def, "partial") === true;
    const mayLackValues = side === "input" && mayLackEntry(node.value);
    return this.#record(keys, node.value, (hasFixedKeys && !node.required) || isPartialRecord || mayLackValues, place);
  }

  #struct(schema: AnySchema, node: StructNode, place: Place): Type {
    const { side, frozen, joined } = place;
    const fields = shownFields(schema, node, side).map((field) => {
      const type = this.#type(field.schema, { side, joined });
      const optional = mayBeAbsent(field.schema, side);
      const start = `${frozen ? "readonly " : ""}${keyText(field.key)}${optional ? "?" : ""}: `;
      return declared(start, optional && defined(type).members.length > 0 ? defined(type) : type);
    });
    // `{}` takes any value but `null` and `undefined`. Beside another object that does no harm, and `never` would.
    if (!node.rest && fields.length === 0 && !joined) return this.#generic("Record", atom("string"), atom("never"));
    if (!node.rest) return object(fields);
    // TypeScript holds the fields to the index signature too. zod's own type does not mind, but real JSON would not fit.
    if (fields.length > 0 && (isAnything(node.rest) || metaOf(schema)[JSON_SHAPE]))
      return object([...fields, declared("[key: string]: ", or(this.#type(node.rest, { side, joined }), "unknown"))]);
    const others = this.#record(atom("string"), node.rest, false, place);
    return fields.length > 0 ? intersection([object(fields), others]) : others;
  }

  #items({ members, rest }: TupleNode, { side, joined }: Place): Doc[] {
    const least = members.findLastIndex((member) => !mayBeAbsent(member.schema, side)) + 1;
    const items = members.map((member, index) => {
      const type = this.#type(member.schema, { side, joined });
      return index < least ? commented(type) : sequence(tight(defined(type), true), "?");
    });
    return rest ? [...items, sequence("...", tight(this.#type(rest, { side, joined })), "[]")] : items;
  }

  #record(keys: Type, value: AnySchema, partial: boolean, { side, joined, alias }: Place): Type {
    const values = this.#type(value, { side, joined });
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

function isEmptyObject(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind === "struct" && node.members.length === 0;
}

function optionalType({ option, exact }: NodeOf<"optional">, inner: Type): Type {
  if (option) return or(or(defined(inner), "null"), "undefined");
  return exact ? inner : or(inner, "undefined");
}
