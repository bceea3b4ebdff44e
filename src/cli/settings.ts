import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { decode } from "../json/text/decode.js";
import { expectOptions, TEXT, TEXTS } from "../schema/arguments.js";
import type { Flags } from "./arguments.js";

/** What `snapshot` and `check` work on: the flags, over what package.json says. Paths are from the working folder. */
export interface Settings {
  /** Each module's path, by the name that a snapshot gives it if need be. */
  readonly modules: ReadonlyMap<string, string>;
  readonly file: string;
  readonly requests: readonly string[];
  readonly responses: readonly string[];
  readonly ignore: readonly string[];
  /** The command line that writes the snapshot anew. */
  readonly snapshotCommand: string;
}

interface Stored {
  readonly modules?: readonly string[];
  readonly file?: string;
  readonly requests?: readonly string[];
  readonly responses?: readonly string[];
  readonly ignore?: readonly string[];
}

const RULES = { modules: TEXTS, file: TEXT, requests: TEXTS, responses: TEXTS, ignore: TEXTS };
export const MODULE_EXTENSION: RegExp = /\.[cm]?[jt]sx?$/;

export function settingsOf(command: string, given: readonly string[], flags: Flags): Settings {
  const { folder, stored } = storedSettings();
  const [patterns, base] = given.length > 0 ? [given, "."] : [stored.modules ?? [], folder];
  if (patterns.length === 0)
    throw new Error(`${command} needs a module, such as src/api.ts, or "modules" under "describer" in package.json`);
  const paths = modulesAt(patterns, base);

  const [only, more] = patterns;
  const isSingle = more === undefined && !isGlob(only as string, base);
  const usual = isSingle ? `${paths[0]?.replace(MODULE_EXTENSION, "")}.contract` : shown("api.contract", base);
  const file = flags.file ?? (stored.file === undefined ? usual : shown(stored.file, folder));
  const nameOf = (path: string): string => relative(dirname(file), path).replaceAll(sep, "/");
  return {
    modules: new Map(paths.map((path) => [nameOf(path), path])),
    file,
    requests: flags.requests ?? stored.requests ?? [],
    responses: flags.responses ?? stored.responses ?? [],
    ignore: flags.ignore ?? stored.ignore ?? [],
    snapshotCommand: snapshotCommand(given, flags),
  };
}

/** The settings in the nearest package.json. */
function storedSettings(): { folder: string; stored: Stored } {
  let folder = resolve();
  while (!existsSync(join(folder, "package.json")) && dirname(folder) !== folder) folder = dirname(folder);
  const path = relative(".", join(folder, "package.json"));
  const text = existsSync(path) ? decode(readFileSync(path)) : "";
  if (!text.includes('"describer"')) return { folder, stored: {} };
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    throw new Error(`${path} is not valid JSON: ${(error as Error).message}`);
  }
  return { folder, stored: expectOptions<Stored>(Object(manifest).describer, RULES, `"describer" in ${path}`) };
}

function shown(path: string, base: string): string {
  return base === "." ? path : relative(".", resolve(base, path));
}

/** A file may have brackets in its name. */
function isGlob(pattern: string, base: string): boolean {
  return (
    !statSync(resolve(base, pattern), { throwIfNoEntry: false })?.isFile() &&
    (pattern.startsWith("!") || isDynamicPattern(pattern))
  );
}

function modulesAt(patterns: readonly string[], base: string): string[] {
  const ignore = [
    "**/node_modules/**",
    "**/*.d.{ts,mts,cts}",
    ...patterns.filter((each) => each.startsWith("!")).map((each) => each.slice(1)),
  ];
  const paths = patterns.flatMap((pattern) => {
    if (!isGlob(pattern, base)) return [shown(pattern, base)];
    if (pattern.startsWith("!")) return [];
    const found = globSync(pattern, { cwd: resolve(base), ignore, expandDirectories: false }).filter((path) =>
      MODULE_EXTENSION.test(path),
    );
    if (found.length === 0) throw new Error(`No module matches ${pattern}`);
    return found.sort().map((path) => shown(path, base));
  });
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}

function snapshotCommand(modules: readonly string[], flags: Flags): string {
  const options = (["file", "requests", "responses", "loader"] as const).flatMap((name) =>
    [flags[name] ?? []].flat().flatMap((value) => [`--${name}`, value]),
  );
  const quoted = (word: string): string => (/^[\w./\\:@-]+$/.test(word) ? word : JSON.stringify(word));
  return ["describer", "snapshot", ...modules, ...options].map(quoted).join(" ");
}
