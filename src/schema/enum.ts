import * as z from "zod";
import type {
  GivenFields,
  ItemsOf,
  NoteFrom,
  RenameAllOf,
  Renamed,
  SomeSchema,
  TagOf,
  Variant,
} from "../../types/members.js";
import type { CheckedName, GivenProblem, Maybe, Only, VariantsProblem } from "../../types/misuse.js";
import type { Enum } from "../../types/named.js";
import type { NoNote } from "../../types/node.js";
import type { EnumOptionsFor, VariantOptionsFor } from "../../types/options.js";
import { isObject } from "../zod/schema.js";
import { expectList, expectOptions, expectString } from "./arguments.js";
import { tupleOf } from "./collections.js";
import type { VariantMember } from "./mark.js";
import { expectDistinct, fieldsFrom, isField, itemsFrom } from "./members.js";
import type { EnumOptions, StoredOptions, VariantOptions } from "./options.js";
import { renameVariant } from "./rename.js";
import { ENUM, VARIANT } from "./rules.js";
import { objectOf } from "./shape.js";
import { stamp } from "./stamp.js";

type Declared = Omit<VariantMember, "key">;

/**
 * A variant with no data, whose value is `{ type: name }`.
 *
 * @example
 * d.enum("State", [d.variant("Idle")]).parse({ type: "Idle" });
 */
export function variant<Name extends string>(name: Name): Variant<Name, readonly [], NoNote>;
/**
 * A variant with unnamed items, held in `value`, or with named fields, held beside `type`.
 *
 * @example
 * const Shape = d.enum("Shape", [d.variant("Circle", [d.f64()]), d.variant("Square", [d.field("side", d.f64())])]);
 * Shape.parse({ type: "Circle", value: 1 });
 * Shape.parse({ type: "Square", side: 2 });
 */
export function variant<Name extends string, Given extends readonly SomeSchema[] | GivenFields, Call = unknown>(
  name: CheckedName<Name, GivenProblem<Name, Given, undefined>, Call>,
  items: Given,
): Variant<Name, ItemsOf<Given>, NoNote>;
/**
 * A variant with options. For one with no data, the items are `[]` or `undefined`.
 *
 * @example
 * d.describe(d.enum("Fault", [d.variant("Other", [], { rename: "misc" })])); // "Fault #{ misc }"
 */
export function variant<
  Name extends string,
  Given extends readonly SomeSchema[] | GivenFields | undefined,
  const Options extends Maybe<VariantOptionsFor<ItemsOf<Given>>>,
  Call = unknown,
>(
  name: CheckedName<Name, GivenProblem<Name, Given, RenameAllOf<Options>>, Call>,
  items: Given,
  options: Only<Options, VariantOptions, "a variant">,
): Variant<Name, Renamed<ItemsOf<Given>, RenameAllOf<Options>>, NoteFrom<Options>>;
export function variant(name: string, items: unknown = [], given?: unknown): unknown {
  expectString(name, "The name of a variant");
  const options = expectOptions<StoredOptions>(given, VARIANT, "a variant");
  const shape = shapeOf(items);
  const fields = shape === "struct" ? fieldsFrom(items, name, options.renameAll) : { members: itemsFrom(items, name) };
  if (options.json?.other && (shape !== "unit" || options.json.untagged))
    throw new TypeError(`The variant ${name} stands for other names, so it must have a tag and hold nothing`);
  return { name, shape, ...fields, options } satisfies Declared;
}

/**
 * Rust's enum. With names its value is the name; with variants it is a discriminated union.
 *
 * @example
 * d.describe(d.enum("Level", ["Warn", "Info"])); // "Level #{ Warn | Info }"
 * d.describe(d.enum("Job", [d.variant("Idle"), d.variant("Busy", [d.u8()])])); // "Job #{ Idle | Busy(u8) }"
 */
export function enumOf<
  Name extends string,
  const Variants extends readonly string[] | readonly Variant[],
  Call = unknown,
>(
  name: CheckedName<Name, VariantsProblem<Name, Variants, "type", undefined>, Call>,
  variants: Variants,
): Enum<Name, Variants, "type", undefined>;
/**
 * An enum with options.
 *
 * @example
 * d.describe(d.enum("Level", ["Warn", "Info"], { renameAll: "lowercase" })); // "Level #{ warn | info }"
 */
export function enumOf<
  Name extends string,
  const Variants extends readonly string[] | readonly Variant[],
  const Options extends Maybe<EnumOptionsFor<Variants[number], Tag>>,
  Tag extends string = "type",
  Call = unknown,
>(
  name: CheckedName<Name, VariantsProblem<Name, Variants, TagOf<Options>, RenameAllOf<Options>>, Call>,
  variants: Variants,
  options: Only<Options, EnumOptions<never, never>, "an enum"> & ({ readonly tag?: Tag | undefined } | undefined),
): Enum<Name, Variants, TagOf<Options>, RenameAllOf<Options>>;
export function enumOf(name: string, given: unknown, givenOptions?: unknown): unknown {
  expectString(name, "The name of an enum");
  const options = expectOptions<StoredOptions>(givenOptions, ENUM, "an enum");
  const list = expectList(given, `The variants of ${name}`);
  const tag = typeof list[0] === "string" ? undefined : (options.tag ?? "type");
  const variants = list.map((item, index): VariantMember => {
    const declared = declaredFrom(item, tag === undefined, `Variant ${index} of ${name}`);
    return {
      ...declared,
      key: declared.name,
      name: declared.options.rename ?? renameVariant(declared.name, options.renameAll),
    };
  });
  expectSound(name, variants, options);
  const schema =
    tag === undefined
      ? z.enum(variants.map(({ key }) => key))
      : z.discriminatedUnion(tag, variants.map((member) => variantObject(name, member, tag)) as [z.ZodObject]);
  return stamp(schema, { kind: "enum", name, tag, variants, options });
}

function shapeOf(items: unknown): Declared["shape"] {
  if (!Array.isArray(items) || items.some(isField)) return "struct";
  return items.length > 0 ? "tuple" : "unit";
}

function declaredFrom(item: unknown, bare: boolean, place: string): Declared {
  if (bare && typeof item === "string") return { name: item, shape: "unit", members: [], options: {} };
  if (!bare && isObject(item) && Array.isArray(item.members)) return item as Declared;
  throw new TypeError(`${place} is not like the others; give only names, or only results of variant()`);
}

function expectSound(name: string, variants: readonly VariantMember[], options: StoredOptions): void {
  if (variants.length === 0) throw new TypeError(`The enum ${name} has no variants; add one`);
  expectDistinct(variants, `Two variants of ${name}`);
  const { tag, content, untagged } = options.json ?? {};
  if (tag === undefined ? content !== undefined : untagged || tag === content) {
    throw new TypeError(`The json option of ${name} must be { tag }, { tag, content } with two names, or { untagged }`);
  }
}

function variantObject(name: string, { key, shape, members, written }: VariantMember, tag: string): z.ZodObject {
  const only = shape === "tuple" && members.length === 1 ? members[0]?.schema : undefined;
  const payload = shape === "tuple" ? [{ key: "value", schema: only ?? tupleOf(members) }] : members;
  if (payload.some((field) => field.key === tag)) {
    throw new TypeError(
      `The field '${tag}' of ${name}::${key} is named like the tag; change the key or the tag option`,
    );
  }
  return objectOf([{ key: tag, schema: z.literal(key) }, ...payload], written && [tag, ...written]);
}
