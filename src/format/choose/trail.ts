import { typeOf } from "../../model/metadata.js";
import { heldBy } from "../../model/values.js";
import { CUT, CYCLE, MAX_DEPTH, MAX_LENGTH } from "../../text/printing.js";
import type { Present } from "./place.js";

// Whatever a caller allows, a walk must fit on the stack.
export const DEEPEST = 256;

/** The way from the root to the value being printed, and how much more may be printed. */
export class Trail {
  /** Characters left. Loops stop when it is negative, so the work is bounded whatever the value. */
  room: number;
  /** Whether the walk has turned back, at a cycle, at its depth or at a value of the wrong type. */
  stopped = false;
  /** How many levels may be entered. A quick printer lowers it for a part that it hands over. */
  maxDepth: number;
  readonly #ancestors: Present[] = [];

  constructor(maxDepth = MAX_DEPTH, maxLength = MAX_LENGTH) {
    this.maxDepth = Math.min(maxDepth, DEEPEST);
    this.room = maxLength;
  }

  /** Visits a value that holds others, or says why not. */
  within<Result>(present: Present, visit: () => Result): Result | string {
    const cyclic = this.#ancestors.some((ancestor) => repeats(present, ancestor));
    if (cyclic || this.#ancestors.length >= this.maxDepth) {
      this.stopped = true;
      return cyclic ? CYCLE : CUT;
    }
    this.#ancestors.push(present);
    try {
      return visit();
    } finally {
      this.#ancestors.pop();
    }
  }

  /** Maps items while there is room, and ends the list with `cut` if there is not. `undefined` leaves an item out. */
  each<Item, Result>(items: Iterable<Item>, cut: Result, visit: (item: Item) => Result | undefined): Result[] {
    const results: Result[] = [];
    for (const item of items) {
      if (this.room < 0) return [...results, cut];
      const result = visit(item);
      if (result === undefined) continue;
      if (results.length > 0) this.room -= ", ".length;
      results.push(result);
    }
    return results;
  }
}

/** The same object under another schema is no cycle yet, unless no schema says what in it is secret. */
function repeats(present: Present, ancestor: Present): boolean {
  if (present.value !== ancestor.value || typeof present.value !== "object" || present.value === null) return false;
  const { node } = ancestor;
  const transparent = heldBy(node) !== undefined;
  return (
    (present.untyped && !transparent) ||
    present.node === node ||
    (!transparent && typeOf(present.schema) === typeOf(ancestor.schema))
  );
}
