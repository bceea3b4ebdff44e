import { isStackOverflow } from "../../json/errors.js";
import { memoize } from "../../model/memoize.js";
import { Algebra } from "../sets/algebra.js";
import {
  ABSENT,
  type Atom,
  alone,
  EVERYTHING,
  isContainer,
  isGeneric,
  liesWithin,
  plainlyCovers,
  type Shape,
  type Values,
} from "../sets/atoms.js";
import { indexed, mayShare } from "../sets/indexed.js";
import { isIn } from "../sets/membership.js";
import { Views } from "../sets/views.js";
import type { Identities } from "../terms/identity.js";
import { isRange } from "../terms/terms.js";
import { Guards, mayRestOnGuard } from "./guards.js";
import { instanceOutside } from "./instances.js";
import { listOutside } from "./lists.js";
import { numberOutside } from "./numbers.js";
import { objectOutside } from "./objects.js";
import { atMost, best, DOUBT, example, type Outcome } from "./outcome.js";
import type { Search } from "./search.js";
import { Texts } from "./texts/texts.js";

// Overlapping unions can take exponential time. Past this much work for one question, the answer is a doubt,
// and later questions get less.
const MOST_STEPS = 300_000;
const FEWEST_STEPS = 50_000;
const TOO_HARD = /* @__PURE__ */ Symbol("too hard");

/** Finds a value of one set that is in none of some others, or proves that there is none. */
export class Solver implements Search {
  readonly algebra: Algebra = new Algebra((steps) => this.spend(steps));
  readonly views: Views;
  readonly isOfInputs: boolean;
  readonly #guards: Guards;
  readonly #texts = new Texts(this);
  readonly #known = new Map<string, Outcome>();
  /** The questions under way, and whether an answer has relied on there being no value for one. */
  readonly #open = new Map<string, boolean>();
  /** The answers that may rest on such an assumption. */
  readonly #tentative: string[] = [];
  /** The steps of all questions so far, and of this one. */
  work = 0;
  #steps = -Infinity;
  #allowed = MOST_STEPS;

  constructor(identities: Identities, isOfInputs: boolean) {
    this.isOfInputs = isOfInputs;
    this.views = new Views(this.algebra, identities);
    this.#guards = new Guards(this, (shape, rivals) => this.#shapeOutside(shape, rivals));
  }

  /** A question from outside the solver. It ends in a doubt if it takes too much work. */
  ask(values: Values, others: readonly Values[]): Outcome {
    return this.askOfAll([values], others);
  }

  /** The same, of the values that are in all of some sets. To meet those is part of the work. */
  askOfAll(sets: readonly Values[], others: readonly Values[]): Outcome {
    this.#steps = 0;
    try {
      return this.outside(this.algebra.meet(sets), others);
    } catch (error) {
      if (error !== TOO_HARD && !isStackOverflow(error)) throw error;
      for (const key of this.#tentative) this.#known.delete(key);
      this.#open.clear();
      this.#allowed = Math.max(this.#allowed / 4, FEWEST_STEPS);
      return DOUBT;
    } finally {
      this.#tentative.length = 0;
      // Between questions there is no limit.
      this.#steps = -Infinity;
    }
  }

  spend(steps = 1): void {
    this.work += steps;
    this.#steps += steps;
    if (this.#steps > this.#allowed) throw TOO_HARD;
  }

  outside(values: Values, others: readonly Values[]): Outcome {
    this.spend();
    const operands = this.algebra.operandsOf(values);
    if (others.some((other) => operands.some((operand) => liesWithin(operand, other)))) return undefined;
    const key = this.#keyOf(values, others);
    if (!this.#known.has(key)) this.#learn(key, this.#setOutside(values, others));
    return this.#known.get(key);
  }

  #keyOf(own: Atom | Values, others: readonly (Atom | Values)[]): string {
    return others.reduce((key, other) => `${key} ${this.algebra.id(other)}`, `${this.algebra.id(own)}`);
  }

  #learn(key: string, outcome: Outcome): void {
    this.#known.set(key, outcome);
    if (outcome?.grade !== "certain") this.#tentative.push(key);
  }

  #setOutside(values: Values, others: readonly Values[]): Outcome {
    const operands = this.algebra.operandsOf(values);
    if (operands.length > 1 && operands.some((operand) => !this.outside(operand, others))) return undefined;
    const atoms = values.atoms();
    if (others.includes(EVERYTHING) && isIn(values, ABSENT) === "no") return undefined;
    const rivalsOf = indexed(atoms, [...new Set(others.flatMap((other) => other.atoms()))]);
    let isAssumed = false;
    return best(atoms, (atom) => {
      // A value that must pass a function is never more than assumed, so one such is enough.
      if (isAssumed && atom.guards.some(({ kind }) => kind === "function")) return undefined;
      const found = this.#remembered(atom, rivalsOf(atom));
      const outcome = found && mayRestOnGuard(atom, atoms, others) ? atMost(found, "doubt") : found;
      isAssumed ||= outcome?.grade === "assumed" && outcome.made !== undefined;
      return outcome;
    });
  }

  /** A value is finite, so a question that leads back to itself has found nothing by that way. */
  #remembered(atom: Atom, rivals: readonly Atom[]): Outcome {
    if (rivals.some((rival) => plainlyCovers(rival, atom))) return undefined;
    this.spend(1 + rivals.length + atom.nots.length + atom.guards.length);
    if (atom.shape.kind === "literal") return this.#decided(atom, rivals);

    const key = this.#keyOf(atom, rivals);
    if (this.#known.has(key)) return this.#known.get(key);
    if (this.#open.has(key)) {
      this.#open.set(key, true);
      return undefined;
    }
    const since = this.#tentative.length;
    this.#open.set(key, false);
    const outcome = this.#decided(atom, rivals);
    if (outcome && this.#open.get(key)) for (const stale of this.#tentative.splice(since)) this.#known.delete(stale);
    this.#open.delete(key);
    this.#learn(key, outcome);
    return outcome;
  }

  #decided(atom: Atom, rivals: readonly Atom[]): Outcome {
    if (atom.nots.length > 0) {
      const refused = atom.nots.flatMap((not) => not.atoms());
      const mended = rivals.map((rival) =>
        rival.nots.every((not) => atom.nots.includes(not)) ? withoutNots(rival) : rival,
      );
      return this.#remembered(withoutNots(atom), [...new Set([...mended, ...refused])]);
    }
    const near = rivals.filter((rival) => mayShare(atom.shape, rival));
    if (isContainer(atom.shape) && this.#isWithinOne(atom, near)) return undefined;
    const holed = near.find((rival) => rival.nots.length > 0);
    if (!holed) return this.#guards.outside(atom, near);

    // To be outside a rival that has `nots` is to be outside the rest of it, or inside one of those.
    const rest = near.filter((rival) => rival !== holed);
    const outer = (): Outcome => this.#remembered(atom, [...rest, withoutNots(holed)]);
    const inner = (): Outcome =>
      best(
        holed.nots.flatMap((not) => not.atoms()).filter((hole) => mayShare(atom.shape, hole)),
        (hole) => this.#inHole(atom, hole, rest),
      );
    return best([outer, inner], (attempt) => attempt());
  }

  /** Whether one rival holds all of an atom that this one was made of. Many questions share that answer. */
  #isWithinOne({ within = [], shape }: Atom, rivals: readonly Atom[]): boolean {
    return within.some((outer) => {
      // What holds of an object need not hold of a set that it takes.
      if (outer.shape.kind !== shape.kind) return false;
      if (outer.within) return this.#isWithinOne(outer, rivals);
      return rivals.some((rival) => !this.#remembered(withoutNots(outer), [rival]));
    });
  }

  #inHole(atom: Atom, hole: Atom, rivals: readonly Atom[]): Outcome {
    if (rivals.some((rival) => plainlyCovers(rival, hole))) return undefined;
    const both = this.algebra.meet([alone(atom), alone(hole)]).atoms();
    const outcome = best(both, (each) => this.#remembered(each, rivals));
    // That a function of the other side's takes the value cannot be assumed.
    return outcome?.grade === "assumed" ? atMost(outcome, "doubt") : outcome;
  }

  /** Each of the `rivals` may share a value with the shape. */
  #shapeOutside(shape: Shape, rivals: readonly Shape[]): Outcome {
    if (rivals.some((rival) => rival === shape || isGeneric(rival))) return undefined;
    if (shape.kind === "object") return objectOutside(this, shape, rivals);
    if (rivals.some(({ kind }) => kind === "object")) return undefined;
    if (isRange(shape)) return numberOutside(shape, rivals);
    switch (shape.kind) {
      case "literal":
        return rivals.length > 0 ? undefined : example(shape.value);
      case "string":
        return this.#texts.outside(shape, rivals);
      case "instance":
        return instanceOutside(shape, rivals);
      default:
        return listOutside(this, shape, rivals);
    }
  }
}

const withoutNots = /* @__PURE__ */ memoize(
  (atom: Atom): Atom => (atom.nots.length > 0 ? { ...atom, nots: [] } : atom),
);
