import type { Identities } from "../../terms/identity.js";
import { opened, partsOf } from "../../terms/parts.js";
import { isList, isRange, type Term } from "../../terms/terms.js";
import { isShared, type Level, type Link, opposite, type Pair, type Place, pairOf, replaced } from "../places.js";
import { alignChains } from "./chains.js";
import { alignLists, alignObjects } from "./containers.js";
import { alignIntersections, alignUnions } from "./members.js";

export interface Alignment {
  /** Each place comes after the first that holds it. */
  readonly places: readonly Place[];
  /** The place of each pair of roots, unless they are written alike. */
  readonly roots: readonly (Place | undefined)[];
}

/** Walks some pairs of terms side by side, to say where they differ. It judges nothing. */
export function align(pairs: readonly Pair<Term>[], identities: Identities): Alignment {
  const places = new Map<string, { readonly place: Place; readonly level: Level }>();
  const numbers = new Map<Term, number>();

  /** A type with a name is known by that. What stands beside a shared type is known by how it is written. */
  function keyOf(term: Term, other: Term): string {
    if (term.kind !== "reference" && (isShared(term) || isShared(other))) return `written ${identities.of(term)}`;
    if (!numbers.has(term)) numbers.set(term, numbers.size);
    return `${numbers.get(term)}`;
  }

  function placeOf(terms: Pair<Term>): Place | undefined {
    if (identities.areSame(terms.before, terms.after)) return undefined;
    const key = `${keyOf(terms.before, terms.after)} ${keyOf(terms.after, terms.before)}`;
    if (!places.has(key)) {
      const level = levelOf(terms, identities);
      places.set(key, { place: { terms: level.terms, edits: level.edits, parts: [], holders: [] }, level });
    }
    return places.get(key)?.place;
  }

  const roots = pairs.map(placeOf);
  for (const { place, level } of places.values()) {
    const inside = pairOf((side) => partsOf(level.terms[side]));
    for (const each of level.parts) {
      const part = placeOf(pairOf((side) => inside[side][each.indexes[side]] as Term));
      if (!part) continue;
      const link: Link = { ...each, holder: place, part };
      place.parts.push(link);
      part.holders.push(link);
    }
  }
  return { places: [...places.values()].map(({ place }) => place), roots };
}

function levelOf(given: Pair<Term>, identities: Identities): Level {
  const terms = pairOf((side) => opened(given[side]));
  const { before, after } = terms;
  const isEither = (kind: Term["kind"]): boolean => before.kind === kind || after.kind === kind;

  if (before.kind === "json" && after.kind === "json") {
    const parts = [{ indexes: pairOf(() => 0) }, { indexes: pairOf(() => 1), isWritten: true }];
    return { terms, parts, edits: [] };
  }
  if (isEither("json")) {
    const unwired = (term: Term): Term => (term.kind === "json" ? term.reads : term);
    return levelOf({ before: unwired(before), after: unwired(after) }, identities);
  }
  const chains = isEither("chain") ? alignChains(terms) : undefined;
  if (chains) return chains;
  if (isEither("union")) return alignUnions(given, identities);
  if (isEither("both")) return alignIntersections(terms, identities);
  if (before.kind !== after.kind) return replaced(terms);
  if (before.kind === "object" && after.kind === "object") return alignObjects({ before, after });
  if (isList(before) && isList(after)) return alignLists({ before, after });
  if (!isRange(before) || !isRange(after)) return replaced(terms);
  const difference = { kind: "range", ranges: { before, after } } as const;
  return { terms, parts: [], edits: [{ difference, swapped: (side) => terms[opposite(side)], told: "ifFelt" }] };
}
