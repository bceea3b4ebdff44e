import { DFA } from "refa";
import { memoize } from "../../../model/memoize.js";
import { automatonOf, roughAutomatonOf } from "../../run/patterns.js";
import { lengthOf } from "../../run/texts.js";
import { type Condition, meetsCondition } from "../../sets/conditions.js";
import { escapedPattern, patternsOf } from "../../terms/formats.js";
import { isUrl } from "../../terms/traits.js";
import { DOUBT, EXISTS, example, LARGEST, type Outcome } from "../outcome.js";
import { alphabetOf, isReadable, type Reader } from "./alphabet.js";
import { type Demand, demandKey, demandOf } from "./demands.js";
import { graphOf } from "./graph.js";
import { measuresOf, type Word, wordIn } from "./lengths.js";

/** A text that meets some conditions. A proof that there is none may leave some of them out; an example meets them all. */
export function satisfy(conditions: readonly Condition[]): Outcome {
  const demands = conditions.map(demandOf);
  const asked = new Set(demands.filter(({ negated }) => !negated).map(demandKey));
  if (demands.some((demand) => demand.negated && asked.has(demandKey(demand)))) return undefined;

  const sources = [...new Set(demands.map(({ source }) => source))];
  const words = new Map(
    sources.map((source) => [
      source,
      wordsFor(
        demands.filter((each) => each.source === source),
        "wide",
      ),
    ]),
  );
  if ([...words.values()].some((found) => found.includes("none"))) return undefined;

  const fitting = (found: readonly Word[]): string | undefined =>
    [...textsIn(found), ...textsIn(found).flatMap((text) => variations(text, demands))].find((text) =>
      conditions.every((condition) => meetsCondition(text, condition)),
    );
  const isPlain = sources.join() === "" && demands.every(({ test }) => test.kind !== "format");
  const likely = (): Word[] => wordsFor(asOneText(demands, words), "narrow");
  const text = isPlain
    ? (fitting(words.get("") ?? []) ?? fitting(likely()))
    : (fitting(likely()) ?? fitting([...words.values()].flat()));
  if (text !== undefined) return example(text, text.length + 1);
  if (refuseEveryUrl(demands, conditions)) return undefined;

  const [only, ...more] = [...words.values()].flat();
  const isExact = isPlain && demands.every((demand) => demand.test.kind !== "pattern" || readerOf(demand, "wide"));
  return only === "huge" && more.length === 0 && isExact ? EXISTS : DOUBT;
}

/** Whether some demands are on what `z.url()` returns, which is a URL too, and no URL meets them. */
function refuseEveryUrl(demands: readonly Demand[], conditions: readonly Condition[]): boolean {
  const urls = conditions.filter(({ test, negated }) => test.kind === "format" && isUrl(test.text) && !negated);
  const returned = urls.flatMap(({ edits, test }) =>
    (["url", "href"] as const).map((edit) => demandOf({ edits: [...edits, edit], test })),
  );
  return returned.some((url) => {
    const own = demands.filter(({ source }) => source === url.source);
    return own.length > 0 && wordsFor([url, ...own], "wide").includes("none");
  });
}

/** A `wide` automaton takes all that it stands for, as a proof needs. A `narrow` one takes likely examples. */
type Reach = "wide" | "narrow";

/** For each measure, a text that the demands on one text allow, as far as automata can tell. */
function wordsFor(demands: readonly Demand[], reach: Reach): Word[] {
  const readers = demands.flatMap((demand) => readerOf(demand, reach) ?? []);
  const lenses = demands.filter(({ test }) => test.kind === "minLength" || test.kind === "maxLength");
  const nodes = graphOf(readers, alphabetOf(readers, lenses));
  if (!nodes) return readers.length > 0 ? [...wordsFor(lenses, reach), "unknown"] : ["unknown"];
  if (nodes.length === 0) return ["none"];
  const chars = [...new Set(nodes.flatMap(({ edges }) => edges.map(({ char }) => char)))];
  const measures = measuresOf(demands, chars);
  return measures.flatMap((measure) => {
    const plain = wordIn(nodes, measure, (char) => /[ -~]/.test(char));
    const any = (): Word => wordIn(nodes, measure, () => true);
    if (typeof plain !== "object") return [any()];
    return measures.length === 1 ? [plain] : [plain, any()];
  });
}

function readerOf(demand: Demand, reach: Reach): Reader | undefined {
  const automaton = automatonFor(demand, reach);
  return automaton && (reach === "narrow" || isReadable(automaton, demand)) ? { ...demand, automaton } : undefined;
}

function automatonFor({ test, negated }: Demand, reach: Reach): DFA | undefined {
  switch (test.kind) {
    case "words":
      return automatonOfWords(test.words);
    case "pattern":
      return automatonOf(test.text) ?? (reach === "narrow" && !negated ? roughAutomatonOf(test.text) : undefined);
    case "format": {
      const { wide, narrow } = patternsOf(test.text);
      if (reach === "narrow") return automatonOf(narrow);
      return automatonOf(negated ? narrow : wide);
    }
    default:
      return undefined;
  }
}

const MOST_CHARACTERS = 10_000;

const automatonOfWords: (words: ReadonlySet<string>) => DFA | undefined = /* @__PURE__ */ memoize((words) => {
  if ([...words].join("").length > MOST_CHARACTERS) return undefined;
  const codes = [...words].map((word) => [...word].map((char) => char.codePointAt(0) as number));
  return DFA.fromWords(codes, { maxCharacter: 0x10ffff });
});

function textsIn(words: readonly Word[]): string[] {
  return words.flatMap((word) => (typeof word === "object" ? [word.text] : []));
}

/** The demands as if every edit that is not regular left a text as it is. Those on a part of a URL make a URL of it. */
function asOneText(demands: readonly Demand[], words: ReadonlyMap<string, readonly Word[]>): Demand[] {
  const whole = demands.filter(({ madeBy }) => madeBy !== "protocol" && madeBy !== "hostname");
  if (whole.length === demands.length) return whole;

  function partOf(part: "protocol" | "hostname", usual: readonly string[]): string {
    const own = demands.filter(({ madeBy }) => madeBy === part);
    const fits = (text: string): boolean =>
      own.every(({ test, negated }) => meetsCondition(text, { edits: [], test, negated }));
    return escapedPattern(usual.find(fits) ?? textsIn(words.get(own[0]?.source ?? "") ?? [])[0] ?? "");
  }
  const [protocol, hostname] = [
    partOf("protocol", ["https", "http", "ftp"]),
    partOf("hostname", ["a.co", "localhost"]),
  ];
  const text = `/^${protocol}:\\/\\/${hostname}(?:\\/a*)?$/`;
  const url: Demand = { source: "", trimmed: true, cases: [], negated: false, test: { kind: "pattern", text } };
  return [url, ...whole.filter(({ test }) => test.kind !== "format")];
}

/** A text with spaces before it up to each length that is asked for, and in other characters. */
function variations(text: string, demands: readonly Demand[]): string[] {
  const lengths = demands.flatMap(({ test }) =>
    test.kind === "minLength" && test.value <= LARGEST ? [test.value] : [],
  );
  const spaces = [1, ...lengths.map((length) => length - lengthOf(text))].filter((count) => count > 0);
  const others = [..."bA0-"].flatMap((char) => [text.replaceAll("a", char), text + char]);
  return [...spaces.map((count) => " ".repeat(count) + text), ...others];
}
