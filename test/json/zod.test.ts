import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { NEWEST } from "../support/zod.js";

// The corners of zod that JSON has to agree with.

const Stamp = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
const [A, B] = [z.strictObject({ a: z.string() }), z.strictObject({ b: z.string() })];
const Renamed = d.struct("Renamed", { aB: d.u8().default(1) }, { renameAll: "snake_case" });
const flatten = (schema: d.Schema) => d.struct("S", { inner: d.field(schema, { json: { flatten: true } }) });
const validator = (schema: d.Schema) =>
  new Ajv2020({ validateFormats: false, strictTypes: false }).compile(jsonSchema(schema));

test.for<[string, d.Schema, unknown, string]>([
  ["a codec beside a number", z.union([z.stringbool(), z.number()]), 5, "5.0"],
  ["a codec beside null", z.union([Stamp, z.null()]), null, "null"],
  [
    "strict members of a union",
    z.union([A.array(), A.extend(B.shape).array()]),
    [{ a: "x", b: "y" }],
    '[{"a":"x","b":"y"}]',
  ],
  [
    "a loose side",
    z.looseObject({}).and(z.object({ n: d.u64(), at: z.date() })),
    { n: 1n, at: new Date(0) },
    '{"n":1,"at":"1970-01-01T00:00:00.000Z"}',
  ],
  ["a float before a u64", d.union([d.f64(), d.u64()]), 2n ** 63n + 1n, "9223372036854775809"],
  ["a flattened string enum", flatten(d.enum("E", ["X"])), { inner: "X" }, '{"X":null}'],
  [
    "null beside a default",
    d.struct("S", { a: d.field(d.option(d.u8()).default(3), { json: { skipIfNone: true } }) }),
    { a: null },
    '{"a":null}',
  ],
])("%s round-trips", ([, schema, value, text]) => {
  expect(toJson(schema, value)).toBe(text);
  expect(fromJson(schema, text)).toEqual(value);
  expect(validator(schema)(JSON.parse(text))).toBe(true);
});

test.for<[d.Schema, unknown, string]>([
  [z.object({ a: z.stringbool() }), {}, "(at a)"],
  [z.object({ at: Stamp }), { at: "x" }, "Expected DateTime: found a string (at at)"],
  [A, { a: "x", b: 1 }, "unknown field"],
  [Renamed.refine(() => false, { path: ["aB"] }), { aB: 1 }, "(at a_b)"],
  [z.string().transform(Number).pipe(z.number()), 1, "cannot be undone"],
  [z.string().pipe(z.coerce.number()), 1, "cannot be undone"],
])("misfit %$ is not written", ([schema, value, message]) => {
  expect(() => toJson(schema, value)).toThrow(message);
});

test("a loose record keeps what it lets through", () => {
  const schema = z.looseRecord(z.string().regex(/^a/), z.int());
  expect(toJson(schema, fromJson(schema, '{"a":1,"b":"x"}'))).toBe('{"a":1,"b":"x"}');
});

test("a prefault is a value, not JSON", () => {
  const schema = z.object({ one: Renamed.prefault({ aB: 7 }), two: d.set(d.u8()).prefault(new Set([1])) });
  expect(fromJson(schema, "{}")).toEqual({ one: { aB: 7 }, two: new Set([1]) });
});

test("an issue's path is outward, and ends at a secret on either side of an intersection", () => {
  const counts = z.record(z.string(), z.int());
  const both = z.object({ m: counts }).and(z.object({ m: d.field(counts, { sensitive: true }) }));
  expect(safeFromJson(both, '{"m":{"hunter2":"x"}}').error?.message).not.toContain("hunter2");
  expect(() => toJson(both, { m: { hunter2: 0.5 } })).toThrow(/^Expected int: found a fraction$/);
  expect(
    safeFromJson(
      Renamed.refine(() => false, { path: ["aB"] }),
      "{}",
    ).error?.issues[0]?.path,
  ).toEqual(["a_b"]);
  expect(safeFromJson(A.and(B), '{"a":"","b":"","c":1}').success).toBe(false);
  expect(safeFromJson(d.record(d.u8(), d.u8()), '{"01":1,"1":2}').success).toBe(false);
});

test("an intersection reads a set or a map whichever side has it", () => {
  for (const [side, json, value] of [
    [z.set(z.string()), '["a"]', new Set(["a"])],
    [z.map(z.string(), z.int()), "{}", new Map()],
    [z.object({ tags: z.set(z.string()) }), '{"tags":[]}', { tags: new Set() }],
  ] as const) {
    expect(fromJson(z.intersection(side, z.unknown()), json)).toStrictEqual(value);
    expect(fromJson(z.intersection(z.unknown(), side), json)).toStrictEqual(value);
  }
});

test("a renamed discriminator and a recursive intersection read each value once", () => {
  let visits = 0;
  const a = z.string().refine(() => ++visits);
  const member = <Kind extends string>(kind: Kind) =>
    d.struct("M", { a, k: d.field(d.literal(kind), { rename: "K" }) });
  fromJson(z.discriminatedUnion("k", [member("a"), member("b")]), '{"K":"b","a":""}');
  expect(visits).toBe(1);
  const Both: d.Schema = z.lazy(() => z.object({ next: Both.optional(), a }).and(z.object({ next: Both.optional() })));
  fromJson(Both, `${'{"a":"","next":'.repeat(50)}null${"}".repeat(50)}`);
  expect(visits).toBe(51);
});

test("wire leaves a string a string where it can be one, and coerces no rounded number", () => {
  const Id = d.enum("Id", [d.variant("Number", [d.u64()]), d.variant("Text", [d.string()])], {
    json: { untagged: true },
  });
  expect([wire(Id).parse("123"), wire(d.union([d.u64(), d.string()])).parse("123")]).toEqual([
    fromJson(Id, '"123"'),
    "123",
  ]);
  expect(wire(z.coerce.bigint()).safeParse(2 ** 64).success).toBe(false);
});

test("JSON Schema checks what is flattened, and keeps a reshaped secret's defaults out", () => {
  expect([{ a: 1 }, { a: "x" }].map((json) => validator(flatten(d.record(d.string(), d.u8())))(json))).toEqual([
    true,
    false,
  ]);
  expect([{ Ok: 1 }, {}].map((json) => validator(flatten(d.result(d.u8(), d.u8())))(json))).toEqual([true, false]);
  const secret = d.field(d.struct("C", { key: d.string().default("hunter2") }), { sensitive: true });
  expect(JSON.stringify(jsonSchema(z.object({ c: secret.partial() })))).not.toContain("hunter2");
});

test.runIf(NEWEST)("strict sides share their keys", () => {
  expect(toJson(A.and(B), fromJson(A.and(B), '{"a":"x","b":"y"}'))).toBe('{"a":"x","b":"y"}');
});

test("readonly freezes what is read, but for bytes, for which zod would throw", () => {
  const read = fromJson(
    z.object({ list: z.array(z.int()).readonly(), data: d.bytes().readonly() }),
    '{"list":[],"data":[1]}',
  );
  expect([Object.isFrozen(read.list), read.data]).toEqual([true, new Uint8Array([1])]);
});

test("null is not read as undefined where that would be refused", () => {
  const Needed = z.union([z.undefined(), z.null()]).nonoptional();
  expect(fromJson(Needed, toJson(Needed, null))).toBeNull();
});
