import { COUNT, FLAG, isCount, isObject, oneOf, type Rule, type Rules, TEXT } from "./arguments.js";
import { CASES } from "./rename.js";

// The run-time twins of the interfaces in options.ts.

const isFunction = (value: unknown): boolean => typeof value === "function";
const isFormat = (value: unknown): boolean => typeof value === "string" || isFunction(value);

const FORMAT: Rule = ["a template or a function", isFormat];
const META: Rule = ["an object", isObject];
const FORMATS: Rule = [
  "an object of templates and functions",
  (value) => isObject(value) && Object.values(value).every((format) => format === undefined || isFormat(format)),
];

export const FIELD: Rules = {
  skip: FLAG,
  rename: TEXT,
  with: TEXT,
  sensitive: FLAG,
  skipIf: ["a function", isFunction],
  format: FORMAT,
  literal: ["any value", () => true],
  take: COUNT,
  truncate: COUNT,
  json: { skip: FLAG, skipIfNone: FLAG, flatten: FLAG },
  meta: META,
};

const WHOLE: Rules = {
  debug: FORMAT,
  display: FORMAT,
  delegate: ["true, a key or a position", (value) => ["boolean", "string"].includes(typeof value) || isCount(value)],
};

const TYPE: Rules = { ...WHOLE, formatByName: FORMATS, formatByType: FORMATS };

export const TUPLE_STRUCT: Rules = {
  ...TYPE,
  computed: ["an object of functions", (value) => isObject(value) && Object.values(value).every(isFunction)],
};

const CASE = /* @__PURE__ */ oneOf(...CASES);

export const STRUCT: Rules = { renameAll: CASE, ...TUPLE_STRUCT, json: { denyUnknownFields: FLAG } };

export const ENUM: Rules = { renameAll: CASE, tag: TEXT, ...TYPE, json: { tag: TEXT, content: TEXT, untagged: FLAG } };

export const VARIANT: Rules = { skip: FLAG, rename: TEXT, ...WHOLE, meta: META };
