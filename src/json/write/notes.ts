import type { Path } from "../form/path.js";

/** The parts of a value that need not be read back as they were. */
export interface Notes {
  /** Those under one of the exceptions in docs/json.md. */
  readonly inexact: Set<Path>;
  /** Those that an option leaves out, or flattens into nothing. */
  readonly skipped: Set<Path>;
  /** Those under a key that some schema does not declare, and so left out. */
  readonly undeclared: Set<Path>;
  /** But no key may go missing in these, which another schema passes on. */
  readonly kept: Set<Path>;
}

export function noNotes(): Notes {
  return { inexact: new Set(), skipped: new Set(), undeclared: new Set(), kept: new Set() };
}

export function addNote(notes: Notes | undefined, kind: keyof Notes, path: Path | undefined): void {
  if (path) notes?.[kind].add(path);
}

export function addNotes(notes: Notes | undefined, more: Notes | undefined): void {
  if (!more) return;
  for (const kind of Object.keys(more) as (keyof Notes)[]) for (const path of more[kind]) addNote(notes, kind, path);
}
