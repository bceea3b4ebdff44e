import { type Doc, sequence } from "../layout/doc.js";
import { idOf, typeOf } from "../model/metadata.js";
import type { AnySchema, Node } from "../model/node.js";
import { isMarked, read } from "../model/read.js";
import { isMarkedSensitive } from "../model/secrets.js";
import { constraintsOf, defaultOf } from "./annotations.js";
import { acceptsLabel, ownName } from "./names.js";
import type { Style } from "./options.js";
import { chain, finish, operand, type Piece, prefixed } from "./piece.js";
import { literalText, quoteName } from "./quote.js";
import { shapeOf } from "./shapes.js";

export const MAX_LEVELS = 256;
const MAX_LENGTH = 4_000_000;
// Wrappers add no level to the text, but they do take stack.
const MAX_STEPS = 5 * MAX_LEVELS;

/** The types that `definitions` lists on their own. */
export interface Listing {
  /** The listed type that a schema is, if any. */
  find(schema: AnySchema): { readonly name: string; readonly schema: AnySchema } | undefined;
  /** What a lazy schema or a name that only repeats another stands for. */
  skip(schema: AnySchema): AnySchema | undefined;
}

/** One walk over a schema. Shared parts are described once, so a text too long is refused before it is written. */
export class Renderer {
  readonly #style: Style;
  readonly #listing: Listing | undefined;
  readonly #done = new Map<AnySchema, { piece: Piece; levels: number }>();
  /** The types being described, which a cycle refers back to. */
  readonly #open = new Set<AnySchema>();
  readonly #labels = new Map<AnySchema, string>();
  #unnamed = 0;
  /** Counts what makes a text depend on where it stands, and so unfit to be used again. */
  #contextual = 0;
  #secret = false;
  #steps = 0;
  #level = 0;
  #deepest = 0;

  constructor(style: Style, listing?: Listing) {
    this.#style = style;
    this.#listing = listing;
  }

  root(schema: AnySchema): Doc {
    return finish(this.#piece(schema, true), this.#style);
  }

  /** A listed type in full, as `Name { … }` or `Name = …`. */
  definition(schema: AnySchema, name: string): Doc {
    const node = read(schema);
    if (takesName(node)) return finish(this.#constrained(this.#body(schema, node, name, true), schema), this.#style);
    let piece = node.kind === "named" ? this.#piece(node.inner, false) : this.#body(schema, node, undefined, false);
    // `Email = Email` would say nothing.
    if (piece.doc === name && node.kind === "named" && node.inner._zod.def.type === "string")
      piece = { ...piece, doc: "String" };
    return sequence(`${name} = `, finish(this.#constrained(piece, schema), this.#style));
  }

  #piece(schema: AnySchema, isRoot: boolean): Piece {
    const known = isRoot || this.#secret ? undefined : this.#done.get(schema);
    if (known) {
      this.#reach(this.#level + known.levels);
      return known.piece;
    }
    if (++this.#steps > MAX_STEPS) throw tooLarge(`nests more than ${MAX_LEVELS} levels`);
    const [contextual, deepest, secret] = [this.#contextual, this.#deepest, this.#secret];
    this.#deepest = this.#level;
    this.#secret ||= Boolean(this.#style.constraints) && isMarkedSensitive(schema);

    const piece = this.#listing ? this.#listed(schema, isRoot, this.#listing) : this.#inline(schema, isRoot);

    if (piece.doc.length > MAX_LENGTH) throw tooLarge("is longer than 4 million characters");
    if (!isRoot && !secret && contextual === this.#contextual) {
      this.#done.set(schema, { piece, levels: this.#deepest - this.#level });
    }
    this.#deepest = Math.max(deepest, this.#deepest);
    this.#secret = secret;
    this.#steps--;
    return piece;
  }

  #listed(schema: AnySchema, isRoot: boolean, listing: Listing): Piece {
    // The listing notes each reference to a type, so no text that may hold one is used again.
    this.#contextual++;
    const listed = listing.find(schema);
    if (listed) return this.#constrained({ doc: listed.name }, schema, listed.schema);
    return this.#constrained(this.#body(schema, read(schema), undefined, isRoot), schema);
  }

  #inline(schema: AnySchema, isRoot: boolean): Piece {
    const node = read(schema);
    const foreign =
      acceptsLabel(schema) && (node.kind !== "lazy" || idOf(schema) !== undefined || !isNameable(node.target()));
    const id = foreign ? idOf(schema) : undefined;
    const name = ownName(schema, node) ?? (id === undefined ? undefined : quoteName(id));
    if (name === undefined && !foreign) return this.#constrained(this.#body(schema, node, undefined, isRoot), schema);

    const type = typeOf(schema);
    const reference = this.#reference(type, name, foreign);
    if (reference !== undefined) return { doc: reference };
    if (name !== undefined && (node.kind === "scalar" || (!isRoot && this.#style.nested === "name"))) {
      return this.#constrained({ doc: name }, schema, node.kind === "scalar" ? undefined : type);
    }

    this.#open.add(type);
    const hidden = isRoot && this.#style.hideName;
    const piece = this.#constrained(this.#body(schema, node, hidden ? undefined : name, isRoot), schema);
    this.#open.delete(type);
    const label = name ?? this.#labels.get(type);
    if (label === undefined || (name !== undefined && (hidden || takesName(node)))) return piece;
    if (node.kind === "struct") return { ...piece, doc: sequence(label + this.#style.spacing, piece.doc) };
    return { doc: sequence(`${label} = `, finish(piece, this.#style)), infix: "=" };
  }

  /** The name of a type that is being described, or of a recursive one of zod's that has been. */
  #reference(type: AnySchema, name: string | undefined, foreign: boolean): string | undefined {
    if (!this.#open.has(type)) return foreign ? this.#labels.get(type) : undefined;
    this.#contextual++;
    if (!this.#labels.has(type)) this.#labels.set(type, name ?? `T${++this.#unnamed}`);
    return this.#labels.get(type);
  }

  #body(schema: AnySchema, node: Node, name: string | undefined, isRoot: boolean): Piece {
    const style = this.#style;
    const skipped = this.#listing?.skip(schema);
    if (skipped) return this.#piece(skipped, isRoot);
    switch (node.kind) {
      case "scalar":
        return { doc: isMarked(schema) ? node.name : quoteName(node.name) };
      case "named":
        return { doc: node.name };
      case "literal":
        return this.#infix(
          "|",
          node.values.map((value) => ({ doc: literalText(value) })),
        );
      case "union":
        return this.#infix(
          "|",
          node.members.map((member) => this.#piece(member, isRoot && node.members.length === 1)),
        );
      case "intersection":
        return this.#infix(
          "&",
          node.members.map((member) => this.#piece(member, false)),
        );
      case "lazy":
        return node.name === undefined ? this.#piece(node.target(), isRoot) : { doc: node.name };
      case "same":
        return this.#piece(node.inner, isRoot);
      case "pipe":
        return this.#piece(node[style.io], isRoot);
      case "pointer":
        return node.prefix
          ? prefixed(node.prefix, this.#piece(node.inner, false), style)
          : this.#piece(node.inner, isRoot);
      case "optional":
      case "required":
        return { ...this.#piece(node.inner, false), optional: node.kind === "optional" };
      case "nullable":
        return { ...this.#piece(node.inner, false), nullable: true };
      case "default": {
        const inner = this.#piece(node.inner, false);
        const shown = style.constraints ? defaultOf(schema, node, this.#secret) : "";
        return { ...inner, optional: style.io === "input", constraints: (inner.constraints ?? "") + shown };
      }
      default: {
        this.#reach(++this.#level);
        const doc = shapeOf(node, name, isRoot, { style, type: (part) => finish(this.#piece(part, false), style) });
        this.#level--;
        return { doc, root: isRoot && takesName(node), infix: node.kind === "function" ? "=" : undefined };
      }
    }
  }

  #infix(operator: "|" | "&", members: readonly Piece[]): Piece {
    if (members.length <= 1) return members[0] ?? { doc: "never" };
    const docs = members.map((member) => operand(member, operator, this.#style));
    return { doc: chain(operator, docs, this.#style), infix: operator };
  }

  #constrained(piece: Piece, schema: AnySchema, stated?: AnySchema): Piece {
    if (!this.#style.constraints) return piece;
    return { ...piece, constraints: (piece.constraints ?? "") + constraintsOf(schema, stated) };
  }

  #reach(level: number): void {
    if (level > MAX_LEVELS) throw tooLarge(`nests more than ${MAX_LEVELS} levels`);
    this.#deepest = Math.max(this.#deepest, level);
  }
}

/** Whether a name goes straight before the node's brackets. */
function takesName(node: Node): boolean {
  return (
    node.kind === "enum" ||
    (node.kind === "struct" && !node.argument) ||
    (node.kind === "tuple" && node.name !== undefined)
  );
}

/** Whether a cycle can close at the schema. If it cannot, it closes at the lazy schema that leads there. */
function isNameable(schema: AnySchema): boolean {
  const node = read(schema);
  return node.kind !== "lazy" && (acceptsLabel(schema) || takesName(node));
}

function tooLarge(how: string): RangeError {
  return new RangeError(
    `The description ${how}. Use definitions(), which lists each type once, or shorten parts with named().`,
  );
}
