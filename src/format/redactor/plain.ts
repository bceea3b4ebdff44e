import { withoutCredentialsIn } from "../../text/credentials.js";
import { setOwn } from "../../text/keys.js";
import { giveUp } from "../../text/program.js";
import type { Hider } from "./contents.js";

// Most records are small trees of plain data, which recursion searches several times faster than `Search` does.

const MOST_LEVELS = 16;
const MOST_OBJECTS = 10_000;

/** The record with its secrets hidden. It throws on any record that is not such a tree. */
export function hiddenInPlain(record: unknown, { keyOf }: Hider): unknown {
  let objects = 0;

  function hidden(value: unknown, level: number): unknown {
    if (typeof value === "string") return withoutCredentialsIn(value);
    if (typeof value !== "object" || value === null) return value;
    if (level > MOST_LEVELS || ++objects > MOST_OBJECTS) giveUp();
    if (Array.isArray(value)) return inList(value, level + 1);
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Date.prototype) return value;
    if (prototype !== Object.prototype || "toJSON" in value) giveUp();
    if (Object.getOwnPropertySymbols(value).length > 0) giveUp();
    return inObject(value as Record<string, unknown>, level + 1);
  }

  function inList(list: readonly unknown[], level: number): unknown {
    let copy: unknown[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const item = list[index];
      const next = hidden(item, level);
      if (Object.is(next, item)) continue;
      copy ??= [...list];
      copy[index] = next;
    }
    return copy ?? list;
  }

  function inObject(object: Record<string, unknown>, level: number): unknown {
    let copy: Record<string, unknown> | undefined;
    for (const name in object) {
      const key = keyOf(name);
      if (key.name !== name) giveUp();
      const value = object[name];
      const next = hidden(key.rule && value !== undefined ? key.rule(value, object) : value, level);
      if (Object.is(next, value)) continue;
      copy ??= { ...object };
      setOwn(copy, name, next);
    }
    return copy ?? object;
  }

  return hidden(record, 0);
}
