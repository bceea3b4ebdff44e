import { isSame } from "../../model/defaults.js";
import { valueAt } from "../../text/keys.js";
import type { Path } from "./path.js";

// zod merges what the two sides of an intersection made of one source, and wants them to agree. Here they need not: one
// may rename a key, or make a `Date` of a text, that the other passes on as it is. Reading and writing both merge so.

type Entries = Map<string, unknown>;

/** How an object that a side made answers to its source. */
export interface Origin {
  readonly source: object;
  /** The keys of the source that no field took. */
  readonly others: ReadonlySet<string>;
  /** Whether the object passes those on as they are. */
  readonly isLoose: boolean;
  /** Whether it would have a type for a key all the same, as a loose record has for some. */
  readonly hasTypeFor?: (key: string) => boolean;
  /** Where the source lies in a value that is being written. */
  readonly path?: Path | undefined;
}

export const origins: WeakMap<object, Origin> = /* @__PURE__ */ new WeakMap();

/** What differs between merging values and merging JSON. */
export interface Medium {
  /** Nothing for a part that is no object. */
  entriesOf(part: unknown): Entries | undefined;
  objectOf(entries: Entries): object;
  /** The part that stands for a piece of the source that is passed on. */
  passed(source: unknown, path?: Path): unknown;
  /** Hears of a key whose value must be kept whole, since one side passes it on. */
  keeps?(path: Path | undefined): void;
  /** Decides between two parts that cannot be merged by key or by position. */
  pick(first: unknown, second: unknown, source: unknown): unknown;
}

interface Side extends Origin {
  readonly entries: Entries;
}

export function merged(first: unknown, second: unknown, source: unknown, medium: Medium): unknown {
  if (first === second) return first;
  const at = (key: string | number): unknown => valueAt(Object(source), key);
  if (Array.isArray(first) && Array.isArray(second) && first.length === second.length)
    return first.map((item, index) => merged(item, second[index], at(index), medium));
  const isTraced = origins.has(first as object) || origins.has(second as object);
  const [left, right] = [first, second].map((part) => sideOf(part, isTraced ? Object(source) : {}, medium));
  if (!left || !right) return medium.pick(first, second, source);

  const entries = keptBy(left, right, medium);
  for (const [key, part] of keptBy(right, left, medium))
    entries.set(key, entries.has(key) ? merged(entries.get(key), part, at(key), medium) : part);
  const result = medium.objectOf(entries);
  if (isTraced) origins.set(result, joinedOrigin(left, right));
  return result;
}

/** The sides have different sources where one of them read this object under another name. */
function joinedOrigin(left: Origin, right: Origin): Origin {
  const source = left.source === right.source ? left.source : { ...right.source, ...left.source };
  const others = [...left.others, ...right.others].filter((key) => !takes(left, key) && !takes(right, key));
  const hasTypeFor = (key: string): boolean => [left, right].some((side) => side.hasTypeFor?.(key));
  return {
    source,
    others: new Set(others),
    isLoose: left.isLoose || right.isLoose,
    hasTypeFor,
    path: left.path ?? right.path,
  };
}

function takes({ source, others }: Origin, key: string): boolean {
  return Object.hasOwn(source, key) && !others.has(key);
}

/** An object with no origin is the source itself, or what a function made of it. */
function sideOf(part: unknown, source: object, medium: Medium): Side | undefined {
  const entries = medium.entriesOf(part);
  if (!entries) return undefined;
  const origin = origins.get(part as object);
  if (origin) return { ...origin, entries };
  const isLoose = part === source || isSame(part, medium.passed(source));
  return { source, others: new Set(Object.keys(source)), isLoose, entries };
}

/** A side's entries, without those that it only passed on and the other side moved. */
function keptBy(own: Side, other: Side, medium: Medium): Entries {
  const kept: Entries = new Map();
  for (const [key, part] of own.entries) {
    if (other.entries.has(key)) kept.set(key, part);
    else if (!own.others.has(key)) kept.set(key, other.isLoose ? whole(part, medium) : part);
    else if (!takes(other, key)) kept.set(key, part);
    else medium.keeps?.(own.path?.to(key));
  }
  // The other side would have passed these on, had it seen them.
  for (const key of other.isLoose ? own.others : []) {
    const isUnseen = !kept.has(key) && !Object.hasOwn(other.source, key);
    if (isUnseen && !other.hasTypeFor?.(key)) kept.set(key, passedAt(own, key, medium));
  }
  return kept;
}

/** A part with the undeclared keys that its objects left out, at any depth. */
export function whole(part: unknown, medium: Medium): unknown {
  if (Array.isArray(part)) return part.map((item) => whole(item, medium));
  const origin = origins.get(part as object);
  const given = medium.entriesOf(part);
  if (!given) return part;
  const entries = new Map([...given].map(([key, item]) => [key, whole(item, medium)]));
  if (!origin) return medium.objectOf(entries);
  for (const key of origin.others) if (!entries.has(key)) entries.set(key, passedAt(origin, key, medium));
  const result = medium.objectOf(entries);
  origins.set(result, origin);
  return result;
}

function passedAt({ source, path }: Origin, key: string, medium: Medium): unknown {
  return medium.passed(valueAt(source, key), path?.to(key));
}
