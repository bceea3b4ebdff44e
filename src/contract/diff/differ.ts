import { byKey } from "../../text/keys.js";
import type { Change, Verdict } from "../change.js";
import type { Atom } from "../solve/atoms.js";
import { EXISTS, type Outcome, rankOf } from "../solve/outcome.js";
import { Solver } from "../solve/solver.js";
import { type Contract, type Term, termsIn } from "../terms.js";
import { ROOT } from "../text/names.js";
import { areAlike } from "./alike.js";
import { descentsIn, type Finding, findingsIn } from "./findings.js";
import { aligned, isUnknown, labelOf, memberFindings, noteFindings } from "./members.js";

type Side = "before" | "after";

/** Two types that stand in the same place, with the first way there from an export. */
interface Place {
  readonly path: string;
  /** The member of a union that the way last went through. */
  readonly label?: string | undefined;
  readonly before: Term;
  readonly after: Term;
  readonly outer?: { readonly place: Place; readonly around: (side: Side, part: Term) => Term } | undefined;
  /** Every place that holds it. */
  readonly holders: Place[];
  readonly parts: Place[];
}

interface Judged {
  readonly place: Place;
  readonly finding: Finding;
  readonly backward: Outcome;
  readonly forward: Outcome;
}

/**
 * Walks two contracts side by side to say where they differ. The walk decides no verdict: each is the solver's answer
 * about a whole export, narrowed to the values that meet the change.
 */
export function changesBetween(before: Contract, after: Contract): Change[] {
  const solver = new Solver(secretsIn([...before.values(), ...after.values()]));
  const { algebra } = solver;
  const places = new Map<string, Place>();
  const found: (readonly [Place, Finding, key: string])[] = [];
  const reach = (place: Omit<Place, "holders" | "parts">, holder?: Place): Place => {
    const key = `${algebra.id(place.before)} ${algebra.id(place.after)}`;
    const known = places.get(key) ?? { ...place, holders: [], parts: [] };
    places.set(key, known);
    if (holder) link(holder, known);
    return known;
  };

  const roots = [...before].sort(byKey).flatMap(([key, term]) => {
    const other = after.get(key);
    return other ? [{ path: pathOf(key, term, other), before: term, after: other }] : [];
  });
  // A type that is exported is reported under its own name, and not under that of a union that holds it.
  roots.sort(
    (first, second) =>
      Number(algebra.atomsOf(first.before).length > 1) - Number(algebra.atomsOf(second.before).length > 1),
  );
  const starts = roots.map((root) => [root, reach(root)] as const);
  const pairs = new Map<string, Place>();
  const ids = (atoms: readonly Atom[]): string => atoms.map((atom) => algebra.id(atom)).join();

  for (const place of places.values()) {
    const alignment = aligned(solver, place.before, place.after);
    const whole = `${ids(algebra.atomsOf(place.before))} ${ids(algebra.atomsOf(place.after))}`;
    const members = `${ids(alignment.removed)} ${ids(alignment.added)} ${ids(alignment.pairs.flat().filter((atom) => atom.kind !== "literal" || ((atom.value ?? undefined) !== undefined && typeof atom.value !== "symbol")))}`;
    for (const finding of memberFindings(algebra, place.before, place.after, alignment))
      found.push([place, finding, finding.message.startsWith("it became") ? whole : members]);
    for (const finding of noteFindings(place.before, place.after)) found.push([place, finding, whole]);
    const unknown = isUnknown(algebra, place.before) || isUnknown(algebra, place.after);
    const several =
      alignment.pairs.filter(([{ kind }]) => kind === "object").length +
        alignment.removed.filter(({ kind }) => kind === "object").length >
      1;
    for (const [old, now] of unknown
      ? alignment.pairs.slice(0, isUnknown(algebra, place.before) === isUnknown(algebra, place.after) ? 1 : 0)
      : alignment.pairs) {
      if (old === now || (old.kind === "literal" && !old.guards?.length && !now.guards?.length)) continue;
      const known = pairs.get(ids([old, now]));
      if (known) link(place, known);
      if (known) continue;
      const label = (several && labelOf(algebra, old)) || place.label;
      const pair: Place = {
        path: place.path,
        label,
        before: old,
        after: now,
        outer: { place, around: (_, part) => part },
        holders: [],
        parts: [],
      };
      pairs.set(ids([old, now]), pair);
      link(place, pair);
      for (const finding of findingsIn(algebra, old, now))
        found.push([
          pair,
          finding,
          finding.step === undefined && /refine|transform|preprocess|coercion/.test(finding.message)
            ? whole
            : ids([old, now]),
        ]);
      for (const { step, before, after, around } of descentsIn(algebra, old, now))
        reach(
          {
            path: place.path + step,
            label,
            before,
            after,
            outer: { place: pair, around: (side, part) => around(side === "before" ? old : now, part) },
          },
          pair,
        );
    }
  }

  // Backward, a field that is dropped is lost data. Forward, an old reader is free to pass over a new one.
  const ask = (side: Side, term: Term, other: Term): Outcome =>
    solver.ask(term, [side === "before" ? other : algebra.opened(other)]);
  const opposite = (side: Side, place: Pick<Place, Side>): Term => place[side === "before" ? "after" : "before"];
  // The deepest come first, so that the solver's own recursion stays shallow.
  for (const place of [...places.values()].reverse())
    for (const side of SIDES) void [solver.ask(place[side], []), ask(side, place[side], opposite(side, place))];

  function outcomeOf(place: Place, side: Side, { concerned }: Finding): Outcome {
    if (!concerned || !ask(side, place[side], opposite(side, place))) return undefined;
    let term = concerned[side];
    for (let at = place; ; at = at.outer.place) {
      const outcome = solver.ask(term, []) && ask(side, term, opposite(side, at));
      if (!outcome || !at.outer) return outcome;
      term = at.outer.around(side, term);
    }
  }

  // Two spellings of one meaning are no change, and nor is anything that differs only inside them.
  const differs = (place: Place): boolean => SIDES.some((side) => solver.ask(place[side], [opposite(side, place)]));
  // What the solver cannot decide is no change if it is written as it was.
  const isShown = (place: Place): boolean =>
    SIDES.some((side) => solver.ask(place[side], [opposite(side, place)])?.grade === "example");
  const changed = new Set(
    starts
      .map(([, place]) => place)
      .filter((place) => differs(place) && (isShown(place) || !areAlike(place.before, place.after))),
  );
  for (const place of changed) for (const part of place.parts) if (differs(part)) changed.add(part);

  const judged = new Map<string, Judged>();
  for (const [place, finding, group] of found) {
    if (finding.concerned && !changed.has(place)) continue;
    const key = `${group} ${finding.step} ${finding.message}`;
    const next = {
      place,
      finding,
      backward: outcomeOf(place, "before", finding),
      forward: outcomeOf(place, "after", finding),
    };
    const known = judged.get(key);
    if (!known || rankOf(next.backward) + rankOf(next.forward) > rankOf(known.backward) + rankOf(known.forward))
      judged.set(key, next);
  }
  const changes = [...judged.values()].map(({ place, finding, backward, forward }) =>
    change(
      place.path + (finding.step ?? ""),
      place.label ? `in ${place.label}, ${finding.message}` : finding.message,
      backward,
      forward,
    ),
  );

  // What the walk could not put its finger on still counts.
  const explained = (direction: "backward" | "forward", least: number): Set<Place> => {
    const reached = new Set(
      [...judged.values()].filter((each) => rankOf(each[direction]) >= least).map(({ place }) => place),
    );
    for (const place of reached) for (const holder of place.holders) reached.add(holder);
    return reached;
  };
  const [backward, forward] = (["backward", "forward"] as const).map((direction) => [
    explained(direction, 1),
    explained(direction, 2),
  ]) as [Set<Place>[], Set<Place>[]];
  for (const [root, place] of starts) {
    const [back, forth] = SIDES.map((side) => {
      const outcome = ask(side, root[side], opposite(side, root));
      return (side === "before" ? backward : forward)[Math.min(rankOf(outcome), 2) - 1]?.has(place)
        ? undefined
        : outcome;
    });
    if ((back || forth) && !areAlike(root.before, root.after))
      changes.push(
        change(
          root.path,
          `it takes ${back && forth ? "other" : back ? "fewer" : "more"} values than it did`,
          back,
          forth,
        ),
      );
  }

  for (const [key, term] of before)
    if (!after.has(key))
      changes.push(change(pathOf(key, term), "the export was removed", solver.ask(term, []) ?? EXISTS, undefined));
  for (const [key, term] of after)
    if (!before.has(key)) changes.push(change(pathOf(key, term), "an export was added", undefined, undefined));
  return changes;
}

function link(holder: Place, part: Place): void {
  holder.parts.push(part);
  part.holders.push(holder);
}

const SIDES = ["before", "after"] as const;

/** A single schema goes by the name of its type. */
function pathOf(key: string, ...terms: Term[]): string {
  const name = terms
    .map((term) => (term.kind === "reference" ? term.name : undefined))
    .findLast((each) => each !== undefined);
  return key || (name === ROOT ? "" : (name ?? ""));
}

function change(path: string, message: string, backward: Outcome, forward: Outcome): Change {
  const verdict = (outcome: Outcome): Verdict =>
    !outcome ? "compatible" : outcome.grade === "unsure" ? "unknown" : "breaking";
  const examples = {
    ...(backward?.grade === "example" && { backward: backward.value }),
    ...(forward?.grade === "example" && { forward: forward.value }),
  };
  return { path: path.replace(/^\./, ""), message, backward: verdict(backward), forward: verdict(forward), examples };
}

function secretsIn(roots: readonly Term[]): Set<unknown> {
  const terms = new Set(roots);
  for (const term of terms) for (const part of termsIn(term)) terms.add(part);
  return new Set([...terms].flatMap((term) => (term.kind === "literal" && term.secret ? [term.value] : [])));
}
