import { type Change, DIRECTIONS, type Direction, isWorse, type Verdict, worstOf } from "../change.js";
import { holdsAny } from "../terms/constants.js";
import type { Role } from "../terms/contract.js";
import { isLiteral } from "../terms/nones.js";
import type { Term } from "../terms/terms.js";
import type { Case } from "./judge/judge.js";
import type { Ruling } from "./judge/trial.js";
import { pathOf, type Way } from "./judge/ways.js";
import { type Difference, type Edit, type Lines, type Place, pairOf, type Variant } from "./places.js";
import { sentenceFor } from "./wording/sentences.js";

/** What counts. */
export interface Policy {
  /** What must hold of an export that has no role. */
  readonly directions: readonly Direction[];
  /** Whether the changes at a path are let pass. */
  readonly ignores: (path: string) => boolean;
}

/** A change, with what the command needs to print it. */
export interface Entry {
  readonly change: Change;
  /** The roles of the export that it is told under, and the directions that its verdict is about. */
  readonly roles: readonly Role[];
  readonly directions: readonly Direction[];
  readonly ignored: boolean;
  readonly lines: Lines;
  /** The other requests and responses that it reaches. */
  readonly others: readonly string[];
}

/** What is not to be shown. */
export interface Secrets {
  readonly places: ReadonlySet<Place>;
  readonly values: ReadonlySet<unknown>;
}

export function directionsFor(roles: readonly Role[], policy: Policy): readonly Direction[] {
  if (roles.length === 0) return policy.directions;
  return DIRECTIONS.filter((direction) => roles.includes(direction === "backward" ? "request" : "response"));
}

/** A case as one line of a report. It is told under the nearest of the exports that it does most harm to. */
export function entryOf({ edit, place, ways, rulingOn }: Case, policy: Policy, secrets: Secrets): Entry {
  const pathBy = ({ root, links }: Way): string =>
    pathOf(
      root.path,
      [...links, ...(edit.key === undefined ? [] : [{ holder: place, key: edit.key }])],
      secrets.places,
    );
  const heeded = heededWays(ways, (way) => policy.ignores(pathBy(way)));
  const counted = (way: Way): Verdict =>
    worstOf(directionsFor(way.root.roles, policy).map((direction) => rulingOn(way, direction).verdict));
  const way = worstWay(heeded.length > 0 ? heeded : ways, counted);
  const overall = (direction: Direction): Verdict => {
    const verdictOn = (each: Way): Verdict => rulingOn(each, direction).verdict;
    return verdictOn(worstWay(ways, verdictOn));
  };

  const isSecret = secrets.places.has(place);
  const shown = (pick: (ruling: Ruling) => Ruling["example"]): Change["examples"] => {
    const found = DIRECTIONS.flatMap((direction) => {
      const example = pick(rulingOn(way, direction));
      return example && !holdsAny(example.value, secrets.values) ? [[direction, example.value]] : [];
    });
    return Object.fromEntries(found);
  };
  const change: Change = {
    path: pathBy(way),
    message: sentenceFor(differenceOn(way, edit), isSecret, variantOn(way, secrets)),
    backward: overall("backward"),
    forward: overall("forward"),
    examples: shown(({ example }) => example),
    values: isSecret ? {} : shown(({ value }) => (edit.key === undefined ? value : fieldIn(value, edit.key))),
    verdict: counted(way),
    exports: ways.map(({ root }) => root.name).sort(),
  };
  const lines = pairOf((side) => [way.root, ...way.links, edit].findLast((each) => each.lines?.[side])?.lines?.[side]);
  const others = ways.filter((each) => each !== way && each.root.roles.length > 0).map(({ root }) => root.name);
  const { roles } = way.root;
  return { change, roles, directions: directionsFor(roles, policy), ignored: heeded.length === 0, lines, others };
}

/** `.optional()` lets a key be missing, and may also have to add `undefined` to its type. That is told as one change. */
function differenceOn({ links }: Way, { difference }: Edit): Difference {
  const link = links.at(-1);
  const isOfUndefined = difference.kind === "members" && difference.members.every((each) => isLiteral(each, undefined));
  if (!isOfUndefined || link?.key === undefined) return difference;
  return link.holder.edits.find(({ key }) => key === link.key)?.difference ?? difference;
}

/** An export with no role is a type's own name, so to ignore a change there is to ignore it in all that hold the type. */
function heededWays(ways: readonly Way[], isIgnored: (way: Way) => boolean): Way[] {
  const ignored = new Set(ways.filter(isIgnored));
  if (ignored.size === 0) return [...ways];
  const types = new Set([...ignored].filter(({ root }) => root.roles.length === 0).map(({ top }) => top));
  return ways.filter((way) => !ignored.has(way) && !way.links.some(({ part }) => types.has(part)));
}

/** The first way with the worst verdict. It asks no further once one breaks. */
function worstWay(ways: readonly Way[], verdictOn: (way: Way) => Verdict): Way {
  let worst = ways[0] as Way;
  for (const way of ways) {
    if (verdictOn(worst) === "breaking") break;
    if (isWorse(verdictOn(way), verdictOn(worst))) worst = way;
  }
  return worst;
}

/** The last member of a union of objects that a way goes through. */
function variantOn({ links }: Way, secrets: Secrets): Variant | undefined {
  const link = links.findLast(({ isVariant }) => isVariant);
  const union = link && !secrets.places.has(link.holder) ? link.holder.terms.before : undefined;
  if (!link || union?.kind !== "union") return undefined;
  return { member: union.members[link.indexes.before] as Term, among: union.members };
}

function fieldIn(example: Ruling["example"], key: string): Ruling["example"] {
  const holder = Object(example?.value);
  return Object.hasOwn(holder, key) ? { value: holder[key] } : undefined;
}

/** The JSON that a `wire` reads and writes, and a field beside a union, can give one line twice. The worst stands for both. */
export function withoutRepeats(entries: readonly Entry[]): Entry[] {
  const byLine = new Map<string, Entry>();
  for (const entry of entries) {
    const key = JSON.stringify([entry.change.path, entry.change.message]);
    const known = byLine.get(key);
    byLine.set(key, known ? joined(known, entry) : entry);
  }
  return [...byLine.values()];
}

function joined(first: Entry, second: Entry): Entry {
  const [main, other] = isWorse(second.change.verdict, first.change.verdict) ? [second, first] : [first, second];
  const change: Change = {
    ...main.change,
    backward: worstOf([main.change.backward, other.change.backward]),
    forward: worstOf([main.change.forward, other.change.forward]),
    examples: { ...other.change.examples, ...main.change.examples },
    values: { ...other.change.values, ...main.change.values },
    exports: [...new Set([...main.change.exports, ...other.change.exports])].sort(),
  };
  return { ...main, change, ignored: first.ignored && second.ignored };
}
