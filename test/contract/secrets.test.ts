import { inspect } from "node:util";
import * as d from "describer";
import { compare, snapshot } from "describer/contract";
import { jsonSchema, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { schemaIfAny } from "../support/edited.js";
import { forAll } from "../support/random.js";
import { mixedWrappers, stacked } from "../support/stacks.js";

const text = z.string();
const at = (a: z.ZodType) => z.object({ a });
const variants = (...names: string[]) =>
  d.enum("E", names.map((name) => d.variant(name, [text.default("hunter")])) as never);
const withUnit = d.enum("E", [d.variant("hunter", [d.u16()]), d.variant("b")]);
const inPart = (part: z.ZodType) => d.struct("Row", [d.field("part", part, { json: { flatten: true } })]);
const flat = (part: z.ZodType) => wire(inPart(part));
const aliased = (k: z.ZodType) => wire(d.struct("Row", [d.field("k", k, { json: { alias: ["j"] } })]));
const hidden = <Schema extends z.ZodType>(schema: Schema) => schema.meta({ sensitive: true });

test.for<[z.ZodType, z.ZodType]>([
  [hidden(z.enum(["hunter", "b"])), hidden(z.enum(["b"]))],
  [d.secret(z.enum(["hunter"])), z.int()],
  [hidden(text.startsWith("hunter")), hidden(text.startsWith("hunter2"))],
  [hidden(z.url({ hostname: /hunter/ })), z.int()],
  [hidden(z.url({ protocol: /^hunter$/ })), z.int()],
  [hidden(text), hidden(text).default("hunter")],
  [hidden(text).catch("hunter"), hidden(text)],
  [z.union([hidden(z.literal("hunter")), z.int()]), z.int()],
  [z.object({ key: hidden(z.enum(["hunter"])), n: z.int() }), z.object({ key: hidden(z.enum(["hunter"])), n: text })],
  [hidden(z.record(z.enum(["hunter", "b"]), text)), hidden(z.record(z.enum(["b"]), text))],
  [wire(hidden(variants("hunter", "b"))), wire(hidden(variants("b")))],
  [wire(z.intersection(hidden(variants("hunter", "b")), z.looseObject({ k: text }))), wire(z.int())],
  [wire(z.object({}).catchall(hidden(withUnit))), flat(hidden(withUnit))],
  [flat(hidden(variants("hunter", "b"))), flat(hidden(variants("b", "c")))],
  [flat(d.option(hidden(variants("hunter", "b")))), flat(d.option(hidden(variants("b"))))],
  [flat(hidden(z.record(z.enum(["hunter", "b"]), text))), flat(hidden(z.record(z.enum(["b"]), text)))],
  [flat(inPart(hidden(variants("hunter", "b"))).optional()), flat(at(text))],
  [flat(z.union([hidden(variants("hunter", "b")), at(text)]).optional()), flat(at(text))],
  [text.startsWith("hunter").pipe(d.secret(text)), text.startsWith("hunter2").pipe(d.secret(text))],
  [at(text.default("hunter")), at(text.default("hunter")).and(at(hidden(text).optional()))],
  [at(text.default("hunter")).and(at(text.optional())), at(text.default("hunter")).and(at(hidden(text).optional()))],
  [text.default("hunter").pipe(text), text.default("hunter").pipe(hidden(text))],
  [aliased(hidden(text.startsWith("hunter"))), wire(z.object({}).catchall(text))],
])("change %$ in a secret is told without its values", ([before, after]) => {
  const changes = [...compare(at(before), at(after)), ...compare(at(after), at(before))];
  expect(changes.length).toBeGreaterThan(1);
  expect(JSON.stringify(changes)).not.toContain("hunter");
});

test("a snapshot does not hold a default from inside a secret enum that is flattened", () => {
  expect(snapshot(flat(variants("a", "b")))).toContain("hunter");
  expect(snapshot(flat(hidden(variants("a", "b"))))).not.toContain("hunter");
});

test("nor a default that holds a skipped field, or that fills in a flattened secret", () => {
  const login = d.struct("Login", [d.field("password", text, { skip: true })]);
  const part = at(hidden(text)).default({ a: "hunter" });
  for (const schema of [login.default({ password: "hunter" }), flat(part), flat(part).refine(Boolean)])
    expect(snapshot(schema)).not.toContain("hunter");
});

const DATABASE = "db://user:hunter2@host";

test.for<[string, unknown]>([
  ["a key", { [DATABASE]: 1 }],
  ["a query", new URLSearchParams({ database: DATABASE })],
  ["a header", new Headers({ database: DATABASE })],
])("a default with a URL's password in %s is in no snapshot and no change", ([, value]) => {
  const before = z.any().default(value);
  expect(snapshot(before)).not.toContain("hunter");
  expect(compare(before, z.any().default(1)).map(({ message }) => message)).toEqual([
    "the default went from a value that is not shown to 1",
  ]);
});

const MARKS = ["d.field($, { sensitive: true })", "$.meta({ sensitive: true })", "d.secret($)"];
const FALLBACKS = [
  ['z.string().default("hunter2")', 'z.string().default("hunter3")'],
  ['z.string().max(1).catch("hunter2")', "z.int()"],
];
const LITERALS = [
  ['z.enum(["hunter2", "x"])', 'z.enum(["x"])'],
  ['z.string().startsWith("hunter2")', "z.string()"],
  ['z.record(z.enum(["hunter2", "x"]), z.int())', 'z.record(z.enum(["x"]), z.int())'],
  ['d.enum("H", [d.variant("hunter2"), d.variant("x")])', 'd.enum("H", [d.variant("x")])'],
  ["d.u16()", "d.u8()"].map((held) => `d.enum("H", [d.variant("hunter2", [${held}]), d.variant("x")])`),
];

test("whatever lies in or around a secret, no change holds its values and no snapshot its fallbacks", () => {
  forAll(300, (random) => {
    const bases = random.pick([...FALLBACKS, ...LITERALS]);
    const marked = [...mixedWrappers(random, 2), random.pick(MARKS)];
    const around = mixedWrappers(random, 3);
    const edited = random.oneIn(2) ? around : [...mixedWrappers(random, 1), ...around.slice(1)];
    const outermost = random.pick(["$", "wire($)", "wire($)"]);
    const codes = bases.map((base, side) =>
      outermost.replace("$", () => stacked([base, ...marked, ...(side === 0 ? around : edited)])),
    );
    const [first, second] = codes.map(schemaIfAny);
    if (!first || !second) return;

    if (FALLBACKS.includes(bases)) expect(snapshot(first), codes[0]).not.toContain("hunter");
    const [before, after] = random.oneIn(2) ? [first, second] : [second, first];
    const changes = compare({ Root: before }, { Root: after }, random.oneIn(2) ? {} : { responses: ["Root"] });
    expect(inspect(changes, { depth: null }), codes.join("\n")).not.toContain("hunter");
  });
});

test("a check of which format 1 wrote only the values is told without them", () => {
  const check = 'String @function("refine starts_with /^hunter.*/")';
  const stored = `# describer contract, format 1\n\nexport = ${check} @sensitive\n\n# end\n`;
  const changes = [hidden(text), z.int()].flatMap((schema) => compare(stored, schema));
  expect(changes.length).toBeGreaterThan(1);
  expect(JSON.stringify(changes)).not.toContain("hunter");
});

test("a stored snapshot that shows a credential is the same as its schema, and no change repeats it", () => {
  const stored = (type: string) => `# describer contract, format 2\n\nexport = ${type}\n\n# end\n`;
  const address = "https://api.example/?token=hunter2";
  const withAddress = snapshot(z.url().default("https://api.example/")).replace("https://api.example/", address);
  expect(compare(withAddress, z.url().default(address))).toEqual([]);
  const changes = compare(
    stored('String @default("hunter2") & String @sensitive'),
    text.default("a").and(hidden(text)),
  );
  expect(changes.length).toBeGreaterThan(0);
  expect(JSON.stringify(changes)).not.toContain("hunter");
});

test("a default beside a secret, under another key, is still published", () => {
  const plain = z.object({ port: z.int().default(8080), key: text.default("hunter2") });
  const marked = z.object({ port: z.int(), key: hidden(text) });
  for (const schema of [
    plain.pipe(marked),
    z.object({}).and(plain).and(marked.partial()),
    marked.extend({ port: plain.shape.port }).transform(String),
  ]) {
    expect(d.describe(schema, { constraints: true })).toContain("@default(8080)");
    expect(JSON.stringify(jsonSchema(schema))).toContain('"default":8080');
  }
});
