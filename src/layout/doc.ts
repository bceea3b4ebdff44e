/** Text with the places where it may break. Parts may be shared, and each knows its length on one line. */
export type Doc = string | Sequence | Group | Text;

interface Measured {
  /** The length on one line. */
  readonly length: number;
  /** Whether it holds a `line`, and so cannot be on one line. */
  readonly forced: boolean;
}

export interface Sequence extends Measured {
  readonly kind: "sequence";
  readonly parts: readonly Doc[];
}

/** Text that is more than its characters: if it is forced, the line ends after it. */
export interface Text extends Measured {
  readonly kind: "text";
  readonly text: string;
}

/** Items that stand all on one line, or each on its own. */
export interface Group extends Measured {
  readonly kind: "group";
  readonly brackets: Brackets;
  readonly items: readonly Doc[];
}

export interface Brackets {
  /** Without one, the first item of a broken group stays on its line and the rest hang below it. */
  readonly open: string;
  readonly close: string;
  /** On one line, between the items. */
  readonly separator: string;
  /** On one line, inside both brackets. */
  readonly padding?: string;
  /** On one line, after the last item. */
  readonly tail?: string;
  /** When broken, after each item. */
  readonly after?: string;
  /** When broken, after the last item, if that is not `after`. */
  readonly afterLast?: string;
  /** When broken, before each item but the first. */
  readonly before?: string;
}

export function sequence(...parts: Doc[]): Doc {
  return join(parts);
}

export function join(parts: readonly Doc[]): Doc {
  return { kind: "sequence", parts, length: total(parts), forced: parts.some(isForced) };
}

/** Text after which the line must end. */
export function line(text: string): Doc {
  return { kind: "text", text, length: text.length, forced: true };
}

/** Text between codes that take no room, such as a terminal's colours. */
export function styled(on: string, text: string, off: string): Doc {
  return { kind: "text", text: on + text + off, length: text.length, forced: false };
}

export function group(brackets: Brackets, items: readonly Doc[]): Doc {
  const { open, close, separator, padding = "", tail = "" } = brackets;
  if (items.length === 0) return open + close;
  const punctuation =
    open.length + close.length + tail.length + 2 * padding.length + separator.length * (items.length - 1);
  return { kind: "group", brackets, items, length: punctuation + total(items), forced: items.some(isForced) };
}

function total(docs: readonly Doc[]): number {
  return docs.reduce((sum, doc) => sum + doc.length, 0);
}

function isForced(doc: Doc): boolean {
  return typeof doc !== "string" && doc.forced;
}
