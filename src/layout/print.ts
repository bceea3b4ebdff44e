import type { Doc, Group } from "./doc.js";

export const INDENT = "    ";

/**
 * Lays a document out, breaking the groups that do not fit the width, outermost first.
 * Once the text is longer than `limit`, the rest of it may be left out.
 */
export function print(doc: Doc, width: number, limit = Infinity): string {
  let text = "";
  let column = 0;

  function put(doc: Doc): void {
    text += flat(doc);
    column += doc.length;
  }

  function newLine(indent: string): void {
    text += `\n${indent}`;
    column = indent.length;
  }

  /** `following` is the length of what must come after `doc` on its last line. */
  function write(doc: Doc, indent: string, following: number): void {
    if (typeof doc === "string" || (!doc.forced && column + doc.length + following <= width)) {
      put(doc);
    } else if (doc.kind === "text") {
      put(doc);
      if (doc.forced) newLine(indent);
    } else if (doc.kind === "sequence") {
      doc.parts.forEach((part, index) => {
        write(part, indent, typeof part === "string" ? 0 : untilBreak(doc.parts, index + 1, following));
      });
    } else if (doc.brackets.open === "") {
      writeChain(doc, indent, following);
    } else {
      writeBroken(doc, indent);
    }
  }

  function writeBroken({ brackets, items }: Group, indent: string): void {
    const { open, close, after = "", afterLast = after, before = "" } = brackets;
    put(open);
    for (const [index, item] of items.entries()) {
      if (text.length > limit) return;
      newLine(indent + INDENT);
      if (index > 0) put(before);
      write(item, indent + INDENT, after.length);
      put(index === items.length - 1 ? afterLast : after);
    }
    newLine(indent);
    put(close);
  }

  /** The first item stays on its line. The rest hang below it, or line up with it if it starts or ends a line. */
  function writeChain({ brackets, items: [first = "", ...rest] }: Group, indent: string, following: number): void {
    const start = column;
    write(first, indent, 0);
    const below = start > indent.length && column === start + first.length ? indent + INDENT : indent;
    rest.forEach((item, index) => {
      newLine(below);
      put(brackets.before ?? "");
      write(item, below, index === rest.length - 1 ? following : 0);
    });
  }

  write(doc, "", 0);
  return text;
}

/** A document on one line. */
export function flat(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (doc.kind === "text") return doc.text;
  if (doc.kind === "sequence") return doc.parts.map(flat).join("");
  const { open, close, separator, padding = "", tail = "" } = doc.brackets;
  return open + padding + doc.items.map(flat).join(separator) + tail + padding + close;
}

/** The length of the parts from `start` up to the first place where they can break. */
function untilBreak(parts: readonly Doc[], start: number, following: number): number {
  const part = parts[start];
  if (part === undefined) return following;
  if (typeof part === "string" || (part.kind === "text" && !part.forced)) {
    return part.length + untilBreak(parts, start + 1, following);
  }
  if (part.kind === "text") return part.length;
  if (part.kind === "sequence") return untilBreak(part.parts, 0, untilBreak(parts, start + 1, following));
  return part.brackets.open === "" ? untilBreak(part.items.slice(0, 1), 0, 0) : part.brackets.open.length;
}
