import { memoize } from "../../model/memoize.js";
import { addTo } from "../../text/lists.js";
import { presentTerm } from "./nones.js";
import { resolved } from "./parts.js";
import type { Term } from "./terms.js";
import { widens } from "./traits.js";

// The little that it takes to tell most members of a union apart: their sorts of value, and their tags.

/** The key under which an outline has the values that the term itself is one of. */
export const ITSELF: unique symbol = /* @__PURE__ */ Symbol("itself");

export interface Outline {
  /** Such as `string` or `object`. It is absent for a term that may take anything. */
  readonly sorts?: readonly string[] | undefined;
  /** The keys that have only some values. */
  readonly tags: ReadonlyMap<string | typeof ITSELF, ReadonlySet<unknown>>;
  /** The keys that an object declares. */
  readonly keys: readonly string[];
}

const VAGUE: Outline = { tags: /* @__PURE__ */ new Map(), keys: [] };
const underWay = /* @__PURE__ */ new Set<Term>();

export function outlineOf(outer: Term): Outline {
  const term = resolved(outer);
  if (underWay.has(term)) return VAGUE;
  underWay.add(term);
  try {
    return remembered(term);
  } finally {
    underWay.delete(term);
  }
}

const remembered: (term: Term) => Outline = /* @__PURE__ */ memoize((term): Outline => {
  switch (term.kind) {
    case "unknown":
      return VAGUE;
    case "literal":
      return {
        sorts: [term.value === null ? "null" : typeof term.value],
        tags: new Map([[ITSELF, new Set([term.value])]]),
        keys: [],
      };
    case "union":
      return ofEither(term.members.map(outlineOf));
    case "both":
      return ofBoth(term.members.map(outlineOf));
    case "json":
      return outlineOf(term.reads);
    case "chain":
      return term.steps.some((step) => widens(step)) ? VAGUE : outlineOf(term.inner);
    case "object": {
      const tags = [...term.fields].flatMap(([key, field]) => {
        const values =
          field.missing === "refused" && isScalar(field.term) && outlineOf(presentTerm(field)).tags.get(ITSELF);
        return values ? [[key, values] as const] : [];
      });
      return { sorts: ["object"], tags: new Map(tags), keys: [...term.fields.keys()] };
    }
    default:
      return { ...VAGUE, sorts: [["date", "set", "map", "instance"].includes(term.kind) ? "object" : term.kind] };
  }
});

/** Whether a term may be a tag. An outline looks no deeper than that. */
function isScalar(outer: Term, depth = 0): boolean {
  const term = resolved(outer);
  if (term.kind === "chain") return isScalar(term.inner, depth + 1);
  if (term.kind === "union") return depth < 4 && term.members.every((member) => isScalar(member, depth + 1));
  return term.kind === "literal";
}

function ofEither(outlines: readonly Outline[]): Outline {
  const keys = [...(outlines[0]?.tags.keys() ?? [])].filter((key) => outlines.every(({ tags }) => tags.has(key)));
  const valuesAt = (key: string | typeof ITSELF): unknown[] =>
    outlines.flatMap(({ tags }) => [...(tags.get(key) ?? [])]);
  return {
    sorts: outlines.every(({ sorts }) => sorts)
      ? [...new Set(outlines.flatMap(({ sorts }) => sorts ?? []))]
      : undefined,
    tags: new Map(keys.map((key) => [key, new Set(valuesAt(key))])),
    keys: [...new Set(outlines.flatMap((outline) => outline.keys))],
  };
}

function ofBoth(outlines: readonly Outline[]): Outline {
  return {
    sorts: outlines.find(({ sorts }) => sorts)?.sorts,
    tags: new Map(outlines.flatMap(({ tags }) => [...tags])),
    keys: [...new Set(outlines.flatMap(({ keys }) => keys))],
  };
}

function mayOverlap(first: Outline, second: Outline): boolean {
  if (first.sorts && second.sorts && !first.sorts.some((sort) => second.sorts?.includes(sort))) return false;
  return [...first.tags].every(([key, values]) => {
    const others = second.tags.get(key);
    return !others || [...values].some((value) => others.has(value));
  });
}

/** For each member of a union, the others that may share a value with it. It is linear for enums and tagged unions. */
export function overlapsIn(members: readonly Term[]): number[][] {
  const outlines = members.map(outlineOf);
  const key = bestTag(outlines);
  const byValue = new Map<unknown, number[]>();
  const untagged: number[] = [];
  for (const [index, { tags }] of outlines.entries()) {
    if (!tags.has(key)) untagged.push(index);
    for (const value of tags.get(key) ?? []) addTo(byValue, value, index);
  }
  return outlines.map((outline, index) => {
    const values = outline.tags.get(key);
    const near = values ? [...untagged, ...[...values].flatMap((value) => byValue.get(value) ?? [])] : members.keys();
    return [...new Set(near)].filter((other) => other !== index && mayOverlap(outline, outlines[other] as Outline));
  });
}

export function mayOverlapIn(members: readonly Term[]): boolean {
  return overlapsIn(members).some((others) => others.length > 0);
}

/** The key that has the most values among some outlines. */
function bestTag(outlines: readonly Outline[]): string | typeof ITSELF {
  const seen = new Map<string | typeof ITSELF, Set<unknown>>();
  for (const [key, values] of outlines.flatMap(({ tags }) => [...tags])) {
    const all = seen.get(key) ?? new Set();
    for (const value of values) all.add(value);
    seen.set(key, all);
  }
  return [...seen].sort(([, first], [, second]) => second.size - first.size)[0]?.[0] ?? ITSELF;
}
