import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("./src", import.meta.url));

const alias = [
  { find: /^describer$/, replacement: `${source}/index.ts` },
  { find: /^describer\/(\w+)$/, replacement: `${source}/$1/index.ts` },
];

/** These run a compiler, or use the packed package. */
const SLOW = ["test/{types,package}/*.test.ts", "test/docs.test.ts"];
const shared = { execArgv: ["--expose-gc"], isolate: false, testTimeout: 300_000, hookTimeout: 300_000 };
const quick = { ...shared, include: ["test/**/*.test.ts"], exclude: SLOW };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        resolve: { alias },
        test: { ...shared, name: "package", include: SLOW, globalSetup: "test/support/install.ts" },
      },
      {
        resolve: { alias },
        test: { ...quick, name: "source", env: process.argv.includes("quick") ? { FEWER_RUNS: "1" } : {} },
      },
      {
        resolve: { alias: [...alias, { find: /^zod(\/.*)?$/, replacement: "zod-oldest$1" }] },
        test: { ...quick, name: "oldest zod", env: { FEWER_RUNS: "1" } },
      },
    ],
  },
});
