import { CharBase, CharSet, type DFA } from "refa";
import { memoize } from "../../../model/memoize.js";
import { charactersOf } from "../../run/patterns.js";
import { lengthOf } from "../../run/texts.js";
import { type Case, cased, isSpace, type Lens } from "./demands.js";

/** An automaton that reads a text through a lens, and must accept it or refuse it. */
export interface Reader extends Lens {
  readonly automaton: DFA;
  readonly negated: boolean;
}

/** An example is made of these where it can be. */
const PREFERRED = [..."abcdefghijklmnopqrstuvwxyz1023456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.!@/: ", "😀"];
const LAST_CASED = 0x1e943;

/** One character for each way in which the readers and the lenses can tell characters apart. */
export function alphabetOf(readers: readonly Reader[], lenses: readonly Lens[]): string[] {
  const isCased = [...readers, ...lenses].some(({ cases }) => cases.length > 0);
  const edges = readers.flatMap(({ automaton }) =>
    classesOf(automaton).flatMap(({ ranges }) => ranges.map(({ min }) => min)),
  );
  const codes = [...edges, 0xd800, 0xdc00, 0xe000, 0x10000, ...special("spaces"), ...(isCased ? special("cased") : [])];
  const candidates = [
    ...PREFERRED,
    ...new Set(codes.sort((first, second) => first - second).map((code) => String.fromCodePoint(code))),
  ];

  const readings = [
    ...readers.map(({ automaton, cases }) => classReading(automaton, cases)),
    ...lenses.map(lengthReading),
  ];
  const bySignature = new Map<string, string>();
  for (const char of candidates) {
    const signature = readings.reduce((all, reading) => `${all};${reading(char)}`, `${isSpace(char)}`);
    if (!bySignature.has(signature)) bySignature.set(signature, char);
  }
  return [...bySignature.values()];
}

/** What a character is to a reader or a lens. Thousands have a case, so each answer is kept. */
type Reading = (char: string) => string;

const readingsOf = /* @__PURE__ */ memoize((_owner: object) => new Map<string, Map<string, string>>());

function remembered(owner: object, cases: readonly Case[], read: (cased: string) => string): Reading {
  const known = readingsOf(owner).get(`${cases}`) ?? new Map<string, string>();
  readingsOf(owner).set(`${cases}`, known);
  return (char) => {
    if (!known.has(char)) known.set(char, read(cased(char, cases)));
    return known.get(char) as string;
  };
}

function classReading(automaton: DFA, cases: readonly Case[]): Reading {
  const classOf = (code: number): number => classesOf(automaton).findIndex((set) => set.has(code));
  return remembered(automaton, cases, (text) => charactersOf(text, automaton).map(classOf).join());
}

function lengthReading({ cases }: Lens): Reading {
  return remembered(lengthOf, cases, (text) => `${lengthOf(text)}`);
}

/** Whether one character can stand for all that the automaton treats alike. */
export function isReadable(automaton: DFA, { cases }: Lens): boolean {
  const splits = (first: number, last: number): boolean =>
    classesOf(automaton).some((set) => set.has(first) && !set.isSupersetOf({ min: first, max: last }));
  // A sigma has two lower cases, by its place in a word.
  if (cases.includes("toLowerCase") && splits(0x3c2, 0x3c3)) return false;
  return automaton.maxCharacter > 0xffff || !(splits(0xd800, 0xdbff) || splits(0xdc00, 0xdfff));
}

/** The sets of characters that an automaton treats alike. Together they are all there are. */
const classesOf: (automaton: DFA) => readonly CharSet[] = /* @__PURE__ */ memoize((automaton) => {
  const sets = [...automaton.nodes()].flatMap((node) => [...node.out.invert(automaton.maxCharacter).values()]);
  return new CharBase([...sets, CharSet.all(automaton.maxCharacter)]).sets;
});

const found = /* @__PURE__ */ new Map<string, number[]>();

/** The characters that trimming or casing changes, and the one after each, which may start a run that it leaves alone. */
function special(kind: "spaces" | "cased"): number[] {
  const known = found.get(kind);
  if (known) return known;
  const codes: number[] = [];
  for (let code = 0; code <= (kind === "spaces" ? 0xfeff : LAST_CASED); code++) {
    const char = String.fromCodePoint(code);
    if (kind === "spaces" ? isSpace(char) : char.toLowerCase() !== char || char.toUpperCase() !== char)
      codes.push(code, code + 1);
  }
  found.set(kind, codes);
  return codes;
}
