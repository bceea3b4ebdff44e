import type { Form } from "../form/kinds.js";
import type { Tree } from "../text/tree.js";
import { Misfit } from "./misfit.js";
import { addNotes, noNotes } from "./notes.js";
import type { Attempt, Walk } from "./walk.js";

/** Leaves the walk as it was, so that what fails has no say in what is read back. */
export function attempt(walk: Walk, write: () => Tree): Attempt {
  const { dropped, notes } = walk;
  walk.notes = notes && noNotes();
  try {
    const tree = write();
    return { tree, dropped: walk.dropped - dropped, notes: walk.notes };
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    if (!error.seen || !walk.notes) return error;
    return new Misfit(error.reason, error.path, new Set([...error.seen, ...walk.notes.written]));
  } finally {
    walk.dropped = dropped;
    walk.notes = notes;
  }
}

export function adopt(walk: Walk, tried: Attempt): Tree {
  if (tried instanceof Misfit) throw new Misfit(tried.reason, [...tried.path], tried.seen);
  walk.dropped += tried.dropped;
  addNotes(walk.notes, tried.notes);
  return tried.tree;
}

export function once(walk: Walk, form: Form, value: unknown, write: () => Tree): Tree {
  if (typeof value !== "object" || walk.shared === value) return write();
  const known = mapAt(mapAt(walk.tried, walk.path), form);
  const tried = known.get(value) ?? attempt(walk, write);
  known.set(value, tried);
  return adopt(walk, tried);
}

function mapAt<Key, InnerKey, Value>(maps: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  const map = maps.get(key) ?? new Map<InnerKey, Value>();
  maps.set(key, map);
  return map;
}
