// What a contract keeps of a schema: its types, and the steps that check or change their values, in zod's order.
// A snapshot is these terms as text.

export type Term = Literal | Range | Simple | Instance | List | Keyed | Union | Both | Chain | Json | Reference;

export interface Literal {
  readonly kind: "literal";
  readonly value: unknown;
}

/** Numbers, bigints, or dates by their milliseconds. */
export interface Range {
  readonly kind: "number" | "bigint" | "date";
  readonly integer: boolean;
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
  readonly multiples: readonly (number | bigint)[];
}

export interface Bound {
  readonly value: number | bigint;
  readonly open?: boolean;
}

export type Simple = { readonly kind: "string" } | { readonly kind: "unknown" };

/** An instance of a class, a function or a symbol. */
export interface Instance {
  readonly kind: "instance";
  readonly name: string;
}

/** An array, a tuple, a set, or a map as its pairs. */
export interface List {
  readonly kind: "array" | "set" | "map";
  readonly items: readonly Term[];
  /** How many of the `items` must be there. */
  readonly least: number;
  readonly rest: Term;
}

/** An object or a record. */
export interface Keyed {
  readonly kind: "object";
  readonly fields: ReadonlyMap<string, Field>;
  /** The keys of a record or a catchall, and their values. */
  readonly rest?: { readonly key: Term; readonly value: Term } | undefined;
  /** What becomes of a key that is neither a field nor of the `rest`. */
  readonly others: "dropped" | "refused" | "kept";
  /** Whether it must be a plain object, as for a record. zod's `object` also takes a `Date` or a `Map`. */
  readonly plain?: boolean | undefined;
}

export interface Field {
  readonly term: Term;
  /** A missing key is refused, passed over, or parsed as `undefined`, which the field then takes. */
  readonly missing: "refused" | "passed" | "parsed";
  /** Its line in the snapshot that it was read from. */
  readonly line?: number;
}

export interface Union {
  readonly kind: "union";
  readonly members: readonly Term[];
  /** A value goes to the `first` member that takes it, or must fit only `one`. Under `any`, the order is not known. */
  readonly picks: "first" | "one" | "any";
}

/** zod's intersection. */
export interface Both {
  readonly kind: "both";
  readonly members: readonly Term[];
}

/** A type and the steps on it, each wrapping those before it as zod's methods do. */
export interface Chain {
  readonly kind: "chain";
  readonly inner: Term;
  readonly steps: readonly Step[];
}

/** A `wire`: the JSON that it reads, and the JSON that it writes. */
export interface Json {
  readonly kind: "json";
  readonly reads: Term;
  readonly writes: Term;
}

/** A term that is worked out when it is first needed, so that it can lead back to itself. */
export interface Reference {
  readonly kind: "reference";
  readonly name?: string | undefined;
  readonly target: () => Term;
  /** Whether it is a type that a snapshot declares, and not only a way to put off work. */
  readonly isDeclared?: boolean;
}

export type Step = Check | Edit | Conversion | Fallback | Call | Pipe | Mark | Layout | Filling | Opaque | Undecided;

/** A step of zod's own that only refuses values. */
export type Check =
  | { readonly kind: LengthKind | SizeKind; readonly value: number }
  | { readonly kind: BoundKind | "multipleOf"; readonly value: number | bigint }
  | { readonly kind: "integer" | "minNow" | "maxNow" | "required" }
  | { readonly kind: "pattern" | "format" | "startsWith" | "endsWith"; readonly text: string }
  | { readonly kind: "includes"; readonly text: string; readonly from?: number }
  | { readonly kind: "mime"; readonly types: readonly string[] }
  | /** A text that spells a number of a range, as a key or in JSON. */ {
      readonly kind: "digits";
      readonly term: Range;
    }
  | /** The input must not, or must also, be of another term. */ { readonly kind: "not" | "when"; readonly term: Term };

export type LengthKind = "minLength" | "maxLength" | "length";
export type SizeKind = "minSize" | "maxSize" | "size";
export type BoundKind = "min" | "gt" | "max" | "lt";

/** Format 1 did not keep the order of checks. Of an edit or an `overwrite` it said how many came before. */
interface Positioned {
  readonly position?: number | undefined;
}

/** A step of zod's own that makes one text of another. */
export interface Edit extends Positioned {
  readonly kind: "edit";
  readonly name: EditName;
}

/** `tidy` is a trim, a lower-casing or a normalizing, which format 1 does not tell apart. */
export const EDITS = ["trim", "toLowerCase", "toUpperCase", "NFC", "NFD", "NFKC", "NFKD", "slugify", "tidy"] as const;
export type EditName = (typeof EDITS)[number];
export const NORMAL_FORMS: readonly EditName[] = ["NFC", "NFD", "NFKC", "NFKD"];

/** A step of zod's own that makes a value of another type. */
export type Conversion = { readonly kind: "coerce"; readonly to: Coercion } | Words | { readonly kind: "success" };

export type Coercion = "string" | "number" | "bigint" | "date" | "boolean";

export interface Words {
  readonly kind: "stringbool";
  readonly truthy: readonly string[];
  readonly falsy: readonly string[];
  readonly caseSensitive: boolean;
}

export interface Fallback {
  readonly kind: "default" | "prefault" | "catch";
  readonly constant: Constant;
}

/** The value of a fallback. One that `isForeign` may be none of those that its type returns. */
export type Constant =
  | { readonly kind: "data"; readonly value: unknown }
  /** A value that a snapshot can show and not make again, such as an instance of a class. */
  | { readonly kind: "shown"; readonly text: string; readonly isForeign?: true }
  /** A secret, or a value that a function makes anew each time. */
  | { readonly kind: "hidden"; readonly isForeign?: true };

/**
 * A function that cannot be looked into. The user's are known by their kind, and a `rule` by its name. To `decode` is to
 * make a value of its JSON.
 */
export interface Call extends Positioned {
  readonly kind: "refine" | "overwrite" | "transform" | "preprocess" | "codec" | "decode" | "encode" | "rule";
  readonly name?: string;
  /** Where that is known, what its result must be. */
  readonly term?: Term | undefined;
}

export interface Pipe {
  readonly kind: "pipe";
  readonly term: Term;
}

/** Stands for what a function returns, of which only the `source` is known. No snapshot holds one. */
export interface Opaque {
  readonly kind: "opaque";
  readonly source: number;
}

/** Ends a schema of which a `wire` takes other JSON than the term says. Any edit under it is "unknown". */
export interface Undecided {
  readonly kind: "undecided";
}

/**
 * `shared` ends a schema that may also stand in other places. What is `dropped` is taken and not kept, and what is
 * `sealed` is returned in a `Secret`. In JSON, a `null` may be read as `undefined`, and a list or a record as a
 * `collection`: a set or a map.
 */
export interface Mark {
  readonly kind: "sensitive" | "sealed" | "shared" | "dropped" | "undefined" | "collection";
}

/** How the value that the next functions are handed lies in memory, where the term before does not say so. */
export interface Layout {
  readonly kind: "inMemory";
  /** Each has the keys and the names of variants that lead to a part of the input, and last what is made of that part. */
  readonly rows: readonly (readonly string[])[];
  /** Whether it also depends on the types, as where they choose a member of a union. Then it holds of this term alone. */
  readonly isExact: boolean;
}

/** The default of a flattened part, on the objects of JSON that have none of its keys. */
export interface Filling {
  readonly kind: "whenAbsent";
  readonly constant: Constant;
}

/** The name of the rule that judges a value once a `wire` has made it of its JSON. */
export const DECODED = "decoded";
/** The name of the rule that stands for `.readonly()` on a typed array. */
export const FROZEN_BYTES = "readonly bytes";

export const NEVER: Union = { kind: "union", members: [], picks: "first" };
export const STRING: Simple = { kind: "string" };
export const UNKNOWN: Simple = { kind: "unknown" };
export const HIDDEN: Constant = { kind: "hidden" };

/** A key that may hold anything, and is not kept. */
export const IGNORED: Field = {
  term: { kind: "chain", inner: UNKNOWN, steps: [{ kind: "dropped" }] },
  missing: "passed",
};

export function literal(value: unknown): Literal {
  return { kind: "literal", value };
}

export function literals(values: readonly unknown[]): Term {
  return union(values.map(literal));
}

export function union(members: readonly Term[], picks: Union["picks"] = "first"): Term {
  return members.length === 1 ? (members[0] as Term) : { kind: "union", members, picks };
}

export function range(kind: Range["kind"], integer: boolean = kind !== "number"): Range {
  return { kind, integer, multiples: [] };
}

export function list(kind: List["kind"], rest: Term): List {
  return { kind, items: [], least: 0, rest };
}

export function tuple(items: readonly Term[], least: number = items.length, rest: Term = NEVER): List {
  return { kind: "array", items, least, rest };
}

export function keyed(fields: Iterable<readonly [string, Field]>, others: Keyed["others"]): Keyed {
  return { kind: "object", fields: new Map(fields), others };
}

export function required(term: Term): Field {
  return { term, missing: "refused" };
}

export function chain(inner: Term, steps: readonly Step[]): Term {
  if (steps.length === 0) return inner;
  return inner.kind === "chain" ? { ...inner, steps: [...inner.steps, ...steps] } : { kind: "chain", inner, steps };
}

export function later(make: () => Term, name?: string): Reference {
  let made: Term | undefined;
  const target = (): Term => {
    made ??= make();
    return made;
  };
  return { kind: "reference", name, target };
}

export function isRange(value: { readonly kind: string }): value is Range {
  return "multiples" in value;
}

export function isList(term: Term): term is List {
  return "items" in term;
}

export function isNever(term: Term): boolean {
  return term.kind === "union" && term.members.length === 0;
}
