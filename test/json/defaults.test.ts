import { fromJson, safeFromJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

test.for<[(counted: () => number) => z.ZodType, string]>([
  [(next) => z.object({ id: z.int().default(next), note: z.string().optional() }), '{"note":null}'],
  [(next) => z.object({ id: z.int().default(next), note: z.string() }), '{"note":1}'],
  [(next) => z.object({ id: z.int().prefault(next), note: z.string().optional() }), '{"note":null}'],
  [(next) => z.object({ id: z.int().default(next).optional(), note: z.string().optional() }), '{"note":null}'],
  [(next) => z.object({ all: z.tuple([z.object({ id: z.int().default(next) })]), note: z.string() }), '{"all":[{}]}'],
  [(next) => z.array(z.object({ id: z.int().default(next) })), "[{}]"],
  [(next) => z.union([z.string(), z.number().max(0), z.bigint().refine(() => next() < 0)]), "12345678901234567890"],
])("in one read, function %$ runs once", ([make, text]) => {
  let count = 0;
  safeFromJson(
    make(() => ++count),
    text,
  );
  expect(count).toBe(1);
});

test("defaults are filled in where zod puts them", () => {
  let count = 0;
  const Rows = z.array(z.object({ id: z.int().default(() => ++count), name: z.string() }));
  expect(JSON.stringify(fromJson(Rows, '[{"name":"a"},{"name":"b"}]'))).toBe(
    '[{"id":1,"name":"a"},{"id":2,"name":"b"}]',
  );
});

test("a default that throws has run once", () => {
  let count = 0;
  const fail = () => {
    throw new Error(`Run ${++count}`);
  };
  expect(() => fromJson(z.object({ id: z.int().default(fail) }), "{}")).toThrow("Run 1");
});
