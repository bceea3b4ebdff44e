import { memoize } from "../../model/memoize.js";
import { read } from "../../model/read.js";
import { firstCodeUnits } from "../../text/code-points.js";
import type { AnySchema } from "../../zod/schema.js";
import { ownName } from "../names.js";
import { escapeUnsafe } from "../quote.js";
import { compactText } from "./compact.js";

const MOST_CHARACTERS = 120;

/** A type in few words, for a message that says what was expected. */
export const expected: (schema: AnySchema) => string = /* @__PURE__ */ memoize((schema) => {
  const node = read(schema);
  let text: string = node.kind;
  try {
    text = ownName(schema, node) ?? compactText(schema, { nested: "name", io: "output", discreet: true });
  } catch {
    // The description is too large, so the kind must do.
  }
  return escapeUnsafe(text.length > MOST_CHARACTERS ? `${firstCodeUnits(text, MOST_CHARACTERS)}...` : text);
});
