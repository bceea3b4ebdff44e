import { type AnySchema, isObject, isSchema } from "../zod/schema.js";
import { expectList, expectSchema, foreignKind } from "./arguments.js";
import type { Member } from "./mark.js";
import type { FieldOptions } from "./options.js";
import { type Case, renameField } from "./rename.js";
import { isCurrent, stampOf } from "./stamp.js";

/** The fields of a struct or variant, in the order in which they are described and in which they were written. */
export interface Fields {
  readonly members: readonly Member[];
  readonly written: readonly string[];
}

/** Checks the fields given to a combinator: a list, which keeps its order, or an object, which is sorted. */
export function fieldsFrom(given: unknown, owner: string, renameAll?: Case): Fields {
  if (foreignKind(given)) throw new TypeError(`The fields of ${owner} are ${foreignKind(given)}; give zod 4 schemas`);
  if (!isObject(given)) {
    const list = expectList(given, `The fields of ${owner}`);
    const read = (): Member[] => listed(list, owner, renameAll);
    const members =
      list.every(isField) && isLate(list)
        ? late(
            list.map(({ key }) => key),
            read,
          )
        : read();
    return { members, written: members.map(({ key }) => key) };
  }
  const getters = Object.values(Object.getOwnPropertyDescriptors(given)).some(({ get }) => get);
  const problem = isSchema(given) ? adviceFor(given) : !getters && isSpreadList(given) && SPREAD;
  if (problem) throw new TypeError(`The fields of ${owner} are ${problem}`);
  const written = Object.keys(given);
  const keys = written.toSorted();
  const read = (): Member[] =>
    listed(
      keys.map((key) => ({ key, schema: given[key] })),
      owner,
      renameAll,
    );
  return { members: getters ? late(keys, read) : read(), written };
}

const SPREAD = "a list spread into an object; write extend(Struct, { … }), or spread it into a list";

function isSpreadList(given: Record<string, unknown>): boolean {
  return isField(given[0]) && given[0].key !== "0";
}

function adviceFor(schema: AnySchema): string {
  return stampOf(schema)?.mark.kind === "struct"
    ? "a struct; write fields(Struct) for its fields, or extend(Struct, { … }, name)"
    : "a schema; write schema.shape for the fields of a z.object, or named(name, schema)";
}

function listed(fields: readonly unknown[], owner: string, renameAll?: Case): Member[] {
  const members = fields.map((field, index) => {
    if (!isField(field)) throw new TypeError(`Field ${index} of ${owner} has no key; write field(key, schema)`);
    return memberOf(field.key, expectEntry(field.schema, `The field '${field.key}' of ${owner}`), renameAll, true);
  });
  expectDistinct(members, `Two fields of ${owner}`);
  return members;
}

/** Checks what stands under a key. */
export function expectEntry(value: unknown, place: string): AnySchema {
  if (!isField(value) || isSchema(value) || foreignKind(value)) return expectSchema(value, place);
  throw new TypeError(`${place} has a key of its own; write the schema alone, or field(schema, options)`);
}

/** Members that are read, once and all together, when more than a key is first needed. */
function late(keys: readonly string[], read: () => Member[]): Member[] {
  let members: Member[] | undefined;
  const at = (index: number): Member => {
    members ??= read();
    return members[index] as Member;
  };
  return keys.map((key, index) => ({
    key,
    get name() {
      return at(index).name;
    },
    get schema() {
      return at(index).schema;
    },
    get options() {
      return at(index).options;
    },
  }));
}

/** Whether a getter stands for the schema of any of the fields. */
export function isLate(fields: readonly object[]): boolean {
  return fields.some((field) => Object.getOwnPropertyDescriptor(field, "schema")?.get);
}

/** Checks the unnamed items given to a combinator. */
export function itemsFrom(given: unknown, owner: string): Member[] {
  return expectList(given, `The items of ${owner}`).map((item, index) =>
    memberOf(String(index), expectSchema(item, `Item ${index} of ${owner}`), undefined, true),
  );
}

/** A field or an item. `asTyped` if TypeScript has a literal for what holds it. */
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
  if (stamped?.mark.kind === "pipe") return { sensitive: true };
  if (!stamped?.below) {
    const def = schema._zod.def as { type: string; innerType?: AnySchema; in?: AnySchema };
    const inner = def.type === "promise" ? undefined : (def.innerType ?? def.in);
    return isSchema(inner) ? carriedOptions(inner, asTyped) : {};
  }
  const { mark, below } = stamped;
  const current = isCurrent(stamped, schema);
  if (mark.kind === "tuple" && current) return {};
  const options = { ...carriedOptions(below, asTyped), ...(mark.kind === "same" && mark.options) };
  return current || !asTyped ? options : { ...options, skip: undefined, rename: undefined, with: undefined };
}
