import { INDENT } from "./print.js";

/**
 * The last resort for a line that is too wide with every group broken: continues it on further
 * lines that start with `hang`, and gives up indentation where a word has no room otherwise.
 */
export function wrap(start: string, words: readonly string[], hang: string, width: number): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    // A word wider than the page gains nothing from a line of its own.
    if (last && (word.length > width || last.length + word.length < width)) {
      lines[lines.length - 1] += ` ${word}`;
    } else {
      let line = (last ? hang : start) + word;
      while (word.length <= width && line.length > width && line.startsWith(INDENT)) line = line.slice(INDENT.length);
      lines.push(line);
    }
  }
  return lines.join("\n");
}
