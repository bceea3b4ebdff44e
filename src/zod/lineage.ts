import type { $ZodCustom } from "zod/v4/core";
import type { AnySchema } from "./schema.js";

/** zod links a schema to the one it came from when it adds only a check or metadata. */
export function parentOf(schema: AnySchema): AnySchema | undefined {
  return schema._zod.parent;
}

/** The start of a schema's lineage. */
export function originOf(schema: AnySchema): AnySchema {
  let origin = schema;
  while (origin._zod.parent) origin = origin._zod.parent;
  return origin;
}

type Kind = new (def: never) => AnySchema;

/** A schema like another, with some of its definition changed. Getters stay getters, so a cycle stays lazy. */
export function twin(schema: AnySchema, changes: object, Kind: Kind = schema._zod.constr): AnySchema {
  const { def } = schema._zod;
  const descriptors = { ...Object.getOwnPropertyDescriptors(def), ...Object.getOwnPropertyDescriptors(changes) };
  const result = new Kind(Object.defineProperties({}, descriptors) as never);
  // z.instanceof keeps its error message on the instance, not in the definition.
  if (def.type === "custom") (result as $ZodCustom)._zod.check = (schema as $ZodCustom)._zod.check;
  return result;
}

/** A `twin` in the schema's lineage, which inherits its metadata. */
export function copy(schema: AnySchema, changes: object, Kind?: Kind): AnySchema {
  const result = twin(schema, changes, Kind);
  result._zod.parent = schema;
  return result;
}
