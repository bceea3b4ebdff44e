import { execSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A package of its own that depends on the packed describer, and finds all else in the checkout's node_modules. */
export const CONSUMER = join(ROOT, ".scratch");

/** Builds and packs the package, and unpacks it in `CONSUMER`. vitest runs this for each project that needs it. */
export function setup() {
  if (process.env.DESCRIBER_PACKED) return;
  process.env.DESCRIBER_PACKED = "1";
  const cwd = join(CONSUMER, "node_modules", "describer");
  rmSync(CONSUMER, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(CONSUMER, "package.json"), JSON.stringify({ name: "consumer", type: "module" }));
  const tarball = execSync(`npm pack --silent "${ROOT}"`, { cwd, encoding: "utf8" }).trim().split("\n").at(-1);
  execSync(`tar -xzf ${tarball} --strip-components=1`, { cwd });
}
