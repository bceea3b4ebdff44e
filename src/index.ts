export type {
  ArraySchema,
  LazySchema,
  MapSchema,
  OptionSchema,
  RecordSchema,
  ResultSchema,
  SecretSchema,
  SetSchema,
  TupleSchema,
  UnionSchema,
} from "../types/containers.js";
export type { Describe } from "../types/description.js";
export type { Infer, Schema } from "../types/infer.js";
export type { Layer } from "../types/layer.js";
export type { Field, Variant } from "../types/members.js";
export type {
  EnumSchema,
  StringEnumSchema,
  StructSchema,
  TupleStructSchema,
  UnitStructSchema,
} from "../types/named.js";
export type { Note } from "../types/node.js";
export type { AroundSchema } from "../types/rust.js";
export type {
  BigIntSchema,
  DateTimeSchema,
  LiteralSchema,
  LiteralsSchema,
  NumberSchema,
  TextSchema,
  WordSchema,
} from "../types/scalars.js";
export { definitions } from "./notation/definitions.js";
export { assertDescription, describe } from "./notation/describe.js";
export { schema } from "./notation/parse/schema.js";
export type { DescribeOptions } from "./notation/style.js";
export { array, map, option, record, result, set, tuple, union } from "./schema/containers.js";
export { extend, fields, omit, partial, pick } from "./schema/derive.js";
export { enumOf as enum, variant } from "./schema/enum.js";
export { field, sensitive } from "./schema/field.js";
export { gather } from "./schema/gather.js";
export { lazy, named, opaque } from "./schema/names.js";
export { f32, f64, i8, i16, i32, i64, i128, int, isize, u8, u16, u32, u64, u128, usize } from "./schema/numbers.js";
export type { FieldOptions, Format, FormatContext } from "./schema/options.js";
export type { Case } from "./schema/rename.js";
export {
  bool,
  bytes,
  char,
  dateTime,
  email,
  literal,
  naiveDate,
  naiveDateTime,
  naiveTime,
  regex,
  string,
  unit,
  url,
  uuid,
} from "./schema/scalars.js";
export { secret } from "./schema/secret.js";
export { object, struct, tupleStruct, unitStruct } from "./schema/struct.js";
export type { Secret } from "./text/secret.js";
