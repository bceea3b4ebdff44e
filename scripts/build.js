import { execSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";

// The same source twice: ES modules in dist/, and CommonJS in dist/cjs/. `npm run typecheck` checks it.
const emit = (flags, project = "build") =>
  execSync(`tsc -p tsconfig.${project}.json --noCheck ${flags}`, { stdio: "inherit" });

rmSync("dist", { recursive: true, force: true });
// The command alone uses Node, and is only an ES module.
emit("", "cli");
chmodSync("dist/src/cli/main.js", 0o755);
emit("");
emit("--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false");
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
