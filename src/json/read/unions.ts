import * as z from "zod";
import { withFallback, withParts } from "../../model/rebuild.js";
import type { ScalarType } from "../../schema/mark.js";
import { valueAt } from "../../text/keys.js";
import { isOmittable, isOptional, tagsOf } from "../../zod/derived.js";
import { andThen, parseOf, run, withParse } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { takesNull } from "../form/absence.js";
import { coreOf } from "../form/form.js";
import { fieldOf, movedIn } from "../form/keys.js";
import type { Source } from "../form/scalars.js";
import { remembering } from "./attempts.js";
import type { ReaderOf } from "./reader-of.js";

export function unionReader(
  schema: AnySchema,
  members: readonly AnySchema[],
  source: Source,
  readerOf: ReaderOf,
): AnySchema {
  const reader = withParts(schema, readerOf);
  const wide = source === "exact text" && members.some(isScalar("float")) && members.find(isScalar("bigint"));
  // In an xor, a member that read `null` as `undefined` would be one too many.
  const form = coreOf(schema);
  const isNullTaken = keepsNullAsNull(members) || (form.kind === "union" && form.exclusive && takesNull(schema));
  const forNull = isNullTaken && withParts(schema, (member) => (takesNull(member) ? readerOf(member) : member));
  const narrow = wide && withParts(schema, (member) => (member === wide ? z.never() : readerOf(member)));
  return withParse(reader, (parse) => (payload, context) => {
    if (forNull && payload.value === null) return parseOf(forNull)(payload, context);
    if (!narrow || typeof payload.value !== "bigint") return parse(payload, context);
    // A float that comes first would take an integer of many digits, and round it.
    return andThen(run(readerOf(wide), payload.value, context), (tried) =>
      tried.issues.length > 0 ? parseOf(narrow)(payload, context) : tried,
    );
  });
}

/** A reader that tries alternatives. `wire` takes digits in a string for an integer, but not where one takes the string as it is. */
export function choosing(
  reader: AnySchema,
  alternatives: readonly AnySchema[],
  source: Source,
  asText: () => AnySchema,
): AnySchema {
  const ambiguous = source === "parsed" && keepsDigitsAsText(alternatives);
  if (!ambiguous) return remembering(reader);
  return withParse(
    remembering(reader),
    (parse) => (payload, context) => (typeof payload.value === "string" ? parseOf(asText()) : parse)(payload, context),
  );
}

/**
 * zod looks a member up by the discriminator as it is in memory, which JSON may name or spell otherwise. If it does,
 * these are the members by each name and value that it has there.
 */
export function membersByJsonTag(
  members: readonly AnySchema[],
  key: string,
): Map<string, Map<unknown, AnySchema>> | undefined {
  const byName = new Map<string, Map<unknown, AnySchema>>();
  const hasNull = members.some((member) => tagsOf(member, key).includes(null));
  for (const member of members) {
    const field = fieldOf(member, key);
    const tag = field && coreOf(field.schema);
    const tags = tag?.kind === "variants" ? [...tag.byName.keys()] : [...tagsOf(member, key)];
    // Where its key cannot be left out, `undefined` is written as `null`.
    if (field && !isOmittable(field.schema) && tags.includes(undefined) && !hasNull) tags.push(null);
    for (const name of field?.names ?? [key])
      for (const each of tags) byName.set(name, (byName.get(name) ?? new Map()).set(each, member));
  }
  const same = members.every(
    (member) =>
      movedIn(member).length === 0 &&
      tagsOf(member, key).every((tag) => typeof tag !== "bigint" && byName.get(key)?.has(tag)),
  );
  return same && hasNull === byName.get(key)?.has(null) ? undefined : byName;
}

export function taggedUnionReader(
  schema: AnySchema,
  members: readonly AnySchema[],
  key: string,
  readerOf: ReaderOf,
): AnySchema {
  const reader = withParts(schema, readerOf);
  const byName = membersByJsonTag(members, key);
  if (!byName) return reader;
  return withParse(remembering(withFallback(reader)), (parse) => (payload, context) => {
    const input = payload.value;
    const [member] = isObject(input)
      ? [...byName].flatMap(([name, table]) => table.get(valueAt(input, name)) ?? [])
      : [];
    return member ? run(readerOf(member), input, context) : parse(payload, context);
  });
}

/** Whether a member that would take `null` for `undefined` yields to one that takes it as it is. */
export function keepsNullAsNull(members: readonly AnySchema[]): boolean {
  return members.some((member) => takesNull(member)) && members.some(isOptional);
}

export function keepsDigitsAsText(alternatives: readonly AnySchema[]): boolean {
  return alternatives.some(isScalar("bigint")) && alternatives.some(isScalar("string"));
}

function isScalar(type: ScalarType): (schema: AnySchema) => boolean {
  return (schema) => {
    const form = coreOf(schema);
    return form.kind === "scalar" && form.type === type;
  };
}
