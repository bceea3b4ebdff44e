import { byKey } from "../../text/keys.js";
import { run } from "../run/run.js";
import { stepFacts } from "../terms/identity.js";
import { isLiteral, isNone, mayTake, presentTerm } from "../terms/nones.js";
import { anywhere, hasStep, leadsTo, mapParts, partsOf, resolved, rewriter } from "../terms/parts.js";
import {
  type Chain,
  chain,
  type Field,
  type Keyed,
  later,
  literal,
  type Step,
  type Term,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { isCheck } from "../terms/traits.js";
import { settledKey } from "./keys.js";
import { asDefault, endsIn, seemsToTakeNone, surelyTakesNone } from "./prefaults.js";

/** Gives one spelling to what format 1 wrote in several ways. Both sides of a comparison go through it. */
export function settling(): (term: Term) => Term {
  const settle: (term: Term) => Term = rewriter((term) => {
    switch (term.kind) {
      case "chain":
        return later(() => ofChain(mapParts(term, settle) as Chain, term));
      case "union":
        if (term.picks === "one") return mapParts(term, settle);
        return later(() => ofMembers(term.members.map(settle)));
      case "object":
        return ofObject(term, settle);
      default:
        return mapParts(term, settle);
    }
  });
  return settle;
}

function ofObject(term: Keyed, settle: (term: Term) => Term): Keyed {
  const fieldOf = (field: Field): Field => {
    if (field.missing === "refused") return { ...field, term: settle(field.term) };
    const present = presentTerm(field);
    if (field.missing === "passed" && !seemsToTakeNone(present)) return { ...field, term: settle(present) };
    return { ...field, term: later(() => withUndefined(asDefault(settle(present)))), missing: "parsed" };
  };
  const keys = term.rest ? alternativesOf(term.rest.key) : [];
  const takesEveryKey = keys.some(({ kind }) => kind === "string" || kind === "unknown");
  return {
    ...term,
    fields: new Map([...term.fields].sort(byKey).map(([key, field]) => [key, fieldOf(field)])),
    rest: term.rest && { key: settle(settledKey(term.rest.key)), value: settle(term.rest.value) },
    others: takesEveryKey ? "refused" : term.others,
  };
}

/** An optional field's term, which says that it takes `undefined` only where that would not go without saying. */
function withUndefined(term: Term): Term {
  const rest = withoutNone(term);
  return mayTake(rest, undefined) ? ofMembers([rest, literal(undefined)]) : rest;
}

/** The members of a union, with those of any inside it that holds `undefined` or `unknown`. */
function membersOf(outer: Term, open: readonly Term[] = []): Term[] {
  const term = resolved(outer);
  if (term.kind !== "union" || term.picks === "one" || open.includes(term)) return [outer];
  const takesNone = term.members.some((member) => isLiteral(member, undefined) || resolved(member).kind === "unknown");
  return takesNone ? term.members.flatMap((member) => membersOf(member, [...open, term])) : [outer];
}

/** A default takes `undefined` by itself, and so does `unknown`. */
function ofMembers(given: readonly Term[]): Term {
  const members = given.flatMap((member) => membersOf(member));
  const anything = members.map(resolved).findLast(({ kind }) => kind === "unknown");
  if (anything) return withAnything(members, anything);
  if (!members.some((member) => isLiteral(member, undefined) || endsIn("default", member)))
    return union(members, "any");
  const rest = members.filter((member) => !isLiteral(member, undefined)).map(asDefault);
  const takesNone = rest.some((member) => endsIn("default", member) || coercesNone(member));
  return union(takesNone ? rest : [...rest, literal(undefined)], "any");
}

function withAnything(members: readonly Term[], anything: Term): Term {
  const others = members.filter((member) => resolved(member).kind !== "unknown" && !isLiteral(member, undefined));
  return others.every(isNone) ? anything : union([anything, ...others.map(asDefault)], "any");
}

function coercesNone(term: Term): boolean {
  const coerces = (member: Term): boolean => hasStep(resolved(member), ({ kind }) => kind === "coerce");
  return alternativesOf(term).some((member) => coerces(member) && surelyTakesNone(member));
}

function alternativesOf(root: Term): Term[] {
  const terms = new Set([resolved(root)]);
  for (const term of terms)
    if (term.kind === "union" && term.picks !== "one") for (const member of term.members) terms.add(resolved(member));
  return [...terms];
}

function refusesNone(step: Step): boolean {
  return step.kind === "required" || (step.kind === "not" && isLiteral(step.term, undefined));
}

function ofChain({ inner, steps }: Chain, source: Chain): Term {
  let term = inner;
  let checks: Step[] = [];
  const isSized = ["string", "array", "set", "map"].includes(resolved(inner).kind);
  const flush = (): Term => chain(term, isSized ? tightest(checks) : checks);
  for (const [index, step] of steps.entries()) {
    if (isCheck(step) && !refusesNone(step) && step.kind !== "not") {
      checks.push(step);
      continue;
    }
    const isTransform = step.kind === "codec" && resolved(step.term ?? UNKNOWN).kind === "unknown";
    if (refusesNone(step)) term = refusingNone(flush(), steps[index - 1], steps[index + 1]);
    else term = chain(flush(), [isTransform ? { kind: "transform" } : step]);
    if (step.kind === "prefault" && fillsIn(term, source, index)) term = asDefault(term);
    checks = [];
  }
  return flush();
}

const holdsRecursivePrefault = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, (step) => step.kind === "prefault" && leadsTo(partsOf(term), step)),
);

/** Whether the prefault that ends what has been `settled` of a chain is as good as a default. */
function fillsIn(settled: Term, source: Chain, index: number): boolean {
  if (!holdsRecursivePrefault(source)) return surelyTakesNone(settled);
  // A type that holds itself is not yet settled all through. If it would be filled in without end, it was a default.
  const { taken, basis, throws } = run(chain(source.inner, source.steps.slice(0, index + 1)), undefined);
  return taken && (basis === "known" || throws);
}

/** The step stays where the type alone does not say it, and where it may have been a refinement that refused. */
function refusingNone(term: Term, previous: Step | undefined, next: Step | undefined): Term {
  const rest = withoutNone(term);
  const isRefined = previous?.kind === "refine" || next?.kind === "refine";
  return isRefined || run(rest, undefined).taken ? chain(rest, [{ kind: "required" }]) : rest;
}

function withoutNone(term: Term): Term {
  return union(
    membersOf(term).filter((member) => !isLiteral(member, undefined)),
    "any",
  );
}

const LIMITS: readonly Step["kind"][] = ["minLength", "maxLength", "length", "minSize", "maxSize", "size"];

/** A run of checks, sorted, with one minimum and one maximum of each length. */
function tightest(checks: readonly Step[]): Step[] {
  const limits = (least: "minLength" | "minSize", most: "maxLength" | "maxSize", exact: Step["kind"]): Step[] => {
    const valuesOf = (kind: Step["kind"]): number[] =>
      checks.flatMap((step) =>
        (step.kind === kind || step.kind === exact) && "value" in step ? [Number(step.value)] : [],
      );
    const [min, max] = [Math.max(0, ...valuesOf(least)), Math.min(Infinity, ...valuesOf(most))];
    return [...(min > 0 ? [{ kind: least, value: min }] : []), ...(max < Infinity ? [{ kind: most, value: max }] : [])];
  };
  const others = checks.filter(({ kind }) => !LIMITS.includes(kind));
  const sorted = others.map((step) => [stepFacts(step), step] as const).sort(byKey);
  return [
    ...limits("minLength", "maxLength", "length"),
    ...limits("minSize", "maxSize", "size"),
    ...sorted.map(([, step]) => step),
  ];
}
