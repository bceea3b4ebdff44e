import { flat } from "../../layout/print.js";
import type { AnySchema } from "../../zod/schema.js";
import { type Style, styleOf } from "../style.js";
import { AnnotatedRenderer } from "./annotated.js";
import { docOf } from "./description.js";

/** A description on one line, for the library's own use. It keeps the TypeScript style out of a bundle. */
export function compactText(schema: AnySchema, options?: Partial<Style>, Walk = AnnotatedRenderer): string {
  return flat(docOf(schema, { ...styleOf({}), ...options }, Walk));
}
