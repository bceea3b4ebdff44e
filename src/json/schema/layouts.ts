import * as z from "zod";
import { joinedObject } from "../../model/joined.js";
import { note, SKIPPED } from "../../model/metadata.js";
import type { MapNode, StructNode } from "../../model/node.js";
import { isAnything, read } from "../../model/read.js";
import { isMarkedSensitive } from "../../model/secrets.js";
import { reachable } from "../../model/walk.js";
import { layer, stamp } from "../../schema/stamp.js";
import { isInherited } from "../../text/keys.js";
import { isOmittable, isOptional, valuesOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { failsPrefault, mayLackEntries, mayVanish, needsKey, nonesOf, takesNull } from "../form/absence.js";
import { coreOf, formOf, hasLayer, layersOf } from "../form/form.js";
import { claimOf, inWrittenOrder, isLoose, isUnit, movedIn, takesAnyKey } from "../form/keys.js";
import type { EntriesForm, Form, ObjectForm, Variant, VariantsForm } from "../form/kinds.js";
import { writesUndefinedAsNull } from "../write/shared-nulls.js";
import { allOf, apart, combined, isObjectOnly, type Layout, objectShape, sharedShape, unionOf } from "./objects.js";
import { annotate, literalShape } from "./scalars.js";
import type { Place, Shaper } from "./shape.js";

// The objects that structs and enums are in JSON.

const NO_KEYS: Layout = { fields: [], closed: true };

/** An object's own fields, and between them each part that is flattened into it. */
export function partsOfObject(shaper: Shaper, schema: AnySchema, form: ObjectForm, place: Place): Layout[][] {
  const closed = form.closed && !place.forgives;
  const fields = (schema._zod.def.type === "object" ? inWrittenOrder(schema, form) : form.fields).filter(
    (field) => field.isRead || field.isWritten,
  );
  const parts = fields.map((field): Layout[] => {
    if (field.flatten)
      return layoutsOf(shaper, field.schema, place, "flattened").map((layout) => ({
        ...layout,
        closed: layout.rest ? layout.closed : true,
      }));
    const shape = (): AnySchema => {
      const { schema, options, isRead, isWritten } = field;
      const isSpared = nonesOf(field).length > 0 || !isRead || !isWritten || options.json?.skipIfEmpty === true;
      const mayLack = (isOmittable(schema) && !failsPrefault(schema)) || isSpared;
      // zod takes a union for required in what it returns, even where a pipe in it passes `undefined` on.
      const mayBeNull = mayLack && !isSpared && mayPassUndefined(schema);
      const own = shaper.field(schema, place, mayLack && !needsKey(field), mayBeNull);
      return options.skip ? layer(wrapper(own), { kind: "same", inner: own, options: { skip: true } }) : own;
    };
    return [{ fields: [[field.name, shape]], closed: true }];
  });
  const rest =
    form.rest &&
    z.record(
      z.string(),
      z.lazy(() => shaper.of(form.rest as AnySchema, place)),
    );
  const open = parts.flat().some((layout) => layout.rest) ? true : closed;
  return [...parts, [{ fields: [], rest, closed: open }]];
}

/** How an object comes to share its keys with others. A `side` is one of an intersection. */
type Sharing = "flattened" | "beside a tag" | "side";

/** The layouts of a schema whose JSON is an object. A `flattened` one may also be absent, or a variant's bare name. */
function layoutsOf(shaper: Shaper, schema: AnySchema, given: Place, sharing: Sharing): Layout[] {
  const flattened = sharing === "flattened";
  const layers = [...layersOf(schema)];
  const [core, form] = layers.at(-1) as readonly [AnySchema, Form];
  const place = { ...given, secret: given.secret || layers.some(([each]) => isMarkedSensitive(each)) };
  const of = (part: AnySchema): Layout[] => layoutsOf(shaper, part, place, sharing);
  const present = (): Layout[] => {
    switch (form.kind) {
      case "object":
        return combined(partsOfObject(shaper, core, form, place));
      case "variants":
        return form.variants.flatMap((variant) => {
          if (!variant.untagged && !variant.payload && form.tag === undefined && !flattened) return [];
          if (!variant.untagged) return combined(partsOfVariant(shaper, form, variant, place));
          return variant.payload && !isUnit(variant.payload) ? of(variant.payload) : NO_KEYS;
        });
      case "union":
        return form.members.flatMap(of);
      case "intersection": {
        const sides = form.members.map(of);
        return combined(
          sharing === "side" && movedIn(core).length === 0 ? sides.map((side) => side.map(judging)) : sides,
        );
      }
      case "entries":
        return [recordLayout(shaper.record(form, place), form, sharing, place)];
      default:
        if (isUnit(core)) return [NO_KEYS];
        return claimOf(core) ? [{ fields: [], rest: z.record(z.string(), z.unknown()), closed: true }] : [];
    }
  };
  const others = layers.flatMap(([each]) => shaper.besides(each, place)).flatMap(of);
  if (!flattened || !mayVanish(schema)) return [...present(), ...others];
  return [
    ...present(),
    ...others,
    { fields: (claimOf(schema)?.keys ?? []).map((name) => [name, () => z.optional(z.never())]), closed: true },
  ];
}

export function takesOtherKeys({ loose, required }: EntriesForm, { forgives }: Place): boolean {
  return Boolean(loose || (required && forgives));
}

/** A record with a fixed set of keys is an object of them. */
function recordLayout(shape: AnySchema, form: EntriesForm, sharing: Sharing, place: Place): Layout {
  const closed = !takesOtherKeys(form, place);
  if (!form.required) return { fields: [], rest: shape, closed };
  const node = read(shape) as StructNode | MapNode;
  const entries =
    node.kind === "struct"
      ? node.members.map(({ key, schema }) => [key, schema] as const)
      : (valuesOf(node.key) as string[]).map((name) => [name, node.value] as const);
  const mayLack = sharing === "side" && mayLackEntries(form);
  return { fields: entries.map(([name, entry]) => [name, () => (mayLack ? unrequired(entry) : entry)]), closed };
}

/** A field that JSON Schema does not require, and that is described as it is. */
function unrequired(inner: AnySchema): AnySchema {
  return isOptional(inner) ? inner : stamp(z.optional(inner), { kind: "same", inner });
}

function partsOfVariant(
  shaper: Shaper,
  { tag, content }: VariantsForm,
  { name, payload }: Variant,
  place: Place,
): Layout[][] {
  const held = (): AnySchema => (payload ? shaper.of(payload, place) : z.null());
  if (tag === undefined) return [[{ fields: [[name, held]], closed: true }]];
  const named = [tag, () => literalShape([name])] as const;
  if (!payload || content !== undefined)
    return [[{ fields: payload ? [named, [content as string, held]] : [named], closed: false }]];
  return [[{ fields: [named], closed: true }], layoutsOf(shaper, payload, place, "beside a tag")];
}

/** The variants that are a bare name come first, as one member. */
export function variantsShape(shaper: Shaper, form: VariantsForm, place: Place): AnySchema {
  const bare = form.variants.filter(
    ({ payload, untagged, skipped, description }) =>
      !payload && !untagged && !skipped && !description && form.tag === undefined,
  );
  const others = form.variants
    .filter((variant) => !bare.includes(variant))
    .map((variant) => noted(variantShape(shaper, form, variant, place), variant));
  const names = bare.map(({ name }) => name);
  // With a single name, zod's enum is still a list.
  return unionOf([
    ...(names.length > 0 ? [annotate(literalShape(names), { const: undefined, enum: names })] : []),
    ...others,
  ]);
}

function variantShape(shaper: Shaper, form: VariantsForm, variant: Variant, place: Place): AnySchema {
  const { name, payload, untagged } = variant;
  if (untagged) return payload ? shaper.of(payload, place) : z.null();
  if (!payload && form.tag === undefined) return literalShape([name]);
  return sharedShape(partsOfVariant(shaper, form, variant, place));
}

function noted(shape: AnySchema, { skipped, description }: Variant): AnySchema {
  if (skipped) return note(wrapper(shape), { [SKIPPED]: true });
  return typeof description === "string" ? annotate(wrapper(shape), { description }) : shape;
}

/** An intersection as plain objects, if one of its sides refuses some keys. `allOf` would let it refuse the other's. */
export function folded(shaper: Shaper, schema: AnySchema, place: Place): AnySchema | undefined {
  const members = allSidesOf(schema);
  const objects = members.map((member) => layoutsOf(shaper, member, place, "side"));
  const refusesKeys = ({ closed, rest }: Layout): boolean =>
    closed && (!rest || !takesAnyKey((read(rest) as MapNode).key));
  const moves = movedIn(schema).length > 0;
  const shapes = members.map((member) => shaper.of(member, place));
  if (!objects.flat().some(refusesKeys) && !(moves && members.some(judgesRest))) {
    const parts = reachable(schema).schemas;
    const holdsStrict = !joinedObject(schema) && parts.some((part) => Reflect.get(formOf(part), "closed"));
    return holdsStrict || parts.some((part) => namesIn(part).some(isInherited)) ? apart(shapes) : undefined;
  }
  // A side that takes any key does not see those that another moves.
  const shape = moves ? unionOf(combined(objects).map(objectShape)) : judgedShape(members, shapes, objects);
  return shapes.some((side) => isObjectOnly(side)) ? shape : z.union([shape, allOf(shapes)]);
}

/** Whether a schema has a type for keys that it does not name. A loose record has, for those that it takes. */
function judgesRest(schema: AnySchema): boolean {
  const form = coreOf(schema);
  return form.kind === "entries" ? !isAnything(form.value) : claimOf(schema)?.rest === true && !isLoose(form);
}

/** The sides as plain objects, and beside those whatever judges all of their keys: an xor, or a side's rest. */
function judgedShape(sides: readonly AnySchema[], shapes: readonly AnySchema[], objects: Layout[][]): AnySchema {
  const always: AnySchema[] = [];
  const choices = objects.map((layouts, index) => {
    const form = coreOf(sides[index] as AnySchema);
    if (form.kind === "union" && form.exclusive && form.members.length > 1) always.push(shapes[index] as AnySchema);
    // The rest of a union's member judges only where that member is the one chosen.
    else if (layouts.length > 1) return layouts.map(judging);
    else always.push(...layouts.filter(({ rest }) => rest).map(openShape));
    return layouts;
  });
  const ways = combined(choices).map((layout) => beside(objectShape(layout), (layout.judges ?? []).map(openShape)));
  return beside(unionOf(ways), always);
}

function judging(layout: Layout): Layout {
  return layout.rest && !layout.judges?.length ? { ...layout, judges: [layout] } : layout;
}

function openShape(layout: Layout): AnySchema {
  return objectShape({ ...layout, closed: false });
}

function beside(shape: AnySchema, judges: readonly AnySchema[]): AnySchema {
  return judges.length > 0 ? apart([shape, ...judges]) : shape;
}

/** The keys that a schema's own JSON object has by name. */
function namesIn(schema: AnySchema): readonly string[] {
  const form = formOf(schema);
  if (form.kind === "literal") return form.values.map(String);
  return form.kind === "object" || form.kind === "variants" ? (claimOf(schema)?.keys ?? []) : [];
}

/** The sides of an intersection, with those of each side that is one too, unless it is secret. */
function allSidesOf(schema: AnySchema): AnySchema[] {
  const form = formOf(schema);
  if (form.kind !== "intersection") return [schema];
  return form.members.flatMap((member) => (isMarkedSensitive(member) ? member : allSidesOf(member)));
}

/** A shape that is another, so that it can have a name and metadata of its own. */
export function wrapper(inner: AnySchema): AnySchema {
  return stamp(
    z.lazy(() => inner),
    { kind: "same", inner },
  );
}

function mayPassUndefined(schema: AnySchema): boolean {
  const isChoice = coreOf(schema).kind === "union" && !hasLayer(schema, "default");
  return isChoice && !isOptional(schema) && !takesNull(schema) && writesUndefinedAsNull(schema);
}
