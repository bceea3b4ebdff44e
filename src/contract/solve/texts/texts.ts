import type { Shape, TextShape } from "../../sets/atoms.js";
import { type Condition, meetsCondition } from "../../sets/conditions.js";
import { atMost, best, type Outcome } from "../outcome.js";
import { demandKey, demandOf } from "./demands.js";
import { satisfy } from "./satisfy.js";

const MOST_REMEMBERED = 2000;
/** What one search of an automaton counts as, in the solver's steps. */
const COST = 500;

const remembered = /* @__PURE__ */ new Map<string, Outcome>();

/** A text of one shape that is of none of some others. */
export function textOutside(own: TextShape, shapes: readonly Shape[], spend: (steps: number) => void): Outcome {
  const rivals = shapes.flatMap((shape) => (shape.kind === "string" ? [shape.conditions] : []));
  if (rivals.some((conditions) => conditions.length === 0)) return undefined;
  const words = new Set(shapes.flatMap((shape) => (shape.kind === "literal" ? [shape.value as string] : [])));
  if (words.size > 0) rivals.push([{ edits: [], test: { kind: "words", words } }]);

  /** Takes any text that is left. If a rival has it, the text must fail one of that rival's conditions. */
  function outside(conditions: readonly Condition[], left: readonly (readonly Condition[])[]): Outcome {
    const found = satisfied(conditions, spend);
    if (!found) return undefined;
    const text = found.made?.value as string | undefined;
    const rival = left.find((each) => text === undefined || each.every((condition) => meetsCondition(text, condition)));
    if (!rival) return found;
    const rest = left.filter((each) => each !== rival);
    const outcome = best(rival, (condition) => outside([...conditions, { ...condition, negated: true }], rest));
    return found.grade === "doubt" && !outcome?.made ? atMost(outcome, "doubt") : outcome;
  }
  return outside(own.conditions, rivals);
}

function satisfied(conditions: readonly Condition[], spend: (steps: number) => void): Outcome {
  const key = JSON.stringify(
    conditions.map((condition) => [demandKey(demandOf(condition)), condition.edits, condition.negated]),
  );
  if (remembered.has(key)) return remembered.get(key);
  spend(COST);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const outcome = satisfy(conditions);
  remembered.set(key, outcome);
  return outcome;
}
