import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONSUMER, ROOT } from "./install.js";
import { runs } from "./random.js";

export type Compiler = "5.9" | "7";

/** TypeScript 5.9 takes six times as long, so it waits for `--mode all` and `--mode long`. */
export const COMPILERS: readonly Compiler[] = process.env.BOTH_COMPILERS ? ["5.9", "7"] : ["7"];

const SCRIPTS = { "5.9": "@tsd/typescript/typescript/lib/tsc.js", "7": "typescript/bin/tsc" };

export const IMPORTS = `import * as d from "describer"; import * as rust from "describer/rust"; import * as z from "zod";`;

/** The imports, and assertions on types for generated source. */
export const PRELUDE = `${IMPORTS}
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<A extends string, E extends string>(actual: A, expected: Same<A, E> extends true ? E : { type: A }): void;
declare function lawfully<A extends string>(actual: A, expected: 0 extends 1 & A ? never : NoInfer<A>): void;
declare function same<A, B>(verdict: Same<A, B>): void;
`;

/** Runs a compiler on a project, and returns what it printed: nothing, if all is well. */
export function compile(compiler: Compiler, project: string, ...flags: string[]) {
  const script = join(ROOT, "node_modules", SCRIPTS[compiler]);
  const run = spawnSync(process.execPath, [script, "-p", project, "--pretty", "false", ...flags], {
    encoding: "utf8",
    maxBuffer: 1e8,
    timeout: runs(200_000),
  });
  return (
    (run.stdout + run.stderr).trim() || (run.status === 0 ? "" : `The compiler ended with ${run.status ?? run.signal}`)
  );
}

function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

const CONSUMER_OPTIONS = { strict: true, target: "ES2023", module: "NodeNext", skipLibCheck: true, types: [] };

/** A project that has the packed package installed. */
export function project(name: string, files: Record<string, string>, options: object = {}) {
  const folder = join(CONSUMER, name);
  rmSync(folder, { recursive: true, force: true });
  const compilerOptions = { ...CONSUMER_OPTIONS, noEmit: true, noErrorTruncation: true, ...options };
  writeFiles(folder, { ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  return folder;
}
