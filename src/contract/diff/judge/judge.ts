import { memoize } from "../../../model/memoize.js";
import { addTo } from "../../../text/lists.js";
import { DIRECTIONS, type Direction, isWorse } from "../../change.js";
import { convertsValues } from "../../terms/traits.js";
import type { Alignment } from "../align/align.js";
import { type Edit, opposite, type Place, replaced, SIDES } from "../places.js";
import { type Answer, ASKED_OF, type Examiner, type Question } from "./questions.js";
import { COMPATIBLE, DEEP, type Ruling, Trial, UNKNOWN } from "./trial.js";
import { type Root, type RootsAt, type Way, waysTo } from "./ways.js";

/** An edit, and its effect on each export that it reaches. Each ruling is worked out when it is first asked for. */
export interface Case {
  readonly edit: Edit;
  readonly place: Place;
  readonly ways: readonly Way[];
  readonly rulingOn: (way: Way, direction: Direction) => Ruling;
}

/**
 * The edits that are to be told, each with its verdicts. A verdict is always about a whole export. What no single edit
 * accounts for has a case of its own, so a change that `align` missed still fails.
 */
export function judge({ places, roots: tops }: Alignment, roots: readonly Root[], examiner: Examiner): Case[] {
  const rootsAt = new Map<Place, Root[]>();
  for (const [index, top] of tops.entries()) if (top) addTo(rootsAt, top, roots[index] as Root);
  leadUp([...rootsAt.keys()], examiner);
  const isFelt = feeling(rootsAt, examiner);
  const court = new Court(examiner, rootsAt);

  const cases = places.flatMap((place) => place.edits.map((edit) => court.caseOf(edit, place)));
  const isTold = ({ edit, place, ways, rulingOn }: Case): boolean => {
    if (edit.told === "always") return ways.length > 0;
    if (edit.told === "ifFelt" && (isFelt(place) || togglesConversion(edit, place))) return ways.length > 0;
    return ways.some((way) => DIRECTIONS.some((direction) => rulingOn(way, direction).verdict !== "compatible"));
  };
  return [...cases.filter(isTold), ...court.unexplained(cases)];
}

/** Asks about the deepest places first, so that the solver finds them answered and its own recursion stays shallow. */
function leadUp(tops: readonly Place[], examiner: Examiner): void {
  const depths = new Map(tops.map((top) => [top, 0]));
  for (const [place, depth] of depths)
    for (const { part } of place.parts) if (!depths.has(part)) depths.set(part, depth + 1);
  for (const [{ terms }, depth] of [...depths].reverse()) {
    if (depth < DEEP) break;
    for (const side of SIDES)
      for (const question of ["refused", "lost"] as const)
        examiner.holds(question, terms[side], [terms[opposite(side)]]);
  }
}

/** Whether a place takes or keeps other values than it did, as do all on some way to it. Any other is a respelling. */
function feeling(roots: RootsAt, examiner: Examiner): (place: Place) => boolean {
  const differs = memoize((place: Place) => !examiner.areEquivalent(place.terms));
  return (start) => {
    const around = new Set([start]);
    for (const place of around) {
      if (!differs(place)) continue;
      if (roots.has(place)) return true;
      for (const { holder } of place.holders) around.add(holder);
    }
    return false;
  };
}

/** Whether a new type starts or stops converting values, as `z.stringbool()` does in the place of an enum of its words. */
function togglesConversion(edit: Edit, { terms }: Place): boolean {
  if (edit.difference.kind !== "type" && edit.difference.kind !== "members") return false;
  const converts = convertsValues(terms.before);
  return converts !== convertsValues(terms.after) && converts !== convertsValues(edit.swapped("before"));
}

function questionsFor({ roles }: Root, direction: Direction): Question[] {
  if (direction === "backward") return ["refused", "lost"];
  return [roles.includes("response") ? "response" : "forward"];
}

/** The worst ruling on some questions. It asks no more once one has an example. */
function worstRuling(questions: readonly Question[], rule: (question: Question) => Ruling): Ruling {
  let worst = COMPATIBLE;
  for (const question of questions) {
    const ruling = rule(question);
    if (ruling.example) return ruling;
    if (isWorse(ruling.verdict, worst.verdict)) worst = ruling;
  }
  return worst;
}

// Among many overlapping members of a union, one edit can take much work. After a few such under one export, the rest
// are judged where they stand, and what they do to the union is told once.
const MUCH_WORK = 5000;
const MOST_HARD_TRIALS = 3;

class Court {
  readonly #examiner: Examiner;
  readonly #roots: RootsAt;
  readonly #wholes = new Map<Root, Partial<Record<Question, Answer>>>();
  readonly #hardTrials = new Map<Root, number>();

  constructor(examiner: Examiner, roots: RootsAt) {
    this.#examiner = examiner;
    this.#roots = roots;
  }

  caseOf(edit: Edit, place: Place): Case {
    const trial = new Trial(this.#examiner, edit, place);
    const ways = waysTo(place, this.#roots);
    const rulings = new Map<Way, Partial<Record<Direction, Ruling>>>();
    const rulingOn = (way: Way, direction: Direction): Ruling => {
      const known = rulings.get(way) ?? {};
      rulings.set(way, known);
      known[direction] ??= worstRuling(questionsFor(way.root, direction), (question) =>
        this.#ruling(trial, way, question, way === ways[0]),
      );
      return known[direction];
    };
    return { edit, place, ways, rulingOn };
  }

  #ruling(trial: Trial, way: Way, question: Question, isNearest: boolean): Ruling {
    // What this edit loses, another may refuse.
    const asked = question === "lost" ? (["refused", "lost"] as const) : [question];
    const isSafe = asked.every((each) => this.#whole(way.root, each).finding === "none");
    const ruling = isSafe ? COMPATIBLE : this.#tried(trial, way, question, isNearest);
    if (ruling.verdict !== "compatible") return ruling;
    const places = [way.top, ...way.links.map(({ part }) => part)];
    return places.some(({ terms }) => this.#examiner.seemsEmpty(terms[ASKED_OF[question]])) ? UNKNOWN : ruling;
  }

  #tried(trial: Trial, way: Way, question: Question, isNearest: boolean): Ruling {
    if (!way.links.some(({ isVariant }) => isVariant)) return trial.ruling(way, question);
    const hard = this.#hardTrials.get(way.root) ?? 0;
    const rough = hard >= MOST_HARD_TRIALS ? trial.roughRuling(question) : undefined;
    if (rough === COMPATIBLE || (rough && !isNearest)) return rough;
    const { work } = this.#examiner;
    const ruling = trial.ruling(way, question);
    if (this.#examiner.work - work < MUCH_WORK) return ruling;
    this.#hardTrials.set(way.root, hard + 1);
    return ruling.verdict === "unknown" ? trial.roughRuling(question) : ruling;
  }

  /** The answer for all of an export's edits together. */
  #whole(root: Root, question: Question): Answer {
    const answers = this.#wholes.get(root) ?? {};
    this.#wholes.set(root, answers);
    const side = ASKED_OF[question];
    answers[question] ??= this.#examiner.answer(question, root.terms[side], [root.terms[opposite(side)]]);
    return answers[question];
  }

  /** A case for each export that is worse off than any one of its edits says. */
  unexplained(cases: readonly Case[]): Case[] {
    const under = new Map<Root, (readonly [Case, Way])[]>([...this.#roots.values()].flat().map((root) => [root, []]));
    for (const each of cases) for (const way of each.ways) under.get(way.root)?.push([each, way]);

    return [...this.#roots].flatMap(([top, roots]) =>
      roots.flatMap((root): Case[] => {
        const own = under.get(root) ?? [];
        const rest = { backward: this.#rest(root, "backward", own), forward: this.#rest(root, "forward", own) };
        if (DIRECTIONS.every((direction) => rest[direction] === COMPATIBLE)) return [];
        const rulingOn = (_: Way, direction: Direction): Ruling => rest[direction];
        const [only, more] = own;
        if (only && !more) return [{ ...only[0], ways: [only[1]], rulingOn }];
        const [whole] = replaced(top.terms).edits as [Edit];
        const edit: Edit = only ? { ...whole, difference: { kind: "together" } } : whole;
        return [{ edit, place: top, ways: [{ root, top, links: [] }], rulingOn }];
      }),
    );
  }

  #rest(root: Root, direction: Direction, own: readonly (readonly [Case, Way])[]): Ruling {
    const whole = worstRuling(questionsFor(root, direction), (question) => {
      const { finding, example } = this.#whole(root, question);
      if (finding === "shown") return { verdict: "breaking", example };
      // What the solver cannot decide is no change if nothing was edited.
      return finding === "none" || own.length === 0 ? COMPATIBLE : UNKNOWN;
    });
    return own.some(([each, way]) => explains(each, way, direction, whole)) ? COMPATIBLE : whole;
  }
}

/** An edit that could not be judged under one export accounts for as much as it does under a nearer one of the same roles. */
function explains({ ways, rulingOn }: Case, way: Way, direction: Direction, whole: Ruling): boolean {
  const { verdict } = rulingOn(way, direction);
  const nearest = verdict === "unknown" ? ways.find(({ root }) => `${root.roles}` === `${way.root.roles}`) : undefined;
  return [way, nearest ?? way].some((each) => !isWorse(whole.verdict, rulingOn(each, direction).verdict));
}
