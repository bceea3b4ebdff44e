import type { Doc, Group } from "./doc.js";

export const INDENT = "    ";

const MOST_UNFILLED = 5;

/**
 * Lays a document out, breaking the groups that do not fit the width, outermost first.
 * Once the text is longer than `limit`, the rest of it may be left out.
 */
export function print(doc: Doc, width: number, limit = Infinity): string {
  let text = "";
  let column = 0;

  function put(doc: Doc): void {
    if (doc === "") return;
    text += flat(doc);
    column += doc.length;
  }

  function newLine(indent: string, trims = false): void {
    if (trims && text.endsWith(" ")) text = text.slice(0, -1);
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
      for (let index = 0; index < doc.parts.length; index++) {
        const part = doc.parts[index] as Doc;
        if (typeof part === "string" || (part.kind === "text" && !part.forced)) put(part);
        else write(part, indent, untilBreak(doc.parts, index + 1, following));
      }
    } else {
      writeBroken(doc, indent, following);
    }
  }

  function writeBroken({ brackets, items }: Group, indent: string, following: number): void {
    const { open, close, after = "", afterLast = after, before = "", leads } = brackets;
    const start = column;
    const shares = start > indent.length;
    // Many alternatives of one word each fill their lines.
    const fills =
      before !== "" &&
      !brackets.forced &&
      items.length > MOST_UNFILLED &&
      items.every((item) => typeof item === "string");
    let inner = open || (leads && shares) ? indent + INDENT : indent;
    put(open);
    for (let index = 0; index < items.length && text.length <= limit; index++) {
      const item = items[index] as Doc;
      const isLast = index === items.length - 1;
      const rest = !open && isLast ? following : after.length;
      if (fills && index > 0 && column + 1 + before.length + item.length + rest <= width) put(" ");
      else if (open || index > 0 || (leads && shares)) newLine(inner, leads);
      if (index > 0 || leads) put(before);
      write(item, leads ? inner + " ".repeat(before.length) : inner, rest);
      // With no bracket, the rest hang below a first item that shares its one line with other text.
      if (!open && !leads && index === 0 && shares && column === start + item.length) inner += INDENT;
      put(isLast ? afterLast : after);
    }
    if (open) newLine(indent);
    put(close);
  }

  write(doc, "", 0);
  return text;
}

/** A document on one line. */
export function flat(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (doc.kind === "text") return doc.text;
  if (doc.kind === "sequence") return joined(doc.parts, "");
  const { open, close, separator, padding = "", tail = "" } = doc.brackets;
  return open + padding + joined(doc.items, separator) + tail + padding + close;
}

/** Adding is several times faster than `map` and `join`. */
function joined(docs: readonly Doc[], separator: string): string {
  let text = "";
  for (let index = 0; index < docs.length; index++) text += (index > 0 ? separator : "") + flat(docs[index] as Doc);
  return text;
}

/** The length of the parts from `start` up to the first place where they can break. */
function untilBreak(parts: readonly Doc[], start: number, following: number): number {
  const part = parts[start];
  if (part === undefined) return following;
  if (typeof part === "string" || part.kind === "text") return part.length + untilBreak(parts, start + 1, following);
  if (part.kind === "sequence") return untilBreak(part.parts, 0, untilBreak(parts, start + 1, following));
  return part.brackets.leads ? 0 : part.brackets.open.length || untilBreak(part.items.slice(0, 1), 0, 0);
}
