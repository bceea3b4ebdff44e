import * as z from "zod";
import { checksOf } from "../../model/checks.js";
import { encoderOf } from "../../model/conversion.js";
import { fixedDefault } from "../../model/defaults.js";
import { memoize } from "../../model/memoize.js";
import { BESIDE_NULL, idOf, KEEPS_KEYS, note, typeOf } from "../../model/metadata.js";
import type { NodeOf } from "../../model/node.js";
import { feedsSecret } from "../../model/overlaps.js";
import { isAnything, read } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { wireParts } from "../../model/roots.js";
import { isSameType } from "../../model/same-type.js";
import { holdsSecret, isMarkedSensitive, showsValues } from "../../model/secrets.js";
import { isVast, located, partsOf, reachable } from "../../model/walk.js";
import { Survey } from "../../notation/definitions/survey.js";
import { stamp } from "../../schema/stamp.js";
import { isOmittable, isOptional, valuesOf } from "../../zod/derived.js";
import { presentAs } from "../../zod/json-schema.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { forgivesInPipes } from "../../zod/versions.js";
import { isMadeOfNothing, mayLackEntries, parsesTo, takesNull } from "../form/absence.js";
import { formOf, jsonSide } from "../form/form.js";
import { isLoose } from "../form/keys.js";
import type { EntriesForm, Form, TupleForm } from "../form/kinds.js";
import { quotedIfLarge } from "../form/scalars.js";
import { inPlace } from "../form/slots.js";
import { holdsUndefinedEntries, sparedEntries } from "../form/spared.js";
import { optionalsBesideNull, writesUndefinedAsNull } from "../write/shared-nulls.js";
import { caughtShapes, defaultShapes, isOwnCatch } from "./fallbacks.js";
import { keywordsOf, publicJsonOf } from "./keywords.js";
import { folded, partsOfObject, takesOtherKeys, variantsShape, wrapper } from "./layouts.js";
import { allOf, objectShape, recordShape, sharedShape, unionOf } from "./objects.js";
import { holdsOverwrite } from "./overwrites.js";
import {
  annotate,
  isStatable,
  keyShape,
  literalShape,
  orDigits,
  propertyCounts,
  scalarShape,
  sizeChecks,
  templateShape,
  withChecks,
  withOutputChecks,
} from "./scalars.js";
import { unconvertedIn } from "./unconverted.js";

/**
 * A schema's JSON form as a plain zod schema. It is there to be described, and never parses.
 * It says the same on both of zod's sides, and its names are kept out of zod's registry.
 */
export const shapeOf: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) =>
  new Shaper(schema).of(schema, { secret: false }),
);

/** The same for what a `wire` encodes, in which a large integer is a string. */
export const encodedShapeOf: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) =>
  new Shaper(schema).of(schema, { secret: false, quotes: true }),
);

/** The shape for a description. Its walk has a limit of its own, which would come too late where a schema branches without end. */
export const describedShapeOf: (schema: AnySchema) => AnySchema = /* @__PURE__ */ memoize((schema) =>
  new Shaper(schema, true).of(isVast(schema) ? withEnd(schema) : schema, { secret: false }),
);

/** Refuses a schema without end, before zod tries to write all of its shape. */
export function withEnd(schema: AnySchema): AnySchema {
  located([schema], () => new Survey([schema], new Map(), (_, node) => partsOf(node)));
  return schema;
}

/** Where a schema stands. */
export interface Place {
  /** Whether `undefined` is a missing key there. Elsewhere it is `null`. */
  readonly isField?: boolean;
  readonly secret: boolean;
  /** Whether an integer that a `number` cannot hold is a string there. */
  readonly quotes?: boolean;
  /** Whether a strict object takes unknown keys there. */
  readonly forgives?: boolean;
  /** The nearest named type or lazy schema that led there. */
  readonly via?: Via | undefined;
}

interface Via {
  readonly name: string;
  readonly target: AnySchema;
  readonly outer: Via | undefined;
}

export class Shaper {
  readonly #made = new Map<string, Map<AnySchema, AnySchema>>();
  readonly #inUse = new Set<AnySchema>();
  readonly #root: AnySchema;
  readonly #isForDescription: boolean;

  constructor(root: AnySchema, isForDescription = false) {
    this.#root = root;
    this.#isForDescription = isForDescription;
  }

  of(schema: AnySchema, given: Place): AnySchema {
    const isField = Boolean(given.isField) && isOmittable(schema);
    const secret = (given.secret || isMarkedSensitive(schema)) && showsValues(schema);
    const kind = `${isField} ${secret} ${given.quotes} ${given.forgives}`;
    const made = this.#made.get(kind) ?? new Map<AnySchema, AnySchema>();
    this.#made.set(kind, made);
    const shape = made.get(schema) ?? this.#labelled(schema, { ...given, isField, secret });
    made.set(schema, shape);
    this.#inUse.add(shape);
    return shape;
  }

  /** The shape under a key, which is optional if the key may be missing. */
  field(schema: AnySchema, place: Place, omittable = isOmittable(schema), mayBeNull = false): AnySchema {
    const own = this.of(schema, { ...place, isField: true });
    const withNull = (): AnySchema => z.optional(this.of(schema, { ...place, isField: false }));
    const isBesideNull = omittable && (mayBeNull || besideNullIn(this.#root).has(schema));
    const shape = isBesideNull ? presentAs(note(wrapper(own), { [BESIDE_NULL]: true }), withNull) : own;
    if (omittable) return isOptional(shape) ? shape : z.optional(shape);
    if (!this.#isForDescription && staysMissing(schema)) return z.optional(shape);
    return isOmittable(shape) ? z.nonoptional(shape) : shape;
  }

  record(form: EntriesForm, place: Place): AnySchema {
    const { required, value } = form;
    const loose = takesOtherKeys(form, place);
    const takesAnyName = !required && inPlace(form.key).some((part) => this.besides(part, place).length > 0);
    const key = takesAnyName ? z.string() : keyShape(form.key, (part) => this.of(part, place));
    if (!required) return recordShape(key, this.of(value, place), loose ? "loose" : "some");
    const isLeftOut = isOmittable(value) && !attempt(value, undefined)?.issues.length;
    const mayLack = isLeftOut || sparedIn(this.#root).has(value);
    const keywords = mayLackEntries(form) ? { required: undefined } : {};
    if (!loose && !mayLack) return annotate(recordShape(key, this.of(value, place), "all"), keywords);
    const mayBeNull = isLeftOut && holdsUndefinedEntries(form) && writesUndefinedAsNull(value);
    const fields = (valuesOf(key) ?? []).map(
      (name) => [name as string, () => this.field(value, place, mayLack, mayBeNull)] as const,
    );
    return annotate(objectShape({ fields, closed: !loose }), keywords);
  }

  /** The shapes of what is written besides a schema's own type. A description tells only what to send. */
  besides(schema: AnySchema, place: Place): AnySchema[] {
    if (this.#isForDescription) return [];
    if (unconvertedIn(this.#root).has(schema)) return [z.unknown()];
    if (isOwnCatch(schema)) return caughtShapes(this.#root, schema, this.#hidesValues(schema, place));
    const form = formOf(schema);
    const mayBeUntrimmed = form.kind === "default" && holdsOverwrite(form.inner);
    return mayBeUntrimmed ? defaultShapes(this.#root, schema, form, this.#hidesValues(schema, place)) : [];
  }

  /** Whether a schema's default or example would give a secret away. */
  #hidesValues(schema: AnySchema, place: Place): boolean {
    return place.secret || holdsSecret(schema) || feedsSecret(this.#root, schema);
  }

  /** A shape with the name and the metadata of its schema. */
  #labelled(schema: AnySchema, place: Place): AnySchema {
    const [type, node] = [typeOf(schema), read(schema)];
    const name =
      idOf(schema) ?? (node.kind === "scalar" || node.kind === "lazy" || !("name" in node) ? undefined : node.name);
    const checked = checksOf(schema).length > (type === schema ? 0 : checksOf(type).length);
    const isUse = name !== undefined && type !== schema;
    const via = name === undefined ? place.via : { name, target: schema, outer: place.via };
    // A check on a layer is one on what lies under it.
    const base = checksOf(schema).length > 0 ? underLayers(schema) : schema;
    const own = (): AnySchema =>
      unionOf([this.#body(schema, formOf(base), { ...place, via }), ...this.besides(base, place)]);
    const body = isUse && !checked ? this.of(type, place) : own();
    const keywords = keywordsOf(schema, this.#hidesValues(schema, place));
    const notes = {
      ...(name !== undefined && !isUse && { id: name }),
      ...(isMarkedSensitive(schema) && { sensitive: true }),
    };
    if (Object.keys({ ...keywords, ...notes }).length === 0) return body;
    return note(annotate(this.#inUse.has(body) ? wrapper(body) : body, keywords), notes);
  }

  #body(schema: AnySchema, form: Form, place: Place): AnySchema {
    const inside = { ...place, isField: false };
    const same = (part: AnySchema): AnySchema => this.of(part, place);
    const of = (part: AnySchema): AnySchema => this.of(part, inside);
    switch (form.kind) {
      case "scalar":
        return place.quotes && form.type === "bigint" ? orDigits(scalarShape(schema, form)) : scalarShape(schema, form);
      case "literal":
        return literalShape(place.quotes ? form.values.map(quotedIfLarge) : form.values);
      case "template":
        return templateShape(form);
      case "same":
        return read(schema).kind === "lazy" ? this.#lazy(read(schema) as NodeOf<"lazy">, place) : same(form.inner);
      case "pipe":
        return this.#pipe(schema, form, place);
      case "required":
        return this.of(form.inner, { ...place, isField: true });
      case "nullable":
        return z.nullable(same(form.inner));
      case "optional": {
        const inner = same(form.inner);
        if (place.isField) return z.optional(inner);
        return takesNull(form.inner) ? inner : z.nullable(inner);
      }
      case "default": {
        const fixed = this.#hidesValues(schema, place) ? undefined : fixedDefault(form);
        const [json] = fixed ? publicJsonOf(form.inner, fixed.value) : [];
        return json === undefined ? same(form.inner) : z._default(same(form.inner), json as never);
      }
      case "list":
        return withChecks(z.array(of(form.item)), sizeChecks(schema));
      case "tuple":
        return tupleShape(form, of);
      case "entries":
        return annotate(this.record(form, inside), propertyCounts(schema));
      case "object":
        return sharedShape(partsOfObject(this, schema, form, inside));
      case "variants":
        return variantsShape(this, form, inside);
      case "union":
        return form.exclusive && !this.#saysLess(schema, place)
          ? xorShape(schema, form, form.members.map(same))
          : unionOf(form.members.map(same));
      case "intersection":
        return this.#intersection(schema, form.members.map(same), inside);
    }
  }

  /** A member whose shape says less than its schema may overlap another, and `oneOf` would refuse valid text. */
  #saysLess(schema: AnySchema, place: Place): boolean {
    if (!isStatable(schema) || place.forgives) return true;
    return !this.#isForDescription && reachable(schema).schemas.some((part) => unconvertedIn(this.#root).has(part));
  }

  #intersection(schema: AnySchema, sides: readonly AnySchema[], place: Place): AnySchema {
    const shape = note(allOf(sides), { [KEEPS_KEYS]: inPlace(schema).map(formOf).some(isLoose) });
    return presentAs(shape, () => folded(this, schema, place) ?? allOf(sides));
  }

  #pipe(schema: AnySchema, form: NodeOf<"pipe">, place: Place): AnySchema {
    const wired = wireParts(schema);
    if (wired) return this.of(wired.value, { ...place, quotes: true });
    if (!this.#isForDescription && !encoderOf(schema) && isStrictIntoUnion(form))
      return this.of(form.input, { ...place, forgives: true });
    const shape = this.of(jsonSide(schema, form), place);
    const both = withOutputChecks(schema, form);
    if (!both) return shape;
    return presentAs(wrapper(shape), () =>
      annotate(wrapper(this.of(both, place)), keywordsOf(form.input, this.#hidesValues(form.input, place))),
    );
  }

  /** A generic function that calls itself makes an equal type each time, so the second round is the last. */
  #lazy({ name, target: targetOf }: NodeOf<"lazy">, place: Place): AnySchema {
    const shape = z.lazy(() => {
      let [target, again] = [targetOf(), place.via];
      if (name === undefined) return this.of(target, place);
      while (again && !(again.name === name && isSameType(again.target, target))) again = again.outer;
      target = again?.target ?? target;
      return this.of(target, { ...place, via: { name, target, outer: place.via } });
    });
    return name === undefined ? shape : stamp(shape, { kind: "lazy", name, target: () => shape.unwrap() });
  }
}

const besideNullIn = /* @__PURE__ */ memoize(
  (root: AnySchema) => new Set(reachable(root).schemas.flatMap((schema) => optionalsBesideNull(schema))),
);

const sparedIn = /* @__PURE__ */ memoize(
  (root: AnySchema) => new Set(reachable(root).schemas.flatMap((schema) => sparedEntries(schema))),
);

/** zod 4.3 lets the key of a `z.unknown()` be missing, although it calls that field required. */
function staysMissing(schema: AnySchema): boolean {
  return (
    !isOmittable(schema) && takesNull(schema) && inPlace(schema).some(isAnything) && isMadeOfNothing(schema, undefined)
  );
}

/** zod goes on with a pipe after an unknown key, and a union that then succeeds forgets that key. */
function isStrictIntoUnion({ input, output }: NodeOf<"pipe">): boolean {
  const triesMembers = (form: Form): boolean =>
    form.kind === "union" && form.members.length > 1 && !form.exclusive && form.discriminator === undefined;
  const refusesKeys = (form: Form): boolean =>
    (form.kind === "object" && form.closed) || (form.kind === "entries" && form.required !== undefined);
  if (!inPlace(output).map(formOf).some(triesMembers) || !forgivesInPipes()) return false;
  return reachable(input).schemas.map(formOf).some(refusesKeys);
}

function tupleShape({ items, rest, least }: TupleForm, of: (part: AnySchema) => AnySchema): AnySchema {
  const shapes = items.map((item, index) => (index < least ? of(item) : z.optional(of(item))));
  const shape = new z.ZodTuple({ type: "tuple", items: shapes, rest: rest ? of(rest) : null });
  // JSON Schema has no empty list of items.
  if (items.length === 0) presentAs(shape, () => (rest ? z.array(of(rest)) : z.array(z.unknown()).max(0)));
  return annotate(shape, { minItems: least, ...(!rest && { maxItems: items.length }) });
}

function xorShape(schema: AnySchema, form: NodeOf<"union">, members: AnySchema[]): AnySchema {
  const mayWriteNull = (member: AnySchema): boolean =>
    isOptional(member) || (!takesNull(member) && parsesTo(member, undefined, undefined));
  const sharesNull = takesNull(schema) && form.members.some(mayWriteNull);
  return sharesNull ? presentAs(z.xor(members), () => z.nullable(z.xor(members))) : z.xor(members);
}
