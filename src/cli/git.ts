import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";

// git is run with no shell. A ref goes to it on standard input, and a path after a commit's hash or `--`.

function git(folder: string, args: readonly string[], input = ""): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", ["--literal-pathspecs", ...args], {
    cwd: folder,
    input,
    maxBuffer: 2 ** 30,
  });
  if (status === 0) return stdout;
  throw new Error(status === null ? `Could not run git: ${error?.message}` : `git failed: ${stderr.toString().trim()}`);
}

/** A file as it is at a ref. Nothing if the ref has no such file. */
export function fileAt(ref: string, path: string): Buffer | undefined {
  const { folder, name } = located(path);
  const answer =
    /[\n\r\0]/.test(ref) || ref === ""
      ? ""
      : git(folder, ["cat-file", "--batch-check"], `${ref}^{commit}\n`).toString();
  const commit = /^([\da-f]+) commit \d+$/m.exec(answer)?.[1];
  if (!commit) throw new Error(`git knows no ref '${ref}'; in CI, fetch it first, as with: git fetch origin main`);
  const blob = /^\d+ blob ([\da-f]+)\t/.exec(git(folder, ["ls-tree", commit, "--", `./${name}`]).toString())?.[1];
  return blob === undefined ? undefined : git(folder, ["cat-file", "blob", blob]);
}

/** A file's path from the top of its repository, or as it is given if it is in none. */
export function pathInRepository(path: string): string {
  const { folder, name } = located(path);
  try {
    return git(folder, ["rev-parse", "--show-prefix"]).toString().replace(/\n$/, "") + name;
  } catch {
    return relative(".", path).replaceAll(sep, "/");
  }
}

/** The nearest folder that is there, and the path of a file from it. */
function located(path: string): { folder: string; name: string } {
  const file = existsSync(path) ? realpathSync(path) : resolve(path);
  let [folder, name] = [dirname(file), basename(file)];
  for (; !existsSync(folder); folder = dirname(folder)) name = `${basename(folder)}/${name}`;
  return { folder, name };
}
