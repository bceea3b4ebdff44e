import { expect, test } from "vitest";
import { COMPILERS, compile, IMPORTS, project } from "../support/compilers.js";
import { build } from "../support/schemas.js";

const MISUSES = [
  ['d.struct("S", [d.field("id", d.u8()), d.field("id", d.u8())])', "Two fields of S have the key 'id'; remove one"],
  ['d.variant("V", [d.field("id", d.u8()), d.field("id", d.bool())])', "Two fields of V have the key 'id'; remove one"],
  [
    'd.struct("S", [d.field("a", d.u8(), { rename: "b" }), d.field("b", d.u8())])',
    "Two fields of S have the outward name 'b'; rename one",
  ],
  [
    'd.struct("S", { a: d.field(d.u8(), { rename: "b" }), b: d.u8() })',
    "Two fields of S have the outward name 'b'; rename one",
  ],
  [
    'd.struct("S", { a_b: d.u8(), aB: d.u8() }, { renameAll: "camelCase" })',
    "Two fields of S have the outward name 'aB'; rename one",
  ],
  ['d.enum("E", ["A", "A"])', "Two variants of E have the key 'A'; remove one"],
  ['d.enum("E", [d.variant("A"), d.variant("A", [d.u8()])])', "Two variants of E have the key 'A'; remove one"],
  [
    'd.enum("E", [d.variant("A"), d.variant("B", [], { rename: "A" })])',
    "Two variants of E have the outward name 'A'; rename one",
  ],
  ['d.enum("E", ["Ab", "AB"], { renameAll: "lowercase" })', "Two variants of E have the outward name 'ab'; rename one"],
  ['d.enum("E", [])', "The enum E has no variants; add one"],
  ['d.enum("E", [d.variant("A", [d.field("type", d.u8())])])', "The field 'type' of E::A is named like the tag"],
  ['d.enum("E", [d.variant("A", [d.u8()])], { tag: "value" })', "The field 'value' of E::A is named like the tag"],
  ['d.field("a", d.u8(), { skipp: true })', "'skipp' is not an option of a field"],
  ['d.field(d.u8(), { skip: true, renam: "b" })', "'renam' is not an option of a field"],
  ['d.field("a", d.u8(), { json: { skip: true, flaten: true } })', "'flaten' is not an option of a field's json"],
  ['d.struct("S", [], { rename_all: "camelCase" })', "'rename_all' is not an option of a struct"],
  ['d.tupleStruct("S", [d.u8()], { renameAll: "camelCase" })', "'renameAll' is not an option of a tuple struct"],
  ['d.variant("A", [], { with: "x" })', "'with' is not an option of a variant"],
  ['d.enum("E", ["A"], { tagg: "x" })', "'tagg' is not an option of an enum"],
  ["d.describe(d.u8(), { hide: true })", "'hide' is not an option of describe"],
  ['d.object({}, { renamAll: "camelCase" })', "'renamAll' is not an option of an object"],
  ['d.assertDescription(d.u8(), "u8", { exakt: true })', "'exakt' is not an option of assertDescription"],
  ['d.struct("W", { ...d.fields(d.object({ a: d.u8() })), x: d.u8() })', "spread into an object; write extend("],
  ['d.struct("W", z.object({ a: d.u8() }))', "The fields of W are a schema; write schema.shape"],
  ['d.variant("W", d.struct("B", { a: d.u8() }))', "The fields of W are a struct; write fields(Struct)"],
  ['d.object({ a: d.field("a", d.u8()) })', "The field 'a' of an object has a key of its own; write the schema alone"],
  ['d.struct("S", { a: 1 })', "The field 'a' of S must be a zod 4 schema"],
  [
    'd.assertDescription(z.object({ a: z.int(), b: z.int() }), "{\\n  a: number,\\n  b: String,\\n}", { exact: true })',
    "The description differs at 'b': the field changed; the schema has 'number' where the text has 'String'",
  ],
  ['d.pick(d.struct("S", { id: d.u8() }), ["nope"])', "nope"],
  [
    'd.assertDescription(d.struct("S", { a: d.u8(), b: d.u16(), c: d.u8() }), "S { a: u8, b: u32, c: u8 }")',
    "The description differs at 'b': the field changed; the schema has 'u16' where the text has 'u32'",
  ],
  [
    'd.assertDescription(d.u8(), "u8?")',
    "The description differs at the start: the schema has 'u8' where the text has 'u8?'",
  ],
  [
    'd.schema("User { name: Strng }")',
    "nknown name 'Strng'; expected a built-in type, an enclosing type or a schema in the scope",
  ],
  ['d.schema("User { id u64 }")', "xpected ':', but found "],
  ['d.schema("User { id: [u64 }")', "xpected ']', but found "],
  ['d.schema("User { id: u64")', "xpected ',' or '}', but found the end"],
  ['d.schema("S { a: u8, a: u8 }")', "Two fields of S have the key 'a'; remove one"],
  ['d.schema("E #{ A | B { type: u8 } }")', "The field 'type' of E::B is named like the tag"],
  ['d.schema("{bool: u8}")', " record's key must be a string or a number"],
] as const;

test.for(MISUSES)("%s throws", ([code, sentence]) => {
  expect(() => build({ code })).toThrow(sentence);
});

test.for(COMPILERS)("TypeScript %s reports each misuse in the same words", (compiler) => {
  const source = [IMPORTS, ...MISUSES.map(([code]) => `${code};`)].join("\n");
  const errors = compile(
    compiler,
    project(`misuse-${compiler}`, { "misuse.ts": source }, { noErrorTruncation: false }),
  ).split(/\n(?! )/);
  for (const [index, [code, sentence]] of MISUSES.entries()) {
    expect(errors.find((error) => error.includes(`misuse.ts(${index + 2},`))?.split("\n")[0], code).toContain(sentence);
  }
});

test.for([
  ["d.array(d.u8)", "The item of an array must be a zod 4 schema, but is a function"],
  ['d.struct("S", { a: undefined })', "The field 'a' of S must be a zod 4 schema, but is undefined"],
  ['d.struct("S", [d.u8()])', "Field 0 of S has no key"],
  ["d.struct({ a: d.u8() })", "The name of a struct must be a string"],
  ['d.struct("S", [], { renameAll: "Title" })', "The option 'renameAll' of a struct must be one of lowercase"],
  ['d.describe(d.u8(), { style: "json" })', "must be one of default,graphql,typescript, but is 'json'"],
  [
    'd.field("a", d.u8(), { take: -1 })',
    "The option 'take' of a field must be a count, but is a negative or fractional number",
  ],
  ['d.field("a", d.u8(), { constructor: 1 })', "'constructor' is not an option of a field"],
  ['d.enum("E", ["A", d.variant("B")])', "Variant 1 of E is not like the others"],
  ['d.enum("E", ["A"], { json: { content: "c" } })', "The json option of E must be"],
  ['d.describe(z.object({ a: d.field("a", d.u8()) }))', "The field 'a' of a z.object has a key of its own"],
  ["d.literal([])", "A list of literals is empty"],
  ["d.union([])", "A union has no members"],
  ["d.fields(z.object({}))", "fields needs a schema made by struct"],
  [
    'd.assertDescription(z.object({ a: z.int() }), "{ a: f64 }")',
    "at 'a': the field changed; the schema has 'int' where the text has 'f64'",
  ],
] as const)("%s says what is wrong", ([code, sentence]) => {
  expect(() => build({ code })).toThrow(sentence);
});
