import * as d from "describer";
import { snapshot } from "describer/contract";
import { debug, redactor } from "describer/format";
import { fromJson, jsonSchema, toJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

// Schemas with more parts than a walk takes for granted: those that a function makes without end, and finite ones.

const SECRET = 987_654;
const secret = d.sensitive(z.int());
const range = (count: number) => Array.from({ length: count }, (_, index) => index);

const LINKS = {
  "d.lazy": (make: () => z.ZodType) => ({ value: d.lazy("Fork", make).optional() }),
  "z.lazy": (make: () => z.ZodType) => ({ value: z.lazy(make).optional() }),
  "a getter": (make: () => z.ZodType) => ({ get: () => make().optional() }),
};

/** A generic that calls itself under several keys. It throws before it fills the memory. */
function fork(branches: number, link: keyof typeof LINKS, around = (schema: z.ZodType) => schema) {
  let calls = 0;
  const Fork = (item: z.ZodType): z.ZodType => {
    if (++calls > 30_000) throw new Error("Too many calls");
    const shape = { id: item };
    for (const index of range(branches))
      Object.defineProperty(shape, `f${index}`, { ...LINKS[link](() => Fork(item)), enumerable: true });
    return around(z.object(shape));
  };
  return Fork;
}

const twig = (depth: number): object => ({ id: SECRET, ...(depth > 0 && { f0: twig(depth - 1) }) });
const tree = (depth: number): object => ({ id: SECRET, ...(depth > 0 && { f0: tree(depth - 1), f1: twig(2) }) });

test.for(Object.keys(LINKS) as (keyof typeof LINKS)[])("a generic with a pipe at each level, through %s", (link) => {
  const schema = fork(2, link, (object) => object.pipe(z.any()))(secret);
  const value = tree(20);
  expect(toJson(schema, value)).toBe(JSON.stringify(value));
  expect(fromJson(schema, JSON.stringify(value))).toEqual(value);
  const text = debug(schema, value);
  expect(text).toContain("f1");
  expect(text).not.toContain(`${SECRET}`);
});

test("a generic with five branches has a JSON Schema", () => {
  expect(JSON.stringify(jsonSchema(fork(5, "d.lazy")(z.int())))).toContain("f4");
});

const filled = () => z.object({ pin: z.int().default(SECRET) });
const pair = () => z.intersection(filled(), z.object({ pin: secret }));
const nested = (depth: number, core: z.ZodType): z.ZodType =>
  depth === 0 ? core : z.object({ [`in${depth}`]: nested(depth - 1, core) });

test("a generic with an intersection at each level hides the default of a secret", () => {
  const schema = fork(2, "d.lazy", (object) => z.intersection(object, z.object({ pin: secret }).and(filled())))(
    z.int(),
  );
  const text = JSON.stringify(jsonSchema(schema));
  expect(text).toContain("pin");
  expect(text).not.toContain(`${SECRET}`);
});

test("a secret is found deep down beside a generic that branches", () => {
  const schema = z.object({ fork: fork(10, "d.lazy")(z.int()), deep: nested(20, pair()) });
  expect(redactor(schema)({ pin: SECRET })).toEqual({ pin: "[REDACTED]" });
  expect(d.definitions([schema], { constraints: true })).not.toContain(`${SECRET}`);
});

test("a secret is found past the first 20,000 parts", () => {
  const wide = z.object(Object.fromEntries(range(20_001).map((index) => [`k${index}`, z.int()])));
  const schema = z.object({ wide, deep: nested(2, pair()) });
  expect(redactor(schema)({ pin: SECRET })).toEqual({ pin: "[REDACTED]" });
  for (const text of [d.describe(schema, { constraints: true }), JSON.stringify(snapshot({ schema }))]) {
    expect(text).toContain("pin");
    expect(text).not.toContain(`${SECRET}`);
  }
});

test("a walk ends on getters that make each level once and keep it", () => {
  const levels: z.ZodType[] = [];
  const level = (index: number): z.ZodType => {
    if (index > 5000) throw new Error("Too deep");
    levels[index] ??= z.object({ pin: secret, next: z.lazy(() => level(index + 1)) });
    return levels[index];
  };
  expect(redactor(level(0))({ pin: SECRET, next: {} })).toEqual({ pin: "[REDACTED]", next: {} });
});

test("a redactor hides what lies past the end of its search, where the keys are new at each level", () => {
  const level = (index: number): z.ZodType =>
    z.object({ [`pin${index}`]: secret, next: z.lazy(() => level(index + 1)) });
  const value = range(1000).reduceRight((next: object, index) => ({ [`pin${index}`]: SECRET, next }), {});
  expect(JSON.stringify(redactor(level(0))(value))).not.toContain(`${SECRET}`);
});

test("a redactor shows every level of a generic whose keys repeat", () => {
  const list = (): z.ZodType => z.object({ item: z.object({ name: z.string() }), next: z.lazy(list) });
  const value = { item: { name: "a" }, next: { item: { name: "b" } } };
  expect(redactor(list())(value)).toEqual(value);
});
