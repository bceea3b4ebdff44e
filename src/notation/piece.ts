import { type Doc, group, sequence } from "../layout/doc.js";
import type { Style } from "./options.js";

/** A described type whose ending is still open, because the wrappers around it have a say. */
export interface Piece {
  readonly doc: Doc;
  readonly optional?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  /** Whether it is `A | B`, `A & B` or `Name = A`, which need parentheses inside some others. */
  readonly infix?: "|" | "&" | "=" | undefined;
  /** Whether it is a root struct or enum, which takes no `!`. */
  readonly root?: boolean;
  /** Its constraints, each starting with a space. */
  readonly constraints?: string;
}

/** The whole text of a piece that stands alone, such as a field's type. */
export function finish(piece: Piece, style: Style): Doc {
  const doc = ended(piece, style);
  return piece.constraints ? sequence(doc, piece.constraints) : doc;
}

/** The whole text of a piece that stands beside `|` or `&`. */
export function operand(piece: Piece, beside: "|" | "&", style: Style): Doc {
  const infix = piece.optional ? undefined : piece.nullable && style.style !== "graphql" ? "|" : piece.infix;
  const doc = finish(piece, style);
  return infix === "=" || (infix === "|" && beside === "&") ? parenthesize(doc) : doc;
}

/** A piece behind a prefix such as `*`. It stays optional, so that `?` is never doubled. */
export function prefixed(prefix: string, piece: Piece, style: Style): Piece {
  const spelled = piece.nullable && !piece.optional && style.style !== "graphql";
  const doc = sequence(prefix, spelled ? parenthesize(ended(piece, style)) : tight(piece));
  return { ...piece, doc, infix: undefined, nullable: piece.nullable && !spelled };
}

export function chain(operator: "|" | "&", members: readonly Doc[], { spacing }: Style): Doc {
  return group({ open: "", close: "", separator: spacing + operator + spacing, before: `${operator} ` }, members);
}

function ended(piece: Piece, style: Style): Doc {
  if (style.style === "graphql") {
    if (piece.optional || piece.nullable) return tight(piece);
    // The members of a union carry their own marks.
    return piece.infix || piece.root ? piece.doc : sequence(piece.doc, "!");
  }
  if (piece.optional) return sequence(tight(piece), "?");
  if (!piece.nullable) return piece.doc;
  return sequence(piece.infix === "=" ? tight(piece) : piece.doc, `${style.spacing}|${style.spacing}null`);
}

function tight({ doc, infix }: Piece): Doc {
  return infix ? parenthesize(doc) : doc;
}

function parenthesize(doc: Doc): Doc {
  return group({ open: "(", close: ")", separator: "" }, [doc]);
}
