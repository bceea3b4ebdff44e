import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { worstFirst } from "../contract/change.js";
import { compare, snapshot } from "../contract/compare.js";
import { definitions } from "../notation/definitions.js";
import { load } from "./load.js";
import { jsonReport, report } from "./report.js";

const HELP = `Usage
  describer describe <module> [--style typescript] [--docs] [--constraints] [--width N]
  describer snapshot <module> [--file F]
  describer check    <module> [--file F] [--direction backward|forward|both] [--frozen] [--json]

describe  lists the schemas that a TypeScript or JavaScript module exports
snapshot  writes their contract, for src/api.ts to src/api.contract
check     compares them with that contract

  --direction  backward, the default: the new schemas take all that the old ones took
               forward: the old schemas take all that the new ones take
  --frozen     fails on any change
  --json       prints the changes as JSON

The exit status is 0 if all is well, 1 if a change breaks or may break, and 2 if the command could not run.
`;

const [FLAG, TEXT] = [{ type: "boolean" }, { type: "string" }] as const;
const OPTIONS = {
  style: TEXT,
  docs: FLAG,
  constraints: FLAG,
  width: TEXT,
  file: TEXT,
  direction: TEXT,
  frozen: FLAG,
  json: FLAG,
  help: { ...FLAG, short: "h" },
  version: { ...FLAG, short: "v" },
};
const COMMANDS = new Map([
  ["describe", ["style", "docs", "constraints", "width"]],
  ["snapshot", ["file"]],
  ["check", ["file", "direction", "frozen", "json"]],
]);

/** Runs a command line, and gives its exit status. What keeps it from running is thrown. */
export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parsed(args);
  if (values.help || values.version)
    return print(values.help ? HELP : `${createRequire(import.meta.url)("describer/package.json").version}\n`);
  const [command = "", path, extra] = positionals;
  const allowed = COMMANDS.get(command);
  if (!allowed)
    throw new Error(`${command ? `'${command}' is not a command` : "A command is needed"}; see describer --help`);
  const unfit = Object.keys(values).find((name) => !allowed.includes(name));
  if (unfit) throw new Error(`--${unfit} is not an option of ${command}; see describer --help`);
  if (path === undefined || extra !== undefined) throw new Error(`${command} takes one module, such as src/api.ts`);
  const direction = oneOf("direction", values.direction, ["backward", "forward", "both"]);
  const style = oneOf("style", values.style, ["default", "graphql", "typescript"]);
  if (values.width !== undefined && !/^\d+$/.test(values.width)) throw new Error("--width needs a whole number");
  const file = values.file ?? `${path.replace(/\.[cm]?[jt]sx?$/, "")}.contract`;
  const accept = `describer snapshot ${quoted(path)}${values.file === undefined ? "" : ` --file ${quoted(file)}`}`;

  if (command === "describe") {
    const { docs, constraints, width } = values;
    return print(
      `${definitions(await load(path), { style, docs, constraints, width: width === undefined ? undefined : Number(width) })}\n`,
    );
  }
  if (command === "snapshot") {
    replace(file, snapshot(await load(path)));
    return print(`Wrote ${file}\n`);
  }
  const schemas = await load(path);
  const directions = direction === "both" ? (["backward", "forward"] as const) : [direction];
  const changes = worstFirst(comparedWith(file, schemas, accept), directions);
  const fails = changes.some((change) => values.frozen || directions.some((each) => change[each] !== "compatible"));
  print(
    values.json
      ? jsonReport(changes)
      : report(changes, directions, accept, process.stdout.isTTY && process.stdout.hasColors()),
  );
  return fails ? 1 : 0;
}

function parsed(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Error(`${(error as Error).message.split(/\.\s/)[0]}; see describer --help`);
  }
}

/** The first choice, unless another is given. */
function oneOf<const Choice extends string>(
  name: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === (given ?? choices[0]));
  if (!choice) throw new Error(`--${name} must be one of ${choices.join(", ")}`);
  return choice;
}

function comparedWith(file: string, schemas: object, accept: string) {
  const live = snapshot(schemas);
  try {
    return compare(readFileSync(file), live);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      code === "ENOENT" ? `There is no snapshot at ${file}; make one with: ${accept}` : `${file}: ${message}`,
    );
  }
}

/** Replaces a snapshot whole or not at all, and never a file of another kind. */
function replace(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  if (/\.[cm]?[jt]sx?$/.test(file)) throw new Error(`${file} is a module, so the snapshot is not written over it`);
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new Error(`Could not write ${file}: ${(error as NodeJS.ErrnoException).code}`);
  }
}

function quoted(path: string): string {
  return /^[\w./\\:@-]+$/.test(path) ? path : JSON.stringify(path);
}

function print(text: string): 0 {
  process.stdout.write(text);
  return 0;
}
