import { run } from "../run/run.js";
import {
  ABSENT,
  type Atom,
  atomOf,
  type Guard,
  holdsFunctions,
  isContainer,
  type Shape,
  type Values,
  valuesOf,
} from "../sets/atoms.js";
import { isInAtom, takesInstance } from "../sets/membership.js";
import { callsFunctions } from "../terms/traits.js";
import { type CoerceGuard, coercesInto, inputsFor } from "./coercion.js";
import { Handed } from "./handed.js";
import { atMost, best, example, type Found, type Outcome } from "./outcome.js";
import type { Search } from "./search.js";

type ShapeOutside = (shape: Shape, rivals: readonly Shape[]) => Outcome;

/** Decides between atoms that have guards. A rival's guard holds if the atom's own values have passed the same one. */
export class Guards {
  readonly #search: Search;
  readonly #shapeOutside: ShapeOutside;
  readonly #handed: Handed;

  constructor(search: Search, shapeOutside: ShapeOutside) {
    this.#search = search;
    this.#shapeOutside = shapeOutside;
    this.#handed = new Handed(search);
  }

  /** A value of an atom that is in none of some others. None of them has `nots`. */
  outside(atom: Atom, rivals: readonly Atom[]): Outcome {
    const outsideOf = (some: readonly Atom[]): Outcome =>
      this.#shapeOutside(
        atom.shape,
        some.map(({ shape }) => shape),
      );
    const trusted = rivals.filter((rival) => this.#isTrusted(rival, atom));
    const unproved = outsideOf(trusted);
    if (!unproved || atom.guards.some(({ result }) => result && !this.#search.outside(result, []))) return undefined;

    const found = trusted.length === rivals.length ? unproved : outsideOf(rivals);
    const coercions = [atom, ...rivals].flatMap(({ guards }) => guards.filter((guard) => guard.kind === "coerce"));
    if (coercions.length > 0 && !isContainer(atom.shape) && atom.shape.kind !== "instance")
      return this.#byCoercion(atom, rivals, coercions, found ?? unproved);
    if (found) return this.#throughPipes(atom, found, rivals);
    return this.#byResult(atom, rivals, unproved) ?? atMost(unproved, "doubt");
  }

  #isTrusted(rival: Atom, atom: Atom): boolean {
    const isSameMember = (rival.ranks ?? [""]).some((rank) => (atom.ranks ?? [""]).includes(rank));
    if (!isSameMember && holdsFunctions(rival)) return false;
    if (rival.shape.kind === "object" && takesInstance(rival.shape, atom.shape) === "maybe") return false;
    const unused = new Set(atom.guards);
    const areAllPassed = rival.guards.every((guard) => {
      const own = [...unused].find((each) => this.#handed.areSame(each, guard) && this.#isWithin(each, guard));
      if (!own) return guard.kind === "coerce" && coercesInto(this.#search, atom.shape, guard);
      for (const each of unused) if (areOne(each, own)) unused.delete(each);
      return true;
    });
    // Of two transforms, it may be the first that is gone, so that the other is handed other values.
    return areAllPassed && !rival.guards.some((guard) => [...unused].some((each) => areTransformsAlike(each, guard)));
  }

  /** Whether all that may come of one guard is also let through after another. */
  #isWithin(own: Guard, other: Guard): boolean {
    return !other.result || (own.result !== undefined && !this.#search.outside(own.result, [other.result]));
  }

  /** A result of one of the atom's guards that the same guard of every rival refuses. */
  #resultOutside(own: Guard, rivals: readonly Atom[]): Outcome {
    const results = rivals.map(({ guards }) => guards.findLast((guard) => this.#handed.areSame(own, guard))?.result);
    if (!own.result || !results.every((result): result is Values => result !== undefined)) return undefined;
    return this.#search.outside(own.result, results);
  }

  /** A function is taken to return each value that may follow it. A pipe is tried with that value as its input. */
  #byResult(atom: Atom, rivals: readonly Atom[], input: Outcome): Outcome {
    return best(atom.guards, (guard) => {
      const result = this.#resultOutside(guard, rivals);
      if (!result || !input) return undefined;
      if (guard.kind !== "function" || guard.name === "decode") return atMost(result, "doubt");
      return graded(atMost(input, result.grade), atom, rivals);
    });
  }

  /** A value that is to get through pipes is run on them. If any will do, so are the values that they lead to. */
  #throughPipes(atom: Atom, found: Found, rivals: readonly Atom[]): Outcome {
    const pipes = atom.guards.filter((guard) => guard.kind === "pipe");
    if (pipes.length === 0) return graded(found, atom, rivals);
    const { algebra } = this.#search;
    const plain = valuesOf([atomOf(atom.shape)]);
    const others = rivals.length > 0 ? [] : pipes.flatMap(({ result }) => [algebra.meet([plain, result]), result]);
    const tried = (candidate: Outcome): Outcome => {
      const { made } = candidate ?? {};
      const value = made?.value === ABSENT ? undefined : made?.value;
      const results = made ? pipes.map(({ whole }) => run(whole, value)) : [];
      if (!made || !results.every((result) => result.taken && !result.throws)) return atMost(found, "doubt");
      const outcome = graded(candidate, { ...atom, guards: atom.guards.filter(({ kind }) => kind !== "pipe") }, rivals);
      if (results.every(({ basis }) => basis === "known")) return outcome;
      return atMost(outcome, pipes.some(({ whole }) => callsFunctions(whole)) ? "assumed" : "doubt");
    };
    const candidates = [
      () => found,
      ...(isContainer(atom.shape) ? others : []).map((values) => () => this.#search.outside(values, [])),
    ];
    return best(candidates, (candidate) => tried(candidate()), { grade: "assumed" });
  }

  /** Coercion is not turned into a set. Likely inputs are tried. */
  #byCoercion(atom: Atom, rivals: readonly Atom[], coercions: readonly CoerceGuard[], first: Outcome): Outcome {
    const results = coercions.flatMap((guard) => [
      this.#resultOutside(
        guard,
        rivals.filter((rival) => rival.guards.length > 0),
      ),
      this.#search.outside(guard.result, []),
    ]);
    const inputs = inputsFor(this.#search, atom.shape, coercions, results);
    const fits = (value: unknown): boolean =>
      isInAtom(atom, value) !== "no" && rivals.every((rival) => isInAtom(rival, value) === "no");
    const fitting = [...(first?.made ? [first.made.value] : []), ...inputs].filter(fits);
    if (fitting.length > 0) return graded(example(fitting[0]), atom, rivals);
    return this.#byResult(atom, rivals, first) ?? atMost(first, "doubt");
  }
}

/** Where two views of a term meet, each of its functions is there twice, and may stand for only one of a rival's. */
function areOne(first: Guard, second: Guard): boolean {
  if (first.kind !== "function" || second.kind !== "function" || first.key === undefined) return first === second;
  return first.key === second.key && first.name === second.name;
}

function areTransformsAlike(first: Guard, second: Guard): boolean {
  if (first.kind !== "function" || second.kind !== "function") return false;
  return first.name === second.name && first.isCodec === second.isCodec && first.result !== undefined;
}

/** A function is taken to pass the value, unless it is one that a rival lacks: the break might rest on that. */
function graded(outcome: Outcome, atom: Atom, rivals: readonly Atom[]): Outcome {
  const opaque = atom.guards.filter(
    ({ kind }) => kind !== "coerce" || isContainer(atom.shape) || atom.shape.kind === "instance",
  );
  if (opaque.length === 0) return outcome;
  const countIn = ({ guards }: Atom, name: string): number =>
    guards.filter((guard) => guard.kind === "function" && guard.name === name).length;
  const isKept = (guard: Guard): boolean =>
    guard.kind === "function" && rivals.every((rival) => countIn(rival, guard.name) >= countIn(atom, guard.name));
  const isResult = (guard: Guard): boolean => guard.kind === "doubt" && guard.isResult === true && rivals.length === 0;
  return atMost(outcome, opaque.every((guard) => isKept(guard) || isResult(guard)) ? "assumed" : "doubt");
}

/**
 * Whether a guard that some `others` lack may be all that keeps an atom's values apart from them. A function that
 * is given several alternatives may refuse one of them whole.
 */
export function mayRestOnGuard(atom: Atom, siblings: readonly Atom[], others: readonly Values[]): boolean {
  if (others.length === 0) return false;
  return atom.guards.some((guard) => {
    if (guard.kind === "doubt" || guard.kind === "coerce") return guard.kind === "doubt";
    const isLike = (each: Guard): boolean =>
      each.kind === guard.kind && Reflect.get(each, "name") === Reflect.get(guard, "name");
    const hasLike = ({ guards }: Atom): boolean => guards.some(isLike);
    const isShared = siblings.some((sibling) => sibling !== atom && hasLike(sibling));
    return isShared && !others.every((other) => other.atoms().some(hasLike));
  });
}
