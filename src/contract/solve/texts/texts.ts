import type { Shape, TextShape } from "../../sets/atoms.js";
import { type Condition, meetsCondition } from "../../sets/conditions.js";
import { atMost, best, example, type Outcome } from "../outcome.js";
import type { Search } from "../search.js";
import { demandKey, demandOf } from "./demands.js";
import { satisfy } from "./satisfy.js";

/** Most searches are for any text, or any key, and need no automaton. */
const USUAL = ["", "a", "b"];
/** What one search of an automaton counts as, in the solver's steps. */
const COST = 500;

/** Finds texts, and remembers what it has found. */
export class Texts {
  readonly #search: Search;
  readonly #known = new Map<string, Outcome>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** A text of one shape that is of none of some others. */
  outside(own: TextShape, shapes: readonly Shape[]): Outcome {
    const rivals = shapes.flatMap((shape) => (shape.kind === "string" ? [shape.conditions] : []));
    if (rivals.some((conditions) => conditions.length === 0)) return undefined;
    const words = new Set(shapes.flatMap((shape) => (shape.kind === "literal" ? [shape.value as string] : [])));
    if (words.size > 0) rivals.push([{ edits: [], test: { kind: "words", words } }]);
    return this.#outside(own.conditions, rivals);
  }

  /** Takes any text that is left. If a rival has it, the text must fail one of that rival's conditions. */
  #outside(conditions: readonly Condition[], rivals: readonly (readonly Condition[])[]): Outcome {
    const found = this.#satisfied(conditions);
    if (!found) return undefined;
    const text = found.made?.value as string | undefined;
    const rival = rivals.find(
      (each) => text === undefined || each.every((condition) => meetsCondition(text, condition)),
    );
    if (!rival) return found;
    const rest = rivals.filter((each) => each !== rival);
    const outcome = best(rival, (condition) => this.#outside([...conditions, { ...condition, negated: true }], rest));
    return found.grade === "doubt" && !outcome?.made ? atMost(outcome, "doubt") : outcome;
  }

  #satisfied(conditions: readonly Condition[]): Outcome {
    const usual = USUAL.find((text) => conditions.every((condition) => meetsCondition(text, condition)));
    if (usual !== undefined) return example(usual, usual.length + 1);
    const key = JSON.stringify(
      conditions.map((condition) => [demandKey(demandOf(condition)), condition.edits, condition.negated]),
    );
    if (!this.#known.has(key)) {
      this.#search.spend(COST);
      this.#known.set(key, satisfy(conditions));
    }
    return this.#known.get(key);
  }
}
