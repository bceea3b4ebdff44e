import { ANY, COUNT, FLAG, type Rules, TEXT, TEXTS } from "./arguments.js";
import { CASES } from "./rename.js";

// The run-time twins of the interfaces in options.ts.

const OBJECT = "an object";
const FORMAT = "a string or a function";
const DELEGATE = "a boolean, a string or a count";

export const FIELD: Rules = {
  skip: FLAG,
  rename: TEXT,
  with: TEXT,
  sensitive: FLAG,
  mask: "a function",
  skipIf: "a function",
  format: FORMAT,
  literal: ANY,
  take: COUNT,
  truncate: COUNT,
  json: { skip: [true, false, "read", "write"], skipIfNone: FLAG, skipIfEmpty: FLAG, alias: TEXTS, flatten: FLAG },
  meta: OBJECT,
};

const TYPE: Rules = { debug: FORMAT, display: FORMAT, delegate: DELEGATE, formatByName: OBJECT, formatByType: OBJECT };

export const TUPLE_STRUCT: Rules = { ...TYPE, computed: OBJECT };

export const STRUCT: Rules = { ...TUPLE_STRUCT, renameAll: CASES, json: { denyUnknownFields: FLAG } };

export const ENUM: Rules = {
  ...TYPE,
  renameAll: CASES,
  tag: TEXT,
  json: { tag: TEXT, content: TEXT, untagged: FLAG },
};

export const VARIANT: Rules = {
  skip: FLAG,
  rename: TEXT,
  renameAll: CASES,
  json: { alias: TEXTS, untagged: FLAG, other: FLAG },
  debug: FORMAT,
  display: FORMAT,
  delegate: DELEGATE,
  meta: OBJECT,
};
