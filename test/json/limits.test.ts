import * as d from "describer";
import { fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

test("reading stops at 100 issues, failed checks included", () => {
  let checked = 0;
  const item = z.int().refine(() => ++checked < 0);
  const list = Array.from({ length: 5000 }, (_, index) => index);
  const keyed = Object.fromEntries(list.map((index) => [`k${index}`, index]));
  const cases = [
    [z.array(item), list],
    [z.set(item), list],
    [z.tuple([item], item), list],
    [z.record(z.string(), item), keyed],
    [z.map(z.string(), item), keyed],
    [z.object({}).catchall(item), keyed],
  ] as const;
  for (const [schema, input] of cases) {
    checked = 0;
    const results = [safeFromJson(schema, JSON.stringify(input)), wire(schema).safeParse(input)];
    expect(results.map(({ error }) => error?.issues.length)).toEqual([100, 100]);
    expect(checked).toBe(200);
  }
});

test("a long pattern is refused before it is compiled", () => {
  expect(safeFromJson(d.regex(), `"${"a".repeat(10_001)}"`).error?.message).toContain("over 10000 characters");
});

test("toJson stops at a cycle when it first meets it, and writes no deeper than fromJson reads", () => {
  const Nest: z.ZodType = z.array(z.lazy(() => Nest));
  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  expect(() => toJson(Nest, cycle)).toThrow("has a cycle");
  const nested = (depth: number) => JSON.parse("[".repeat(depth) + "]".repeat(depth));
  expect(fromJson(Nest, toJson(Nest, nested(256)))).toEqual(nested(256));
  expect(() => toJson(Nest, nested(257))).toThrow("nested too deeply");
});

test("toJson picks a tagged union's member by its tag", () => {
  let tried = 0;
  const member = (kind: string) => z.object({ size: z.int().refine(() => ++tried), kind: z.literal(kind) });
  toJson(z.discriminatedUnion("kind", [member("a"), member("b"), member("c")]), { kind: "c", size: 1 });
  expect(tried).toBe(1);
});

test("jsonSchema is linear in the distinct schemas, and refuses what is too deep", () => {
  let [doubled, deep]: z.ZodType[] = [z.int(), z.int()];
  for (let level = 0; level < 60; level++) doubled = z.object({ left: doubled, right: doubled });
  expect(JSON.stringify(jsonSchema(doubled as z.ZodType)).length).toBeLessThan(100_000);
  for (let level = 0; level < 20_000; level++) deep = z.array(deep as z.ZodType);
  expect(() => jsonSchema(deep as z.ZodType)).toThrow("too deeply");
});

test("the limit on a description's length holds under width", () => {
  let schema: z.ZodType = z.int();
  for (let level = 0; level < 17; level++) schema = z.object({ a: schema, b: schema });
  for (let level = 0; level < 200; level++) schema = z.array(schema);
  expect(d.describe(schema).length).toBeLessThan(4_000_000);
  expect(() => d.describe(schema, { width: 40 })).toThrow("over 4 million characters");
});
