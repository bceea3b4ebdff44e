import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { safeFromJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import {
  classOf,
  fallsBack,
  isOmittable,
  isOptional,
  makesParts,
  patternOf,
  tagsOf,
  targetOf,
  valuesOf,
} from "../../src/zod/derived.js";
import { presentAs, withReferences } from "../../src/zod/json-schema.js";
import { copy, originOf, parentOf, twin } from "../../src/zod/lineage.js";
import {
  backward,
  encoded,
  finalIssue,
  firstIssue,
  isPlainObject,
  newContext,
  type Payload,
  retargeted,
  run,
  withParse,
  withRun,
} from "../../src/zod/parsing.js";
import { isSchema } from "../../src/zod/schema.js";
import { caughtValue, isConditional, overwriteName, wordsOf } from "../../src/zod/steps.js";
import * as versions from "../../src/zod/versions.js";
import { ROOT } from "../support/install.js";
import { NEWEST } from "../support/zod.js";

// Each test holds zod to something that it does not document.

const parsed = (schema: z.core.$ZodType, value: unknown) => run(schema, value, newContext(false)) as Payload;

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

test("zod knows which keys may be missing, and which tags pick a member", () => {
  const kinds = [z.int(), z.int().optional(), z.int().default(1)];
  expect([kinds.map(isOmittable), kinds.map(isOptional)]).toEqual([
    [false, true, true],
    [false, true, false],
  ]);
  expect(tagsOf(z.object({ kind: z.enum(["a", "b"]) }), "kind")).toEqual(["a", "b"]);
  const tagged = (params = {}) => z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") })], params);
  expect([tagged(), tagged({ unionFallback: true })].map(fallsBack)).toEqual([false, true]);
});

test("a changed run stands in for the parse and the checks", () => {
  const passing = withRun(z.int().max(3), (payload) => payload);
  expect(parsed(z.object({ a: passing }), { a: 9 })).toMatchObject({ value: { a: 9 }, issues: [] });
});

test("z.toJSONSchema writes a schema as another, or as a reference for a while", () => {
  const [shown, referred] = [z.unknown(), z.object({})];
  presentAs(shown, () => z.boolean());
  const items = (item: z.ZodType) => z.toJSONSchema(z.array(item)).items;
  expect(items(shown)).toEqual({ type: "boolean" });
  expect(
    withReferences(
      [referred],
      () => ({ $ref: "#/a" }),
      () => items(referred),
    ),
  ).toEqual({ $ref: "#/a" });
  expect(items(referred)).toMatchObject({ type: "object" });
});

test("bad input is refused on every version of zod", () => {
  expect(safeFromJson(z.object({ a: z.string() }), '{"a":1}').success).toBe(false);
});

const firstCheck = (schema: z.ZodType) => schema._zod.def.checks?.[0]?._zod.def as z.core.$ZodCheckOverwriteDef<string>;

test("zod's own edits of a text are told from a user's", () => {
  const text = z.string();
  const edited = [text.trim(), text.toLowerCase(), text.toUpperCase(), text.slugify(), text.normalize()];
  const others = [text.normalize("NFKD"), text.overwrite((value) => value.trim().slice(1))];
  expect([...edited, ...others].map((schema) => overwriteName(firstCheck(schema)))).toEqual([
    ...["trim", "toLowerCase", "toUpperCase", "slugify", "NFC"],
    ...["NFKD", undefined],
  ]);
});

test("a stringbool gives its words, and another codec none", () => {
  const words = { truthy: ["ja"], falsy: ["nein"] };
  const codec = z.codec(z.string(), z.boolean(), { decode: Boolean, encode: String });
  expect([z.stringbool(words), z.stringbool({ ...words, case: "sensitive" }), codec].map(wordsOf)).toEqual([
    { ...words, caseSensitive: false },
    { ...words, caseSensitive: true },
    undefined,
  ]);
});

test("a catch gives its value, unless that is made of what was caught", () => {
  expect(caughtValue(z.int().catch(7))).toBe(7);
  expect(() => caughtValue(z.int().catch(({ issues }) => issues.length))).toThrow(TypeError);
});

test("only a user's `when` makes a check conditional", () => {
  const schemas = [z.string().min(1), z.set(z.int()).max(1), z.string().refine(Boolean, { when: () => false })];
  expect(schemas.map((schema) => isConditional(firstCheck(schema)))).toEqual([false, false, true]);
});

test("each difference between versions is there in the oldest zod, and gone in the newest", () => {
  const answers = Object.values(versions).map((probe) => probe());
  expect(new Set(answers)).toEqual(new Set([NEWEST]));
});

test("a schema runs backward, a record takes no class, and a getter that makes schemas is told from one that does not", () => {
  expect(backward(z.object({ a: z.stringbool() }), { a: true }).value).toEqual({ a: "true" });
  expect([{}, Object.create(null), new URLSearchParams()].map(isPlainObject)).toEqual([true, true, false]);
  const known = z.string();
  const getters = [() => known, () => z.string()];
  const holding = (get: () => z.ZodType) => z.object(Object.defineProperty({}, "a", { get, enumerable: true }));
  expect([...getters.map((get) => z.lazy(get)), ...getters.map(holding)].map(makesParts)).toEqual([
    false,
    true,
    false,
    true,
  ]);
});
