import { type Doc, group, sequence } from "../../layout/doc.js";
import type { Style } from "../style.js";

/** A described type whose ending is still open, because the wrappers around it have a say. */
export interface Piece {
  readonly doc: Doc;
  readonly optional?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  /** Whether it is `A | B`, `A & B` or `Name = A`, which need parentheses inside some others. */
  readonly infix?: "|" | "&" | "=" | undefined;
  /** Whether it is a root struct or enum, which takes no `!`. */
  readonly root?: boolean | undefined;
  /** Its constraints, each starting with a space. */
  readonly constraints?: string;
}

/** The whole text of a piece that stands alone, such as a field's type. */
export function finish(piece: Piece, style: Style): Doc {
  const doc = ended(piece, style);
  return piece.constraints ? sequence(doc, piece.constraints) : doc;
}

/** A piece behind a prefix such as `*`. It stays optional, so that `?` is never doubled. */
export function prefixed(prefix: string, piece: Piece, style: Style): Piece {
  const spelled = piece.nullable && !piece.optional && style.style !== "graphql";
  const doc = sequence(prefix, spelled ? parenthesize(ended(piece, style)) : tight(piece));
  return { ...piece, doc, infix: undefined, nullable: piece.nullable && !spelled };
}

/** Members joined by `|` or `&`. */
export function chain(operator: "|" | "&", members: readonly Piece[], style: Style): Piece {
  if (members.length <= 1) return members[0] ?? { doc: "never" };
  const docs = members.flatMap((member) => {
    const inner = operator === "|" && membersOfUnion(member, style);
    if (inner) return inner;
    const infix = !member.optional && (member.nullable ? "|" : member.infix);
    const doc = finish(member, style);
    return infix === "=" || (infix === "|" && operator === "&") ? parenthesize(doc) : doc;
  });
  const separator = style.spacing + operator + style.spacing;
  return { doc: group({ open: "", close: "", separator, before: `${operator} ` }, docs), infix: operator };
}

/** A union in a union is laid out as one, unless something must stand after the whole of it. */
function membersOfUnion(
  { doc, infix, optional, nullable, constraints }: Piece,
  style: Style,
): readonly Doc[] | undefined {
  if (infix !== "|" || typeof doc !== "object" || doc.kind !== "group") return undefined;
  if (optional || constraints || (nullable && style.style === "graphql")) return undefined;
  return nullable ? [...doc.items, "null"] : doc.items;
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
