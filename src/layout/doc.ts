/** Text with the places where it may break. Parts may be shared, and each knows its length on one line. */
export type Doc = string | Sequence | Group | Text;

interface Measured {
  /** The length on one line. */
  readonly length: number;
  /** Whether it holds a `line`, and so cannot be on one line. */
  readonly forced: boolean;
  /** How deeply its brackets nest. */
  readonly depth: number;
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
  /** With no bracket: whether the first item of a broken group gets a line of its own and `before`, too. */
  readonly leads?: boolean;
  /** Whether it is broken at any width. */
  readonly forced?: boolean;
}

export function sequence(...parts: Doc[]): Doc {
  return join(parts);
}

export function join(parts: readonly Doc[]): Sequence {
  let length = 0;
  let forced = false;
  let depth = 0;
  for (const part of parts) {
    if (typeof part === "string") length += part.length;
    else {
      length += part.length;
      forced ||= part.forced;
      if (part.depth > depth) depth = part.depth;
    }
  }
  return { kind: "sequence", parts, length, forced, depth };
}

/** Text after which the line must end. */
export function line(text: string): Doc {
  return { kind: "text", text, length: text.length, forced: true, depth: 0 };
}

/** Text between codes that take no room, such as a terminal's colours. */
export function styled(on: string, text: string, off: string): Doc {
  return { kind: "text", text: on + text + off, length: text.length, forced: false, depth: 0 };
}

export function prefixed(start: string, { text, length, forced }: Text): Doc {
  return { kind: "text", text: start + text, length: start.length + length, forced, depth: 0 };
}

export function group(brackets: Brackets, items: readonly Doc[]): Doc {
  const { open, close, separator, padding = "", tail = "" } = brackets;
  if (items.length === 0) return open + close;
  const inner = join(items);
  const length =
    inner.length +
    open.length +
    close.length +
    2 * padding.length +
    tail.length +
    separator.length * (items.length - 1);
  return {
    kind: "group",
    brackets,
    items,
    length,
    forced: inner.forced || brackets.forced === true,
    depth: open ? inner.depth + 1 : inner.depth,
  };
}

export function depthOf(doc: Doc): number {
  return typeof doc === "string" ? 0 : doc.depth;
}
