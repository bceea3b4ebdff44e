import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as mcp from "@modelcontextprotocol/sdk/types.js";
import { compare, snapshot } from "describer/contract";
import * as z from "zod";
import { project } from "../test/support/compilers.js";
import { CONSUMER } from "../test/support/install.js";
import { median, type Row, race } from "./measure.js";

const COMMAND = join(CONSUMER, "node_modules/describer/dist/src/cli/main.js");
const PRINTS_MEMORY = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

export function contracts(): Row[] {
  return [releases(), unchanged(), renamed(), ...procedures()];
}

function node(cwd: string, status: number, ...args: string[]): { stdout: string; stderr: string } {
  const run = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (run.status !== status) throw new Error(`The status is ${run.status}: ${run.stderr}`);
  return run;
}

/** Each run is in a new process, with nothing warmed up, as in CI. */
function releases(): Row {
  const script = `import * as newer from "@modelcontextprotocol/sdk/types.js";
    import * as older from "mcp-sdk-older/types.js";
    import { compare } from "describer/contract";
    const start = performance.now();
    compare(older, newer);
    console.log(performance.now() - start);`;
  const times = Array.from({ length: 5 }, () => Number(node(CONSUMER, 0, "--input-type=module", "-e", script).stdout));
  const what = "compare, two releases of the MCP SDK";
  return { what, peer: "a second", ours: median(times), theirs: 1000, unit: "ms", target: 1 };
}

/** With no solving, to compare is to write two snapshots and read them. */
function unchanged(): Row {
  const { ours, theirs } = race({ ours: () => compare(mcp, mcp), theirs: () => [snapshot(mcp), snapshot(mcp)] });
  return { what: "compare, the MCP SDK with itself", peer: "two snapshots", ours, theirs, unit: "ns", target: 1.5 };
}

function renamed(): Row {
  const renaming = (size: number) => {
    const enumOf = (prefix: string) => z.enum(Array.from({ length: size }, (_, index) => prefix + index));
    return () => compare(enumOf("old"), enumOf("new"));
  };
  const { ours, theirs } = race({ ours: renaming(5000), theirs: renaming(500) });
  return { what: "compare, an enum with 5,000 renamed members", peer: "500", ours, theirs, unit: "ns", target: 15 };
}

/** A tRPC router, in files of fifty procedures that are each written out. One in ten takes a quantity up to `most`. */
function routerFiles(count: number, most: number, extension: string): Record<string, string> {
  const procedure = (index: number) => `  p${index}: t.procedure
    .input(z.object({ id: z.uuid(), name${index}: z.string().trim().min(1), quantity: z.int().max(${index % 10 ? 100 : most}) }))
    .output(z.object({ owner: User, tags${index}: z.array(z.string()), state: z.enum(["open", "done"]) }))
    .mutation(() => undefined),`;
  const names = Array.from({ length: count / 50 }, (_, index) => `r${index}`);
  const routers = names.map((name, file) => [
    `${name}.${extension}`,
    `import * as z from "zod"; import { t, User } from "./base.js";
    export const ${name} = t.router({\n${Array.from({ length: 50 }, (_, index) => procedure(file * 50 + index)).join("\n")}\n});`,
  ]);
  return {
    ...Object.fromEntries(routers),
    [`base.${extension}`]: `import { initTRPC } from "@trpc/server"; import * as z from "zod";
      export const t = initTRPC.create(); export const User = z.object({ id: z.uuid(), email: z.email() });`,
    [`api.${extension}`]: `${names.map((name) => `import { ${name} } from "./${name}.js";`).join("\n")}
      import { t } from "./base.js"; export const router = t.router({ ${names} });`,
  };
}

/** The whole command, from its start to its report, after an edit that breaks one procedure in ten. */
function checked(count: number, extension: "js" | "ts"): { time: number; memory: number } {
  const folder = project("procedures", routerFiles(count, 100, extension));
  node(folder, 0, COMMAND, "snapshot", `api.${extension}`);
  for (const [name, text] of Object.entries(routerFiles(count, 10, extension))) writeFileSync(join(folder, name), text);
  const runs = [0, 1, 2].map(() => {
    const start = performance.now();
    const { stderr } = node(folder, 1, "--import", PRINTS_MEMORY, COMMAND, "check", `api.${extension}`);
    return { time: performance.now() - start, memory: Number(stderr) / 1024 };
  });
  return { time: median(runs.map(({ time }) => time)), memory: median(runs.map(({ memory }) => memory)) };
}

function procedures(): Row[] {
  const [small, large, typed] = [checked(1000, "js"), checked(10_000, "js"), checked(1000, "ts")];
  const [what, more] = ["describer check, 1,000 procedures", "describer check, 10,000 procedures"];
  return [
    { what, peer: "three seconds", ours: small.time, theirs: 3000, unit: "ms", target: 1 },
    { what, peer: "300 MB", ours: small.memory, theirs: 300, unit: "MB", target: 1 },
    { what: `${what}, in TypeScript`, peer: "JavaScript", ours: typed.time, theirs: small.time, unit: "ms" },
    { what: more, peer: "1,000", ours: large.time, theirs: small.time, unit: "ms", target: 12 },
    { what: more, peer: "1,000", ours: large.memory, theirs: small.memory, unit: "MB", target: 12 },
  ];
}
