import type { Operation } from "../../terms/contract.js";
import { withoutUndefined } from "../../terms/nones.js";
import { coreOf, opened } from "../../terms/parts.js";
import { isWidth } from "../../terms/ranges.js";
import { isSensitive } from "../../terms/secrets.js";
import { type Bound, type Field, isNever, type Keyed, type List, type Range, type Term } from "../../terms/terms.js";
import { isFallback } from "../../terms/traits.js";
import { rangeText } from "../../text/write.js";
import { alignChains, stepsIn } from "../align/chains.js";
import { isObject } from "../align/pairing.js";
import { type Difference, type Pair, pairOf, SIDES, type Side, type Variant } from "../places.js";
import { changesIn, happened, MOST_LISTED, type Phrase, VERBS, valued } from "./phrases.js";
import { phraseOf, stepsChange } from "./steps.js";
import { briefly, memberText } from "./types.js";

// Every sentence of a report is made in this folder, of facts that are already settled. `secret` hides the values in it.

/** What the user did. `variant` is the member of a union in which they did it. */
export function sentenceFor(difference: Difference, secret: boolean, variant?: Variant): string {
  const sentence = told(difference, secret);
  return variant ? `in ${memberText(variant, secret)}, ${sentence}` : sentence;
}

function told(difference: Difference, secret: boolean): string {
  switch (difference.kind) {
    case "type":
      return typeChange(difference.terms, secret);
    case "range":
      return rangeChange(difference.ranges);
    case "steps":
      return stepsChange(difference.steps, secret);
    case "stepOrder":
      return `${phraseOf(difference.moved, secret).alone} was moved`;
    case "members":
      return membersChange(difference, secret);
    case "memberOrder":
      return "the members of the union were reordered";
    case "together":
      return "the changes inside it, taken together, affect which values it takes or which member of a union gets them";
    case "picks":
      return difference.picks === "one" ? "the union became a `z.xor`" : "the `z.xor` became a union";
    case "field":
      return `${difference.field.missing === "refused" ? "a required" : "an optional"} field was ${VERBS[difference.side]}`;
    case "presence":
      return presenceChange(difference.fields, secret);
    case "others":
      return othersChange(difference.objects, secret);
    case "items":
      return itemsChange(difference.lists, secret);
    case "export":
    case "operation":
      return difference.side === "before" ? `the ${difference.kind} was removed` : `an ${difference.kind} was added`;
    case "served":
      return servedChange(difference.operations);
    case "schemaAdded":
      return "a schema was added where there was none";
    case "unchecked":
      return `it is now ${difference.what}, which cannot be checked`;
  }
}

/** A field that gains or loses its default says so in the same words as its type does, which makes one line of both. */
function presenceChange(fields: Pair<Field>, secret: boolean): string {
  const { before, after } = fields;
  if (before.missing !== "refused" && after.missing !== "refused")
    return `it ${after.missing === "passed" ? "no longer" : "now"} treats a missing key as undefined`;
  const steps = pairOf((side) => stepsIn(fields[side].term));
  const fallbacks = pairOf((side) => steps[side].filter(isFallback));
  const isByFallback = SIDES.every((side) => fallbacks[side].length === (fields[side].missing === "refused" ? 0 : 1));
  const isMarked = [...steps.before, ...steps.after].some(isSensitive);
  if (!isByFallback) return `it became ${after.missing === "refused" ? "required" : "optional"}`;
  const ofType = alignChains(pairOf((side) => opened(fields[side].term)))?.edits[0]?.difference;
  const isToldThere = ofType?.kind === "steps" && SIDES.some((side) => ofType.steps[side].some(isFallback));
  return stepsChange(isToldThere ? ofType.steps : fallbacks, secret || isMarked);
}

function servedChange({ before, after }: Pair<Operation>): string {
  if (before.kind !== after.kind) return `the ${before.kind} became a ${after.kind}`;
  return after.route
    ? `the route went from ${before.route} to ${after.route}`
    : `the route ${before.route} was removed`;
}

function typeChange(terms: Pair<Term>, secret: boolean): string {
  const { before, after } = pairOf((side) => briefly(withoutUndefined(terms[side]), secret));
  return before === after ? `the type ${before} was changed` : `the type went from ${before} to ${after}`;
}

function rangeChange(ranges: Pair<Range>): string {
  const { before, after } = pairOf((side) => rangeText(ranges[side]));
  const areNamed = isWidth(ranges.before) && isWidth(ranges.after);
  if (ranges.before.integer !== ranges.after.integer || areNamed) return `the type went from ${before} to ${after}`;
  const limits = pairOf((side) => limitsOf(ranges[side], side));
  const only = (own: readonly Phrase[], other: readonly Phrase[]): Phrase[] =>
    own.filter(({ noun, value }) => !other.some((each) => each.noun === noun && each.value === value));
  const changes = changesIn({ before: only(limits.before, limits.after), after: only(limits.after, limits.before) });
  return changes.join(", and ") || `the type went from ${before} to ${after}`;
}

function limitsOf({ kind, min, max, multiples }: Range, side: Side): Phrase[] {
  function limit(noun: string, bound: Bound | undefined): Phrase[] {
    if (!bound || Math.abs(Number(bound.value)) === Number.MAX_SAFE_INTEGER) return [];
    const value = kind === "date" ? new Date(Number(bound.value)).toJSON() : bound.value;
    return [valued(noun, `${value}${bound.open ? " (exclusive)" : ""}`, side)];
  }
  return [
    ...limit("minimum", min),
    ...limit("maximum", max),
    ...multiples.map((step) => valued("step", `${step}`, side)),
  ];
}

function membersChange({ side, members, of }: Extract<Difference, { kind: "members" }>, secret: boolean): string {
  const texts = members.map((member, index) =>
    index < MOST_LISTED ? memberText({ member, among: of.members }, secret) : "",
  );
  const noun = of.kind === "union" ? "member" : "intersected type";
  const isNamed = of.kind === "both" || members.some((member) => isObject(member));
  return `${isNamed ? `the ${noun}${members.length > 1 ? "s" : ""} ` : ""}${happened(texts, side)}`;
}

function othersChange(objects: Pair<Keyed>, secret: boolean): string {
  const { before, after } = pairOf((side) => {
    const { rest, others } = objects[side];
    if (!rest) return others;
    const keys = briefly(rest.key, secret);
    return coreOf(rest.key) === rest.key && rest.key.kind === "string"
      ? `checked as ${briefly(rest.value, secret)}`
      : `${others} unless they are ${keys}`;
  });
  if (before !== after) return `unknown keys were ${before}, and are now ${after}`;
  return objects.after.plain ? "the object became a record" : "the record became an object";
}

function itemsChange(lists: Pair<List>, secret: boolean): string {
  const counts = pairOf((side) => {
    const { least, items, rest } = lists[side];
    if (!isNever(rest)) return `${least} or more`;
    return least === items.length ? `${least}` : `${least}–${items.length}`;
  });
  return counts.before === counts.after
    ? typeChange(lists, secret)
    : `the number of items went from ${counts.before} to ${counts.after}`;
}
