import { keyText } from "../../notation/quote.js";
import { renameField } from "../../schema/rename.js";
import { byKey } from "../../text/keys.js";
import { addTo } from "../../text/lists.js";
import { once } from "../../text/once.js";
import type { Contract } from "../terms/contract.js";
import { factsOf, Identities } from "../terms/identity.js";
import { partsOf, resolved } from "../terms/parts.js";
import { isWidth } from "../terms/ranges.js";
import { isRange, type Reference, type Term } from "../terms/terms.js";

// Which types a snapshot lists on their own, and what it calls them. A name comes from the type itself and never from
// where it is used, so that it stays when other exports come and go.

/** A type is listed where writing it out would nest deeper than this, or repeat more terms. */
const MOST_NESTED = 48;
const MOST_REPEATED = 12;
/** How much of a type is read to name it. */
const MOST_READ = 200;

export interface Listed {
  readonly name: string;
  /** Where the name is from: the schema, its export, or what it holds. */
  readonly origin: "own" | "export" | "content";
  /** The one that is written, of all that share the name. */
  reference: Reference;
}

export interface Names {
  readonly listed: ReadonlyMap<Reference, Listed>;
  /** The small types that are written out at each of their uses, and marked. */
  readonly repeated: ReadonlySet<Reference>;
  readonly areAlike: AreAlike;
}

type AreAlike = (first: Term, second: Term) => boolean;

interface Use {
  count: number;
  /** Whether it was first met too deep to be written out there. */
  readonly isDeep: boolean;
}

/** A type is listed under its own name, or else under that of its export, or else under one made of its content. */
export function namesIn(contract: Contract): Names {
  const exported = new Map([...contract.schemas].sort(byKey).map(([name, { term }]) => [name, canonical(term)]));
  const roots = [...exported.values()];
  const identities = once(() => new Identities(roots));
  const areAlike: AreAlike = (first, second) => identities().areSame(first, second);
  const uses = usesOf(roots, areAlike);

  const own = ownNames(uses.keys());
  const given = [...own, ...exportNames(exported, own)];
  const { large, repeated } = unnamedIn(uses, new Set(given.map(({ reference }) => reference)));
  const made = large.map((reference): Listed => ({ name: contentName(reference), origin: "content", reference }));
  return { listed: distinct([...given, ...made], areAlike), repeated, areAlike };
}

function ownNames(references: Iterable<Reference>): Listed[] {
  return [...references].flatMap((reference): Listed[] =>
    reference.name === undefined ? [] : [{ name: reference.name, origin: "own", reference }],
  );
}

/** An unnamed type takes the name of its first export, if that needs no quotes and no type has it as its own. */
function exportNames(exported: ReadonlyMap<string, Term>, own: readonly Listed[]): Listed[] {
  const taken = new Set(own.map(({ name }) => name));
  const named = new Map<Reference, Listed>();
  for (const [name, reference] of exported) {
    if (reference.kind !== "reference" || reference.name !== undefined || named.has(reference)) continue;
    if (keyText(name) === name && !taken.has(name)) named.set(reference, { name, origin: "export", reference });
  }
  return [...named.values()];
}

/** Of the unnamed types that are shared or deep, those that need a name and those that are only marked. */
function unnamedIn(
  uses: ReadonlyMap<Reference, Use>,
  named: ReadonlySet<Term>,
): { large: Reference[]; repeated: Set<Reference> } {
  const large: Reference[] = [];
  const repeated = new Set<Reference>();
  for (const [reference, { count, isDeep }] of uses) {
    const isShared = count > 1;
    if (named.has(reference) || (!isShared && !isDeep)) continue;
    if (!isSmall(reference, named)) large.push(reference);
    else if (isShared && !isWord(reference.target())) repeated.add(reference);
  }
  return { large, repeated };
}

/** A reference that only leads to another, as a `lazy` does, gives way to that. */
export function canonical(outer: Term): Term {
  const seen = new Set<Term>();
  let term = outer;
  while (
    term.kind === "reference" &&
    term.name === undefined &&
    term.target().kind === "reference" &&
    !seen.has(term)
  ) {
    seen.add(term);
    term = term.target();
  }
  return term;
}

/** The parts of a term that a snapshot writes. */
export function writtenParts(term: Term, areAlike: AreAlike): Term[] {
  return term.kind === "json" && areAlike(term.reads, term.writes) ? [term.reads] : partsOf(term);
}

function usesOf(roots: readonly Term[], areAlike: AreAlike): Map<Reference, Use> {
  const uses = new Map<Reference, Use>();
  const pending = roots.map((term) => ({ term, depth: 0 }));
  for (const { term, depth } of pending) {
    let below = depth + 1;
    if (term.kind === "reference") {
      const known = uses.get(term);
      if (known) {
        known.count++;
        continue;
      }
      const isDeep = depth > MOST_NESTED;
      uses.set(term, { count: 1, isDeep });
      // A listed type starts at the margin again.
      if (isDeep || term.name !== undefined) below = 0;
    }
    for (const part of writtenParts(term, areAlike)) pending.push({ term: canonical(part), depth: below });
  }
  return uses;
}

/** Whether a type is a few terms, and no object with fields, up to the types that have names. */
function isSmall(reference: Reference, named: ReadonlySet<Term>): boolean {
  const pending = [reference.target()];
  for (const term of pending) {
    if (pending.length > MOST_REPEATED || (term.kind === "object" && term.fields.size > 0)) return false;
    if (!named.has(term)) for (const part of partsOf(term)) pending.push(canonical(part));
  }
  return true;
}

function isWord(term: Term): boolean {
  if (isRange(term)) return isWidth(term);
  if (term.kind === "union") return term.members.every(isWord);
  if (term.kind === "literal") return typeof term.value !== "string" && typeof term.value !== "number";
  return term.kind === "string" || term.kind === "unknown" || term.kind === "instance";
}

/** The start of a type, nearest terms first, whatever the order of its fields. */
function startOf(reference: Reference): Term[] {
  const terms = new Set([resolved(reference)]);
  for (const term of terms) {
    if (terms.size > MOST_READ) break;
    const own = term.kind === "object" ? { ...term, fields: new Map([...term.fields].sort(byKey)) } : term;
    for (const part of partsOf(own)) terms.add(resolved(part));
  }
  return [...terms];
}

/** The keys of an object, those that must be there first, since a field that is added later is mostly optional. */
function keysIn(term: Term | undefined): string[] {
  const fields = term?.kind === "object" ? [...term.fields].sort(byKey) : [];
  const needed = fields.filter(([, { missing }]) => missing === "refused");
  return [...new Set([...needed, ...fields].map(([key]) => key))];
}

/** Such as `AmountCurrency`, or `AmountCurrencyList`: the first keys or values in a type, and its kind. */
function contentName(reference: Reference): string {
  const terms = startOf(reference);
  const object = terms.find((term) => keysIn(term).length > 0);
  const values = terms.flatMap((term) => (term.kind === "literal" && typeof term.value === "string" ? term.value : []));
  const words = (object ? keysIn(object) : values.sort()).slice(0, 3);
  const top = terms.find(({ kind }) => kind !== "chain");
  const suffix = top === object ? "" : (SUFFIXES.get(top?.kind) ?? "Type");
  const name = words.map(asWord).join("") + suffix;
  return /^[A-Za-z]/.test(name) ? name : `Type${name}`;
}

function asWord(text: string): string {
  return renameField(text.replace(/[^A-Za-z\d]+/g, "_").slice(0, 16), "PascalCase");
}

const SUFFIXES: ReadonlyMap<Term["kind"] | undefined, string> = /* @__PURE__ */ new Map([
  ["array", "List"],
  ["object", "Record"],
  ["union", "Union"],
]);

const MOST_TWINS = 64;
const ORIGINS: readonly Listed["origin"][] = ["own", "export", "content"];

/** Types that want one name share it if they are alike. Otherwise one keeps it, and the rest add a digest of their content. */
function distinct(wanted: readonly Listed[], areAlike: AreAlike): Map<Reference, Listed> {
  const rivals = new Map<string, Listed[]>();
  for (const type of wanted) addTo(rivals, type.name, type);
  const taken = new Set(rivals.keys());
  const listed = new Map<Reference, Listed>();
  for (const types of rivals.values()) {
    const entries: Listed[] = [];
    for (const type of types.length > 1 ? ranked(types) : types) {
      // Those that are alike are ranked side by side.
      const twin = entries.slice(-MOST_TWINS).find(({ reference }) => areAlike(reference, type.reference));
      if (twin) {
        listed.set(type.reference, twin);
        // The innermost is written. One that only wraps its twin would be written as its own name.
        if (depthOf(type.reference) < depthOf(twin.reference)) twin.reference = type.reference;
        continue;
      }
      const entry = entries.length === 0 ? type : renamed(type, taken);
      entries.push(entry);
      taken.add(entry.name);
      listed.set(type.reference, entry);
    }
  }
  return listed;
}

/** How many references and chains lie around the core of a type. */
function depthOf(reference: Reference): number {
  const way = new Set<Term>([reference]);
  for (const term of way) {
    if (term.kind === "reference") way.add(term.target());
    if (term.kind === "chain") way.add(term.inner);
  }
  return way.size;
}

function ranked(types: readonly Listed[]): Listed[] {
  const rankOf = ({ origin, reference }: Listed): string => `${ORIGINS.indexOf(origin)} ${digestsOf(reference)}`;
  return types
    .map((type) => [rankOf(type), type] as const)
    .sort(byKey)
    .map(([, type]) => type);
}

function renamed(type: Listed, taken: ReadonlySet<string>): Listed {
  const [shallow, deep] = digestsOf(type.reference);
  let name = `${type.name}_${shallow}`;
  if (taken.has(name)) name = `${type.name}_${deep}`;
  for (let count = 2; taken.has(name); count++) name = `${type.name}_${deep}_${count}`;
  return { ...type, name, origin: type.origin === "own" ? "own" : "content" };
}

/** One of a type's keys, which most edits leave as it is, and one of all that was read of it. */
function digestsOf(reference: Reference): [shallow: string, deep: string] {
  const terms = startOf(reference);
  const firstObject = terms.find((term) => term.kind === "object");
  return [digest(summaryOf(firstObject ?? reference)), digest(terms.map(summaryOf).join())];
}

function summaryOf(term: Term): string {
  return term.kind === "object" ? [...term.fields.keys()].sort().join() : factsOf(term);
}

function digest(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) % 1_679_609;
  return hash.toString(36).padStart(4, "0");
}
