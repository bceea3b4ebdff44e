import { fillsNull, isWrappedOption, needsKey, takesNull } from "../../json/form/absence.js";
import { formOf, hasLayer } from "../../json/form/form.js";
import type { Field as FormField, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { readerFor } from "../../json/read/reader.js";
import { keepsDigitsAsText, keepsNullAsNull, membersByJsonTag } from "../../json/read/unions.js";
import { splitChecks } from "../../model/checks.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf, ScalarNode } from "../../model/node.js";
import { coerces } from "../../model/rebuild.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { mayThrow } from "../terms/intersections.js";
import { mayLackUnseen, mayReturnUndefined } from "../terms/nones.js";
import { mapParts } from "../terms/parts.js";
import {
  chain,
  type Field,
  IGNORED,
  keyed,
  later,
  literal,
  literals,
  NEVER,
  range,
  required,
  STRING,
  type Step,
  type Term,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { FALLBACKS, wrappersIn } from "./absences.js";
import { fieldOf } from "./builder.js";
import { constantOf, fillingOf } from "./constants.js";
import { isUndecidedInJson } from "./doubts.js";
import { JsonBuilder } from "./json-builder.js";
import {
  holdsOptional,
  holdsUndefined,
  mayCountNull,
  passesNullOn,
  reads,
  readsNullAsNone,
  refusing,
  replacesUndefined,
  UNDEFINED_NULL,
  withNullDropped,
} from "./json-nones.js";
import { missingIn, takes } from "./probes.js";
import { differsFromJson } from "./remade.js";
import type { Lookup } from "./tags.js";

const keepsNull = /* @__PURE__ */ memoize(keepsNullAsNull);

/** Makes the terms of the JSON that a `wire` takes. */
export class ReadJson extends JsonBuilder {
  override whole(schema: AnySchema): Term {
    if (reads(schema, undefined)) return union([this.item(schema), literal(undefined)]);
    return chain(this.item(schema), hasLayer(schema, "required") ? [{ kind: "not", term: literal(undefined) }] : []);
  }

  protected override member(schema: AnySchema, node: NodeOf<"union">): Term {
    const term = this.#beside(schema, node);
    const yieldsNull = keepsNull(node.members) && !takesNull(schema) && !takes(schema, null);
    return yieldsNull ? later(() => refusing(term, null)) : term;
  }

  /** A member that takes `undefined` says so where that matters to another: in a `z.xor`, or beside a default. */
  #beside(schema: AnySchema, { members, exclusive }: NodeOf<"union">): Term {
    const isRivalled = exclusive || members.some((other) => other !== schema && hasLayer(other, "default"));
    if (isRivalled) return this.whole(schema);
    const term = this.of(schema);
    if (!hasLayer(schema, "required") || reads(schema, undefined)) return term;
    return later(() => refusing(term, undefined));
  }

  protected override lookup(schema: AnySchema, members: readonly AnySchema[], key: string): Lookup | undefined {
    const byName = membersByJsonTag(members, key);
    return byName ? { key, byName, fallsBack: true } : super.lookup(schema, members, key);
  }

  protected override body(schema: AnySchema): Term {
    const term = super.body(schema);
    if (coerces(schema) && schema._zod.def.type === "bigint") return chain(term, [{ kind: "not", term: rounded() }]);
    const refusesNull = judgesUndefined(schema) && !reads(schema, null) && this.isDecoded(schema);
    return refusesNull ? refusing(term, null) : term;
  }

  protected override isUndecided(schema: AnySchema): boolean {
    return isUndecidedInJson(schema) || mayCountNull(schema) || passesNullOn(schema);
  }

  protected override item(schema: AnySchema): Term {
    return readsNullAsNone(schema) ? union([UNDEFINED_NULL, this.of(schema)]) : this.of(schema);
  }

  protected override untagged(choice: Term, members: readonly AnySchema[]): Term {
    return keepsDigitsAsText(members) ? withoutDigits(choice) : choice;
  }

  /** Where `undefined` is no input, it may still be a result. */
  protected override required(_schema: AnySchema, inner: AnySchema): Term {
    const term = this.of(inner);
    return chain(term, mayReturnUndefined(term) ? [{ kind: "required" }] : []);
  }

  protected override scalar(schema: AnySchema, node: ScalarNode): Term {
    return node.type === "undefined"
      ? this.checked(UNDEFINED_NULL, splitChecks(schema)[1])
      : super.scalar(schema, node);
  }

  protected override isDecoded(schema: AnySchema): boolean {
    return differsFromJson(schema);
  }

  /** A prefault is a value and not JSON, so zod is asked whether it is valid. */
  protected override fallback(schema: AnySchema, inner: AnySchema, value: () => unknown): Term {
    if (schema._zod.def.type !== "prefault" || !this.isDecoded(inner)) return super.fallback(schema, inner, value);
    const constant = constantOf(schema, value, this.isSecret(schema));
    const filled = chain(this.of(inner), [{ kind: "default", constant }]);
    const outcome = attempt(schema, undefined);
    if (!outcome) return chain(filled, mayThrow(this.values.of(inner)) ? [{ kind: "undecided" }] : []);
    if (outcome.issues.length === 0) return filled;
    return chain(super.fallback(schema, inner, value), [{ kind: "not", term: literal(undefined) }]);
  }

  /** A `null` that is read as `undefined` is not written again. */
  protected override entry(schema: AnySchema): Term {
    const isUndefined = holdsUndefined(schema) && !takesNull(schema) && reads(schema, null);
    return readsNullAsNone(schema) || isUndefined
      ? later(() => withNullDropped(this.of(schema), schema))
      : this.of(schema);
  }

  protected override requiredEntry(schema: AnySchema): Field {
    return fieldOf(this.field(schema).term, reads(schema, undefined) ? "parsed" : "refused");
  }

  protected override least(items: readonly AnySchema[], rest: AnySchema | undefined): number {
    const readers = items.map((item) => readerFor(item, "parsed"));
    return super.least(readers, rest);
  }

  /** An optional field also takes `null`, and drops it. */
  protected override field(schema: AnySchema): Field {
    const missing = missingIn(schema);
    const dropsNull = readsNullAsNone(schema) || replacesUndefined(schema);
    const present = dropsNull ? this.entry(schema) : this.of(schema);
    // Coercion or a function seems to take `undefined` by itself, so `.optional()` around it does not go without saying.
    const isFilled = hasLayer(schema, "default") && attempt(schema, undefined)?.value !== undefined;
    const isSaid = missing !== "parsed" || ((holdsOptional(schema) || holdsUndefined(schema)) && !isFilled);
    if (!isSaid || !takes(schema, undefined)) return fieldOf(present, missing);
    const members = [present, literal(undefined)];
    return fieldOf(union(passesOverFallback(schema) ? members.toReversed() : members), missing);
  }

  #named(member: FormField): Field {
    const field = this.field(member.schema);
    return needsKey(member) ? { ...field, missing: "refused" } : field;
  }

  protected struct({ fields, rest, closed }: ObjectForm): Term {
    const own = fields.filter(({ isRead, flatten }) => isRead && !flatten);
    const parts = fields.filter(({ isRead, flatten }) => isRead && flatten);
    const entries = own.flatMap((member) => {
      const field = this.#named(member);
      const isUnasked = member.name !== member.key && mayLackUnseen(member.key, field);
      const mayLack = field.missing === "refused" && (member.names.length > 1 || fillsNull(member) || isUnasked);
      return member.names.map((name) => [name, mayLack ? { ...field, missing: "passed" as const } : field] as const);
    });
    const isOpen = rest !== undefined && !closed;
    const object = this.object(
      isOpen ? [...this.reservedIn(fields), ...entries] : entries,
      closed,
      isOpen ? rest : undefined,
    );
    const whole = this.joined(
      object,
      parts.map(({ schema }) => this.flattened(schema)),
    );
    const aliased = own.filter(({ names }) => names.length > 1);
    const clashes = aliased.flatMap((member) => clashesOf(member, this.#named(member)));
    return chain(whole, clashes);
  }

  protected override vanished(schema: AnySchema): Term {
    const empty = super.vanished(schema);
    if (!hasLayer(schema, "default")) return empty;
    return chain(empty, [{ kind: "whenAbsent", constant: fillingOf(schema, this.isSecret(schema)) }]);
  }

  /** A loose object does not keep an unknown key that a field has in memory, or that is only written. */
  protected reservedIn(fields: readonly FormField[]): [string, Field][] {
    const taken = fields.map(({ key }): [string, Field] => [key, { term: NEVER, missing: "passed" }]);
    const written = fields.flatMap(({ names, isRead, isWritten, flatten }) =>
      isWritten && !isRead && !flatten ? names : [],
    );
    return [...taken, ...written.map((name): [string, Field] => [name, IGNORED])];
  }

  protected names(form: VariantsForm, variant: Variant): Term {
    if (variant !== form.other) return literals(variant.names);
    const unknown = chain(STRING, [{ kind: "not", term: literals([...form.byName.keys()]) }]);
    return union([literals(variant.names), unknown]);
  }

  protected external(form: VariantsForm, variant: Variant, flattened: boolean): Term[] {
    const held = this.held(variant);
    const members: Term[] = variant.names.map((name) => keyed([[name, required(held)]], "refused"));
    if (!variant.payload && !flattened) members.unshift(this.names(form, variant));
    if (variant !== form.other) return members;
    const anyKey: Term = { ...keyed([], "refused"), rest: { key: STRING, value: held } };
    return [...members, chain(anyKey, [{ kind: "rule", name: "one key" }])];
  }

  protected content(variant: Variant): Field {
    const held = this.held(variant);
    if (!variant.payload) return { term: held, missing: "parsed" };
    return { term: held, missing: this.mayLackContent(variant.payload) ? "passed" : "refused" };
  }

  /** Content that is missing is read as `undefined`, and not as a missing key. */
  protected mayLackContent(payload: AnySchema): boolean {
    return reads(payload, undefined) && !isWrappedOption(payload);
  }
}

/** Whether `undefined` comes back as it is, although the term of a default or a `catch` would seem to replace it. */
function passesOverFallback(schema: AnySchema): boolean {
  const isAround = wrappersIn(schema).some((wrapper) => FALLBACKS.includes(wrapper));
  const outcome = isAround ? attempt(schema, undefined) : undefined;
  return outcome !== undefined && outcome.value === undefined;
}

/** Whether a schema has a say in the `undefined` that is made of a `null` inside it, and so may refuse that `null`. */
function judgesUndefined(schema: AnySchema): boolean {
  const { kind } = formOf(schema);
  if (kind === "same") return hasLayer(schema, "optional") && !takesNull(schema);
  return ["optional", "required", "default", "pipe", "intersection"].includes(kind);
}

/** The numbers that `JSON.parse` may have rounded, of which no bigint is made. */
function rounded(): Term {
  const numbers = range("number");
  return union([
    { ...numbers, min: { value: 2 ** 53 } },
    { ...numbers, max: { value: -(2 ** 53) } },
  ]);
}

function withoutDigits(term: Term, open: readonly Term[] = []): Term {
  const of = (part: Term): Term => withoutDigits(part, [...open, term]);
  if (term.kind === "union") return mapParts(term, of);
  if (term.kind === "chain") return term.steps[0]?.kind === "digits" ? NEVER : { ...term, inner: of(term.inner) };
  const inner = term.kind === "reference" && !open.includes(term) ? term.target() : undefined;
  return inner && ["union", "chain", "reference"].includes(inner.kind) ? of(inner) : term;
}

/** Refuses the objects in which a field is under two of its names, or under none though it must be there. */
function clashesOf(member: FormField, { missing }: Field): Step[] {
  const { names } = member;
  const refused = (keys: readonly string[], each: Field): Step => ({
    kind: "not",
    term: keyed(
      keys.map((key) => [key, each]),
      "kept",
    ),
  });
  const twice = names.flatMap((name, index) =>
    names.slice(index + 1).map((other) => refused([name, other], required(UNKNOWN))),
  );
  if (missing !== "refused" || fillsNull(member)) return twice;
  return [...twice, refused(names, { term: NEVER, missing: "passed" })];
}
