import type * as z from "zod";
import { checksOf, splitChecks } from "../../model/checks.js";
import { idOf } from "../../model/metadata.js";
import type { MapNode, Node, NodeOf } from "../../model/node.js";
import { isAnything, isMarked, read, readUnmarked } from "../../model/read.js";
import { catches, coerces, preprocesses, underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { holdsSecret, isMarkedSensitive } from "../../model/secrets.js";
import { stampOf } from "../../schema/stamp.js";
import { isOptional } from "../../zod/derived.js";
import { skipsProto } from "../../zod/own-keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { caughtValue, wordsOf } from "../../zod/steps.js";
import { keysOf } from "../terms/keys.js";
import { endsOptional, mayReturnUndefined, mayTake, withoutUndefined } from "../terms/nones.js";
import {
  type Coercion,
  chain,
  type Fallback,
  type Field,
  FROZEN_BYTES,
  IGNORED,
  type Keyed,
  keyed,
  later,
  list,
  literal,
  NEVER,
  STRING,
  type Step,
  type Term,
  tuple,
  union,
} from "../terms/terms.js";
import { hasFallback } from "./absences.js";
import { checked, type ZodCheck } from "./checks.js";
import { constantOf, isForeignTo } from "./constants.js";
import type { Context, Subject } from "./context.js";
import { isUndecidedInValues } from "./doubts.js";
import { freezesBytes, freezesBytesOnTheWay } from "./frozen.js";
import { withLayout } from "./layout.js";
import { fixedKeysOf, renamesKeys, scalarTerm } from "./leaves.js";
import { failsOptional, leastOf, missingIn, skipsInner, takes } from "./probes.js";
import { holdsRemade } from "./remade.js";
import { type Lookup, lookupIn, lookupSteps } from "./tags.js";

/** Makes the terms of schemas, each once and only when it is needed. */
export class Builder {
  protected readonly context: Context;
  readonly #terms = new Map<object, Term>();

  constructor(context: Context) {
    this.context = context;
  }

  of(schema: AnySchema): Term {
    if (isMarkedSensitive(schema)) return chain(this.#inSecret(schema).#plain(schema), [{ kind: "sensitive" }]);
    const meant = read(schema).kind === "lazy" && this.context.survey.meantBy(schema);
    if (!meant) return this.#plain(schema);
    return this.#once(schema, () => this.finished(schema, this.#wrapping(meant, checksIn(schema))));
  }

  /** The term of all that is parsed. */
  whole(schema: AnySchema): Term {
    return this.of(schema);
  }

  /** The term of one half of a pipe. What goes into a secret, or comes out of one, is secret too. */
  half(pipe: AnySchema, schema: AnySchema): Term {
    return (holdsSecret(pipe) ? this.#inSecret(schema) : this).of(schema);
  }

  /** The term of a value that has no key of its own to be missing. */
  protected item(schema: AnySchema): Term {
    return this.of(schema);
  }

  /** The term of a value under a key of a catchall, or of a partial record with a fixed set of keys. */
  protected entry(schema: AnySchema): Term {
    return this.item(schema);
  }

  /** A record that must have each of its keys parses a missing one as `undefined`. */
  protected requiredEntry(schema: AnySchema): Field {
    return fieldOf(this.entry(schema), takes(schema, undefined) ? "parsed" : "refused");
  }

  protected field(schema: AnySchema): Field {
    return fieldOf(this.of(schema), missingIn(schema));
  }

  /** How many items a tuple must have. */
  protected least(items: readonly AnySchema[], rest: AnySchema | undefined): number {
    return leastOf(items, rest);
  }

  protected get values(): Builder {
    return this.context.builderFor("values", this.context.secret);
  }

  protected checked(base: Term, checks: readonly ZodCheck[]): Term {
    return checked(base, checks, (schema) => this.values.of(schema));
  }

  /** Whether a schema's fallback would give a secret away. */
  protected isSecret(schema: AnySchema): boolean {
    return this.context.secret || this.context.survey.feedsSecret(schema);
  }

  /** The builder for a schema whose values are secret. Only one with a fallback needs another than this. */
  #inSecret(schema: AnySchema): Builder {
    return hasFallback(schema) ? this.context.builderFor(this.context.subject, true) : this;
  }

  #plain(schema: AnySchema): Term {
    const stamped = isMarked(schema) ? stampOf(schema) : undefined;
    const node = read(schema);
    const own =
      idOf(schema) ?? (node.kind !== "scalar" && node.kind !== "lazy" && "name" in node ? node.name : undefined);
    const name = own !== undefined && this.context.subject === "written" ? `${own}Written` : own;
    // A layer, and a copy with other metadata, are the type that they were made from.
    if (stamped?.below && checksOf(schema).length === 0 && (schema._zod.def.checks?.length ?? 0) === stamped.checks) {
      const { below } = stamped;
      return name === undefined ? this.of(below) : this.#once(schema._zod.def, () => this.of(below), name);
    }
    return this.#once(schema._zod.def, () => this.finished(schema, this.body(schema)), name);
  }

  /** Adds to a schema's term whether it is undecided, and how what its functions are handed lies in memory. */
  protected finished(schema: AnySchema, term: Term): Term {
    const doubted = chain(term, this.isUndecided(schema) ? [{ kind: "undecided" }] : []);
    return withLayout(doubted, schema, this.context);
  }

  /** Whether what a schema takes cannot be told from the terms of its parts. */
  protected isUndecided(schema: AnySchema): boolean {
    return isUndecidedInValues(schema);
  }

  #once(key: object, make: () => Term, name?: string): Term {
    const term = this.#terms.get(key) ?? later(make, name);
    this.#terms.set(key, term);
    return term;
  }

  protected body(schema: AnySchema): Term {
    const { def } = schema._zod;
    const marked = read(underLayers(schema));
    const className = marked.kind === "scalar" ? CLASSES.get(marked.type) : undefined;
    if (className) return this.checked({ kind: "instance", name: className }, splitChecks(schema)[1]);

    const node = readUnmarked(schema);
    // The check of `z.instanceof` is its class.
    const isInstance = def.type === "custom" && node.kind === "scalar" && node.Class;
    const checks = isInstance ? (def.checks ?? []) : checksIn(schema);
    const bare = this.bare(schema, node);
    if ("inner" in node && bare === this.of(node.inner)) return this.#wrapping(node.inner, checks);
    const term = this.checked(bare, checks);
    if (!coerces(schema)) return term;
    // Coercion comes before every step.
    const coercion: Step = { kind: "coerce", to: def.type as Coercion };
    return term.kind === "chain" ? chain(term.inner, [coercion, ...term.steps]) : chain(term, [coercion]);
  }

  /** A wrapper's checks on what it holds. Format 1 left out an edit that ends a schema, so that end is marked. */
  #wrapping(inner: AnySchema, checks: readonly ZodCheck[]): Term {
    const endsInEdit = checks.length > 0 && checksIn(inner).at(-1)?._zod.def.check === "overwrite";
    return this.checked(chain(this.of(inner), endsInEdit ? [{ kind: "shared" }] : []), checks);
  }

  protected bare(schema: AnySchema, node: Node): Term {
    const of = (part: AnySchema): Term => this.of(part);
    switch (node.kind) {
      case "scalar":
        return scalarTerm(schema, node);
      case "literal":
        return union(node.values.map(literalTerm));
      case "template":
        return chain(STRING, [{ kind: "pattern", text: String(node.pattern) }]);
      case "lazy":
        return of(node.target());
      case "same":
      case "named":
      case "pointer":
        if (catches(schema)) return this.fallback(schema, node.inner, () => caughtValue(schema));
        if (freezesBytes(schema)) return chain(of(node.inner), [{ kind: "rule", name: FROZEN_BYTES }]);
        return preprocesses(schema) ? this.#preprocessed(schema, node.inner) : of(node.inner);
      case "nullable":
        return union([literal(null), of(node.inner)]);
      case "optional":
        return node.exact ? of(node.inner) : this.optional(schema, node.inner);
      case "required":
        return this.required(schema, node.inner);
      case "default":
        return this.fallback(schema, node.inner, node.value);
      case "pipe":
        return this.pipe(schema, node);
      case "union":
        return this.#union(schema, node);
      case "intersection":
        return { kind: "both", members: node.members.map((side) => this.whole(side)) };
      case "array":
      case "set":
        return list(node.kind, of(node.item));
      case "map":
        return list("map", tuple([of(node.key), of(node.value)]));
      case "tuple": {
        const items = node.members.map((member) => member.schema);
        const terms = items.map((item) => this.#tupleItem(item));
        return tuple(terms, this.least(items, node.rest), node.rest && of(node.rest));
      }
      case "record":
        // zod is given a refinement in the place of a bigint key.
        return this.asParsed(schema, this.record(node, this.values.of((read(underLayers(schema)) as MapNode).key)));
      case "struct": {
        const fields = node.members.map((member) => [member.key, this.field(member.schema)] as const);
        return this.asParsed(schema, this.object(fields, node.strict === true, node.rest));
      }
      case "promise":
        return chain({ kind: "instance", name: "Promise" }, [{ kind: "codec", term: of(node.item) }]);
      case "function":
        return { kind: "instance", name: "function" };
      case "enum":
      case "result":
      case "range":
        throw new TypeError("zod has no such kind");
    }
  }

  /** An object without its check of `__proto__`, if zod passes over that key. */
  protected asParsed(schema: AnySchema, term: Term): Term {
    if (term.kind !== "object" || !term.fields.has("__proto__") || !skipsProto(schema)) return term;
    return { ...term, fields: new Map([...term.fields, ["__proto__", IGNORED]]) };
  }

  protected optional(_schema: AnySchema, inner: AnySchema): Term {
    if (failsOptional(inner)) return this.of(inner);
    const members = [literal(undefined), this.of(inner)];
    return union(skipsInner(inner) ? members : members.toReversed());
  }

  protected required(_schema: AnySchema, inner: AnySchema): Term {
    const term = this.of(inner);
    const rest = withoutUndefined(term);
    return mayTake(rest, undefined) || mayReturnUndefined(rest) ? chain(term, [{ kind: "required" }]) : rest;
  }

  protected fallback(schema: AnySchema, inner: AnySchema, value: () => unknown): Term {
    const kind = schema._zod.def.type as Fallback["kind"];
    const given = constantOf(schema, value, this.isSecret(schema));
    const isForeign = given.kind !== "data" && isForeignTo(inner, kind, value);
    const constant = isForeign ? { ...given, isForeign } : given;
    return chain(this.of(inner), [{ kind, constant }]);
  }

  /** A tuple may end before an item that is under `exactOptional`, so its term says so as that of `optional` does. */
  #tupleItem(schema: AnySchema): Term {
    const term = this.of(schema);
    if (!isOptional(schema) || !takes(schema, undefined, false)) return term;
    return later(() => (endsOptional(term) ? term : union([term, literal(undefined)])));
  }

  #preprocessed(schema: AnySchema, inner: AnySchema): Term {
    const { in: transform } = schema._zod.def as z.core.$ZodPipeDef;
    if (checksIn(transform).length === 0) return chain(this.whole(inner), [{ kind: "preprocess" }]);
    return chain(this.of(transform), [{ kind: "pipe", term: this.whole(inner) }]);
  }

  #union(schema: AnySchema, node: NodeOf<"union">): Term {
    const { members, discriminator, exclusive } = node;
    const lookup = discriminator === undefined ? undefined : this.lookup(schema, members, discriminator);
    if (lookup?.throws) return NEVER;
    const terms = members.map((member) => chain(this.member(member, node), lookup ? lookupSteps(member, lookup) : []));
    const mayThrow = this.context.subject === "values" && freezesBytesOnTheWay(node);
    return chain(union(terms, exclusive ? "one" : "first"), mayThrow ? [{ kind: "rule", name: FROZEN_BYTES }] : []);
  }

  protected member(schema: AnySchema, _union: NodeOf<"union">): Term {
    return this.of(schema);
  }

  protected lookup(schema: AnySchema, members: readonly AnySchema[], key: string): Lookup | undefined {
    return lookupIn(schema, members, key);
  }

  protected pipe(schema: AnySchema, { input, output }: NodeOf<"pipe">): Term {
    const base = underLayers(schema);
    const wired = wireParts(base);
    if (wired) {
      const whole = (subject: Subject): Term =>
        this.context.builderFor(subject, this.context.secret).whole(wired.value);
      return { kind: "json", reads: whole("read"), writes: whole("written") };
    }
    const node = read(base);
    if (node.kind === "pipe" && node.secret)
      return chain(this.of(input), this.context.subject === "values" ? [{ kind: "sealed" }] : []);
    const def = schema._zod.def as z.core.$ZodPipeDef;
    if (def.type !== "pipe") return this.#success(schema, input);

    const first = this.half(schema, input);
    const words = wordsOf(schema);
    if (words) return chain(first, [{ kind: "stringbool", ...words }]);
    if (def.transform) return chain(first, [{ kind: "codec", term: this.values.half(schema, output) }]);
    if (output._zod.def.type === "transform")
      return this.checked(chain(first, [{ kind: "transform" }]), checksIn(output));
    // In JSON, a pipe that starts with `unknown` is read by its second half.
    const next = isEverything(input) ? this.of(output) : this.values.half(schema, output);
    return chain(first, [{ kind: this.isDecoded(input) ? "decode" : "pipe", term: next }]);
  }

  /** `z.success` may lose the issue of a `.nonoptional()` over a union. */
  #success(schema: AnySchema, inner: AnySchema): Term {
    const letsUndefinedPass = takes(schema, undefined) && !takes(inner, undefined);
    return chain(letsUndefinedPass ? union([this.of(inner), literal(undefined)]) : this.of(inner), [
      { kind: "success" },
    ]);
  }

  /** Whether a schema may return what its term does not say, as it is a date and not its JSON. */
  protected isDecoded(schema: AnySchema): boolean {
    return holdsRemade(schema);
  }

  protected object(fields: readonly (readonly [string, Field])[], strict: boolean, rest: AnySchema | undefined): Keyed {
    if (!rest) return keyed(fields, strict ? "refused" : "dropped");
    if (isEverything(rest)) return keyed(fields, "kept");
    return { ...keyed(fields, "refused"), rest: { key: STRING, value: this.entry(rest) } };
  }

  /** A record with a fixed set of keys is an object of them. */
  protected record(node: MapNode, keys: Term, names = fixedKeysOf(node)): Term {
    const others = node.loose ? "kept" : "refused";
    if (!names)
      return {
        ...keyed([], others),
        rest: { key: later(() => keysOf(keys)), value: this.item(node.value) },
        plain: true,
      };
    if (node.required && this.context.subject === "values" && names.length < node.required.length) return NEVER;

    const field = node.required ? this.requiredEntry(node.value) : fieldOf(this.entry(node.value), "passed");
    const fields = names.map((name) => [name, field] as const);
    const object = this.underFixedKeys({ ...keyed(fields, others), plain: true }, node.key);
    return chain(object, holdsSecret(node.key) ? [{ kind: "sensitive" }] : []);
  }

  protected underFixedKeys(object: Keyed, key: AnySchema): Term {
    return chain(object, renamesKeys(key) ? [{ kind: "transform" }] : []);
  }
}

const CLASSES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["bytes", "Uint8Array"],
  ["regex", "RegExp"],
  ["headers", "Headers"],
]);

/** Where a missing key is parsed, the field's term need not say that it takes `undefined`. */
export function fieldOf(term: Term, missing: Field["missing"]): Field {
  if (missing !== "parsed") return { term, missing };
  const shortened = (): Term => {
    const rest = withoutUndefined(term);
    return mayTake(rest, undefined) ? term : rest;
  };
  return { term: later(shortened), missing };
}

function literalTerm(value: unknown): Term {
  if (typeof value !== "symbol") return literal(value);
  return chain({ kind: "instance", name: "symbol" }, [{ kind: "rule", name: String(value) }]);
}

export function checksIn(schema: AnySchema): ZodCheck[] {
  return splitChecks(schema).flat();
}

function isEverything(schema: AnySchema): boolean {
  const { type } = schema._zod.def;
  return (type === "any" || type === "unknown") && isAnything(schema) && checksIn(schema).length === 0;
}
