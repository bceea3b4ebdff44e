import * as z from "zod";
import type { GivenFields, ListOf, RenameAllOf, SomeSchema } from "../../types/members.js";
import type { CheckedName, GivenProblem, Maybe, Only } from "../../types/misuse.js";
import type { StructSchema, TupleStruct, UnitStructSchema } from "../../types/named.js";
import type { ItemsValue, StructOptionsFor } from "../../types/options.js";
import { expectOptions, expectString } from "./arguments.js";
import { tupleOf } from "./collections.js";
import { type Fields, fieldsFrom, itemsFrom } from "./members.js";
import type { StoredOptions, StructOptions, TupleStructOptions } from "./options.js";
import { STRUCT, TUPLE_STRUCT } from "./rules.js";
import { objectOf } from "./shape.js";
import { layer, stamp } from "./stamp.js";

/**
 * An object with a name. A list of fields is described in its order, an object of them in key order.
 *
 * @example
 * d.describe(d.struct("Point", [d.field("y", d.f64()), d.field("x", d.f64())])); // "Point { y: f64, x: f64 }"
 * d.describe(d.struct("Point", { y: d.f64(), x: d.f64() })); // "Point { x: f64, y: f64 }"
 */
export function struct<Name extends string, Given extends GivenFields, Call = unknown>(
  name: CheckedName<Name, GivenProblem<Name, Given, undefined>, Call>,
  fields: Given,
): StructSchema<Name, ListOf<Given>>;
/**
 * An object with a name and options.
 *
 * @example
 * d.describe(d.struct("Row", [d.field("row_id", d.u8())], { renameAll: "camelCase" })); // "Row { rowId: u8 }"
 */
export function struct<
  Name extends string,
  Given extends GivenFields,
  const Options extends OptionsFor<Given>,
  Call = unknown,
>(
  name: CheckedName<Name, GivenProblem<Name, Given, RenameAllOf<Options>>, Call>,
  fields: Given,
  options: Only<Options, StructOptions<never, never>, "a struct">,
): StructSchema<Name, ListOf<Given>, RenameAllOf<Options>>;
export function struct(name: string, fields: unknown, given?: unknown): unknown {
  expectString(name, "The name of a struct");
  const options = expectOptions<StoredOptions>(given, STRUCT, "a struct");
  return structOf(name, fieldsFrom(fields, name, options.renameAll), options);
}

/**
 * A struct with no name.
 *
 * @example
 * d.describe(d.object({ zip: d.int(), city: d.string() })); // "{ city: String, zip: int }"
 */
export function object<Given extends GivenFields, Call = unknown>(
  fields: CheckedName<Given, GivenProblem<"an object", Given, undefined>, Call>,
): StructSchema<undefined, ListOf<Given>>;
/**
 * A struct with options and no name.
 *
 * @example
 * d.describe(d.object({ row_id: d.u8() }, { renameAll: "camelCase" })); // "{ rowId: u8 }"
 */
export function object<Given extends GivenFields, const Options extends OptionsFor<Given>, Call = unknown>(
  fields: CheckedName<Given, GivenProblem<"an object", Given, RenameAllOf<Options>>, Call>,
  options: Only<Options, StructOptions<never, never>, "an object">,
): StructSchema<undefined, ListOf<Given>, RenameAllOf<Options>>;
export function object(fields: unknown, given?: unknown): unknown {
  const options = expectOptions<StoredOptions>(given, STRUCT, "an object");
  return structOf(undefined, fieldsFrom(fields, "an object", options.renameAll), options);
}

type OptionsFor<Given> = Maybe<StructOptionsFor<ListOf<Given>>>;

export function structOf<Result>(
  name: string | undefined,
  { members, written }: Fields,
  options: StoredOptions,
): Result {
  return stamp(objectOf(members, written), { kind: "struct", name, members, options });
}

/**
 * Unnamed items with a name. One item is its bare value, and keeps its methods; several are an array.
 *
 * @example
 * d.describe(d.tupleStruct("Color", [d.u8(), d.u8(), d.u8()])); // "Color(u8, u8, u8)"
 * d.tupleStruct("Meters", [d.f64()]).min(0).parse(1.5);
 */
export function tupleStruct<
  Name extends string,
  const Items extends readonly SomeSchema[],
  const Options extends Maybe<TupleStructOptions<ItemsValue<Items>, Items[number]>>,
>(
  name: Name,
  items: Items,
  options?: Only<Options, TupleStructOptions<never, never>, "a tuple struct">,
): TupleStruct<Name, Items>;
export function tupleStruct(name: string, items: unknown, given?: unknown): unknown {
  expectString(name, "The name of a tuple struct");
  const options = expectOptions<StoredOptions>(given, TUPLE_STRUCT, "a tuple struct");
  const members = itemsFrom(items, name);
  const only = members.length === 1 ? members[0] : undefined;
  return only
    ? layer(only.schema, { kind: "tuple", name, holder: "bare", members, options })
    : stamp(tupleOf(members), { kind: "tuple", name, holder: "array", members, options });
}

/**
 * A name with no data. Its value is `null`.
 *
 * @example
 * d.describe(d.unitStruct("Marker")); // "Marker"
 */
export function unitStruct<Name extends string, const Options extends Maybe<TupleStructOptions<null, never>>>(
  name: Name,
  options?: Only<Options, TupleStructOptions<never, never>, "a unit struct">,
): UnitStructSchema<Name>;
export function unitStruct(name: string, given?: unknown): unknown {
  expectString(name, "The name of a unit struct");
  const options = expectOptions<StoredOptions>(given, TUPLE_STRUCT, "a unit struct");
  return stamp(z.null(), { kind: "tuple", name, holder: "null", members: [], options });
}
