import { readFileSync } from "node:fs";
import { DIRECTIONS } from "../contract/change.js";
import { changesBetween } from "../contract/compare.js";
import type { Entry, Policy } from "../contract/diff/report.js";
import { fitsPattern } from "../contract/find/patterns.js";
import { withRoles } from "../contract/find/roles.js";
import type { Contract } from "../contract/terms/contract.js";
import { readSnapshot } from "../contract/text/read.js";
import { type Flags, oneOf } from "./arguments.js";
import { fileAt } from "./git.js";
import type { Loader } from "./load/load.js";
import type { Note, Report } from "./report/report.js";
import type { Settings } from "./settings.js";
import { idleRoles, liveSnapshot } from "./snapshot.js";

/** Compares the modules with their snapshot, here or at a git ref. */
export async function check(settings: Settings, flags: Flags, loader: Loader): Promise<Report> {
  const { file, snapshotCommand } = settings;
  const { against } = flags;
  const direction = oneOf("direction", flags.direction, [...DIRECTIONS, "both"]);
  const stored = against === undefined ? undefined : fileAt(against, file);
  const { contract: live, text } = await liveSnapshot(settings, loader);
  const here = bytesOf(file);
  if (!here && against === undefined)
    throw new Error(`There is no snapshot at ${file}; make one with: ${snapshotCommand}`);

  const usedPatterns = new Set<string>();
  const policy: Policy = {
    directions: direction === "both" ? DIRECTIONS : [direction],
    ignores(path) {
      const fitting = settings.ignore.filter((pattern) => fitsPattern(path, pattern));
      for (const pattern of fitting) usedPatterns.add(pattern);
      return fitting.length > 0;
    },
  };
  const contractIn = (bytes: Buffer, place: string): Contract => withRoles(readAt(bytes, place), settings);
  const isLive = (bytes: Buffer): boolean => bytes.equals(Buffer.from(text));
  const [bytes, place] = against === undefined ? [here, file] : [stored, `${file} at ${against}`];
  const baseline = bytes && !isLive(bytes) ? contractIn(bytes, place) : undefined;
  const entries = baseline ? changesBetween(baseline, live, policy) : [];

  const heeding: Policy = { ...policy, ignores: () => false };
  const isStale = (own: Buffer): boolean =>
    !isLive(own) && changesBetween(contractIn(own, file), live, heeding).length > 0;

  const notes: Note[] = [];
  const note = (text: string, fails = false): void => {
    notes.push({ text, fails });
  };
  if (against !== undefined && (!here || isStale(here)))
    note(`${file} is ${here ? "out of date" : "missing"}; run ${snapshotCommand} and commit it.`, true);
  if (!bytes) note(`There is no snapshot at ${against} yet, so there is nothing to compare with.`);
  if (baseline?.format === 1) note(`${place} is in format 1; a new snapshot would check more: ${snapshotCommand}`);
  for (const pattern of settings.ignore.filter((each) => !usedPatterns.has(each)))
    note(`The pattern ${JSON.stringify(pattern)} of --ignore matches no change.`);
  for (const idle of idleRoles(live, settings)) note(idle);

  const fails = ({ change: { verdict }, ignored }: Entry): boolean =>
    !ignored && (flags.frozen === true || verdict === "breaking" || (verdict === "unknown" && !flags["allow-unknown"]));
  return {
    rows: entries.map((entry) => ({
      ...entry,
      fails: fails(entry),
      line: entry.lines[against === undefined ? "before" : "after"],
    })),
    notes,
    file,
    advice: adviceFor(entries.some(fails), against, snapshotCommand),
  };
}

function adviceFor(fails: boolean, against: string | undefined, snapshotCommand: string): string | undefined {
  if (against === undefined) return `To accept the changes, run: ${snapshotCommand}`;
  return fails ? "To let a change pass, give its path to --ignore." : undefined;
}

function bytesOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    throw new Error(`${file}: ${message}`);
  }
}

function readAt(bytes: Buffer, place: string): Contract {
  try {
    return readSnapshot(bytes);
  } catch (error) {
    throw new Error(`${place}: ${(error as Error).message}`);
  }
}
