import { type Doc, sequence } from "../../layout/doc.js";
import type { Side } from "../../model/node.js";
import { read } from "../../model/read.js";
import { wrappersOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { AnnotatedRenderer } from "../describe/annotated.js";
import { documented } from "../describe/annotations.js";
import { finish, type Piece } from "../describe/piece.js";
import { shownParts } from "../describe/shown.js";
import { takesName } from "../names.js";
import type { Style } from "../style.js";
import type { Notation, Refer } from "./listing.js";
import type { Survey } from "./survey.js";

export function compactNotation(style: Style): Notation {
  return {
    parts: (_, node) => shownParts(node, style.io),
    namesAll: false,
    mend: (name) => name,
    entry: (survey, refer, schema, name, given) =>
      documented(new Lister(style, survey, refer).entry(schema, name), given, style),
    alias: (name, other) => `${name} = ${other}`,
  };
}

/** Writes one entry of `definitions`, in which every other listed type shows as its name. */
class Lister extends AnnotatedRenderer {
  readonly #survey: Survey;
  readonly #refer: Refer;

  constructor(style: Style, survey: Survey, refer: Refer) {
    super(style);
    this.#survey = survey;
    this.#refer = refer;
  }

  /** As `Name { … }` or `Name = …`, or with no name as a description. */
  entry(schema: AnySchema, name: string | undefined): Doc {
    if (name === undefined) return this.doc(schema, true);
    const node = read(schema);
    const whole = (piece: Piece): Doc => finish(this.checked(piece, schema), this.style);
    if (takesName(node)) return whole(this.body(schema, name, true));
    const piece = node.kind === "named" ? this.piece(node.inner) : this.body(schema, undefined);
    const inner = node.kind === "named" ? read(node.inner) : node;
    // `Email = Email` would say nothing.
    const circular = piece.doc === name && inner.kind === "scalar" && inner.type === "string";
    return sequence(`${name} = `, whole(circular ? { ...piece, doc: "String" } : piece));
  }

  protected override named(schema: AnySchema, isRoot?: boolean): Piece {
    const listed = this.#survey.find(schema);
    if (!listed) return this.checked(this.body(schema, undefined, isRoot), schema);
    // A name says whether its type is optional, but a `!` after it would say that it is not.
    const optional = this.style.style === "graphql" && isBare(schema, this.style.io);
    return this.checked({ doc: this.#refer(listed.schema, listed.name), optional }, schema, listed.schema);
  }

  protected override isSecret(schema: AnySchema): boolean {
    return this.#survey.isSecret(schema);
  }

  protected override body(schema: AnySchema, name: string | undefined, isRoot?: boolean): Piece {
    const meant = this.#survey.meantBy(schema);
    return meant ? this.piece(meant, isRoot) : super.body(schema, name, isRoot);
  }
}

/** Whether a type takes no `!` in GraphQL's style. */
function isBare(schema: AnySchema, io: Side): boolean {
  for (const [, node] of wrappersOf(schema, io)) {
    const { kind } = node;
    if ("secret" in node) break;
    if (kind === "optional" || kind === "nullable") return true;
    if (kind === "default" || kind === "required") return kind === "default" && io === "input";
  }
  return false;
}
