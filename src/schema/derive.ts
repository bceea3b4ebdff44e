import type { Optionals, Select, SomeStruct } from "../../types/derive.js";
import type { FieldList } from "../../types/members.js";
import type { Struct } from "../../types/named.js";
import { expectList, expectSchema } from "./arguments.js";
import { option } from "./containers.js";
import { field } from "./field.js";
import type { Member, StructMark } from "./mark.js";
import { optionsForPart } from "./options.js";
import type { Case } from "./rename.js";
import { isCurrent, stampOf } from "./stamp.js";
import { struct } from "./struct.js";

/**
 * A struct's fields with their options, to spread into another's list.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64())]);
 * d.describe(d.struct("Admin", [...d.fields(User), d.field("level", d.u8())])); // "Admin { id: u64, level: u8 }"
 */
export function fields<Fields extends FieldList>(from: SomeStruct<string, Fields, Case | undefined>): Fields {
  return structMark(from, "fields").members.map(({ key, schema }) => ({ key, schema })) as never;
}

/**
 * A struct with only the given fields, in the order that they had, under the same name or a new one.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64()), d.field("name", d.string())]);
 * d.describe(d.pick(User, ["id"], "UserRef")); // "UserRef { id: u64 }"
 */
export function pick<
  Name extends string,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  const Keys extends readonly Fields[number]["key"][],
  NewName extends string = Name,
>(
  from: SomeStruct<Name, Fields, RenameAll>,
  keys: Keys,
  name?: NewName,
): Struct<NewName, Select<Fields, Keys, true>, RenameAll> {
  return derive(from, "pick", name, (mark) => select(mark, keys, true));
}

/**
 * A struct without the given fields, under the same name or a new one.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64()), d.field("name", d.string())]);
 * d.describe(d.omit(User, ["id"], "NewUser")); // "NewUser { name: String }"
 */
export function omit<
  Name extends string,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  const Keys extends readonly Fields[number]["key"][],
  NewName extends string = Name,
>(
  from: SomeStruct<Name, Fields, RenameAll>,
  keys: Keys,
  name?: NewName,
): Struct<NewName, Select<Fields, Keys, false>, RenameAll> {
  return derive(from, "omit", name, (mark) => select(mark, keys, false));
}

/**
 * A struct in which every field is an `option`, under the same name or a new one.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64()), d.field("name", d.string())]);
 * d.describe(d.partial(User, "UserPatch")); // "UserPatch { id: u64?, name: String? }"
 */
export function partial<
  Name extends string,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  NewName extends string = Name,
>(from: SomeStruct<Name, Fields, RenameAll>, name?: NewName): Struct<NewName, Optionals<Fields>, RenameAll> {
  return derive(from, "partial", name, ({ members }) =>
    members.map(({ key, schema }) => ({ key, schema: option(schema) })),
  );
}

function derive<Result>(
  from: unknown,
  caller: string,
  name: string | undefined,
  change: (mark: StructMark) => Pick<Member, "key" | "schema">[],
): Result {
  const mark = structMark(from, caller);
  if (expectSchema(from, caller)._zod.def.checks?.length) {
    throw new TypeError(`${caller} would lose the checks on ${mark.name}; derive first, then add them`);
  }
  const members = change(mark);
  const options = optionsForPart(mark.options);
  const kept = Object.entries(options.formatByName ?? {}).filter(([key]) =>
    members.some((member) => member.key === key),
  );
  return struct(
    name ?? String(mark.name),
    members as never,
    { ...options, formatByName: Object.fromEntries(kept) } as never,
  ) as Result;
}

function select({ name, members }: StructMark, given: unknown, wanted: boolean): Member[] {
  const keys = expectList(given, `The keys to select from ${name}`);
  for (const key of keys) {
    if (!members.some((member) => member.key === key)) throw new TypeError(`'${key}' is not a field of ${name}`);
  }
  return members.filter(({ key }) => keys.includes(key) === wanted);
}

function structMark(from: unknown, caller: string): StructMark {
  const schema = expectSchema(from, `The first argument of ${caller}`);
  const stamped = stampOf(schema);
  if (stamped && isCurrent(stamped, schema)) {
    if (stamped.below) {
      const mark = structMark(stamped.below, caller);
      if (stamped.mark.kind !== "same" || !stamped.mark.options?.sensitive) return mark;
      // Each field of a secret is one.
      return {
        ...mark,
        members: mark.members.map((member) => ({ ...member, schema: field(member.schema, { sensitive: true }) })),
      };
    }
    if (stamped.mark.kind === "struct") return stamped.mark;
  }
  throw new TypeError(`${caller} needs a schema made by struct; for other objects use zod's own methods`);
}
