import { keyText } from "../../notation/quote.js";
import type { Algebra, Atom } from "../solve/atoms.js";
import type { Solver } from "../solve/solver.js";
import { ABSENT, type Noted, type Term, UNKNOWN, union } from "../terms.js";
import { briefly } from "../text/write.js";
import { type Finding, listChange } from "./findings.js";

/** The alternatives of two types: those that stand for each other, and those that only one has. */
export interface Alignment {
  readonly pairs: readonly (readonly [before: Atom, after: Atom])[];
  readonly removed: readonly Atom[];
  readonly added: readonly Atom[];
}

export function aligned(solver: Solver, before: Term, after: Term): Alignment {
  const { algebra } = solver;
  const [these, those] = [algebra.atomsOf(before), algebra.atomsOf(after)];
  const [removed, added] = [new Set(these), new Set(those)];
  const pairs: [Atom, Atom][] = [];
  const pair = (keyOf: (atom: Atom) => unknown, pick: (atom: Atom, choices: Atom[]) => Atom | undefined): void => {
    const groups = new Map<unknown, Atom[]>();
    for (const atom of added) groups.get(keyOf(atom))?.push(atom) ?? groups.set(keyOf(atom), [atom]);
    for (const atom of removed) {
      const other = pick(
        atom,
        (groups.get(keyOf(atom)) ?? []).filter((each) => added.has(each)),
      );
      if (other && removed.delete(atom) && added.delete(other)) pairs.push([atom, other]);
    }
  };
  const outline = (atom: Atom): string => `${kindOf(atom)} ${tagsOf(algebra, atom)}`;
  const isSame = (one: Atom, other: Atom): boolean => !solver.ask(one, [other]) && !solver.ask(other, [one]);
  const alone = (atom: Atom, among: readonly Atom[], keyOf: (atom: Atom) => string): boolean =>
    among.every((other) => other === atom || keyOf(other) !== keyOf(atom));
  // Of the members with one kind and one tag, those that are the same come first, and then those that share the most keys.
  const outlines = new Map<string, number>();
  for (const atom of these) outlines.set(outline(atom), (outlines.get(outline(atom)) ?? 0) + 1);
  pair(outline, (atom, choices) =>
    choices.length === 1 &&
    outlines.get(outline(atom)) === 1 &&
    (atom.kind !== "object" || tagsOf(algebra, atom) !== "" || sharedKeys(atom, choices[0] as Atom) > 0)
      ? choices[0]
      : choices.find((other) => sharedKeys(atom, other) > 0 && isSame(atom, other)),
  );
  pair(
    outline,
    (atom, choices) =>
      choices
        .map((other) => [sharedKeys(atom, other), other] as const)
        .filter(([count]) => count > 0)
        .sort(([first], [second]) => second - first)[0]?.[1],
  );
  pair(kindOf, (atom, [only]) => (only && alone(atom, these, kindOf) && alone(only, those, kindOf) ? only : undefined));
  // A value that is there twice is no more there than once.
  const fresh = (atoms: Set<Atom>, others: readonly Atom[]): Atom[] =>
    [...atoms].filter((atom) => atom.kind !== "literal" || !others.some((other) => kindOf(other) === kindOf(atom)));
  return { pairs, removed: fresh(removed, those), added: fresh(added, these) };
}

function kindOf(atom: Atom): string {
  if (atom.kind === "literal") return `${typeof atom.value} ${String(atom.value)} ${atom.dropped === true}`;
  return atom.kind === "instance" ? `instance ${atom.name}` : atom.kind;
}

/** The fields of an object that have one value each, as a variant's tag has. */
function tagsOf(algebra: Algebra, atom: Atom): string {
  const fields = atom.kind === "object" ? [...atom.fields] : [];
  const tags = fields.flatMap(([key, field]) => {
    const [only, more] = algebra.atomsOf(field);
    return only?.kind === "literal" && only.value !== ABSENT.value && !more
      ? [`${keyText(key)}: ${briefly(only)}`]
      : [];
  });
  return tags.sort().join(", ");
}

function sharedKeys(first: Atom, second: Atom): number {
  if (first.kind !== "object" || second.kind !== "object") return 1;
  return (
    [...first.fields.keys()].filter((key) => second.fields.has(key)).length +
    (first.fields.size + second.fields.size === 0 ? 1 : 0)
  );
}

/** What to call a member of a union, if it has a tag. */
export function labelOf(algebra: Algebra, atom: Atom): string | undefined {
  const tags = tagsOf(algebra, atom);
  return tags === "" ? undefined : `{ ${tags} }`;
}

const isAbsent = (atom: Atom): boolean => atom.kind === "literal" && atom.value === ABSENT.value;
const isNone = (atom: Atom): boolean =>
  atom.kind === "literal" && (atom.value === ABSENT.value || atom.value === undefined || atom.dropped === true);

/** The findings for the members that only one of two types has: whether it may be missing, and the rest. */
export function memberFindings(
  algebra: Algebra,
  before: Term,
  after: Term,
  { pairs, removed, added }: Alignment,
): Finding[] {
  const finding = (message: string, gone: readonly Atom[], come: readonly Atom[]): Finding => {
    const outside = (atoms: readonly Atom[], other: Term): Term => ({
      kind: "noted",
      inner: union(atoms),
      nots: [other],
    });
    return { message, concerned: { before: outside(gone, after), after: outside(come, algebra.opened(before)) } };
  };
  const presence = removed.some(isAbsent) || added.some(isAbsent);
  const [gone, come] = [removed, added].map((atoms) => atoms.filter((atom) => !presence || !isNone(atom))) as [
    Atom[],
    Atom[],
  ];
  const findings = presence
    ? [
        finding(
          `it became ${added.some(isAbsent) ? "optional" : "required"}`,
          removed.filter(isNone),
          added.filter(isNone),
        ),
      ]
    : [];
  if (gone.length + come.length === 0) return findings;
  const whole = (term: Term): string =>
    isUnknown(algebra, term) ? "unknown" : briefly(union(algebra.atomsOf(term).filter((atom) => !isNone(atom))));
  const replaced =
    isUnknown(algebra, before) ||
    isUnknown(algebra, after) ||
    (gone.length > 0 &&
      come.length > 0 &&
      pairs.every(([atom]) => isNone(atom) || (atom.kind === "literal" && atom.value === null)));
  if (replaced) return [...findings, finding(`the type went from ${whole(before)} to ${whole(after)}`, gone, come)];
  if ([gone, come].every((atoms) => atoms.length === 1 && atoms[0]?.kind === "literal" && atoms[0].value === null))
    return [...findings, finding(`null is now ${come.some(isNone) ? "read as a missing key" : "kept"}`, gone, come)];
  const words = (atoms: readonly Atom[]): string[] => atoms.map((atom) => labelOf(algebra, atom) ?? briefly(atom));
  const each = [
    [gone, []],
    [[], come],
  ] as const;
  return [
    ...findings,
    ...each.flatMap(([out, put]) =>
      out.length + put.length > 0 ? [finding(listChange(words(out), words(put)) as string, out, put)] : [],
    ),
  ];
}

export function isUnknown(algebra: Algebra, term: Term): boolean {
  const last = algebra.atomsOf(UNKNOWN).at(-1) as Atom & { kind: "instance" };
  return algebra.atomsOf(term).some((atom) => atom.kind === "instance" && atom.name === last.name);
}

/** The changes that alter nothing that is accepted: a default, and a secret that is no longer one. */
export function noteFindings(before: Term, after: Term): Finding[] {
  const [was, is] = [notesOn(before, new Set()), notesOn(after, new Set())];
  const [old, now] = [was, is].map((notes) => notes.find(({ fallback }) => fallback !== undefined)?.fallback);
  const shown = (text: string | undefined): string =>
    text && ![...was, ...is].some(({ sensitive }) => sensitive) ? text : "a value that is not shown";
  const fallback =
    old === undefined
      ? `a default was added: ${shown(now)}`
      : now === undefined
        ? "the default was removed"
        : `the default went from ${shown(old)} to ${shown(now)}`;
  const lost = was.some(({ sensitive }) => sensitive) && !is.some(({ sensitive }) => sensitive);
  return [
    ...(old === now || (lost && old === "" && now !== undefined) ? [] : [{ message: fallback }]),
    ...(lost ? [{ message: "it is no longer sensitive" }] : []),
  ];
}

function notesOn(term: Term, seen: Set<Term>): Noted[] {
  if (seen.has(term) || term === UNKNOWN || !seen.add(term)) return [];
  if (term.kind === "noted") return [term, ...notesOn(term.inner, seen)];
  const parts =
    term.kind === "reference" ? [term.target()] : term.kind === "union" || term.kind === "both" ? term.members : [];
  return parts.flatMap((part) => notesOn(part, seen));
}
