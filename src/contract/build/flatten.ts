import { chain, type Keyed, keyed, type Step, type Term, union } from "../terms/terms.js";
import { isFallback } from "../terms/traits.js";

// Flattened fields and internal tags put the keys of several schemas into one object of JSON.

const MOST_LAYOUTS = 4096;

/** One of the objects that a term may be, with the steps that judge it. */
interface Layout {
  readonly object: Keyed;
  readonly steps: readonly Step[];
}

/** Each way in which some parts can share the keys of an object. With `defers`, a part says what becomes of other keys. */
export function joined(own: Keyed, parts: readonly Term[], defers = false): Term {
  let layouts: Layout[] = [{ object: own, steps: [] }];
  for (const part of parts) {
    const choices = layoutsOf(part, []);
    if (layouts.length * choices.length > MOST_LAYOUTS)
      throw new RangeError(`A struct has so many flattened choices that its JSON has over ${MOST_LAYOUTS} forms`);
    layouts = layouts.flatMap((layout) => choices.map((choice) => merged(layout, choice, defers)));
  }
  return union(layouts.map(({ object, steps }) => chain(object, steps)));
}

function merged(first: Layout, second: Layout, defers: boolean): Layout {
  const takesOthers = second.object.rest !== undefined || second.object.others === "kept";
  const { rest, others } = defers || takesOthers ? second.object : first.object;
  // The fixed keys of a record are still values, which a secret hides.
  const plain = first.object.plain || (second.object.plain && second.object.fields.size > 0) || undefined;
  return {
    object: { ...keyed([...first.object.fields, ...second.object.fields], others), rest, plain },
    steps: [...first.steps, ...second.steps],
  };
}

function layoutsOf(term: Term, open: readonly Term[]): Layout[] {
  if (open.includes(term)) return [];
  const of = (part: Term): Layout[] => layoutsOf(part, [...open, term]);
  switch (term.kind) {
    case "reference":
      return of(term.target());
    case "json":
      return of(term.reads);
    case "union":
      return term.members.flatMap(of);
    case "both":
      return of(joined(keyed([], "dropped"), term.members));
    case "unknown":
      return of(keyed([], "kept"));
    case "object":
      return [{ object: term, steps: [] }];
    case "chain": {
      // A fallback is for the part alone, and cannot stand for the whole object.
      const own = term.steps.filter((step) => !isFallback(step));
      const layouts = of(term.inner).map(({ object, steps }) => ({ object, steps: [...steps, ...own] }));
      return term.steps.some(({ kind }) => kind === "catch") ? [...layouts, ...of(keyed([], "kept"))] : layouts;
    }
    default:
      return [];
  }
}
