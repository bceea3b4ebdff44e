import type { Verdict } from "../../change.js";
import type { Term } from "../../terms/terms.js";
import { hybrid, placesAround } from "../hybrids.js";
import { type Edit, type Link, opposite, type Place, type Side } from "../places.js";
import { mayRestOnFunction, meetsDecode } from "./functions.js";
import { type Answer, ASKED_OF, type Examiner, type Question, verdictOf } from "./questions.js";
import type { Way } from "./ways.js";

/** What one edit does to one export. */
export interface Ruling {
  readonly verdict: Verdict;
  /** A whole value of the export that shows the break, and the value at the edit's place. */
  readonly example?: Answer["example"];
  readonly value?: Answer["example"];
}

export const COMPATIBLE: Ruling = { verdict: "compatible" };
export const UNKNOWN: Ruling = { verdict: "unknown" };

/** Past this depth, the solver is led up to a question from below, so that its own recursion stays shallow. */
export const DEEP = 40;

/** The first pipe that some links go into at their last path. The value there is what the pipe is given, not its target. */
function pipeEnding(links: readonly Link[]): Place | undefined {
  const last = links.slice(links.findLastIndex(({ key, step }) => (key ?? step) !== undefined) + 1);
  return last.find(({ holder, indexes }) => holder.terms.before.kind === "chain" && indexes.before > 0)?.holder;
}

/** Judges one edit by making it alone, and asking for a value that fails both then and after all the edits. */
export class Trial {
  readonly #examiner: Examiner;
  readonly #edit: Edit;
  readonly #place: Place;
  readonly #hybrids = new Map<Side, (place: Place) => Term>();
  readonly #locals = new Map<Question, Answer>();
  #isNeutral: boolean | undefined;

  constructor(examiner: Examiner, edit: Edit, place: Place) {
    this.#examiner = examiner;
    this.#edit = edit;
    this.#place = place;
  }

  ruling({ top, links }: Way, question: Question): Ruling {
    if (question === "lost") {
      this.#isNeutral ??= this.#examiner.isNeutral(this.#place.terms.before, this.#edit.swapped("before"));
      if (this.#isNeutral) return COMPATIBLE;
    }
    const side = ASKED_OF[question];
    const termAt = this.#hybrid(side);
    const othersAt = (place: Place): Term[] => [termAt(place), place.terms[opposite(side)]];
    for (const { holder } of links.slice(DEEP).reverse())
      this.#examiner.holds(question, holder.terms[side], othersAt(holder));

    const answer = this.#examiner.answer(question, top.terms[side], othersAt(top));
    if (verdictOf(answer) !== "breaking") return { verdict: verdictOf(answer) };
    if (answer.finding !== "shown") {
      if (question === "lost" && mayRestOnFunction(this.#edit, this.#place, links)) return UNKNOWN;
      if (meetsDecode(this.#edit, this.#place, links)) return UNKNOWN;
    }
    const local = this.#local(question);
    // What could not be tried on the whole must at least be a break where the edit is.
    if (answer.finding === "untried" && verdictOf(local) !== "breaking") return UNKNOWN;
    // With no union on the way, what is lost is what a fallback further out replaces, since the place itself refuses it.
    const isCaught = question === "lost" && !local.example && !links.some(({ isVariant }) => isVariant);
    const pipe = this.#edit.key === undefined ? pipeEnding(links) : undefined;
    const piped = pipe && this.#examiner.answer(question, pipe.terms[side], othersAt(pipe)).example;
    const value = piped ?? (isCaught ? this.#local("refused") : local).example;
    return { verdict: "breaking", example: answer.example, value };
  }

  /** A ruling that looks no further than the edit's own place. */
  roughRuling(question: Question): Ruling {
    return this.#local(question).finding === "none" ? COMPATIBLE : UNKNOWN;
  }

  #local(question: Question): Answer {
    const side = ASKED_OF[question];
    const { terms } = this.#place;
    const others = (): Term[] => [this.#edit.swapped(side), terms[opposite(side)]];
    const answer = this.#locals.get(question) ?? this.#examiner.answer(question, terms[side], others());
    this.#locals.set(question, answer);
    return answer;
  }

  #hybrid(side: Side): (place: Place) => Term {
    const remade = (place: Place, own: () => Term): Term => (place === this.#place ? this.#edit.swapped(side) : own());
    const termAt = this.#hybrids.get(side) ?? hybrid(side, placesAround([this.#place]), remade);
    this.#hybrids.set(side, termAt);
    return termAt;
  }
}
