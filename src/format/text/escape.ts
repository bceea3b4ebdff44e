// What Rust's Debug escapes: every character that is not printable, and every mark that joins the one before.
const UNPRINTABLE = /["'\\\p{C}\p{Grapheme_Extend}]|(?! )\p{Z}/gu;

// What could end a line, command a terminal or reorder the text around it.
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

const SHORT: Readonly<Record<string, string>> = { "\0": "\\0", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** A string or a char as Rust's Debug shows it. */
export function quoted(text: string, quote: '"' | "'" = '"'): string {
  return quote + escaped(text, quote) + quote;
}

/** `quoted` without the quotes. */
export function escaped(text: string, quote: '"' | "'" = '"'): string {
  if (!/[^ !#-&(-[\]-~]/.test(text)) return text;
  return text.replace(UNPRINTABLE, (char) => {
    if (char === quote || char === "\\") return `\\${char}`;
    return char === '"' || char === "'" ? char : escapeChar(char);
  });
}

/** Text that is shown as it is, but cannot leave its line. */
export function defused(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.replace(UNSAFE, escapeChar);
}

function escapeChar(char: string): string {
  return SHORT[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`;
}
