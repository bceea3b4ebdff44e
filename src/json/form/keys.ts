import type * as z from "zod";
import { allChecksOf } from "../../model/checks.js";
import { memoize } from "../../model/memoize.js";
import { isAnything, read } from "../../model/read.js";
import { reachable } from "../../model/walk.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { fillsNull } from "./absence.js";
import { coreOf, formOf } from "./form.js";
import type { Field, Form, ObjectForm } from "./kinds.js";

// The keys of JSON's objects: those that a flattened part takes, and those that are data.

/** The keys that a value takes of the object it is written into. `rest` if it takes whatever is left. */
export interface Claim {
  readonly keys: readonly string[];
  readonly rest: boolean;
}

/**
 * Nothing for a schema whose JSON is not an object. An enum claims the keys of all its variants,
 * or with `given`, a value of the schema, only those of the variant that this is.
 */
export function claimOf(schema: AnySchema, given?: unknown, open: readonly Form[] = []): Claim | undefined {
  const form = coreOf(schema);
  if (open.includes(form)) return undefined;
  const inner = (part: AnySchema, key?: string): Claim | undefined => {
    const held = key !== undefined && isKeyed(given) ? valueAt(given, key) : undefined;
    return claimOf(part, key === undefined ? given : held, [...open, form]);
  };
  switch (form.kind) {
    case "object": {
      const fields = form.fields.filter(({ isRead, isWritten }) => isRead || isWritten);
      const claims = fields.map((field) => (field.flatten ? inner(field.schema, field.key) : named(field.names)));
      return together([{ keys: [], rest: form.rest !== undefined }, ...claims]);
    }
    case "variants": {
      const chosen = isKeyed(given) || typeof given === "string" ? form.variantOf(given) : undefined;
      const claims = (chosen ? [chosen] : form.variants).flatMap(({ names, untagged, payload, step }) => {
        const held = payload && !isUnit(payload) ? [inner(payload, step)] : [];
        if (untagged) return held;
        if (form.tag === undefined) return [named(names)];
        return form.content === undefined ? [named([form.tag]), ...held] : [named([form.tag, form.content])];
      });
      return together(claims);
    }
    case "union":
    case "intersection": {
      const claim = together(form.members.map((member) => inner(member)));
      // A key that only another member has is not in the value.
      const kept = isKeyed(given) && form.kind === "union" && movedIn(schema).length === 0;
      return claim && kept ? { ...claim, keys: claim.keys.filter((key) => Object.hasOwn(given, key)) } : claim;
    }
    default:
      return form.kind === "entries" || (form.kind === "scalar" && form.type === "unknown")
        ? { keys: [], rest: true }
        : undefined;
  }
}

function named(keys: readonly string[]): Claim {
  return { keys, rest: false };
}

function together(claims: readonly (Claim | undefined)[]): Claim | undefined {
  if (!claims.every((claim) => claim !== undefined)) return undefined;
  return { keys: [...new Set(claims.flatMap(({ keys }) => keys))], rest: claims.some(({ rest }) => rest) };
}

/** Whether a schema is `()` or a unit struct, which beside an internal tag is no keys at all. */
export function isUnit(schema: AnySchema): boolean {
  const form = coreOf(schema);
  return form.kind === "scalar" && form.type === "unit";
}

/** The keys of a schema's objects that are not the same in JSON and in memory, as they are in either. */
export function movedIn(schema: AnySchema, open: readonly Form[] = []): string[] {
  const form = coreOf(schema);
  if (form.kind === "union" || form.kind === "intersection")
    return open.includes(form) ? [] : form.members.flatMap((member) => movedIn(member, [...open, form]));
  if (form.kind === "variants") return [...(claimOf(schema)?.keys ?? [])];
  const moved = form.kind === "object" ? form.fields.filter(isMoved) : [];
  return moved.flatMap(({ key, names, flatten, schema }) => [
    key,
    ...(flatten ? (claimOf(schema)?.keys ?? []) : names),
  ]);
}

export function isMoved(field: Field): boolean {
  return field.key !== field.name || field.names.length > 1 || field.flatten || !field.isRead || fillsNull(field);
}

/** Whether a schema passes undeclared keys on as they are. */
export function isLoose(form: Form): boolean {
  if (form.kind === "scalar") return form.type === "unknown";
  if (form.kind === "entries") return form.loose === true || isAnything(form.value);
  return form.kind === "object" && form.rest !== undefined && isAnything(form.rest);
}

export function refusesSomeKeys(form: Form): boolean {
  return form.kind === "entries" && !form.loose && !takesAnyKey(form.key);
}

export function takesAnyKey(key: AnySchema): boolean {
  const node = read(key);
  return node.kind === "scalar" && node.type === "string" && allChecksOf(key).length === 0;
}

/** Whether some object in a schema's JSON is laid out otherwise in memory. */
export const isConverted: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema: AnySchema) =>
  reachable(schema).schemas.some((part) => {
    const form = formOf(part);
    return (
      form.kind === "variants" || read(part).kind === "map" || (form.kind === "object" && form.fields.some(isMoved))
    );
  }),
);

export function without(object: object, keys: Iterable<string>): Record<string, unknown> {
  const unwanted = new Set(keys);
  return Object.fromEntries(Object.entries(object).filter(([key]) => !unwanted.has(key)));
}

/** The field under a key, if the schema is a struct that has one. */
export function fieldOf(schema: AnySchema, key: unknown): Field | undefined {
  const form = coreOf(schema);
  return form.kind === "object" ? form.fields.find((field) => field.key === key) : undefined;
}

/** An object's fields in the order of its zod shape, which is that of a parsed value and of a JSON Schema. */
export function inWrittenOrder(schema: AnySchema, { fields }: ObjectForm): Field[] {
  const byKey = new Map(fields.map((field) => [field.key, field]));
  return Object.keys((schema._zod.def as z.core.$ZodObjectDef).shape).flatMap((key) => byKey.get(key) ?? []);
}
