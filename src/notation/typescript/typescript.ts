import { metaOf } from "../../model/metadata.js";
import type { Node } from "../../model/node.js";
import { shapeBehind } from "../../model/roots.js";
import { partsOf } from "../../model/walk.js";
import { presentedBy } from "../../zod/json-schema.js";
import type { AnySchema } from "../../zod/schema.js";
import { listing, type Notation } from "../definitions/listing.js";
import { Survey } from "../definitions/survey.js";
import { layOut } from "../lay-out.js";
import type { Style } from "../style.js";
import { merged } from "./comments.js";
import { identifier } from "./identifiers.js";
import { originalOf } from "./mirrors.js";
import { declared, type Type } from "./syntax.js";
import { RECURSIVE, type Refer, TypeWriter } from "./writer.js";

// `style: "typescript"`, for `describe` and for `definitions`.

/** Every part, on either side: a function's parameters are on the other. */
const allParts = (schema: AnySchema, node: Node): AnySchema[] => {
  const folded = node.kind === "intersection" && presentedBy(schema);
  return folded ? [folded] : partsOf(node);
};

/** One expression, or for a recursive type, which cannot be one, its definitions. */
export function describeTypeScript(given: AnySchema, style: Style): string {
  const schema = style.io === "input" ? shapeBehind(given) : given;
  const survey = new Survey([schema], new Map(), allParts);
  const write = (globals: ReadonlySet<string>, used: Set<string>): Type => {
    const refer: Refer = (_, name) => (style.nested === "name" && name !== "" ? identifier(name, globals) : undefined);
    return new TypeWriter(style, survey, refer, used).root(schema, false);
  };
  try {
    const globals = new Set<string>();
    const type = write(globals, globals);
    return layOut(declared("", style.nested === "name" ? write(globals, new Set()) : type), style);
  } catch (error) {
    if (error !== RECURSIVE) throw error;
    return listing([{ schema }], style, typeScriptNotation(style));
  }
}

export function typeScriptNotation(style: Style): Notation {
  const globals = new Set<string>();
  return {
    parts: allParts,
    namesAll: true,
    mend: (name) => identifier(name, globals),
    entry(survey, refer, schema, name, given) {
      const suffix = style.io === "input" ? "Output" : "Input";
      const referApart: Refer = (other, name) => refer(other, name && originalOf(other) ? name + suffix : name);
      const writer = new TypeWriter(style, survey, referApart, globals);
      const type = writer.root(schema, true);
      const text = style.docs ? metaOf(given).description?.trim() : undefined;
      return declared(`export type ${name} = `, { ...type, comment: merged({ text, tags: [] }, type.comment) }, ";");
    },
    alias: (name, other) => `export type ${name} = ${other};`,
  };
}
