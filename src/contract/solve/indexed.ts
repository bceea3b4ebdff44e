import type { Term } from "../terms.js";
import { type Algebra, type Atom, widens } from "./atoms.js";

/** For each atom, the rivals that its value or its tag does not rule out. It keeps long enums and tagged unions linear. */
export function indexed(algebra: Algebra, rivals: readonly Atom[]): (atom: Atom) => readonly Atom[] {
  const valuesOf = (term: Term | undefined): unknown[] | undefined => {
    const atoms = term && algebra.atomsOf(term);
    return atoms?.every((atom) => atom.kind === "literal" && !atom.guards?.some(widens))
      ? atoms.map((atom) => Reflect.get(atom, "value"))
      : undefined;
  };
  /** With no key, an atom goes by its own value. */
  const at = (atom: Atom, key: string | undefined): unknown[] | undefined =>
    valuesOf(
      key === undefined
        ? atom
        : atom.kind === "object" && !atom.guards?.some(widens)
          ? atom.fields.get(key)
          : undefined,
    );
  const indexes = new Map<string | undefined, { byValue: Map<unknown, Atom[]>; others: Atom[] }>();

  function rivalsBy(key: string | undefined, value: unknown): Atom[] {
    let index = indexes.get(key);
    if (!index) {
      index = { byValue: new Map(), others: [] };
      for (const rival of rivals) {
        const values = at(rival, key);
        if (!values) index.others.push(rival);
        for (const each of values ?? []) index.byValue.get(each)?.push(rival) ?? index.byValue.set(each, [rival]);
      }
      indexes.set(key, index);
    }
    return [...(index.byValue.get(value) ?? []), ...index.others];
  }

  return (atom) => {
    const keys = atom.kind === "object" ? [...atom.fields.keys()] : [undefined];
    const lists = keys.flatMap((key) => {
      const values = at(atom, key);
      return values?.length === 1 ? [rivalsBy(key, values[0])] : [];
    });
    return lists.reduce<readonly Atom[]>((fewest, list) => (list.length < fewest.length ? list : fewest), rivals);
  };
}
