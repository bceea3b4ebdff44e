import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { recorded } from "../contract/compare.js";
import { apiIn, whyNone } from "../contract/find/find.js";
import { ownerOf } from "../contract/find/operations.js";
import { fitsPattern } from "../contract/find/patterns.js";
import { type Contract, plainName } from "../contract/terms/contract.js";
import { HEADING, LAST_LINE } from "../contract/text/read.js";
import { escapeUnsafe } from "../notation/quote.js";
import { inWords } from "../text/lists.js";
import { type Loader, load } from "./load/load.js";
import { counted } from "./report/words.js";
import { MODULE_EXTENSION, type Settings } from "./settings.js";

/** The snapshot of the modules as they are now. */
export async function liveSnapshot(settings: Settings, loader: Loader): Promise<ReturnType<typeof recorded>> {
  const paths = [...settings.modules.values()];
  const loaded = await load(paths, loader);
  const api = apiIn(new Map([...settings.modules.keys()].map((name, index) => [name, loaded[index] as object])));
  if (api.schemas.size + api.operations.size === 0)
    throw new Error(`${inWords(paths)} ${paths.length > 1 ? "export" : "exports"} no zod schema${whyNone(api)}`);
  return recorded(api, settings);
}

/** Writes the snapshot, and says what is in it and what is not. */
export async function snapshotCommand(settings: Settings, loader: Loader): Promise<string> {
  const { file } = settings;
  expectReplaceable(file);
  const { text, contract } = await liveSnapshot(settings, loader);
  replace(file, text);
  const counts = [
    counted(contract.schemas.size, "schema"),
    ...(contract.operations.size > 0 ? [counted(contract.operations.size, "operation")] : []),
  ];
  const lines = [`Wrote ${file}: ${inWords(counts)}.`, ...gapsIn(contract), ...idleRoles(contract, settings)];
  return `${lines.map(escapeUnsafe).join("\n")}\n`;
}

function gapsIn({ schemas, operations, unchecked }: Contract): string[] {
  const responses = [...schemas].filter(([, { roles }]) => roles.includes("response")).map(([name]) => name);
  const answered = new Set(responses.map((name) => ownerOf(name, operations)));
  const silent = [...operations]
    .filter(([name, { kind }]) => !answered.has(name) && kind !== "prompt")
    .map(([name]) => name);
  const lines = [...unchecked].map(([name, what]) => `Not checked: ${name} is ${what}.`);
  if (silent.length === 0) return lines;
  return [
    ...lines,
    `Not checked: what is returned by ${counted(silent.length, "operation")} with no output schema: ${inWords(silent, 10)}.`,
  ];
}

/** A role's pattern that names no export is likely to be a slip. */
export function idleRoles({ schemas }: Contract, settings: Settings): string[] {
  const names = [...schemas].flatMap(([name, { from }]) => [name, plainName(name, from)]);
  return (["requests", "responses"] as const).flatMap((kind) =>
    settings[kind]
      .filter((pattern) => !names.some((name) => fitsPattern(name, pattern)))
      .map((pattern) => `The pattern ${JSON.stringify(pattern)} of --${kind} matches no export.`),
  );
}

/** Only a file that is empty, or is a snapshot however damaged, is written over. */
function expectReplaceable(file: string): void {
  if (MODULE_EXTENSION.test(file)) throw new Error(`${file} is a module, so the snapshot is not written over it`);
  if (!existsSync(file)) return;
  let bytes: string;
  try {
    bytes = readFileSync(file, "latin1");
  } catch (error) {
    throw unwritten(file, error);
  }
  // What matters is ASCII, so a byte-order mark and the zero bytes of UTF-16 can go.
  const lines = bytes
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .replaceAll("\0", "")
    .split(/[\n\r]/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^[<=>|]{7}/.test(line));
  const startsRight =
    lines[0] === undefined || lines[0].startsWith(HEADING) || (HEADING.startsWith(lines[0]) && lines.length === 1);
  const declares = lines.some((line) => /^(export|operation) .*=/.test(line));
  if (startsRight || (declares && (lines.at(-1) === LAST_LINE || file.endsWith(".contract")))) return;
  throw new Error(`${file} is not a snapshot, so it is not written over; give another --file`);
}

/** Replaces a file whole or not at all. */
function replace(path: string, text: string): void {
  const file = existsSync(path) ? realpathSync(path) : path;
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw unwritten(path, error);
  }
}

function unwritten(file: string, error: unknown): Error {
  return new Error(`Could not write ${file}: ${(error as NodeJS.ErrnoException).code}`);
}
