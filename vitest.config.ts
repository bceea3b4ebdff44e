import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Leads the package's name to the entries in a folder. */
function entriesIn(folder: string, extension: string) {
  const path = fileURLToPath(new URL(folder, import.meta.url));
  return [
    { find: /^describer$/, replacement: `${path}/index.${extension}` },
    { find: /^describer\/(\w+)$/, replacement: `${path}/$1/index.${extension}` },
  ];
}

const alias = entriesIn("./src", "ts");

/** These run a compiler, or use the packed package. */
const SLOW = ["test/{types,package}/*.test.ts", "test/docs.test.ts"];
const timeout = process.argv.includes("long") ? 0 : 300_000;
const shared = { execArgv: ["--expose-gc"], isolate: false, testTimeout: timeout, hookTimeout: timeout };
const quick = { ...shared, include: ["test/**/*.test.ts"], exclude: SLOW };
const globalSetup = "test/support/install.ts";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        resolve: { alias },
        test: { ...shared, name: "package", include: SLOW, globalSetup },
      },
      {
        resolve: { alias },
        test: { ...quick, name: "source", env: process.argv.includes("quick") ? { FEWER_RUNS: "1" } : {} },
      },
      {
        resolve: { alias: [...alias, { find: /^zod(\/.*)?$/, replacement: "zod-oldest$1" }] },
        test: { ...quick, name: "oldest zod", env: { FEWER_RUNS: "1" } },
      },
      {
        resolve: {
          alias: [
            ...entriesIn("./.scratch/node_modules/describer/dist/cjs/src", "js"),
            { find: /^zod$/, replacement: fileURLToPath(new URL("./node_modules/zod/index.cjs", import.meta.url)) },
          ],
        },
        test: { ...quick, name: "CommonJS", env: { FEWER_RUNS: "1" }, globalSetup },
      },
    ],
  },
});
