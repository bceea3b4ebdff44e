import { expectSchema, foreignKind } from "../schema/arguments.js";
import { type AnySchema, isObject, isSchema } from "../zod/schema.js";
import { metaOf } from "./metadata.js";
import { read } from "./read.js";

/** A schema that a caller gave, with its key if it came in an object. */
export interface Root {
  readonly key?: string;
  readonly schema: AnySchema;
}

/** The schemas in a schema, an array, or an object such as a module namespace, whose other values are passed over. */
export function rootsFrom(given: unknown, caller: string): Root[] {
  if (isSchema(given) || foreignKind(given) || (isObject(given) && "_zod" in given))
    return [{ schema: expectSchema(given, `The first argument of ${caller}`) }];
  if (Array.isArray(given))
    return given.map((item, index) => ({ schema: expectSchema(item, `Item ${index} given to ${caller}`) }));
  if (!isObject(given) || Symbol.iterator in given)
    throw new TypeError(`${caller} needs an array or an object of schemas`);
  return Object.entries(given)
    .filter(([, value]) => isSchema(value) || foreignKind(value))
    .map(([key, value]) => ({ key, schema: expectSchema(value, `The entry '${key}' given to ${caller}`) }));
}

/** For a `wire`, the schema that it was made of and the schema of its JSON. */
export function wireParts(
  schema: AnySchema,
): { readonly value: AnySchema; readonly shape: () => AnySchema } | undefined {
  const node = read(schema);
  if (node.kind !== "pipe" || node.input._zod.def.type !== "unknown") return undefined;
  const [input, output] = [read(node.input), read(node.output)];
  return input.kind === "lazy" && output.kind === "same" ? { value: output.inner, shape: input.target } : undefined;
}

/** For a `wire` that has no metadata of its own, the schema of its JSON. Any other schema is returned as it is. */
export function shapeBehind(schema: AnySchema): AnySchema {
  return (Object.keys(metaOf(schema)).length === 0 && wireParts(schema)?.shape()) || schema;
}
