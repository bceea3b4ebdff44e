import { type Doc, depthOf, sequence } from "../../layout/doc.js";
import { idOf, metaOf, SKIPPED, typeOf } from "../../model/metadata.js";
import { isMarked, read } from "../../model/read.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { MAX_LENGTH, tooLarge } from "../lay-out.js";
import { acceptsLabel, ownName, takesName } from "../names.js";
import type { Style } from "../options.js";
import { literalText, quoteName } from "../quote.js";
import { constraintsOf, defaultOf } from "./annotations.js";
import { chain, finish, type Piece, prefixed } from "./piece.js";
import { shapeOf } from "./shapes.js";

export const MAX_LEVELS = 256;
// A wrapper adds no level to the text, but takes a step of the stack. Brackets take three.
const MAX_STEPS = 6 * (MAX_LEVELS + 1);

/** One walk over a schema. Shared parts are described once, so a text too long is refused before it is written. */
export class Renderer {
  readonly #style: Style;
  readonly #done = new Map<AnySchema, Piece>();
  /** The types being described, which a cycle refers back to. */
  readonly #open = new Set<AnySchema>();
  readonly #labels = new Map<AnySchema, string>();
  #unnamed = 0;
  /** Counts the references to open types. A text with one in it depends on where it stands. */
  #cycles = 0;
  #secret = false;
  #steps = 0;

  constructor(style: Style) {
    this.#style = style;
  }

  /** The whole text of a type. */
  doc(schema: AnySchema, isRoot?: boolean): Doc {
    try {
      return finish(this.piece(schema, isRoot), this.#style);
    } catch (error) {
      // The stack may end a little before the steps do.
      throw error instanceof RangeError && this.#steps > MAX_STEPS / 2 ? tooLarge() : error;
    }
  }

  protected piece(schema: AnySchema, isRoot?: boolean): Piece {
    const cycles = this.#cycles;
    const secret = this.#secret;
    const reusable = !isRoot && !secret;
    const known = reusable && this.#done.get(schema);
    if (known) return known;
    this.#secret ||= Boolean(this.#style.constraints || this.#style.discreet) && isMarkedSensitive(schema);
    const piece = ++this.#steps < MAX_STEPS && this.named(schema, isRoot);
    if (!piece || piece.doc.length > MAX_LENGTH || depthOf(piece.doc) > MAX_LEVELS) throw tooLarge();
    if (reusable && cycles === this.#cycles) this.#done.set(schema, piece);
    this.#secret = secret;
    this.#steps--;
    return piece;
  }

  /** A type with the name it has or needs, or that name alone. */
  protected named(schema: AnySchema, isRoot?: boolean): Piece {
    const node = this.#style.read(schema);
    const id = this.#style.exact ? undefined : idOf(schema);
    const foreign = acceptsLabel(schema) && (node.kind !== "lazy" || id !== undefined || !isNameable(node.target()));
    const name = ownName(schema, node) ?? (foreign && id !== undefined ? quoteName(id) : undefined);
    if (name === undefined && !foreign) return this.checked(this.body(schema, name, isRoot), schema);

    const type = typeOf(schema);
    const labels = this.#labels;
    if (this.#open.has(type)) {
      this.#cycles++;
      labels.set(type, labels.get(type) ?? name ?? `T${++this.#unnamed}`);
    }
    // A recursive type of zod's is written once. One of ours must be written wherever its literal has it.
    const reference = foreign || this.#open.has(type) ? labels.get(type) : undefined;
    const short =
      reference ?? (node.kind === "scalar" || (!isRoot && this.#style.nested === "name") ? name : undefined);
    if (short !== undefined) return this.checked({ doc: short }, schema, type);

    this.#open.add(type);
    const hidden = isRoot && this.#style.hideName;
    const piece = this.checked(this.body(schema, hidden ? undefined : name, isRoot), schema);
    this.#open.delete(type);
    const label = name ?? labels.get(type);
    if (label === undefined || (name !== undefined && (hidden || takesName(node)))) return piece;
    if (node.kind === "struct") return { ...piece, doc: sequence(label + this.#style.spacing, piece.doc) };
    return { doc: sequence(`${label} = `, finish(piece, this.#style)), infix: "=" };
  }

  protected body(schema: AnySchema, name: string | undefined, isRoot?: boolean): Piece {
    const style = this.#style;
    const node = style.read(schema);
    switch (node.kind) {
      case "scalar":
      case "named":
        return { doc: isMarked(schema) ? node.name : quoteName(node.name) };
      case "literal": {
        if (style.discreet && this.#secret) return { doc: REDACTED };
        const texts = node.values.map(literalText);
        if (style.exact && !isMarked(schema)) texts.sort();
        return chain(
          "|",
          texts.map((doc) => ({ doc })),
          style,
        );
      }
      case "union":
      case "intersection": {
        const shown = node.members.filter((member) => !metaOf(member)[SKIPPED]);
        const members = shown.map((member) => this.piece(member, isRoot && shown.length === 1));
        return chain(node.kind === "union" ? "|" : "&", members, style);
      }
      case "lazy":
        return node.name === undefined ? this.piece(node.target(), isRoot) : { doc: node.name };
      case "pipe":
        return node.secret
          ? { doc: sequence("Secret<", this.doc(node.input), ">") }
          : this.piece(node[style.io], isRoot);
      case "same":
      case "pointer":
        return "prefix" in node && node.prefix
          ? prefixed(node.prefix, this.piece(node.inner), style)
          : this.piece(node.inner, isRoot);
      case "optional":
      case "required":
        return { ...this.piece(node.inner), optional: node.kind === "optional" };
      case "nullable":
        return { ...this.piece(node.inner), nullable: true };
      case "default": {
        const inner = this.piece(node.inner);
        const shown = style.constraints ? defaultOf(schema, node, this.isSecret(schema)) : "";
        return { ...inner, optional: style.io === "input", constraints: (inner.constraints ?? "") + shown };
      }
      default: {
        if (style.discreet && this.#secret && node.kind === "template") return { doc: REDACTED };
        this.#steps += 2;
        const doc = shapeOf(node, name, isRoot, style, (part) => this.doc(part));
        this.#steps -= 2;
        return { doc, root: isRoot && takesName(node), infix: node.kind === "function" ? "=" : undefined };
      }
    }
  }

  /** Whether the schema being described lies in a sensitive one. */
  protected isSecret(_schema: AnySchema): boolean {
    return this.#secret;
  }

  /** A piece with the schema's checks after it, but for those that `stated` shows elsewhere. */
  protected checked(piece: Piece, schema: AnySchema, stated?: AnySchema): Piece {
    return this.#style.constraints
      ? { ...piece, constraints: (piece.constraints ?? "") + constraintsOf(schema, stated) }
      : piece;
  }
}

/** Whether a cycle can close at the schema. If it cannot, it closes at the lazy schema that leads there. */
function isNameable(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind !== "lazy" && (acceptsLabel(schema) || takesName(node));
}
