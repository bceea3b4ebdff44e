import { isStackOverflow } from "../../json/errors.js";
import { memoize } from "../../model/memoize.js";
import { type Guard, type Instance, isRange, literal, type Term } from "../terms.js";
import { Algebra, type Atom, widens } from "./atoms.js";
import { indexed } from "./indexed.js";
import { numberOutside } from "./numbers.js";
import { atMost, best, EXISTS, example, type Outcome, UNSURE } from "./outcome.js";
import { listOutside, objectOutside } from "./products.js";
import { textOutside } from "./texts.js";

// Overlapping unions can take exponential time. Past this much work for one question, the answer is a doubt,
// and later questions get less.
const MOST_STEPS = 2_000_000;
const FEWEST_STEPS = 20_000;
const FEW = 8;
const TOO_HARD = /* @__PURE__ */ Symbol("too hard");

const INSTANCES: Readonly<Record<string, () => unknown>> = {
  function: () => String,
  symbol: () => Symbol.for("example"),
  Uint8Array: () => new Uint8Array(),
  RegExp: () => /a/,
  URL: () => new URL("https://example.com/"),
  Headers: () => new Headers(),
  File: () => new File([], "a"),
};

/** Finds a value of one term that is a value of none of some others, or proves that there is none. */
export class Solver {
  readonly algebra: Algebra = new Algebra(() => this.spend());
  readonly #known = new Map<string, Outcome>();
  /** The questions under way, and whether an answer has relied on there being no value for one. */
  readonly #open = new Map<string, boolean>();
  /** The answers that may rest on such an assumption. */
  readonly #tentative: string[] = [];
  readonly #literals = new Map<unknown, Term>();
  readonly #secrets: ReadonlySet<unknown>;
  #steps = -Infinity;
  #allowed = MOST_STEPS;

  /** No example holds a literal that is among the `secrets`. */
  constructor(secrets: ReadonlySet<unknown>) {
    this.#secrets = secrets;
  }

  /** A question from outside the solver. */
  ask(term: Term, others: readonly Term[]): Outcome {
    this.#steps = 0;
    try {
      return this.outside(term, others);
    } catch (error) {
      if (error !== TOO_HARD && !isStackOverflow(error)) throw error;
      for (const key of this.#tentative) this.#known.delete(key);
      this.#open.clear();
      this.#allowed = Math.max(this.#allowed / 4, FEWEST_STEPS);
      this.algebra.recover();
      return UNSURE;
    } finally {
      this.#tentative.length = 0;
      // Between questions there is no limit.
      this.#steps = -Infinity;
    }
  }

  spend(steps = 1): void {
    this.#steps += steps;
    if (this.#steps > this.#allowed) throw TOO_HARD;
  }

  literalOf(value: unknown): Term {
    const term = this.#literals.get(value) ?? literal(value);
    this.#literals.set(value, term);
    return term;
  }

  outside(term: Term, others: readonly Term[]): Outcome {
    const { algebra } = this;
    const rivals = [...new Set(others.flatMap((other) => algebra.atomsOf(other)))];
    const atoms = algebra.atomsOf(term);
    const rivalsOf = atoms.length > FEW && rivals.length > FEW ? indexed(algebra, rivals) : () => rivals;
    return best(atoms, (atom) => this.#remembered(atom, rivalsOf(atom)));
  }

  /** Whether it is plain to see that two terms share no value, as for two tags. */
  areApart(first: Term, second: Term): boolean {
    const [these, those] = [this.algebra.atomsOf(first), this.algebra.atomsOf(second)];
    if (these.length * those.length > 1024 || [...these, ...those].some(({ guards }) => guards?.some(widens)))
      return false;
    return these.every((one) =>
      those.every((other) =>
        one.kind === "literal"
          ? !this.algebra.admits(other, one.value)
          : other.kind === "literal"
            ? !this.algebra.admits(one, other.value)
            : one.kind !== other.kind && one.kind !== "object" && other.kind !== "object",
      ),
    );
  }

  /** A value is finite, so a question that leads back to itself has found nothing by that way. */
  #remembered(atom: Atom, rivals: readonly Atom[]): Outcome {
    if (rivals.includes(atom)) return undefined;
    this.spend(1 + rivals.length + (atom.nots?.length ?? 0) + (atom.guards?.length ?? 0));
    if (
      !atom.nots?.length &&
      (atom.kind === "literal" || atom.kind === "instance") &&
      !rivals.some(({ guards }) => guards?.length)
    )
      return this.#decided(atom, rivals);
    const key = `${this.algebra.id(atom)}:${rivals.map((rival) => this.algebra.id(rival)).sort()}`;
    if (this.#known.has(key)) return this.#known.get(key);
    if (this.#open.has(key)) return void this.#open.set(key, true);
    const since = this.#tentative.length;
    this.#open.set(key, false);
    const outcome = this.#decided(atom, rivals);
    if (outcome && this.#open.get(key)) for (const stale of this.#tentative.splice(since)) this.#known.delete(stale);
    this.#open.delete(key);
    this.#known.set(key, outcome);
    if (outcome?.grade !== "example") this.#tentative.push(key);
    return outcome;
  }

  #decided(atom: Atom, given: readonly Atom[]): Outcome {
    const { algebra } = this;
    const { guards = [], nots = [] } = atom;
    const refused = nots.flatMap((not) => algebra.atomsOf(not));
    if (refused.length > 0) {
      return this.#remembered(leafOf(atom), [...new Set([...given, ...refused])]);
    }
    const near = given.filter((rival) => this.#mayShare(atom, rival));
    // To be outside a rival that has `nots` is to be outside its leaf, or inside one of those.
    const holed = near.find((rival) => rival.nots?.length);
    if (holed) {
      const rest = given.filter((rival) => rival !== holed);
      const inside = (): Outcome => this.outside(algebra.meet([atom, algebra.anyOf(holed.nots ?? [])], "logic"), rest);
      return best([() => this.#remembered(atom, [...rest, leafOf(holed)]), inside], (attempt) => attempt());
    }
    const unmatched = (from: readonly Guard[] = [], to: readonly Guard[] = [], narrower: boolean): Guard[] => {
      const left = [...to];
      return from.filter((guard) => {
        const index = left.findIndex(
          (other) => other.name === guard.name && (narrower ? this.#feeds(guard, other) : this.#feeds(other, guard)),
        );
        return index < 0 || !left.splice(index, 1);
      });
    };
    const trusted = near.filter(
      (rival) =>
        unmatched(rival.guards, guards, false).length === 0 && !unmatched(guards, rival.guards, true).some(widens),
    );
    const found = this.#leafOutside(atom, near);
    if (!found) return trusted.length < near.length && this.#leafOutside(atom, trusted) ? UNSURE : undefined;
    // A function that changes the input first may make a rival take it after all.
    if (given.some((rival) => unmatched(rival.guards, guards, false).some(widens))) return UNSURE;
    // Coercion leaves a value of its own type alone, and trimming and lower-casing do a plain text.
    const plain = found.grade === "example" && typeof found.value === "string" && /^[!-@[-~]*$/.test(found.value);
    return guards.some(({ name }) => name !== "coerce" && !(plain && name.startsWith("overwrite of spaces or case")))
      ? atMost(found, EXISTS)
      : found;
  }

  /** Whether all that may come of one function is also let through after another. */
  #feeds(from: Guard, to: Guard): boolean {
    return !to.result || (from.result !== undefined && !this.outside(from.result, [this.algebra.opened(to.result)]));
  }

  #mayShare(atom: Atom, rival: Atom): boolean {
    if (atom.kind === "literal")
      return this.algebra.admits(rival, atom.value) && !(rival.kind === "literal" && rival.dropped && !atom.dropped);
    if (rival.kind === "literal") return this.algebra.admits(atom, rival.value);
    if (atom.kind === "object" && rival.kind === "object")
      return ![...atom.fields].some(
        ([key, field]) => rival.fields.has(key) && this.areApart(field, rival.fields.get(key) as Term),
      );
    return atom.kind === rival.kind || (rival.kind === "object" && this.algebra.takesInstance(rival, atom));
  }

  /** Each of the `rivals` may share a value with the atom. */
  #leafOutside(atom: Atom, rivals: readonly Atom[]): Outcome {
    if (atom.kind === "object") return objectOutside(this, atom, rivals);
    if (rivals.some(({ kind }) => kind === "object")) return undefined;
    if (isRange(atom)) return numberOutside(atom, rivals);
    switch (atom.kind) {
      case "literal":
        return rivals.length > 0 ? undefined : this.#secrets.has(atom.value) ? EXISTS : example(atom.value);
      case "string":
        return textOutside(atom, rivals);
      case "instance":
        return instanceOutside(atom, rivals as Instance[]);
      default:
        return listOutside(this, atom, rivals);
    }
  }
}

/** An atom without its `nots`. */
const leafOf = /* @__PURE__ */ memoize(({ nots: _, ...leaf }: Atom) => leaf as Atom);

/** `*` is any class. Of a class that is not the language's own, it is not known what it extends. */
function instanceOutside({ name }: Instance, rivals: readonly Instance[]): Outcome {
  if (rivals.some((rival) => rival.name === name || rival.name === "*")) return undefined;
  const known = (each: string): boolean => Object.hasOwn(INSTANCES, each);
  if (name !== "*" && rivals.length > 0 && ![name, ...rivals.map((rival) => rival.name)].every(known)) return UNSURE;
  return known(name) ? example(INSTANCES[name]?.()) : EXISTS;
}
