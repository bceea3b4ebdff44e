import { idOf, typeOf } from "../../model/metadata.js";
import type { Node } from "../../model/node.js";
import { feedsSecret } from "../../model/overlaps.js";
import { read } from "../../model/read.js";
import { around } from "../../model/rounds.js";
import { isSameType } from "../../model/same-type.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import type { AnySchema } from "../../zod/schema.js";
import { ownName } from "../names.js";
import { quoteName } from "../quote.js";
import { EndlessGuard, type Trace } from "./endless.js";

// An unnamed type gets a name where writing it out would repeat more than this many schemas, or nest deeper.
const MOST_REPEATED = 32;
const MOST_NESTED = 128;

interface Type {
  readonly schema: AnySchema;
  /** The schema by which it was first reached, which may have more checks. */
  readonly given: AnySchema;
  readonly parent: Type | undefined;
  readonly trace: Trace;
  /** The name of the lazy schema that led here. */
  readonly via: string | undefined;
  /** Absent for a type that is written where it is used; empty for one that needs a name made up. */
  name: string | undefined;
  parts: Type[];
  state: "new" | "open" | "done";
  uses: number;
  size: number;
  height: number;
}

/** The schemas inside a schema that are written out. */
export type ShownParts = (schema: AnySchema, node: Node) => readonly AnySchema[];

/** Finds every type that some roots reach, and decides which are listed on their own. No step recurses. */
export class Survey {
  readonly #roots: readonly AnySchema[];
  readonly #keys: ReadonlyMap<AnySchema, string>;
  readonly #shown: ShownParts;
  readonly #types = new Map<AnySchema, Type>();
  readonly #meanings = new Map<AnySchema, AnySchema>();
  /** The types that are sensitive somewhere, or lie in one that is. */
  readonly #secrets = new Set<Type>();
  /** The types that are a side of an intersection somewhere, or lie in one that is. */
  readonly #joined = new Set<Type>();
  readonly #guard = new EndlessGuard();

  constructor(roots: readonly AnySchema[], keys: ReadonlyMap<AnySchema, string>, shown: ShownParts) {
    this.#roots = roots;
    this.#keys = keys;
    this.#shown = shown;
    const finished: Type[] = [];
    const starts = new Set(roots.map((root) => this.#use(root, undefined)));
    for (const start of starts) this.#explore(start, starts, finished);
    for (const type of finished) measure(type);
    for (const types of [this.#secrets, this.#joined])
      for (const type of types) for (const part of type.parts) types.add(part);
  }

  /** The listed type that a schema is, if any. Its name is empty if it has none of its own. */
  find(schema: AnySchema): { readonly name: string; readonly schema: AnySchema } | undefined {
    const type = this.#types.get(this.#typeOf(schema));
    return type?.name === undefined ? undefined : { name: type.name, schema: type.schema };
  }

  isSecret(schema: AnySchema): boolean {
    return this.#secrets.has(this.#types.get(this.#typeOf(schema)) as Type) || this.feedsSecret(schema);
  }

  isJoined(schema: AnySchema): boolean {
    return this.#joined.has(this.#types.get(this.#typeOf(schema)) as Type);
  }

  /** Whether a schema shares its data with a secret, through a pipe or an intersection under any root. */
  feedsSecret(schema: AnySchema): boolean {
    return this.#roots.some((root) => feedsSecret(root, schema));
  }

  listed(): AnySchema[] {
    return [...this.#types.values()].filter(({ name }) => name !== undefined).map(({ schema }) => schema);
  }

  /** The type that a lazy schema, or a name that only repeats one, stands for. */
  meantBy(schema: AnySchema): AnySchema | undefined {
    return this.#meanings.get(this.#typeOf(schema));
  }

  /** Walks the unnamed types under `start`, depth first, and leaves the named ones in `later`. */
  #explore(start: Type, later: Set<Type>, finished: Type[]): void {
    const stack = [{ type: start, entering: true }];
    for (let step = stack.pop(); step; step = stack.pop()) {
      const { type, entering } = step;
      if (!entering) {
        type.state = "done";
        finished.push(type);
      } else if (type.state === "new") {
        type.state = "open";
        type.parts = this.#partsOf(type);
        stack.push({ type, entering: false });
        for (const part of type.parts) {
          if (part.name !== undefined) later.add(part);
          else if (part.state === "open") part.name = "";
          else stack.push({ type: part, entering: true });
        }
      }
    }
  }

  #partsOf(type: Type): Type[] {
    const node = read(type.schema);
    if (node.kind === "lazy") return [this.#follow(type, node.name, node.target())];
    if (node.kind === "named" && repeatsName(node.name, node.inner)) {
      this.#meanings.set(type.schema, node.inner);
    }
    return this.#shown(type.schema, node).map((part) => this.#use(part, type));
  }

  #follow(lazy: Type, name: string | undefined, target: AnySchema): Type {
    // A generic function that calls itself makes an equal type each time, so the second round is the last.
    const isNew = name !== undefined && !this.#types.has(this.#typeOf(target));
    const again = isNew
      ? around(lazy.parent, ({ via, name: own, given }) => (via ?? own) === name && isSameType(given, target))
      : undefined;
    const type = this.#use(again?.given ?? target, lazy, name);
    type.name ||= name ?? type.name;
    this.#meanings.set(lazy.schema, again?.given ?? target);
    return type;
  }

  #use(given: AnySchema, parent: Type | undefined, via?: string): Type {
    const schema = this.#typeOf(given);
    let type = this.#types.get(schema);
    if (!type) {
      const trace = this.#guard.enter(schema, parent?.trace, Boolean(parent?.name));
      type = {
        schema,
        given,
        parent,
        trace,
        via,
        name: this.#nameOf(schema),
        parts: [],
        state: "new",
        uses: 0,
        size: 1,
        height: 1,
      };
      this.#types.set(schema, type);
    }
    type.uses++;
    if (isMarkedSensitive(given)) this.#secrets.add(type);
    if (parent && read(parent.schema).kind === "intersection") this.#joined.add(type);
    return type;
  }

  #nameOf(schema: AnySchema): string | undefined {
    const node = read(schema);
    if (node.kind === "named") return repeatsName(node.name, node.inner) ? undefined : node.name;
    const given = idOf(schema) ?? this.#keys.get(schema);
    return ownName(schema, node) ?? (given === undefined ? undefined : quoteName(given));
  }

  #typeOf(schema: AnySchema): AnySchema {
    return typeOf(schema, (older) => this.#keys.has(older));
  }
}

function measure(type: Type): void {
  for (const part of type.parts) {
    type.size += part.name === undefined ? part.size : 1;
    type.height = Math.max(type.height, part.name === undefined ? part.height + 1 : 1);
  }
  if ((type.uses > 1 && type.size > MOST_REPEATED) || type.height > MOST_NESTED) type.name ??= "";
}

function repeatsName(name: string, inner: AnySchema): boolean {
  const node = read(inner);
  return name === (node.kind === "named" ? node.name : ownName(inner, node));
}
