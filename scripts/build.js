import { execSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build } from "rolldown";

const ENTRIES = ["src", "src/mini", "src/rust", "src/format", "src/json", "src/contract"].map((to) => `${to}/index.ts`);
const TYPES = readdirSync("types").map((file) => `types/${file}`);

/** What most entries need is one file. The rest is split by which entries use it. */
const CORE = { groups: [{ name: "core", test: /src[\\/](zod|text|layout|schema|model|notation|rust)[\\/](?!index)/ }] };

/** `npm run typecheck` checks the source. */
function compile(flags) {
  execSync(`tsc -p tsconfig.build.json --noCheck ${flags}`, { stdio: "inherit" });
}

/** A few files, which load much faster than one for each module. Nothing is minified, so stack traces can be read. */
function bundle(files, output) {
  return build({
    input: Object.fromEntries(files.map((file) => [file.replace(/\.ts$/, ""), file])),
    external: (name, importer) => importer !== undefined && !name.startsWith(".") && !isAbsolute(name),
    platform: "node",
    output: { comments: { jsdoc: false }, minifyInternalExports: false, chunkFileNames: "[name].js", ...output },
  });
}

rmSync("dist", { recursive: true, force: true });

// Users' bundlers get one file for each module, since they leave out an unused file more surely than a part of one.
compile("");
await bundle(ENTRIES, { dir: "dist/node", format: "esm", codeSplitting: CORE });

compile(
  "--outDir dist/cjs --emitDeclarationOnly --module commonjs --moduleResolution bundler --verbatimModuleSyntax false",
);
await bundle([...ENTRIES, ...TYPES], { dir: "dist/cjs", format: "cjs", codeSplitting: CORE, esModule: true });
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');

// The command has a folder of its own, by which it tells its own lines in a stack trace from the user's.
await bundle(["src/cli/main.ts"], { dir: "dist/src/cli", format: "esm", entryFileNames: "main.js" });
chmodSync("dist/src/cli/main.js", 0o755);
