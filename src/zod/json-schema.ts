import { process } from "zod/v4/core";
import type { AnySchema } from "./schema.js";

const others = /* @__PURE__ */ new WeakMap<AnySchema, () => AnySchema>();

/** Has `z.toJSONSchema` write another schema wherever it meets this one, which still parses as it did. */
export function presentAs(schema: AnySchema, make: () => AnySchema): void {
  let made: AnySchema | undefined;
  const other = (): AnySchema => {
    made ??= make();
    return made;
  };
  others.set(schema, other);
  schema._zod.processJSONSchema = (context, _, params) => {
    const shown = other();
    process(shown, context, params);
    Object.assign(context.seen.get(schema) ?? {}, { ref: shown });
  };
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
  for (const schema of schemas) schema._zod.toJSONSchema = () => refer(schema);
  try {
    return convert();
  } finally {
    for (const schema of schemas) delete schema._zod.toJSONSchema;
  }
}
