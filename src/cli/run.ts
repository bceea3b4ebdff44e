import { createRequire } from "node:module";
import { escapeUnsafe } from "../notation/quote.js";
import { HELP, oneOf, parsed } from "./arguments.js";
import { check } from "./check.js";
import { describeCommand, pinCommand } from "./describe.js";
import { LOADERS } from "./load/load.js";
import { FORMATS } from "./report/formats.js";
import { settingsOf } from "./settings.js";
import { snapshotCommand } from "./snapshot.js";

/** Runs a command line, and gives its exit status. What keeps it from running is thrown. */
export async function run(args: string[]): Promise<number> {
  const { command, modules, flags } = parsed(args);
  if (flags.help) return print(HELP);
  if (flags.version) return print(`${createRequire(import.meta.url)("describer/package.json").version}\n`);
  const loader = oneOf("loader", flags.loader, LOADERS);
  if (command === "describe") return print(await describeCommand(modules, flags, loader));
  if (command === "pin") return print(await pinCommand(modules, flags, loader));
  const settings = settingsOf(command, modules, flags);
  if (command === "snapshot") return print(await snapshotCommand(settings, loader));

  const format = oneOf("format", flags.format ?? (flags.json ? "json" : undefined), [
    "text",
    "json",
    "markdown",
    "github",
  ]);
  if (flags.json && format !== "json") throw new Error(`--json cannot go with --format ${format}`);
  const report = await check(settings, flags, loader);
  print(FORMATS[format](report));
  // The list of changes has no place for the notes.
  if (format === "json") for (const { text } of report.notes) process.stderr.write(`${escapeUnsafe(text)}\n`);
  return [...report.rows, ...report.notes].some(({ fails }) => fails) ? 1 : 0;
}

function print(text: string): 0 {
  process.stdout.write(text);
  return 0;
}
