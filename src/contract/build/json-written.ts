import * as z from "zod";
import { failsPrefault, nonesOf, takesNull } from "../../json/form/absence.js";
import { formOf, hasLayer, jsonSide, layersOf, untaggedPayloads } from "../../json/form/form.js";
import type { Field as FormField, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { holdsUndefinedEntries } from "../../json/form/spared.js";
import { changesNulls } from "../../json/write/shared-nulls.js";
import { written } from "../../json/write/to-json.js";
import { Writer } from "../../json/write/writer.js";
import { encoderOf } from "../../model/conversion.js";
import { fixedDefault } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import type { NodeOf, ScalarNode } from "../../model/node.js";
import { isAnything, read } from "../../model/read.js";
import { preprocesses, underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { holdsSecret } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { unlessThrown } from "../../text/unless-thrown.js";
import { isOptional } from "../../zod/derived.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, wordsOf } from "../../zod/steps.js";
import { termOfData } from "../terms/constants.js";
import { mayThrow } from "../terms/intersections.js";
import { mayOverlapIn } from "../terms/outlines.js";
import { chain, DECODED, type Field, keyed, literal, literals, required, type Term, union } from "../terms/terms.js";
import { convertsValues } from "../terms/traits.js";
import { hasFallback } from "./absences.js";
import type { Builder } from "./builder.js";
import { constantOf } from "./constants.js";
import { hasOuterChecks, isUndecidedInJson } from "./doubts.js";
import { JsonBuilder } from "./json-builder.js";
import { mayCountNull, reads, refusing } from "./json-nones.js";
import { takes, takesAbsent } from "./probes.js";
import { isAlwaysSealed, maySeal, seals } from "./remade.js";

/** The kinds whose value is their JSON. */
const PLAIN: readonly string[] = ["string", "number", "enum", "template_literal"];

/** Makes the terms of the JSON that a `wire` writes: one name for each thing, and nothing left to a default. */
export class WrittenJson extends JsonBuilder {
  override whole(schema: AnySchema): Term {
    return this.item(schema);
  }

  /** With no key to leave out, `undefined` is written as `null`. */
  protected override item(schema: AnySchema): Term {
    const outcome = attempt(schema, undefined);
    const keepsUndefined = outcome ? outcome.issues.length === 0 && outcome.value === undefined : isOptional(schema);
    const isWritten = (): boolean => jsonOf(schema, undefined) === "null";
    // Under a prefault that fails, `null` is read as `undefined`. An xor or an intersection writes that back.
    const readsUndefined = (keepsUndefined || failsPrefault(schema)) && reads(schema, null);
    const mayBeUndefined = readsUndefined || ((keepsUndefined || isOptional(schema)) && isWritten());
    const hasNull = takesNull(schema) && takes(schema, null);
    return mayBeUndefined && !hasNull ? union([this.of(schema), literal(null)]) : this.of(schema);
  }

  protected override body(schema: AnySchema): Term {
    if ([...layersOf(schema)].some(([layer]) => preprocesses(layer))) return this.#preprocessed(schema);
    if (this.#dependsOnReading(schema)) return encoded(this.#reader.of(schema));
    const term = super.body(schema);
    return formOf(schema).kind === "required" || mayCountNull(schema) ? withNullAsWritten(term, schema) : term;
  }

  /** For any other than a lazy schema, `body` gives the reader's term, which has the doubt in it. */
  protected override isUndecided(schema: AnySchema): boolean {
    return read(schema).kind === "lazy" && isUndecidedInJson(schema);
  }

  /** Whether the JSON that the parts would write says too little of what the whole does. */
  #dependsOnReading(schema: AnySchema): boolean {
    const form = formOf(schema);
    if (isUndecidedInJson(schema) || (hasOuterChecks(schema) && hasLayer(schema, "pipe"))) return true;
    const overlap = (members: readonly AnySchema[]): boolean =>
      mayOverlapIn(members.map((each) => this.#reader.of(each)));
    switch (form.kind) {
      case "pipe":
        return holdsPreprocess(schema);
      case "intersection":
        return holdsPreprocess(schema) || changesNulls(schema) || mayThrow(this.#reader.of(schema));
      case "union":
        if (form.exclusive) return holdsPreprocess(schema) || mayLackEntry(schema) || overlap(form.members);
        return holdsPreprocess(schema) && overlap(form.members);
      case "variants":
        return untaggedPayloads(form).some(holdsPreprocess);
      default:
        return false;
    }
  }

  /** The wrappers around a `preprocess` decide what it is handed. A reader's term leaves out `.optional()`, so that is added. */
  #preprocessed(schema: AnySchema): Term {
    const reading = this.#reader.of(schema);
    return encoded(hasLayer(schema, "optional") ? union([reading, literal(undefined)]) : reading);
  }

  get #reader(): Builder {
    return this.context.builderFor("read", this.context.secret);
  }

  /** zod does not check the value of a `catch`, which is written even if it is none of the type's own. */
  protected override fallback(schema: AnySchema, inner: AnySchema, value: () => unknown): Term {
    const constant = constantOf(schema, value, this.isSecret(schema));
    const fixed = fixedDefault({ kind: "default", inner, value });
    const isOneOfInner = !fixed || (isReturnedBy(inner, fixed.value) && !holdsPreprocess(inner));
    const json = isOneOfInner ? undefined : jsonOf(schema, fixed.value);
    if (json === undefined) return this.of(inner);
    if (constant.kind === "data") return union([this.of(inner), termOfData(JSON.parse(json))]);
    return chain(this.of(inner), [{ kind: "catch", constant: { ...constant, isForeign: true } }]);
  }

  protected override lookup(): undefined {
    return undefined;
  }

  protected override coerced(schema: AnySchema, node: ScalarNode): Term {
    return this.scalar(twin(schema, { coerce: false }), node);
  }

  protected override pipe(schema: AnySchema, node: NodeOf<"pipe">): Term {
    const wired = wireParts(underLayers(schema));
    if (wired) return this.of(wired.value);
    if (wordsOf(schema)) return literals([false, true].map((value) => encoderOf(schema)?.(value).value));

    const { input, output } = node;
    const side = jsonSide(schema, node);
    // A `Secret` is there even if what it holds is not.
    if (seals(underLayers(schema))) return this.item(side);
    const isWrapper = schema._zod.def.type !== "pipe";
    const decodesToAnything = encoderOf(schema) && isAnything(output);
    if (isWrapper || side === output || decodesToAnything) return this.of(side);

    // What is written also passes the second half, if only once it has been converted.
    const term = this.context.builderFor("values", this.context.secret || holdsSecret(schema)).of(output);
    if (encoderOf(schema)) return chain(this.of(side), [{ kind: "rule", name: DECODED, term }]);
    const isAsItIs = [input, output].every((half) => PLAIN.includes(half._zod.def.type)) && !convertsValues(term);
    return isAsItIs ? chain(this.of(side), [{ kind: "pipe", term }]) : encoded(this.#reader.of(schema));
  }

  protected struct({ fields, rest, closed }: ObjectForm): Term {
    const own = fields.filter(({ isWritten, flatten }) => isWritten && !flatten);
    const parts = fields.filter(({ isWritten, flatten }) => isWritten && flatten);
    const entries = own.map((field) => [field.name, this.#field(field)] as const);
    return this.joined(
      this.object(entries, closed, closed ? undefined : rest),
      parts.map(({ schema }) => this.flattened(schema)),
    );
  }

  #field(field: FormField): Field {
    const nones = isAlwaysSealed(field.schema) ? [] : nonesOf(field);
    const skipsNull = nones.includes(null) && !maySeal(field.schema);
    const term = nones.includes(undefined) ? this.of(field.schema) : this.item(field.schema);
    const isSkipped = nones.length > 0 || field.options.json?.skipIfEmpty;
    const mayBeLeftOut = isSkipped || staysMissing(field.schema);
    return {
      term: chain(term, skipsNull ? [{ kind: "not", term: literal(null) }] : []),
      missing: mayBeLeftOut ? "passed" : "refused",
    };
  }

  protected override requiredEntry(schema: AnySchema): Field {
    return { term: this.entry(schema), missing: staysEmpty(z.record(z.literal("key"), schema)) ? "passed" : "refused" };
  }

  protected override mayVanish(schema: AnySchema): boolean {
    const isNullable = hasLayer(schema, "nullable") || (super.mayVanish(schema) && takesNull(schema));
    return isOptional(schema) || isNullable || staysMissing(schema);
  }

  protected override keyNames({ variants }: VariantsForm): string[] {
    return variants.map(({ name }) => name);
  }

  protected names(_form: VariantsForm, { name }: Variant): Term {
    return literal(name);
  }

  protected external(_form: VariantsForm, variant: Variant, flattened: boolean): Term[] {
    if (!variant.payload && !flattened) return [literal(variant.name)];
    return [keyed([[variant.name, required(this.held(variant))]], "refused")];
  }

  protected content(variant: Variant): Field | undefined {
    return variant.payload && required(this.held(variant));
  }
}

/** JSON of which all that is known is that it is some part of what a term reads. */
function encoded(reading: Term): Term {
  return chain(reading, [{ kind: "encode" }]);
}

/** A `preprocess` is run for reading alone, so the reader may refuse what is written under one. */
const holdsPreprocess: (schema: AnySchema) => boolean = /* @__PURE__ */ memoize((schema) =>
  reachable(schema).schemas.some(preprocesses),
);

/** A default may lack an entry of a record with fixed keys. Under an xor, no `null` is written for that. */
function mayLackEntry(schema: AnySchema): boolean {
  return hasFallback(schema) && reachable(schema).schemas.map(formOf).some(holdsUndefinedEntries);
}

/** `null` and `undefined` are written alike, so a term cannot tell them apart where zod counts or refuses one of them. */
function withNullAsWritten(term: Term, schema: AnySchema): Term {
  if ([null, undefined].some((none) => jsonOf(schema, none) === "null"))
    return mayCountNull(schema) ? union([term, literal(null)]) : term;
  return reads(schema, null) ? term : refusing(term, null);
}

/** A text that fits only once it is trimmed is written all the same, but is none that the schema returns. */
function isReturnedBy(schema: AnySchema, value: unknown): boolean {
  if (jsonOf(schema, value) === undefined) return false;
  const again = attempt(schema, value)?.value;
  return typeof value !== "string" || typeof again !== "string" || again === value;
}

/** Nothing if the value does not fit, or if a function of the user's throws. */
function jsonOf(schema: AnySchema, value: unknown): string | undefined {
  const text = unlessThrown(() => written(new Writer({ quotesLargeIntegers: true }), schema, value));
  return typeof text === "string" ? text : undefined;
}

function staysMissing(field: AnySchema): boolean {
  return takesAbsent(field) && staysEmpty(z.object({ key: field }));
}

/** Whether an object that was parsed with no key is written with none, as when a default fails its own checks. */
function staysEmpty(holder: AnySchema): boolean {
  const parsed = attempt(holder, {});
  return parsed?.issues.length === 0 && jsonOf(holder, parsed.value) === "{}";
}
