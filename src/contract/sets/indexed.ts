import { addTo } from "../../text/lists.js";
import { KNOWN_CLASSES } from "../run/instances.js";
import { type Atom, type InstanceShape, MISSING, type ObjectShape, type Shape, type Values } from "./atoms.js";
import { hasShape, isInAtom, takesInstance } from "./membership.js";

// Quick ways to rule out that two sets share a value.

const FEW = 8;

/** For each atom, the rivals that its value or its tag does not rule out. It keeps long enums and tagged unions linear. */
export function indexed(atoms: readonly Atom[], rivals: readonly Atom[]): (atom: Atom) => readonly Atom[] {
  if (atoms.length <= FEW || rivals.length <= FEW) return () => rivals;
  const indexes = new Map<string | undefined, Index>();
  return (atom) => {
    let fewest = rivals;
    for (const key of atom.shape.kind === "object" ? atom.shape.fields.keys() : [undefined]) {
      const values = valuesAt(atom, key);
      if (values?.length !== 1) continue;
      const index = indexes.get(key) ?? indexBy(key, rivals);
      indexes.set(key, index);
      const same = index.byValue.get(values[0]) ?? [];
      if (same.length + index.others.length < fewest.length) fewest = [...same, ...index.others];
    }
    return fewest;
  };
}

interface Index {
  readonly byValue: Map<unknown, Atom[]>;
  readonly others: Atom[];
}

function indexBy(key: string | undefined, rivals: readonly Atom[]): Index {
  const index: Index = { byValue: new Map(), others: [] };
  for (const rival of rivals) {
    const values = valuesAt(rival, key);
    if (!values) index.others.push(rival);
    for (const value of values ?? []) addTo(index.byValue, value, rival);
  }
  return index;
}

/** The only values that an atom has under a key. With no key, it goes by its own value. */
function valuesAt(atom: Atom, key: string | undefined): unknown[] | undefined {
  const field = key !== undefined && atom.shape.kind === "object" ? atom.shape.fields.get(key) : undefined;
  const atoms = key === undefined ? [atom] : field?.atoms();
  if (!atoms?.every(({ shape }) => shape.kind === "literal")) return undefined;
  return atoms.map(({ shape }) => Reflect.get(shape, "value"));
}

/** Whether it is plain to see that two sets share no value, as for two tags. */
export function areApart(first: Values, second: Values): boolean {
  if (first.origin && first.origin.key === second.origin?.key) return false;
  const [these, those] = [first.atoms(), second.atoms()];
  if (these.length * those.length > 1024) return false;
  return these.every(({ shape: one }) =>
    those.every(({ shape: other }) => {
      if (one.kind === "literal") return !hasShape(other, one.value);
      if (other.kind === "literal") return !hasShape(one, other.value);
      return one.kind !== other.kind && one.kind !== "object" && other.kind !== "object";
    }),
  );
}

/** Whether an atom may have a value of a shape, as far as can be told at a glance. */
export function mayShare(shape: Shape, rival: Atom): boolean {
  const other = rival.shape;
  if (shape.kind === "literal") return isInAtom(rival, shape.value) !== "no";
  if (other.kind === "literal") return hasShape(shape, other.value);
  if (shape.kind === "instance" && other.kind === "instance") return mayBeInstanceOf(shape, other);
  if (shape.kind === "object" && other.kind === "object")
    return !haveFieldApart(shape, other) && !haveFieldApart(other, shape);
  return shape.kind === other.kind || (other.kind === "object" && takesInstance(other, shape) !== "no");
}

function haveFieldApart(own: ObjectShape, other: ObjectShape): boolean {
  const isClosed = own.others.atoms().length === 0;
  for (const [key, theirs] of other.fields) {
    const field = own.fields.get(key) ?? (isClosed ? MISSING : undefined);
    if (field && areApart(field, theirs)) return true;
  }
  return false;
}

/** Of a class that is not the language's own, it is not known what it extends. */
function mayBeInstanceOf(own: InstanceShape, other: InstanceShape): boolean {
  if (own.name === other.name) return true;
  const isKnown = ({ name }: InstanceShape): boolean => KNOWN_CLASSES.includes(name);
  return own.name !== "*" && !(isKnown(own) && (isKnown(other) || other.name === "*"));
}
