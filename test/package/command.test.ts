import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { project } from "../support/compilers.js";
import { CONSUMER, ROOT } from "../support/install.js";

const PACKAGE = join(CONSUMER, "node_modules/describer");
const manifest = () => JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
let folder: string;

/** The exit status, standard output and standard error of a command line. */
function describer(line: string) {
  const { status, stdout, stderr } = spawnSync(join(PACKAGE, manifest().bin.describer), line.split(" "), {
    cwd: folder,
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
    "damaged.contract": "# describer contract, format 1\nexport Id = [\n# end\n",
  });
  cpSync(join(ROOT, "examples/contract"), folder, { recursive: true });
});

test.for(["esm.mjs", "common.cjs", "typed.ts"])("describe loads %s", (file) => {
  expect(describer(`describe ${file} --style typescript`).slice(0, 2)).toEqual([0, "export type Id = number;\n"]);
});

test("the example's loop: check, change, fail, accept", () => {
  expect(describer("check api.ts --frozen")).toEqual([0, "No changes.\n", ""]);
  const source = readFileSync(join(folder, "api.ts"), "utf8");
  write("api.ts", source.replace("note:", "gift: z.boolean().optional(), note:"));
  expect(["", " --direction both", " --frozen"].map((flags) => describer(`check api.ts${flags}`)[0])).toEqual([
    0, 0, 1,
  ]);

  write("api.ts", source.replace("max(100)", "max(10)"));
  const [status, output] = describer("check api.ts");
  expect([status, output]).toEqual([
    1,
    `breaking    NewOrder.items[].quantity: the maximum went from 100 to 10; for example { customer: 'a@example.com', items: [ { quantity: 11, sku: '' } ] }

1 breaking, checked backward. To accept the changes, run: describer snapshot api.ts
`,
  ]);
  expect(describer("check api.ts --direction forward")[0]).toBe(0);
  expect(JSON.parse(describer("check api.ts --json")[1])).toMatchObject([{ backward: "breaking" }]);
  expect([describer("snapshot api.ts"), describer("check api.ts")[0]]).toEqual([[0, "Wrote api.contract\n", ""], 0]);
});

test.for([
  ["check throws.ts", "Could not load throws.ts: no database"],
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
