import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile, project } from "../support/compilers.js";
import { ROOT } from "../support/install.js";

let folder: string;

function node(...parameters: string[]) {
  const { stdout, stderr, status } = spawnSync(process.execPath, parameters, {
    cwd: folder,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  return { output: stdout + stderr, status };
}

beforeAll(() => {
  folder = project(
    "examples",
    {
      "vitest.config.js": "export default {};",
      "package.json": '{ "type": "module", "types": "contract/invoice.ts" }',
    },
    { noEmit: false, types: ["node"] },
  );
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  expect(compile("7", folder)).toBe("");
});

test.for([
  ["api.js", ["takes NewOrder { customer: Email,", "Accepted an order from ada@example.com", "→ at items[0].quantity"]],
  ["hono.js", ['201 {"Booked":{"account_id":18446744073709551615,"cents":250}}\n400 {"issues":[["account_id"]]}']],
  [
    "mcp.js",
    [
      'Takes Search { query: String, limit: u8?, apiKey: String } ["query","apiKey"]',
      "limit: Some(3), apiKey: [REDACTED] }",
      "error: true",
    ],
  ],
  [
    "api-docs.js",
    [
      "    // Users on a page\n    limit: int? @max(100) @default(20),",
      "UserPage { users: [User], next: Url | null }\nRole #{ admin | member }",
    ],
  ],
  [
    "ai-sdk.js",
    [
      "Ran Command { jobId: 18446744073709551615, action: Retry { attempts: 3 } }",
      '"jobId":{"type":"integer","minimum":0}',
      '"enum":["Cancel"]',
      '"Retry":{"type":"object","properties":{"attempts"',
    ],
  ],
  [
    "prompt.js",
    [
      '/** Customers cannot pay */ "now"',
      "/** Your estimate @integer @minimum 1 @maximum 40 */",
      "Expected int: found a string (at hours)",
      "Checkout is down: 4 hours, due in 2027",
    ],
  ],
  ["gather/main.js", ["Config { database: String, host: String, port: u16 }\nGET /health\nPOST /orders"]],
] as const)("%s runs against the packed package", ([file, parts]) => {
  const { output, status } = node(file);
  for (const part of parts) expect(output).toContain(part);
  expect(status).toBe(0);
});

// tsd takes half a minute to start, so one run has the project's own type tests too.
test("the type tests and the pinned contracts pass, and those fail once the schema changes", () => {
  cpSync(join(ROOT, "test-d"), join(folder, "test-d"), { recursive: true });
  cpSync(join(folder, "contract"), join(folder, "changed"), { recursive: true });
  for (const file of ["changed/invoice.ts", "changed/invoice.js"].map((name) => join(folder, name)))
    writeFileSync(file, readFileSync(file, "utf8").replace("u64", "u32"));

  const tsd = node(join(ROOT, "node_modules/tsd/dist/cli.js"), "--files", "*/*.test-d.ts");
  expect(tsd.output.match(/\S+\.ts(?=:\d|$)/gm), tsd.output).toEqual(["changed/invoice.test-d.ts"]);
  expect(tsd.output).toContain("id: u32");

  const vitest = (file: string) => node(join(ROOT, "node_modules/vitest/vitest.mjs"), "run", file);
  expect(vitest("contract/invoice.test.ts").status).toBe(0);
  expect(vitest("changed/invoice.test.ts")).toEqual({ status: 1, output: expect.stringContaining("id: u32") });
});
