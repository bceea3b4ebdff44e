import { entriesOf, itemsOf } from "../../model/entries.js";
import { choose } from "../choose/choose.js";
import type { Part } from "../choose/parts.js";

/** The part with only the first items of its collection. `onTake` hears of it if any were left out. */
export function taken(part: Part, count: number, onTake?: (shown: number, total: number) => void): Part {
  const value = part.read();
  const { shown } = choose({ schema: part.schema, shadows: part.shadows, value });
  const whole = { ...part, read: () => value };
  if (typeof shown !== "object" || shown.value !== value) return whole;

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

  const { node } = shown;
  if (node.kind === "array")
    return cut(itemsOf(node, value), (value as unknown[]).length, (first) =>
      Array.isArray(value) ? first : (value as Uint8Array).slice(0, count),
    );
  if (node.kind === "set") return cut(itemsOf(node, value), (value as Set<unknown>).size, (first) => new Set(first));
  if (node.kind !== "map" && node.kind !== "record") return whole;
  return cut(
    entriesOf(node, value),
    value instanceof Map ? value.size : Object.keys(value as object).length,
    (first) => {
      const entries = first.map(([key, read]) => [key, read()] as const);
      return value instanceof Map ? new Map(entries) : Object.fromEntries(entries);
    },
  );
}
