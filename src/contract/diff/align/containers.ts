import { presentTerm, spellsUndefined } from "../../terms/nones.js";
import { resolved } from "../../terms/parts.js";
import { type Field, isNever, type Keyed, type List } from "../../terms/terms.js";
import {
  type Edit,
  type Level,
  type Lines,
  opposite,
  type Pair,
  type Part,
  pairOf,
  replaced,
  SIDES,
} from "../places.js";

export function alignObjects(given: Pair<Keyed>): Level {
  const objects = pairOf((side) => spelledLike(given[side], given[opposite(side)]));
  const { before, after } = objects;
  const isRecord = ({ plain, fields }: Keyed): boolean => plain === true && fields.size === 0;
  const hasFields = before.fields.size + after.fields.size > 0;
  if (isRecord(before) !== isRecord(after) && hasFields) return replaced(objects);

  const indexes = pairOf((side) => new Map([...objects[side].fields.keys()].map((key, index) => [key, index])));
  const parts: Part[] = [];
  const edits: Edit[] = [];
  for (const key of new Set([...before.fields.keys(), ...after.fields.keys()])) {
    const [old, now] = [before.fields.get(key), after.fields.get(key)];
    if (old && now) {
      parts.push({ indexes: pairOf((side) => indexes[side].get(key) as number), key, lines: linesOf(objects, key) });
      if (old.missing !== now.missing) edits.push(presenceEdit(objects, key, { before: old, after: now }));
    } else edits.push(fieldEdit(objects, key));
  }

  const hasRests = before.rest !== undefined && after.rest !== undefined;
  if (hasRests) {
    const at = (offset: number): Pair<number> => pairOf((side) => objects[side].fields.size + offset);
    parts.push({ indexes: at(0), step: "{key}" }, { indexes: at(1), step: "{}" });
  }
  if (before.others !== after.others || !before.plain !== !after.plain || !before.rest !== !after.rest) {
    const swapped: Edit["swapped"] = (side) => {
      const { others, plain, rest } = objects[opposite(side)];
      return { ...objects[side], others, plain, rest: hasRests ? objects[side].rest : rest };
    };
    edits.push({ difference: { kind: "others", objects }, swapped, told: "ifFelt" });
  }
  return { terms: objects, parts, edits };
}

/** An optional field takes `undefined` without saying so. Where the other side says it, as under a `catch`, this one does too. */
function spelledLike(own: Keyed, other: Keyed): Keyed {
  const spells = (field: Field | undefined): boolean => field?.missing === "parsed" && spellsUndefined(field.term);
  const fields = [...own.fields].map(
    ([key, field]) => [key, spells(other.fields.get(key)) ? { ...field, term: presentTerm(field) } : field] as const,
  );
  return { ...own, fields: new Map(fields) };
}

function linesOf(objects: Pair<Keyed>, key: string): Lines {
  return pairOf((side) => objects[side].fields.get(key)?.line);
}

function withField(object: Keyed, key: string, field: Field | undefined): Keyed {
  const fields = new Map(object.fields);
  if (field) fields.set(key, field);
  else fields.delete(key);
  return { ...object, fields };
}

function fieldEdit(objects: Pair<Keyed>, key: string): Edit {
  const side = objects.before.fields.has(key) ? "before" : "after";
  return {
    difference: { kind: "field", side, field: objects[side].fields.get(key) as Field },
    swapped: (own) => withField(objects[own], key, objects[opposite(own)].fields.get(key)),
    key,
    lines: linesOf(objects, key),
    told: "ifFelt",
  };
}

function presenceEdit(objects: Pair<Keyed>, key: string, fields: Pair<Field>): Edit {
  return {
    difference: { kind: "presence", fields },
    swapped: (side) => withField(objects[side], key, { ...fields[side], missing: fields[opposite(side)].missing }),
    key,
    lines: linesOf(objects, key),
    told: SIDES.some((side) => fields[side].missing === "refused") ? "ifFelt" : "ifUnsafe",
  };
}

export function alignLists(lists: Pair<List>): Level {
  const { before, after } = lists;
  if ((before.items.length === 0) !== (after.items.length === 0)) return replaced(lists);
  const common = Math.min(before.items.length, after.items.length);
  const parts = Array.from(
    { length: common },
    (_, index): Part => ({ indexes: pairOf(() => index), step: `[${index}]` }),
  );
  const hasRests = common === 0 || SIDES.every((side) => !isNever(resolved(lists[side].rest)));
  if (hasRests) parts.push({ indexes: pairOf((side) => lists[side].items.length), step: "[]" });

  const lacksRests = SIDES.every((side) => isNever(resolved(lists[side].rest)));
  if (before.items.length === after.items.length && before.least === after.least && (hasRests || lacksRests))
    return { terms: lists, parts, edits: [] };
  const swapped: Edit["swapped"] = (side) => {
    const [own, other] = [lists[side], lists[opposite(side)]];
    const items = other.items.map((item, index) => own.items[index] ?? item);
    return { ...other, items, rest: hasRests ? own.rest : other.rest };
  };
  return { terms: lists, parts, edits: [{ difference: { kind: "items", lists }, swapped, told: "ifFelt" }] };
}
