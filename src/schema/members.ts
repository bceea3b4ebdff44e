import { type AnySchema, expectList, expectSchema, isObject, isSchema } from "./arguments.js";
import type { Member } from "./mark.js";
import type { FieldOptions, StoredOptions } from "./options.js";
import { type Case, renameField } from "./rename.js";
import { isCurrent, stampOf } from "./stamp.js";

/** Checks the fields given to a combinator, a list or an object, and lists them in order. */
export function fieldsFrom(given: unknown, owner: string, renameAll?: Case): Member[] {
  const members = entriesFrom(given, owner).map(([key, schema]) =>
    declared(key, expectSchema(schema, `The field '${key}' of ${owner}`), renameAll),
  );
  const key = repeated(members.map((member) => member.key));
  if (key !== undefined) throw new TypeError(`Two fields of ${owner} have the key '${key}'; remove one`);
  const name = repeated(members.map((member) => member.name));
  if (name !== undefined) throw new TypeError(`Two fields of ${owner} have the outward name '${name}'; rename one`);
  return members;
}

/** Checks the unnamed items given to a combinator. */
export function itemsFrom(given: unknown, owner: string): Member[] {
  return expectList(given, `The items of ${owner}`).map((item, index) =>
    declared(String(index), expectSchema(item, `Item ${index} of ${owner}`)),
  );
}

/** A property or item of a schema that zod built or reshaped. */
export function memberOf(key: string, schema: AnySchema, renameAll?: Case): Member {
  return toMember(key, schema, carriedOptions(schema, false), renameAll);
}

export function isField(value: unknown): value is { key: string; schema: unknown } {
  return isObject(value) && !isSchema(value) && typeof value.key === "string";
}

export function repeated(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

/** Checks that the options which name fields name ones that exist. */
export function expectKnownKeys(options: StoredOptions, members: readonly Member[], owner: string): void {
  const unknown = Object.keys(options.formatByName ?? {}).find((key) => !members.some((member) => member.key === key));
  if (unknown !== undefined) throw new TypeError(`formatByName names '${unknown}', which is not a field of ${owner}`);
}

/** The field that a `delegate` option stands for, or none where there are no fields to show. */
export function delegateOf(
  delegate: true | string | number,
  members: readonly Member[],
  owner: string,
): Member | undefined {
  if (delegate === true) {
    const shown = members.filter((member) => !member.options.skip);
    if (shown.length <= 1) return shown[0];
    throw new TypeError(
      `${owner} has several fields, so delegate must name one: ${shown.map(({ key }) => key).join(", ")}`,
    );
  }
  const member = typeof delegate === "number" ? members[delegate] : members.find(({ key }) => key === delegate);
  if (member || members.length === 0) return member;
  throw new TypeError(`delegate names '${delegate}', which is not a field of ${owner}`);
}

function entriesFrom(given: unknown, owner: string): (readonly [string, unknown])[] {
  if (isObject(given) && !isSchema(given))
    return Object.keys(given)
      .sort()
      .map((key) => [key, given[key]]);
  return expectList(given, `The fields of ${owner}`).map((field, index) => {
    if (isField(field)) return [field.key, field.schema];
    throw new TypeError(`Field ${index} of ${owner} has no key; write field(key, schema)`);
  });
}

function declared(key: string, schema: AnySchema, renameAll?: Case): Member {
  return toMember(key, schema, carriedOptions(schema, true), renameAll);
}

function toMember(key: string, schema: AnySchema, options: FieldOptions, renameAll: Case | undefined): Member {
  return { key, name: options.rename ?? renameField(key, renameAll), schema, options };
}

/**
 * The options that `field` left on a schema or on one that it wraps. The type of a reshaped schema
 * has forgotten `skip`, `rename` and `with`, so where a literal depends on them they are forgotten too.
 */
function carriedOptions(schema: AnySchema, asTyped: boolean): FieldOptions {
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
