import type { Doc } from "../layout/doc.js";
import { INDENT, print } from "../layout/print.js";
import { wrap } from "../layout/wrap.js";
import type { Style } from "./options.js";

// A space inside a string, a template or a pattern is part of its word.
const WORD = /(?:"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|@pattern\(\/(?:\\.|[^\\])*?\/[a-z]*\)|[^ ])+/g;

/** A description's final text, within the style's width. */
export function layOut(doc: Doc, { width = Infinity }: Style): string {
  const text = print(doc, width);
  if (text.length <= width) return text;
  return text
    .split("\n")
    .flatMap((line) => (line.length <= width ? line : wrapped(line, width)))
    .join("\n");
}

function wrapped(line: string, width: number): string[] {
  const content = line.replace(/^ +/, "");
  const indent = line.slice(0, line.length - content.length);
  if (!content.startsWith("// ")) return wrap(indent, content.match(WORD) ?? [], INDENT, width);
  const [first, ...words] = content.slice(3).match(/[^ ]+/g) ?? [];
  return wrap(indent, [`// ${first}`, ...words], "// ", width);
}
