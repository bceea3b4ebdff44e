import type { DFA } from "refa";
import { charactersOf } from "../../run/patterns.js";
import type { Reader } from "./alphabet.js";
import { cased, isSpace } from "./demands.js";

/** The texts that some readers all agree to, as paths from the first node. Every node leads on to one that accepts. */
export interface Node {
  readonly accepts: boolean;
  readonly edges: { readonly char: string; readonly to: Node }[];
}

/** How far a reader has come. */
interface Progress {
  /** Nothing once it can accept no more. */
  readonly node: DFA.Node | undefined;
  /** Whether it accepts what it has read, without the spaces at the end if it trims. */
  readonly accepts: boolean;
  /** Whether a reader that trims is past the spaces at the start. */
  readonly hasBegun: boolean;
}

const MOST_NODES = 20_000;

/** The nodes, which are none if there is no such text. Nothing if they are too many. */
export function graphOf(readers: readonly Reader[], alphabet: readonly string[]): Node[] | undefined {
  const ids = new Map<DFA.Node | undefined, number>();
  const idOf = (node: DFA.Node | undefined): number => {
    if (!ids.has(node)) ids.set(node, ids.size);
    return ids.get(node) as number;
  };
  const states = new Map<string, { readonly progress: readonly Progress[]; readonly node: Node }>();

  function nodeFor(progress: readonly Progress[]): Node {
    const key = progress
      .map(({ node, accepts, hasBegun }) => 4 * idOf(node) + 2 * Number(accepts) + Number(hasBegun))
      .join();
    const accepts = progress.every((each, index) => each.accepts !== readers[index]?.negated);
    const state = states.get(key) ?? { progress, node: { accepts, edges: [] } };
    states.set(key, state);
    return state.node;
  }

  const inputs = alphabet.map((char) => ({
    char,
    isSpace: isSpace(char),
    codes: readers.map(({ automaton, cases }) => charactersOf(cased(char, cases), automaton)),
  }));
  nodeFor(
    readers.map(({ automaton, trimmed }) => ({
      node: automaton.initial,
      accepts: automaton.finals.has(automaton.initial),
      hasBegun: !trimmed,
    })),
  );
  for (const { progress, node } of states.values()) {
    if (states.size > MOST_NODES) return undefined;
    for (const { char, isSpace, codes } of inputs) {
      const next = progress.map((each, index) => advanced(readers[index] as Reader, each, codes[index] ?? [], isSpace));
      const isDead = next.some((each, index) => !each.node && !each.accepts && !readers[index]?.negated);
      if (!isDead) node.edges.push({ char, to: nodeFor(next) });
    }
  }
  return alive([...states.values()].map(({ node }) => node));
}

function advanced(
  { automaton, trimmed }: Reader,
  progress: Progress,
  codes: readonly number[],
  isSpace: boolean,
): Progress {
  if (isSpace && !progress.hasBegun) return progress;
  const node = codes.reduce((from, code) => from?.out.get(code), progress.node);
  const accepts = trimmed && isSpace ? progress.accepts : node !== undefined && automaton.finals.has(node);
  return { node, accepts, hasBegun: true };
}

/** Cuts off the nodes from which no text is accepted. */
function alive(nodes: readonly Node[]): Node[] {
  const sources = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  for (const node of nodes) for (const { to } of node.edges) sources.get(to)?.push(node);
  const living = new Set(nodes.filter(({ accepts }) => accepts));
  for (const node of living) for (const source of sources.get(node) ?? []) living.add(source);
  for (const { edges } of living) edges.splice(0, edges.length, ...edges.filter(({ to }) => living.has(to)));
  return nodes.filter((node) => living.has(node));
}
