import { REDACTED } from "../../text/printing.js";

/**
 * A `mask` that gives `****` and the last characters of a text, or the placeholder if those are more than half of it.
 *
 * @example
 * debug(d.field(d.string(), { mask: keepLast(4) }), "4000111122223333"); // "****3333"
 */
export function keepLast(count: number): (value: string | number | bigint) => string {
  if (!Number.isInteger(count) || count < 0) throw new TypeError("keepLast needs a whole number, 0 or more");
  return (value) => {
    if (!["string", "number", "bigint"].includes(typeof value)) return REDACTED;
    // A code point is at most two units, so this is enough to tell whether the text is twice as long.
    const end = [...String(value).slice(-4 * count - 2)];
    return 2 * count > end.length ? REDACTED : `****${end.slice(end.length - count).join("")}`;
  };
}
