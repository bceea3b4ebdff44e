import type { $ZodDiscriminatedUnion, $ZodLazy, $ZodLazyDef } from "zod/v4/core";
import { originOf } from "./lineage.js";
import type { AnySchema } from "./schema.js";

// What zod works out about a schema and keeps beside its definition.

/** All the values of a schema that has a fixed set of them. */
export function valuesOf(schema: AnySchema): readonly unknown[] | undefined {
  const { values } = schema._zod;
  return values && [...values];
}

/** What a lazy schema leads to: the same schema each time, and the one that zod parses with. */
export function targetOf(lazy: AnySchema): AnySchema {
  return (lazy as $ZodLazy)._zod.innerType;
}

/** The source of a lazy schema's function. */
export function codeOf(lazy: AnySchema): string {
  return String((lazy._zod.def as $ZodLazyDef).getter);
}

/** The pattern of a template literal. Without one, no text matches. */
export function patternOf(template: AnySchema): RegExp {
  return template._zod.pattern ?? /(?!)/;
}

/** The class of a `z.instanceof`. */
export function classOf(schema: AnySchema): (abstract new () => unknown) | undefined {
  return originOf(schema)._zod.bag?.Class as (abstract new () => unknown) | undefined;
}

/** Whether the key of a field with this schema may be missing from what is parsed. */
export function isOmittable(schema: AnySchema): boolean {
  return schema._zod.optin !== undefined;
}

/** Whether it may be missing from what parsing returns. */
export function isOptional(schema: AnySchema): boolean {
  return schema._zod.optout === "optional";
}

/** What `instanceof` asks, without bringing zod's class into a bundle. */
export function isExactOptional(schema: AnySchema): boolean {
  return schema._zod.traits.has("$ZodExactOptional");
}

/** The values of a key by which a discriminated union picks this member. */
export function tagsOf(member: AnySchema, key: string): readonly unknown[] {
  const { propValues = {} } = member._zod;
  return Object.hasOwn(propValues, key) ? [...(propValues[key] ?? [])] : [];
}

/** Whether a discriminated union tries each member where the discriminator names none. */
export function fallsBack(union: AnySchema): boolean {
  return (union as $ZodDiscriminatedUnion)._zod.def.unionFallback === true;
}

/** Whether a lazy schema, or a getter in an object that has not been read yet, gives another schema each time. */
export function makesParts(schema: AnySchema): boolean {
  const { def } = schema._zod;
  if (def.type === "lazy") return (def as $ZodLazyDef).getter() !== targetOf(schema);
  const readShape = Object.getOwnPropertyDescriptor(def, "shape")?.get;
  const [first = {}, second = {}] = [readShape?.(), readShape?.()];
  return Object.keys(first).some((key) => first[key] !== second[key]);
}
