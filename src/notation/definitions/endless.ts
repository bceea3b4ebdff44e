import { read } from "../../model/read.js";
import { around, isStillMade, keysOf } from "../../model/rounds.js";
import { MOST_TYPES } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";

// A function can make schemas without end. Nothing proves that it does, so a walk goes by how its types repeat.

/** How many types may be, or lie in, one with the name and the keys of one around it. */
const MOST_ECHOES = 30_000;
// While parts are still being made, a walk ends past this many types, if nine in ten have the keys of one around
// them, or if the shortest way to a type leads through very many names.
const MOST_MADE = 10_000;
const MOST_NAMES = 1000;

/** How a type repeats those that a walk passed on its way there. */
export interface Trace {
  readonly parent: Trace | undefined;
  readonly keys: string | undefined;
  /** Its name and keys, if it is of a kind that can recur. */
  readonly outline: string | undefined;
  readonly echoes: boolean;
  readonly names: number;
}

export class EndlessGuard {
  #types = 0;
  #echoes = 0;
  #keyed = 0;
  #alike = 0;

  /** Counts a type that has not been read yet, and throws if there seems to be no end to them. */
  enter(schema: AnySchema, parent: Trace | undefined, isInNamed: boolean): Trace {
    const names = (parent?.names ?? 0) + (isInNamed ? 1 : 0);
    const isSuspect = this.#types > MOST_MADE && (names > MOST_NAMES || this.#alike > 0.9 * this.#keyed);
    if (isSuspect && isStillMade(schema)) throw endless();

    const node = read(schema);
    const keys = keysOf(node);
    const outline = node.kind === "struct" || node.kind === "lazy" ? `${node.name} ${keys}` : undefined;
    const echoes = parent?.echoes || (!!outline && !!around(parent, (outer) => outer.outline === outline));
    if (keys !== undefined) this.#keyed++;
    if (keys !== undefined && around(parent, (outer) => outer.keys === keys)) this.#alike++;
    if (echoes) this.#echoes++;
    if (++this.#types > MOST_TYPES || this.#echoes > MOST_ECHOES) throw endless();
    return { parent, keys, outline, echoes, names };
  }
}

function endless(): RangeError {
  return new RangeError(
    "There are too many schemas to list. If a function makes them without end, recurse with lazy(name, …).",
  );
}
