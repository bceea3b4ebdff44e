import type { Doc } from "../../layout/doc.js";
import { located } from "../../model/walk.js";
import { expectSchema } from "../../schema/arguments.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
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

const descriptions = /* @__PURE__ */ new WeakMap<object, string>();

/** What `write` makes of the first argument of `describe`. With no options, that is remembered. */
export function described(schema: object, options: unknown, write: (schema: AnySchema) => string): string {
  const plain = options === undefined || (isObject(options) && Object.keys(options).length === 0);
  const known = plain ? descriptions.get(schema) : undefined;
  if (known !== undefined) return known;
  const text = write(expectSchema(schema, "The first argument of describe"));
  if (plain) descriptions.set(schema, text);
  return text;
}
