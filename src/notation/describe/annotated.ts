import type { Doc } from "../../layout/doc.js";
import { feedsSecret } from "../../model/overlaps.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import type { AnySchema } from "../../zod/schema.js";
import { constraintsOf, defaultOf, documented } from "./annotations.js";
import type { Piece } from "./piece.js";
import { Renderer } from "./renderer.js";

/**
 * A walk that also follows `docs` and `constraints`, which `describer/mini` does without.
 * None of its methods goes into a schema's parts, so a deep schema takes no more of the stack.
 */
export class AnnotatedRenderer extends Renderer {
  /** The first schema that the walk met. */
  #root: AnySchema | undefined;

  protected override startsSecret(schema: AnySchema): boolean {
    this.#root ??= schema;
    return Boolean(this.style.constraints) && isMarkedSensitive(schema);
  }

  /** Whether the schema being described lies in a sensitive one, or shares its data with one. */
  protected isSecret(schema: AnySchema): boolean {
    return this.inSecret || feedsSecret(this.#root ?? schema, schema);
  }

  /** A piece with the schema's default and checks after it. What is written at `stated` is not repeated. */
  protected override checked(piece: Piece, schema: AnySchema, stated?: AnySchema): Piece {
    if (!this.style.constraints) return piece;
    const node = this.style.read(schema);
    const fallback = !stated && node.kind === "default" ? defaultOf(schema, node, this.isSecret(schema)) : "";
    return { ...piece, constraints: (piece.constraints ?? "") + fallback + constraintsOf(schema, stated) };
  }

  override documented(doc: Doc, schema: AnySchema): Doc {
    return documented(doc, schema, this.style);
  }
}
