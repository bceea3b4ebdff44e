import { mapParts } from "../terms/parts.js";
import { later, type Term } from "../terms/terms.js";
import type { Place, Side } from "./places.js";

/** Some places and all that hold them, nearest first. */
export function placesAround(places: Iterable<Place>): Set<Place> {
  const around = new Set(places);
  for (const place of around) for (const { holder } of place.holders) around.add(holder);
  return around;
}

/**
 * One side of a comparison with other terms at some places, wherever those are used. It shares all else with that
 * side, so it costs the solver only what lies around them. `remade` is given the term with its parts already replaced.
 */
export function hybrid(
  side: Side,
  around: ReadonlySet<Place>,
  remade: (place: Place, own: () => Term) => Term,
): (place: Place) => Term {
  const made = new Map<Place, Term>();

  function rebuilt(place: Place): Term {
    const parts = new Map(
      place.parts.filter(({ part }) => around.has(part)).map(({ indexes, part }) => [indexes[side], part]),
    );
    return mapParts(place.terms[side], (term, index) => (parts.has(index) ? termAt(parts.get(index) as Place) : term));
  }

  function termAt(place: Place): Term {
    if (!around.has(place)) return place.terms[side];
    const term = made.get(place) ?? later(() => remade(place, () => rebuilt(place)));
    made.set(place, term);
    return term;
  }
  return termAt;
}
