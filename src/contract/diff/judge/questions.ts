import { isStackOverflow } from "../../../json/errors.js";
import { isSame } from "../../../model/defaults.js";
import { memoize } from "../../../model/memoize.js";
import { subsetsOf } from "../../../text/lists.js";
import type { Verdict } from "../../change.js";
import type { Path, Result } from "../../run/result.js";
import { liesIn, run } from "../../run/run.js";
import type { Values, View } from "../../sets/atoms.js";
import { Losses } from "../../solve/losses.js";
import { DOUBT, type Found } from "../../solve/outcome.js";
import { Solver } from "../../solve/solver.js";
import { holdsSome, isData, isPlainObject } from "../../terms/constants.js";
import type { Identities } from "../../terms/identity.js";
import { coreOf, hasStep } from "../../terms/parts.js";
import { holdsUsersText, secretTermsIn } from "../../terms/secrets.js";
import { isNever, type Term } from "../../terms/terms.js";
import { callsFunctions, holdsJson } from "../../terms/traits.js";
import type { Pair, Side } from "../places.js";
import { unrefining } from "./functions.js";
import { returning } from "./returned.js";

/**
 * Is there a value that the old schema took and the new one has `refused`, or `lost` a part of? `forward`, one that the
 * new one takes and the old one did not? For a `response`, one that the new one returns and an old reader does not know?
 */
export type Question = "refused" | "lost" | "forward" | "response";

/** The side whose values a question is about. */
export const ASKED_OF: Readonly<Record<Question, Side>> = {
  refused: "before",
  lost: "before",
  forward: "after",
  response: "after",
};

/**
 * What running both terms on the solver's value has shown: a break, for certain or `ifAssumed` that unchanged functions
 * pass it. It is `untried` if there is no value or a function hides the answer, and a `doubt` if it shows nothing.
 */
export type Finding = "none" | "doubt" | "untried" | "ifAssumed" | "shown";

const FINDINGS: readonly Finding[] = ["none", "doubt", "untried", "ifAssumed", "shown"];

interface Example {
  readonly value: unknown;
}

export interface Answer {
  readonly finding: Finding;
  /** A value that shows the break, and holds nothing of a secret. */
  readonly example?: Example | undefined;
}

export function verdictOf({ finding }: Answer): Verdict {
  if (finding === "none") return "compatible";
  return finding === "doubt" ? "unknown" : "breaking";
}

/** Puts questions to the solver, and believes a break only once it has run both terms on the value. */
export class Examiner {
  readonly #inputs: Solver;
  readonly #outputs: Solver;
  readonly #losses: Losses;
  readonly #returned: (term: Term) => Term;
  readonly #returnedWithEdits: (term: Term) => Term;
  readonly #withoutRefinements = unrefining();

  constructor(identities: Identities) {
    this.#inputs = new Solver(identities, true);
    this.#outputs = new Solver(identities, false);
    this.#losses = new Losses(this.#inputs);
    this.#returned = returning(identities);
    this.#returnedWithEdits = returning(identities, true);
  }

  /** Looks for a value of `own` that fails in each of the `others`. */
  answer(question: Question, own: Term, others: readonly Term[]): Answer {
    let worst: Answer = { finding: "none" };
    for (const found of this.#search(question, own, others)) {
      const answer = this.#tried(question, found, own, others);
      if (FINDINGS.indexOf(answer.finding) > FINDINGS.indexOf(worst.finding)) worst = answer;
      if (worst.finding === "shown") break;
    }
    return worst;
  }

  /** Whether a term takes exactly what another does and loses no more of it, so that no union around them can tell. */
  isNeutral(own: Term, other: Term): boolean {
    const { views } = this.#inputs;
    const [first, second] = [views.of(own, "taken"), views.of(other, "taken")];
    if (this.#inputs.ask(first, [second]) || this.#inputs.ask(second, [first])) return false;
    return !this.#inputs.ask(this.#losses.among({ sent: first, own: first, other: second }), []);
  }

  /** Whether it is proved that a question has no such value. */
  holds(question: Question, own: Term, others: readonly Term[]): boolean {
    return this.#search(question, own, others).next().done === true;
  }

  /** Whether two terms take and keep the same values. */
  areEquivalent({ before, after }: Pair<Term>): boolean {
    const holdsBothWays = (question: Question): boolean =>
      this.holds(question, before, [after]) && this.holds(question, after, [before]);
    return holdsBothWays("refused") && holdsBothWays("lost") && !this.seemsEmpty(before);
  }

  /** A schema that is not `never` and has no values is more likely to be a fault of the model than to be meant. */
  readonly seemsEmpty: (term: Term) => boolean = memoize(
    (term) => !isNever(coreOf(term)) && !this.#inputs.ask(this.#inputs.views.of(term, "sent"), []),
  );

  /** How many steps the solvers have taken. */
  get work(): number {
    return this.#inputs.work + this.#outputs.work;
  }

  /** A value is `lost` if some of the others lose a part of it, and the rest refuse it. */
  *#search(question: Question, own: Term, others: readonly Term[]): Generator<Found> {
    const solver = question === "response" ? this.#outputs : this.#inputs;
    const valuesOf = (term: Term, view: View): Values => solver.views.of(this.#subject(question, term), view);
    const taken = others.map((other) => valuesOf(other, "taken"));
    if (question !== "lost") {
      const refused = solver.ask(valuesOf(own, "sent"), taken);
      if (refused) yield refused;
      else if (question === "response" && this.#mayMisread(own, others)) yield DOUBT;
      return;
    }

    const sides = taken.map((other) => ({
      taken: other,
      lost: this.#losses.among({ sent: valuesOf(own, "meant"), own: valuesOf(own, "taken"), other }),
    }));
    for (const losing of subsetsOf(sides).filter((subset) => subset.length > 0)) {
      const refusing = sides.filter((side) => !losing.includes(side)).map((side) => side.taken);
      const lost = losing.map((side) => side.lost);
      const found = lost.every((values) => solver.ask(values, [])) && solver.askOfAll(lost, refusing);
      if (found) yield found;
    }
  }

  /** The JSON that is written does not say what a reader's functions are handed. Only the terms of reading do. */
  #mayMisread(own: Term, others: readonly Term[]): boolean {
    if (!others.some((other) => holdsJson(other) && callsFunctions(other))) return false;
    const { views } = this.#inputs;
    const unrefined = this.#withoutRefinements(this.#returned(own));
    const written = [views.of(unrefined, "sent"), views.of(own, "sent")];
    const read = others.map((other) => views.of(other, "taken"));
    return this.#inputs.askOfAll(written, read) !== undefined;
  }

  #subject(question: Question, term: Term): Term {
    return question === "response" ? this.#returned(term) : term;
  }

  #tried(question: Question, { grade, made }: Found, own: Term, others: readonly Term[]): Answer {
    const unless = (finding: Finding): Answer => ({ finding: grade === "doubt" ? "doubt" : finding });
    const runs = made && this.#runs(question, made.value, [own, ...others]);
    if (!runs) return unless("untried");
    if (holdsJson(own) && made.value !== undefined && !isJson(made.value)) return { finding: "doubt" };
    const [first, ...rest] = runs as [Result, ...Result[]];
    if (!first.taken || runs.some(({ throws, basis }) => throws || basis === "undecided")) return { finding: "doubt" };

    const fails = (other: Result): boolean =>
      !other.taken || (question === "lost" && losesMore(made.value, first, other));
    if (!rest.every(fails))
      return runs.some(({ basis }) => basis === "blind") ? unless("untried") : { finding: "doubt" };
    if (runs.some(({ basis }) => basis !== "known")) return unless("ifAssumed");
    const example = question === "response" ? this.#response(made, own, others) : made;
    if (!example) return { finding: "doubt" };
    const isSecret = runs.some(({ secret }) => secret) || fitsSecret(example.value, [own, ...others]);
    return { finding: "shown", example: isSecret ? undefined : example };
  }

  /** Nothing if the value is nested too deeply to be run. */
  #runs(question: Question, value: unknown, terms: readonly Term[]): Result[] | undefined {
    try {
      return terms.map((term) => run(this.#subject(question, term), value));
    } catch (error) {
      if (isStackOverflow(error)) return undefined;
      throw error;
    }
  }

  /** The type of a result says less than the steps did. If they take the value, what they make of it must fail too. */
  #response(made: Example, own: Term, others: readonly Term[]): Example | undefined {
    const terms = [...(holdsJson(own) ? [] : [own]), this.#returnedWithEdits(own)];
    const real = terms.map((term) => run(term, made.value)).find(({ taken, basis }) => taken && basis === "known");
    if (!real) return made;
    if (others.some((other) => run(this.#returned(other), real.value).taken)) return undefined;
    return isData(real.value) && !real.secret ? { value: real.value } : made;
  }
}

/** An example may have a text that was made to fit a secret, although running it stops short of that secret. */
function fitsSecret(value: unknown, terms: readonly Term[]): boolean {
  const secrets = secretTermsIn(terms).filter((term) => hasStep(term, holdsUsersText));
  return holdsSome(value, (part) => typeof part === "string" && secrets.some((term) => run(term, part).taken));
}

/** The terms of a `wire` do not say everywhere what becomes of what JSON cannot hold, such as a `Date`. */
function isJson(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

function losesMore(input: unknown, first: Result, second: Result): boolean {
  // A fallback may be just what was kept before.
  if (isData(first.value) && isSame(first.value, second.value)) return false;
  return second.lost.some((path) => isThere(input, path) && !first.lost.some((outer) => liesIn(path, outer)));
}

/** A pipe may drop what a default has put in, which was never part of the input. */
function isThere(value: unknown, [key, ...rest]: Path): boolean {
  if (key === undefined) return true;
  const holder = value instanceof Set || value instanceof Map ? [...value] : Object(value);
  return Object.hasOwn(holder, key) && isThere(holder[key], rest);
}
