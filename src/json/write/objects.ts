import * as z from "zod";
import { entriesOf, keyFrom } from "../../model/entries.js";
import { ANYTHING, isAnything } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { ITEMS, KEYS } from "../../model/shadows.js";
import { expected } from "../../notation/describe/expected.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { REDACTED } from "../../text/printing.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import { isPlainObject } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, INVALID_KEY, UNKNOWN_KEY } from "../errors.js";
import { isEmpty, isMadeOfNothing, nonesOf, parsesTo, takes, takesNull } from "../form/absence.js";
import { coreOf, formOf, isOption } from "../form/form.js";
import { type Claim, claimOf, isLoose } from "../form/keys.js";
import type { EntriesForm, Field, Form, ObjectForm, TupleForm, Variant, VariantsForm } from "../form/kinds.js";
import { origins } from "../form/merge.js";
import { stringJson } from "../text/scalars.js";
import { type Entries, type Tree, textOf } from "../text/tree.js";
import { below, Misfit } from "./misfit.js";
import type { Walk } from "./walk.js";

/** `tag` is the key that names the variant whose fields these are. */
export function objectJson(
  walk: Walk,
  schema: AnySchema,
  form: ObjectForm,
  value: Record<string, unknown>,
  tag?: string,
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

  for (const field of walk.fieldsOf(form, value)) {
    const tree = fieldJson(walk, field, value);
    if (tree === undefined) continue;
    if (!field.flatten) entries.set(field.name, tree);
    else {
      const own = claimOf(field.schema)?.keys;
      for (const [key, part] of entriesIn(field.schema, tree)) addFree(key, part, own);
    }
  }
  const declared = new Set([tag, ...form.fields.map(({ key }) => key)]);
  const others = Object.keys(value).filter((key) => !declared.has(key));
  for (const key of walk.each(others)) {
    if (!form.rest) leaveOut(walk, value, key, form.strict ? UNKNOWN_KEY : undefined);
    else if (value[key] !== undefined) addFree(walk.freeKey(key), walk.part(value, key, key, form.rest, value[key]));
  }
  if (!walk.notes) return entries;
  for (const { key, isRead, isWritten, flatten } of form.fields)
    if (!isRead || !isWritten || flatten) walk.notes.skipped.add(valueAt(value, key));
  const names = claimOf(schema, value)?.keys ?? [];
  return traced(
    walk,
    entries,
    value,
    others.filter((key) => !names.includes(key)),
    form,
  );
}

/** Passes over an undeclared key. One that the schema refuses may yet be taken by the other side of an intersection. */
function leaveOut(walk: Walk, holder: unknown, key: string, refusal?: string): void {
  if (refusal && valueAt(holder, key) === undefined) return;
  if (refusal && walk.shared !== holder) throw new Misfit(refusal);
  walk.dropped++;
  if (walk.judges) walk.notes?.undeclared.add(valueAt(holder, key));
}

/** Notes which keys of a value no field took, where its entries may have to be merged. */
function traced(walk: Walk, entries: Entries, value: unknown, keys: readonly string[], form: Form): Entries {
  if (!walk.notes) return entries;
  const others = new Set(keys.filter((key) => !walk.judges || valueAt(value, key) !== undefined));
  origins.set(entries, { source: value as object, others, isLoose: walk.judges && isLoose(form) });
  return entries;
}

/** Nothing for a field that is left out. */
function fieldJson(walk: Walk, field: Field, holder: object): Tree | undefined {
  const { key, name, schema, options } = field;
  const value = valueAt(holder, key);
  const isNone = nonesOf(field).includes(value as undefined);
  if (isNone && (value === null || isOptional(schema) || !walk.judges)) return undefined;
  const isMissing = isNone || (value === undefined && !(key in holder) && !isOmittable(schema));
  if (isMissing && walk.judges && !field.flatten) {
    if (isMadeOfNothing(schema, undefined)) return undefined;
    throw new Misfit(expectation(schema, "found nothing"), [name]);
  }
  const tree = unlessDefault(walk, schema, value, () =>
    walk.part(holder, key, field.flatten ? undefined : name, schema, value),
  );
  const empty = options.json?.skipIfEmpty && isEmpty(value);
  return empty && (!isOmittable(schema) || !walk.judges || isMadeOfNothing(schema, value)) ? undefined : tree;
}

/** A default need not pass its own checks. Then it is written by leaving it out. */
function unlessDefault(walk: Walk, schema: AnySchema, value: unknown, write: () => Tree): Tree | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof Misfit && walk.judges && isOmittable(schema) && isMadeOfNothing(schema, value))
      return undefined;
    throw error;
  }
}

export function tupleJson(walk: Walk, { items, rest, least }: TupleForm, value: unknown[]): Tree[] {
  const missing = items.slice(value.length) as [AnySchema];
  if (walk.judges && !missing.every(isOptional) && !takes(z.tuple(missing), []))
    throw new Misfit(expectation(missing[0], "found nothing"), [value.length]);
  const trees = Array.from(walk.each(Array.from({ length: Math.max(value.length, least) }).keys()), (index) => {
    const schema = items[index] ?? (rest as AnySchema);
    const write = () => walk.part(value, index, index, schema, value[index]);
    return index >= least && index === value.length - 1 ? unlessDefault(walk, schema, value[index], write) : write();
  });
  return trees.filter((tree) => tree !== undefined);
}

export function entriesJson(walk: Walk, schema: AnySchema, form: EntriesForm, value: unknown): Entries {
  const { node, required } = form;
  if (walk.judges && node.kind === "record" && !isPlainObject(value))
    throw new Misfit(expectation(schema, "found an instance of a class"));
  const entries: Entries = new Map();
  const moved = new Set<string>();
  const missing = required?.filter((key) => !Object.hasOwn(value as object, key)) ?? [];
  const pairs = [
    ...entriesOf(node, value),
    ...missing.map((key) => [keyFrom(form.key, key), () => undefined] as const),
  ];
  for (const [key, readItem] of walk.each(pairs)) {
    const item = readItem();
    const text = keyText(walk, form, value, key);
    if (text === undefined && node.kind === "map") throw new Misfit(expectation(schema, INVALID_KEY));
    if (text === undefined && !form.loose) leaveOut(walk, value, String(key), expectation(schema, INVALID_KEY));
    else if (text === undefined) {
      if (walk.judges && item !== undefined)
        entries.set(String(key), walk.part(value, String(key), String(key), ANYTHING, item));
    } else if (item !== undefined || node.kind === "map" || !isLeftOut(walk, form)) {
      const write = () =>
        walk.part(
          value,
          node.kind === "map" ? ITEMS : String(key),
          holdsSecret(form.key) ? REDACTED : text,
          form.value,
          item,
        );
      const tree = required && item !== undefined ? unlessDefault(walk, form.value, item, write) : write();
      if (entries.has(text)) throw new Misfit(expectation(schema, "two keys have the same text"));
      if (tree !== undefined) entries.set(text, tree);
      if (walk.judges && node.kind === "record" && text !== String(key)) moved.add(String(key));
    }
  }
  return traced(
    walk,
    entries,
    value,
    Object.keys(value as object).filter((key) => !moved.has(key)),
    form,
  );
}

/** Whether an entry that holds `undefined` is left out: where `null` would be another value, or the keys are a fixed set. */
function isLeftOut(walk: Walk, { key, value, required }: EntriesForm): boolean {
  if (required) return isOptional(value) && (!walk.judges || parsesTo(value, undefined, undefined));
  return ["variants", "literal"].includes(coreOf(key).kind) || (takesNull(value) && !isOption(value));
}

/** Nothing for a key that is not valid. */
function keyText(walk: Walk, form: EntriesForm, holder: unknown, key: unknown): string | undefined {
  try {
    const tree = textOf(walk.part(holder, KEYS, undefined, form.key, key));
    return tree.startsWith('"') ? JSON.parse(tree) : typeof key === "number" ? String(key) : tree;
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    throw error;
  }
}

export function variantJson(walk: Walk, schema: AnySchema, form: VariantsForm, value: unknown): Tree {
  const { tag, content } = form;
  const variant = form.variantOf(value) as Variant;
  const { name, key, payload, untagged } = variant;
  const place = untagged ? undefined : tag === undefined ? name : content;
  const [held, others] = heldJson(walk, form, variant, value, place);
  if (untagged) return held ?? "null";
  // Beside a variant's name there is no place for another key.
  if (tag === undefined)
    return held === undefined ? stringJson(name) : traced(walk, new Map([[name, held]]), value, [], form);
  const entries: Entries = new Map([[tag, stringJson(name)]]);
  if (held !== undefined && content !== undefined) entries.set(content, held);
  else if (held !== undefined && payload) {
    const own = entriesIn(payload, held);
    if (own.has(tag)) throw new Misfit(`A key in ${expected(schema)}::${key} has the name of the tag, '${tag}'`);
    for (const [name, part] of own) entries.set(name, part);
  }
  return traced(walk, entries, value, others, form);
}

/** What a variant holds, and the keys of the value that are no part of it. */
function heldJson(
  walk: Walk,
  form: VariantsForm,
  { payload, step }: Variant,
  value: unknown,
  place: string | undefined,
): [held: Tree | undefined, others: string[]] {
  const tag = form.inMemory ? form.inMemory.tag : "ok";
  if (payload && !step) {
    const fields = below(place, () => objectJson(walk, payload, formOf(payload) as ObjectForm, value as never, tag));
    return [fields, [...(origins.get(fields)?.others ?? [])]];
  }
  const others = isKeyed(value) ? Object.keys(value).filter((key) => key !== tag && key !== step) : [];
  for (const key of others) leaveOut(walk, value, key);
  return [payload && walk.part(value, step as string, place, payload, valueAt(value, step as string)), others];
}

/** What a value adds to the object that it is flattened into. A bare name is a variant that holds nothing. */
function entriesIn(schema: AnySchema, tree: Tree): Entries {
  if (tree instanceof Map) return tree;
  if (typeof tree === "function") return entriesIn(schema, tree());
  const untyped = isAnything(underLayers(schema));
  if (tree === "null" && !untyped) return new Map();
  if (typeof tree === "string" && tree.startsWith('"') && !untyped) return new Map([[JSON.parse(tree), "null"]]);
  throw new Misfit(expectation(schema, "only an object can share its keys with others"));
}
