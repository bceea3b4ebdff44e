import { fillsNull, mayVanish, takesNull } from "../../json/form/absence.js";
import { coreOf, formOf, hasLayer, isOption, untaggedPayloads } from "../../json/form/form.js";
import { claimOf, isUnit } from "../../json/form/keys.js";
import type { Field, Form, ObjectForm, Variant, VariantsForm } from "../../json/form/kinds.js";
import { keepsDigitsAsText } from "../../json/read/unions.js";
import { splitChecks } from "../../model/checks.js";
import type { ScalarNode } from "../../model/node.js";
import { isMarked } from "../../model/read.js";
import { coerces, underLayers } from "../../model/rebuild.js";
import type { AnySchema } from "../../zod/schema.js";
import { narrowedRange } from "../ranges.js";
import type { Guard } from "../terms.js";
import {
  ABSENT,
  guarded,
  type Keyed,
  keyed,
  later,
  list,
  literal,
  literals,
  NEVER,
  type Range,
  STRING,
  type Term,
  tuple,
  UNKNOWN,
  union,
} from "../terms.js";
import { Builder } from "./builder.js";
import { checked, widthNamed } from "./checks.js";
import { leastOf, takes, takesAbsent } from "./probes.js";

const MOST_LAYOUTS = 4096;

/** Makes the terms of what `wire` accepts. Where the JSON of a kind is its value, they are the usual ones. */
export class JsonBuilder extends Builder {
  protected override get isJson(): boolean {
    return true;
  }

  override whole(schema: AnySchema): Term {
    return takes(schema, undefined) ? union([this.item(schema), literal(undefined)]) : this.item(schema);
  }

  /** An optional field also takes `null`, and drops it. */
  override field(schema: AnySchema): Term {
    const nones = [
      ...(takesAbsent(schema) ? [ABSENT] : []),
      ...(takes(schema, undefined) ? [literal(undefined)] : []),
      ...(readsNullAsNone(schema) ? [{ ...literal(null), dropped: true }] : []),
    ];
    return union([this.of(schema), ...nones]);
  }

  protected override item(schema: AnySchema): Term {
    return readsNullAsNone(schema) ? union([this.of(schema), literal(null)]) : this.of(schema);
  }

  protected override body(schema: AnySchema): Term {
    const base = underLayers(schema);
    const form = formOf(base);
    const added = splitChecks(schema)[1];
    switch (form.kind) {
      case "scalar":
        return coerces(schema) ? super.body(schema) : this.#scalar(schema, form);
      case "literal":
        return asJson(super.body(schema));
      case "list":
        return checked(list("array", this.item(form.item)), added);
      case "tuple":
        return checked(
          tuple(
            form.items.map((item) => this.item(item)),
            isMarked(schema) && form.items.some(isOption) ? form.least : leastOf(form.items, form.rest),
            form.rest && this.item(form.rest),
          ),
          added,
        );
      case "entries": {
        const keys = coreOf(form.key);
        const names =
          keys.kind === "variants"
            ? ([...keys.byName.keys()] as string[])
            : keys.kind === "scalar" && keys.type === "bool"
              ? ["false", "true"]
              : undefined;
        const key =
          keys.kind === "scalar" && keys.type === "date"
            ? this.of(form.key)
            : this.other(false, this.secret).of(form.key);
        return checked(this.record(form.node, key, names), added);
      }
      case "object":
        return checked(this.#struct(form), added);
      case "variants": {
        const held = untaggedPayloads(form);
        return checked(
          keepsDigitsAsText(held) ? withoutDigits(this.#variants(form, false)) : this.#variants(form, false),
          added,
        );
      }
      case "union":
        return keepsDigitsAsText(form.members) ? withoutDigits(super.body(schema)) : super.body(schema);
      default:
        return super.body(schema);
    }
  }

  #scalar(schema: AnySchema, { type }: ScalarNode): Term {
    const added = splitChecks(schema)[1];
    if (type === "date" || type === "regex")
      return checked({ ...STRING, rules: [{ name: "format", text: type === "date" ? "rfc3339" : type }] }, added);
    if (type === "headers")
      return guarded(
        { ...keyed([], "loose"), rules: [{ key: STRING, value: union([STRING, list("array", STRING)]) }] },
        [{ name: "refine headers" }],
      );
    return type === "undefined" ? literal(null) : type === "bigint" ? asJson(super.body(schema)) : super.body(schema);
  }

  #struct({ fields, rest, closed }: ObjectForm): Term {
    const read = fields.filter(({ isRead }) => isRead);
    const own = read.filter(({ flatten }) => !flatten);
    const entries = own.flatMap((field) => {
      const term = this.field(field.schema);
      return field.names.map(
        (name) => [name, field.names.length > 1 || fillsNull(field) ? union([ABSENT, term]) : term] as const,
      );
    });
    const whole = this.object(entries, closed, closed ? undefined : rest);
    const flattened = read.filter(({ flatten }) => flatten).map(({ schema }) => this.#flattened(schema));
    const term = joined(whole, flattened);
    const nots = own.flatMap(clashesOf);
    return nots.length > 0 ? { kind: "noted", inner: term, nots } : term;
  }

  #flattened(schema: AnySchema): Term {
    const form: Form = coreOf(schema);
    const term = form.kind === "variants" ? this.#variants(form, true) : this.of(schema);
    return mayVanish(schema)
      ? union([
          term,
          keyed(
            (claimOf(schema)?.keys ?? []).map((key) => [key, ABSENT]),
            "strip",
          ),
        ])
      : term;
  }

  #variants(form: VariantsForm, flattened: boolean): Term {
    const { tag, content, other } = form;
    // A tag is no secret, even in one.
    const known = literals([...form.byName.keys()]);
    const members = form.variants.flatMap((variant): Term[] => {
      const { payload, untagged } = variant;
      const held = payload ? this.item(payload) : literal(null);
      if (untagged) return [flattened && !payload ? NEVER : held];
      const names =
        variant === other
          ? union([literals(variant.names), { kind: "noted", inner: STRING, nots: [known] }])
          : literals(variant.names);
      if (tag === undefined) return [...(payload || flattened ? [] : [names]), ...this.#external(form, variant, held)];
      if (content !== undefined)
        return [
          keyed(
            [
              [tag, names],
              [
                content,
                payload && !takesAbsent(payload)
                  ? held
                  : union([ABSENT, held, ...(payload ? [] : [literal(undefined)])]),
              ],
            ],
            "strip",
          ),
        ];
      if (!payload || isUnit(payload)) return [keyed([[tag, names]], payload ? "strict" : "strip")];
      return [later(() => joined(keyed([[tag, names]], "strict"), [this.#flattened(payload)], true))];
    });
    return union(members);
  }

  #external({ other }: VariantsForm, variant: Variant, held: Term): Term[] {
    const named = variant.names.map((name): Term => keyed([[name, held]], "strict"));
    return variant === other
      ? [
          ...named,
          guarded({ ...keyed([], "loose"), rules: [{ key: STRING, value: held }] }, [{ name: "refine one key" }]),
        ]
      : named;
  }
}

function readsNullAsNone(schema: AnySchema, open: readonly Form[] = []): boolean {
  const core = coreOf(schema);
  if (takesNull(schema) || open.includes(core) || !takes(schema, undefined)) return false;
  const inMember = core.kind === "union" && core.members.some((member) => readsNullAsNone(member, [...open, core]));
  return inMember || hasLayer(schema, "optional");
}

/** The objects in which a field is under two of its names, or under none though it must be there. */
function clashesOf(field: Field): Term[] {
  const { names, schema } = field;
  if (names.length === 1) return [];
  const twice = names.flatMap((name, index) =>
    names.slice(index + 1).map((other) =>
      keyed(
        [
          [name, UNKNOWN],
          [other, UNKNOWN],
        ],
        "loose",
      ),
    ),
  );
  return takesAbsent(schema) || fillsNull(field)
    ? twice
    : [
        ...twice,
        keyed(
          names.map((name) => [name, ABSENT]),
          "loose",
        ),
      ];
}

/** A bigint is a safe number, or a string of digits. */
function asJson(term: Term): Term {
  if (term.kind === "noted") return { ...term, inner: asJson(term.inner) };
  if (term.kind === "union") return union(term.members.map(asJson));
  if (term.kind === "literal" && term.value === undefined) return literal(null);
  const only = term.kind === "literal" && typeof term.value === "bigint" ? { value: term.value } : undefined;
  const whole: Range | undefined = only
    ? { kind: "bigint", integer: true, min: only, max: only, steps: [] }
    : term.kind === "bigint"
      ? term
      : undefined;
  if (!whole) return term;
  const numbers = narrowedRange(widthNamed("int") as Range, { ...whole, steps: whole.steps.map(Number) });
  return union([numbers, { ...STRING, rules: [{ name: "digits", range: whole }] }]);
}

function withoutDigits(term: Term, open: readonly Term[] = []): Term {
  const of = (part: Term): Term => withoutDigits(part, [...open, term]);
  if (term.kind === "string") return term.rules.some(({ name }) => name === "digits") ? NEVER : term;
  if (term.kind === "union") return { ...term, members: term.members.map(of) };
  if (term.kind === "noted") return { ...term, inner: of(term.inner) };
  const inner = term.kind === "reference" && term !== UNKNOWN && !open.includes(term) ? term.target() : undefined;
  return inner && ["union", "noted", "reference"].includes(inner.kind) ? of(inner) : term;
}

/** Each way in which some parts can share the keys of an object. With `defers`, a part says what becomes of other keys. */
function joined(own: Keyed, parts: readonly Term[], defers = false): Term {
  let layouts: Layout[] = [{ object: own, guards: [], nots: [] }];
  for (const part of parts) {
    const choices = layoutsOf(part, new Set());
    if (layouts.length * choices.length > MOST_LAYOUTS)
      throw new RangeError(`A struct has so many flattened choices that its JSON has over ${MOST_LAYOUTS} forms`);
    layouts = layouts.flatMap((first) =>
      choices.map(({ object, guards, nots }) => {
        const rest = defers || object.others !== NEVER ? object : first.object;
        return {
          object: { ...rest, plain: false, fields: new Map([...first.object.fields, ...object.fields]) },
          guards: [...first.guards, ...guards],
          nots: [...first.nots, ...nots],
        };
      }),
    );
  }
  return union(
    layouts.map(({ object, guards, nots }) =>
      guards.length + nots.length > 0 ? { kind: "noted", inner: object, guards, nots } : object,
    ),
  );
}

interface Layout {
  readonly object: Keyed;
  readonly guards: readonly Guard[];
  readonly nots: readonly Term[];
}

function layoutsOf(term: Term, open: ReadonlySet<Term>): Layout[] {
  if (open.has(term)) return [];
  const of = (part: Term): Layout[] => layoutsOf(part, new Set([...open, term]));
  if (term.kind === "reference") return of(term.target());
  if (term.kind === "union") return term.members.flatMap(of);
  if (term.kind === "both") return of(joined(keyed([], "strip"), term.members));
  if (term.kind === "noted")
    return of(term.inner).map(({ object, guards, nots }) => ({
      object,
      guards: [...guards, ...(term.guards ?? [])],
      nots: [...nots, ...(term.nots ?? [])],
    }));
  return term.kind === "object" ? [{ object: term, guards: [], nots: [] }] : [];
}
