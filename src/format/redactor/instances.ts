import { memoize } from "../../model/memoize.js";
import { isError } from "../choose/untyped.js";
import { type Contents, type Hider, readAt, UNREADABLE } from "./contents.js";

// A logger's serializers read an error or a request through its getters and methods, which may reach data that no key
// shows. So the copy of an instance keeps its class, and all that its getters and methods give is searched too.

/** The getters and methods through which serializers reach the data of requests, responses, errors and models. */
const GETTERS = ["headers", "url", "message", "stack", "cause"];
const METHODS = ["toJSON", "getHeaders"];

/** An instance's own values, and after them what its class gives out. That only decides whether it is copied. */
export function instanceContents(source: object, hider: Hider): Contents {
  const own = Reflect.ownKeys(source);
  const searched = own.filter((key) => !isPrivate(key));
  const keys: unknown[] = [...searched];
  const values = searched.map((key) => readAt(source, key));
  const prototype = Object.getPrototypeOf(source);
  const members = prototype ? membersOf(prototype) : NO_MEMBERS;
  for (const name of members.getters) {
    const isWanted = GETTERS.includes(name) || hider.keyOf(name).rule !== undefined;
    const value = isWanted ? readAt(source, name) : undefined;
    if (value === undefined || value === UNREADABLE) continue;
    keys.push(name);
    values.push(value);
  }
  values.push(...METHODS.map((name) => resultOf(source, name)));

  function fill(copy: object, keys: readonly unknown[], values: readonly unknown[]): void {
    copies.set(copy, { source, hider });
    Object.defineProperties(copy, members.guards);
    for (const key of own.filter(isPrivate)) define(copy, key, readAt(source, key), false);
    for (const [index, key] of searched.entries()) {
      const value = values[index];
      const isMethod = typeof value === "function" && METHODS.includes(key as string);
      const enumerable = Object.prototype.propertyIsEnumerable.call(source, key);
      define(copy, keys[index] as PropertyKey, isMethod ? guard(key as string, value) : value, enumerable);
    }
  }

  return { keys, values, blank: () => (isError(source) ? blankError(prototype) : Object.create(prototype)), fill };
}

/** Under a symbol of its own, a class keeps what no log prints, such as a socket's handle. */
function isPrivate(key: string | symbol): boolean {
  return typeof key === "symbol" && Symbol.keyFor(key) === undefined;
}

function resultOf(source: object, name: string): unknown {
  try {
    const result: unknown = (source as Record<string, (() => unknown) | undefined>)[name]?.();
    // A `toJSON` that gives another of its class would be asked without end. `JSON.stringify` takes that one's fields.
    return Object.getPrototypeOf(result ?? {}) === Object.getPrototypeOf(source) ? { ...(result as object) } : result;
  } catch {
    return undefined;
  }
}

function blankError(prototype: object): object {
  const error = Object.setPrototypeOf(new Error(), prototype);
  delete error.stack;
  return error;
}

function define(copy: object, key: PropertyKey, value: unknown, enumerable: boolean): void {
  Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
}

/** The getters of a class, and for each getter and method the guard that a copy has in front of it. */
interface Members {
  readonly getters: readonly string[];
  readonly guards: PropertyDescriptorMap;
}

const NO_MEMBERS: Members = { getters: [], guards: {} };

const membersOf: (prototype: object) => Members = /* @__PURE__ */ memoize((prototype) => {
  const parent = Object.getPrototypeOf(prototype);
  // The end of the chain is `Object.prototype`, of this realm or another.
  if (!parent && Object.hasOwn(prototype, "isPrototypeOf")) return NO_MEMBERS;
  const guards: PropertyDescriptorMap = Object.assign(Object.create(null), parent && membersOf(parent).guards);
  for (const [name, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    delete guards[name];
    if (get) guards[name] = guardedGetter(name, get);
    if (typeof value === "function" && name !== "constructor")
      guards[name] = { value: guard(name, value), writable: true, configurable: true };
  }
  return { getters: Object.keys(guards).filter((name) => guards[name]?.get), guards };
});

function guardedGetter(name: string, get: () => unknown): PropertyDescriptor {
  return {
    get: guard(name, get),
    set(value) {
      define(this, name, value, true);
    },
    configurable: true,
  };
}

const copies = /* @__PURE__ */ new WeakMap<object, { readonly source: object; readonly hider: Hider }>();

/** A getter or a method whose result is searched. A copy has no private fields, so one that needs them runs on the source. */
function guard(name: string, member: CallableFunction): (this: object, ...parameters: unknown[]) => unknown {
  return function (...parameters) {
    const made = copies.get(this);
    let result: unknown;
    try {
      result = Reflect.apply(member, this, parameters);
    } catch (error) {
      if (!made || !(error instanceof TypeError)) throw error;
      result = Reflect.apply(member, made.source, parameters);
    }
    return !made || copies.has(result as object) ? result : made.hider.hide({ [name]: result })[name];
  };
}
