import { extensions, headerMap, method, statusCode, uri, version } from "../../rust/http.js";
import { arc, box, cow, rc, refCell, str } from "../../rust/pointers.js";
import { opaque } from "../../schema/names.js";
import { f32, f64, i8, i16, i32, i64, i128, int, isize, u8, u16, u32, u64, u128, usize } from "../../schema/numbers.js";
import {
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
  url,
  uuid,
} from "../../schema/scalars.js";

/** The names that a description may use with no scope. types/scope.ts reads this table too. */
export const BUILT_INS = {
  i8,
  i16,
  i32,
  i64,
  i128,
  isize,
  u8,
  u16,
  u32,
  u64,
  u128,
  usize,
  f32,
  f64,
  bool,
  char,
  str,
  String: string,
  Uuid: uuid,
  DateTime: dateTime,
  Regex: regex,
  NaiveDate: naiveDate,
  NaiveDateTime: naiveDateTime,
  NaiveTime: naiveTime,
  HeaderMap: headerMap,
  Method: method,
  Uri: uri,
  StatusCode: statusCode,
  Version: version,
  Extensions: extensions,
  unknown: () => opaque(),
  true: () => literal(true),
  false: () => literal(false),
  null: () => literal(null),
};

/** Built-in names that an enclosing type or the scope may take for its own. */
export const UNLESS_IN_SCOPE = { int, Email: email, Url: url, Bytes: bytes };

export const PREFIXES = { "*": box, "~": cow, "&": refCell, arc, rc };
