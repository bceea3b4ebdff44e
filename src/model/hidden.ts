import { stampOf } from "../schema/stamp.js";
import type { AnySchema } from "../zod/schema.js";
import { converts } from "./conversion.js";
import { memoize } from "./memoize.js";
import { metaOf } from "./metadata.js";
import type { Node, NodeOf } from "./node.js";
import { overlaps, sharedIn } from "./overlaps.js";
import { isMarked, read } from "./read.js";
import { convertsInput, underLayers } from "./rebuild.js";
import { holdsSecret, isMarkedSensitive, spellsValues } from "./secrets.js";
import { reachable, wrappersOf } from "./walk.js";

// What printed text and errors hide, which is more than what is marked.

/** Whether a whole value is hidden: it is marked, or it was made from a secret that may now be anywhere in it. */
export function isSecret(schema: AnySchema, node: Node): boolean {
  if (node.kind === "template") return holdsSecret(schema);
  if (isMarkedSensitive(schema)) return true;
  return node.kind === "pipe" && holdsSecret(node.input) && (converts(schema) || movesSecret(node));
}

/** The same, but for a mark under a layer, which a walk meets in its turn. */
export function isSecretItself(schema: AnySchema, node: Node): boolean {
  const below = isMarked(schema) && stampOf(schema)?.below;
  if (!below) return isSecret(schema, node);
  return (
    (node.kind === "same" && node.options?.sensitive === true) ||
    (Boolean(metaOf(schema).sensitive) && !metaOf(below).sensitive)
  );
}

/** Whether a part of a pipe's second side makes something else, such as JSON text, of an object with a secret in it. */
const movesSecret = /* @__PURE__ */ memoize(({ input, output }: NodeOf<"pipe">) =>
  overlaps(output, input).some(([part, secret]) => remakes(part) && !isWhollyMarked(secret)),
);

/** A pipe from a secret is left out, since it hides its own result. */
function remakes(schema: AnySchema): boolean {
  const node = read(schema);
  return convertsInput(schema) || (node.kind === "pipe" && converts(schema) && !holdsSecret(node.input));
}

function isWhollyMarked(schema: AnySchema): boolean {
  return [...wrappersOf(schema, "input")].some(([wrapper]) => isMarkedSensitive(wrapper));
}

/**
 * Whether the keys inside a value, and the values that would have passed, may be secret.
 * One side of an intersection or a pipe may name what the other hides.
 */
export function hidesKeys(outer: AnySchema): boolean {
  if (isMarkedSensitive(outer)) return true;
  const schema = underLayers(outer);
  if (read(schema).kind === "intersection") return holdsSecret(schema);
  return sharedIn(schema)
    .map(read)
    .some((node) => spellsValues(node) || node.kind === "record" || node.kind === "map");
}

/** Whether a secret inside the schema has a fixed value, which no message may say that it expected. */
export const holdsLiteral: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.map(read).some(spellsValues),
);
