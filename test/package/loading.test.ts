import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { compile, project } from "../support/compilers.js";
import { CONSUMER, ROOT } from "../support/install.js";

/** Uses every entry on a schema that mixes `d` with whatever `z` is. */
const USE = `
  const Row = z.object({ id: rust.box(d.u64()), tags: z.set(z.string()), key: d.field(z.string(), { rename: "k", sensitive: true }) }).meta({ id: "Row" });
  const row = json.fromJson(Row, '{"id":18446744073709551615,"tags":["a"],"k":"x"}');
  console.log([d.describe(d.array(Row)), format.debug(Row, row), json.toJson(Row, row), json.safeFromJson(Row, "{").success].join(" "));`;
const RESULT =
  '[Row { id: *u64, tags: #{String}, k: String }] Row { id: 18446744073709551615, tags: {"a"}, k: [REDACTED] } {"id":18446744073709551615,"tags":["a"],"k":"x"} false';

const ENTRIES = {
  d: "describer",
  rust: "describer/rust",
  format: "describer/format",
  json: "describer/json",
  z: "zod",
};
const IMPORTS = Object.entries(ENTRIES)
  .map(([name, from]) => `import * as ${name} from "${from}";`)
  .join("");
const REQUIRES = Object.entries(ENTRIES)
  .map(([name, from]) => `const ${name} = require("${from}");`)
  .join("");

const REQUIRE = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

test.for([
  ["by import", "main.mjs", IMPORTS, []],
  ["by require", "main.cjs", REQUIRES, ["--no-experimental-require-module"]],
  [
    "with schemas from its CommonJS copy",
    "main.mjs",
    IMPORTS.replace('import * as d from "describer";', `${REQUIRE} const d = require("describer");`),
    [],
  ],
  ["beside the oldest zod", "main.mjs", IMPORTS, []],
  ["where generating code is forbidden", "main.mjs", IMPORTS, ["--disallow-code-generation-from-strings"]],
  ["where zod compiles every schema", "main.mjs", `import "zod/compile"; ${IMPORTS}`, []],
  ["beside a second copy of zod", "main.mjs", IMPORTS.replace('"zod"', '"./other-zod/index.js"'), []],
] as const)("the package works %s", ([how, file, imports, flags]) => {
  const folder = project("loading", { [file]: imports + USE });
  if (how.includes("second copy"))
    cpSync(join(ROOT, "node_modules/zod"), join(folder, "other-zod"), { recursive: true });
  if (how.includes("oldest")) withOldestZod(folder);
  expect(execFileSync(process.execPath, [...flags, join(folder, file)], { encoding: "utf8" }).trim()).toBe(RESULT);
});

/** Gives a project a copy of the package of its own, which finds the oldest zod in the peer range. */
function withOldestZod(folder: string) {
  cpSync(join(CONSUMER, "node_modules/describer"), join(folder, "node_modules/describer"), { recursive: true });
  cpSync(join(ROOT, "node_modules/zod-oldest"), join(folder, "node_modules/zod"), { recursive: true });
}

test("literals are exact beside the oldest zod, from CommonJS", () => {
  const source = `import * as d from "describer"; import { toJson } from "describer/json"; import * as z from "zod";
    const Row = d.struct("Row", { id: d.u64(), at: z.object({ kind: z.enum(["b", "a"]), mail: z.email().optional() }) });
    toJson(d.assertDescription(Row, 'Row { at: { kind: "a" | "b", mail: Email? }, id: u64 }', { exact: true }), Row.parse(0));
    const Tree = z.object({ data: z.json(), n: z.preprocess(Number, z.int()).default(1), get kids() { return z.array(Tree); } });
    const text: "T2 { data: T1 = String | number | bool | null | [T1] | {String: T1}, kids: [T2], n: number }" =
      d.describe(Tree, { exact: true, io: "output" });
    // @ts-expect-error
    d.assertDescription(Row, "Row", { exact: true });`;
  for (const options of [{ module: "node16" }, { module: "commonjs", moduleResolution: "node10" }]) {
    const folder = project("oldest", { "main.cts": source }, { ...options, esModuleInterop: true });
    withOldestZod(folder);
    expect(compile("5.9", folder)).toBe("");
  }
});

test("describing a schema of zod/mini brings no classic zod along", () => {
  const program =
    'import { describe } from "describer"; import * as z from "zod/mini"; console.log(describe(z.string()));';
  expect(bundle(program, CONSUMER).files.filter((file) => /classic|locales/.test(file))).toEqual([]);
});

test("describer/mini ships nothing of the options that it lacks", () => {
  const { files } = bundle('import * as d from "describer/mini"; console.log(d);', CONSUMER);
  expect(files.join()).toContain("renderer.js");
  expect(files.filter((file) => /classic|typescript|annotat|secret|checks/.test(file))).toEqual([]);
});

test("the package works in a bundle with nothing of Node's", () => {
  const lines: string[] = [];
  runInNewContext(bundle(IMPORTS + USE, CONSUMER).text, { console: { log: (line: string) => lines.push(line) } });
  expect(lines).toEqual([RESULT]);
});

test("a program ships only the parts that it uses", () => {
  const parts = (call: string) =>
    bundle(`import * as d from "describer"; console.log(d.describe(${call}));`, CONSUMER).files.filter((file) =>
      /describer.*(parser|scanner|\/contract\/|\/cli\/|\/format\/|\/json\/|\/rust\/)/.test(file),
    );
  expect(parts('d.struct("S", { a: d.u8() })')).toEqual([]);
  expect(parts('d.schema("u8")').join()).toContain("parser.js");
});

test.for([
  ["main.mjs", IMPORTS],
  ["main.cjs", REQUIRES],
] as const)("from %s, Node runs the bundled build, whose stack traces name their functions", ([file, imports]) => {
  const folder = project("loading", {
    [file]: `${imports} try { d.struct("S", 1); } catch (error) { console.log(error.stack); }`,
  });
  const stack = execFileSync(process.execPath, [join(folder, file)], { encoding: "utf8" });
  expect(stack).toMatch(/at fieldsFrom \(.*core\.js:\d+:\d\d?\)/);
});

test("describer/internal resolves by import and by require", () => {
  const program = `${REQUIRE} await import("describer/internal/node.js"); require("describer/internal/node.js"); console.log("both");`;
  const folder = project("loading", { "main.mjs": program });
  expect(execFileSync(process.execPath, [join(folder, "main.mjs")], { encoding: "utf8" })).toBe("both\n");
});

test("only describer/contract loads refa", () => {
  const loadsRefa = (program: string) => {
    const answer = 'console.log(Object.keys(require.cache).some((file) => file.includes("refa")));';
    const folder = project("loading", { "main.mjs": REQUIRE + program + answer });
    return execFileSync(process.execPath, [join(folder, "main.mjs")], { encoding: "utf8" }).trim();
  };
  const programs = [IMPORTS, REQUIRES, 'import "describer/contract";', 'require("describer/contract");'];
  expect(programs.map(loadsRefa)).toEqual(["false", "false", "true", "true"]);
});

test("each entry exports what is documented, and nothing else", async () => {
  const docs = ["schemas", "assertions", "zod", "reading", "formatting", "json", "rust", "secrets", "contracts"]
    .map((page) => readFileSync(join(ROOT, `docs/${page}.md`), "utf8"))
    .join();
  const entries = await Promise.all([
    import("describer"),
    import("describer/mini"),
    import("describer/rust"),
    import("describer/format"),
    import("describer/json"),
    import("describer/contract"),
  ]);
  const names = entries.flatMap(Object.keys);
  expect(names.filter((name) => !new RegExp(`\`[^\`\\n]*\\b${name}\\b[^\`\\n]*\``).test(docs))).toEqual([]);
  expect(entries.map((entry) => Object.keys(entry).length)).toEqual([59, 2, 37, 7, 8, 2]);
});
