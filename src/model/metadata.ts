import { type GlobalMeta, globalRegistry } from "zod/v4/core";
import { stampOf } from "../schema/stamp.js";
import { parentOf } from "../zod/lineage.js";
import type { AnySchema } from "../zod/schema.js";

/**
 * The schema that stands for this one's type. Of those that it came from by gaining only checks and
 * metadata, that is the nearest with an id or for which `isNamed` holds, and else the first made.
 */
export function typeOf(schema: AnySchema, isNamed?: (schema: AnySchema) => boolean): AnySchema {
  const parent = parentOf(schema);
  const further =
    parent && stampOf(parent) === stampOf(schema) && metaOf(schema).id === undefined && !isNamed?.(schema);
  return further ? typeOf(parent, isNamed) : schema;
}

/** The name given with `.meta({ id })`. */
export function idOf(schema: AnySchema): string | undefined {
  return metaOf(typeOf(schema)).id;
}

/** The schema's own metadata, such as the text given with `.describe()`. */
export function metaOf(schema: AnySchema): GlobalMeta {
  return { ...globalRegistry.get(schema), ...(schema._zod.def as Noted)[NOTES] };
}

const NOTES: unique symbol = /* @__PURE__ */ Symbol.for("describer.notes");

type Noted = { [NOTES]?: GlobalMeta };

/** Gives a schema that was just made metadata that only this library sees. In zod's registry an id must be unique. */
export function note(schema: AnySchema, notes: GlobalMeta): AnySchema {
  Object.assign(schema._zod.def, { [NOTES]: { ...(schema._zod.def as Noted)[NOTES], ...notes } });
  return schema;
}

/** A note on a member of a union: it is a skipped variant, which descriptions leave out. */
export const SKIPPED = "describer.skipped";

/** A note on an object or a record with other keys: it is part of the shape of some JSON. */
export const JSON_SHAPE = "describer.json";

/** A note on the shape of an optional field: `null` may be written in its place, as by the other side of an intersection. */
export const BESIDE_NULL = "describer.null";

/** A note on the shape of an intersection: a loose side keeps what the other would strip, at any depth. */
export const KEEPS_KEYS = "describer.keeps";
