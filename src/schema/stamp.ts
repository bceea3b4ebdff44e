import type * as z from "zod";
import { targetOf } from "../zod/derived.js";
import { copy, originOf } from "../zod/lineage.js";
import type { AnySchema } from "../zod/schema.js";
import type { Mark } from "./mark.js";

/** A mark as it lies in a zod definition, which zod copies into every schema derived from it. */
export interface Stamp {
  readonly mark: Mark;
  /** The start of the marked schema's lineage. A schema with another has been reshaped since. */
  readonly origin: AnySchema;
  /** How many checks the schema had when it was marked. Those are part of its type. */
  readonly checks: number;
  /** For a layer, the schema that it lies on. */
  readonly below?: AnySchema;
}

// Registered, so that two copies of this library read each other's schemas.
const STAMP: unique symbol = /* @__PURE__ */ Symbol.for("describer.stamp");

type Def = z.core.$ZodTypeDef & { [STAMP]?: Stamp };

/** Marks a schema that the caller has just made. The result's type is the caller's to state. */
export function stamp<Result>(schema: AnySchema, mark: Mark): Result {
  const def: Def = schema._zod.def;
  def[STAMP] = { mark, origin: originOf(schema), checks: def.checks?.length ?? 0 };
  return schema as Result;
}

/** A copy of someone else's schema that validates the same and has a mark on top of its own. */
export function layer<Result>(below: AnySchema, mark: Mark, changes: object = {}): Result {
  const stamped: Stamp = { mark, origin: originOf(below), checks: below._zod.def.checks?.length ?? 0, below };
  // A lazy schema's function may make a new target at each call, and zod refuses two with one id.
  const target = below._zod.def.type === "lazy" && { getter: () => targetOf(below) };
  return copy(below, { ...target, ...changes, [STAMP]: stamped }) as Result;
}

export function stampOf(schema: AnySchema): Stamp | undefined {
  return (schema._zod.def as Def)[STAMP];
}

/** Whether the stamp still describes the schema, as it does after `.min()` but not after `.extend()`. */
export function isCurrent(stamped: Stamp, schema: AnySchema): boolean {
  return stamped.origin === originOf(schema);
}

/** Gives a `twin` the mark of the schema that it was made from, if that has one. */
export function restamp(made: AnySchema, from: AnySchema): AnySchema {
  const stamped = stampOf(from);
  const current = stamped && isCurrent(stamped, from);
  Object.assign(made._zod.def, { [STAMP]: current ? { ...stamped, origin: made } : undefined });
  return made;
}
