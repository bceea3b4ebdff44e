import { statSync } from "node:fs";
import { resolve } from "node:path";
import { createJiti } from "jiti";
import { rootsFrom } from "../model/roots.js";
import { foreignKind } from "../schema/arguments.js";
import { isObject, isSchema } from "../zod/schema.js";

/** The schemas that a module exports, under their names. */
export async function load(path: string): Promise<Record<string, unknown>> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no module at ${path}`);
  const { write } = process.stdout;
  // What the module prints is no result.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  let loaded: unknown;
  try {
    loaded = await createJiti(file, { fsCache: false, interopDefault: false, jsx: true, tsconfigPaths: true }).import(
      file,
    );
  } catch (error) {
    throw new Error(
      `Could not load ${path}: ${String(error instanceof Error ? error.message : error).split("\nRequire stack")[0]}`,
    );
  } finally {
    process.stdout.write = write;
  }
  const {
    default: main,
    "module.exports": _,
    ...named
  } = isSchema(loaded) ? { default: loaded } : (Object(loaded) as Record<string, unknown>);
  // The exports of CommonJS may come as the default one.
  const exports =
    isObject(main) && !isSchema(main) && !foreignKind(main) ? { ...main, ...named } : { default: main, ...named };
  const roots = rootsFrom(exports, path);
  if (roots.length === 0) throw new Error(`${path} exports no zod schema`);
  return Object.fromEntries(roots.map(({ key, schema }) => [key, schema]));
}
