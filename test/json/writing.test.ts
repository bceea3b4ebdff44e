import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { debug, display } from "describer/format";
import { asJson, fieldMeta, fromJson, jsonSchema, safeFromJson, toJson } from "describer/json";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";

const flatten = <Schema extends d.Schema>(schema: Schema) => d.field(schema, { json: { flatten: true } });
const Paging = d.struct("Paging", { page: d.u8() });
const Kind = d.enum("Kind", [d.variant("Idle"), d.variant("Busy", [d.u8()])]);
const Tagged = d.enum("Tagged", [d.variant("Page", [Paging]), d.variant("Map", [d.record(d.string(), d.u8())])], {
  json: { tag: "t" },
});
const validator = (schema: d.Schema) => new Ajv2020({ validateFormats: false }).compile(jsonSchema(schema));

test.for<[d.Schema, unknown, string]>([
  [d.struct("S", { a: d.u8(), b: flatten(Kind) }), { a: 1, b: { type: "Busy", value: 2 } }, '{"a":1,"Busy":2}'],
  [d.struct("S", { b: flatten(Kind) }), { b: { type: "Idle" } }, '{"Idle":null}'],
  [
    d.struct("S", { a: flatten(d.record(d.string(), d.u8())), b: flatten(Paging) }),
    { a: { x: 1 }, b: { page: 2 } },
    '{"x":1,"page":2}',
  ],
  [d.struct("S", { a: flatten(d.option(Paging)) }), { a: null }, "{}"],
  [
    d.struct("S", { a: flatten(d.option(Paging)) }, { json: { denyUnknownFields: true } }),
    { a: { page: 1 } },
    '{"page":1}',
  ],
  [
    d.struct("S", { a: d.u8(), b: flatten(Tagged) }),
    { a: 1, b: { type: "Page", value: { page: 2 } } },
    '{"a":1,"t":"Page","page":2}',
  ],
  [Tagged, { type: "Map", value: { x: 1 } }, '{"t":"Map","x":1}'],
  [d.struct("S", { a: d.field(d.u8().default(3), { json: { skip: true } }), b: d.u8() }), { a: 3, b: 1 }, '{"b":1}'],
  [d.struct("S", { a: d.field(d.option(d.u8()), { json: { skipIfNone: true } }), b: d.u8() }), { b: 1 }, '{"b":1}'],
  [d.record(d.enum("L", ["Warn"], { renameAll: "lowercase" }), d.u8()), { Warn: 1 }, '{"warn":1}'],
  [d.map(d.tuple([d.u8(), d.u8()]), d.bool()), new Map([[[1, 2], true]]), "[[[1,2],true]]"],
  [d.map(d.named("Id", d.u64()), d.unit()), new Map([[2n ** 63n, null]]), '{"9223372036854775808":null}'],
  [d.regex(), /a\/b/i, '"(?i)a\\\\/b"'],
  [rust.rangeFrom(d.u64()), { start: 1n }, '{"start":1}'],
  [
    rust.response(d.unit()),
    { status: 204, headers: new Headers({ A: "b" }), body: null },
    '{"status":204,"headers":{"a":"b"},"body":null}',
  ],
  [
    z.object({ a: Paging }).and(z.object({ a: z.object({ id: d.u64() }) })),
    { a: { page: 1, id: 2n } },
    '{"a":{"page":1,"id":2}}',
  ],
])("%$ is written, read back and valid under its JSON Schema", ([schema, value, text]) => {
  expect(toJson(schema, value)).toBe(text);
  expect(fromJson(schema, text)).toEqual(value);
  expect(validator(schema)(JSON.parse(text))).toBe(true);
});

test.for([127, 128, 129, 256, 257, 1000])("a list of %d items is written whole", (length) => {
  const items = Array.from({ length }, (_, index) => index);
  expect([toJson(d.array(d.u16()), items), toJson(d.set(d.u16()), new Set(items))]).toEqual([
    `[${items}]`,
    `[${items}]`,
  ]);
});

test("a union is written by the member that drops nothing", () => {
  expect(toJson(d.union([Paging, Paging.extend({ size: d.u8() })]), { page: 1, size: 2 })).toBe('{"page":1,"size":2}');
});

const cycle: unknown[] = [];
cycle.push(cycle);

test.for<[d.Schema, unknown, string]>([
  [
    d.struct("S", { a_b: d.array(d.u8()) }, { renameAll: "camelCase" }),
    { a_b: [1, 256] },
    "Expected u8: found a number (at aB[1])",
  ],
  [d.array(Kind), [{ type: "Busy" }], "Expected u8: found nothing (at [0].Busy)"],
  [d.f64(), Number.NaN, "JSON cannot hold this number"],
  [d.f32(), 1e39, "Expected f32"],
  [d.uuid(), "x", "Expected Uuid: Invalid UUID"],
  [d.array(d.u8().max(3)), [4], "Too big: expected number to be <=3 (at [0])"],
  [Paging.refine(({ page }) => page > 0, "starts at 1"), { page: 0 }, "starts at 1"],
  [d.dateTime(), new Date(8e15), "JSON cannot hold this value"],
  [d.regex(), /a/g, "JSON cannot hold this value"],
  [z.unknown(), { run() {} }, "JSON cannot hold this function (at run)"],
  [z.unknown(), cycle, "has a cycle"],
  [
    d.struct("S", { page: d.u8(), rest: flatten(d.record(d.string(), d.u8())) }),
    { page: 1, rest: { page: 2 } },
    "has the name of a field",
  ],
  [Tagged, { type: "Map", value: { t: 1 } }, "has the name of the tag"],
])("misfit %$ is an error", ([schema, value, message]) => {
  expect(() => toJson(schema, value)).toThrow(message);
});

test.for<[d.Schema, string]>([
  [
    d.struct("S", { run: d.option(d.opaque("Callback")) }),
    "The field 'run' of S is or holds Callback, which JSON cannot hold",
  ],
  [
    d.enum("E", [d.variant("N", [d.u8()])], { json: { tag: "t" } }),
    "The variant E::N holds u8, which has no place for the internal tag 't'",
  ],
  [d.enum("E", [d.variant("N", { t: d.u8() })], { json: { tag: "t" } }), "The variant E::N has a field 't'"],
  [
    d.struct("S", { a: flatten(Paging), b: flatten(Paging) }),
    "The field 'b' of S and the field 'a' both have the name 'page'",
  ],
  [d.struct("S", { a: flatten(d.u8()) }), "The field 'a' of S cannot be flattened"],
])("schema %$ has no JSON, whatever the value", ([schema, message]) => {
  for (const use of [() => toJson(schema, null), () => safeFromJson(schema, "null"), () => jsonSchema(schema)])
    expect(use).toThrow(message);
});

test("a schema that works one way says so for the other", () => {
  const Cached = d.struct("Cached", { cache: d.field(d.opaque(), { json: { skip: true } }) });
  expect(toJson(Cached, { cache: 1 })).toBe("{}");
  expect(() => fromJson(Cached, "{}")).toThrow(
    "The field 'cache' of Cached is not in JSON, so to be read it needs a default",
  );
  expect(() => toJson(z.object({ n: z.string().transform(Number) }), { n: 1 })).toThrow(
    "The field 'n' has a transform",
  );
});

test("JSON Schema names its types, states their checks and refuses what fromJson does", () => {
  const Tree: d.Schema = d.struct("a/b", {
    tag: d.string().min(1).describe("Label"),
    kind: Kind,
    kids: d.array(d.lazy("a/b", () => Tree)),
  });
  expect(jsonSchema(Tree)).toMatchObject({
    $ref: "#/$defs/a~1b",
    $defs: {
      "a/b": {
        properties: { tag: { type: "string", minLength: 1, description: "Label" }, kind: { $ref: "#/$defs/Kind" } },
      },
    },
  });
  expect(jsonSchema(Tree, { root: "inline" }).type).toBe("object");
  const good = { tag: "x", kind: "Idle", kids: [] };
  const changes = [
    {},
    { tag: "" },
    { kind: "Busy" },
    { kind: { Busy: 256 } },
    { kind: { Busy: 1, Idle: null } },
    { kids: [{}] },
  ];
  expect(changes.map((change) => validator(Tree)({ ...good, ...change }))).toEqual([
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
  const List = (item: d.Schema): d.Schema =>
    d.struct("List", { item, next: d.option(d.lazy("List", () => List(item))) });
  expect(validator(List(d.u8()))({ item: 1, next: { item: 2, next: { item: "x" } } })).toBe(false);
  expect(
    JSON.stringify(jsonSchema(z.object({ key: d.field(z.string().default("hunter2"), { sensitive: true }) }))),
  ).not.toContain("hunter2");
});

test("asJson prints under the rules of printing", () => {
  const fields = {
    token: d.string(),
    cache: d.field(d.u8(), { skip: true }),
    n: d.u8(),
    text: d.string(),
    run: d.opaque("Run"),
    more: z.unknown(),
  };
  const Open = d.struct("Open", fields, { debug: asJson, display: asJson });
  const value = { token: "hunter2", cache: 1, n: 1, text: "\u202e\n", run: 1, more: {} };
  value.more = value;
  const either = d.union([Open, d.struct("Shut", { token: d.field(d.string(), { sensitive: true }) })]);
  expect(debug(either, value)).toBe('{"more":"<cycle>","n":1,"run":"<Run>","text":"\\u202e\\n","token":"[REDACTED]"}');
  expect(display(Open, { ...value, n: -1, more: 0 })).toContain('"n":"<invalid: expected u8>"');
  expect(debug(Open, { ...value, more: new Array(10_000_000).fill(1) })).toHaveLength(1_000_003);
});

test("asJson shows no skipped, replaced or undeclared data", () => {
  const items = [
    d.field(d.string(), { skip: true }),
    d.field(d.string(), { literal: "***" }),
    z.unknown().and(z.object({ a: d.u8() })),
    z.unknown(),
  ] as const;
  const value: [string, string, { a: number }, unknown] = [
    "x",
    "x",
    { a: 1, b: 2 } as { a: number },
    [new Error("e"), new Uint8Array(1)],
  ];
  expect(debug(d.tupleStruct("T", items, { debug: asJson }), value)).toBe(
    '[null,"***",{"a":1},[{"name":"Error","message":"e"},[0]]]',
  );
});

test("fieldMeta lists an enum's variants", () => {
  const Level = d.enum("Level", [d.variant("Warn", [], { meta: { color: "amber" } }), d.variant("Info")]);
  expect(fieldMeta(Level)).toEqual([
    { field_name: "Warn", meta: { color: "amber" } },
    { field_name: "Info", meta: {} },
  ]);
  expect(() => fieldMeta(d.u8())).toThrow("needs a struct or an enum, but got u8");
});
