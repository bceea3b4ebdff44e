import type { Path } from "../form/path.js";

/** The parts of a value that need not be read back as they were. */
export interface Notes {
  /** Those under one of the exceptions in docs/json.md. */
  readonly inexact: Set<Path>;
  /** Those that may be read with no schema, so that a `Date` or a bigint in them comes back as its JSON. */
  readonly untyped: Set<Path>;
  /** Those that an option leaves out, or flattens into nothing. */
  readonly skipped: Set<Path>;
  /** Those under a key that some schema does not declare, and so left out. */
  readonly undeclared: Set<Path>;
  /** But these may not go missing, since another schema wrote them. */
  readonly written: Set<Path>;
  /** Nor may any key in these, which another schema passes on. */
  readonly kept: Set<Path>;
}

export function noNotes(): Notes {
  return {
    inexact: new Set(),
    untyped: new Set(),
    skipped: new Set(),
    undeclared: new Set(),
    written: new Set(),
    kept: new Set(),
  };
}

export function addNote(notes: Notes | undefined, kind: keyof Notes, path: Path | undefined): void {
  if (path) notes?.[kind].add(path);
}

export function addNotes(notes: Notes | undefined, more: Notes | undefined): void {
  if (!more) return;
  for (const kind of Object.keys(more) as (keyof Notes)[]) for (const path of more[kind]) addNote(notes, kind, path);
}

/** Any of the members of a union that fit may be the one that reads, so only what all of them wrote is sure to be read. */
export function addNotesOfMembers(notes: Notes | undefined, members: readonly (Notes | undefined)[]): void {
  const isWrittenByAll = (path: Path): boolean => members.every((member) => member?.written.has(path));
  for (const member of members) {
    if (!member) continue;
    addNotes(notes, { ...member, written: new Set() });
    for (const path of member.written) addNote(notes, isWrittenByAll(path) ? "written" : "untyped", path);
  }
}
