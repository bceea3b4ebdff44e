import * as z from "zod";
import { takesNull } from "../../json/form/absence.js";
import { coreOf, hasLayer } from "../../json/form/form.js";
import type { Form } from "../../json/form/kinds.js";
import { converts } from "../../model/conversion.js";
import type { MapNode, Node, NodeOf, ScalarNode } from "../../model/node.js";
import { isAnything, read, readUnmarked } from "../../model/read.js";
import { catches, convertsInput, preprocesses, underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { reachable } from "../../model/walk.js";
import { defaultText } from "../../notation/describe/annotations.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt, withoutCondition } from "../../zod/steps.js";
import { Builder, checksIn } from "../build/builder.js";
import { isMetadata, type ZodCheck } from "../build/checks.js";
import { constantOf } from "../build/constants.js";
import { contractOf } from "../build/contract-of.js";
import { withoutKeysOf } from "../build/json-builder.js";
import { DROPPED_NULL } from "../build/json-nones.js";
import { ReadJson } from "../build/json-read.js";
import { keysIn } from "../build/leaves.js";
import type { Api } from "../find/api.js";
import { mapParts } from "../terms/parts.js";
import { chain, type Field, type Keyed, literal, type Step, type Term, tuple, UNKNOWN, union } from "../terms/terms.js";
import { canonical, namesIn } from "../text/names.js";
import { unstatedSteps, wasStated } from "./facts.js";
import { pipeAsBoth } from "./pipes.js";
import { IN_SECRET } from "./unrecorded.js";

// What format 1 wrote depended on things that format 2 leaves out, such as a `z.lazy` around a pipe, or what a function
// says of `undefined`. These builders ask a schema what format 1 asked, right or wrong, so an unchanged one is the same.

/** What differs alike for values and for JSON. */
function inFormat1(Base: typeof Builder): typeof Builder {
  return class extends Base {
    protected override body(schema: AnySchema): Term {
      const node = readUnmarked(schema);
      if (!("inner" in node) || !preprocesses(schema)) return super.body(schema);
      return chain(this.checked(this.of(node.inner), checksIn(schema)), [{ kind: "preprocess" }]);
    }

    /** No doubt and no layout was written. */
    protected override finished(_schema: AnySchema, term: Term): Term {
      return term;
    }

    /** The `when` of a check was passed over. */
    protected override checked(base: Term, checks: readonly ZodCheck[]): Term {
      const all = checks.filter((check) => !isMetadata(check));
      const stated = all.filter((check) => wasStated(check, base));
      const others = all.flatMap((check, index) => (stated.includes(check) ? [] : unstatedSteps(check, index, all)));
      return chain(super.checked(base, stated.map(withoutCondition)), others);
    }

    protected override bare(schema: AnySchema, node: Node): Term {
      if ("inner" in node && ["optional", "required", "default"].includes(node.kind))
        return this.#wrapper(schema, node);
      if (node.kind === "intersection") return { kind: "both", members: node.members.map((side) => this.of(side)) };
      if (node.kind !== "tuple") return super.bare(schema, node);
      const items = node.members.map((member) => member.schema);
      const terms = items.map((item) => this.of(item));
      return tuple(terms, this.least(items, node.rest), node.rest && this.of(node.rest));
    }

    #wrapper(schema: AnySchema, node: Extract<Node, { inner: AnySchema }>): Term {
      const { inner } = node;
      const term = chain(
        this.of(inner),
        node.kind === "default" ? [prefault(schema, node, this.isSecret(schema))] : [],
      );
      const isPlainOptional = node.kind === "optional" && !node.exact && !isOmittable(inner);
      const takesNone = isPlainOptional || schema._zod.def.type === "default" || takes(schema, undefined);
      const isJson = this.context.subject !== "values";
      if (takesNone) return isJson ? term : union([term, literal(undefined)]);
      if (!takes(inner, undefined) || (isJson && takesNull(inner))) return term;
      return chain(term, [{ kind: "not", term: literal(isJson ? null : undefined) }]);
    }

    protected override field(schema: AnySchema): Field {
      if (this.context.subject !== "values") return super.field(schema);
      return { term: this.of(schema), missing: takesAbsent(schema) ? "passed" : "refused" };
    }

    protected override member(schema: AnySchema): Term {
      return this.of(schema);
    }

    protected override lookup(): undefined {
      return undefined;
    }

    protected override asParsed(_schema: AnySchema, term: Term): Term {
      return term;
    }

    protected override record(node: MapNode, keys: Term, names = keysIn(node.key)): Term {
      return super.record(node, keys, names);
    }

    protected override underFixedKeys(object: Term): Term {
      return object;
    }

    protected override requiredEntry(schema: AnySchema): Field {
      return { term: this.item(schema), missing: takes(schema, undefined) ? "passed" : "refused" };
    }

    protected override least(items: readonly AnySchema[], rest: AnySchema | undefined): number {
      return items.findLastIndex((item) => !takesAbsent(item) && !(rest && takes(item, undefined))) + 1;
    }

    protected override pipe(schema: AnySchema, node: NodeOf<"pipe">): Term {
      const base = underLayers(schema);
      const wired = wireParts(base);
      const reads = wired && this.context.builderFor("read", this.context.secret).whole(wired.value);
      if (reads) return { kind: "json", reads, writes: reads };
      const marked = read(base);
      if (marked.kind === "pipe" && marked.secret) return super.pipe(schema, node);

      const { input, output } = node;
      const first = this.half(schema, input);
      if (schema._zod.def.type === "success")
        return [Symbol(), null].every((value) => takes(schema, value)) ? UNKNOWN : first;
      const isOpenEnded = isAnything(output) && !output._zod.def.checks?.length && output._zod.def.type !== "custom";
      if (isOpenEnded) return chain(first, converts(schema) ? [{ kind: "transform" }] : []);
      const converted = chain(first, [{ kind: "codec", term: this.values.half(schema, output) }]);
      if (converts(schema)) return converted;
      const second = this.half(schema, output);
      if (isAnything(input) && checksIn(input).length === 0) return second;
      return keepsValues(input) ? pipeAsBoth(first, second) : converted;
    }
  };
}

/** In JSON, `null` stood for `undefined` in fewer places, and nothing said so. */
class Json extends ReadJson {
  override whole(schema: AnySchema): Term {
    return takes(schema, undefined) ? union([this.item(schema), literal(undefined)]) : this.item(schema);
  }

  protected override body(schema: AnySchema): Term {
    return this.laidOut(schema);
  }

  /** The checks on these two were left out. */
  protected override scalar(schema: AnySchema, node: ScalarNode): Term {
    if (node.type === "undefined") return literal(null);
    return super.scalar(node.type === "headers" ? underLayers(schema) : schema, node);
  }

  protected override item(schema: AnySchema): Term {
    return readsNullAsNone(schema) ? union([this.of(schema), literal(null)]) : this.of(schema);
  }

  protected override mayLackContent(payload: AnySchema): boolean {
    return takesAbsent(payload);
  }

  protected override vanished(schema: AnySchema): Keyed {
    return { ...withoutKeysOf(schema), rest: undefined };
  }

  /** The checks on a date, a set or a map were written as if they were on its JSON. */
  protected override decoded(json: Term, _made: Term, checks: readonly ZodCheck[]): Term {
    return this.checked(json, checks);
  }

  protected override joined(own: Keyed, parts: readonly Term[], defers?: boolean): Term {
    const whole = super.joined(own, parts, defers);
    return whole.kind === "union" ? mapParts(whole, withFunctionsSorted) : withFunctionsSorted(whole);
  }

  protected override takesUnit(): boolean {
    return true;
  }

  protected override reservedIn(): [] {
    return [];
  }

  protected override entry(schema: AnySchema): Term {
    return this.item(schema);
  }

  protected override field(schema: AnySchema): Field {
    const members = [this.of(schema)];
    if (takes(schema, undefined)) members.push(literal(undefined));
    if (readsNullAsNone(schema)) members.push(DROPPED_NULL);
    return { term: union(members), missing: takesAbsent(schema) ? "passed" : "refused" };
  }
}

/** The terms of the exports, with the types declared that a snapshot would list. */
export function termsInFormat1(api: Api): Map<string, Term> {
  const contract = contractOf(api, { values: inFormat1(Builder), read: inFormat1(Json), written: Builder });
  const { listed, repeated } = namesIn(contract);
  for (const reference of repeated) Object.assign(reference, { isDeclared: true });
  for (const [reference, { name, origin }] of listed)
    Object.assign(reference, { isDeclared: true, name: origin === "content" ? undefined : name });
  return new Map([...contract.schemas].map(([name, { term }]) => [name, canonical(term)]));
}

const SORTED: readonly Step["kind"][] = ["transform", "codec", "refine"];

/** The functions of flattened parts were written in this order, whichever they had. */
function withFunctionsSorted(term: Term): Term {
  const rank = ({ kind }: Step): number => SORTED.indexOf(kind);
  return term.kind === "chain" ? { ...term, steps: term.steps.toSorted((a, b) => rank(a) - rank(b)) } : term;
}

/** A default and a prefault were written alike, and only if a description shows them. */
function prefault(schema: AnySchema, node: NodeOf<"default">, secret: boolean): Step {
  const isHidden = defaultText(schema, node, false) === undefined;
  return { kind: "prefault", constant: secret ? IN_SECRET : constantOf(schema, node.value, isHidden) };
}

/** Whatever threw was taken for a function of the user's, which may well let a value pass. */
function takes(schema: AnySchema, value: unknown, otherwise: boolean = isOmittable(schema)): boolean {
  const outcome = attempt(schema, value);
  return outcome ? outcome.issues.length === 0 : otherwise;
}

function takesAbsent(schema: AnySchema): boolean {
  const { type, checks } = schema._zod.def;
  const node = readUnmarked(schema);
  if (!checks?.length && (type === "default" || (node.kind === "optional" && !isOmittable(node.inner)))) return true;
  if (!isOmittable(schema) && !takes(schema, undefined)) return false;
  return takes(z.object({ key: schema }), {}, isOmittable(schema));
}

function readsNullAsNone(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (takesNull(schema) || open.includes(core) || !takes(schema, undefined)) return false;
  if (hasLayer(schema, "optional")) return true;
  return core.kind === "union" && core.members.some((member) => readsNullAsNone(member, [...open, core]));
}

const CHANGING: readonly Node["kind"][] = ["default", "pipe", "struct", "record", "map", "enum", "result", "range"];

/** Where this held of the first schema in a pipe, the pipe was written as an intersection. */
function keepsValues(schema: AnySchema): boolean {
  return reachable(schema).schemas.every((part) => {
    if (CHANGING.includes(read(part).kind) || convertsInput(part)) return false;
    return !catches(part) && checksIn(part).every((check) => check._zod.def.check !== "overwrite");
  });
}
