import { addTo } from "../../../text/lists.js";
import { dataText } from "../../terms/constants.js";
import { factsOf, type Identities, stepFacts } from "../../terms/identity.js";
import { ITSELF, outlineOf } from "../../terms/outlines.js";
import { coreOf, opened, partsOf } from "../../terms/parts.js";
import { isList, type Step, type Term } from "../../terms/terms.js";
import { type Pair, pairOf } from "../places.js";

const MOST_COMPARED = 10_000;

/** Which members of two lists stand for each other, as a map from an index in the first to one in the second. */
export function pairsIn(members: Pair<readonly Term[]>, identities: Identities): Map<number, number> {
  const pairs = new Map<number, number>();
  const left = pairOf((side) => new Map(members[side].entries()));

  function pair(before: number, after: number): void {
    if (!left.before.has(before) || !left.after.has(after)) return;
    pairs.set(before, after);
    left.before.delete(before);
    left.after.delete(after);
  }

  function pairBy(keyOf: (member: Term) => unknown): void {
    const waiting = new Map<unknown, number[]>();
    for (const [index, member] of [...left.after].reverse()) addTo(waiting, keyOf(member), index);
    waiting.delete(undefined);
    for (const [index, member] of left.before) pair(index, waiting.get(keyOf(member))?.pop() ?? -1);
  }

  pairBy((member) => identities.of(member));
  pairBy((member) => (member.kind === "reference" ? member.name : undefined));
  if (left.before.size * left.after.size > MOST_COMPARED) pairBy((member) => tagsOf(member) || undefined);
  else for (const [before, after] of likeliest(left, identities)) pair(before, after);

  // An object that is alone among the members stands for the other, however it has changed.
  const isOnlyObject = members.before.filter(isObject).length === 1 && members.after.filter(isObject).length === 1;
  pairBy((member) => (isObject(member) && !isOnlyObject ? undefined : sortOf(member)));
  return pairs;
}

/** The pairs that have much in common and no tag that tells them apart, the likeliest first. */
function likeliest(
  left: Pair<ReadonlyMap<number, Term>>,
  identities: Identities,
): (readonly [number, number, number])[] {
  const scored = [...left.before].flatMap(([first, before]) =>
    [...left.after].map(([second, after]) => {
      const score = likeness(before, after);
      return [first, second, score === 0 ? 0 : score + detail(before, after, identities)] as const;
    }),
  );
  return scored.filter(([, , score]) => score > 0).sort(([, , first], [, , second]) => second - first);
}

function likeness(before: Term, after: Term): number {
  if (isObject(before) && isObject(after)) return objectLikeness(before, after);
  if (sortOf(before) !== sortOf(after)) return 0;
  // Of several lists, those stand for each other whose items do.
  const [first, second] = [coreOf(before), coreOf(after)];
  return isList(first) && isList(second) ? 0.5 + objectLikeness(first.rest, second.rest) : 0.5;
}

function objectLikeness(before: Term, after: Term): number {
  const [first, second] = [outlineOf(coreOf(before)), outlineOf(coreOf(after))];
  const tags = [...first.tags].filter(([key]) => key !== ITSELF && second.tags.has(key));
  const isAgreed = ([key, values]: (typeof tags)[number]): boolean =>
    [...values].some((value) => second.tags.get(key)?.has(value));
  if (tags.some((tag) => tag[1].size === 1 && !isAgreed(tag))) return 0;
  const shared = first.keys.filter((key) => second.keys.includes(key)).length;
  const keys = new Set([...first.keys, ...second.keys]).size;
  return tags.filter((tag) => tag[1].size === 1).length + (keys === 0 ? 0 : shared / keys);
}

/** Breaks a tie, by the share of steps and parts that two members have alike. */
function detail(before: Term, after: Term, identities: Identities): number {
  const factsIn = (member: Term): string[] => {
    const own = opened(member);
    const steps = own.kind === "chain" ? own.steps : [];
    const parts = partsOf(coreOf(member)).flatMap((part) => [`${identities.of(part)}`, coreOf(part).kind]);
    return [
      factsOf(coreOf(member)),
      ...steps.map(stepFacts),
      ...steps.map(argumentOf),
      `${steps.length} steps`,
      ...parts,
    ];
  };
  const [these, those] = [factsIn(before), new Set(factsIn(after))];
  return these.filter((fact) => those.has(fact)).length / (these.length + those.size) / 10;
}

/** All that format 1 knew of some checks. */
function argumentOf(step: Step): string {
  if (step.kind === "rule") return `given ${step.name}`;
  return "value" in step ? `given ${step.value}` : step.kind;
}

/** The fields of an object that have one value each, as a variant's tag has. */
export function tagsIn(member: Term): [key: string, value: unknown][] {
  const tags = [...outlineOf(coreOf(member)).tags];
  return tags.flatMap(([key, values]) => (key !== ITSELF && values.size === 1 ? [[key, [...values][0]]] : []));
}

function tagsOf(member: Term): string {
  return tagsIn(member)
    .map((tag) => dataText(tag))
    .sort()
    .join();
}

export function isObject(member: Term): boolean {
  return outlineOf(coreOf(member)).keys.length > 0;
}

/** A literal stands only for itself. */
function sortOf(member: Term): string | undefined {
  const core = coreOf(member);
  if (core.kind === "literal") return dataText(core.value);
  return isObject(member) ? "object" : core.kind;
}
