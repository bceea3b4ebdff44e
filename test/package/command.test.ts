import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile, project } from "../support/compilers.js";
import { CONSUMER, ROOT } from "../support/install.js";
import { PLANT, randomPlanted } from "../support/planted.js";
import { Random, seeded } from "../support/random.js";

const PACKAGE = join(CONSUMER, "node_modules/describer");
const manifest = () => JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
let folder: string;

/** The exit status, standard output and standard error of a command line. */
function describer(line: string | string[], cwd = folder, installed = PACKAGE) {
  const args = Array.isArray(line) ? line : line.split(" ");
  const { status, stdout, stderr } = spawnSync(join(installed, manifest().bin.describer), args, {
    cwd,
    encoding: "utf8",
  });
  return [status, stdout, stderr] as const;
}

const write = (file: string, text: string) => writeFileSync(join(folder, file), text);

beforeAll(() => {
  folder = project("command", {
    "esm.mjs":
      'import * as z from "zod"; console.log("loading"); setInterval(() => {}, 1000); export const Id = z.int();',
    "common.cjs": 'const z = require("zod"); module.exports = { Id: z.int() };',
    "typed.ts":
      'import * as z from "zod"; import { least } from "./least.js"; export const Id: z.ZodType = z.int().min(least);',
    "least.ts": "export const least: number = 1;",
    "throws.ts": 'throw new Error("no database");',
    "exits.ts": "process.exit(0);",
    "imports-throws.ts": 'import "./throws.js";',
    "notes.json": "{}",
    "damaged.contract": "# describer contract, format 1\nexport Id = [\n# end\n",
  });
  cpSync(join(ROOT, "examples/contract"), folder, { recursive: true });
});

test("pin prints statements that compile and pass, and describe takes --exact", () => {
  const schemas = `import * as z from "zod";
    export const Tree = z.object({ note: z.literal("a\\"\\\\\`\${b}"), extra: z.json(), get kids() { return z.array(Tree); } });
    export const type = z.int();
    export const port = 80;`;
  const cwd = project("pin", { "api.ts": schemas }, { noEmit: false });
  expect(describer("pin api.ts type", cwd)).toEqual([0, "d.assertDescription(type, `number`, { exact: true });\n", ""]);
  const [, pins] = describer("pin api.ts", cwd);
  expect(pins).toMatch(
    /^d.assertDescription\(\n {2}Tree,\n {2}`T2 \{\n.*\n {2}\}`,\n {2}\{ exact: true \},\n\);\n\nd.assertDescription\(type,/s,
  );
  writeFileSync(
    join(cwd, "pins.ts"),
    `import * as d from "describer"; import { Tree, type } from "./api.js";\n${pins}`,
  );
  expect(compile("7", cwd)).toBe("");
  execFileSync(process.execPath, ["pins.js"], { cwd });
  expect(describer("describe api.ts --exact", cwd)[1]).toContain("type = number\n");
  expect(describer("pin api.ts port", cwd)).toEqual([2, "", "describer: api.ts exports no zod schema named port\n"]);
  expect(describer("pin", cwd)[2]).toContain("pin takes a module");
  expect(describer("describe api.ts --exact --style typescript", cwd)[2]).toContain("--exact cannot go with");
});

test.for(["esm.mjs", "common.cjs", "typed.ts"])("describe loads %s", (file) => {
  expect(describer(`describe ${file} --style typescript`).slice(0, 2)).toEqual([0, "export type Id = number;\n"]);
});

test("the example's loop: check, change, fail, accept", () => {
  expect(describer("check api.ts --frozen")).toEqual([0, "No changes.\n", ""]);
  const source = readFileSync(join(folder, "api.ts"), "utf8");
  write("api.ts", source.replace("note:", "gift: z.boolean().optional(), note:"));
  expect(["", " --frozen"].map((flags) => describer(`check api.ts${flags}`)[0])).toEqual([0, 1]);

  write("api.ts", source.replace("max(100)", "max(10)"));
  const [status, output] = describer("check api.ts");
  expect([status, output]).toEqual([
    1,
    `breaking    router.orders.create.input.items[].quantity: the maximum went from 100 to 10; for example 11

1 breaking. To accept the changes, run: describer snapshot api.ts
`,
  ]);
  expect(describer("check api.ts --ignore *.quantity")[0]).toBe(0);
  expect(JSON.parse(describer("check api.ts --json")[1])).toMatchObject([{ backward: "breaking" }]);
  expect([describer("snapshot api.ts"), describer("check api.ts")[0]]).toEqual([
    [0, "Wrote api.contract: 2 schemas and 1 operation.\n", ""],
    0,
  ]);
});

test("no output of the command holds a planted secret", () => {
  const random = new Random(seeded(21));
  const planted = random.list(120, 120, () => randomPlanted(random));
  const module = (chosen: typeof planted, side: 0 | 1) => `import * as d from "describer";
    import * as rust from "describer/rust"; import * as z from "zod";
    ${chosen.map(({ codes }, index) => `export const S${index} = ${codes[side]};`).join("\n")}`;
  const unspelled = planted.filter(({ isSpelled }) => !isSpelled);
  const cwd = project("planted", { "all.mjs": module(planted, 0), "some.mjs": module(unspelled, 0) });
  const published = ["snapshot some.mjs", "describe some.mjs --constraints --docs", "pin some.mjs", "snapshot all.mjs"];
  const runs = published.map((line) => describer(line, cwd));
  expect(runs.map(([status]) => status)).toEqual([0, 0, 0, 0]);

  const changes = [module(planted, 1), module(planted.toReversed(), 1)].flatMap((edited) => {
    writeFileSync(join(cwd, "all.mjs"), edited);
    return ["text", "json"].map((format) => describer(`check all.mjs --format ${format}`, cwd));
  });
  expect(changes.map(([status]) => status)).toEqual([1, 1, 1, 1]);
  expect([...runs, ...changes, readFileSync(join(cwd, "some.contract"), "utf8")].join()).not.toContain(PLANT);
});

test("a released command line on a snapshot in format 1 keeps its status", () => {
  const module = (most: number) => `import * as z from "zod";
    export const Id = z.int().max(${most});
    export const nested = { Name: z.string() };`;
  const statuses = () =>
    ["", " --direction forward", " --direction both", " --frozen"].map((flags) => describer(`check old.ts${flags}`)[0]);
  write("old.contract", "# describer contract, format 1\n\nexport Id = int @max(9)\n\n# end\n");
  write("old.ts", module(9));
  expect(statuses()).toEqual([0, 0, 0, 0]);
  write("old.ts", module(5));
  expect(statuses()).toEqual([1, 0, 1, 1]);
});

test("a pull request is checked against a git ref, from a subfolder", () => {
  const source = (most: number) => `import * as z from "zod"; export const Id = z.int().max(${most});`;
  const repository = project("monorepo", {
    "packages/api/package.json": JSON.stringify({ type: "module", describer: { modules: ["src/*.ts"] } }),
    "packages/api/src/id.ts": source(9),
  });
  const api = join(repository, "packages/api");
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: repository });
  const check = (flags = "") => describer(`check --against base${flags}`, api);
  describer("snapshot", api);
  git("init", "--quiet", "--initial-branch=base");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message=Start");
  expect(check()[0]).toBe(0);

  writeFileSync(join(api, "src/id.ts"), source(20));
  expect(check().slice(0, 2)).toEqual([1, expect.stringContaining("api.contract is out of date")]);
  describer("snapshot", api);
  expect(check()[0]).toBe(0);

  writeFileSync(join(api, "src/id.ts"), source(5));
  describer("snapshot", api);
  const annotation = expect.stringMatching(/^::error file=packages\/api\/api.contract,line=3/m);
  expect(check(" --format github").slice(0, 2)).toEqual([1, annotation]);
  expect(check(" --format markdown").slice(0, 2)).toEqual([1, expect.stringContaining("from 9 to 5")]);
  for (const ref of ["--output=made", "$(true)"])
    expect(describer(`check --against=${ref}`, api)).toEqual([2, "", expect.stringContaining("git knows no ref")]);

  const odd = "--file=-o $(touch made) *:x.contract";
  describer(["snapshot", odd], api);
  const checkOdd = () => describer(["check", "--against=base", odd], api).slice(0, 2);
  expect(checkOdd()).toEqual([0, expect.stringContaining("There is no snapshot at base yet")]);
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message=Add");
  writeFileSync(join(api, "src/id.ts"), source(3));
  expect(checkOdd()).toEqual([1, expect.stringContaining("from 5 to 3")]);
  expect(readdirSync(api)).not.toContain("made");
});

const moduleOf = (exports: Record<string, string>) =>
  [
    'import * as z from "zod";',
    ...Object.entries(exports).map(([name, code]) => `export const ${name} = ${code};`),
  ].join("\n");

test("flags give roles, and decide what fails", () => {
  const api = (most: number, more = "") =>
    moduleOf({ Sent: `z.int().max(${most})${more}`, Read: `z.int().max(${most})`, Kept: `z.int().max(${most})` });
  const check = (flags: string) => describer(`check roles.mjs ${flags}`).slice(0, 2);
  write("roles.mjs", api(5));
  expect(describer("snapshot roles.mjs --requests S* --responses Read --responses No")[1]).toContain(
    'The pattern "No" of --responses matches no export.',
  );

  write("roles.mjs", api(9));
  expect(check("--ignore Nothing")).toEqual([
    1,
    expect.stringMatching(/^breaking +Read: .*"Nothing" of --ignore matches no/s),
  ]);
  expect(check("--ignore Read")).toEqual([0, expect.stringMatching(/^ignored +Read: /m)]);
  expect(check("--ignore Read --direction forward")).toEqual([
    1,
    expect.stringMatching(/^breaking +Kept: .*\ncompatible +Sent/),
  ]);

  write("roles.mjs", api(5, ".refine(Boolean)"));
  expect(["--json", "--allow-unknown"].map((flag) => check(flag)[0])).toEqual([1, 0]);
});

test("several modules make one snapshot, in which a schema may move and two may share a name", () => {
  const cwd = project("modules", {
    "a.mjs": moduleOf({ Id: "z.int()", Name: "z.string()" }),
    "b.mjs": `${moduleOf({ Id: "z.uuid()" })} import * as z3 from "zod/v3"; export const Old = z3.string();`,
  });
  expect(describer("snapshot *.mjs", cwd)[1]).toMatch(/^Wrote api.contract: 3 schemas.\nNot checked: Old is .*zod 3/);
  renameSync(join(cwd, "a.mjs"), join(cwd, "c.mjs"));
  expect(describer("check *.mjs --frozen", cwd).slice(0, 2)).toEqual([0, "No changes.\n"]);
  writeFileSync(join(cwd, "b.mjs"), moduleOf({ Id: "z.uuidv4()" }));
  expect(describer("check *.mjs", cwd).slice(0, 2)).toEqual([
    1,
    expect.stringMatching(/^breaking +b.mjs:Id: [^\n]*\n\n/),
  ]);
});

test("a schema in the default export is recorded although another export has its name", () => {
  write("shadow.ts", 'import * as z from "zod"; export const Id = z.int(); export default { Id: z.string() };');
  describer("snapshot shadow.ts");
  const stored = readFileSync(join(folder, "shadow.contract"), "utf8");
  expect(stored.match(/^export .*/gm)).toEqual(["export type Id = int", 'export "default.Id" = String']);
});

test("an unknown setting in package.json is an error", () => {
  const cwd = project("settings", { "package.json": JSON.stringify({ describer: { module: ["api.ts"] } }) });
  expect(describer("check", cwd)).toEqual([2, "", expect.stringMatching(/'module' is not an option .* package.json/)]);
});

test("users' text stays text in Markdown and in annotations", () => {
  const api = (most: number) => moduleOf({ Row: `z.object({ "<b>|@all\\n::error::%0A": z.int().max(${most}) })` });
  write("text.mjs", api(9));
  describer("snapshot text.mjs");
  write("text.mjs", api(5));
  expect(describer("check text.mjs --format markdown")[1]).toContain("&lt;b&gt;\\|@&#8203;all");
  expect(describer("check text.mjs --format github")[1].match(/^::|%0A/gm)).toEqual(["::"]);
});

test("styles, images and server-only load as nothing, and aliases are found through references", () => {
  const assets = 'import "server-only"; import "./page.css"; import logo from "./logo.svg"; String(logo);';
  const cwd = project("assets", {
    "tsconfig.app.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./src/*"] } }, include: ["src"] }),
    "src/api.ts": `${assets} export { Id } from "@/id";`,
    "src/id.ts": moduleOf({ Id: "z.int()" }),
    "src/plain.mjs": assets + moduleOf({ Id: "z.int()" }),
  });
  writeFileSync(
    join(cwd, "tsconfig.json"),
    JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
  );
  for (const line of ["src/api.ts", "src/plain.mjs", "src/plain.mjs --loader node"])
    expect(describer(`snapshot ${line}`, cwd), line).toEqual([0, expect.stringContaining(": 1 schema."), ""]);
});

test("a zod below the peer range gets one clear line", () => {
  const cwd = project("old-zod", {
    "node_modules/zod/package.json": JSON.stringify({ name: "zod", version: "3.25.0" }),
  });
  const installed = join(cwd, "node_modules/describer");
  cpSync(PACKAGE, installed, { recursive: true });
  expect(describer("check api.ts", cwd, installed)).toEqual([
    2,
    "",
    expect.stringMatching(/^describer: .*zod 4.3.*3.25.0.*\n$/),
  ]);
});

test.for([
  ["check throws.ts", "Could not load throws.ts: no database"],
  ["check imports-throws.ts", "Could not load imports-throws.ts: no database (thrown in throws.ts)"],
  ["snapshot typed.ts --file notes.json", "notes.json is not a snapshot, so it is not written over"],
  ["snapshot none/*.ts", "No module matches none/*.ts"],
  ["check exits.ts", "The module ended the process"],
  ["check nowhere.ts", "There is no module at nowhere.ts"],
  ["snapshot least.ts", "least.ts exports no zod schema"],
  ["check typed.ts", "There is no snapshot at typed.contract; make one with: describer snapshot typed.ts"],
  ["check typed.ts --file damaged.contract", "damaged.contract: The snapshot is damaged at line 2"],
  ["snapshot typed.ts --file no/such.contract", "Could not write no/such.contract"],
  ["check typed.ts --fast", "Unknown option '--fast'"],
  ["snapshot typed.ts --json", "--json is not an option of snapshot"],
  ["check typed.ts --direction up", "--direction must be one of backward, forward, both"],
  ["diff typed.ts", "'diff' is not a command"],
] as const)("%s gets one clear line, and leaves no file", ([line, message]) => {
  const files = readdirSync(folder);
  const [status, output, error] = describer(line);
  expect([status, output, error.split("\n").length, readdirSync(folder)]).toEqual([2, "", 2, files]);
  expect(error).toContain(`describer: ${message}`);
});

test("it tells its use and its version", () => {
  expect(describer("--help")[1]).toContain("describer check");
  expect(describer("--version")).toEqual([0, `${manifest().version}\n`, ""]);
});
