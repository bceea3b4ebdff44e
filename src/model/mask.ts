import type { FieldOptions } from "../schema/options.js";
import { stampOf } from "../schema/stamp.js";
import { REDACTED } from "../text/printing.js";
import type { AnySchema } from "../zod/schema.js";
import { isSecretItself } from "./hidden.js";
import { memoize } from "./memoize.js";
import type { Member, Node } from "./node.js";
import { hides, NO_SHADOWS, type Shadows, withShadows } from "./shadows.js";
import { isOfType } from "./values.js";
import { partsOf, wrappersOf } from "./walk.js";

/** What stands in place of a secret: the text of its mask, if that can be had safely, or else the placeholder. */
export function standIn(schema: AnySchema, read: () => unknown, shadows: Shadows): string {
  const masked = maskOf(schema);
  if (!masked) return REDACTED;
  // Another member of a union may mark the same value, and show none of it.
  const own = withShadows(NO_SHADOWS, [schema]);
  if (hides(shadows.filter((shadow) => !own.includes(shadow)))) return REDACTED;
  try {
    const value = read();
    const text = value !== undefined && value !== null && fits(masked.inner, value, 0) ? masked.mask(value) : undefined;
    return typeof text === "string" ? text : REDACTED;
  } catch {
    return REDACTED;
  }
}

/** The mask of the outermost mark, if it has one. */
export const maskOf: (schema: AnySchema) => { mask: NonNullable<FieldOptions["mask"]>; inner: AnySchema } | undefined =
  /* @__PURE__ */ memoize((outer) => {
    for (const [schema, node] of wrappersOf(outer, "output")) {
      // Hono's `.openapi()` makes a scalar anew, with the same definition.
      const mark = node.kind === "scalar" ? (stampOf(schema)?.mark ?? node) : node;
      if (mark.kind === "same" && mark.options?.mask) return { mask: mark.options.mask, inner: mark.inner };
      if (isSecretItself(schema, node)) break;
      if (node.kind === "tuple" && node.holder === "bare") return maskOf((node.members[0] as Member).schema);
    }
    return undefined;
  });

function fits(schema: AnySchema, value: unknown, depth: number): boolean {
  const [, node] = [...wrappersOf(schema, "output")].at(-1) as readonly [AnySchema, Node];
  const chooses =
    node.kind === "union" || node.kind === "intersection" || (node.kind === "tuple" && node.holder === "bare");
  return chooses ? depth < 8 && partsOf(node).some((part) => fits(part, value, depth + 1)) : isOfType(node, value);
}
