import type { Doc } from "../layout/doc.js";
import { INDENT, print } from "../layout/print.js";
import { wrap } from "../layout/wrap.js";
import type { Style } from "./style.js";
import { wrapComment } from "./typescript/comments.js";

export const MAX_LENGTH = 4_000_000;

export function tooLarge(): RangeError {
  return new RangeError("The description is over 4 million characters or 256 levels; use definitions()");
}

// A space inside a string, a template or a pattern is part of its word.
const WORD = /(?:"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|@pattern\(\/(?:\\.|[^\\])*?\/[a-z]*\)|[^ ])+/g;

/** A description's final text, within the style's width. */
export function layOut(doc: Doc, { width = Infinity, style }: Style): string {
  // Indentation counts too.
  const text = print(doc, width, Math.max(MAX_LENGTH, doc.length));
  if (text.length > Math.max(MAX_LENGTH, doc.length)) throw tooLarge();
  // In TypeScript a line break can end a declaration, so only comments are wrapped.
  if (style === "typescript")
    return text.replace(/.+/g, (line) => (line.length > width ? wrapComment(line, width) : line));
  return text.replace(/^( *)(\/\/ )?(.+)/gm, (line, indent: string, comment = "", rest: string) =>
    line.length > width
      ? wrap(indent + comment, rest.match(comment ? /\S+/g : WORD) ?? [], indent + (comment || INDENT), width)
      : line,
  );
}
