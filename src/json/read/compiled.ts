import { read } from "../../model/read.js";
import { traitsOf } from "../../model/rebuild.js";
import { partsOf } from "../../model/walk.js";
import { compiledParser, REFUSED } from "../../zod/compile.js";
import { withParse } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";

// zod writes a shared part out wherever it is used, so the size that counts is that of the whole tree.
const LARGEST = 1000;

/** A test of whether a schema's JSON is its value as it stands, and whether trying it runs none of the user's code. */
export function compilableTest(convertsInput: (schema: AnySchema) => boolean): (schema: AnySchema) => boolean {
  const sizes = new WeakMap<AnySchema, number>();

  function sizeOf(schema: AnySchema): number {
    let size = sizes.get(schema);
    if (size !== undefined) return size;
    // A cycle finds this while the size is being worked out.
    sizes.set(schema, Infinity);
    if (traitsOf(schema).callsUser || convertsInput(schema)) return Infinity;
    size = partsOf(read(schema)).reduce((sum, part) => sum + sizeOf(part), 1);
    sizes.set(schema, size);
    return size;
  }

  return (schema) => sizeOf(schema) <= LARGEST;
}

/** A reader that first tries zod's compiled parser of its schema, and reads the slow way only to say what is wrong. */
export function accelerated(reader: AnySchema, schema: AnySchema): AnySchema {
  let compiled: ((value: unknown) => unknown) | undefined;
  return withParse(reader, (parse) => (payload, context) => {
    compiled ??= compiledParser(schema) ?? (() => REFUSED);
    const value = compiled(payload.value);
    if (value === REFUSED) return parse(payload, context);
    payload.value = value;
    return payload;
  });
}
