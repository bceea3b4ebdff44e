import { nonesOf, takesNull } from "../../json/form/absence.js";
import { hasLayer, jsonSide } from "../../json/form/form.js";
import type { Field as FormField, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { written } from "../../json/write/to-json.js";
import { Writer } from "../../json/write/writer.js";
import { converts, encoderOf } from "../../model/conversion.js";
import type { NodeOf, ScalarNode } from "../../model/node.js";
import { isAnything, read } from "../../model/read.js";
import { coerces, underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { holdsSecret } from "../../model/secrets.js";
import { isOptional } from "../../zod/derived.js";
import { twin } from "../../zod/lineage.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, wordsOf } from "../../zod/steps.js";
import { chain, DECODED, type Field, keyed, literal, literals, required, type Term, union } from "../terms/terms.js";
import { constantOf } from "./constants.js";
import { joined } from "./flatten.js";
import { JsonBuilder } from "./json-builder.js";
import { mayCountNull, reads } from "./json-nones.js";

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
    const mayBeUndefined = outcome ? outcome.issues.length === 0 && outcome.value === undefined : isOptional(schema);
    return mayBeUndefined && !takesNull(schema) ? union([this.of(schema), literal(null)]) : this.of(schema);
  }

  /** `null` and `undefined` are written alike, so to count the members of a `z.xor` that have `null` says nothing. */
  protected override body(schema: AnySchema): Term {
    const term = super.body(schema);
    if (!mayCountNull(schema)) return term;
    if ([null, undefined].some((none) => writesAsNull(schema, none))) return union([term, literal(null)]);
    return reads(schema, null) ? term : chain(term, [{ kind: "not", term: literal(null) }]);
  }

  /** zod does not check the value of a fallback, so that may be none of the type's own. */
  protected override fallback(schema: AnySchema, inner: AnySchema, value: () => unknown): Term {
    const constant = constantOf(schema, value, this.context.secret);
    const isScalar = constant.kind === "data" && ["string", "number", "boolean"].includes(typeof constant.value);
    if (!isScalar || schema._zod.def.type === "prefault" || takesAsItIs(inner, constant.value)) return this.of(inner);
    return union([this.of(inner), literal(constant.value)]);
  }

  protected override coerced(schema: AnySchema, node: ScalarNode): Term {
    return this.scalar(twin(schema, { coerce: false }), node);
  }

  protected override pipe(schema: AnySchema, node: NodeOf<"pipe">): Term {
    const wired = wireParts(underLayers(schema));
    if (wired) return this.of(wired.value);
    if (wordsOf(schema)) return literals([false, true].map((value) => encoderOf(schema)?.(value).value));

    const side = jsonSide(schema, node);
    const own = read(underLayers(schema));
    const isWrapper = schema._zod.def.type !== "pipe" || (own.kind === "pipe" && own.secret);
    if (isWrapper || side === node.output || isAnything(node.output)) return this.of(side);
    // What is written also passes the second half, if only once it has been converted.
    const term = this.context.builderFor("values", this.context.secret || holdsSecret(schema)).of(node.output);
    const isAsItIs = !converts(schema) && !coerces(node.output) && PLAIN.includes(node.output._zod.def.type);
    return chain(this.of(side), [isAsItIs ? { kind: "pipe", term } : { kind: "rule", name: DECODED, term }]);
  }

  protected struct({ fields, rest, closed }: ObjectForm): Term {
    const own = fields.filter(({ isWritten, flatten }) => isWritten && !flatten);
    const parts = fields.filter(({ isWritten, flatten }) => isWritten && flatten);
    const entries = own.map((field) => [field.name, this.#field(field)] as const);
    return joined(
      this.object(entries, closed, closed ? undefined : rest),
      parts.map(({ schema }) => this.flattened(schema)),
    );
  }

  #field(field: FormField): Field {
    const nones = nonesOf(field);
    const term = nones.includes(undefined) ? this.of(field.schema) : this.item(field.schema);
    return {
      term: chain(term, nones.includes(null) ? [{ kind: "not", term: literal(null) }] : []),
      missing: nones.length > 0 || field.options.json?.skipIfEmpty ? "passed" : "refused",
    };
  }

  protected override mayVanish(schema: AnySchema): boolean {
    return isOptional(schema) || hasLayer(schema, "nullable") || (super.mayVanish(schema) && takesNull(schema));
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

/** Whether a value is one that the schema can write as its own. */
function takesAsItIs(schema: AnySchema, value: unknown): boolean {
  return typeof written(new Writer(), schema, value) === "string";
}

function writesAsNull(schema: AnySchema, none: null | undefined): boolean {
  try {
    return written(new Writer(), schema, none) === "null";
  } catch {
    // A function of the user's threw, so nothing is written.
    return false;
  }
}
