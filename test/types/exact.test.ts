import { createRequire } from "node:module";
import { join } from "node:path";
import type TypeScript from "@tsd/typescript";
import * as d from "describer";
import { expect, test } from "vitest";
import { COMPILERS, compile, IMPORTS, PRELUDE, project } from "../support/compilers.js";
import { MCP_SCHEMAS } from "../support/mcp.js";
import { build } from "../support/schemas.js";

const json = JSON.stringify;
const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const chain = (name: string, count: number, wrap: (inner: string) => string) =>
  times(count, (level) => `const ${name}${level + 1} = ${wrap(level ? name + level : "z.int()")};`).join("\n");
const exactly = (name: string, code: string) =>
  `exactly(d.describe(${name}, exact), ${json(d.describe(build({ code }), { exact: true }))});`;

const deep = (inner: string) => `z.object({ inner: ${inner}.optional() })`;
const wide = `z.object({ ${times(1500, (index) => `key${index}: z.int()`)} })`;

const SOURCE = `${PRELUDE}
import * as mcp from "@modelcontextprotocol/sdk/types.js";
const exact = { exact: true } as const;
${MCP_SCHEMAS.map(([name, schema]) => `exactly(d.describe(mcp.${name}, exact), ${json(d.describe(schema, { exact: true }))});`).join("\n")}
d.assertDescription(mcp.ServerResultSchema, ${json(d.describe(MCP_SCHEMAS.find(([name]) => name === "ServerResultSchema")?.[1] ?? d.u8(), { exact: true, width: 10 }))}, exact);

${chain("Deep", 60, deep)} ${exactly("Deep60", times(60, String).reduce(deep, "z.int()"))}
const Wide = ${wide}; ${exactly("Wide", wide)}

${chain("Deeper", 120, deep)} lawfully(d.describe(Deeper120, exact), "anything");
${chain("Twice", 40, (inner) => `z.object({ a: ${inner}, b: ${inner} })`)}
lawfully(d.describe(Twice40, exact), "anything");
lawfully(d.describe(Twice40, { exact: true, style: "graphql" }), "anything");
${chain("Pair", 16, (inner) => `z.tuple([${inner}, ${inner}])`)} lawfully(d.describe(Pair16, exact), "anything");
lawfully(d.describe(z.enum([${times(12_000, (index) => `"${String.fromCharCode(97 + (index % 26))}${index}"`)}]), exact), "anything");
${times(12, (index) => `const Ring${index} = z.object({ ${times(12, (next) => `get to${next}() { return Ring${next}; }`)} });`).join("\n")}
lawfully(d.describe(Ring0, { exact: true, hideName: true }), "anything");
lawfully(d.describe(z.object({ a: z.int() as any, b: Ring0 }), exact), "anything");
export const generic = <T extends d.Schema>(item: T): string => d.describe(z.object({ item }), exact);
export const same2 = <T extends d.Schema>(item: T): \`[\${d.Describe<T>}]\` => d.describe(d.array(item));`;

test.for(COMPILERS)("TypeScript %s knows every schema of the MCP SDK, and widens what has no end", (compiler) => {
  expect(compile(compiler, project(`exact-${compiler}`, { "exact.ts": SOURCE }))).toBe("");
});

test.for(COMPILERS)("TypeScript %s refuses a pin that would prove nothing, and says where", (compiler) => {
  const source = `${IMPORTS} declare const Any: z.ZodType; const Tree = z.object({ id: z.int(), get kids() { return z.array(Tree); } });
    d.assertDescription(Any, "unknown", { exact: true });
    d.assertDescription(z.object({ a: z.int(), b: z.object({ c: z.array(Any) }) }), "" as string, { exact: true });
    d.assertDescription(d.struct("S", { tree: Tree }), "S", { exact: true });`;
  const output = compile(compiler, project(`unproven-${compiler}`, { "pins.ts": source }));
  expect(output.match(/(?<=cannot see ).*?(?=, which .* named or lazy)/g)).toEqual([
    "this schema",
    "the part at 'b.c'",
    "the part at 'tree.kids'",
  ]);
});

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
