import { type Chain, chain, isList, later, NEVER, type Step, type Term } from "./terms.js";

// Walking terms, whatever their kind.

/** The terms directly inside a term. */
export function partsOf(term: Term): Term[] {
  switch (term.kind) {
    case "reference":
      return [term.target()];
    case "union":
    case "both":
      return [...term.members];
    case "chain":
      return [term.inner, ...term.steps.flatMap((step) => termOf(step) ?? [])];
    case "json":
      return [term.reads, term.writes];
    case "object": {
      const fields = [...term.fields.values()].map((field) => field.term);
      return term.rest ? [...fields, term.rest.key, term.rest.value] : fields;
    }
    default:
      return isList(term) ? [...term.items, term.rest] : [];
  }
}

/** A copy of a term with each of its parts replaced. `index` is the part's place in `partsOf`. */
export function mapParts(term: Term, replace: (part: Term, index: number) => Term): Term {
  let count = 0;
  const next = (part: Term): Term => replace(part, count++);
  switch (term.kind) {
    case "reference":
      return { ...term, ...later(() => next(term.target()), term.name) };
    case "union":
    case "both":
      return { ...term, members: term.members.map(next) };
    case "chain": {
      const inner = next(term.inner);
      const steps = term.steps.map((step) => {
        const held = termOf(step);
        return held ? ({ ...step, term: next(held) } as Step) : step;
      });
      return { ...term, inner, steps };
    }
    case "json":
      return { ...term, reads: next(term.reads), writes: next(term.writes) };
    case "object": {
      const fields = new Map([...term.fields].map(([key, field]) => [key, { ...field, term: next(field.term) }]));
      return { ...term, fields, rest: term.rest && { key: next(term.rest.key), value: next(term.rest.value) } };
    }
    default:
      return isList(term) ? { ...term, items: term.items.map(next), rest: next(term.rest) } : term;
  }
}

/** The term that a step holds. The range of `digits` is a fact about the step, and no part. */
export function termOf(step: Step): Term | undefined {
  return "term" in step && step.kind !== "digits" ? step.term : undefined;
}

/** The term behind any references and empty chains. One that leads only to itself has no values. */
export function resolved(outer: Term): Term {
  let term = outer;
  for (let count = 0; count < MOST_REFERENCES; count++) {
    if (term.kind === "reference") term = term.target();
    else if (term.kind === "chain" && term.steps.length === 0) term = term.inner;
    else return term;
  }
  return NEVER;
}

const MOST_REFERENCES = 100_000;

type Rewrite = (term: Term, again: (part: Term) => Term) => Term;

/** A function that rewrites each term once, and when it is first needed, so that it can follow a cycle. */
export function rewriter(rewrite: Rewrite): (term: Term) => Term {
  return walker((term, again) => (term.kind === "reference" ? mapParts(term, again) : rewrite(term, again)));
}

/** The same, for a rewrite that is also given the references. */
export function walker(rewrite: Rewrite): (term: Term) => Term {
  const made = new Map<Term, Term>();
  const open = new Set<Term>();
  function again(term: Term): Term {
    // A rewrite that looks behind references comes back to a term before that is finished.
    if (open.has(term)) return later(() => again(term));
    open.add(term);
    try {
      if (!made.has(term)) made.set(term, rewrite(term, again));
      return made.get(term) as Term;
    } finally {
      open.delete(term);
    }
  }
  return again;
}

/** A chain on a chain as one chain. */
export function rejoined(term: Term): Term {
  return term.kind === "chain" ? chain(term.inner, term.steps) : term;
}

/** The last step of a chain that has any, and the term that it wraps. */
export function unwrapped({ inner, steps }: Chain): { readonly step: Step; readonly wrapped: Term } {
  return { step: steps.at(-1) as Step, wrapped: chain(inner, steps.slice(0, -1)) };
}

/** A term without the name or the mark that it has as a shared type. */
export function opened(outer: Term, seen: readonly Term[] = []): Term {
  const term = resolved(outer);
  if (term.kind !== "chain" || term.steps.at(-1)?.kind !== "shared" || seen.includes(term)) return term;
  return opened(chain(term.inner, term.steps.slice(0, -1)), [...seen, term]);
}

/** The type under all of a term's steps. */
export function coreOf(outer: Term, seen: readonly Term[] = []): Term {
  const term = resolved(outer);
  if (seen.includes(term)) return term;
  if (term.kind === "json") return coreOf(term.reads, [...seen, term]);
  return term.kind === "chain" ? coreOf(term.inner, [...seen, term]) : term;
}

/** Some terms, and all those in them that stand for the same value and not for a part of it. */
export function layersOf(roots: readonly Term[]): Term[] {
  const terms = new Set(roots);
  for (const term of terms) if (!holdsValues(term)) for (const part of partsOf(term)) terms.add(part);
  return [...terms];
}

export function holdsValues(term: Term): boolean {
  return term.kind === "object" || isList(term);
}

/** A test of whether a term, or any inside it, is of some sort. */
export function anywhere(test: (term: Term) => boolean): (term: Term) => boolean {
  const known = new WeakMap<Term, boolean>();
  return (root) => {
    const seen = new Set([root]);
    for (const term of seen) {
      if (known.get(term) ?? test(term)) {
        known.set(root, true);
        return true;
      }
      if (!known.has(term)) for (const part of partsOf(term)) seen.add(part);
    }
    for (const term of seen) known.set(term, false);
    return false;
  };
}

export function hasStep(term: Term, test: (step: Step) => boolean): boolean {
  return term.kind === "chain" && term.steps.some(test);
}

/** Whether this very step is anywhere under some terms. */
export function leadsTo(roots: readonly Term[], step: Step): boolean {
  return termsUnder(roots).some((term) => hasStep(term, (other) => other === step));
}

export function termsUnder(roots: readonly Term[]): Term[] {
  const terms = new Set(roots);
  for (const term of terms) for (const part of partsOf(term)) terms.add(part);
  return [...terms];
}
