import { readFileSync } from "node:fs";
import { compare, snapshot, type Verdict } from "describer/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import * as api from "../fixtures/released/api.js";
import { schemaOf } from "../support/edited.js";
import { NEWEST } from "../support/zod.js";

// Snapshots in format 1, as the release wrote them. They record what the newest zod does with a missing key.

const fixture = (name: string) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url), "utf8");
const STORED = fixture("api.contract");
const ROWS: { isOdd?: true; code: string; snapshot: string; edited: string; broke: ("backward" | "forward")[] }[] =
  JSON.parse(fixture("snapshots.json"));

const inFormat1 = (text: string) => `# describer contract, format 1\n\nexport = ${text}\n\n# end\n`;

test.runIf(NEWEST)("an unchanged module has no changes, live or as a new snapshot", () => {
  expect([compare(STORED, api), compare(STORED, snapshot(api)), compare(api, STORED)]).toEqual([[], [], []]);
});

test.runIf(NEWEST)("a break is found beside what format 1 misread", () => {
  const changes = compare(STORED, { ...api, Query: api.Query.extend({ token: z.string() }) });
  expect(changes).toMatchObject([{ path: "Query.token", verdict: "breaking" }]);
  expect(api.Query.safeParse(changes[0]?.examples.backward).success).toBe(true);
});

test("a default is compared as it was shown, and a password in one is never shown", () => {
  const stored = (text: string) => inFormat1(`{ a?: ${text} }`);
  const dated = stored('DateTime @default("=1970-01-01T00:00:00.000Z")');
  const at = (time: number) => z.object({ a: z.date().default(new Date(time)) });
  expect([compare(dated, at(0)), compare(dated, at(5))]).toMatchObject([[], [{ path: "a", verdict: "compatible" }]]);

  const linked = stored('String @default("db://user:hunter2@host")');
  const to = (url: string) => z.object({ a: z.string().default(url) });
  expect(compare(linked, to("db://user:hunter2@host"))).toEqual([]);
  expect(compare(linked, to("db://host")).map(({ message }) => message)).toEqual([
    'the default went from a value that is not shown to "db://host"',
  ]);
});

const COERCED = 'f64 @function("coerce")';
const TRIMMED = 'String @minLength(1) @maxLength(5) @function("overwrite of spaces or case after 1")';
const FILE = 'instance("File") @function("refine 5") @function("refine 5") @function("refine a/b,a/a")';
const COERCED_KEYS = '{ [String @digits(f64) @function("coerce")]: int, } @plain';
const CAUGHT_KEYS = z.record(z.string().min(2).catch("ab"), z.int());
const file = z.file().min(5).max(5);
const openTuple = z.tuple([z.int()], z.int());
const frozen = z.string().readonly();
const number = z.coerce.number();

test.for<[string, string, z.ZodType, Verdict[]]>([
  ["a catch", `${COERCED} | unknown`, number.catch(1), []],
  ["a bound added under a catch", `${COERCED} | unknown`, number.max(5).catch(1), ["breaking"]],
  [
    "the same in an optional list",
    `[${COERCED} | unknown] | undefined`,
    number.max(5).catch(1).array().optional(),
    ["breaking"],
  ],
  ["a bound removed under a catch", 'f64 @max(5) @function("coerce") | unknown', number.catch(1), ["compatible"]],
  ["a catch that replaces a value by itself", "int @min(0) | unknown", z.int().min(1).catch(0), []],
  [
    "two that differ in their values",
    "tuple([int @min(0) | unknown], [int @min(0) | unknown])",
    z.tuple([z.int().min(1).catch(0).array(), z.int().min(1).catch(5).array()]),
    ["breaking"],
  ],
  [
    "a catch beside a union that is written alike",
    "tuple([int | unknown], [int | unknown])",
    z.tuple([z.int().catch(0).array(), z.int().or(z.unknown()).array()]),
    [],
  ],
  ["a member beside unknown tightened", "int | unknown", z.union([z.int().min(1), z.unknown()]), []],
  ["a member after a catch tightened", "String | int | unknown", z.int().catch(0).or(z.string().min(2)), ["unknown"]],
  ["a catch on a member that others follow", "String | int | unknown", z.int().catch(0).or(z.string()), []],
  ["a catch that takes the place of every text", "String", z.undefined().catch(undefined), ["unknown"]],
  ["a catch added to a member that others follow", "String | int", z.int().catch(0).or(z.string()), ["unknown"]],
  [
    "a catch before a refinement",
    "(int | unknown) @refine | String",
    z.int().catch(0).refine(Boolean).or(z.string()),
    [],
  ],
  [
    "a known text added under a catch of undefined",
    '("a" | String | unknown) @function("transform")',
    z
      .enum(["a", "b"])
      .or(z.string())
      .catch(undefined as never)
      .transform(String),
    [],
  ],
  [
    "a catch moved under a transform",
    'String @function("transform") | unknown',
    z.string().catch("").transform(Number),
    ["unknown"],
  ],
  ["a transform as the catchall", "{ .., }", z.object({}).catchall(z.transform(String)), []],
  [
    "a field beside it loosened",
    "{ a: int, .., }",
    z.object({ a: z.number() }).catchall(z.transform(String)),
    ["compatible"],
  ],
  ["a catchall that becomes one", "{ [String]: int, }", z.object({}).catchall(z.transform(String)), ["unknown"]],
  ["keys that are coerced", COERCED_KEYS, z.record(z.coerce.number(), z.int()), []],
  ["a bound added to them", COERCED_KEYS, z.record(z.coerce.number().min(1), z.int()), ["breaking"]],
  ["keys under a catch", "{ [String | String @minLength(2)]: int, } @plain", CAUGHT_KEYS, []],
  ["a catch added to keys", "{ [String]: int, } @plain", CAUGHT_KEYS, ["unknown", "unknown"]],
  ["a trim between checks", TRIMMED, z.string().min(1).trim().max(5), []],
  ["a trim moved", TRIMMED, z.string().trim().min(1).max(5), ["unknown"]],
  ["a file", FILE, file.mime(["a/b", "a/a"]), []],
  ["a file's types removed", FILE, file, ["compatible"]],
  ["a file's minimum lowered", FILE, z.file().min(1).max(5).mime(["a/b", "a/a"]), ["unknown"]],
  ["a pipe after coercion removed", `${COERCED} @function("transform", int)`, number, ["compatible"]],
  [
    "a pipe after a transform removed",
    'String @function("transform") @function("transform", int)',
    z.string().transform(Number),
    ["compatible"],
  ],
  [
    "a bound removed beside null",
    'f64 @min(1) @function("coerce") @function("transform") | null',
    number.transform(String).nullable(),
    ["compatible"],
  ],
  ["a tuple with a rest and a maximum", "tuple(int, ..int) @length(1, 1)", openTuple.check(z.maxLength(1)), []],
  ["that maximum removed", "tuple(int, ..int) @length(1, 1)", openTuple, ["compatible"]],
  [
    "a format on a wrapper",
    '(f64 | undefined) @function("refine int32")',
    z
      .number()
      .optional()
      .check(z.int32() as never),
    [],
  ],
  ["a prefix on a wrapper", 'String @function("refine starts_with /^a\\\\..*/")', frozen.check(z.startsWith("a.")), []],
  ["a refinement there that becomes a length", "String @refine", frozen.check(z.maxLength(1)), ["unknown"]],
  [
    "a length there that becomes a prefix",
    'String @function("refine 1")',
    frozen.check(z.startsWith("a")),
    ["unknown"],
  ],
  ["a size on a text", "String @maxLength(1)", z.string().check(z.maxSize(1) as never), []],
])("against format 1: %s", ([, text, schema, verdicts]) => {
  for (const after of [schema, snapshot(schema)]) {
    const changes = compare(inFormat1(text), after);
    expect(changes.map(({ backward }) => backward)).toEqual(verdicts);
  }
});

const flattened = (part: string) => `wire(d.struct("P", { k: d.field(${part}, { json: { flatten: true } }) }))`;

test.runIf(NEWEST).for([
  ["z.lazy(() => z.string().min(1)).check(z.minLength(1))", 'String @minLength(1) @function("refine 1")'],
  ["wire(z.date().check(z.gt(new Date(5))))", 'String @format("rfc3339") @function("refine 5")'],
  [flattened("z.object({}).refine(Boolean).transform(Object)"), '{} @function("transform") @refine'],
  [flattened("z.object({}).catch({}).refine(Boolean)"), "{ .., } @refine | {} | {} @refine"],
  ['d.struct("P", { k: d.field(z.int(), { rename: "j" }) }).default({ k: 1 })', "{ k: int, } @default | undefined"],
  ["z.number().readonly().check(z.int())", 'f64 @function("refine safeint")'],
  [
    "wire(z.date().max(new Date()).check(z.gt(new Date(5))))",
    'String @format("rfc3339") @function("refine 1700000000000") @function("refine 5")',
  ],
  ["wire(d.bytes().check(z.overwrite(Object), z.minSize(1)))", '[u8] @minLength(1) @function("overwrite after 0")'],
  ["wire(z.bigint().check(z.refine(Boolean), z.gt(1n)))", "(int @min(2) | String @digits(bigint @min(2n))) @refine"],
  ["z.tuple([z.string()]).check(z.length(2))", "tuple(String) @length(2, 1)"],
  ["z.tuple([z.string().optional()]).check(z.minSize(1))", "tuple(String | undefined)"],
  ["z.coerce.bigint().check(z.int())", 'int @function("coerce")'],
  [
    "wire(z.object({ k: d.option(z.array(z.string())).check(z.multipleOf(2n)) }))",
    '{ k?: ([String] | null) @function("refine 2"), }',
  ],
  [
    'fn.recursive((self) => z.array(self).transform(Object)).check(z.minLength(2), z.property("0", z.any()))',
    'Root @function("transform") @function("refine 0") @function("refine 2")\n\ntype Root = [Root @function("transform")]',
  ],
] as const)("what format 1 left out of %s is no change", ([code, text]) => {
  expect(compare(inFormat1(text), schemaOf(code))).toEqual([]);
});

test.for([
  ["z.object({ k: self.nullable() }).nullable()", "Root | null", "{ k: Root | null, }"],
  ["d.option(z.object({ k: self.optional() }))", "Root | null | undefined", "{ k?: Root | null, }"],
  ["z.object({ k: self.optional() }).default({})", 'Root @default("={}") | undefined', '{ k?: Root @default("={}"), }'],
  [
    "z.set(z.array(self)).readonly().check(z.minSize(1))",
    'Root @function("refine 1")',
    'set([Root @function("refine 1")])',
  ],
  [
    "z.record(z.string(), self).catch({}).default({})",
    'Root @default("={}") | undefined',
    'unknown | { [String]: Root @default("={}") | undefined, } @plain',
  ],
])("the recursive %s is unchanged", ([code, exported, root]) => {
  const stored = inFormat1(`${exported}\n\ntype Root = ${root}`);
  expect(compare(stored, schemaOf(`fn.recursive((self) => ${code})`))).toEqual([]);
});

test("so is a recursive wire with a refinement on its default", () => {
  const refined = 'Root @default("={}") @refine';
  const stored = inFormat1(`${refined} | undefined\n\ntype Root = { k?: ${refined} | null @dropped, }`);
  const code = "wire(fn.recursive((self) => z.object({ k: self.optional() }).default({}).refine(Boolean)))";
  expect(compare(stored, schemaOf(code))).toEqual([]);
});

test("a flattened secret enum is unchanged, although format 1 showed its default", () => {
  const variants = 'd.enum("E", [d.variant("a", [z.string().default("h")]), d.variant("b")])';
  const row = `wire(d.struct("P", { f: d.field(${variants}, { sensitive: true, json: { flatten: true } }) }))`;
  const stored = inFormat1('P\n\ntype P = { a: String @default("h"), } | { b: null, }');
  expect(compare(stored, schemaOf(row))).toEqual([]);
});

test("a check on a wrapper is not taken for one inside it that has the same value", () => {
  const changes = compare(inFormat1('String @function("refine 1")'), z.string().min(1));
  expect(changes.map(({ backward }) => backward)).toEqual([expect.not.stringMatching("compatible")]);
});

test("a check is unchanged whose `when` was not recorded", () => {
  expect(compare(inFormat1("String @maxLength(1)"), z.string().max(1, { when: () => false } as never))).toEqual([]);
});

test("to refuse undefined breaks, also over a catch or coercion that would take it", () => {
  const refusing = (text: string, inner: z.ZodType) => compare(inFormat1(text), inner.optional().nonoptional());
  const broken = [{ backward: "breaking", examples: { backward: undefined } }];
  expect(refusing("int | unknown | undefined", z.int().catch(0))).toMatchObject(broken);
  expect(refusing('String @function("coerce") | undefined', z.coerce.string())).toMatchObject(broken);
});

test.runIf(NEWEST)("an entry is unchanged whose prefault is refused, as undefined is by a function", () => {
  const entry = z.string().min(2).optional().refine(Boolean).prefault("a");
  const stored = inFormat1('{ k?: (String @minLength(2) | undefined) @refine @default("a") } @strict @plain');
  expect(compare(stored, z.partialRecord(z.enum(["k"]), entry))).toEqual([]);
});

test("a loss to a catch is unknown where the order of a union would decide it", () => {
  const members = (c: z.ZodType) => z.union([z.object({ c: z.bigint().catch(0n) }), z.strictObject({ c })]);
  const stored = inFormat1("{ c?: bigint | unknown } | { c: true } @strict");
  expect(compare(stored, members(z.literal(true)))).toEqual([]);
  expect(compare(stored, members(z.literal(false))).map(({ backward }) => backward)).toContain("unknown");
});

test.runIf(NEWEST)("random schemas have no changes, and each break that the release found is still found", () => {
  for (const { code, snapshot: stored, edited, broke } of ROWS) {
    expect(compare(stored, schemaOf(code)), code).toEqual([]);
    const changes = compare(stored, schemaOf(edited));
    for (const direction of broke)
      expect(
        changes.map((change) => change[direction]),
        `${code}\n${edited}`,
      ).toContain("breaking");
  }
});

test.runIf(NEWEST)("beside a new snapshot they have no changes either, and an odd one at least does not break", () => {
  for (const { isOdd, code, snapshot: stored } of ROWS) {
    const verdicts = compare(stored, snapshot(schemaOf(code))).flatMap(({ backward, forward }) => [backward, forward]);
    expect(isOdd ? verdicts.filter((verdict) => verdict === "breaking") : verdicts, code).toEqual([]);
  }
});

test.runIf(NEWEST)("a break is found beside a new snapshot too", () => {
  const changed = snapshot({ ...api, Query: api.Query.extend({ token: z.string() }) });
  expect(compare(STORED, changed)).toMatchObject([{ path: "Query.token", verdict: "breaking" }]);
});
