import type { Algebra } from "../sets/algebra.js";
import type { Values } from "../sets/atoms.js";
import type { Views } from "../sets/views.js";
import type { Outcome } from "./outcome.js";

/** What the parts of the solver need of the whole. */
export interface Search {
  readonly algebra: Algebra;
  readonly views: Views;
  /** Whether the values are inputs, so that an object which drops unknown keys may have been sent one. */
  readonly isOfInputs: boolean;
  /** A value of one set that is in none of some others. */
  outside(values: Values, others: readonly Values[]): Outcome;
  /** Counts work, and throws when a question has had too much. */
  spend(steps?: number): void;
}
