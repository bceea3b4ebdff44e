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
/** Those of them that have random cases. */
const SLOW_PROPERTIES = ["test/types/{law,parser,pins,typescript}.test.ts", "test/package/command.test.ts"];

const FEWER_RUNS = { FEWER_RUNS: "1" };
const globalSetup = "test/support/install.ts";

// docs/architecture.md says what each mode is for.
export default defineConfig(({ mode }) => {
  const timeout = mode === "long" ? 0 : 300_000;
  const shared = { execArgv: ["--expose-gc"], isolate: false, testTimeout: timeout, hookTimeout: timeout };
  const ofSource = { ...shared, include: ["test/**/*.test.ts"], exclude: SLOW };

  const source = {
    resolve: { alias },
    test: { ...ofSource, name: "source", env: mode === "quick" ? FEWER_RUNS : {} },
  };
  const packed = {
    resolve: { alias },
    test: {
      ...shared,
      name: "package",
      include: mode === "long" ? SLOW_PROPERTIES : SLOW,
      env: mode === "all" || mode === "long" ? { BOTH_COMPILERS: "1" } : {},
      globalSetup,
    },
  };
  const oldestZod = {
    resolve: { alias: [...alias, { find: /^zod(\/.*)?$/, replacement: "zod-oldest$1" }] },
    test: { ...ofSource, name: "oldest zod", env: FEWER_RUNS },
  };
  const commonJs = {
    resolve: {
      alias: [
        ...entriesIn("./.scratch/node_modules/describer/dist/cjs/src", "js"),
        { find: /^zod$/, replacement: fileURLToPath(new URL("./node_modules/zod/index.cjs", import.meta.url)) },
      ],
    },
    test: { ...ofSource, name: "CommonJS", env: FEWER_RUNS, globalSetup },
  };
  return { test: { maxWorkers: "100%", projects: [packed, source, ...(mode === "all" ? [oldestZod, commonJs] : [])] } };
});
