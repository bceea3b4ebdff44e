import { memoize } from "../../model/memoize.js";
import type { Member } from "../../model/node.js";
import { reachable } from "../../model/walk.js";
import { setOwn, valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { unwrapped } from "../choose/unwrapped.js";
import type { Redacted } from "../redact/copy.js";

// A logger reads an object's fields, and pino's `redact` writes over them, on the object or on a clone of it.
// So a view has the fields of the redacted copy, which is made only when one of them is read.

type Fields = Record<string, unknown>;

const METHODS = ["toJSON", "toString"];

/** An object with the given methods, whose fields and whose `toJSON` give what `copy` makes. */
export function viewWithFields(schema: AnySchema, copy: () => Redacted, methods: object): object {
  /** The copy whose fields are being read, and its text before anything was written over it. */
  let held: { readonly data: Redacted; readonly text: string } | undefined;

  function current(): Fields {
    if (!held) {
      const data = copy();
      held = { data, text: JSON.stringify(data) };
    }
    return typeof held.data === "object" && held.data !== null ? (held.data as Fields) : {};
  }

  function expose(names: readonly string[]): void {
    for (const name of names) {
      const get = (): unknown => valueAt(current(), name);
      const set = (value: unknown): void => setOwn(current(), name, value);
      Reflect.defineProperty(view, name, { get, set, enumerable: true, configurable: true });
    }
  }

  /** Only the value has the keys of a list or a record. A `for…in` loop asks the prototype, which is the time to look. */
  function startLoop(): string[] {
    held = undefined;
    const names = Object.keys(current()).filter((name) => !METHODS.includes(name));
    expose(names);
    return names;
  }

  function toJSON(this: unknown): Redacted {
    const last = held;
    held = undefined;
    const isClone = this !== view && Object.getPrototypeOf(this ?? {}) === prototype;
    if (isClone) return withFieldsOf(this as Fields, last ? last.data : copy());
    const isWrittenOver = last && JSON.stringify(last.data) !== last.text;
    return isWrittenOver ? last.data : copy();
  }

  const prototype: object = new Proxy(Object.create(hidden({ ...methods, toJSON })), {
    ownKeys: startLoop,
    getOwnPropertyDescriptor: (_, name) => Object.getOwnPropertyDescriptor(view, name),
  });
  const view: object = Object.create(prototype);
  expose(declaredNames(schema));
  return view;
}

/** A copy of the same kind as `data`, made of the fields of an object. */
function withFieldsOf(holder: Fields, data: Redacted): Redacted {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((_, index) => (holder[index] ?? null) as Redacted);
  return Object.fromEntries(Object.entries(holder).filter(([, value]) => value !== undefined)) as Redacted;
}

/** An object whose methods no loop meets. */
function hidden(methods: Record<PropertyKey, unknown>): object {
  for (const name of METHODS) Object.defineProperty(methods, name, { enumerable: false });
  return methods;
}

/** The fields that a schema names, for loggers that spread an object and so never ask its prototype. */
const declaredNames = /* @__PURE__ */ memoize((root: AnySchema): string[] => {
  const names = reachable(root, alternativesOf).schemas.flatMap((schema) => {
    const { node, secret } = unwrapped(schema);
    if (secret) return [];
    if (node.kind === "struct") return namesOf(node.members);
    if (node.kind !== "enum" || node.tag === undefined) return [];
    const payloads = node.variants.flatMap(({ shape, members }) => (shape === "struct" ? namesOf(members) : "value"));
    return [node.tag, ...payloads];
  });
  return [...new Set(names)].filter((name) => !METHODS.includes(name));
});

function alternativesOf(schema: AnySchema): readonly AnySchema[] {
  const { node } = unwrapped(schema);
  return node.kind === "union" || node.kind === "intersection" ? node.members : [];
}

function namesOf(members: readonly Member[]): string[] {
  return members.filter(({ options }) => !options.skip).map(({ name }) => name);
}
