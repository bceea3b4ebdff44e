// JSON's escapes, and the characters beyond ASCII that end a line, start a terminal command or reorder text.
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSAFE = /[\0-\x1f\x85\x9b\u2028-\u202e\u2066-\u2069]/g;

/** Finds the characters that end a bare name. */
export const PUNCTUATION = /[^\w$\-\x80-\uffff]|[\x85\x9b\u2028-\u202e\u2066-\u2069]/;

/** A string as descriptions show it. */
export function quote(text: string): string {
  return `"${escapeUnsafe(text.replace(/["\\]/g, "\\$&"))}"`;
}

/** A field or variant name: bare where it can be, else quoted. */
export function quoteName(name: string): string {
  return name === "" || PUNCTUATION.test(name) ? quote(name) : name;
}

export function escapeUnsafe(text: string): string {
  return text.replace(UNSAFE, (char) =>
    char < " " ? JSON.stringify(char).slice(1, -1) : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function literalText(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "bigint" ? `${value}n` : escapeUnsafe(String(value));
}

/** A string that both TypeScript and `JSON.parse` read back. */
export function stringLiteral(text: string): string {
  return escapeUnsafe(JSON.stringify(text));
}

/** A key as JavaScript writes it: bare where it can be. */
export function keyText(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}
