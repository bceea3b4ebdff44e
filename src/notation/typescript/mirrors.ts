import { memoize } from "../../model/memoize.js";
import type { Side } from "../../model/node.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";

// A function's parameters are on the other side. A recursive type among them is listed a second time, as its mirror.

const originals = /* @__PURE__ */ new WeakMap<AnySchema, AnySchema>();

export const mirrorOf: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) => {
  const mirror = twin(schema, {});
  originals.set(mirror, schema);
  return mirror;
});

export function originalOf(mirror: AnySchema): AnySchema | undefined {
  return originals.get(mirror);
}

export function opposite(side: Side): Side {
  return side === "input" ? "output" : "input";
}
