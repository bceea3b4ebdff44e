import { type Concatenation, DFA, type Element, JS, NFA, type NoParent } from "refa";
import { regExpOf } from "../terms/formats.js";

// A pattern as the automaton of the whole texts in which it finds a match.

/** An automaton with more nodes than this is too much work. */
const MOST_NODES = 4000;
const MOST_UNROLLED = 4;
/** On a text longer than this, a pattern may backtrack without end. */
const LONGEST_TESTED = 20;

type Alternatives = readonly NoParent<Concatenation>[];

const exact = /* @__PURE__ */ new Map<string, DFA | undefined>();
const loose = /* @__PURE__ */ new Map<string, DFA | undefined>();

/** Nothing for a pattern with a back-reference or a lookbehind, or one that is too large. */
export function automatonOf(pattern: string): DFA | undefined {
  if (!exact.has(pattern)) exact.set(pattern, compiled(pattern, false));
  return exact.get(pattern);
}

/** An automaton of texts that are likely to match a pattern which has none of its own. */
export function roughAutomatonOf(pattern: string): DFA | undefined {
  if (!loose.has(pattern)) loose.set(pattern, compiled(pattern, true));
  return loose.get(pattern);
}

export function matches(pattern: string, text: string): boolean {
  const automaton = text.length > LONGEST_TESTED ? automatonOf(pattern) : undefined;
  return automaton ? automaton.test(charactersOf(text, automaton)) : regExpOf(pattern).test(text);
}

/** A text as an automaton reads it: in code points if its pattern has the flag `u` or `v`, and else in code units. */
export function charactersOf(text: string, { maxCharacter }: DFA): number[] {
  return (maxCharacter > 0xffff ? [...text] : text.split("")).map((char) => char.codePointAt(0) as number);
}

function compiled(pattern: string, rough: boolean): DFA | undefined {
  try {
    const literal = regExpOf(pattern);
    const { expression, maxCharacter } = JS.Parser.fromLiteral(literal).parse({
      backreferences: rough ? "unknown" : "throw",
      maxBackreferenceWords: rough ? 100 : 0,
      assertions: rough ? "ignore" : "parse",
      simplify: false,
    });
    const compiler = new Compiler(maxCharacter);
    const automaton = rough
      ? compiler.plain(expression.alternatives)
      : compiler.search(expression.alternatives, literal.sticky);
    const result = DFA.fromFA(automaton, new DFA.LimitedNodeFactory(MOST_NODES));
    result.removeUnreachable();
    return result;
  } catch {
    // refa says so by throwing, as does the compiler below.
    return undefined;
  }
}

/** refa makes no automaton of an assertion. So a pattern is read from its end, where a lookahead narrows what follows. */
class Compiler {
  readonly #options: { readonly maxCharacter: number };
  readonly #nodes = new NFA.LimitedNodeFactory(MOST_NODES * 8);

  constructor(maxCharacter: number) {
    this.#options = { maxCharacter };
  }

  /** The texts with a match at their start, or unless the pattern is sticky, after it. */
  search(alternatives: Alternatives, sticky: boolean): NFA {
    const found = this.#either(alternatives, this.#anything(), "start");
    const later = sticky ? undefined : this.#either(alternatives, this.#anything(), "later");
    if (!later || later.isEmpty) return found;
    const skipped = this.#anything();
    skipped.withoutEmptyWord();
    skipped.append(later, this.#nodes);
    found.union(skipped, this.#nodes);
    return found;
  }

  plain(alternatives: Alternatives): NFA {
    return NFA.fromRegex(alternatives, this.#options, { unknowns: "disable" }, this.#nodes);
  }

  #anything(): NFA {
    return NFA.all(this.#options, this.#nodes);
  }

  /** The texts that are a match and then one of `rest`. `at` says where the match begins, if that is known. */
  #either(alternatives: Alternatives, rest: NFA, at: "start" | "later" | undefined): NFA {
    const result = NFA.empty(this.#options, this.#nodes);
    for (const { elements } of alternatives) {
      const firstConsuming = elements.findIndex(({ type }) => type !== "Assertion");
      const isLeading = (index: number): boolean => firstConsuming < 0 || index <= firstConsuming;
      const texts = elements.reduceRight(
        (after, element, index) => this.#before(element, after, isLeading(index) ? at : undefined),
        rest,
      );
      result.union(texts, this.#nodes);
    }
    return result;
  }

  #before(element: NoParent<Element>, rest: NFA, at: "start" | "later" | undefined): NFA {
    if (element.type === "Unknown") throw new RangeError("A back-reference");
    if (element.type === "CharacterClass" || !holdsAssertion(element)) {
      const texts = this.plain([{ type: "Concatenation", elements: [element] }]);
      texts.append(rest, this.#nodes);
      return texts;
    }
    if (element.type === "Alternation") return this.#either(element.alternatives, rest, at);
    if (element.type === "Quantifier") {
      if (element.max > MOST_UNROLLED) throw new RangeError("An assertion that is repeated");
      let texts = rest;
      for (let count = element.max; count > 0; count--) {
        texts = this.#either(element.alternatives, texts, count === 1 ? at : undefined);
        if (count > element.min) texts.union(rest, this.#nodes);
      }
      return texts;
    }
    if (element.kind === "behind") {
      if (at === undefined || !isStart(element)) throw new RangeError("A lookbehind");
      return at === "start" ? rest : NFA.empty(this.#options, this.#nodes);
    }
    const ahead = DFA.fromFA(
      this.#either(element.alternatives, this.#anything(), at),
      new DFA.LimitedNodeFactory(MOST_NODES),
    );
    if (element.negate) ahead.complement();
    return NFA.fromIntersection(rest, ahead, this.#nodes);
  }
}

function holdsAssertion(element: NoParent<Element>): boolean {
  if (element.type === "Assertion") return true;
  return "alternatives" in element && element.alternatives.some(({ elements }) => elements.some(holdsAssertion));
}

/** refa reads `^` as a lookbehind that refuses every character. */
function isStart({ negate, alternatives }: NoParent<Element> & { type: "Assertion" }): boolean {
  const [only, ...more] = alternatives.flatMap(({ elements }) => elements);
  return (
    negate && alternatives.length === 1 && more.length === 0 && only?.type === "CharacterClass" && only.characters.isAll
  );
}
