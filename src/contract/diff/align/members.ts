import type { Identities } from "../../terms/identity.js";
import { asOneObject } from "../../terms/intersections.js";
import { isLiteral } from "../../terms/nones.js";
import { coreOf, opened } from "../../terms/parts.js";
import type { Both, Term, Union } from "../../terms/terms.js";
import { type Edit, isShared, type Level, opposite, type Pair, pairOf, replaced, SIDES, type Side } from "../places.js";
import { alignObjects } from "./containers.js";
import { isObject, pairsIn } from "./pairing.js";

/** Two terms of which one at least is a union. */
export function alignUnions(given: Pair<Term>, identities: Identities): Level {
  const listed = asUnions(given);
  // A shared union among the members is kept whole if the other side has one too, so that a change in it is told once.
  const keepsWhole = SIDES.every((side) => listed[side].members.some((member) => isShared(member) && isUnion(member)));
  const unions = pairOf((side) => ({
    ...listed[side],
    members: listed[side].picks === "one" ? listed[side].members : expanded(listed[side].members, keepsWhole, []),
  }));
  const level = alignMembers(unions, identities);

  const isNone = (member: Term): boolean => isLiteral(coreOf(member), null) || isLiteral(coreOf(member), undefined);
  const sharesNothing = level.parts.every(({ indexes }) => isNone(unions.before.members[indexes.before] as Term));
  if (sharesNothing && SIDES.every((side) => !unions[side].members.every(isNone)))
    return replaced(pairOf((side) => opened(given[side])));

  const picks = pairOf((side) => unions[side].picks);
  if ((picks.before === "one") === (picks.after === "one") || SIDES.some((side) => unions[side].members.length < 2))
    return level;
  const swapped = (side: Side): Term => ({ ...unions[side], picks: picks[opposite(side)] });
  return {
    ...level,
    edits: [...level.edits, { difference: { kind: "picks", picks: picks.after }, swapped, told: "ifFelt" }],
  };
}

/** Each term as a union. It is itself the only member if it is no union, or is one of the other side's members. */
function asUnions(given: Pair<Term>): Pair<Union> {
  const isMember = pairOf((side) => isMemberOf(given[side], opened(given[opposite(side)])));
  return pairOf((side) => {
    const [term, theirs] = [opened(given[side]), opened(given[opposite(side)])];
    // Two types of one name may each seem to be in the other. Left whole, they would never be looked into.
    if (term.kind === "union" && (!isMember[side] || isMember[opposite(side)])) return term;
    return { kind: "union", members: [given[side]], picks: theirs.kind === "union" ? theirs.picks : "first" };
  });
}

function isMemberOf(given: Term, theirs: Term): boolean {
  const name = given.kind === "reference" ? given.name : undefined;
  const isNamed = (member: Term): boolean => name !== undefined && member.kind === "reference" && member.name === name;
  const isItself = (member: Term): boolean => isNamed(member) || (isXor(given) && !isXor(theirs) && isXor(member));
  return theirs.kind === "union" && theirs.members.some(isItself);
}

function isXor(term: Term): boolean {
  const own = coreOf(term);
  return own.kind === "union" && own.picks === "one";
}

function isUnion(term: Term): boolean {
  const own = opened(term);
  return own.kind === "union" && own.picks !== "one";
}

function expanded(members: readonly Term[], keepsWhole: boolean, open: readonly Term[]): Term[] {
  return members.flatMap((member) => {
    if (!isUnion(member) || (keepsWhole && isShared(member)) || open.includes(member)) return [member];
    return expanded((opened(member) as Union).members, keepsWhole, [...open, member]);
  });
}

/** Two terms of which one at least is an intersection. */
export function alignIntersections(terms: Pair<Term>, identities: Identities): Level {
  const sides = pairOf(
    (side): Both => (terms[side].kind === "both" ? (terms[side] as Both) : { kind: "both", members: [terms[side]] }),
  );
  const level = alignMembers(sides, identities);
  if (level.edits.length === 0) return level;
  const { before, after } = pairOf((side) => asOneObject(terms[side]));
  if (before && after) return alignObjects({ before, after });
  return level.parts.length > 0 ? level : replaced(terms);
}

function alignMembers(terms: Pair<Union | Both>, identities: Identities): Level {
  const members = pairOf((side) => terms[side].members);
  const pairs = pairsIn(members, identities);
  const partners: Pair<ReadonlyMap<number, number>> = {
    before: pairs,
    after: new Map([...pairs].map(([from, to]) => [to, from])),
  };
  const isVariant = terms.before.kind === "union" && members.before.filter(isObject).length > 1;
  const parts = [...pairs].map(([before, after]) => ({ indexes: { before, after }, isVariant }));

  /** One side's members without some of its own, and with some of the other's, each after the one that it follows there. */
  function mixed(side: Side, without: ReadonlySet<Term>, added: ReadonlySet<Term>): Term {
    const following = new Map<number, Term[]>([
      [-1, []],
      ...members[side].map((_, index): [number, Term[]] => [index, []]),
    ]);
    let last = -1;
    for (const [index, member] of members[opposite(side)].entries()) {
      last = partners[opposite(side)].get(index) ?? last;
      if (added.has(member) && !partners[opposite(side)].has(index)) following.get(last)?.push(member);
    }
    const own = (index: number): Term[] =>
      members[side]
        .slice(Math.max(index, 0), index + 1)
        .filter((member) => partners[side].has(index) || !without.has(member));
    return { ...terms[side], members: [...following].flatMap(([index, more]) => [...own(index), ...more]) };
  }

  const alone = pairOf((side) => members[side].filter((_, index) => !partners[side].has(index)));
  const edits = SIDES.flatMap((side) => {
    const nones = alone[side].filter((member) => isLiteral(member, undefined));
    const groups = [alone[side].filter((member) => !nones.includes(member)), nones].filter((group) => group.length > 0);
    return groups.map(
      (group): Edit => ({
        difference: { kind: "members", side, members: group, of: terms[side] },
        // What takes the place of a member is part of the same edit.
        swapped: (own) =>
          own === side
            ? mixed(own, new Set(group), new Set(alone[opposite(own)]))
            : mixed(own, new Set(), new Set(group)),
        // Under an optional field it goes without saying.
        told: group === nones ? "ifUnsafe" : "ifFelt",
      }),
    );
  });
  return { terms, parts, edits: [...edits, ...orderEdits(terms, partners)] };
}

function orderEdits(terms: Pair<Union | Both>, partners: Pair<ReadonlyMap<number, number>>): Edit[] {
  const order = [...partners.before].sort(([first], [second]) => first - second).map(([, to]) => to);
  const isOrdered = terms.before.kind === "union" && terms.before.picks === "first";
  if (!isOrdered || order.every((to, index) => index === 0 || to > (order[index - 1] as number))) return [];

  function swapped(side: Side): Term {
    const { members } = terms[side];
    const sorted = [...partners[side]]
      .sort(([, first], [, second]) => first - second)
      .map(([from]) => members[from] as Term);
    let next = 0;
    return {
      ...terms[side],
      members: members.map((member, index) => (partners[side].has(index) ? (sorted[next++] as Term) : member)),
    };
  }
  return [{ difference: { kind: "memberOrder" }, swapped, told: "ifUnsafe" }];
}
