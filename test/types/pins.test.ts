import { createRequire } from "node:module";
import { join } from "node:path";
import type TypeScript from "@tsd/typescript";
import * as d from "describer";
import { expect, test } from "vitest";
import { COMPILERS, type Compiler, compile, IMPORTS, project } from "../support/compilers.js";
import { randomPlain, typedToDescribe } from "../support/plain.js";
import { Random, runs, seeded } from "../support/random.js";
import { build } from "../support/schemas.js";

const json = JSON.stringify;

/** The first line of the compiler's error for each statement, or nothing. */
function errorsOf(compiler: Compiler, name: string, statements: readonly string[]) {
  const output = compile(compiler, project(`${name}-${compiler}`, { "pins.ts": [IMPORTS, ...statements].join("\n") }));
  const lines = output.split("\n");
  return statements.map((_, index) => lines.find((line) => line.includes(`pins.ts(${index + 2},`)));
}

/** The sentence in a compile error, and in a thrown one. */
const shown = (error: string | undefined) => error && JSON.parse(/Mistake<(".*")>/.exec(error)?.[1] ?? json(error));
function thrown(code: string) {
  try {
    build({ code });
  } catch (error) {
    return (error as Error).message.split(". The new text")[0];
  }
}

const Shop = `z.object({ id: z.int(), owner: z.object({ name: z.string(), "post code": z.string(), zip: z.int() }), tags: z.array(z.object({ kind: z.enum(["a }", "b: {"]), n: z.int() })) })`;
const TEXT = d.describe(build({ code: Shop }), { exact: true });

const EDITS = [
  [", zip: number", "", "at 'owner.zip': the field is new in the schema"],
  ["id: number, ", "", "at 'id': the field is new in the schema"],
  [' "post code": String,', "", `at 'owner."post code"': the field is new in the schema`],
  ["zip: number", "zip: number, zone: bool", "at 'owner.zone': the field is missing from the schema"],
  ["owner: {", "owner: { id: bool,", "at 'owner.id': the field is missing from the schema"],
  ["zip:", "zap:", "at 'owner.zap': the field is missing from the schema, and 'zip' is new"],
  [
    'name: String, "post code": String',
    '"post code": String, name: String',
    `at 'owner."post code"': the field is out of order; 'name' comes before it`,
  ],
  [
    "zip: number",
    "zip: String",
    "at 'owner.zip': the field changed; the schema has 'number' where the text has 'String'",
  ],
  [
    "zip: number",
    'zip: \\"a b c d',
    `at 'owner.zip': the field changed; the schema has 'number' where the text has '\\"a b c'`,
  ],
  ["n: number }]", "n: bool }]", "at 'tags.n': the field changed; the schema has 'number' where the text has 'bool'"],
  ["number }, tags", "number }?, tags", "at 'owner': the field changed; the schema has '}' where the text has '}?'"],
  ["zip: number", "zip: number, ..", "at 'owner': the field changed; the schema has '}' where the text has '..'"],
] as const;

const laidOut = (text: string) => text.replace(/([{,]) (?=[\w".])/g, "$1\n    ").replace(/(?<!"a) }/g, ",\n}");
const PINS = EDITS.flatMap(([from, to, sentence]) =>
  [TEXT.replace(from, to), laidOut(TEXT.replace(from, to))].map((text) => ({
    code: `d.assertDescription(${Shop}, ${json(text)}, { exact: true })`,
    sentence: `The description differs ${sentence}`,
  })),
);

test.for(COMPILERS)("TypeScript %s and the runtime name the field in which a pin is wrong", (compiler) => {
  const [codes, sentences] = [PINS.map(({ code }) => code), PINS.map(({ sentence }) => sentence)];
  expect(codes.map(thrown)).toEqual(sentences);
  expect(
    errorsOf(
      compiler,
      "wrong-pins",
      codes.map((code) => `${code};`),
    ).map(shown),
  ).toEqual(sentences);
});

test("the compiler and the runtime say the same of a random pin with a line or a word left out", () => {
  const random = new Random(seeded(3));
  const samples = random.list(runs(150), runs(150), () => randomPlain(random, "data", 2)).filter(({ exact }) => exact);
  const pins = samples.map((sample) => {
    const separator = random.pick(["\n", " "]);
    const pieces = d.describe(build(sample), { exact: true, width: separator === " " ? 1e6 : 20 }).split(separator);
    const text = json(pieces.toSpliced(random.below(pieces.length), 1).join(separator));
    const pin = (code: string) => `d.assertDescription(${code}, ${text}, { exact: true })`;
    return { statement: `${pin(typedToDescribe(sample))};`, sentence: thrown(pin(sample.code)) };
  });
  const errors = errorsOf(
    "7",
    "random-pins",
    pins.map(({ statement }) => statement),
  );
  expect(errors.map(shown)).toEqual(pins.map(({ sentence }) => sentence));
});

const UNSEEN = [
  ["z.int() as z.ZodType", "this schema: it is annotated"],
  ["z.object({ a: z.int(), b: z.object({ c: z.array(z.int() as z.ZodType) }) })", "the part at 'b.c': it is annotated"],
  ["z.object({ a: z.int() as any })", "the part at 'a': it is annotated"],
  ["z.object({ a: z.json(), b: z.enum(list) })", "the part at 'b': its values are not literals"],
  ['z.object({ sex: z.enum(["男", "女"]) })', "the part at 'sex': two of its values first differ outside ASCII"],
  ["z.object({ 男: z.int(), 女: z.int() })", "this schema: two of its keys first differ outside ASCII"],
  ["z.object({ [name]: z.int() })", "this schema: its keys are not literals"],
  [
    "z.object({ a: z.union([z.int(), z.string()].slice()) })",
    "the part at 'a': its members are a list of unknown length",
  ],
  ["z.object({ a: z.stringFormat(name, /a/) })", "the part at 'a': the name of its format is not a literal"],
  ["z.object({ a: d.struct(name, { b: d.u8() }) })", "the part at 'a': a name, key or option in it is not a literal"],
  ['d.enum("E", [d.variant("A", { b: z.enum(list) })])', "the part at 'b': its values are not literals"],
  [
    "z.object({ a: z.json(), b: name ? z.int() : z.string() })",
    "the part at 'b': its type is a union of several schemas",
  ],
  [
    "(() => { const Tree = z.object({ get kids() { return z.array(Tree); }, own: z.tuple([z.json(), z.int() as z.ZodType]) }); return Tree; })()",
    "the part at 'own': it is annotated",
  ],
] as const;

test.for(COMPILERS)(
  "TypeScript %s refuses an exact pin that would prove nothing, and says where and why",
  (compiler) => {
    const pins = UNSEEN.map(([code]) => `d.assertDescription(${code}, "", { exact: true });`);
    const errors = errorsOf(compiler, "unseen", [...pins, "declare const list: string[]; declare const name: string;"]);
    expect(errors.pop()).toBeUndefined();
    expect(errors).toEqual(UNSEEN.map(([, reason]) => expect.stringContaining(`TypeScript cannot see ${reason}`)));
  },
);

test.for(["", "{ wrong"])("an editor completes the pin %j with the description alone", (typed) => {
  const ts: typeof TypeScript = createRequire(import.meta.url)("@tsd/typescript");
  const start = `${IMPORTS} d.assertDescription(z.object({ a: z.int() }), "${typed}`;
  const file = join(project("completion", { "pin.ts": `${start}", { exact: true });` }), "pin.ts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2022.d.ts"],
      types: [],
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  expect(service.getCompletionsAtPosition(file, start.length, {})?.entries.map(({ name }) => name)).toEqual([
    "{ a: number }",
  ]);
});
