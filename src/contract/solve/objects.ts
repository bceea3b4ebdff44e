import { isSame } from "../../model/defaults.js";
import { subsetsOf } from "../../text/lists.js";
import { ABSENT, EVERYTHING, type ObjectShape, type Shape, type Values } from "../sets/atoms.js";
import { isIn } from "../sets/membership.js";
import { best, madeOf, type Outcome } from "./outcome.js";
import type { Search } from "./search.js";
import { slotsOutside } from "./slots.js";

type Entry = readonly [key: string, value: unknown];

export function objectOutside(search: Search, own: ObjectShape, shapes: readonly Shape[]): Outcome {
  const { algebra } = search;
  const others = shapes.filter((shape) => shape.kind === "object");
  if (others.length > 1 && others.some((other) => covers(search, other, own))) return undefined;
  const keys = [...new Set([own, ...others].flatMap(({ fields }) => [...fields.keys()]))];
  const slotsOf = (object: ObjectShape): Values[] => keys.map((key) => algebra.fieldAt(object, key));
  const common = entryOutsideAll(search, own, others, keys);
  const rivals = others.map((other) => ({
    slots: slotsOf(other),
    extra: common ?? entryOutside(search, own, other, keys),
  }));

  // One entry may do for all that are asked for.
  const asked = own.entries ?? [];
  const joint = asked.length > 0 && entryIn(search, own, keys, { valueIn: algebra.meet(asked) });
  const needed = joint ? [joint] : asked.map((valueIn) => entryIn(search, own, keys, { valueIn }));
  if (needed.includes(undefined)) return undefined;

  return slotsOutside(search, slotsOf(own), rivals, (parts, extras) => {
    const found = madeOf([...parts, ...needed, ...extras], (values) =>
      values.map((value, index) => (index < keys.length ? [keys[index], value] : value)),
    );
    if (!found?.made) return found;
    const entries = (found.made.value as Entry[]).filter(([, value]) => value !== ABSENT);
    const distinct = distinctKeys(search, [own, ...others], entries);
    // Where there is no other key, the first entry may do for both.
    const value = Object.fromEntries(distinct ?? entries.toReversed());
    return { grade: distinct ? found.grade : "doubt", made: { ...found.made, value } };
  });
}

/** Whether one object alone has all the values of another. That is the usual case, and is quick to see. */
function covers(search: Search, other: ObjectShape, own: ObjectShape): boolean {
  const { algebra } = search;
  const keys = [...new Set([...other.fields.keys(), ...own.fields.keys()])];
  const fits = (key: string): boolean => !search.outside(algebra.fieldAt(own, key), [algebra.fieldAt(other, key)]);
  return keys.every(fits) && !entryOutside(search, own, other, keys);
}

/** Two rivals may each have asked for an entry under the same key. The second gets another key that is judged alike. */
function distinctKeys(
  { algebra }: Search,
  objects: readonly ObjectShape[],
  entries: readonly Entry[],
): Map<string, unknown> | undefined {
  const result = new Map<string, unknown>();
  const judged = (key: string): string => objects.map((object) => algebra.id(algebra.fieldAt(object, key))).join();
  const another = (key: string): string | undefined =>
    [..."123456789"]
      .map((digit) => (key === "0" ? digit : key + digit))
      .find((other) => !result.has(other) && judged(other) === judged(key));
  for (const [key, value] of entries) {
    const free = !result.has(key) || isSame(result.get(key), value) ? key : another(key);
    if (free === undefined) return undefined;
    result.set(free, value);
  }
  return result;
}

/** An entry, under a key that neither declares, that one object may have and another may not. */
function entryOutside(search: Search, own: ObjectShape, other: ObjectShape, declared: readonly string[]): Outcome {
  const { algebra } = search;
  if (own.others.atoms().length === 0) {
    // An object that drops unknown keys is taken to hold none. But one that starts to refuse them has changed.
    if (!search.isOfInputs || !own.strips || !algebra.isStrict(other)) return undefined;
    const key = declared.includes("unknownKey") ? `unknownKey_${declared.join("_")}` : "unknownKey";
    return madeOf([], () => [key, null]);
  }
  const unknownKey = (): Outcome => entryIn(search, own, declared, { keyOutside: [other.others] });
  const wrongValues = other.rules.map(
    (rule) => () => entryIn(search, own, declared, { keyIn: rule.key, valueOutside: [rule.value] }),
  );
  return best([unknownKey, ...wrongValues], (attempt) => attempt());
}

/** An entry whose value each of several records refuses, so that an example has one fault and not one for each. */
function entryOutsideAll(
  search: Search,
  own: ObjectShape,
  others: readonly ObjectShape[],
  declared: readonly string[],
): Outcome {
  if (others.length < 2 || others.some(({ rules }) => rules.length === 0)) return undefined;
  const rules = others.flatMap((other) => other.rules);
  const keyIn = search.algebra.meet(rules.map(({ key }) => key));
  const entry = entryIn(search, own, declared, { keyIn, valueOutside: rules.map(({ value }) => value) });
  return entry?.grade === "certain" && entry.made ? entry : undefined;
}

interface Wanted {
  readonly keyIn?: Values;
  readonly keyOutside?: readonly Values[];
  readonly valueIn?: Values;
  readonly valueOutside?: readonly Values[];
}

/** An undeclared entry of an object. Its keys fall into classes by which of the object's own rules have them. */
function entryIn(search: Search, own: ObjectShape, declared: readonly string[], wanted: Wanted): Outcome {
  const { algebra } = search;
  const { keyIn = own.others, keyOutside = [], valueIn = EVERYTHING, valueOutside = [] } = wanted;
  search.spend(2 ** own.rules.length - 1);
  return best(subsetsOf(own.rules), (rules) => {
    const keys = algebra.meet([own.others, keyIn, ...rules.map(({ key }) => key)]);
    const refused = [...own.rules.filter((rule) => !rules.includes(rule)).map(({ key }) => key), ...keyOutside];
    if (!search.outside(keys, refused)) return undefined;
    const value = search.outside(algebra.meet([valueIn, ...rules.map((rule) => rule.value)]), valueOutside);
    if (!value) return undefined;
    refused.push(...declared.filter((key) => isIn(keys, key) !== "no").map((key) => algebra.only(key)));
    const key = search.outside(keys, [...refused, algebra.only("")]) ?? search.outside(keys, refused);
    return madeOf([key, value], (entry) => entry);
  });
}
