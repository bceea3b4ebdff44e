import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

// The same source twice: ES modules in dist/, and CommonJS in dist/cjs/. `npm run typecheck` checks it.
const emit = (flags) => execSync(`tsc -p tsconfig.build.json --noCheck ${flags}`, { stdio: "inherit" });

rmSync("dist", { recursive: true, force: true });
emit("");
emit("--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false");
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

// The command is bundled, since loading its files one by one would take a quarter of a large check.
buildSync({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist/src/cli",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
