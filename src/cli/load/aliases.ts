import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, getTsconfig, parseTsconfig, type TsConfigResult } from "get-tsconfig";

/**
 * The path aliases of the projects that a module's tsconfig refers to, as jiti takes them. jiti finds those of the
 * tsconfig itself, which win. Next come those of the project that includes the module.
 */
export function referencedAliases(file: string): Record<string, string> {
  const root = getTsconfig(dirname(file));
  if (!root) return {};
  const projects = projectsUnder(root).slice(1);
  const includes = (project: TsConfigResult): boolean => createFilesMatcher(project)(file) !== undefined;
  const own = new Set(aliasesOf(root).map(([alias]) => alias));
  const aliases = [...projects.filter((project) => !includes(project)), ...projects.filter(includes)].flatMap(
    aliasesOf,
  );
  return Object.fromEntries(aliases.filter(([alias]) => !own.has(alias)));
}

function projectsUnder(root: TsConfigResult): TsConfigResult[] {
  const projects = new Map([[resolve(root.path), root]]);
  for (const { path, config } of projects.values())
    for (const reference of config.references ?? []) {
      const target = resolve(dirname(path), reference.path);
      const file = statSync(target, { throwIfNoEntry: false })?.isDirectory() ? join(target, "tsconfig.json") : target;
      if (!projects.has(file) && statSync(file, { throwIfNoEntry: false }))
        projects.set(file, { path: file, config: parseTsconfig(file) });
    }
  return [...projects.values()];
}

/** An alias of jiti's is a prefix, such as `@` for `@/*`. */
function aliasesOf(project: TsConfigResult): [alias: string, target: string][] {
  const targetsOf = createPathsMatcher(project);
  return Object.keys(project.config.compilerOptions?.paths ?? {}).flatMap((pattern): [string, string][] => {
    const alias = pattern.replace(/\/\*$/, "");
    const [target] = alias.includes("*") ? [] : (targetsOf?.(pattern) ?? []);
    return target ? [[alias, target.replace(/\/\*$/, "")]] : [];
  });
}
