import * as z from "zod";
import { entriesOf, keyFrom } from "../../model/entries.js";
import { ANYTHING, isAnything } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { ITEMS, KEYS } from "../../model/shadows.js";
import { expected } from "../../notation/describe/expected.js";
import { valueAt } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, INVALID_KEY, UNKNOWN_KEY } from "../errors.js";
import { isEmpty, nonesOf, takesNull } from "../form/absence.js";
import { coreOf, isOption } from "../form/form.js";
import { type Claim, claimOf } from "../form/keys.js";
import type { EntriesForm, Field, ObjectForm, TupleForm, Variant, VariantsForm } from "../form/kinds.js";
import { stringJson } from "../text/scalars.js";
import type { Entries, Tree } from "../text/tree.js";
import { Misfit } from "./misfit.js";
import type { Writer } from "./writer.js";

/** Stands under a key that one side of an intersection refuses, until it is known whether the other does too. */
export const FOREIGN = "";

export function objectJson(
  writer: Writer,
  schema: AnySchema,
  form: ObjectForm,
  value: Record<string, unknown>,
): Entries {
  const entries: Entries = new Map();
  let claim: Claim | undefined;
  /** Adds a key that came from the data, which must not be one that reading would give to a field. */
  const addFree = (key: string, tree: Tree, own: readonly string[] = []): void => {
    claim ??= claimOf(schema, value);
    if (entries.has(key) || (claim?.keys.includes(key) && !own.includes(key)))
      throw new Misfit(expectation(schema, "an undeclared key has the name of a field in JSON"));
    entries.set(key, tree);
  };

  for (const field of writer.fieldsOf(form, value)) {
    const tree = fieldJson(writer, field, value);
    if (tree === undefined) continue;
    if (!field.flatten) entries.set(field.name, tree);
    else {
      const own = claimOf(field.schema)?.keys;
      for (const [key, part] of entriesIn(field.schema, tree)) addFree(key, part, own);
    }
  }
  const declared = new Set(form.fields.map(({ key }) => key));
  for (const key of writer.each(Object.keys(value))) {
    if (declared.has(key) || ((form.rest || form.strict) && value[key] === undefined)) continue;
    if (form.rest) addFree(writer.freeKey(key), writer.part(value, key, key, form.rest, value[key]));
    else if (form.strict) foreign(writer, entries, value, key, UNKNOWN_KEY);
    else writer.dropped++;
  }
  return entries;
}

/** Nothing for a field that is left out. */
function fieldJson(writer: Writer, field: Field, holder: object): Tree | undefined {
  const { key, name, schema, options } = field;
  const value = valueAt(holder, key);
  if (nonesOf(field).includes(value as undefined)) return undefined;
  if (
    value === undefined &&
    !(key in holder) &&
    !isOmittable(schema) &&
    writer.parsesTo(schema, undefined, undefined)
  ) {
    // Whether such a key may be missing has changed between versions of zod.
    if (writer.parsesTo(z.object({ key: schema }), {}, {})) return undefined;
    throw new Misfit(expectation(schema, "found nothing"), [name]);
  }
  const tree = unlessDefault(writer, schema, value, () =>
    writer.part(holder, key, field.flatten ? undefined : name, schema, value),
  );
  const empty = options.json?.skipIfEmpty && isEmpty(value);
  return empty && (!isOmittable(schema) || !writer.judges || writer.parsesTo(schema, undefined, value))
    ? undefined
    : tree;
}

/** A default need not pass its own checks. Then it is written by leaving it out. */
function unlessDefault(writer: Writer, schema: AnySchema, value: unknown, write: () => Tree): Tree | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof Misfit && isOmittable(schema) && writer.parsesTo(schema, undefined, value)) return undefined;
    throw error;
  }
}

export function tupleJson(writer: Writer, { items, rest, least }: TupleForm, value: unknown[]): Tree[] {
  const trees = Array.from(writer.each(Array.from({ length: Math.max(value.length, least) }).keys()), (index) => {
    const schema = items[index] ?? (rest as AnySchema);
    if (index >= value.length && !rest && !isOmittable(schema))
      throw new Misfit(expectation(schema, "found nothing"), [index]);
    const write = () => writer.part(value, index, index, schema, value[index]);
    return index >= least && index === value.length - 1 ? unlessDefault(writer, schema, value[index], write) : write();
  });
  return trees.filter((tree) => tree !== undefined);
}

export function entriesJson(writer: Writer, schema: AnySchema, form: EntriesForm, value: unknown): Entries {
  const { node, required } = form;
  const entries: Entries = new Map();
  const missing = required?.filter((key) => !Object.hasOwn(value as object, key)) ?? [];
  const pairs = [
    ...entriesOf(node, value),
    ...missing.map((key) => [keyFrom(form.key, key), () => undefined] as const),
  ];
  for (const [key, readItem] of writer.each(pairs)) {
    const item = readItem();
    const text = keyText(writer, form, value, key);
    if (text === undefined && node.kind === "map") throw new Misfit(expectation(schema, INVALID_KEY));
    if (text === undefined && !form.loose)
      foreign(writer, entries, value, String(key), expectation(schema, INVALID_KEY));
    else if (text === undefined) {
      if (writer.judges && item !== undefined)
        entries.set(String(key), writer.part(value, String(key), String(key), ANYTHING, item));
    } else if (item !== undefined || node.kind === "map" || !isLeftOut(writer, form)) {
      const write = () =>
        writer.part(
          value,
          node.kind === "map" ? ITEMS : String(key),
          holdsSecret(form.key) ? REDACTED : text,
          form.value,
          item,
        );
      const tree = required ? unlessDefault(writer, form.value, item, write) : write();
      if (entries.has(text)) throw new Misfit(expectation(schema, "two keys have the same text"));
      if (tree !== undefined) entries.set(text, tree);
    }
  }
  return entries;
}

/** Whether an entry that holds `undefined` is left out: where `null` would be another value, or the keys are a fixed set. */
function isLeftOut(writer: Writer, { key, value, required }: EntriesForm): boolean {
  if (required) return isOptional(value) && (!writer.judges || writer.parsesTo(value, undefined, undefined));
  return ["variants", "literal"].includes(coreOf(key).kind) || (takesNull(value) && !isOption(value));
}

/** Nothing for a key that is not valid. */
function keyText(writer: Writer, form: EntriesForm, holder: unknown, key: unknown): string | undefined {
  try {
    const tree = writer.part(holder, KEYS, undefined, form.key, key) as string;
    return tree.startsWith('"') ? JSON.parse(tree) : typeof key === "number" ? String(key) : tree;
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    throw error;
  }
}

function foreign(writer: Writer, entries: Entries, value: unknown, key: string, message: string): void {
  if (writer.shared !== value) throw new Misfit(message);
  writer.dropped++;
  if (!entries.has(key)) entries.set(key, FOREIGN);
}

export function variantJson(writer: Writer, schema: AnySchema, form: VariantsForm, value: unknown): Tree {
  const { tag, content } = form;
  const { name, key, payload, step, untagged } = form.variantOf(value) as Variant;
  const place = untagged ? undefined : tag === undefined ? name : content;
  const { dropped } = writer;
  const held =
    payload &&
    (step ? writer.part(value, step, place, payload, valueAt(value, step)) : fieldsJson(writer, payload, value, place));
  // Among a variant's fields, the key that names it is no loss.
  if (payload && !step) writer.dropped = Math.max(dropped, writer.dropped - 1);
  if (untagged) return held ?? "null";
  if (tag === undefined) return held === undefined ? stringJson(name) : new Map([[name, held]]);
  const entries: Entries = new Map([[tag, stringJson(name)]]);
  if (held === undefined || !payload) return entries;
  if (content !== undefined) return entries.set(content, held);
  const own = entriesIn(payload, held);
  if (own.has(tag)) throw new Misfit(`A key in ${expected(schema)}::${key} has the name of the tag, '${tag}'`);
  return new Map([...entries, ...own]);
}

function fieldsJson(writer: Writer, payload: AnySchema, value: unknown, place: string | undefined): Tree {
  try {
    return writer.write(payload, value);
  } catch (error) {
    if (error instanceof Misfit && place !== undefined) error.path.unshift(place);
    throw error;
  }
}

/** What a value adds to the object that it is flattened into. A bare name is a variant that holds nothing. */
function entriesIn(schema: AnySchema, tree: Tree): Entries {
  if (tree instanceof Map) return tree;
  const untyped = isAnything(underLayers(schema));
  if (tree === "null" && !untyped) return new Map();
  if (typeof tree === "string" && tree.startsWith('"') && !untyped) return new Map([[JSON.parse(tree), "null"]]);
  throw new Misfit(expectation(schema, "only an object can share its keys with others"));
}
