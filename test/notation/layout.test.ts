import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly } from "../support/described.js";
import { forAll } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

const WORD = /(?:"(?:\\.|[^"\\])*"|\S)+/g;
const squeeze = (text: string) => text.replace(/\s/g, "").replace(/,(?=[\])}>])/g, "");

test("no line is wider than the width unless a word is, and only spacing changes", () => {
  forAll(600, (random) => {
    const schema = build(randomSchema(random, "describing"));
    const options = { style: random.pick(["default", "graphql"] as const), constraints: random.oneIn(2) };
    const width = 8 + random.below(70);
    const text = d.describe(schema, { ...options, width });
    const tooWide = text
      .split("\n")
      .filter((line) => line.length > width && line.match(WORD)?.every((word) => word.length <= width));
    expect(tooWide, text).toEqual([]);
    expect(squeeze(text)).toBe(squeeze(d.describe(schema, options)));
  });
});

test("a group breaks only when it does not fit with what follows it", () => {
  const Outer = d.struct("Outer", { a: d.option(d.struct("Inner", { b: d.u8() })) });
  expect(d.describe(Outer, { width: 29 })).toBe("Outer { a: Inner { b: u8 }? }");
  expect(d.describe(Outer, { width: 24 })).toBe("Outer {\n    a: Inner { b: u8 }?,\n}");
  expect(d.describe(Outer, { width: 23 })).toBe("Outer {\n    a: Inner {\n        b: u8,\n    }?,\n}");
});

test("alternatives line up, or hang below a field", () => {
  const kind = z.enum(["first", "second"]);
  expect(d.describe(kind, { width: 12 })).toBe('"first"\n| "second"');
  expect(d.describe(z.object({ kind }), { width: 20 })).toBe('{\n    kind: "first"\n        | "second",\n}');
  expect(d.describe(d.enum("E", ["First", "Second"]), { width: 12 })).toBe("E #{\n    First\n    | Second\n}");
});

test("doc text stays in its comment, and wraps there", () => {
  const schema = z.object({ a: z.int().describe("one\r\n} two\u2028\u001b[0m three four five").optional() });
  expect(d.describe(schema, { docs: true, width: 24 }).split("\n")).toEqual([
    "{",
    "    // one",
    "    // } two",
    "    // \\u001b[0m three",
    "    // four five",
    "    a: int?,",
    "}",
  ]);
});

test("a hostile key stays in its quotes", () => {
  exactly(
    d.describe(d.struct("S", [d.field('a": u8 }\n// \\\u2028\0', d.u8())])),
    'S { "a\\": u8 }\\n// \\\\\\u2028\\u0000": u8 }',
  );
});

test.for([
  [d.u8(), "u8"],
  [d.u128().lt(9n).multipleOf(3n), "u128 @lt(9n) @multipleOf(3n)"],
  [d.f64().int().positive(), "f64 @int @gt(0)"],
  [z.int32().min(1).default(3), "i32? @min(1) @default(3)"],
  [
    d
      .named("Code", z.string().min(1))
      .max(8)
      .regex(/^a\/b$/i),
    "Code @maxLength(8) @pattern(/^a\\/b$/i)",
  ],
  [
    z.string().email().startsWith("a\n").lowercase().refine(Boolean),
    'String @format(email) @startsWith("a\\n") @lowercase',
  ],
  [d.set(d.string().length(2)).min(1), "#{String @length(2)} @minSize(1)"],
  [d.dateTime().min(new Date(0)), "DateTime @min(1970-01-01T00:00:00.000Z)"],
  [z.object({ a: z.array(z.string()) }).default({ a: ["x"] }), '{ a: [String] }? @default({a: ["x"]})'],
  [z.number().default(Math.random), "f64? @default"],
  [z.number().default(Date.now), "f64? @default"],
  [z.date().default(() => new Date()), "DateTime? @default"],
  [z.string().default(() => new Date().toISOString()), "String? @default"],
  [z.date().default(new Date(0)), "DateTime? @default(1970-01-01T00:00:00.000Z)"],
  [d.struct("S", { a: d.field(d.u8(), { skip: true }) }).default({ a: 1 }), "S? @default"],
  [d.enum("Level", ["Warn"], { renameAll: "lowercase" }).default("Warn"), "Level #{ warn }? @default"],
  [d.enum("Level", ["Warn"]).default("Warn"), 'Level #{ Warn }? @default("Warn")'],
  [d.field(z.string().default("hunter2"), { sensitive: true }), "String? @default([REDACTED])"],
  [
    z.object({ a: d.field(z.string(), { sensitive: true }) }).default({ a: "hunter2" }),
    "{ a: String }? @default([REDACTED])",
  ],
] as const)("constraints: %$", ([schema, text]) => {
  expect(d.describe(schema as z.ZodType, { constraints: true })).toBe(text);
});
