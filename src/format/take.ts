import { isKeyed } from "../model/values.js";
import type { Part } from "./composite.js";
import { unwrapped } from "./unwrapped.js";

/** The part with only the first items of its collection. `onTake` hears of it if any were left out. */
export function taken(part: Part, count: number, onTake?: (shown: number, total: number) => void): Part {
  const value = part.read();
  const { kind } = unwrapped(part.schema).node;
  const whole = { ...part, read: () => value };
  const cut = <Item>(items: Iterable<Item>, total: number, rebuild: (first: Item[]) => unknown): Part => {
    if (total <= count) return whole;
    const first: Item[] = [];
    for (const item of items) {
      if (first.length >= count) break;
      first.push(item);
    }
    onTake?.(count, total);
    return { ...part, read: () => rebuild(first) };
  };
  if (Array.isArray(value) && kind !== "tuple") return cut(value, value.length, (first) => first);
  if (value instanceof Set) return cut(value, value.size, (first) => new Set(first));
  if (value instanceof Map) return cut(value, value.size, (first) => new Map(first));
  if (kind !== "record" || !isKeyed(value)) return whole;
  const keys = Object.keys(value);
  return cut(keys, keys.length, (first) => Object.fromEntries(first.map((key) => [key, value[key]])));
}
