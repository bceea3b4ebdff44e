import { INDENT } from "./print.js";

/**
 * The last resort for a line that is too wide with every group broken: continues it on further
 * lines that start with `hang`, and gives up indentation where a word has no room otherwise.
 */
export function wrap(indent: string, words: readonly string[], hang: string, width: number): string[] {
  const lines: string[] = [];
  let current = "";
  for (const word of words) {
    if (current === "") current = fitted(indent + word, width);
    // A word wider than the page gains nothing from a line of its own.
    else if (word.length > width || current.length + 1 + word.length <= width) current += ` ${word}`;
    else {
      lines.push(current);
      current = fitted(indent + hang + word, width);
    }
  }
  return [...lines, current];
}

function fitted(line: string, width: number): string {
  if (line.trimStart().length > width) return line;
  const excess = Math.max(line.length - width, 0);
  return line.slice(Math.ceil(excess / INDENT.length) * INDENT.length);
}
