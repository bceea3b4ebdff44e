import type { Doc } from "../../layout/doc.js";
import { located } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Style } from "../style.js";
import { sameness } from "./alike.js";
import { Renderer } from "./renderer.js";

/** A schema's description in the compact notation. */
export function docOf(schema: AnySchema, style: Style, Walk: typeof Renderer = Renderer): Doc {
  // Types that read alike may differ in their docs and checks, and a root in the fields that it hides.
  const joinsAlike = style.exact && !style.docs && !style.constraints && !style.hideOptional;
  const renderer = new Walk(style, joinsAlike ? sameness(style) : undefined);
  return located([schema], () => renderer.documented(renderer.doc(schema, true), schema));
}
