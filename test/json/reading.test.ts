import * as d from "describer";
import { fromJson, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { NEWEST } from "../support/zod.js";

const message = (...parameters: Parameters<typeof safeFromJson>) => safeFromJson(...parameters).error?.message;
const Note = d.struct("Note", { text: d.string() });
const file = '{\r\n  "text": "é😀"\r\n}\r\n';

test.for([
  ["UTF-8", Buffer.from(file)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${file}`)],
  ["UTF-16LE", Buffer.from(file, "utf16le")],
  ["UTF-16LE with a mark", Buffer.from(`\ufeff${file}`, "utf16le")],
  ["UTF-16BE", Buffer.from(file, "utf16le").swap16()],
  ["UTF-16BE with a mark", Buffer.from(`\ufeff${file}`, "utf16le").swap16()],
  ["an ArrayBuffer", new TextEncoder().encode(file).buffer],
] as const)("%s reads as the clean file", ([, bytes]) => {
  expect(fromJson(Note, bytes)).toEqual({ text: "é😀" });
});

test.for([
  [Buffer.from('{\n"text": "é"}', "latin1"), "not valid UTF-8 at line 2, column 10; it may be in a legacy code page"],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "The input is UTF-32"],
  [Buffer.from([]), "the input is empty"],
  [" \r\n", "the input is empty"],
  ['{"text": "a",\r\n}', "line 1, column 13: a trailing comma"],
  ['{\r// note\r"text": "a"}', "line 2, column 1: a comment"],
  ["{'text': 1}", "line 1, column 2: a single quote"],
  ["{“text”: 1}", "a curly quote"],
  ["{text: 1}", "expected a key in double quotes"],
  ['{"text" 1}', "expected a colon"],
  ['{"a": 1 "b": 2}', "column 9: expected a comma or }"],
  ['{"text": "a\nb"}', "a line break or control character in a string"],
  ['{"text": "\\x"}', "an escape that JSON does not have"],
  ['{"text": "a', "column 10: a string that is never closed"],
  ['{"text": [1', "the text ends before its closing ]"],
  ["[01]", "a number in a form that JSON does not have"],
  ["[NaN]", "a number in a form that JSON does not have"],
  ["{} {}", "more text after the value"],
  ["[12345678901234567890,,]", "column 23: expected a value"],
] as const)("bad input %$ names its cause", ([input, cause]) => {
  expect(message(Note, input)).toContain(cause);
});

test("integers are exact however they are spelled", () => {
  const read = (schema: d.Schema, text: string) => safeFromJson(schema, text).data;
  expect(
    ["1.0", "2e3", "9007199254740993", "1.8446744073709551615e19", "100e-2"].map((text) => read(d.u64(), text)),
  ).toEqual([1n, 2000n, 2n ** 53n + 1n, 2n ** 64n - 1n, 1n]);
  for (const text of ["1.0000000000000000001", "9007199254740991.4", "1e-400", '"1"']) {
    expect([read(d.u64(), text), read(d.usize(), text)], text).toEqual([undefined, undefined]);
  }
  expect(
    read(d.tuple([d.f64(), d.f64(), d.literal(2n ** 60n)]), "[9007199254740993,1e300,1152921504606846976]"),
  ).toEqual([2 ** 53, 1e300, 2n ** 60n]);
  expect(read(z.unknown(), '{"a":[9007199254740993,1e300,1]}')).toEqual({ a: [2n ** 53n + 1n, 1e300, 1] });
  expect([read(d.u128(), "1.23e30"), read(d.array(d.usize()), "[1000000000000000,1e15,9007199254740991]")]).toEqual([
    123n * 10n ** 28n,
    [1e15, 1e15, 2 ** 53 - 1],
  ]);
  expect(read(d.array(d.i64()), "[-900000000,-9223372036854775808,-9.00000001e8]")).toEqual([
    -900_000_000n,
    -(2n ** 63n),
    -900_000_001n,
  ]);
  expect(read(Note, '{"text":"x","text":"\\"12345678901234567890"}')).toEqual({ text: '"12345678901234567890' });
  expect(read(d.f64(), `0.${"3".repeat(1_000_000)}`)).toBe(1 / 3);
});

test("input past a limit is refused", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(message(z.json(), nested(256))).toBeUndefined();
  expect(message(z.json(), nested(1_000_000))).toContain("column 257: nested deeper than maxDepth");
  for (const text of [nested(257), "[".repeat(257)])
    expect(message(z.json(), text)).toContain("column 257: nested deeper than maxDepth");
  expect(message(z.json(), nested(100_000), { maxDepth: Infinity })).toContain("nested too deeply");
  expect(message(Note, `{"text":"${nested(300)}"}`)).toBeUndefined();
  expect(message(z.bigint(), "9".repeat(1_000_000))).toContain("a number out of range");
  expect(message(z.bigint(), "1e999999999")).toContain("a number out of range");
  expect(message(Note, file, { maxLength: 5 })).toContain("longer than maxLength");
  expect(safeFromJson(z.object({ a: d.array(d.u8()) }), `{"a":[${"300,".repeat(300_000)}1]}`).success).toBe(false);
});

test("a type error gives the outward path and the description, and none of the input", () => {
  const Shape = d.enum("Shape", [d.variant("RoundOne", [d.field("inner_radius", d.u8().min(1), { rename: "r" })])], {
    renameAll: "kebab-case",
  });
  const Scene = d.struct(
    "Scene",
    { all_shapes: d.map(d.string(), d.set(Shape)) },
    { renameAll: "camelCase", json: { denyUnknownFields: true } },
  );
  const inScene = (shape: string) => message(Scene, `{"allShapes":{"a b":[${shape}]}}`);
  expect(inScene('{"round-one":{"r":"hunter2"}}')).toBe(
    'Expected u8: found a string (at allShapes."a b"[0].round-one.r)',
  );
  expect(inScene('{"round-one":{"r":0}}')).toBe(
    `${NEWEST ? "Expected u8: " : ""}Too small: expected number to be >=1 (at allShapes."a b"[0].round-one.r)`,
  );
  expect(inScene('{"round-one":{}}')).toContain("Expected u8: found nothing");
  const errors = [
    safeFromJson(Shape, '"hunter2"'),
    safeFromJson(Shape, '{"hunter2":1}'),
    safeFromJson(Scene, '{"allShapes":{},"hunter2":1}'),
    safeFromJson(z.union([z.strictObject({}), z.null()]), '{"hunter2":1}'),
    safeFromJson(d.record(d.u8(), d.u8()), '{"hunter2":1}'),
    safeFromJson(d.map(d.u8(), d.u8()), '{"hunter2":1}'),
    safeFromJson(d.field(d.record(d.string(), d.u8()), { sensitive: true }), '{"hunter2":-1}'),
    safeFromJson(d.regex(), '"(hunter2"'),
    safeFromJson(Note, '{"text": hunter2}'),
  ].map(({ error }) => error?.stack + JSON.stringify(error?.issues));
  expect(errors.filter((text) => !text.startsWith("ZodError") || text.includes("hunter2"))).toEqual([]);
});

test("checks and refinements run once, on the value as it is in memory", async () => {
  const seen: unknown[] = [];
  const watch = (value: unknown) => seen.push(value) !== 99;
  const Row = d.struct("Row", { row_id: d.u64().refine(watch) }, { renameAll: "camelCase" }).refine(watch);
  fromJson(d.set(Row).refine(watch), '[{"rowId":9007199254740993}]');
  const row = { row_id: 2n ** 53n + 1n };
  expect(seen.splice(0)).toEqual([row.row_id, row, new Set([row])]);
  safeFromJson(z.object({ a: z.int().refine(watch), b: z.int() }), '{"a":1}');
  expect(seen).toEqual([1]);
  expect(
    message(
      d.u8().refine((n) => n > 1, "my own words"),
      "1",
    ),
  ).toBe("my own words");
  expect(await wire(d.set(d.u64().refine(async (id) => id > 0n))).parseAsync([1])).toEqual(new Set([1n]));
});

test("an untagged enum takes the first variant whose refinements pass, in linear time", () => {
  let visits = 0;
  const child = d.option(d.lazy("Node", (): d.Schema => Node));
  const counted = d.u8().refine(() => ++visits);
  const Node = d.enum(
    "Node",
    [d.variant("A", { child, n: counted.refine(() => false) }), d.variant("B", { child, n: counted })],
    { json: { untagged: true } },
  );
  const text = `${'{"child":'.repeat(100)}null${',"n":1}'.repeat(100)}`;
  expect(fromJson(Node, text).type).toBe("B");
  expect(visits).toBe(200);
  expect(safeFromJson(Node, text.replace("null", "true")).success).toBe(false);
  expect(visits).toBeLessThanOrEqual(400);
});

test("a tuple in a layer takes as few items as it does alone", () => {
  expect(fromJson(d.named("Row", z.tuple([d.option(d.u8())])), "[]")).toEqual([]);
  expect(message(d.named("Row", d.tuple([d.option(d.u8())])), "[]")).toContain("an array of 1 items");
});

test("plain zod schemas read and write", () => {
  const Folder = z.object({
    id: z.bigint(),
    at: z.date(),
    size: z.int().default(1),
    name: z.string().optional(),
    get children() {
      return z.array(Folder);
    },
  });
  const folder = fromJson(Folder, '{"id":1,"at":"2024-02-29 12:00:00.123456+01:00","name":null,"children":[]}');
  expect(toJson(Folder, { ...folder, children: [folder] })).toBe(
    '{"id":1,"at":"2024-02-29T11:00:00.123Z","size":1,"children":[{"id":1,"at":"2024-02-29T11:00:00.123Z","size":1,"children":[]}]}',
  );
  expect(message(z.date(), '"2023-02-29T00:00:00Z"')).toContain("not an RFC 3339 date");
  expect(fromJson(mini.set(mini.int64()), "[1]")).toEqual(new Set([1n]));
  expect(
    fromJson(
      z.string().transform((text) => text.length),
      '"abc"',
    ),
  ).toBe(3);
  expect(fromJson(z.date().catch(new Date(5)), '"soon"')).toEqual(new Date(5));
  expect(toJson(z.stringbool(), fromJson(z.stringbool(), '"yes"'))).toBe('"true"');
  const Tagged = z.discriminatedUnion("the_kind", [
    d.struct("A", { the_kind: d.literal("a") }, { renameAll: "camelCase" }),
  ]);
  expect(fromJson(Tagged, '{"theKind":"a"}')).toEqual({ the_kind: "a" });
});

test.for<d.Schema>([z.record(z.string(), z.unknown()), z.looseObject({}), z.unknown(), d.map(d.string(), z.any())])(
  "__proto__ is an ordinary key: %$",
  (schema) => {
    const text = '{"__proto__":{"polluted":18446744073709551615},"constructor":1}';
    const value = fromJson(schema, text);
    expect(toJson(schema, value)).toBe(text);
    expect((value as { polluted?: unknown }).polluted).toBeUndefined();
  },
);

test("a schema that doubles at each of 40 levels reads at once", () => {
  const doubling = Array.from({ length: 40 }).reduce<d.Schema>((inner) => z.object({ a: inner, b: inner }), d.u8());
  expect(safeFromJson(doubling, "{}").error?.issues).toHaveLength(2);
});

test("wire refuses a number that may have been rounded", () => {
  expect(wire(d.u64()).safeParse(2 ** 53).error?.issues[0]?.message).toContain("may have rounded");
  expect(z.encode(wire(d.array(d.u64())), [1n, 2n ** 53n])).toEqual([1, "9007199254740992"]);
  expect(z.safeEncode(wire(d.array(d.u64())), [-1n]).error?.issues[0]?.path).toEqual([0]);
});
