import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { isMarkedSensitive, spellsValues } from "../../model/secrets.js";
import { firstCodeUnits } from "../../text/code-points.js";
import { REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { ownName } from "../names.js";
import { escapeUnsafe } from "../quote.js";
import { AnnotatedRenderer } from "./annotated.js";
import { compactText } from "./compact.js";
import type { Piece } from "./piece.js";

const MOST_CHARACTERS = 120;

/** A walk that does not say which values a secret may have. */
class DiscreetRenderer extends AnnotatedRenderer {
  protected override startsSecret(schema: AnySchema): boolean {
    return super.startsSecret(schema) || isMarkedSensitive(schema);
  }

  protected override checked(piece: Piece, schema: AnySchema, stated?: AnySchema): Piece {
    return !stated && spellsValues(read(schema)) && this.isSecret(schema) ? { doc: REDACTED } : piece;
  }
}

/** A type in few words, for a message that says what was expected. */
export const expected: (schema: AnySchema) => string = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  let text: string = node.kind;
  try {
    text = ownName(schema, node) ?? compactText(schema, { nested: "name", io: "output" }, DiscreetRenderer);
  } catch {
    // The description is too large, so the kind must do.
  }
  return escapeUnsafe(text.length > MOST_CHARACTERS ? `${firstCodeUnits(text, MOST_CHARACTERS)}...` : text);
});
