import * as d from "describer";
import { fromJson, safeFromJson, toJson } from "describer/json";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly } from "../support/described.js";
import { fixture } from "../support/rust.js";
import { ATTRIBUTE_TYPES } from "../support/serde-attributes.js";

const again = (schema: z.ZodType, text: string) => {
  const read = safeFromJson(schema, text);
  return read.success ? toJson(schema, read.data) : "refused";
};

test("flattening, tags and attributes agree with serde", () => {
  const rows = fixture<{ type: string; input: string; json?: string }>("serde-attributes.json");
  expect(rows.map(({ type, input }) => `${type} ${input} ${again(ATTRIBUTE_TYPES[type] as z.ZodType, input)}`)).toEqual(
    rows.map(({ type, input, json = "refused" }) => `${type} ${input} ${json}`),
  );
});

test("a field is read under an alias, but not under two names", () => {
  const Paint = d.struct("Paint", [d.field("color", d.option(d.string()), { json: { alias: ["colour"] } })]);
  expect(again(Paint, '{"colour":"red"}')).toBe('{"color":"red"}');
  expect(again(Paint, '{"color":"a","colour":"red"}')).toBe("refused");
});

test("a field is skipped one way, or when it is empty", () => {
  expect(
    again(
      d.struct("S", [d.field("a", d.u8()), d.field("b", d.option(d.u8()), { json: { skip: "write" } })]),
      '{"a":1,"b":9}',
    ),
  ).toBe('{"a":1}');
  expect(again(d.struct("S", [d.field("a", d.array(d.u8()).default([]), { json: { skipIfEmpty: true } })]), "{}")).toBe(
    "{}",
  );
  const Note = d.struct("S", [d.field("a", d.string().nullable(), { json: { skipIfNone: true } })]);
  expect([toJson(Note, { a: null }), fromJson(Note, "{}")]).toEqual(["{}", { a: null }]);
});

test("an untagged variant makes an open enum, and other takes unknown names", () => {
  const Kind = d.enum("Kind", [
    d.variant("Lib", [], { rename: "lib" }),
    d.variant("Unknown", [d.string()], { json: { untagged: true } }),
  ]);
  expect(`${fromJson(Kind, '"lib"').type} ${fromJson(Kind, '"Lib"').type} ${again(Kind, '"Lib"')}`).toBe(
    'Lib Unknown "Lib"',
  );
  const Event = d.enum("Event", [d.variant("A"), d.variant("Unknown", [], { json: { other: true } })], {
    json: { tag: "t" },
  });
  expect(`${again(Event, '{"t":"Z","x":1}')} ${again(Event, "42")}`).toBe('{"t":"Unknown"} refused');
});

test("renameAll on a variant renames its fields", () => {
  const Renamed = d.enum("E", [d.variant("MyVar", [d.field("my_field", d.u8())], { renameAll: "camelCase" })]);
  expect(again(Renamed, '{"MyVar":{"myField":1}}')).toBe('{"MyVar":{"myField":1}}');
  exactly(d.describe(Renamed), "E #{ MyVar { myField: u8 } }");
});

test("unknown and the unit can share an object", () => {
  expect(
    again(
      d.struct("S", [d.field("id", d.u8()), d.field("rest", z.unknown(), { json: { flatten: true } })]),
      '{"id":1,"x":[2]}',
    ),
  ).toBe('{"id":1,"x":[2]}');
  const Tagged = d.enum("E", [d.variant("A", [z.unknown()]), d.variant("B", [d.unit()])], { json: { tag: "t" } });
  expect(`${again(Tagged, '{"t":"A","x":1}')} ${again(Tagged, '{"t":"B"}')}`).toBe('{"t":"A","x":1} {"t":"B"}');
});

test("bytes are a list, and a uuid is any 128 bits", () => {
  expect(again(d.bytes(), "[1,2]")).toBe("[1,2]");
  expect(again(rust.uuid(), '"00000000-0000-0000-0000-000000000001"')).toBe('"00000000-0000-0000-0000-000000000001"');
});
