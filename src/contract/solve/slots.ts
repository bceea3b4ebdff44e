import { ABSENT, liesWithin, type Sized, type Values } from "../sets/atoms.js";
import { areApart } from "../sets/indexed.js";
import { best, type Found, LARGEST, type Outcome } from "./outcome.js";
import type { Search } from "./search.js";

// An object or a list is outside another if one of its parts is. For each of the others, such a part is chosen in turn.

/** What one of the others has in each slot, and an undeclared entry that would take a value out of it. */
export interface Rival {
  readonly slots: readonly Values[];
  readonly extra?: Outcome;
}

/** The slots by which a value can leave a rival, the one that adds least to the example first. */
interface Exits {
  readonly rival: Rival;
  readonly indexes: readonly number[];
}

type Make = (parts: readonly Outcome[], extras: readonly Outcome[]) => Outcome;

export function slotsOutside(search: Search, slots: readonly Values[], rivals: readonly Rival[], make: Make): Outcome {
  if (slots.some((slot) => !search.outside(slot, []))) return undefined;
  const near = rivals.filter((rival) => !slots.some((slot, index) => areApart(slot, rival.slots[index] as Values)));
  const exits = near.map((rival) => exitsFrom(search, slots, rival));
  if (exits.some(({ rival, indexes }) => indexes.length === 0 && !rival.extra)) return undefined;
  const filled = (parts: readonly Outcome[]): Outcome[] =>
    slots.map((slot, index) => parts[index] ?? filler(search, slot, near.at(-1)?.slots[index]));
  exits.sort((first, second) => first.indexes.length - second.indexes.length);
  const excluded: Values[][] = slots.map(() => []);
  // A better example is not worth trying every way.
  const enough: Found = { grade: "assumed" };

  function from(at: number, parts: readonly Outcome[], extras: readonly Outcome[]): Outcome {
    if (at === exits.length) return make(filled(parts), extras);
    const { rival, indexes } = exits[at] as Exits;
    search.spend();

    function bySlot(index: number): Outcome {
      const others = excluded[index] as Values[];
      others.push(rival.slots[index] as Values);
      const part = search.outside(slots[index] as Values, others);
      const outcome = part && from(at + 1, parts.with(index, part), extras);
      others.pop();
      return outcome;
    }

    // One part should be to blame for all, if it can be.
    const isUsed = (index: number): boolean => excluded[index]?.length !== 0;
    const attempts = [...indexes.filter(isUsed), ...indexes.filter((index) => !isUsed(index))].map(
      (index) => () => bySlot(index),
    );
    const byExtra = (): Outcome => rival.extra && from(at + 1, parts, [...extras, rival.extra]);
    return best(extras.length > 0 ? [byExtra, ...attempts] : [...attempts, byExtra], (attempt) => attempt(), enough);
  }
  return from(0, Array(slots.length), []);
}

function exitsFrom(search: Search, slots: readonly Values[], rival: Rival): Exits {
  const costs = new Map<number, number>();
  for (const [index, slot] of slots.entries()) {
    const part = search.outside(slot, [rival.slots[index] as Values]);
    if (part) costs.set(index, costOf(part) - (sizeOf(search.outside(slot, [])) ?? 0));
  }
  return { rival, indexes: [...costs].sort(([, first], [, second]) => first - second).map(([index]) => index) };
}

function sizeOf(outcome: Outcome): number | undefined {
  return outcome?.made?.value === ABSENT ? 0 : outcome?.made?.size;
}

function costOf(part: Found): number {
  const doubts = { certain: 0, assumed: 1, doubt: 2 }[part.grade];
  return (sizeOf(part) ?? LARGEST) + doubts * LARGEST;
}

/** A value for a slot that is not to blame. It is one that the last rival takes too, if there is such. */
function filler(search: Search, slot: Values, other: Values | undefined): Outcome {
  const own = search.outside(slot, []);
  if (!own?.made || !other || liesWithin(slot, other) || !search.outside(slot, [other])) return own;
  const shared = search.outside(search.algebra.meet([slot, other]), []);
  return shared?.made && shared.grade === own.grade ? shared : own;
}

/** The sizes at which something changes. Each stands for those up to the next. */
export function sizesFor(own: Sized, others: readonly Sized[], ...more: number[]): number[] {
  const edges = [own, ...others].flatMap(({ least, most }) => [least - 1, least, most, most + 1]);
  const sizes = [...more, ...edges].filter(
    (size) => size >= Math.max(own.least, 0) && size <= own.most && size < Infinity,
  );
  return [...new Set(sizes)].sort((first, second) => first - second);
}
