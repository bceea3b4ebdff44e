import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { safeFromJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { compiledParser, REFUSED } from "../../src/zod/compile.js";
import { classOf, patternOf, targetOf, valuesOf } from "../../src/zod/derived.js";
import { copy, originOf, parentOf, twin } from "../../src/zod/lineage.js";
import {
  encoded,
  finalIssue,
  firstIssue,
  newContext,
  type Payload,
  retargeted,
  run,
  withParse,
} from "../../src/zod/parsing.js";
import { isSchema } from "../../src/zod/schema.js";
import { ROOT } from "../support/install.js";

// Each test holds zod to something that it does not document.

const parsed = (schema: z.core.$ZodType, value: unknown) => run(schema, value, newContext({ async: false })) as Payload;

test("only src/zod reaches past a schema's definition", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" }).filter((name) =>
    /^(?!zod).*\.ts$/.test(name),
  );
  const reaching = /\._zod\??\.(?!def\b)|\{ _zod \}|\butil\.(?!inspect)|\bcore\.(compileFn|INVALID)/;
  expect(files.filter((name) => reaching.test(readFileSync(join(ROOT, "src", name), "utf8")))).toEqual([]);
});

test("a schema has a type, and a check or an error has none", () => {
  expect([z.email(), z.minLength(1), new z.ZodError([])].map(isSchema)).toEqual([true, false, false]);
});

test("a check or metadata keeps a schema's lineage, and reshaping ends it", () => {
  const base = z.object({});
  const described = base.describe("a");
  expect(parentOf(described)).toBe(base);
  expect(originOf(described.refine(() => true))).toBe(base);
  expect(parentOf(base.extend({}))).toBeUndefined();
});

test("a copy keeps its class, its metadata and the message of instanceof, and a twin has no metadata", () => {
  const schema = z.instanceof(URL).describe("a");
  expect(copy(schema, {})).toBeInstanceOf(z.ZodCustom);
  expect([copy, twin].map((make) => z.globalRegistry.get(make(schema, {})))).toEqual([{ description: "a" }, undefined]);
  expect(z.safeParse(copy(z.instanceof(URL), {}), 1).error?.issues[0]?.message).toContain("URL");
});

test("zod keeps values, targets, patterns and classes beside the definition", () => {
  const lazy = z.lazy(() => z.int());
  expect([valuesOf(z.enum(["a"]).or(z.literal(1))), valuesOf(z.int())]).toEqual([["a", 1], undefined]);
  expect(targetOf(lazy)).toBe(targetOf(lazy));
  expect(
    z.parse(
      retargeted(lazy, () => z.string()),
      "a",
    ),
  ).toBe("a");
  expect(patternOf(z.templateLiteral(["a", z.int()])).test("a1")).toBe(true);
  expect(classOf(z.instanceof(URL).describe("a"))).toBe(URL);
});

test("a changed parse runs inside other schemas, before the checks", () => {
  const doubled = (schema: z.ZodType) =>
    withParse(
      schema,
      (parse) => (payload, context) => parse({ ...payload, value: Number(payload.value) * 2 }, context),
    );
  expect(parsed(z.object({ a: doubled(z.number()) }), { a: "2" }).value).toEqual({ a: 4 });
  expect(parsed(doubled(z.int().max(3)), 2).issues).toHaveLength(1);
  expect(parsed(doubled(z.int()), 0.25).issues).toHaveLength(1);
});

test("checks and encoders run alone, and an issue is finished without its input", () => {
  const issue = firstIssue(z.string().min(9)._zod.def.checks ?? [], "hunter2");
  expect(issue && finalIssue(issue)).toMatchObject({ code: "too_small", message: expect.stringContaining("9") });
  expect(JSON.stringify(issue && finalIssue(issue))).not.toContain("hunter2");
  expect(encoded(z.stringbool()._zod.def as never, true)).toMatchObject({ value: "true", issues: [] });
});

test("the compiled parser is used where zod has one, and bad input is refused either way", () => {
  const schema = z.object({ a: z.string() });
  const parse = compiledParser(schema);
  expect(parse && [parse({ a: "x", b: 1 }), parse({ a: 1 })]).toEqual(
    "compile" in z ? [{ a: "x" }, REFUSED] : undefined,
  );
  expect(safeFromJson(schema, '{"a":1}').success).toBe(false);
});
