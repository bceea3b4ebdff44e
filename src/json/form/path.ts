import type { Step } from "../../model/shadows.js";

/** A path into a value. Equal paths from one root are the same object, so they can be kept in a set. */
export class Path {
  #next: Map<string | symbol, Path> | undefined;

  to(step: Step): Path {
    const key = typeof step === "number" ? String(step) : step;
    this.#next ??= new Map();
    const next = this.#next.get(key) ?? new Path();
    this.#next.set(key, next);
    return next;
  }
}
