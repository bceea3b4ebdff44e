import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("./src", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^describer$/, replacement: `${source}/index.ts` },
      { find: /^describer\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  // Several tests run a compiler or install the package.
  test: {
    globalSetup: "test/support/install.ts",
    include: ["test/**/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    execArgv: ["--expose-gc"],
  },
});
