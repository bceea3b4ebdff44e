import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";

// The same source twice: ES modules in dist/, and CommonJS in dist/cjs/. `npm run typecheck` checks it.
const emit = (flags) => execSync(`tsc -p tsconfig.build.json --noCheck ${flags}`, { stdio: "inherit" });

rmSync("dist", { recursive: true, force: true });
emit("");
emit("--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false");
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
