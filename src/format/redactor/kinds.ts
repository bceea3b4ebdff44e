import { addressOf, isCredentialParameter } from "../../text/credentials.js";
import { setOwn } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { inThisRealm } from "../../text/realms.js";
import { shownPlace } from "../choose/place.js";
import type { Shown } from "../show/show.js";
import { type Contents, type Hider, readAt } from "./contents.js";
import { instanceContents } from "./instances.js";

/** The contents of an object, or for one that holds no objects, what is to stand for the `whole` of it. */
export function contentsOf(object: object, hider: Hider): Contents | { readonly whole: unknown } {
  if (Array.isArray(object)) return listContents(object);
  const prototype: unknown = Object.getPrototypeOf(object);
  const isPlain = prototype === Object.prototype || prototype === null;
  if (isPlain && !("toJSON" in object)) return plainContents(object, prototype);

  const known = inThisRealm(object);
  if (known instanceof Map || known instanceof Set) {
    const items = known instanceof Map ? mapContents(known) : setContents(known);
    const isBare = (known.constructor === Map || known.constructor === Set) && Object.keys(object).length === 0;
    return isBare ? items : joined(items, instanceContents(object, hider), prototype as object);
  }
  if (known instanceof Date || known instanceof RegExp || ArrayBuffer.isView(known)) return { whole: object };
  if (known instanceof Headers) return { whole: withoutSecretEntries(known, new Headers(), hider) };
  if (known instanceof FormData) return { whole: withoutSecretEntries(known, new FormData(), hider) };
  if (known instanceof URLSearchParams) return { whole: withoutSecretEntries(known, new URLSearchParams(), hider) };
  const address = addressOf(object);
  if (address !== undefined) return { whole: address === (object as URL).href ? object : address };
  if (!shownPlace(object)) return instanceContents(object, hider);
  const data = (object as Shown).toJSON();
  const hidden = hider.hide(data);
  return { whole: hidden === data ? object : hidden };
}

const NO_KEYS: unknown[] = [];

function listContents(list: readonly unknown[]): Contents {
  const values: unknown[] = [];
  for (let index = 0; index < list.length; index++) values.push(readAt(list, index));
  return { keys: NO_KEYS, values, blank: () => values, fill: () => undefined };
}

/** winston keeps the level and the arguments of a line under symbols. */
function plainContents(object: object, prototype: unknown): Contents {
  const keys: (string | symbol)[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
  }
  const values = keys.map((key) => readAt(object, key));
  return {
    keys,
    values,
    blank: () => (prototype ? {} : Object.create(null)),
    fill(copy: Record<string, unknown>, keys, values) {
      for (let index = 0; index < keys.length; index++) setOwn(copy, keys[index] as string, values[index]);
    },
  };
}

/** The values of a map, and after them its keys, which may be objects too. */
function mapContents(map: Map<unknown, unknown>): Contents {
  const keys = [...map.keys()];
  const values = [...map.values(), ...keys];
  return {
    keys,
    values,
    blank: () => new Map(),
    fill(copy, keys, values) {
      for (const index of keys.keys()) Map.prototype.set.call(copy, values[keys.length + index], values[index]);
    },
  };
}

function setContents(set: Set<unknown>): Contents {
  const values = [...set];
  return {
    keys: NO_KEYS,
    values,
    blank: () => new Set(),
    fill(copy, _, values) {
      for (const value of values) Set.prototype.add.call(copy, value);
    },
  };
}

/** A map or a set that has a class or fields of its own. Its fields come first, and then its items. */
function joined(items: Contents, fields: Contents, prototype: object): Contents {
  const count = fields.values.length;
  return {
    keys: [...fields.values.map((_, index) => fields.keys[index]), ...items.keys],
    values: [...fields.values, ...items.values],
    blank: () => Object.setPrototypeOf(items.blank(), prototype),
    fill(copy, keys, values) {
      fields.fill(copy, keys, values);
      items.fill(copy, keys.slice(count), values.slice(count));
    },
  };
}

type Entries = Headers | FormData | URLSearchParams;

function withoutSecretEntries(entries: Entries, copy: Entries, hider: Hider): Entries {
  let isChanged = false;
  for (const [name, value] of entries) {
    const isCredential = entries instanceof URLSearchParams && isCredentialParameter(name);
    const [hidden] = isCredential ? [REDACTED] : Object.values(hider.hide({ [name]: value }));
    isChanged ||= hidden !== value;
    copy.append(name, hidden as string);
  }
  return isChanged ? copy : entries;
}
