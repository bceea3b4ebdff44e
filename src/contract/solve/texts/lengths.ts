import { lengthOf } from "../../run/texts.js";
import type { Sized } from "../../sets/atoms.js";
import { LARGEST } from "../outcome.js";
import { cased, type Demand, isSpace, type Lens, lensKey } from "./demands.js";
import type { Node } from "./graph.js";

// Lengths stay numbers beside the graph, so that a maximum of a million costs no more than one of ten.

/** The lengths that a text may have, seen through a lens. */
export interface Measure extends Lens, Sized {}

/** One measure for each lens that can tell texts of these characters apart, each bounded by what the others imply. */
export function measuresOf(demands: readonly Demand[], chars: readonly string[]): Measure[] {
  const measures = new Map<string, Measure>();
  for (const { test, ...given } of demands) {
    if (test.kind !== "minLength" && test.kind !== "maxLength") continue;
    const isResized = chars.some((char) => lengthOf(cased(char, given.cases)) !== lengthOf(char));
    const lens = { trimmed: given.trimmed && chars.some(isSpace), cases: isResized ? given.cases : [] };
    const { least, most } = measures.get(lensKey(lens)) ?? { least: 0, most: Infinity };
    const size =
      test.kind === "minLength"
        ? { least: Math.max(least, test.value), most }
        : { least, most: Math.min(most, test.value) };
    measures.set(lensKey(lens), { ...lens, ...size });
  }
  const all = [...measures.values()];
  if (all.length === 0) return [{ trimmed: false, cases: [], least: 0, most: Infinity }];
  return all.map((own) => ({
    ...own,
    least: Math.max(...all.map((other) => (isNoLonger(other, own) ? other.least : impliedByAny(other, own)))),
    most: Math.min(...all.filter((other) => isNoLonger(own, other)).map(({ most }) => most)),
  }));
}

/** Trimming makes no text longer, and casing makes none shorter. */
function isNoLonger(first: Lens, second: Lens): boolean {
  return (first.trimmed || !second.trimmed) && first.cases.every((each, index) => each === second.cases[index]);
}

/** Casing makes nothing of nothing. */
function impliedByAny(from: Measure, to: Lens): number {
  return from.least > 0 && (from.trimmed || !to.trimmed) ? 1 : 0;
}

/** Where in a text a path is. The spaces before and after do not count if it is trimmed. */
type Phase = "before" | "inside" | "inSpaces" | "after";

interface Visit {
  readonly node: Node;
  readonly phase: Phase;
  readonly length: number;
  readonly char: string;
  readonly from: Visit | undefined;
}

const MOST_VISITS = 400_000;

/** A text of a graph that has a measure's length: `none` if there is provably none, and `huge` if it is too long to make. */
export type Word = { readonly text: string } | "none" | "huge" | "unknown";

export function wordIn(nodes: readonly Node[], measure: Measure, allows: (char: string) => boolean): Word {
  if (measure.least > measure.most || measure.least === Infinity) return "none";
  // A path that is longer than the graph has a loop, which can be gone round as often as it takes.
  const looping = 12 * (nodes.length + 1);
  const end = shortest(nodes, { ...measure, least: Math.min(measure.least, looping) }, allows);
  if (typeof end === "string") return end;
  const path: Visit[] = [];
  for (let visit: Visit | undefined = end; visit; visit = visit.from) path.push(visit);
  path.reverse();
  if (end.length >= measure.least) return { text: textOf(path) };
  return measure.least > LARGEST ? "huge" : pumped(path, measure);
}

function textOf(path: readonly Visit[]): string {
  return path.map(({ char }) => char).join("");
}

function shortest(
  nodes: readonly Node[],
  measure: Measure,
  allows: (char: string) => boolean,
): Visit | "none" | "unknown" {
  const { least, most, trimmed } = measure;
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  const visits: Visit[] = [
    { node: nodes[0] as Node, phase: trimmed ? "before" : "inside", length: 0, char: "", from: undefined },
  ];
  // Past the least length, only the shortest way to a place matters.
  const reached = new Map<string, number>();
  for (const visit of visits) {
    if (visit.node.accepts && visit.phase !== "inSpaces" && visit.length >= least) return visit;
    if (visits.length > MOST_VISITS) return "unknown";
    for (const next of visitsAfter(visit, measure, allows)) {
      const key = `${indexes.get(next.node)} ${next.phase} ${Math.min(next.length, least)}`;
      if (next.length > most || next.length >= (reached.get(key) ?? Infinity)) continue;
      reached.set(key, next.length);
      visits.push(next);
    }
  }
  return "none";
}

/** Where one more character can lead. */
function visitsAfter(from: Visit, { trimmed, cases }: Lens, allows: (char: string) => boolean): Visit[] {
  const visits: Visit[] = [];
  for (const { char, to } of from.node.edges.filter((edge) => allows(edge.char))) {
    for (const phase of trimmed ? phasesAfter(from.phase, isSpace(char)) : [from.phase]) {
      const gain = phase === "before" || phase === "after" ? 0 : lengthOf(cased(char, cases));
      visits.push({ node: to, phase, length: from.length + gain, char, from });
    }
  }
  return visits;
}

function phasesAfter(phase: Phase, isSpace: boolean): Phase[] {
  if (!isSpace) return phase === "after" ? [] : ["inside"];
  return phase === "inside" ? ["inSpaces", "after"] : [phase];
}

/** The text of a path that goes round its shortest loop until it is long enough. */
function pumped(path: readonly Visit[], { least, most }: Sized): Word {
  const { length } = path.at(-1) as Visit;
  const loops = path.flatMap((visit, end) => {
    const start = path.findLastIndex(
      (other, index) =>
        index < end && other.node === visit.node && other.phase === visit.phase && other.length < visit.length,
    );
    return start < 0 ? [] : [{ start, end, gain: visit.length - (path[start] as Visit).length }];
  });
  for (const { start, end, gain } of loops.sort((first, second) => first.gain - second.gain)) {
    const rounds = Math.ceil((least - length) / gain);
    if (length + rounds * gain > most) continue;
    const loop = textOf(path.slice(start + 1, end + 1));
    return { text: textOf(path.slice(0, end + 1)) + loop.repeat(rounds) + textOf(path.slice(end + 1)) };
  }
  return "unknown";
}
