import type * as z from "zod";
import { takesNull } from "../../json/form/absence.js";
import { checksOf, splitChecks } from "../../model/checks.js";
import { converts } from "../../model/conversion.js";
import { idOf } from "../../model/metadata.js";
import type { MapNode, Node } from "../../model/node.js";
import { isAnything, isMarked, read, readUnmarked } from "../../model/read.js";
import { coerces, preprocesses, underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { holdsLiteral, isMarkedSensitive, showsValues } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import type { Survey } from "../../notation/definitions/survey.js";
import { defaultText } from "../../notation/describe/annotations.js";
import { stampOf } from "../../schema/stamp.js";
import { REDACTED } from "../../text/printing.js";
import { isOmittable } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import {
  ABSENT,
  type Guard,
  guarded,
  type Keyed,
  keyed,
  later,
  list,
  literal,
  NEVER,
  STRING,
  type Term,
  tuple,
  UNKNOWN,
  union,
} from "../terms.js";
import { checked } from "./checks.js";
import { keysIn, keysOf, scalarTerm } from "./leaves.js";
import { leastOf, takes, takesAbsent } from "./probes.js";

/** Makes the terms of schemas, each once and only when it is needed. */
export class Builder {
  readonly survey: Survey;
  /** Whether the schemas lie in a sensitive one. */
  readonly secret: boolean;
  readonly #terms = new Map<object, Term>();
  /** The builder for JSON or for values, inside a secret or not. */
  protected readonly other: (json: boolean, secret: boolean) => Builder;

  constructor(survey: Survey, secret: boolean, other: (json: boolean, secret: boolean) => Builder) {
    this.survey = survey;
    this.secret = secret;
    this.other = other;
  }

  of(schema: AnySchema): Term {
    const meant = this.survey.meantBy(schema);
    if (meant && read(schema).kind === "lazy" && !isMarkedSensitive(schema))
      return this.#once(schema, () => checked(this.of(meant), checksIn(schema)));
    if (!isMarkedSensitive(schema)) return this.#plain(schema);
    const builder = showsValues(schema) || holdsLiteral(schema) ? this.other(this.isJson, true) : this;
    return { kind: "noted", inner: builder.#plain(schema), sensitive: true };
  }

  protected get isJson(): boolean {
    return false;
  }

  /** The term of all that is parsed. */
  whole(schema: AnySchema): Term {
    return this.of(schema);
  }

  /** The term of a value that has no key of its own to be missing. */
  protected item(schema: AnySchema): Term {
    return this.of(schema);
  }

  /** The term under a key, which holds `ABSENT` if zod lets the key be missing. */
  field(schema: AnySchema): Term {
    return takesAbsent(schema) ? union([ABSENT, this.of(schema)]) : this.of(schema);
  }

  #plain(schema: AnySchema): Term {
    const stamped = isMarked(schema) ? stampOf(schema) : undefined;
    const node = read(schema);
    const name =
      idOf(schema) ?? (node.kind !== "scalar" && node.kind !== "lazy" && "name" in node ? node.name : undefined);
    // A layer, and a copy with other metadata, are the type that they were made from.
    if (stamped?.below && checksOf(schema).length === 0 && (schema._zod.def.checks?.length ?? 0) === stamped.checks) {
      const { below } = stamped;
      return name === undefined ? this.of(below) : this.#once(schema._zod.def, () => this.of(below), name);
    }
    return this.#once(schema._zod.def, () => this.body(schema), name);
  }

  #once(key: object, make: () => Term, name?: string): Term {
    const term = this.#terms.get(key) ?? later(make, name);
    this.#terms.set(key, term);
    return term;
  }

  protected body(schema: AnySchema): Term {
    const { def } = schema._zod;
    const node = readUnmarked(schema);
    const marked = read(underLayers(schema));
    if (marked.kind === "scalar" && Object.hasOwn(CLASSES, marked.type))
      return checked({ kind: "instance", name: CLASSES[marked.type] as string }, splitChecks(schema)[1]);
    const base = this.#bare(schema, node);
    // The check of `z.instanceof` is its class.
    const term = checked(
      base,
      def.type === "custom" && node.kind === "scalar" && node.Class ? (def.checks ?? []) : checksIn(schema),
    );
    const converts = coerces(schema) ? "coerce" : preprocesses(schema) ? "preprocess" : undefined;
    return guarded(term, converts ? [{ name: converts }] : []);
  }

  #bare(schema: AnySchema, node: Node): Term {
    const of = (part: AnySchema): Term => this.of(part);
    switch (node.kind) {
      case "scalar":
        return scalarTerm(schema, node);
      case "literal": {
        // The tags of our enums are no secret, even in one.
        const secret = this.secret && schema._zod.def.type === "literal";
        return union(
          node.values.map((value) => ({
            ...literal(value),
            secret: secret && typeof value !== "boolean" && value !== null && value !== undefined,
          })),
        );
      }
      case "template":
        return { ...STRING, rules: [{ name: "pattern", text: String(node.pattern) }] };
      case "lazy":
        return of(node.target());
      case "same":
      case "named":
      case "pointer":
        return schema._zod.def.type === "catch" ? union([of(node.inner), UNKNOWN]) : of(node.inner);
      case "nullable":
        return union([of(node.inner), literal(null)]);
      case "optional":
      case "required":
      case "default":
        return this.wrapper(schema, node, of(node.inner));
      case "pipe":
        return this.#pipe(schema, node.input, node.output);
      case "union":
        return node.exclusive
          ? { kind: "union", members: node.members.map(of), exclusive: true }
          : union(node.members.map(of));
      case "intersection":
        return { kind: "both", members: node.members.map(of) };
      case "array":
      case "set":
        return list(node.kind, of(node.item));
      case "map":
        return list("map", tuple([of(node.key), of(node.value)]));
      case "tuple": {
        const items = node.members.map((member) => member.schema);
        return tuple(items.map(of), leastOf(items, node.rest), node.rest && of(node.rest));
      }
      case "record":
        // zod is given a refinement in the place of a bigint key.
        return this.record(node, this.other(false, this.secret).of((read(underLayers(schema)) as MapNode).key));
      case "struct":
        return this.object(
          node.members.map((member) => [member.key, this.field(member.schema)]),
          node.strict === true,
          node.rest,
        );
      case "promise":
        return guarded({ kind: "instance", name: "Promise" }, [{ name: "transform", result: of(node.item) }]);
      case "function":
        return { kind: "instance", name: "function" };
      case "enum":
      case "result":
      case "range":
        throw new TypeError("zod has no such kind");
    }
  }

  /** What these do to `undefined` depends on what is inside them and on the version of zod, so zod is asked. */
  protected wrapper(schema: AnySchema, node: Extract<Node, { inner: AnySchema }>, inner: Term): Term {
    const sure =
      node.kind === "optional" ? !node.exact && !isOmittable(node.inner) : schema._zod.def.type === "default";
    const refused = !sure && !takes(schema, undefined);
    const text = node.kind === "default" && (defaultText(schema, node, this.secret) ?? "");
    const term: Term = text === false ? inner : { kind: "noted", inner, fallback: text === REDACTED ? "" : text };
    // In JSON, a `null` that stands for `undefined` is refused with it.
    if (this.isJson)
      return refused && !takesNull(node.inner) && takes(node.inner, undefined)
        ? { kind: "noted", inner: term, nots: [literal(null)] }
        : term;
    if (!refused) return union([term, literal(undefined)]);
    return takes(node.inner, undefined) ? { kind: "noted", inner: term, nots: [literal(undefined)] } : term;
  }

  #pipe(schema: AnySchema, input: AnySchema, output: AnySchema): Term {
    const node = read(underLayers(schema));
    const wired = wireParts(underLayers(schema));
    if (wired) return this.other(true, this.secret).whole(wired.value);
    if (node.kind === "pipe" && node.secret) return this.of(input);
    if (schema._zod.def.type === "success")
      return [Symbol(), null].every((value) => takes(schema, value)) ? UNKNOWN : this.of(input);
    const result =
      isAnything(output) && !output._zod.def.checks?.length && output._zod.def.type !== "custom"
        ? undefined
        : this.other(false, this.secret).of(output);
    const guard: Guard = { name: "transform", result };
    if (converts(schema)) return guarded(this.of(input), [guard]);
    if (!result || (isAnything(input) && checksIn(input).length === 0)) return this.of(result ? output : input);
    return keepsValues(input)
      ? { kind: "both", members: [this.of(input), this.of(output)] }
      : guarded(this.of(input), [guard]);
  }

  protected object(fields: readonly (readonly [string, Term])[], strict: boolean, rest: AnySchema | undefined): Keyed {
    const term = keyed(fields, rest ? "loose" : strict ? "strict" : "strip");
    return rest && !(isAnything(rest) && checksIn(rest).length === 0)
      ? { ...term, rules: [{ key: STRING, value: this.item(rest) }] }
      : term;
  }

  /** A record with a fixed set of keys is an object of them. */
  protected record(node: MapNode, keys: Term, names = keysIn(node.key)): Term {
    const value = this.item(node.value);
    if (names) {
      if (node.required && !this.isJson && names.length < node.required.length) return NEVER;
      const optional = !node.required || takes(node.value, undefined);
      const fields = names.map((name) => [name, optional ? union([ABSENT, value]) : value] as const);
      return { ...keyed(fields, node.loose ? "loose" : "strict"), plain: true };
    }
    const key = later(() => keysOf(keys));
    return { ...keyed([], "strict"), others: node.loose ? STRING : key, rules: [{ key, value }], plain: true };
  }
}

const CLASSES: Readonly<Record<string, string>> = {
  bytes: "Uint8Array",
  regex: "RegExp",
  headers: "Headers",
  symbol: "symbol",
};

function checksIn(schema: AnySchema): z.core.$ZodCheck<never>[] {
  return splitChecks(schema).flat();
}

/** Whether parsing returns its input as it is and rules on no keys, so that the next schema in a pipe sees the same. */
function keepsValues(schema: AnySchema): boolean {
  return reachable(schema).schemas.every((part) => {
    const node = read(part);
    const changes = ["default", "pipe", "struct", "record", "map", "enum", "result", "range"].includes(node.kind);
    return (
      !changes &&
      !coerces(part) &&
      !preprocesses(part) &&
      part._zod.def.type !== "catch" &&
      !checksIn(part).some((check) => check._zod.def.check === "overwrite")
    );
  });
}
