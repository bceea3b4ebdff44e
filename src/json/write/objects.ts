import { isAnything } from "../../model/read.js";
import { underLayers } from "../../model/rebuild.js";
import { expected } from "../../notation/describe/expected.js";
import { isKeyed, valueAt } from "../../text/keys.js";
import { once } from "../../text/once.js";
import { isOmittable, isOptional } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";
import { expectation, UNKNOWN_KEY } from "../errors.js";
import { isEmpty, isMadeOfNothing, needsKey, nonesOf } from "../form/absence.js";
import { formOf } from "../form/form.js";
import { claimOf } from "../form/keys.js";
import type { Field, ObjectForm, Variant, VariantsForm } from "../form/kinds.js";
import { stringJson } from "../text/scalars.js";
import type { Entries, Tree } from "../text/tree.js";
import { leaveOut, traced } from "./merge.js";
import { below, Misfit, unwritable } from "./misfit.js";
import { addNote } from "./notes.js";
import type { Walk } from "./walk.js";

/** `tag` is the key that names the variant whose fields these are. */
export function objectJson(walk: Walk, schema: AnySchema, form: ObjectForm, value: object, tag?: string): Entries {
  const entries: Entries = new Map();
  const names = once(() => claimOf(schema, value)?.keys ?? []);
  /** Adds a key that came from the data, which must not be one that reading would give to a field. */
  const addFree = (key: string, tree: Tree, own: readonly string[] = []): void => {
    if (entries.has(key) || (names().includes(key) && !own.includes(key)))
      throw unwritable(expectation(schema, "an undeclared key has the name of a field in JSON"));
    entries.set(key, tree);
  };
  const addFlattened = (field: Field, tree: Tree): void => {
    const own = claimOf(field.schema)?.keys;
    for (const [key, part] of entriesIn(field.schema, tree)) addFree(key, part, own);
  };

  for (const field of walk.fieldsOf(form, value)) {
    const tree = fieldJson(walk, field, value);
    if (tree === undefined) continue;
    if (field.flatten) addFlattened(field, tree);
    else entries.set(field.name, tree);
  }
  noteSkipped(walk, form);

  const declared = new Set([tag, ...form.fields.map(({ key }) => key)]);
  for (const key of walk.each(Object.keys(value))) {
    if (declared.has(key)) continue;
    if (!form.rest) {
      leaveOut(walk, value, key, form.strict ? UNKNOWN_KEY : undefined);
      continue;
    }
    const item = valueAt(value, key);
    if (item !== undefined) addFree(walk.freeKey(key), walk.part(value, key, key, form.rest, item));
  }
  return traced(walk, entries, form, value, (key) => !declared.has(key) && !names().includes(key));
}

function noteSkipped({ notes, path }: Walk, { fields }: ObjectForm): void {
  for (const { key, isRead, isWritten, flatten } of fields) {
    if (!isRead || !isWritten || flatten) addNote(notes, "skipped", path?.to(key));
  }
}

/** Nothing for a field that is left out. */
function fieldJson(walk: Walk, field: Field, holder: object): Tree | undefined {
  const { key, name, schema, options } = field;
  const value = valueAt(holder, key);
  const isNone = isAbsentBesideOtherSide(walk, field, holder) || nonesOf(field).includes(value as undefined);
  if (isNone && (value === null || isOptional(schema) || !walk.judges)) return undefined;

  const isMissing = isNone || (value === undefined && !(key in holder) && !isOmittable(schema));
  if (isMissing && walk.judges && !field.flatten) {
    if (isMadeOfNothing(schema, undefined)) return undefined;
    throw new Misfit(expectation(schema, "found nothing"), [name]);
  }

  const write = (): Tree => walk.part(holder, key, field.flatten ? undefined : name, schema, value);
  const tree = unlessDefault(walk, schema, value, write);
  if (!options.json?.skipIfEmpty || !isEmpty(value)) return tree;
  const isReadAsOther = walk.judges && isOmittable(schema) && !isMadeOfNothing(schema, value);
  return isReadAsOther ? tree : undefined;
}

/** The other side of an intersection may refuse the `null` of an option whose key is not there. */
function isAbsentBesideOtherSide(walk: Walk, field: Field, holder: object): boolean {
  return walk.shared === holder && !(field.key in holder) && isOptional(field.schema) && !needsKey(field);
}

/** A default need not pass its own checks. Then it is written by leaving it out. */
export function unlessDefault(walk: Walk, schema: AnySchema, value: unknown, write: () => Tree): Tree | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof Misfit && walk.judges && isOmittable(schema) && isMadeOfNothing(schema, value))
      return undefined;
    throw error;
  }
}

export function variantJson(walk: Walk, schema: AnySchema, form: VariantsForm, value: unknown): Tree {
  const { tag, content } = form;
  const { name, key, payload, step, untagged } = form.variantOf(value) as Variant;
  const holder = tag === undefined ? name : content;
  const place = untagged ? undefined : holder;
  const ownTag = form.inMemory ? form.inMemory.tag : "ok";
  const fields = payload && !step ? (formOf(payload) as ObjectForm) : undefined;
  const isOther = (each: string): boolean =>
    each !== ownTag && each !== step && !fields?.fields.some(({ key }) => key === each);
  if (!fields && isKeyed(value)) for (const other of Object.keys(value).filter(isOther)) leaveOut(walk, value, other);
  const held = fields
    ? below(place, () => objectJson(walk, payload as AnySchema, fields, value as object, ownTag))
    : payload && walk.part(value, step as string, place, payload, valueAt(value, step as string));
  if (untagged) return held ?? "null";
  // Beside a variant's name there is no place for another key.
  if (tag === undefined)
    return held ? traced(walk, new Map([[name, held]]), form, value, () => false) : stringJson(name);

  const entries: Entries = new Map([[tag, stringJson(name)]]);
  if (held && content !== undefined) entries.set(content, held);
  else if (held && payload) {
    const own = entriesIn(payload, held);
    if (own.has(tag)) throw unwritable(`A key in ${expected(schema)}::${key} has the name of the tag, '${tag}'`);
    for (const [name, part] of own) entries.set(name, part);
  }
  return traced(walk, entries, form, value, isOther);
}

/** What a value adds to the object that it is flattened into. A bare name is a variant that holds nothing. */
function entriesIn(schema: AnySchema, tree: Tree): Entries {
  if (tree instanceof Map) return tree;
  if (typeof tree === "function") return entriesIn(schema, tree());
  const untyped = isAnything(underLayers(schema));
  if (tree === "null" && !untyped) return new Map();
  if (typeof tree === "string" && tree.startsWith('"') && !untyped) return new Map([[JSON.parse(tree), "null"]]);
  throw unwritable(expectation(schema, "only an object can share its keys with others"));
}
