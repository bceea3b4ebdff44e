import * as z from "zod";
import type { SomeSchema } from "../../../types/members.js";
import { idOf } from "../../model/metadata.js";
import { partsOf } from "../../model/walk.js";
import { Survey } from "../../notation/definitions/survey.js";
import { expectOptions, expectSchema, type Rules } from "../../schema/arguments.js";
import { presentedBy, withReferences } from "../../zod/json-schema.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { isStackOverflow } from "../errors.js";
import { verify } from "../form/verify.js";
import { wrapper } from "./layouts.js";
import { isObjectOnly } from "./objects.js";
import { annotate } from "./scalars.js";
import { shapeOf, withEnd } from "./shape.js";

type Keywords = Record<string, unknown>;

interface Options {
  /** With `"inline"`, a named root is written out at the top, as tools that want a `type` there need. */
  readonly root?: "ref" | "inline" | undefined;
  /** The dialect: JSON Schema 2020-12 unless given. */
  readonly target?: "draft-2020-12" | "draft-07" | "draft-7" | "draft-04" | "draft-4" | "openapi-3.0" | undefined;
}

const RULES: Rules = {
  root: ["ref", "inline"],
  target: ["draft-2020-12", "draft-07", "draft-7", "draft-04", "draft-4", "openapi-3.0"],
};

/**
 * The JSON Schema of a schema's JSON form, with named types under `$defs`.
 *
 * @example
 * JSON.stringify(jsonSchema(d.enum("Level", ["Warn"])).$defs); // "{\"Level\":{\"type\":\"string\",\"enum\":[\"Warn\"]}}"
 */
export function jsonSchema(schema: SomeSchema, options?: Options): Record<string, unknown> {
  const checked = expectSchema(schema, "The first argument of jsonSchema");
  const { root, target = "draft-2020-12" } = expectOptions<Options>(options, RULES, "jsonSchema");
  verify(withEnd(checked));
  try {
    return document(shapeOf(checked), root === "inline", target);
  } catch (error) {
    throw isStackOverflow(error) ? new RangeError("The schema is nested too deeply for jsonSchema") : error;
  }
}

/** zod converts each listed type by itself, so that its work is linear and its stack shallow. */
function document(root: AnySchema, inline: boolean, target: NonNullable<Options["target"]>): Keywords {
  const survey = new Survey([root], new Map(), (shape, node) => {
    const shown = presentedBy(shape);
    return shown ? [shown] : partsOf(node);
  });
  const section = target === "draft-2020-12" ? "$defs" : "definitions";
  const names = new Map<AnySchema, string>();
  const counts = new Map<string, number>();
  const taken = new Set<string>();

  function refer(shape: AnySchema): Keywords {
    if (!names.has(shape)) {
      const wanted = idOf(shape) ?? (survey.find(shape)?.name || "T");
      let [name, count] = [wanted, counts.get(wanted) ?? 1];
      while (taken.has(name)) name = `${wanted}${++count}`;
      counts.set(wanted, count);
      taken.add(name);
      names.set(shape, name);
    }
    const pointer = (names.get(shape) as string)
      .replace(/\p{Cs}/gu, "\ufffd")
      .replaceAll("~", "~0")
      .replaceAll("/", "~1");
    return { $ref: `#/${section}/${encodeURIComponent(pointer)}` };
  }

  // A listed type's metadata belongs to its definition, and not beside each reference.
  const listed = new Set(survey.listed());
  const metadata = Object.assign(z.registry<z.GlobalMeta>(), {
    get: (shape: AnySchema) => (listed.has(shape) ? undefined : z.globalRegistry.get(shape)),
  });
  const convert = (shape: AnySchema): Keywords => ({ ...z.toJSONSchema(shape, { target, metadata }) });
  /** A listed type is written out once, by a twin, and referred to everywhere else. */
  const body = (shape: AnySchema): Keywords => {
    const shown = presentedBy(shape);
    return convert(annotate(shown ? wrapper(shown) : twin(shape, {}), z.globalRegistry.get(shape) ?? {}));
  };

  return withReferences([...listed], refer, () => {
    let top = root;
    while (inline && (survey.meantBy(top) ?? top) !== top) top = survey.meantBy(top) as AnySchema;
    const whole = inline ? body(top) : convert(top);
    const definitions = new Map<string, Keywords>();
    for (const [shape, name] of names) {
      const { $schema: _, ...keywords } = body(shape);
      definitions.set(name, keywords);
    }
    const typed = inline && isObjectOnly(top) && { type: "object" };
    return {
      ...(whole.$schema !== undefined && { $schema: whole.$schema }),
      ...typed,
      ...whole,
      ...(names.size > 0 && { [section]: Object.fromEntries(definitions) }),
    };
  });
}
