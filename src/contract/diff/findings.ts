import { keyText } from "../../notation/quote.js";
import { type Algebra, type Atom, restricted } from "../solve/atoms.js";
import {
  ABSENT,
  isList,
  isRange,
  type Keyed,
  type List,
  type Range,
  type Sized,
  type Term,
  type Text,
  UNKNOWN,
  union,
} from "../terms.js";
import { briefly, rangeText, ruleText } from "../text/write.js";

/** One difference between two types. */
export interface Finding {
  readonly message: string;
  /** The step to the field that it concerns. */
  readonly step?: string;
  /** The values of each type that the change may concern. There are none for a change that can break nothing. */
  readonly concerned?: Readonly<Record<"before" | "after", Term>>;
}

/** The parts of two types that stand in the same place. */
export interface Descent {
  readonly step: string;
  readonly before: Term;
  readonly after: Term;
  /** The values of either whole that have a value of `part` in that place. */
  readonly around: (whole: Atom, part: Term) => Atom;
}

/** What differs between two atoms of one kind, without looking into their parts. */
export function findingsIn(algebra: Algebra, before: Atom, after: Atom): Finding[] {
  const swapped = (message: string | undefined, ...keys: string[]): Finding[] => {
    const from = (source: Atom): object => Object.fromEntries(keys.map((key) => [key, Reflect.get(source, key)]));
    return message
      ? [
          {
            message,
            concerned: concerned(
              algebra,
              [before, after],
              [
                { ...before, ...from(after) },
                { ...after, ...from(before) },
              ],
            ),
          },
        ]
      : [];
  };
  const guards = swapped(guardChange(before, after), "guards");
  if (isRange(before) && isRange(after))
    return [...swapped(rangeChange(before, after), "integer", "min", "max", "steps"), ...guards];
  if (before.kind === "string" && after.kind === "string")
    return [
      ...swapped(sizeChange(before, after, "length"), "least", "most"),
      ...swapped(ruleChange(before, after), "rules"),
      ...guards,
    ];
  if (isList(before) && isList(after)) {
    const resized = before.items.length === after.items.length ? [] : ["items", "rest"];
    return [
      ...swapped(sizeChange(before, after, before.kind === "array" ? "length" : "size"), "least", "most", ...resized),
      ...guards,
    ];
  }
  if (before.kind !== "object" || after.kind !== "object") return guards;
  const [was, is] = [before, after].map((object) => othersText(algebra, object));
  return [
    ...fieldChanges(algebra, before, after),
    ...swapped(was === is ? undefined : `unknown keys were ${was}, and are now ${is}`, "others", "rules", "strips"),
    ...guards,
  ];
}

export function descentsIn(algebra: Algebra, before: Atom, after: Atom): Descent[] {
  if (isList(before) && isList(after)) return listDescents(before, after);
  if (before.kind !== "object" || after.kind !== "object") return [];
  const fields = [...before.fields].flatMap(([key, field]): Descent[] => {
    const other = after.fields.get(key);
    return other
      ? [
          {
            step: stepTo(key),
            before: field,
            after: other,
            around: (whole, part) => withField(whole as Keyed, key, part),
          },
        ]
      : [];
  });
  const [was, is] = [before, after].map(({ rules }) => (rules.length === 1 ? rules[0] : undefined));
  if (!was || !is || othersText(algebra, before) !== othersText(algebra, after)) return fields;
  // Where no entry is of the part, the whole is of no use as an example, which `nots` says.
  const around: Descent["around"] = (whole, value) => {
    const object = whole as Keyed;
    return {
      ...object,
      rules: object.rules.map(({ key }) => ({ key, value })),
      nots: [
        ...(whole.nots ?? []),
        algebra.opened({ ...object, rules: object.rules.map(({ key }) => ({ key, value: union([]) })) }),
      ],
    };
  };
  return [...fields, { step: "{}", before: was.value, after: is.value, around }];
}

function listDescents(before: List, after: List): Descent[] {
  const descents = [...Array(Math.max(before.items.length, after.items.length)).keys()].flatMap((index): Descent[] => {
    if (index >= before.most || index >= after.most) return [];
    const around: Descent["around"] = (whole, part) => {
      const { items, rest, least } = whole as List;
      return {
        ...(whole as List),
        items: Array.from({ length: Math.max(items.length, index + 1) }, (_, at) =>
          at === index ? part : (items[at] ?? rest),
        ),
        least: Math.max(least, index + 1),
      };
    };
    return [
      {
        step: `[${index}]`,
        before: before.items[index] ?? before.rest,
        after: after.items[index] ?? after.rest,
        around,
      },
    ];
  });
  const listed = Math.max(before.items.length, after.items.length);
  const around: Descent["around"] = (whole, rest) => {
    const { items, rest: own, least } = whole as List;
    return {
      ...(whole as List),
      items: Array.from({ length: listed }, (_, at) => items[at] ?? own),
      rest,
      least: Math.max(least, listed + 1),
    };
  };
  return before.most > listed && after.most > listed
    ? [...descents, { step: "[]", before: before.rest, after: after.rest, around }]
    : descents;
}

function fieldChanges(algebra: Algebra, before: Keyed, after: Keyed): Finding[] {
  const keys = [...new Set([...before.fields.keys(), ...after.fields.keys()])].filter(
    (key) => before.fields.has(key) !== after.fields.has(key),
  );
  return keys.map((key) => {
    const field = (before.fields.get(key) ?? after.fields.get(key)) as Term;
    const taken = (to: Keyed, from: Keyed): Keyed => {
      const own = from.fields.get(key);
      const moved = own ?? (from.strips ? undefined : algebra.fieldAt(from, key));
      const fields = new Map([...to.fields].filter(([other]) => other !== key));
      return moved
        ? withField(to, key, moved)
        : { ...to, fields, ...(!to.strips && { fields: fields.set(key, ABSENT) }) };
    };
    const message = `${algebra.has(field, ABSENT.value) ? "an optional" : "a required"} field was ${after.fields.has(key) ? "added" : "removed"}`;
    return {
      message,
      step: stepTo(key),
      concerned: concerned(algebra, [before, after], [taken(before, after), taken(after, before)]),
    };
  });
}

/** The old values that making only this change would lose, and the new ones that undoing only it would. */
function concerned(
  algebra: Algebra,
  [before, after]: [Atom, Atom],
  [made, undone]: [Atom, Atom],
): Record<"before" | "after", Term> {
  return { before: restricted(before, [], [made]), after: restricted(after, [], [algebra.opened(undone)]) };
}

function withField(object: Keyed, key: string, field: Term): Keyed {
  return { ...object, fields: new Map(object.fields).set(key, field) };
}

function stepTo(key: string): string {
  return /^[\w$-]+$/.test(key) ? `.${key}` : `[${keyText(key)}]`;
}

function othersText(algebra: Algebra, object: Keyed): string {
  if (object.strips || algebra.isStrict(object)) return object.strips ? "dropped" : "refused";
  const keys = object.rules.map(({ key }) => briefly(union(algebra.atomsOf(key))));
  if (keys.length === 0) return "kept";
  const loose = keys.join() === "String" || briefly(union(algebra.atomsOf(object.others))) === "String";
  return `checked${keys.join() === "String" ? "" : ` if they are ${keys.join(" or ")}, and else ${loose ? "kept" : "refused"}`}`;
}

function changed(what: string, before: string | undefined, after: string | undefined): string[] {
  if (before === after) return [];
  if (before !== undefined && after !== undefined) return [`the ${what} went from ${before} to ${after}`];
  return [before === undefined ? `a ${what} of ${after} was added` : `the ${what} of ${before} was removed`];
}

function rangeChange(before: Range, after: Range): string | undefined {
  const [was, is] = [rangeText(before), rangeText(after)];
  if (before.integer !== after.integer || !(was + is).includes("@"))
    return was === is ? undefined : `the type went from ${was} to ${is}`;
  const bound = ({ kind }: Range, side: Range["min"]): string | undefined =>
    !side || Math.abs(Number(side.value)) === Number.MAX_SAFE_INTEGER
      ? undefined
      : `${kind === "date" ? new Date(Number(side.value)).toJSON() : side.value}${side.open ? " (exclusive)" : ""}`;
  const changes = [
    ...changed("minimum", bound(before, before.min), bound(after, after.min)),
    ...changed("maximum", bound(before, before.max), bound(after, after.max)),
    ...changed("step", before.steps.join(" and ") || undefined, after.steps.join(" and ") || undefined),
  ];
  return changes.join(", and ") || undefined;
}

function sizeChange(before: Sized, after: Sized, noun: string): string | undefined {
  if (before.least === before.most && after.least === after.most)
    return changed(noun, `${before.least}`, `${after.least}`)[0];
  const [least, most] = [
    ({ least }: Sized) => (least > 0 ? `${least}` : undefined),
    ({ most }: Sized) => (most < Infinity ? `${most}` : undefined),
  ];
  return (
    [
      ...changed(`minimum ${noun}`, least(before), least(after)),
      ...changed(`maximum ${noun}`, most(before), most(after)),
    ].join(", and ") || undefined
  );
}

function ruleChange(before: Text, after: Text): string | undefined {
  const [was, is] = [before, after].map(({ rules }) => rules.map((rule) => ruleText(rule).trim())) as [
    string[],
    string[],
  ];
  return listChange(was, is);
}

function guardChange(before: Atom, after: Atom): string | undefined {
  const names = ({ guards = [] }: Atom): string[] =>
    guards.map(({ name, result }) => {
      const words = name
        .replace(/^refine$/, "a refinement")
        .replace(/^refine (.*)/s, "the check $1")
        .replace(/^(transform|preprocess)$/, "a $1")
        .replace(/^coerce$/, "coercion")
        .replace(/^overwrite.*/, "an overwrite");
      return result
        ? `${words} to ${briefly(union([result.kind === "reference" && result !== UNKNOWN ? result.target() : result]))}`
        : words;
    });
  return listChange(names(before), names(after));
}

/** What was taken from a list and put in it, in words. */
export function listChange(before: readonly string[], after: readonly string[]): string | undefined {
  const added = [...after];
  const removed = before.filter((text) => !added.includes(text) || !added.splice(added.indexOf(text), 1));
  const listed = (texts: readonly string[]): string =>
    texts.length > 5
      ? `${texts.slice(0, 4).join(", ")} and ${texts.length - 4} more`
      : [texts.slice(0, -1).join(", "), texts.at(-1)].filter(Boolean).join(" and ");
  if (removed.length > 0 && added.length > 0) return `${listed(removed)} became ${listed(added)}`;
  const [texts, verb] = removed.length > 0 ? [removed, "removed"] : [added, "added"];
  return texts.length === 0 ? undefined : `${listed(texts)} ${texts.length > 1 ? "were" : "was"} ${verb}`;
}
