import * as d from "describer";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import type * as z from "zod";
import { compiled } from "../support/zod.js";

const F32_MAX = 3.4028234663852886e38;
const ODD = [undefined, null, true, "1", 1, 1n, {}, [], Symbol("s"), new Date(0), () => 1];

function expectVerdicts(schema: z.ZodType, good: readonly unknown[], bad: readonly unknown[]) {
  for (const each of [schema, compiled(schema)]) {
    expect(good.filter((value) => !each.safeParse(value).success)).toEqual([]);
    expect(bad.filter((value) => each.safeParse(value).success)).toEqual([]);
  }
}

test.for([
  ["i8", -128, 127],
  ["i16", -32_768, 32_767],
  ["i32", -(2 ** 31), 2 ** 31 - 1],
  ["isize", -(2 ** 53 - 1), 2 ** 53 - 1],
  ["u8", 0, 255],
  ["u16", 0, 65_535],
  ["u32", 0, 2 ** 32 - 1],
  ["usize", 0, 2 ** 53 - 1],
] as const)("%s takes the integers from %d to %d", ([name, least, most]) => {
  const wrong = ODD.filter((value) => typeof value !== "number");
  expectVerdicts(d[name](), [least, most, 0], [least - 1, most + 1, 0.5, Number.NaN, Infinity, ...wrong]);
  expect(d.describe(d[name]())).toBe(name);
});

test.for([
  ["i64", -(2n ** 63n), 2n ** 63n - 1n],
  ["i128", -(2n ** 127n), 2n ** 127n - 1n],
  ["u64", 0n, 2n ** 64n - 1n],
  ["u128", 0n, 2n ** 128n - 1n],
] as const)("%s takes the bigints of its range", ([name, least, most]) => {
  expectVerdicts(d[name](), [least, most], [least - 1n, most + 1n, ...ODD.filter((value) => value !== 1n)]);
  expect(d[name]().safeParse(1).error?.issues[0]?.message).toMatch(/expected bigint, received number/);
});

const SCALARS: [z.ZodType, unknown[], unknown[]][] = [
  [d.f32(), [F32_MAX, -F32_MAX, 0.1], [F32_MAX * 1.000001, -F32_MAX * 1.000001, Number.NaN, 1n]],
  [d.f64(), [Number.MAX_VALUE, -Number.MAX_VALUE], [Infinity, -Infinity, Number.NaN, "1"]],
  [d.bool(), [true, false], [0, "true", null]],
  [d.string(), [""], [1, null]],
  [
    d.char(),
    ["\0", "\n", "\ud7ff", "\ue000", "😀", "\u{10ffff}"],
    ["", "ab", "a\n", "\ud800", "\udfff", "e\u0301", 97],
  ],
  [d.unit(), [null], [undefined, 0, []]],
  [d.uuid(), ["67e55044-10b1-426f-9247-bb680e5fe0c8"], ["67e55044", 1]],
  [d.dateTime(), [new Date(0)], [new Date(Number.NaN), "1970-01-01T00:00:00Z", 0]],
  [d.regex(), [/a/], ["a", {}]],
  [d.naiveDate(), ["2024-02-29"], ["2023-02-29", "2024-02-29Z", new Date(0)]],
  [d.naiveTime(), ["00:00:00", "23:59:59.999999999"], ["24:00:00", "12:00:00Z"]],
  [
    d.naiveDateTime(),
    ["2024-02-29T23:59:59.5"],
    ["2024-02-29T12:00:00Z", "2024-02-29T12:00:00+01:00", "2023-02-29T00:00:00"],
  ],
  [d.literal("a"), ["a"], ["b", undefined]],
  [rust.str(), ["a"], [1]],
  [rust.method(), ["GET", "M-SEARCH"], ["", "GET ", "G\nT", "(x)", 1]],
  [rust.uri(), ["/", "*", "https://example.com/a?b=%20#c", "[::1]:80"], ["", "/a b", "/%2", "/\n", "/é", 1]],
  [rust.statusCode(), [100, 599], [99, 600, 200.5, "200"]],
  [rust.version(), ["HTTP/0.9", "HTTP/1.1", "HTTP/2", "HTTP/3.0"], ["HTTP/1", "HTTP/4", "1.1", 2]],
  [rust.headerMap(), [new Headers()], [{}, new Map()]],
  [rust.rangeFull(), [null], [{}, undefined]],
];

test.for(SCALARS.map((row) => [d.describe(row[0]), ...row] as const))(
  "%s takes only its values",
  ([, schema, good, bad]) => {
    expectVerdicts(schema, good, bad);
  },
);

test("zod's error parameter covers the type and both ends of the range", () => {
  const messages = (schema: z.ZodType, values: unknown[]) =>
    values.map((value) => schema.safeParse(value).error?.issues[0]?.message);
  expect(messages(d.u8("no"), ["x", -1, 256])).toEqual(["no", "no", "no"]);
  expect(messages(d.u128({ error: "no" }), [1, -1n, 2n ** 128n])).toEqual(["no", "no", "no"]);
  expect(messages(d.char("no"), [1, "ab"])).toEqual(["no", "no"]);
  expect(messages(d.regex("no"), [1])).toEqual(["no"]);
});
