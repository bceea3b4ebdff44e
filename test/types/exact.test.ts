import * as d from "describer";
import { expect, test } from "vitest";
import { COMPILERS, compile, PRELUDE, project } from "../support/compilers.js";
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
exactly(d.describe(Ring0, { exact: true, hideName: true }), "T1 { ${times(12, (next) => `to${next}`)
  .sort()
  .join(": T1, ")}: T1 }");
lawfully(d.describe(z.object({ a: z.int() as any, b: Ring0 }), exact), "anything");
export const generic = <T extends d.Schema>(item: T): string => d.describe(z.object({ item }), exact);
export const same2 = <T extends d.Schema>(item: T): \`[\${d.Describe<T>}]\` => d.describe(d.array(item));`;

test.for(COMPILERS)("TypeScript %s knows every schema of the MCP SDK, and widens what is too large", (compiler) => {
  expect(compile(compiler, project(`exact-${compiler}`, { "exact.ts": SOURCE }))).toBe("");
});

const entities = (count: number, fields: (index: number) => string[], open = (_index: number) => "z.object(") =>
  times(count, (index) => `const E${index} = ${open(index)}{ ${fields(index)} });`).join("\n");
const link = (key: number, to: number) => `get to${key}() { return z.array(E${to}); }`;
const dense = (count: number, open?: (index: number) => string) =>
  entities(count, (index) => [`own${index}: z.int()`, ...times(count, (to) => link(to, to))], open);
/** Look-alikes, of which only the last differs. */
const ring = (count: number) =>
  entities(count, (index) => [`v: z.${index === count - 1 ? "int" : "string"}()`, link(0, (index + 1) % count)]);
const sparse = (count: number) =>
  entities(count, (index) => [
    `own${index}: z.int()`,
    ...times(3, (key) => link(key, (7 * index + 13 * key + 1) % count)),
  ]);

const WITHIN = [dense(20), ring(64), sparse(60)];
const BEYOND = [dense(50), ring(66), ring(300), sparse(300), dense(8, (index) => `d.struct("S${index}", `)];

test.for(COMPILERS)("TypeScript %s knows large recursive graphs, and widens those past the stated size", (compiler) => {
  const sources = [
    ...WITHIN.map((graph) => `${graph}\n${exactly("E0", `(() => { ${graph} return E0; })()`)}`),
    ...BEYOND.map((graph) => `${graph}\nlawfully(d.describe(E0, exact), "S0, or anything");`),
  ];
  const files = sources.map((source, index) => [
    `${index}.ts`,
    `${PRELUDE} const exact = { exact: true } as const;\n${source}`,
  ]);
  expect(compile(compiler, project(`large-graphs-${compiler}`, Object.fromEntries(files)))).toBe("");
});

// Escaping a text takes much of the compiler's depth. Each text is another, since the compiler remembers the last.
test.for(COMPILERS)("TypeScript %s escapes a text that lies a few levels down in a recursive schema", (compiler) => {
  const wrap = (inner: string, _: unknown, level: number) =>
    level % 2 ? `z.tuple([z.int(), ${inner}])` : `z.object({ id: z.int(), inner: ${inner} })`;
  const lines = times(6, (depth) => {
    const own = times(depth, String).reduce(wrap, `z.literal(${json(`"\n${depth}`)})`);
    const tree = `const T${depth} = z.object({ own: ${own}, get kids() { return z.array(T${depth}); } });`;
    return `${tree}\n${exactly(`T${depth}`, `(() => { ${tree} return T${depth}; })()`)}`;
  });
  const source = [PRELUDE, "const exact = { exact: true } as const;", ...lines].join("\n");
  expect(compile(compiler, project(`escapes-${compiler}`, { "escapes.ts": source }))).toBe("");
});

// The compiler measures a type's variance only once, so this is a program of its own.
test.for(COMPILERS)("TypeScript %s describes a map of like parts in another style", (compiler) => {
  const code = "z.map(z.int(), z.intersection(z.uuid(), z.int()))";
  const options = { exact: true, style: "graphql" } as const;
  const source = `${PRELUDE}exactly(d.describe(${code}, ${json(options)}), ${json(d.describe(build({ code }), options))});`;
  expect(compile(compiler, project(`variance-${compiler}`, { "variance.ts": source }))).toBe("");
});
