import { run } from "../run/run.js";
import { isLiteral } from "../terms/nones.js";
import { layersOf, mapParts, resolved, rewriter, unwrapped } from "../terms/parts.js";
import { chain, later, literal, type Step, type Term } from "../terms/terms.js";

// Format 1 wrote a prefault as a default, and put `undefined` beside either unless its value was refused.

/** Whether `undefined` is taken, whatever any function says. */
export function surelyTakesNone(term: Term): boolean {
  const { taken, basis } = run(term, undefined);
  return taken && basis === "known";
}

/** Whether a field was written as one that takes `undefined`, as it was if only a function under a prefault refused it. */
export function seemsToTakeNone(outer: Term): boolean {
  const term = resolved(outer);
  if (run(term, undefined).taken) return true;
  if (term.kind === "union") return term.picks !== "one" && term.members.some(hidesNone);
  return hidesNone(term);
}

function hidesNone(outer: Term): boolean {
  const term = resolved(outer);
  if (term.kind !== "chain" || term.steps.at(-1)?.kind !== "prefault") return false;
  const { wrapped } = unwrapped(term);
  if (!layersOf([wrapped]).some((layer) => isLiteral(layer, undefined))) return false;
  const { taken, basis } = run(wrapped, undefined);
  return taken && basis !== "known";
}

/** Whether a step is the last of a term, or of one of its members. */
export function endsIn(kind: Step["kind"], outer: Term, open: readonly Term[] = []): boolean {
  const term = resolved(outer);
  if (open.includes(term)) return false;
  const inside = (part: Term): boolean => endsIn(kind, part, [...open, term]);
  if (term.kind === "union") return term.picks !== "one" && term.members.some(inside);
  if (term.kind !== "chain") return false;
  const last = term.steps.findLast((step) => step.kind !== "sensitive" && step.kind !== "not");
  return last ? last.kind === kind : inside(term.inner);
}

/** A prefault that gets `undefined` through is as good as a default. */
export function asDefault(outer: Term): Term {
  if (!endsIn("prefault", outer)) return outer;
  const term = resolved(outer);
  if (term.kind !== "chain") return mapParts(term, (member) => later(() => asDefault(member)));
  const { step, wrapped } = unwrapped(term);
  return chain(step.kind === "prefault" ? wrapped : asDefault(wrapped), [filling(step)]);
}

export function filling(step: Step): Step {
  return step.kind === "prefault" ? { ...step, kind: "default" } : step;
}

/** Keeps `undefined` out after each step of some kinds, where a function, a `catch` or coercion might let it in. */
export function refusingNones(kinds: readonly Step["kind"][]): (term: Term) => Term {
  return rewriter((term, again) => {
    if (term.kind !== "chain") return mapParts(term, again);
    const steps = term.steps.flatMap((step, index): Step[] => {
      const isUndecided =
        kinds.includes(step.kind) && run(chain(term.inner, term.steps.slice(0, index + 1)), undefined).taken;
      return isUndecided ? [step, { kind: "not", term: literal(undefined) }] : [step];
    });
    return mapParts({ ...term, steps }, again);
  });
}
