import * as z from "zod";
import { allChecksOf } from "../../model/checks.js";
import { JSON_SHAPE, note } from "../../model/metadata.js";
import type { MapNode } from "../../model/node.js";
import { read } from "../../model/read.js";
import { innerOf } from "../../model/walk.js";
import { lateShape } from "../../schema/shape.js";
import { isInherited } from "../../text/keys.js";
import { isOptional, valuesOf } from "../../zod/derived.js";
import { knowsLooseRecords, presentAs } from "../../zod/json-schema.js";
import type { AnySchema } from "../../zod/schema.js";
import { takesAnyKey } from "../form/keys.js";
import { annotate, literalShape } from "./scalars.js";

// Flattening, internal tags and intersections all put several schemas' keys into one object.

/** One of the ways in which a schema's JSON can be an object. */
export interface Layout {
  readonly fields: readonly (readonly [name: string, shape: () => AnySchema])[];
  /** The shape of the record that takes its other keys. */
  readonly rest?: AnySchema | undefined;
  readonly closed: boolean;
  /** The sides of an intersection that went into it and have a rest, which judges the fields of the other sides too. */
  readonly judges?: readonly Layout[] | undefined;
}

const MOST_LAYOUTS = 256;

export function unionOf(shapes: readonly AnySchema[]): AnySchema {
  return shapes.length > 1 ? z.union(shapes) : (shapes[0] ?? z.never());
}

/** Every way to take one layout of each part. Where there are too many, a part adds only the keys that it may have. */
export function combined(parts: readonly (readonly Layout[])[]): Layout[] {
  let choices: Layout[][] = [[]];
  for (const part of parts) {
    const [only, ...more] = choices.length > 1 && choices.length * part.length > MOST_LAYOUTS ? [blurred(part)] : part;
    if (only && more.length === 0) for (const chosen of choices) chosen.push(only);
    else choices = choices.flatMap((chosen) => part.map((layout) => [...chosen, layout]));
  }
  return choices.map(merged);
}

/** The object that has the keys of all the parts. While nothing rules on its other keys, each choice can stay apart. */
export function sharedShape(parts: readonly (readonly Layout[])[]): AnySchema {
  const whole = parts.every((part) => part.some(({ closed }) => closed)) || parts.flat().some(({ rest }) => rest);
  const choices = whole ? [] : parts.filter((part) => part.length > 1);
  const together = parts.filter((part) => !choices.includes(part));
  const shapes = [...(together.length > 0 ? [combined(together)] : []), ...choices].map((part) =>
    unionOf(part.map((layout) => objectShape({ ...layout, closed: whole && layout.closed }))),
  );
  return allOfFields(
    shapes,
    parts.flat().flatMap(({ fields }) => fields),
  );
}

export function allOf(shapes: readonly AnySchema[]): AnySchema {
  return shapes.reduce((left, right) => z.intersection(left, right));
}

/** With a `type` beside `allOf`, zod does not pool the keys of the objects inside. Below the top, its parse does not either. */
export function apart(shapes: readonly AnySchema[]): AnySchema {
  return annotate(allOf(shapes), shapes.some((shape) => isObjectOnly(shape)) ? { type: "object" } : {});
}

/** When zod pools the keys of two objects, it takes what one inherits under a name such as `constructor` for a schema. */
function allOfFields(shapes: readonly AnySchema[], fields: Layout["fields"]): AnySchema {
  return shapes.length > 1 && fields.some(([name]) => isInherited(name)) ? apart(shapes) : allOf(shapes);
}

export function objectShape({ fields, rest, closed }: Layout): AnySchema {
  const record = rest && (read(rest) as MapNode);
  if (record && fields.length === 0 && closed === !record.loose) return rest;
  const shape = lateShape(fields);
  if (!record) {
    // Whichever side zod is asked for, reading passes over an unknown key.
    return closed
      ? new z.ZodObject({ type: "object", shape, catchall: z.never() })
      : annotate(new z.ZodObject({ type: "object", shape }), { additionalProperties: undefined });
  }
  if (takesAnyKey(record.key))
    return note(new z.ZodObject({ type: "object", shape, catchall: record.value }), { [JSON_SHAPE]: true });
  const names = z.union([literalShape(fields.map(([name]) => name)), record.key]);
  const both = allOfFields(
    [objectShape({ fields, closed: false }), recordShape(record.key, record.value, "loose")],
    fields,
  );
  return closed && !record.loose ? z.intersection(both, z.partialRecord(names as never, z.unknown())) : both;
}

export function recordShape(key: AnySchema, value: AnySchema, keys: "all" | "some" | "loose"): AnySchema {
  // zod 4.3 wipes the values of a partial record's key.
  const node = read(key);
  const names = (node.kind === "literal" ? node.values : valuesOf(key)) as string[] | undefined;
  if (keys === "all" && names?.length) return annotate(z.record(key as never, value), { required: names });
  if (keys === "all" || takesAnyKey(key)) return z.record(key as never, value);
  if (keys === "some") return names ? z.partialRecord(key as never, value) : z.record(key as never, value);
  const shape = new z.ZodRecord({
    type: "record",
    keyType: key as never,
    valueType: value,
    mode: "loose",
    ...{ partial: true },
  });
  // JSON Schema can pick keys by their names or by one pattern, and by nothing else.
  const checks = node.kind === "template" ? [{ pattern: true }] : allChecksOf(key);
  if (checks.length !== 1 || !checks[0]?.pattern || !knowsLooseRecords())
    presentAs(shape, () =>
      objectShape({ fields: (names ?? []).map((name) => [name, () => z.optional(value)]), closed: false }),
    );
  return note(shape, { [JSON_SHAPE]: true });
}

/** As in zod's intersection, a key is unknown only if it is so to both. */
function merged(layouts: readonly Layout[]): Layout {
  const fields = new Map<string, () => AnySchema>();
  for (const [name, shape] of layouts.flatMap((layout) => layout.fields)) {
    const earlier = fields.get(name);
    fields.set(name, earlier ? () => both(earlier(), shape()) : shape);
  }
  const rests = layouts.flatMap(({ rest }) => rest ?? []);
  const keys = rests.map((rest) => (read(rest) as MapNode).key);
  const rest = rests.length > 1 ? recordShape(keys.find(takesAnyKey) ?? z.union(keys), z.unknown(), "some") : rests[0];
  const judges = layouts.flatMap((layout) => layout.judges ?? []);
  return { fields: [...fields], rest, closed: layouts.every(({ closed }) => closed), judges };
}

function both(first: AnySchema, second: AnySchema): AnySchema {
  if (first === second) return first;
  const shape = apart([first, second]);
  return isOptional(first) && isOptional(second) ? z.optional(shape) : shape;
}

function blurred(layouts: readonly Layout[]): Layout {
  const names = new Set(layouts.flatMap(({ fields }) => fields.map(([name]) => name)));
  return {
    fields: [...names].map((name) => [name, () => z.optional(z.unknown())]),
    closed: layouts.every(({ closed, rest }) => closed && !rest),
  };
}

export function isObjectOnly(shape: AnySchema, open: readonly AnySchema[] = []): boolean {
  // To read an object is to make its fields, and one of those may be what asks.
  if (shape._zod.def.type === "object") return true;
  const node = read(shape);
  if (node.kind === "nullable" || open.includes(shape)) return false;
  const isObject = (part: AnySchema): boolean => isObjectOnly(part, [...open, shape]);
  if (node.kind === "union") return node.members.every(isObject);
  if (node.kind === "intersection") return node.members.some(isObject);
  const inner = innerOf(node, "input");
  return inner ? isObject(inner) : node.kind === "record";
}
