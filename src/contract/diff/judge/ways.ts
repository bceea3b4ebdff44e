import { keyText } from "../../../notation/quote.js";
import type { Role } from "../../terms/contract.js";
import { anywhere, hasStep, resolved } from "../../terms/parts.js";
import { isChoice, isSensitive, showsValue } from "../../terms/secrets.js";
import type { Step, Term } from "../../terms/terms.js";
import { stepsIn } from "../align/chains.js";
import { type Lines, type Link, type Pair, type Place, SIDES } from "../places.js";

/** An export that both sides have. */
export interface Root {
  readonly name: string;
  /** How a path starts there. */
  readonly path: string;
  readonly roles: readonly Role[];
  readonly terms: Pair<Term>;
  readonly lines: Lines;
}

/** The shortest way from an export to a place. */
export interface Way {
  readonly root: Root;
  readonly top: Place;
  readonly links: readonly Link[];
}

export type RootsAt = ReadonlyMap<Place, readonly Root[]>;

/** The ways to a place from each export that it is part of, the shortest first. */
export function waysTo(place: Place, roots: RootsAt): Way[] {
  const isResponse = ({ root }: Way): boolean => root.roles.includes("response");
  const all = waysThrough(place, roots, () => true);
  if (!all.some((way) => !isResponse(way) && way.links.some(({ isWritten }) => isWritten))) return all;
  return [
    ...waysThrough(place, roots, ({ isWritten }) => !isWritten).filter((way) => !isResponse(way)),
    ...all.filter(isResponse),
  ];
}

function waysThrough(place: Place, roots: RootsAt, follows: (link: Link) => boolean): Way[] {
  const onward = new Map<Place, Link | undefined>([[place, undefined]]);
  for (const at of onward.keys())
    for (const link of at.holders) if (follows(link) && !onward.has(link.holder)) onward.set(link.holder, link);

  function linksFrom(top: Place): Link[] {
    const links: Link[] = [];
    for (let link = onward.get(top); link; link = onward.get(link.part)) links.push(link);
    return links;
  }
  return [...onward.keys()].flatMap((top) =>
    (roots.get(top) ?? []).map((root) => ({ root, top, links: linksFrom(top) })),
  );
}

/** The places that lie in a secret, on either side and by any way, and those that hold one of the terms `beside` a secret. */
export function secretPlaces(places: readonly Place[], beside: readonly Term[]): Set<Place> {
  const isMarked = (term: Term): boolean => term.kind === "chain" && stepsIn(term).some(isSensitive);
  const secret = new Set(places.filter(({ terms }) => SIDES.some((side) => isMarked(terms[side]))));
  for (const place of secret) for (const { part } of place.parts) secret.add(part);
  if (beside.length === 0) return secret;
  const isOne = isAmong(beside);
  const showsOne = anywhere(isAmong(beside.filter(showsValue)));
  const touching = places.filter(({ terms }) => SIDES.some((side) => isOne(terms[side]) || showsOne(terms[side])));
  return new Set([...secret, ...touching]);
}

/** A place has its own copy of a chain, with the same steps. */
function isAmong(terms: readonly Term[]): (term: Term) => boolean {
  const known = new Set<Term | Step>(terms.flatMap((term) => [term, ...(term.kind === "chain" ? term.steps : [])]));
  return (term) => known.has(term) || hasStep(term, (step) => known.has(step));
}

/** Such as `Order.items[].quantity`. The keys of a record or of a variant are values, so a secret's are not shown. */
export function pathOf(
  start: string,
  links: readonly Pick<Link, "holder" | "key" | "step">[],
  secret: ReadonlySet<Place>,
): string {
  const steps: string[] = [];
  let mayBeValue = false;
  for (const { holder, key, step = "" } of links) {
    const terms = SIDES.map((side) => resolved(holder.terms[side]));
    mayBeValue ||= terms.some((term) => isChoice(term) || (term.kind === "object" && term.plain === true));
    if (key === undefined) steps.push(step);
    else steps.push(mayBeValue && secret.has(holder) ? "{}" : keyStep(key));
    if (key !== undefined || step !== "") mayBeValue = false;
  }
  return start === "" ? steps.join("").replace(/^\./, "") : start + steps.join("");
}

function keyStep(key: string): string {
  return /^[\w$-]+$/.test(key) ? `.${key}` : `[${keyText(key)}]`;
}
