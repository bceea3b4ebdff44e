import { memoize } from "../../model/memoize.js";
import { edited } from "../run/texts.js";
import { itemAt } from "../sets/algebra.js";
import {
  type Atom,
  type Effect,
  EVERYTHING,
  type Guard,
  isContainer,
  isGeneric,
  isListShape,
  type ListShape,
  MISSING,
  type ObjectShape,
  settled,
  type Values,
  valuesOf,
} from "../sets/atoms.js";
import { indexed } from "../sets/indexed.js";
import { constantText } from "../terms/constants.js";
import { areLaidOutAlike, layoutsOn } from "../terms/layouts.js";
import { endsOptional } from "../terms/nones.js";
import { anywhere, hasStep, termsUnder } from "../terms/parts.js";
import { isList, type Term } from "../terms/terms.js";
import { convertsValues, filledKeys } from "../terms/traits.js";
import { seesDroppedKey } from "./dropped-keys.js";
import type { Search } from "./search.js";

/** A function counts as unchanged only if it is handed what it was handed before. This says whether it is. */
export class Handed {
  readonly #search: Search;
  readonly #known = new Map<string, boolean>();
  /** The pairs under way, which are taken to agree, and those that were found to agree meanwhile. */
  readonly #assumed = new Set<string>();

  constructor(search: Search) {
    this.#search = search;
  }

  /** Whether two guards are one function on one argument, for the inputs of the first. */
  areSame(own: Guard, other: Guard): boolean {
    if (own === other) return true;
    switch (own.kind) {
      case "doubt":
        return other.kind === "doubt" && own.key === other.key;
      case "coerce":
        return other.kind === "coerce" && own.to === other.to && editsBefore(own) === editsBefore(other);
      case "pipe":
        return other.kind === "pipe" && this.#returnAlike(own.handed, other.handed) && !this.#pipesMoreKeys(own, other);
      case "function":
        if (other.kind !== "function" || own.name !== other.name) return false;
        if (preprocessesTwice(own) !== preprocessesTwice(other)) return false;
        if (own.name === "decode" && this.#pipesMoreKeys(own, other)) return false;
        return this.#returnAlike(own.handed, other.handed) && !this.#gainsKeys(own.beside, own.handed, other.handed);
    }
  }

  /** Whether the second half of a pipe comes to see keys of the first that it used to drop. */
  #pipesMoreKeys(own: { handed?: Term; result?: Values | undefined }, { result }: Guard): boolean {
    if (!own.handed || !own.result || !result) return false;
    const given = isOtherInMemory(own.handed) ? EVERYTHING : this.#search.views.of(own.handed, "sent");
    return seesDroppedKey(this.#search, given, own.result, result);
  }

  /** Whether a function comes to be handed keys that are meant for what lies beside it. */
  #gainsKeys(sides: readonly Values[] = [], own: Term | undefined, other: Term | undefined): boolean {
    if (!own || !other) return false;
    const { views } = this.#search;
    return sides.some((side) => seesDroppedKey(this.#search, side, views.of(own, "sent"), views.of(other, "sent")));
  }

  #returnAlike(own: Term | undefined, other: Term | undefined): boolean {
    if (!own || !other) return own === other;
    // In JSON, only its digits tell a bigint from a number.
    if (digitsIn(own) !== digitsIn(other) || !areLaidOutAlike(own, other)) return false;
    const { views } = this.#search;
    const [sent, taken] = [views.of(own, "sent"), views.of(other, "taken")];
    if ([own, other].some((term) => layoutsOn(term).some(({ isExact }) => isExact))) return areOfOneTerm(sent, taken);
    const isOutermost = this.#assumed.size === 0;
    try {
      const agree = this.#agree(sent, taken);
      if (agree && isOutermost) for (const key of this.#assumed) this.#known.set(key, true);
      return agree;
    } finally {
      if (isOutermost) this.#assumed.clear();
    }
  }

  /** Whether each value that is in both sets is parsed to the same by both. */
  #agree(own: Values, other: Values): boolean {
    if (areOfOneTerm(own, other)) return true;
    const { algebra } = this.#search;
    const key = `${algebra.id(own)} ${algebra.id(other)}`;
    if (this.#known.has(key) || this.#assumed.has(key)) return this.#known.get(key) ?? true;
    const since = this.#assumed.size;
    this.#assumed.add(key);
    const rivalsOf = indexed(own.atoms(), other.atoms());
    const agree = own
      .atoms()
      .every((atom) => !this.#isShadowed(atom) && rivalsOf(atom).every((rival) => this.#agreeWhereBoth(atom, rival)));
    if (agree) return true;
    // What was found meanwhile may rest on this pair.
    for (const stale of [...this.#assumed].slice(since)) this.#assumed.delete(stale);
    this.#known.set(key, false);
    return false;
  }

  /** Whether some of an object's values go to an earlier member of a union, which drops keys that this one declares. */
  #isShadowed(atom: Atom): boolean {
    if (!isContainer(atom.shape) || isGeneric(atom.shape)) return false;
    const own = valuesOf([{ ...atom, unless: [] }]);
    return atom.unless.some((earlier) => this.#search.outside(this.#search.algebra.meet([own, earlier]), []));
  }

  #agreeWhereBoth(own: Atom, other: Atom): boolean {
    const both = this.#search.algebra.both(settled(own), settled(other), "meet");
    if (!both || this.#haveSameEffect(own, other, both)) return true;
    return !this.#search.outside(valuesOf([both]), []);
  }

  #haveSameEffect(own: Atom, other: Atom, { shape }: Atom): boolean {
    if (own.readAs !== other.readAs || [own, other].some(hasDoubtfulResult)) return false;
    if (shape.kind === "literal" && own.effect?.kind !== "result" && other.effect?.kind !== "result")
      return returnedFor(shape.value, own.effect) === returnedFor(shape.value, other.effect);
    if (own.effect || other.effect) return this.#areSameEffect(own.effect, other.effect);
    if (own.shape.kind === "object" && other.shape.kind === "object") return this.#objectsAgree(own.shape, other.shape);
    if (own.shape.kind !== other.shape.kind) return !isContainer(own.shape) && !isContainer(other.shape);
    return !isListShape(own.shape) || this.#listsAgree(own.shape, other.shape as ListShape);
  }

  #areSameEffect(own: Effect | undefined, other: Effect | undefined): boolean {
    if (own?.kind === "edits" && other?.kind === "edits") return `${own.edits}` === `${other.edits}`;
    if (own?.kind === "constant" && other?.kind === "constant")
      return constantText(own.constant) === constantText(other.constant);
    if (own?.kind !== "result" || other?.kind !== "result" || !this.areSame(own.guard, other.guard)) return false;
    return this.#agree(own.guard.result ?? EVERYTHING, other.guard.result ?? EVERYTHING);
  }

  #objectsAgree(own: ObjectShape, other: ObjectShape): boolean {
    if (`${own.sources.flatMap(filledKeys)}` !== `${other.sources.flatMap(filledKeys)}`) return false;
    const { algebra } = this.#search;
    const fieldsAgree = [...new Set([...own.fields.keys(), ...other.fields.keys()])].every((key) => {
      const field = algebra.fieldAt(own, key);
      if (other.fields.has(key) || !other.strips) return this.#agree(field, algebra.fieldAt(other, key));
      return !this.#search.outside(field, [MISSING]) && this.#agree(field, MISSING);
    });
    if (!fieldsAgree || own.strips || own.others.atoms().length === 0) return fieldsAgree;
    // The keys that neither declares.
    const entriesOf = ({ rules }: ObjectShape): ObjectShape["rules"] =>
      rules.length > 0 ? rules : [{ key: EVERYTHING, value: EVERYTHING }];
    const isRuledAlike =
      `${own.rules.map(({ key }) => key.origin?.key)}` === `${other.rules.map(({ key }) => key.origin?.key)}`;
    const sides = isRuledAlike ? entriesOf(other) : [...other.rules, { key: EVERYTHING, value: EVERYTHING }];
    return (
      !other.strips &&
      entriesOf(own).every(({ key, value }) =>
        sides.every((rule) => this.#agree(key, rule.key) && this.#agree(value, rule.value)),
      )
    );
  }

  #listsAgree(own: ListShape, other: ListShape): boolean {
    // A tuple fills in an item that is missing, if that has a default and is not optional.
    const mayFill = ({ items, least, sources }: ListShape): boolean =>
      least < items.length && sources.some(convertsValues);
    const endingOf = ({ sources }: ListShape): string =>
      JSON.stringify(sources.filter(isList).map(({ items }) => items.map((item) => endsOptional(item))));
    if ((mayFill(own) || mayFill(other)) && endingOf(own) !== endingOf(other)) return false;
    const indexes = [...Array(Math.max(own.items.length, other.items.length) + 1).keys()];
    return indexes.every((index) => this.#agree(itemAt(own, index), itemAt(other, index)));
  }
}

/** Whether the keys of some JSON do not tell those of the value that is made of it. */
const isOtherInMemory = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, ({ kind }) => kind === "inMemory" || kind === "collection"),
);

function areOfOneTerm(own: Values, other: Values): boolean {
  return own === other || (own.origin !== undefined && own.origin.key === other.origin?.key);
}

/** Whether it is in doubt what the sides of an intersection make of a value together. */
function hasDoubtfulResult({ guards }: Atom): boolean {
  return guards.some((guard) => guard.kind === "doubt" && guard.result === undefined);
}

const digitsIn = /* @__PURE__ */ memoize(
  (root: Term) =>
    termsUnder([root]).filter((term) => hasStep(term, (step) => step.kind === "digits" && step.term.kind === "bigint"))
      .length,
);

/** Of two `preprocess` in a row, either may be the one that the other side has. */
function preprocessesTwice(guard: Guard): boolean {
  const isPreprocess = (each: Guard): boolean => each.kind === "function" && each.name === "preprocess";
  return isPreprocess(guard) && (guard.result?.atoms().some(({ guards }) => guards.some(isPreprocess)) ?? false);
}

/** A number is read past the spaces around it. */
function editsBefore({ to, edits }: Extract<Guard, { kind: "coerce" }>): string {
  return `${edits.filter((edit) => edit !== "trim" || (to !== "number" && to !== "bigint"))}`;
}

/** What is returned for one value, as text. A hidden constant is like only another such. */
function returnedFor(value: unknown, effect: Effect | undefined): string | undefined {
  if (effect?.kind === "constant") return constantText(effect.constant);
  return constantText({
    kind: "data",
    value: effect?.kind === "edits" ? edited(value as string, effect.edits) : value,
  });
}
