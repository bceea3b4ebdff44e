import { chain, type Keyed, keyed, type Layout, type Step, type Term, union } from "../terms/terms.js";
import { isFallback, isHandedResult } from "../terms/traits.js";

// Flattened fields and internal tags put the keys of several schemas into one object of JSON.

const MOST_WAYS = 4096;

/** One of the objects that a term may be, with the steps that judge it. */
interface Way {
  readonly object: Keyed;
  readonly steps: readonly Step[];
}

/** Each way in which some parts can share the keys of an object. With `defers`, a part says what becomes of other keys. */
export function joined(own: Keyed, parts: readonly Term[], defers = false): Term {
  let ways: Way[] = [{ object: own, steps: [] }];
  for (const part of parts) {
    const choices = waysOf(part, []);
    if (ways.length * choices.length > MOST_WAYS)
      throw new RangeError(`A struct has so many flattened choices that its JSON has over ${MOST_WAYS} forms`);
    ways = ways.flatMap((way) => choices.map((choice) => merged(way, choice, defers)));
  }
  return union(ways.map(({ object, steps }) => chain(object, steps)));
}

function merged(first: Way, second: Way, defers: boolean): Way {
  const takesOthers = second.object.rest !== undefined || second.object.others === "kept";
  const { rest, others } = defers || takesOthers ? second.object : first.object;
  // The fixed keys of a record are still values, which a secret hides.
  const plain = first.object.plain || (second.object.plain && second.object.fields.size > 0) || undefined;
  return {
    object: { ...keyed([...first.object.fields, ...second.object.fields], others), rest, plain },
    steps: [...first.steps, ...second.steps],
  };
}

function waysOf(term: Term, open: readonly Term[]): Way[] {
  if (open.includes(term)) return [];
  const of = (part: Term): Way[] => waysOf(part, [...open, term]);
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
      const ways = of(term.inner).map((way) => withSteps(way, term.steps));
      const caught = term.steps.findLastIndex(({ kind }) => kind === "catch");
      if (caught < 0) return ways;
      return [...ways, withSteps({ object: keyed([], "kept"), steps: [] }, term.steps.slice(caught))];
    }
    default:
      return [];
  }
}

/** A fallback is for the part alone, and cannot stand for the whole object. */
function withSteps({ object, steps }: Way, more: readonly Step[]): Way {
  const own = more.filter((step) => !isFallback(step));
  return { object, steps: [...steps, ...(own.some(isHandedResult) ? [handedOnly(object)] : []), ...own] };
}

/** The functions of a part become steps on the whole object, but are handed only the keys of that part. */
function handedOnly({ fields, rest, others }: Keyed): Layout {
  const rows = [["$ in part"], ...[...fields.keys()].sort().map((key) => [key, "$ in part"])];
  return { kind: "inMemory", rows, isExact: rest !== undefined || others === "kept" };
}
