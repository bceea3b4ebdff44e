import * as z from "zod";
import type { Extended, Optionals, Select, SomeStruct } from "../../types/derive.js";
import type { FieldList, GivenFields, ListOf } from "../../types/members.js";
import type { CheckedName, GivenProblem } from "../../types/misuse.js";
import type { Struct } from "../../types/named.js";
import type { AnySchema } from "../zod/schema.js";
import { expectList, expectSchema, expectString } from "./arguments.js";
import { field } from "./field.js";
import type { Member, StructMark } from "./mark.js";
import { fieldsFrom, isLate } from "./members.js";
import { optionsForPart } from "./options.js";
import type { Case } from "./rename.js";
import { isCurrent, stampOf } from "./stamp.js";
import { structOf } from "./struct.js";

/**
 * A struct's fields with their options, to spread into another's list.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64())]);
 * d.describe(d.struct("Admin", [...d.fields(User), d.field("level", d.u8())])); // "Admin { id: u64, level: u8 }"
 */
export function fields<Fields extends FieldList>(
  from: SomeStruct<string | undefined, Fields, Case | undefined>,
): Fields {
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
  Name extends string | undefined,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  const Keys extends readonly Fields[number]["key"][],
  NewName extends string | undefined = Name,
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
  Name extends string | undefined,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  const Keys extends readonly Fields[number]["key"][],
  NewName extends string | undefined = Name,
>(
  from: SomeStruct<Name, Fields, RenameAll>,
  keys: Keys,
  name?: NewName,
): Struct<NewName, Select<Fields, Keys, false>, RenameAll> {
  return derive(from, "omit", name, (mark) => select(mark, keys, false));
}

/**
 * A struct in which every field may be absent or `null`, which JSON keeps apart, under the same name or a new one.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u64()), d.field("name", d.string())]);
 * d.describe(d.partial(User, "UserPatch")); // "UserPatch { id: u64?, name: String? }"
 */
export function partial<
  Name extends string | undefined,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  NewName extends string | undefined = Name,
>(from: SomeStruct<Name, Fields, RenameAll>, name?: NewName): Struct<NewName, Optionals<Fields>, RenameAll> {
  return derive(from, "partial", name, ({ members }) =>
    members.map(({ key, schema }) => ({ key, schema: z.nullish(schema) })),
  );
}

/**
 * A struct with more fields, under the same name or a new one. A key that it has is replaced in its place.
 *
 * @example
 * const User = d.struct("User", [d.field("id", d.u32()), d.field("name", d.string())]);
 * d.describe(d.extend(User, { level: d.u8(), id: d.u64() }, "Admin")); // "Admin { id: u64, name: String, level: u8 }"
 */
export function extend<
  Name extends string | undefined,
  Fields extends FieldList,
  RenameAll extends Case | undefined,
  Given extends GivenFields,
  NewName extends string | undefined = Name,
  Call = unknown,
>(
  from: SomeStruct<Name, Fields, RenameAll>,
  more: CheckedName<Given, GivenProblem<"an extension", Given, RenameAll>, Call>,
  name?: NewName,
): Struct<NewName, Extended<Fields, ListOf<Given>>, RenameAll> {
  const { members: added, written } = fieldsFrom(more, "an extension");
  return derive(
    from,
    "extend",
    name,
    ({ members }) => {
      const all = new Map<string, Entry>(members.map((member) => [member.key, member]));
      for (const member of added) {
        const replaced = members.find(({ key }) => key === member.key);
        const secret = (): AnySchema =>
          replaced?.options.sensitive ? field(member.schema, { sensitive: true }) : member.schema;
        all.set(member.key, replaced ? changed(member, secret) : member);
      }
      return [...all.values()];
    },
    written,
  );
}

type Entry = Pick<Member, "key" | "schema">;

/** A field with another schema, which is made late if the field's own is. */
function changed(entry: Entry, make: () => AnySchema): Entry {
  const { key } = entry;
  return isLate([entry]) ? Object.defineProperty({ key } as Entry, "schema", { get: make }) : { key, schema: make() };
}

function derive<Result>(
  from: unknown,
  caller: string,
  name: string | undefined,
  change: (mark: StructMark) => Entry[],
  added: readonly string[] = [],
): Result {
  const mark = structMark(from, caller);
  const { checks, shape } = (from as z.ZodObject)._zod.def;
  if (checks?.length)
    throw new TypeError(`${caller} would lose the checks on ${mark.name ?? "an object"}; derive first, then add them`);
  const own = name === undefined ? mark.name : expectString(name, `The name given to ${caller}`);
  const options = optionsForPart(mark.options);
  const { members } = fieldsFrom(change(mark), own ?? "an object", options.renameAll);
  const keys = new Set(members.map(({ key }) => key));
  const written = [...new Set([...Object.keys(shape), ...added])].filter((key) => keys.has(key));
  const kept = Object.entries(options.formatByName ?? {}).filter(([key]) => keys.has(key));
  return structOf(own, { members, written }, { ...options, formatByName: Object.fromEntries(kept) });
}

function select({ name = "an object", members }: StructMark, given: unknown, wanted: boolean): Member[] {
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
