import { fillsTuples } from "../../../zod/versions.js";
import { filledAfter, fills, run } from "../../run/run.js";
import { editOf } from "../../run/texts.js";
import { Solver } from "../../solve/solver.js";
import { isForeign, termOfData } from "../../terms/constants.js";
import type { Identities } from "../../terms/identity.js";
import { asOneObject } from "../../terms/intersections.js";
import { keysOf } from "../../terms/keys.js";
import { isLiteral, mayTake, presentTerm } from "../../terms/nones.js";
import { mayOverlapIn, outlineOf } from "../../terms/outlines.js";
import { anywhere, coreOf, hasStep, layersOf, mapParts, resolved, rewriter, unwrapped } from "../../terms/parts.js";
import { refillsItself } from "../../terms/quirks.js";
import {
  type Both,
  type Chain,
  type Constant,
  chain,
  type Field,
  isList,
  type Keyed,
  type List,
  later,
  literal,
  literals,
  required,
  STRING,
  type Step,
  type Term,
  UNKNOWN,
  type Union,
  union,
} from "../../terms/terms.js";
import {
  callsFunctions,
  changesValues,
  convertsValues,
  holdsCatch,
  isCheck,
  isFallback,
  natureOf,
} from "../../terms/traits.js";
import { narrowingDigits } from "./digits.js";

/** Under these, the keys that an object drops change what is returned, although no value is converted. */
const holdsPipeOrXor = /* @__PURE__ */ anywhere(
  (term) => hasStep(term, ({ kind }) => kind === "pipe") || (term.kind === "union" && term.picks === "one"),
);

const holdsSealed = /* @__PURE__ */ anywhere((term) => hasStep(term, ({ kind }) => kind === "sealed"));
const holdsObject = /* @__PURE__ */ anywhere(({ kind }) => kind === "object");

/** Whether the type of what a term returns may be another than that of what it takes. */
function isReshaped(term: Term): boolean {
  return convertsValues(term) || holdsPipeOrXor(term) || holdsSealed(term);
}

/** A `Secret` is like only another, and then what they hold is compared. */
const SECRET: Step = { kind: "opaque", source: -1 };

/**
 * Makes of a term the type of what `parse` returns, as `z.output` would, with the checks that still hold of that. With
 * `keepsEdits`, to run that type still edits its texts as `parse` does.
 */
export function returning(identities: Identities, keepsEdits = false): (term: Term) => Term {
  // A term is made when it is needed, which may be in the middle of another solver's question.
  const solver = new Solver(identities, false);
  const { views } = solver;
  const withoutSafeDigits = narrowingDigits();
  const returned: (term: Term) => Term = rewriter((term) => {
    if (!isReshaped(term)) return term;
    switch (term.kind) {
      case "both":
        return later(() => ofBoth(term));
      case "json":
        return returned(term.writes);
      case "chain":
        return term.steps.length > 0 ? later(() => ofChain(term)) : returned(term.inner);
      case "union":
        if (term.picks === "one") return later(() => ofXor(term));
        return mapParts(keepsEdits ? withConvertingLast(term) : term, returned);
      case "object":
        return ofObject(term);
      default:
        return isList(term) ? ofList(term) : mapParts(term, returned);
    }
  });

  function ofObject(term: Keyed): Term {
    const fields = new Map([...term.fields].map(([key, field]) => [key, filledIn(field)]));
    const object = mapParts({ ...term, fields, rest: undefined }, returned) as Keyed;
    const { rest } = term;
    return { ...object, rest: rest && { key: later(() => ofKey(rest.key)), value: returned(rest.value) } };
  }

  /** Whatever a key's schema returns is made a text again. */
  function ofKey(key: Term): Term {
    const own = returned(key);
    if (own === key) return key;
    const isTextOrNumber = outlineOf(own).sorts?.every((sort) => sort === "string" || sort === "number");
    return keysOf(isTextOrNumber ? own : opaque(key), true);
  }

  function ofList(term: List): Term {
    if (term.items.slice(term.least).some(isFillingUnknown)) return opaque(term);
    return mapParts({ ...term, least: term.least + filledAfter(term, term.least).length }, returned);
  }

  /** zod merges what the two sides return, which is not in general a value of both. */
  function ofBoth(term: Both): Term {
    const object = asOneObject(term);
    return object ? returned(object) : opaque(term);
  }

  /** Members exclude each other by what they take, of which their results say nothing. */
  function ofXor(term: Union): Term {
    if (!mayOverlapIn(term.members)) return union(term.members.map(returned));
    return term.members.some((member) => mayReturnRivals(member, term)) ? opaque(term) : term;
  }

  /** Whether a member may return a value that another member takes, by converting it or by dropping a key. */
  function mayReturnRivals(member: Term, { members }: Union): boolean {
    if (isReshaped(member)) return true;
    const takesSome = (rival: Term): boolean =>
      rival !== member && solver.askOfAll([views.of(member, "sent"), views.of(rival, "taken")], []) !== undefined;
    return changesValues(member) && members.some(takesSome);
  }

  function ofChain(term: Chain): Term {
    const { step, wrapped } = unwrapped(term);
    if (editOf(step)) return ofEdited(term);
    if (isFallback(step) && isForeign(step.constant)) return opaque(term);
    switch (step.kind) {
      case "coerce":
      case "preprocess":
      case "when":
        return returned(wrapped);
      case "not":
        return chain(returned(wrapped), [step]);
      case "sealed":
        return chain(UNKNOWN, [SECRET, { kind: "pipe", term: returned(wrapped) }]);
      case "prefault":
        return ofPrefault(term, wrapped);
      case "default":
        return orConstant(defined(returned(wrapped)), step.constant);
      case "catch":
        return orConstant(returned(wrapped), step.constant);
      case "stringbool":
        return literals([false, true]);
      case "success":
        return literal(true);
      case "dropped":
        return literal(undefined);
      case "codec":
        return returned(step.term ?? UNKNOWN);
      case "pipe":
        return refillsItself(step, wrapped) ? opaque(term) : ofPipe(wrapped, step.term);
      default:
        return natureOf(step) === "mayChange" ? opaque(term) : ofChecked(term);
    }
  }

  /** zod neither checks nor edits a fallback. One that a function makes is taken to be of the type. */
  function orConstant(term: Term, constant: Constant): Term {
    if (constant.kind !== "data") return term;
    const members = [term, termOfData(constant.value)];
    return union(keepsEdits ? members.toReversed() : members);
  }

  function ofChecked(term: Chain): Term {
    const { step, wrapped } = unwrapped(term);
    return isEdited(wrapped) && isCheck(step) ? ofEdited(term) : chain(returned(wrapped), [step]);
  }

  function ofPrefault(term: Chain, wrapped: Term): Term {
    if (!mayMakeUndefined(wrapped)) return defined(returned(wrapped));
    // What a function would make of `undefined` is not among the results.
    return mayTake(wrapped, undefined) && callsFunctions(wrapped) ? opaque(term) : returned(wrapped);
  }

  function ofPipe(wrapped: Term, next: Term): Term {
    const target = resolved(next);
    if (
      target.kind === "chain" &&
      target.inner.kind === "string" &&
      target.steps.every((step) => editOf(step) || isCheck(step))
    )
      return returned(chain(chain(wrapped, [{ kind: "pipe", term: STRING }]), target.steps));
    const first = resolved(returned(wrapped));
    const isOpaque = first.kind === "chain" && first.steps[0]?.kind === "opaque";
    const isRemade = changesValues(next) || holdsObject(next) || holdsSealed(next);
    if (isOpaque || isRemade) return returned(next);
    // The reader of an edited text may edit it again, which must not help it through `next`.
    return isEdited(wrapped)
      ? chain(next, [{ kind: "pipe", term: first }])
      : chain(first, [{ kind: "pipe", term: next }]);
  }

  /** A text that was edited. A check holds of it if the solver can prove so, and a reader may edit it again. */
  function ofEdited(term: Chain): Term {
    const steps = stepsOnText(term);
    const lastEdit = steps?.findLastIndex((step) => editOf(step) !== undefined) ?? -1;
    if (!steps || steps.slice(0, lastEdit).some((step) => natureOf(step) === "mayRefuse")) return opaque(term);
    if (keepsEdits) return chain(STRING, steps);
    const holds = (check: Step): boolean =>
      !solver.ask(views.of(term, "sent"), [views.of(chain(term, [check]), "taken")]);
    const checks = steps.filter(
      (step, index) => (isCheck(step) && (index >= lastEdit || holds(step))) || step.kind === "sensitive",
    );
    const again = steps.flatMap((step, index) => (step.kind === "edit" || index > lastEdit ? [step] : []));
    return chain(STRING, [
      ...checks,
      ...(again.some(isCheck) || again.some((step) => step.kind === "refine") ? again : []),
    ]);
  }

  function opaque(term: Term): Term {
    return chain(UNKNOWN, [{ kind: "opaque", source: identities.of(term) }]);
  }
  return (term) => returned(withoutSafeDigits(term));
}

/** A value that one member returns as it is must not be edited by another. */
function withConvertingLast(term: Union): Union {
  const plain = term.members.filter((member) => !convertsValues(member));
  return { ...term, members: [...plain, ...term.members.filter(convertsValues)] };
}

/** The steps of a term that only checks and edits a text, also through pipes. */
function stepsOnText(outer: Term, depth = 0): Step[] | undefined {
  const term = resolved(outer);
  if (term.kind !== "chain" || depth > 64) return term.kind === "string" ? [] : undefined;
  let steps = stepsOnText(term.inner, depth + 1);
  for (const step of term.steps) {
    if (step.kind === "pipe") {
      const more = stepsOnText(step.term, depth + 1);
      steps = more && [...(steps ?? []), ...more];
    } else if (step.kind === "edit" || ["checks", "mayRefuse", "marks"].includes(natureOf(step))) steps?.push(step);
    else if (step.kind !== "coerce") steps = undefined;
  }
  return steps;
}

function isEdited(term: Term): boolean {
  return stepsOnText(term)?.some((step) => editOf(step) !== undefined) ?? false;
}

function filledIn(field: Field): Field {
  const term = presentTerm(field);
  if (field.missing !== "parsed") return field;
  return mayStayMissing(term) ? { ...field, term } : required(term);
}

/** Where a function decides what becomes of a missing value, as by refusing a default, the type of the result tells. */
function mayStayMissing(term: Term): boolean {
  const { taken, value, basis } = run(term, undefined);
  if (taken && value === undefined) return true;
  return basis === "known" ? !taken : mayGiveUndefined(term);
}

const holdsPipeToUndefined = /* @__PURE__ */ anywhere((term) =>
  hasStep(term, (step) => step.kind === "pipe" && isLiteral(coreOf(step.term), undefined)),
);

/** Whether it is not known if a tuple returns an item that was missing. */
function isFillingUnknown(item: Term): boolean {
  // For these, and in zod 4.3 for anything, that depends on wrappers that a term does not keep.
  if (holdsCatch(item) || holdsSealed(item) || !fillsTuples()) return true;
  if (isLiteral(coreOf(item), undefined) || holdsPipeToUndefined(item)) return true;
  // An optional item is left out if a refinement refuses its default.
  const { basis } = run(item, undefined);
  return basis === "assumed" ? fills(item) : basis !== "known";
}

/** Whether the type of a term's result allows `undefined`. That of a transform is not known, so it may. */
function mayGiveUndefined(outer: Term, open: readonly Term[] = []): boolean {
  const term = resolved(outer);
  const inside = (part: Term): boolean => !open.includes(term) && mayGiveUndefined(part, [...open, term]);
  if (term.kind === "union") return term.members.some(inside);
  if (term.kind === "both") return term.members.every(inside);
  if (term.kind !== "chain") return term.kind === "unknown" || isLiteral(term, undefined);
  const { step, wrapped } = unwrapped(term);
  if (makesUndefined(step)) return true;
  if (step.kind === "pipe" || step.kind === "codec") return inside(step.term ?? UNKNOWN);
  return !["default", "prefault", "required", "success"].includes(step.kind) && inside(wrapped);
}

/** Whether a step may return `undefined` for a value that was there. */
function makesUndefined(step: Step): boolean {
  if (step.kind !== "catch") return step.kind === "transform";
  return step.constant.kind === "data" && step.constant.value === undefined;
}

function mayMakeUndefined(term: Term): boolean {
  return layersOf([term]).some((layer) => hasStep(layer, makesUndefined));
}

function defined(term: Term): Term {
  return mayTake(term, undefined) ? chain(term, [{ kind: "required" }]) : term;
}
