import { type Doc, depthOf, sequence } from "../../layout/doc.js";
import { idOf, metaOf, SKIPPED, typeOf } from "../../model/metadata.js";
import { isMarked } from "../../model/read.js";
import type { AnySchema } from "../../zod/schema.js";
import { MAX_LENGTH, tooLarge } from "../lay-out.js";
import { acceptsLabel, ownName, takesName } from "../names.js";
import { literalText, quoteName } from "../quote.js";
import type { Style } from "../style.js";
import { Labels, type Visit } from "./labels.js";
import { chain, finish, type Piece, prefixed } from "./piece.js";
import { roleByIdentity, roleOf } from "./roles.js";
import { shapeOf } from "./shapes.js";

export const MAX_LEVELS = 256;
// A wrapper adds no level to the text, but takes a step of the stack. Brackets take three.
export const MAX_STEPS: number = 6 * (MAX_LEVELS + 1);

/** Gives the schema that stands for all the recursive types that count as one with this. */
export type Sameness = (schema: AnySchema) => AnySchema | undefined;

/** One walk over a schema. Shared parts are described once, so a text too long is refused before it is written. */
export class Renderer {
  protected readonly style: Style;
  readonly #done = new Map<AnySchema, Piece>();
  readonly #alike: Sameness | undefined;
  protected readonly labels: Labels = new Labels();
  /** Whether the walk is inside a sensitive schema, where a text may hide more than it does elsewhere. */
  protected inSecret = false;
  #steps = 0;

  /** Without `alike`, a type is the same only as itself. */
  constructor(style: Style, alike?: Sameness) {
    this.style = style;
    this.#alike = alike;
  }

  /** The whole text of a type. */
  doc(schema: AnySchema, isRoot?: boolean): Doc {
    try {
      return finish(this.piece(schema, isRoot), this.style);
    } catch (error) {
      // The stack may end a little before the steps do.
      throw error instanceof RangeError && this.#steps > MAX_STEPS / 2 ? tooLarge() : error;
    }
  }

  protected piece(schema: AnySchema, isRoot?: boolean): Piece {
    const { closed } = this.labels;
    const { inSecret } = this;
    const reusable = !isRoot && !inSecret;
    const known = reusable && this.#done.get(schema);
    if (known) return known;
    this.inSecret ||= this.startsSecret(schema);
    const piece = ++this.#steps < MAX_STEPS && this.named(schema, isRoot);
    if (!piece || piece.doc.length > MAX_LENGTH || depthOf(piece.doc) > MAX_LEVELS) throw tooLarge();
    if (reusable && closed === this.labels.closed) this.#done.set(schema, piece);
    this.inSecret = inSecret;
    this.#steps--;
    return piece;
  }

  /** A type with the name it has or needs, or that name alone. */
  protected named(schema: AnySchema, isRoot?: boolean): Piece {
    const node = this.style.read(schema);
    const id = this.style.exact || !acceptsLabel(schema) ? undefined : idOf(schema);
    const name = ownName(schema, node) ?? (id === undefined ? undefined : quoteName(id));
    const visit = this.#visitOf(schema, name);
    const isShort = node.kind === "scalar" || (!isRoot && this.style.nested === "name");
    const labelled = visit && this.labels.referenceTo(visit);
    // TypeScript remembers no text, and a type around this one may yet gain a label. So this text is not used again.
    if (labelled !== undefined && this.#alike) this.labels.closed++;
    const reference = labelled ?? (isShort ? name : undefined);
    if (reference !== undefined) return this.checked({ doc: reference }, schema, typeOf(schema));

    const hidden = isRoot && this.style.hideName;
    if (visit) this.labels.open.push(visit);
    const piece = this.checked(this.body(schema, hidden ? undefined : name, isRoot), schema);
    if (visit) this.labels.open.pop();
    const label = visit?.label;
    if (label === undefined || (name !== undefined && (hidden || takesName(node)))) return piece;
    if (node.kind === "struct") return { ...piece, doc: sequence(label + this.style.spacing, piece.doc) };
    return { doc: sequence(`${label} = `, finish(piece, this.style)), infix: "=" };
  }

  /** Nothing, for a type at which no cycle closes. */
  #visitOf(schema: AnySchema, label: string | undefined): Visit | undefined {
    const role = this.#alike ? roleOf(schema) : roleByIdentity(schema, label !== undefined, this.style.exact);
    if (!role) return undefined;
    const type = this.#alike && role !== "lazy" ? this.#alike(schema) : typeOf(schema);
    return type && { schema, role, type, label };
  }

  protected body(schema: AnySchema, name: string | undefined, isRoot?: boolean): Piece {
    const { style } = this;
    const node = style.read(schema);
    switch (node.kind) {
      case "scalar":
      case "named":
        return { doc: isMarked(schema) ? node.name : quoteName(node.name) };
      case "literal": {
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
      case "default":
        return { ...this.piece(node.inner), optional: style.io === "input" };
      default: {
        this.#steps += 2;
        const doc = shapeOf(node, name, isRoot, style, this);
        this.#steps -= 2;
        return { doc, root: isRoot && takesName(node), infix: node.kind === "function" ? "=" : undefined };
      }
    }
  }

  // This walk shows nothing that could be secret, and adds nothing to a type. `AnnotatedRenderer` does.

  protected startsSecret(_schema: AnySchema): boolean {
    return false;
  }

  protected checked(piece: Piece, _schema: AnySchema, _stated?: AnySchema): Piece {
    return piece;
  }

  documented(doc: Doc, _schema: AnySchema): Doc {
    return doc;
  }
}
