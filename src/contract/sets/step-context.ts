import type { Step, Term } from "../terms/terms.js";
import type { Algebra } from "./algebra.js";
import type { Atom, Values, View } from "./atoms.js";

/** One step, and what it takes to put it on a set. */
export interface StepContext {
  readonly views: {
    readonly algebra: Algebra;
    of(term: Term, view: View): Values;
    afterTrying(terms: readonly Term[], atom: Atom): Atom;
  };
  readonly view: View;
  readonly step: Step;
  /** The term that the step wraps. */
  readonly wrapped: Term;
}
