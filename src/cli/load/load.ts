import { statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isAnySchema, offersOf } from "../../contract/find/walk.js";
import { isObject } from "../../zod/schema.js";
import { skipImportedAssets, skipRequiredAssets, VIRTUAL_ASSETS } from "./assets.js";

export const LOADERS = ["jiti", "node"] as const;
export type Loader = (typeof LOADERS)[number];

/** What each of some modules exports. */
export async function load(paths: readonly string[], loader: Loader): Promise<Record<string, unknown>[]> {
  skipRequiredAssets();
  if (loader === "node") skipImportedAssets();
  const { write } = process.stdout;
  // What a module prints is no result.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const modules = [];
    for (const path of paths) modules.push(exportsOf(await imported(path, loader)));
    return modules;
  } finally {
    process.stdout.write = write;
  }
}

async function imported(path: string, loader: Loader): Promise<unknown> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no module at ${path}`);
  try {
    if (loader === "node") return await import(pathToFileURL(file).href);
    const [{ createJiti }, { referencedAliases }] = await Promise.all([import("jiti"), import("./aliases.js")]);
    const options = { fsCache: false, interopDefault: false, jsx: true, tsconfigPaths: true };
    return await createJiti(file, {
      ...options,
      alias: referencedAliases(file),
      virtualModules: VIRTUAL_ASSETS,
    }).import(file);
  } catch (error) {
    const [message] = String(error instanceof Error ? error.message : error).split("\nRequire stack");
    const thrower = throwerOf(error);
    const place = thrower ? ` (thrown in ${thrower})` : "";
    const hint =
      loader === "jiti" ? "; if it needs what jiti cannot compile, such as decorators, try --loader node" : "";
    throw new Error(`Could not load ${path}: ${message}${place}${hint}`);
  }
}

/** The file that threw, or that asked for a module which is not there. One of the user's comes before a package's. */
function throwerOf(error: unknown): string | undefined {
  const { requireStack = [], stack = "" } = Object(error) as { requireStack?: string[]; stack?: string };
  const frames = [...String(stack).matchAll(/^\s+at (?:.*? \()?(?:async )?((?:file:|\/|[A-Z]:\\).*?):\d+:\d+\)?$/gm)];
  const files = [
    ...requireStack,
    ...frames.map(([, file = ""]) => (file.startsWith("file:") ? fileURLToPath(file) : file)),
  ];
  // The command's bundle is one folder.
  const own = dirname(fileURLToPath(import.meta.url));
  const candidates = files.filter((file) => !file.startsWith(own) && !/node_modules[\\/]jiti[\\/]/.test(file));
  const file = candidates.find((each) => !each.includes("node_modules")) ?? candidates[0];
  return file && relative(".", file);
}

/** The exports of CommonJS may come as the default one. */
function exportsOf(loaded: unknown): Record<string, unknown> {
  const isWhole = (value: unknown): boolean =>
    isAnySchema(value) || offersOf(value, { path: "", key: "" }) !== undefined;
  const all: Record<string, unknown> = isWhole(loaded) ? { default: loaded } : Object(loaded);
  const { default: main, "module.exports": _, ...named } = all;
  if (!isObject(main) || isWhole(main)) return { default: main, ...named };
  const shadowed = Object.entries(main).filter(([key, value]) => Object.hasOwn(named, key) && named[key] !== value);
  return { default: Object.fromEntries(shadowed), ...main, ...named };
}
