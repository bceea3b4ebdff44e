import { mayVanish } from "../../json/form/absence.js";
import { coreOf, formOf, layersOf, untaggedPayloads } from "../../json/form/form.js";
import { claimOf, isUnit } from "../../json/form/keys.js";
import type { EntriesForm, Form, ListForm, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { splitChecks } from "../../model/checks.js";
import type { ScalarNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { coerces, underLayers } from "../../model/rebuild.js";
import { holdsSecret, isMarkedSensitive } from "../../model/secrets.js";
import type { AnySchema } from "../../zod/schema.js";
import { mapParts } from "../terms/parts.js";
import { INT, narrowedRange } from "../terms/ranges.js";
import {
  chain,
  DECODED,
  type Field,
  type Keyed,
  keyed,
  later,
  list,
  literal,
  NEVER,
  type Range,
  range,
  required,
  STRING,
  type Step,
  type Term,
  tuple,
  UNKNOWN,
  union,
} from "../terms/terms.js";
import { Builder } from "./builder.js";
import { isCall, type ZodCheck } from "./checks.js";
import { joined } from "./flatten.js";
import { takes } from "./probes.js";

const SENSITIVE: Step = { kind: "sensitive" };

/** What is alike in the JSON that a `wire` reads and writes. Where the JSON of a kind is its value, the term is the usual one. */
export abstract class JsonBuilder extends Builder {
  /** An object's own fields, and the steps on it. */
  protected abstract struct(form: ObjectForm): Term;

  /** The names that stand for a variant. */
  protected abstract names(form: VariantsForm, variant: Variant): Term;

  /** A variant that is a name, or an object with a name as its only key. */
  protected abstract external(form: VariantsForm, variant: Variant, flattened: boolean): Term[];

  /** What a variant has beside its tag, under a key of its own. */
  protected abstract content(variant: Variant): Field | undefined;

  protected override body(schema: AnySchema): Term {
    const term = this.laidOut(schema);
    return ["set", "map"].includes(read(schema).kind) ? asCollection(term) : term;
  }

  protected laidOut(schema: AnySchema): Term {
    const form = formOf(underLayers(schema));
    const added = splitChecks(schema)[1];
    switch (form.kind) {
      case "scalar":
        return coerces(schema) ? this.coerced(schema, form) : this.scalar(schema, form);
      case "literal":
        return asJson(super.body(schema));
      case "list":
        return this.#list(form, added);
      case "tuple": {
        const least = form.refusesShorter ? form.least : this.least(form.items, form.rest);
        const items = form.items.map((item) => this.item(item));
        return this.checked(tuple(items, least, form.rest && this.item(form.rest)), added);
      }
      case "entries":
        return this.decoded(this.#entries(form), list("set", UNKNOWN), added);
      case "object":
        return this.checked(this.struct(form), added);
      case "variants":
        return this.checked(this.untagged(this.#variants(form, false), untaggedPayloads(form)), added);
      case "union":
        return this.untagged(super.body(schema), form.members);
      default:
        return super.body(schema);
    }
  }

  /** The term of a choice among some schemas that no tag tells apart. */
  protected untagged(choice: Term, _members: readonly AnySchema[]): Term {
    return choice;
  }

  /** What stands for `undefined` depends on the place, and is added there. */
  protected override optional(_schema: AnySchema, inner: AnySchema): Term {
    return this.of(inner);
  }

  protected override required(_schema: AnySchema, inner: AnySchema): Term {
    return this.of(inner);
  }

  protected coerced(schema: AnySchema, _node: ScalarNode): Term {
    return super.body(schema);
  }

  protected scalar(schema: AnySchema, { type }: ScalarNode): Term {
    const added = splitChecks(schema)[1];
    switch (type) {
      case "date":
        return this.decoded(chain(STRING, [{ kind: "format", text: "rfc3339" }]), range("date"), added);
      case "regex":
        return this.checked(chain(STRING, [{ kind: "format", text: "regex" }]), added);
      case "headers": {
        const rest = { key: STRING, value: union([STRING, list("array", STRING)]) };
        return this.checked(chain({ ...keyed([], "refused"), rest }, [{ kind: "rule", name: "headers" }]), added);
      }
      case "undefined":
        return this.checked(literal(null), added);
      default:
        return type === "bigint" ? asJson(super.body(schema)) : super.body(schema);
    }
  }

  #list({ item, make }: ListForm, added: readonly ZodCheck[]): Term {
    const items = list("array", this.item(item));
    const counted = added.some((check) => ["min_size", "max_size", "size_equals"].includes(check._zod.def.check));
    return make && counted ? this.decoded(items, list("set", UNKNOWN), added) : this.checked(items, added);
  }

  /** zod's checks are on the value that is made of some JSON, which is `made`, and not on the JSON. */
  protected decoded(json: Term, made: Term, checks: readonly ZodCheck[]): Term {
    const stated = checks.filter((check) => !isCall(check));
    const term = this.checked(made, stated);
    return this.checked(
      term === made ? json : chain(json, [{ kind: "rule", name: DECODED, term }]),
      checks.filter(isCall),
    );
  }

  #entries({ node, key }: EntriesForm): Term {
    const form = coreOf(key);
    if (form.kind === "variants") return this.record(node, NEVER, this.keyNames(form));
    const type = form.kind === "scalar" ? form.type : undefined;
    if (type === "bool") return this.record(node, NEVER, ["false", "true"]);
    return this.record(node, type === "date" ? this.of(key) : this.values.of(key));
  }

  protected keyNames({ byName }: VariantsForm): string[] {
    return [...byName.keys()] as string[];
  }

  protected flattened(schema: AnySchema): Term {
    const form = coreOf(schema);
    const isSecret = [...layersOf(schema)].some(hidesInner);
    const builder = isSecret ? (this.context.builderFor(this.context.subject, true) as JsonBuilder) : this;
    const term =
      form.kind === "variants" ? chain(builder.#variants(form, true), isSecret ? [SENSITIVE] : []) : this.of(schema);
    if (!this.mayVanish(schema)) return term;
    return union([term, chain(this.vanished(schema), isSecret || mayClaimSecretKeys(schema) ? [SENSITIVE] : [])]);
  }

  protected joined(own: Keyed, parts: readonly Term[], defers = false): Term {
    return joined(own, parts, defers);
  }

  /** What stands for a flattened part that is not there. */
  protected vanished(schema: AnySchema): Term {
    return withoutKeysOf(schema);
  }

  protected mayVanish(schema: AnySchema): boolean {
    return mayVanish(schema);
  }

  /** As in serde, the variants with no tag come last. */
  #variants(form: VariantsForm, flattened: boolean): Term {
    const tagged = form.variants.filter(({ untagged }) => !untagged);
    const untagged = form.variants.filter((variant) => variant.untagged && (variant.payload || !flattened));
    return union([
      ...tagged.flatMap((variant) => this.#tagged(form, variant, flattened)),
      ...untagged.map((variant) => this.held(variant)),
    ]);
  }

  #tagged(form: VariantsForm, variant: Variant, flattened: boolean): Term[] {
    if (form.tag === undefined) return this.external(form, variant, flattened);
    const tag = [form.tag, required(this.names(form, variant))] as const;
    const { payload } = variant;
    if (form.content !== undefined) {
      const content = this.content(variant);
      return [keyed(content ? [tag, [form.content, content]] : [tag], "dropped")];
    }
    if (!payload) return [keyed([tag], "dropped")];
    if (isUnit(payload)) return this.takesUnit(payload) ? [keyed([tag], "refused")] : [];
    return [later(() => this.joined(keyed([tag], "refused"), [this.flattened(payload)], true))];
  }

  /** Whether the only value of a unit gets past the steps on it. */
  protected takesUnit(payload: AnySchema): boolean {
    return takes(payload, null, true);
  }

  protected held({ payload }: Variant): Term {
    return payload ? this.item(payload) : literal(null);
  }
}

/** An object with none of the keys that a flattened part takes. */
export function withoutKeysOf(schema: AnySchema): Keyed {
  const { keys = [], rest } = claimOf(schema) ?? {};
  const absent = keys.map((key) => [key, { term: NEVER, missing: "passed" }] as const);
  return { ...keyed(absent, "dropped"), rest: rest ? { key: STRING, value: NEVER } : undefined };
}

/** Whether some keys of a flattened part may be those of a secret inside it. A struct's own keys are not. */
function mayClaimSecretKeys(schema: AnySchema): boolean {
  const form = coreOf(schema);
  if (form.kind !== "object") return holdsSecret(schema);
  return form.fields.some(({ flatten, schema }) => flatten && holdsSecret(schema));
}

function hidesInner([layer, { kind }]: readonly [AnySchema, Form]): boolean {
  return kind === "pipe" ? holdsSecret(layer) : isMarkedSensitive(layer);
}

/** The mark comes first, since any functions after it are handed the collection. */
function asCollection(term: Term): Term {
  const mark: Step = { kind: "collection" };
  return term.kind === "chain" ? { ...term, steps: [mark, ...term.steps] } : chain(term, [mark]);
}

/** A bigint is a safe number, or a string of digits. */
function asJson(term: Term): Term {
  if (term.kind === "chain") return { ...term, inner: asJson(term.inner) };
  if (term.kind === "union") return mapParts(term, asJson);
  if (term.kind === "bigint") return digitsOrNumber(term);
  if (term.kind !== "literal") return term;
  if (typeof term.value !== "bigint") return literal(term.value ?? null);
  return digitsOrNumber({ ...range("bigint"), min: { value: term.value }, max: { value: term.value } });
}

function digitsOrNumber(whole: Range): Term {
  const numbers = narrowedRange(INT, { ...whole, multiples: whole.multiples.map(Number) });
  return union([numbers, chain(STRING, [{ kind: "digits", term: whole }])]);
}
