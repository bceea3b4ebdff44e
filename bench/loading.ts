import { execFileSync } from "node:child_process";
import { CONSUMER } from "../test/support/install.js";
import { median, type Row } from "./measure.js";

const PROCESSES = 21;

export function loading(): Row[] {
  return [
    row("import describer and describer/format", "module", (name) => `await import("${name}");`, 0.3),
    row("require them", "commonjs", (name) => `require("${name}");`),
  ];
}

/** Each new process loads zod, and then our two entries. */
function row(what: string, type: string, load: (name: string) => string, target?: number): Row {
  const script = `const start = performance.now();
    ${load("zod")}
    const middle = performance.now();
    ${load("describer")} ${load("describer/format")}
    console.log(JSON.stringify({ theirs: middle - start, ours: performance.now() - middle }));`;
  const runs: { ours: number; theirs: number }[] = Array.from({ length: PROCESSES }, () =>
    JSON.parse(
      execFileSync(process.execPath, [`--input-type=${type}`, "-e", script], { cwd: CONSUMER, encoding: "utf8" }),
    ),
  );
  const ours = median(runs.map((run) => run.ours));
  return { what, peer: "loading zod", ours, theirs: median(runs.map((run) => run.theirs)), unit: "ms", target };
}
