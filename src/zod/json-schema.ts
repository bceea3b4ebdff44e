import * as z from "zod";
import { once } from "../text/once.js";
import type { AnySchema } from "./schema.js";

const others = /* @__PURE__ */ new WeakMap<AnySchema, () => AnySchema>();

/** Has `z.toJSONSchema` write another schema wherever it meets this one, which still parses as it did. */
export function presentAs(schema: AnySchema, make: () => AnySchema): AnySchema {
  const other = once(make);
  others.set(schema, other);
  // zod writes a lazy schema as its target, and notes that on the entry which it is lent here.
  const lazy = z.lazy(other);
  schema._zod.processJSONSchema = (context, json, params) => {
    context.seen.set(lazy, context.seen.get(schema) as never);
    lazy._zod.processJSONSchema?.(context, json, params);
    context.seen.delete(lazy);
  };
  return schema;
}

/** The schema that is written in this one's place, if any. */
export function presentedBy(schema: AnySchema): AnySchema | undefined {
  return others.get(schema)?.();
}

/** While `convert` runs, `z.toJSONSchema` writes each of some schemas as `refer` says, and does not look inside. */
export function withReferences<Result>(
  schemas: readonly AnySchema[],
  refer: (schema: AnySchema) => object,
  convert: () => Result,
): Result {
  const before = schemas.map(({ _zod }) => _zod.processJSONSchema);
  for (const schema of schemas) {
    schema._zod.processJSONSchema = (context, json) => {
      Object.assign(json, refer(schema));
      // zod 4.3 expects whatever is a reference to have a definition.
      Object.assign(context.seen.get(schema) ?? {}, { def: json });
    };
  }
  try {
    return convert();
  } finally {
    for (const [index, schema] of schemas.entries()) schema._zod.processJSONSchema = before[index];
  }
}

/** Whether `z.toJSONSchema` lets a loose record have other keys, which it does not in zod 4.3. */
export function knowsLooseRecords(): boolean {
  return "patternProperties" in z.toJSONSchema(z.looseRecord(z.string().regex(/a/), z.null()));
}
