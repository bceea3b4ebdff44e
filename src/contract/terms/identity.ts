import { constantText, dataText } from "./constants.js";
import { opened, partsOf, termOf } from "./parts.js";
import { isList, isRange, type Range, type Step, type Term } from "./terms.js";

/** Numbers terms, so that two have the same number if they are written alike but for the names of their types. */
export class Identities {
  readonly #ids = new Map<Term, number>();
  readonly #byContent = new Map<string, number>();
  #count = 0;

  /** Everything under the `roots` is numbered at once, which takes in their cycles. */
  constructor(roots: readonly Term[]) {
    this.#numberCycles(this.#numberFinite(roots));
  }

  /** A reference that was made since, to a term that was too, is like no other. */
  of(term: Term): number {
    let id = this.#ids.get(term);
    if (id === undefined) {
      const own = opened(term);
      id = this.#ids.get(own) ?? (term.kind === "reference" ? this.#count++ : this.#number(own, partsOf(own)));
      this.#ids.set(term, id);
    }
    return id;
  }

  areSame(first: Term, second: Term): boolean {
    return this.of(first) === this.of(second);
  }

  #number(term: Term, parts: readonly Term[]): number {
    const content = this.#contentOf(term, parts);
    const id = this.#byContent.get(content) ?? this.#count++;
    this.#byContent.set(content, id);
    return id;
  }

  #contentOf(term: Term, parts: readonly Term[]): string {
    return `${this.#idsIn(term, parts)} ${factsOf(term)}`;
  }

  /** Where the order of a union is not known, nor is how often a member is in it. */
  #idsIn(term: Term, parts: readonly Term[]): number[] {
    const ids = parts.map((part) => this.of(part));
    return term.kind === "union" && term.picks === "any" ? [...new Set(ids)].sort() : ids;
  }

  /** Numbers each term after its parts. It returns those that lead to a cycle, and so never get their turn. */
  #numberFinite(roots: readonly Term[]): Map<Term, Term[]> {
    const waiting = new Map<Term, Term[]>();
    const stack = roots.map((root) => ({ term: opened(root), isEntered: false }));
    for (let visit = stack.pop(); visit; visit = stack.pop()) {
      const { term, isEntered } = visit;
      if (isEntered) {
        const parts = waiting.get(term) ?? [];
        if (parts.some((part) => waiting.has(part))) continue;
        waiting.delete(term);
        this.#ids.set(term, this.#number(term, parts));
      } else if (!this.#ids.has(term) && !waiting.has(term)) {
        const parts = partsOf(term).map((part) => opened(part));
        waiting.set(term, parts);
        stack.push({ term, isEntered: true });
        for (const part of parts) stack.push({ term: part, isEntered: false });
      }
    }
    return waiting;
  }

  /** Starts with all of them alike, and splits them by their content until nothing splits. */
  #numberCycles(parts: ReadonlyMap<Term, readonly Term[]>): void {
    const terms = [...parts.keys()];
    const contentOf = (term: Term): string => this.#contentOf(term, parts.get(term) ?? []);
    for (const term of terms) this.#ids.set(term, this.#count);
    let classes = 0;
    for (let split = true; split; ) {
      const found = new Map<string, number>();
      const ids = terms.map(contentOf).map((content) => {
        if (!found.has(content)) found.set(content, this.#count + found.size);
        return found.get(content) as number;
      });
      for (const [index, term] of terms.entries()) this.#ids.set(term, ids[index] as number);
      split = found.size > classes;
      classes = found.size;
    }
    this.#count += classes;
    for (const term of terms) this.#byContent.set(contentOf(term), this.of(term));
  }
}

/** All that a term says, but for its parts. */
export function factsOf(term: Term): string {
  if (isRange(term)) return rangeFacts(term);
  if (isList(term)) return `${term.kind} ${term.least}`;
  switch (term.kind) {
    case "literal":
      return `literal ${dataText(term.value)}`;
    case "instance":
      return `instance ${term.name}`;
    case "union":
      return `union ${term.picks}`;
    case "chain":
      return `chain ${term.steps.filter(({ kind }) => kind !== "shared").map(stepFacts)}`;
    case "object": {
      const fields = [...term.fields].map(([key, { missing }]) => [key, missing]);
      return `object ${term.others} ${term.plain === true} ${JSON.stringify(fields)}`;
    }
    default:
      return term.kind;
  }
}

/** All that a step says, but for the term that it holds. */
export function stepFacts(step: Step): string {
  if (step.kind === "digits") return `digits(${rangeFacts(step.term)})`;
  if ("constant" in step) return `${step.kind}(${constantText(step.constant) ?? ""})`;
  if ("value" in step) return `${step.kind}(${dataText(step.value)})`;
  return JSON.stringify({ ...step, term: termOf(step) && true });
}

function rangeFacts({ kind, integer, min, max, multiples }: Range): string {
  return `${kind} ${integer} ${min?.value} ${min?.open === true} ${max?.value} ${max?.open === true} ${multiples}`;
}
