import type { Doc } from "../../layout/doc.js";
import { flat } from "../../layout/print.js";
import { located } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { type Style, styleFrom } from "../options.js";
import { documented } from "./annotations.js";
import { Renderer } from "./renderer.js";
export function docOf(schema: AnySchema, style: Style): Doc {
  return located([schema], () => documented(new Renderer(style).doc(schema, true), schema, style));
}

/** A description on one line, for the library's own use. It keeps the TypeScript style out of a bundle. */
export function compactText(schema: AnySchema, options?: Partial<Style>): string {
  return flat(docOf(schema, { ...styleFrom(undefined, "describe"), ...options }));
}
