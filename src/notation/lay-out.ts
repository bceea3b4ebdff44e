import type { Doc } from "../layout/doc.js";
import { INDENT, print } from "../layout/print.js";
import { wrap } from "../layout/wrap.js";
import type { Style } from "./options.js";

// A space inside a string, a template or a pattern is part of its word.
const WORD = /(?:"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|@pattern\(\/(?:\\.|[^\\])*?\/[a-z]*\)|[^ ])+/g;

/** A description's final text, within the style's width. */
export function layOut(doc: Doc, { width = Infinity }: Style): string {
  return print(doc, width).replace(/^( *)(\/\/ )?(.+)/gm, (line, indent: string, comment = "", rest: string) =>
    line.length > width
      ? wrap(indent + comment, rest.match(comment ? /\S+/g : WORD) ?? [], indent + (comment || INDENT), width)
      : line,
  );
}
