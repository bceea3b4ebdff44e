import { withoutCredentialsIn } from "../../text/credentials.js";
import { CUT, THREW } from "../../text/printing.js";
import { type Contents, type Hider, UNREADABLE } from "./contents.js";
import type { Key } from "./keys.js";
import { contentsOf } from "./kinds.js";

/** An object that the search has met. Its `contents` are a private list, in which changes are made at once. */
interface Visit {
  readonly source: object;
  readonly contents: Contents;
  readonly holders: Visit[];
  isChanged: boolean;
  copy: object | undefined;
}

// A getter may make objects without end.
const MOST_OBJECTS = 250_000;

/** One search of a record. It does not recurse, so no depth ends it, and it reads each object once, so no cycle does. */
export class Search {
  readonly #hider: Hider;
  readonly #visits = new Map<unknown, Visit>();
  readonly #changed: Visit[] = [];

  constructor(hider: Hider) {
    this.#hider = hider;
  }

  /** The record itself if nothing in it changes, and else a copy that shares all that does not. */
  result(record: unknown): unknown {
    const top = this.#met(record, undefined);
    for (const visit of this.#visits.values()) this.#search(visit);
    // What holds a changed object changes too, or a cycle would lead from the copy back to the secret.
    for (const visit of this.#changed) for (const holder of visit.holders) this.#change(holder);
    for (const visit of this.#changed) visit.copy = visit.contents.blank();
    for (const { contents, copy } of this.#changed) {
      const { keys, values } = contents;
      for (let index = 0; index < values.length; index++) values[index] = this.#copyOf(values[index]);
      contents.fill(copy as object, keys, values);
    }
    return this.#copyOf(top);
  }

  #search(visit: Visit): void {
    const { keys, values } = visit.contents;
    for (let index = 0; index < values.length; index++) {
      const name = keys[index];
      const key = typeof name === "string" ? this.#hider.keyOf(name) : undefined;
      const value = values[index];
      const next = this.#met(key?.rule && value !== undefined ? ruled(key, value, visit.source) : value, visit);
      const isRenamed = key !== undefined && key.name !== name;
      if (isRenamed) keys[index] = key.name;
      if (isRenamed || !Object.is(next, value)) this.#change(visit);
      values[index] = next;
    }
  }

  /** What stands for a value until the copies are made. An object is queued, to be searched in its turn. */
  #met(value: unknown, holder: Visit | undefined): unknown {
    if (typeof value === "string") return withoutCredentialsIn(value);
    if (value === UNREADABLE) return THREW;
    if (typeof value !== "object" || value === null) return value;
    const known = this.#visits.get(value);
    if (known && holder) known.holders.push(holder);
    if (known) return value;
    if (this.#visits.size >= MOST_OBJECTS) return CUT;
    try {
      const contents = contentsOf(value, this.#hider);
      if ("whole" in contents) return contents.whole;
      this.#visits.set(value, {
        source: value,
        contents,
        holders: holder ? [holder] : [],
        isChanged: false,
        copy: undefined,
      });
      return value;
    } catch {
      return THREW;
    }
  }

  #change(visit: Visit): void {
    if (!visit.isChanged) this.#changed.push(visit);
    visit.isChanged = true;
  }

  #copyOf(value: unknown): unknown {
    return (typeof value === "object" && this.#visits.get(value)?.copy) || value;
  }
}

function ruled({ rule }: Key, value: unknown, holder: object): unknown {
  try {
    return rule?.(value, holder);
  } catch {
    return THREW;
  }
}
