import * as z from "zod";
import { entriesOf, keyFrom } from "../../model/entries.js";
import { ANYTHING } from "../../model/read.js";
import { holdsSecret } from "../../model/secrets.js";
import { ITEMS, KEYS } from "../../model/shadows.js";
import { REDACTED } from "../../text/printing.js";
import { isOptional } from "../../zod/derived.js";
import { isPlainObject } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { expectation, INVALID_KEY } from "../errors.js";
import { omitsUndefined, parsesTo } from "../form/absence.js";
import type { EntriesForm, TupleForm } from "../form/kinds.js";
import { type Entries, type Tree, textOf } from "../text/tree.js";
import { leaveOut, traced } from "./merge.js";
import { Misfit, unwritable } from "./misfit.js";
import { unlessDefault } from "./objects.js";
import type { Walk } from "./walk.js";

export function tupleJson(walk: Walk, { items, rest, least }: TupleForm, value: unknown[]): Tree[] {
  const missing = items.slice(value.length) as [AnySchema];
  if (walk.judges && !missing.every(isOptional) && attempt(z.tuple(missing), [])?.issues.length)
    throw new Misfit(expectation(missing[0], "found nothing"), [value.length]);
  const trees = Array.from(walk.each(Array.from({ length: Math.max(value.length, least) }).keys()), (index) => {
    const schema = items[index] ?? (rest as AnySchema);
    const write = () => walk.part(value, index, index, schema, value[index]);
    const mayBeLeftOut = index >= least && index < items.length && index === value.length - 1;
    return mayBeLeftOut ? unlessDefault(walk, schema, value[index], write) : write();
  });
  return trees.filter((tree) => tree !== undefined);
}

export function entriesJson(walk: Walk, schema: AnySchema, form: EntriesForm, value: object): Entries {
  const isMap = form.node.kind === "map";
  if (walk.judges && !isMap && !isPlainObject(value))
    throw new Misfit(expectation(schema, "found an instance of a class"));
  const entries: Entries = new Map();
  const renamed = new Set<string>();

  const addValid = (key: unknown, text: string, item: unknown): void => {
    const step = isMap ? ITEMS : String(key);
    if (walk.judges && step !== ITEMS && text !== step) renamed.add(step);
    const name = holdsSecret(form.key) ? REDACTED : text;
    if (item === undefined && !isMap && sparesNull(walk, form, Object.hasOwn(value, step))) return;
    const tree = itemJson(walk, form, item, () => walk.part(value, step, name, form.value, item));
    if (tree === undefined) return;
    if (entries.has(text)) throw unwritable(expectation(schema, "two keys have the same text"));
    entries.set(text, tree);
  };
  /** Only a loose record keeps a key that its schema does not take. */
  const addInvalid = (key: unknown, item: unknown): void => {
    if (isMap) throw new Misfit(expectation(schema, INVALID_KEY));
    const text = String(key);
    if (!form.loose) leaveOut(walk, value, text, expectation(schema, INVALID_KEY));
    else if (walk.judges && item !== undefined) entries.set(text, walk.part(value, text, text, ANYTHING, item));
  };

  for (const [key, readItem] of walk.each(pairsIn(form, value))) {
    const item = readItem();
    const text = keyText(walk, form, value, key);
    if (text === undefined) addInvalid(key, item);
    else addValid(key, text, item);
  }
  return traced(walk, entries, form, value, (key) => !renamed.has(key));
}

/** `null` could fail on the other side of an intersection. For a missing key, it could rule out a member of an xor. */
function sparesNull(walk: Walk, { value, required }: EntriesForm, hasKey: boolean): boolean {
  const isInDoubt = hasKey ? walk.spared.includes(value) : walk.notes !== undefined;
  return isInDoubt && required !== undefined && walk.judges && parsesTo(value, undefined, undefined);
}

/** A value's entries, and `undefined` under each key that it must have and lacks. */
function pairsIn({ node, key, required = [] }: EntriesForm, value: object): (readonly [unknown, () => unknown])[] {
  const missing = required.filter((text) => !Object.hasOwn(value, text));
  return [...entriesOf(node, value), ...missing.map((text) => [keyFrom(key, text), () => undefined] as const)];
}

/** Nothing for an entry that is left out. */
function itemJson(walk: Walk, form: EntriesForm, item: unknown, write: () => Tree): Tree | undefined {
  const { node, value, required } = form;
  if (item !== undefined || node.kind === "map") return required ? unlessDefault(walk, value, item, write) : write();
  const isLeftOut = required
    ? isOptional(value) && (!walk.judges || parsesTo(value, undefined, undefined))
    : omitsUndefined(form);
  return isLeftOut ? undefined : write();
}

/** Nothing for a key that is not valid. */
function keyText(walk: Walk, form: EntriesForm, holder: unknown, key: unknown): string | undefined {
  try {
    const tree = textOf(walk.part(holder, KEYS, undefined, form.key, key));
    if (tree.startsWith('"')) return JSON.parse(tree);
    return typeof key === "number" ? String(key) : tree;
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    throw error;
  }
}
