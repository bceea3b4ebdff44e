import { fillsNull, takesNull } from "../../json/form/absence.js";
import { coreOf, formOf, hasLayer } from "../../json/form/form.js";
import { claimOf, isConverted, schemasAt } from "../../json/form/keys.js";
import type { Form, Field as FormField, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { readerFor } from "../../json/read/reader.js";
import type { NodeOf } from "../../model/node.js";
import { isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import {
  chain,
  type Field,
  IGNORED,
  keyed,
  later,
  literal,
  literals,
  NEVER,
  required,
  SHARED_OUT,
  STRING,
  type Step,
  type Term,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { mayLackUnseen, mayTake } from "../terms/traits.js";
import { fieldOf } from "./builder.js";
import { joined } from "./flatten.js";
import { JsonBuilder } from "./json-builder.js";
import { missingIn, takes, takesAbsent } from "./probes.js";

export const DROPPED_NULL: Term = /* @__PURE__ */ chain(literal(null), [{ kind: "dropped" }]);

/** Makes the terms of the JSON that a `wire` takes. */
export class ReadJson extends JsonBuilder {
  override whole(schema: AnySchema): Term {
    return takes(schema, undefined) ? union([this.item(schema), literal(undefined)]) : this.item(schema);
  }

  protected override body(schema: AnySchema): Term {
    const term = super.body(schema);
    if (sharesOutKeys(schema)) return chain(term, [{ kind: "rule", name: SHARED_OUT }]);
    // `z.undefined()` is read from `null`, which a `z.xor` refuses if another member takes `undefined` too.
    const isXor = term.kind === "union" && term.picks === "one";
    if (!isXor || takesNull(schema) || takes(schema, undefined)) return term;
    const { members } = coreOf(schema) as NodeOf<"union">;
    const hasUndefined = members.some((member) => member._zod.def.type === "undefined");
    return chain(term, hasUndefined ? [{ kind: "not", term: literal(null) }] : []);
  }

  protected override item(schema: AnySchema): Term {
    return readsNullAsNone(schema) ? union([this.of(schema), literal(null)]) : this.of(schema);
  }

  /** A `null` that is read as `undefined` is not written again. */
  protected override entry(schema: AnySchema): Term {
    const isUndefined = holdsUndefined(schema) && !takesNull(schema);
    return readsNullAsNone(schema) || isUndefined ? union([DROPPED_NULL, this.of(schema)]) : this.of(schema);
  }

  /** Under a key that must be there, that of a `z.undefined()` is. */
  protected override requiredEntry(schema: AnySchema): Field {
    return super.requiredEntry(schema, readsNullAsNone(schema) ? this.entry(schema) : this.of(schema));
  }

  /** An optional field also takes `null`, and drops it. */
  protected override field(schema: AnySchema): Field {
    const missing = missingIn(schema);
    const own = this.of(schema);
    const present = readsNullAsNone(schema) ? later(() => withNullDropped(own, schema)) : own;
    // Coercion or a function seems to take `undefined` by itself, so `.optional()` around it does not go without saying.
    const isFilled = hasLayer(schema, "default") && attempt(schema, undefined)?.value !== undefined;
    const isSaid = missing !== "parsed" || (holdsOptional(schema) && !isFilled);
    return fieldOf(isSaid && takes(schema, undefined) ? union([present, literal(undefined)]) : present, missing);
  }

  /** What stands for `undefined` depends on the place, and is added there. */
  protected override optional(schema: AnySchema, inner: AnySchema): Term {
    return this.required(schema, inner);
  }

  /** A `null` that stands for `undefined` is refused with it. */
  protected override required(schema: AnySchema, inner: AnySchema): Term {
    const refusesNull = !takesNull(inner) && takes(inner, undefined) && !takes(schema, undefined);
    return chain(this.of(inner), refusesNull ? [{ kind: "not", term: literal(null) }] : []);
  }

  protected struct({ fields, rest, closed }: ObjectForm): Term {
    const own = fields.filter(({ isRead, flatten }) => isRead && !flatten);
    const parts = fields.filter(({ isRead, flatten }) => isRead && flatten);
    const entries = own.flatMap((member) => {
      const field = this.field(member.schema);
      const isUnasked = member.name !== member.key && mayLackUnseen(member.key, field);
      const mayLack = field.missing === "refused" && (member.names.length > 1 || fillsNull(member) || isUnasked);
      return member.names.map((name) => [name, mayLack ? { ...field, missing: "passed" as const } : field] as const);
    });
    const isOpen = rest !== undefined && !closed;
    const object = this.object(
      isOpen ? [...reservedIn(fields), ...entries] : entries,
      closed,
      isOpen ? rest : undefined,
    );
    const whole = joined(
      object,
      parts.map(({ schema }) => this.flattened(schema)),
    );
    return chain(whole, own.flatMap(clashesOf));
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
    return { term: held, missing: takesAbsent(variant.payload) ? "passed" : "refused" };
  }
}

/** A loose object does not keep an unknown key that a field has in memory, or that is only written. */
function reservedIn(fields: readonly FormField[]): [string, Field][] {
  const taken = fields.map(({ key }): [string, Field] => [key, { term: NEVER, missing: "passed" }]);
  const written = fields.flatMap(({ names, isRead, isWritten, flatten }) =>
    isWritten && !isRead && !flatten ? names : [],
  );
  return [...taken, ...written.map((name): [string, Field] => [name, IGNORED])];
}

/** Whether one side of an intersection may meet a key that the other side lays out anew. */
function sharesOutKeys(schema: AnySchema): boolean {
  const form = formOf(schema);
  const members = form.kind === "intersection" ? form.members : [];
  const meets = (side: AnySchema, other: AnySchema): boolean => {
    const { keys = [], rest = true } = claimOf(side) ?? {};
    return rest ? isConverted(other) : keys.some((key) => schemasAt(other, key).some(isConverted));
  };
  return members.some((side) => members.some((other) => other !== side && meets(side, other)));
}

/** Under `.optional()`, the `null` is gone before coercion or a function can make a value of it. */
function withNullDropped(term: Term, schema: AnySchema): Term {
  return union(hasLayer(schema, "optional") && mayTake(term, null) ? [DROPPED_NULL, term] : [term, DROPPED_NULL]);
}

function holdsOptional(schema: AnySchema): boolean {
  return isOptional(schema) || hasLayer(schema, "optional");
}

/** Whether a schema is `z.undefined()`, or a union with that in it. */
function holdsUndefined(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (core.kind !== "union") return core.kind === "scalar" && core.type === "undefined";
  return !open.includes(core) && core.members.some((member) => holdsUndefined(member, [...open, core]));
}

function readsNullAsNone(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (takesNull(schema) || open.includes(core)) return false;
  if (hasLayer(schema, "optional")) return takes(schema, undefined);
  const inMember = core.kind === "union" && core.members.some((member) => readsNullAsNone(member, [...open, core]));
  // A `z.xor` may refuse `undefined`, which two members take, and still take the `null` that only one of them reads so.
  return inMember && takes(readerFor(schema, "parsed"), null, takes(schema, undefined));
}

/** Refuses the objects in which a field is under two of its names, or under none though it must be there. */
function clashesOf(field: FormField): Step[] {
  const { names, schema } = field;
  if (names.length === 1) return [];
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
  if (takesAbsent(schema) || fillsNull(field)) return twice;
  return [...twice, refused(names, { term: NEVER, missing: "passed" })];
}
