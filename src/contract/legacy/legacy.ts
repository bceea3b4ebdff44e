import { valueText } from "../../notation/describe/annotations.js";
import { align } from "../diff/align/align.js";
import { termsIn } from "../diff/diff.js";
import { rootsOf } from "../diff/exports.js";
import { hybrid } from "../diff/hybrids.js";
import { type Edit, opposite, type Pair, type Place } from "../diff/places.js";
import { run } from "../run/run.js";
import { constantText } from "../terms/constants.js";
import { Identities } from "../terms/identity.js";
import { mapParts, partsOf, resolved, termOf } from "../terms/parts.js";
import { type Constant, type Contract, chain, isRange, type Step, type Term } from "../terms/terms.js";
import { isCheck, isLiteral } from "../terms/traits.js";
import { constantFrom } from "../text/format-1.js";
import { lowering } from "./lower.js";
import { settling } from "./settle.js";

/**
 * Two contracts, of which one at least is of format 1, as they are to be compared. What that format did not record is
 * taken out of the other. What it recorded only in part is taken from the other, if the part is as it was.
 */
export function asFormat1({ before, after }: Pair<Contract>): Pair<Contract> {
  const contracts = { before: inOneSpelling(before), after: inOneSpelling(after) };
  if (after.format === 2) return { ...contracts, before: filledIn(contracts) };
  return { ...contracts, after: filledIn({ before: contracts.after, after: contracts.before }) };
}

function inOneSpelling(contract: Contract): Contract {
  const stages = [...(contract.format === 1 ? [] : [lowering(), inlining()]), settling(), inlining()];
  return withTerms(contract, (_, term) => stages.reduce((made, stage) => stage(made), term));
}

function withTerms(contract: Contract, replace: (name: string, term: Term) => Term): Contract {
  const entries = [...contract.schemas].map(
    ([name, entry]) => [name, { ...entry, term: replace(name, entry.term) }] as const,
  );
  return { ...contract, schemas: new Map(entries) };
}

/** Takes out the references that only put off work, so that none is mistaken for a shared type. */
function inlining(): (term: Term) => Term {
  const made = new Map<Term, Term>();
  function inline(term: Term): Term {
    if (term.kind === "reference" && !term.isDeclared) return inline(term.target());
    const own = made.get(term) ?? mapParts(term, inline);
    made.set(term, own.kind === "chain" ? chain(own.inner, own.steps) : own);
    return made.get(term) as Term;
  }
  return inline;
}

/** The old contract, with the new one's terms wherever format 1 cannot tell the two apart. */
function filledIn(contracts: Pair<Contract>): Contract {
  const roots = rootsOf(contracts);
  const identities = new Identities(termsIn(contracts));
  const { places, roots: tops } = align(
    roots.map(({ terms }) => terms),
    identities,
  );
  const clocks = new Set(places.filter(followsClock));
  const unedited = new Set(
    places.filter((place) => clocks.has(place) || place.edits.every((edit) => isUnrecorded(edit, place, identities))),
  );
  const edited = new Set(places.filter((place) => !unedited.has(place)));
  for (const place of edited) for (const { holder } of place.holders) if (!clocks.has(holder)) edited.add(holder);

  const termAt = hybrid("before", new Set(places), (place, own) => {
    if (!edited.has(place)) return place.terms.after;
    const term = own();
    const recorded = (step: Step): Step[] => {
      const added = place.edits.flatMap(({ difference }) =>
        difference.kind === "steps" ? difference.steps.after : [],
      );
      const meant = added.filter((now) => mayBe(step, now));
      return meant.length > 0 && place.edits.some((edit) => removes(edit, step)) ? meant : [step];
    };
    return term.kind === "chain" ? { ...term, steps: term.steps.flatMap(recorded) } : term;
  });
  const remade = new Map(roots.map(({ name }, index) => [name, tops[index] && termAt(tops[index])]));
  return withTerms(contracts.before, (name, term) => remade.get(name) ?? term);
}

function removes({ difference }: Edit, step: Step): boolean {
  return difference.kind === "steps" && difference.steps.before.includes(step);
}

/** Format 1 recorded a bound of now as the instant at which it was written. */
function followsClock({ terms: { before, after } }: Place): boolean {
  if (before.kind !== "chain" || after.kind !== "chain") return false;
  const clocked = after.steps.filter(({ kind }) => kind === "minNow" || kind === "maxNow");
  const [old, now] = [resolved(before.inner), resolved(after.inner)];
  if (
    clocked.length === 0 ||
    !isRange(old) ||
    !isRange(now) ||
    before.steps.length + clocked.length !== after.steps.length
  )
    return false;
  return (["min", "max"] as const).every((side) =>
    clocked.some(({ kind }) => kind === `${side}Now`) ? old[side] !== undefined : old[side]?.value === now[side]?.value,
  );
}

function isUnrecorded({ difference, told }: Edit, { terms }: Place, identities: Identities): boolean {
  // In JSON, the value of a record was not said to take `undefined`.
  if (difference.kind === "presence")
    return (
      told === "ifUnsafe" &&
      (Reflect.get(terms.before, "plain") === true || run(difference.fields.after.term, undefined).taken)
    );
  if (difference.kind === "items") {
    // An item that cannot be `undefined` was taken to be optional even before one with a default.
    const { before, after } = difference.lists;
    const last = after.items.at(-1);
    const isFilled = last !== undefined && run(last, undefined).value !== undefined;
    return (
      isFilled &&
      before.items.length === after.items.length &&
      before.least < after.least &&
      !run(after.items[before.least] as Term, undefined).taken
    );
  }
  if (difference.kind === "members") {
    // Members that were written alike were written once, and `undefined` wherever it got through.
    const others = partsOf(terms[opposite(difference.side)]);
    const isCovered = (member: Term): boolean =>
      isLiteral(member, undefined)
        ? run(terms[opposite(difference.side)], undefined).taken
        : others.some((other) => identities.areSame(other, member));
    return difference.members.every(isCovered);
  }
  if (difference.kind === "stepOrder" || difference.kind === "memberOrder") return true;
  if (difference.kind !== "steps") return false;
  const { before, after } = difference.steps;
  // Which pipes were written as a function depended on wrappers that format 2 leaves out.
  const [first, second, ...more] = [...before, ...after].map(termOf);
  if (first && second && more.length === 0 && before.length === 1) return identities.areSame(first, second);
  return (
    before.every((old) => after.some((now) => mayBe(old, now))) &&
    after.every((now) => before.some((old) => mayBe(old, now)))
  );
}

/** Whether a step is what format 1 made of another. It knew a check on anything but a text, a number or a list by its facts. */
function mayBe(old: Step, now: Step): boolean {
  if (old.kind === "default" && now.kind === "default") return mayBeConstant(old.constant, now.constant);
  if (old.kind !== "rule" && old.kind !== "refine") return false;
  const facts = old.name ?? "";
  if (now.kind === "rule") return old.kind === "refine" || now.name?.endsWith(` ${facts}`) === true;
  if (!isCheck(now) || old.kind === "refine") return false;
  if (now.kind === "mime") return `${[...new Set(facts.split(","))].sort()}` === `${now.types}`;
  if ("value" in now) return facts === String(now.value) || /^[a-z]+\d*$/.test(facts);
  return now.kind !== "pattern" || facts.endsWith(now.text);
}

function mayBeConstant(old: Constant, now: Constant): boolean {
  if (now.kind === "hidden") return old.kind === "hidden" || typeof Reflect.get(old, "value") === "string";
  const recorded = constantFrom(now.kind === "data" ? valueText(now.value) : now.text);
  return old.kind === "hidden" || constantText(recorded) === constantText(old);
}
