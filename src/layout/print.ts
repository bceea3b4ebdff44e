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
    } else {
      writeBroken(doc, indent, following);
    }
  }

  function writeBroken({ brackets, items }: Group, indent: string, following: number): void {
    const { open, close, after = "", afterLast = after, before = "" } = brackets;
    const start = column;
    let inner = open ? indent + INDENT : indent;
    put(open);
    items.forEach((item, index) => {
      if (text.length > limit) return;
      const isLast = index === items.length - 1;
      if (open || index > 0) newLine(inner);
      if (index > 0) put(before);
      write(item, inner, !open && isLast ? following : after.length);
      // With no bracket, the rest hang below a first item that shares its one line with other text.
      if (!open && index === 0 && start > indent.length && column === start + item.length) inner += INDENT;
      put(isLast ? afterLast : after);
    });
    if (open) newLine(indent);
    put(close);
  }

  write(doc, "", 0);
  return text;
}

/** A document on one line. */
export function flat(doc: Doc): string {
  return typeof doc === "string" ? doc : doc.kind === "text" ? doc.text : doc.parts.map(flat).join("");
}

/** The length of the parts from `start` up to the first place where they can break. */
function untilBreak(parts: readonly Doc[], start: number, following: number): number {
  const part = parts[start];
  if (part === undefined) return following;
  const after = untilBreak(parts, start + 1, following);
  if (typeof part === "string" || part.kind === "text") return part.length + after;
  if (part.kind === "sequence") return untilBreak(part.parts, 0, after);
  return part.brackets.open.length || untilBreak(part.items.slice(0, 1), 0, 0);
}
