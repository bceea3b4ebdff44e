import { type AnySchema, expectList, expectSchema, isObject, isSchema } from "./arguments.js";
import type { Member } from "./mark.js";
import type { FieldOptions } from "./options.js";
import { type Case, renameField } from "./rename.js";
import { isCurrent, stampOf } from "./stamp.js";

/** Checks the fields given to a combinator, a list or an object, and lists them in order. */
export function fieldsFrom(given: unknown, owner: string, renameAll?: Case): Member[] {
  const fields =
    isObject(given) && !isSchema(given)
      ? Object.keys(given)
          .sort()
          .map((key) => ({ key, schema: given[key] }))
      : expectList(given, `The fields of ${owner}`);
  const members = fields.map((field, index) => {
    if (!isField(field)) throw new TypeError(`Field ${index} of ${owner} has no key; write field(key, schema)`);
    return memberOf(field.key, expectSchema(field.schema, `The field '${field.key}' of ${owner}`), renameAll, true);
  });
  expectDistinct(members, `Two fields of ${owner}`);
  return members;
}

/** Checks the unnamed items given to a combinator. */
export function itemsFrom(given: unknown, owner: string): Member[] {
  return expectList(given, `The items of ${owner}`).map((item, index) =>
    memberOf(String(index), expectSchema(item, `Item ${index} of ${owner}`), undefined, true),
  );
}

/** A field or an item. `asTyped` if the checker has a literal for what holds it. */
export function memberOf(key: string, schema: AnySchema, renameAll?: Case, asTyped?: boolean): Member {
  const options = carriedOptions(schema, asTyped);
  return { key, name: options.rename ?? renameField(key, renameAll), schema, options };
}

export function isField(value: unknown): value is { key: string; schema: unknown } {
  return isObject(value) && typeof value.key === "string";
}

export function expectDistinct(members: readonly Pick<Member, "key" | "name">[], two: string): void {
  const [keys, names] = [new Set<string>(), new Set<string>()];
  for (const { key, name } of members) {
    if (keys.has(key)) throw new TypeError(`${two} have the key '${key}'; remove one`);
    if (names.has(name)) throw new TypeError(`${two} have the outward name '${name}'; rename one`);
    keys.add(key);
    names.add(name);
  }
}

/**
 * The options that `field` left on a schema or on one that it wraps. The type of a reshaped schema
 * has forgotten `skip`, `rename` and `with`, so where a literal depends on them they are forgotten too.
 */
function carriedOptions(schema: AnySchema, asTyped?: boolean): FieldOptions {
  const stamped = stampOf(schema);
  if (!stamped?.below) {
    const def = schema._zod.def as { type: string; innerType?: AnySchema; in?: AnySchema };
    const inner = def.type === "promise" ? undefined : (def.innerType ?? def.in);
    return inner ? carriedOptions(inner, asTyped) : {};
  }
  const { mark, below } = stamped;
  const current = isCurrent(stamped, schema);
  if (mark.kind === "tuple" && current) return {};
  const options = { ...carriedOptions(below, asTyped), ...(mark.kind === "same" && mark.options) };
  return current || !asTyped ? options : { ...options, skip: undefined, rename: undefined, with: undefined };
}
