import type { Doc, Group } from "./doc.js";

export const INDENT = "    ";

/** Lays a document out, breaking the groups that do not fit the width, outermost first. */
export function print(doc: Doc, width: number): string {
  let text = "";
  let lineStart = 0;

  function newLine(indent: string): void {
    lineStart = text.length + 1;
    text += `\n${indent}`;
  }

  /** `following` is the length of what must come after `doc` on its last line. */
  function write(doc: Doc, indent: string, following: number): void {
    if (typeof doc === "string") {
      text += doc;
    } else if (doc.kind === "line") {
      text += doc.text;
      newLine(indent);
    } else if (!doc.forced && text.length - lineStart + doc.length + following <= width) {
      text += flat(doc);
    } else if (doc.kind === "group") {
      if (doc.brackets.open === "") writeChain(doc, indent, following);
      else writeBroken(doc, indent);
    } else {
      doc.parts.forEach((part, index) => {
        write(part, indent, typeof part === "string" ? 0 : untilBreak(doc.parts, index + 1, following));
      });
    }
  }

  function writeBroken({ brackets, items }: Group, indent: string): void {
    const { open, close, after = "", before = "" } = brackets;
    text += open;
    items.forEach((item, index) => {
      newLine(indent + INDENT);
      if (index > 0) text += before;
      write(item, indent + INDENT, after.length);
      text += after;
    });
    newLine(indent);
    text += close;
  }

  /** The first item stays on its line. The rest hang below it, or line up with it if it starts or ends a line. */
  function writeChain({ brackets, items: [first = "", ...rest] }: Group, indent: string, following: number): void {
    const start = text.length;
    write(first, indent, 0);
    const below = start > lineStart + indent.length ? indent + INDENT : indent;
    rest.forEach((item, index) => {
      newLine(below);
      text += brackets.before ?? "";
      write(item, below, index === rest.length - 1 ? following : 0);
    });
  }

  write(doc, "", 0);
  return text;
}

/** A document on one line. */
export function flat(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (doc.kind === "line") return doc.text;
  if (doc.kind === "sequence") return doc.parts.map(flat).join("");
  const { open, close, separator, padding = "", tail = "" } = doc.brackets;
  return open + padding + doc.items.map(flat).join(separator) + tail + padding + close;
}

/** The length of the parts from `start` up to the first place where they can break. */
function untilBreak(parts: readonly Doc[], start: number, following: number): number {
  const part = parts[start];
  if (part === undefined) return following;
  if (typeof part === "string") return part.length + untilBreak(parts, start + 1, following);
  if (part.kind === "sequence") return untilBreak(part.parts, 0, untilBreak(parts, start + 1, following));
  if (part.kind === "line") return part.length;
  return part.brackets.open === "" ? untilBreak(part.items.slice(0, 1), 0, 0) : part.brackets.open.length;
}
