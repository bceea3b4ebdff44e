// What a contract keeps of a schema: the set of values that it accepts. A snapshot is these terms as text.

export type Term = Leaf | Reference | Union | Both | Noted;

export type Leaf = Literal | Range | Text | Instance | List | Keyed;

/** A term that is worked out when it is first needed, so that it can lead back to itself. */
export interface Reference {
  readonly kind: "reference";
  readonly name?: string | undefined;
  readonly target: () => Term;
}

export interface Union {
  readonly kind: "union";
  readonly members: readonly Term[];
  /** Whether a value may fit only one member. */
  readonly exclusive?: boolean;
}

/** zod's intersection. */
export interface Both {
  readonly kind: "both";
  readonly members: readonly Term[];
}

export interface Noted {
  readonly kind: "noted";
  readonly inner: Term;
  readonly guards?: readonly Guard[];
  /** The values that are refused all the same. */
  readonly nots?: readonly Term[];
  readonly sensitive?: boolean;
  /** The text of its default, which is empty if that changes or is secret. */
  readonly fallback?: string;
}

/** A function, or another rule that cannot be looked into. Two of one name count as the same. */
export interface Guard {
  readonly name: string;
  /** For a function in a pipe, what its result must be. */
  readonly result?: Term | undefined;
}

export interface Literal {
  readonly kind: "literal";
  readonly value: unknown;
  /** Whether no example or message may show it. */
  readonly secret?: boolean;
  /** Whether it is accepted but not kept, as `null` is for an optional field in JSON. */
  readonly dropped?: boolean;
}

/** Numbers, bigints, or dates by their milliseconds. */
export interface Range {
  readonly kind: "number" | "bigint" | "date";
  readonly integer: boolean;
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
  readonly steps: readonly (number | bigint)[];
}

export interface Bound {
  readonly value: number | bigint;
  readonly open?: boolean;
}

export interface Sized {
  readonly least: number;
  readonly most: number;
}

export interface Text extends Sized {
  readonly kind: "string";
  readonly rules: readonly Rule[];
}

export type Rule =
  | { readonly name: "pattern" | "format" | "startsWith" | "endsWith" | "includes"; readonly text: string }
  | /** The text is an integer. */ { readonly name: "digits"; readonly range: Range };

/** An instance of a class, a function or a symbol. */
export interface Instance {
  readonly kind: "instance";
  readonly name: string;
}

/** An array, a tuple, a set, or a map as its pairs. */
export interface List extends Sized {
  readonly kind: "array" | "set" | "map";
  readonly items: readonly Term[];
  readonly rest: Term;
}

/** An object or a record. */
export interface Keyed {
  readonly kind: "object";
  /** The term of a field that may be missing holds `ABSENT`. */
  readonly fields: ReadonlyMap<string, Term>;
  /** The undeclared keys that it keeps. */
  readonly others: Term;
  /** What the value under an undeclared key must be. Every rule that has the key applies. */
  readonly rules: readonly { readonly key: Term; readonly value: Term }[];
  /** Whether any other key is dropped, and not refused. */
  readonly strips: boolean;
  /** Whether it must be a plain object, as for a record. zod's `object` also takes a `Date` or a `Map`. */
  readonly plain?: boolean | undefined;
}

export const ABSENT: Literal = { kind: "literal", value: /* @__PURE__ */ Symbol("absent") };
export const NEVER: Union = { kind: "union", members: [] };
const ANY_SIZE: Sized = { least: 0, most: Infinity };
export const STRING: Text = { kind: "string", ...ANY_SIZE, rules: [] };

/** Every value. Those that JSON can hold come first, so that an example is one of them if it can be. */
export const UNKNOWN: Reference = { kind: "reference", target: () => EVERYTHING };

const EVERYTHING: Term = /* @__PURE__ */ union([
  literal(null),
  range("number"),
  STRING,
  literals([false, true]),
  list("array", UNKNOWN),
  keyed([], "loose"),
  literals([undefined, Number.NaN, Infinity, -Infinity]),
  range("bigint"),
  range("date"),
  list("set", UNKNOWN),
  list("map", tuple([UNKNOWN, UNKNOWN])),
  ...["function", "symbol", "Uint8Array", "RegExp", "URL", "*"].map((name): Term => ({ kind: "instance", name })),
]);

export function literal(value: unknown): Literal {
  return { kind: "literal", value };
}

export function literals(values: readonly unknown[]): Term {
  return union(values.map(literal));
}

export function union(members: readonly Term[]): Term {
  return members.length === 1 ? (members[0] as Term) : { kind: "union", members };
}

export function range(kind: Range["kind"], integer: boolean = kind !== "number"): Range {
  return { kind, integer, steps: [] };
}

export function list(kind: List["kind"], rest: Term): List {
  return { kind, items: [], rest, ...ANY_SIZE };
}

export function tuple(items: readonly Term[], least: number = items.length, rest?: Term): List {
  return { kind: "array", items, rest: rest ?? NEVER, least, most: rest ? Infinity : items.length };
}

export function keyed(fields: Iterable<readonly [string, Term]>, others: "strip" | "strict" | "loose"): Keyed {
  return {
    kind: "object",
    fields: new Map(fields),
    others: others === "loose" ? STRING : NEVER,
    rules: [],
    strips: others === "strip",
  };
}

export function guarded(inner: Term, guards: readonly Guard[]): Term {
  return guards.length === 0 ? inner : { kind: "noted", inner, guards };
}

export function later(make: () => Term, name?: string): Reference {
  let made: Term | undefined;
  const target = (): Term => {
    made ??= make();
    return made;
  };
  return { kind: "reference", name, target };
}

export function isRange(leaf: Term): leaf is Range {
  return "steps" in leaf;
}

export function isList(leaf: Term): leaf is List {
  return "items" in leaf;
}

/** The terms directly inside a term. */
export function termsIn(term: Term): Term[] {
  if (term.kind === "reference") return term === UNKNOWN ? [] : [term.target()];
  if (term.kind === "union" || term.kind === "both") return [...term.members];
  if (term.kind === "noted")
    return [term.inner, ...(term.nots ?? []), ...(term.guards ?? []).flatMap(({ result }) => result ?? [])];
  if (term.kind === "object")
    return [...term.fields.values(), ...term.rules.flatMap(({ key, value }) => [key, value]), term.others];
  return isList(term) ? [...term.items, term.rest] : [];
}

/** A schema's exports under their keys. A single schema has the key "". */
export type Contract = ReadonlyMap<string, Term>;
