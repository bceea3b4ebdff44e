import * as z from "zod";
import { firstIssue } from "../../zod/parsing.js";
import { keeps, samplesOf } from "../formats.js";
import { isInRange, narrowedRange } from "../ranges.js";
import type { Leaf, Range, Rule, Sized, Text } from "../terms.js";
import { numberOutside } from "./numbers.js";
import { EXISTS, example, LARGEST, type Outcome, UNSURE } from "./outcome.js";

export function isOfText({ least, most, rules }: Text, value: string): boolean {
  // Whether zod counts code units or code points depends on its version.
  const sized = /[\ud800-\udfff]/.test(value)
    ? !firstIssue([z.minLength(least), z.maxLength(most)], value)
    : value.length >= least && value.length <= most;
  return sized && rules.every((rule) => (rule.name === "digits" ? isDigitsIn(rule.range, value) : keeps(value, rule)));
}

function isDigitsIn(range: Range, value: string): boolean {
  return range.kind === "bigint"
    ? /^-?\d{1,1000}$/.test(value) && isInRange(range, BigInt(value))
    : /^-?\d+(\.\d+)?$/.test(value) && isInRange(range, Number(value));
}

/** The lengths at which something changes. Each stands for those up to the next. */
export function lengthsFor(own: Sized, others: readonly Sized[], ...more: number[]): number[] {
  const edges = [own, ...others].flatMap(({ least, most }) => [least - 1, least, most, most + 1]);
  const lengths = [...more, ...edges].filter(
    (length) => length >= Math.max(own.least, 0) && length <= own.most && length < Infinity,
  );
  return [...new Set(lengths)].sort((first, second) => first - second);
}

/** A text that fits one leaf and none of some others. No text is made for a pattern. */
export function textOutside(own: Text, others: readonly Leaf[]): Outcome {
  const texts = others.filter((leaf) => leaf.kind === "string");
  const values = new Set(
    others.flatMap((leaf) => (leaf.kind === "literal" && typeof leaf.value === "string" ? [leaf.value] : [])),
  );
  const covers = texts.filter(({ rules }) => rules.every((rule) => implies(own, rule)));
  const shortest = Math.max(
    0,
    ...own.rules.map((rule) =>
      rule.name === "format"
        ? Number(rule.text === "char")
        : rule.name === "digits"
          ? 1
          : rule.name === "pattern"
            ? 0
            : rule.text.length,
    ),
  );
  const sized = { least: Math.max(own.least, shortest), most: own.most };
  const lengths = lengthsFor(sized, texts, 0, 1, 2, 3).filter(
    (length) =>
      !covers.some(({ least, most }) => length >= least && length <= most) && !(length === 0 && values.has("")),
  );
  if (lengths.length === 0) return undefined;

  const fits = (value: string): boolean =>
    !values.has(value) && isOfText(own, value) && !texts.some((other) => isOfText(other, value));
  for (const value of candidates(
    own,
    texts,
    lengths.filter((length) => length <= LARGEST),
    values.size,
  ))
    if (fits(value)) return example(value, value.length + 1);
  if (own.rules.length === 0 && texts.every(({ rules }) => rules.length === 0)) return EXISTS;
  return texts.length + values.size === 0 ? EXISTS : UNSURE;
}

function implies({ rules }: Text, wanted: Rule): boolean {
  return rules.some((rule) => {
    if (rule.name === "digits" || wanted.name === "digits") {
      if (rule.name !== "digits" || wanted.name !== "digits") return false;
      const [{ range }, other] = [rule, wanted.range];
      const comparable = range.kind === other.kind || range.integer;
      return (
        comparable &&
        !numberOutside(range, [
          range.kind === other.kind
            ? other
            : narrowedRange({ ...range, min: undefined, max: undefined, steps: [] }, other),
        ])
      );
    }
    if (rule.name === "pattern" || rule.name === "format")
      return (
        rule.name === wanted.name &&
        (rule.text === wanted.text || (rule.name === "format" && isWider(wanted.text, rule.text)))
      );
    return (rule.name === wanted.name || wanted.name === "includes") && keeps(rule.text, wanted);
  });
}

/** Whether one format takes all that another does. */
function isWider(wide: string, narrow: string): boolean {
  const [name] = narrow.split(" ");
  if (wide === "guid") return name === "uuid";
  // These options only take texts away, and that one only adds some.
  return (
    (wide === name && ["uuid", "url", "jwt"].includes(wide)) ||
    (narrow === "datetime" && wide === 'datetime {"offset":true}')
  );
}

function* candidates(own: Text, others: readonly Text[], lengths: readonly number[], taken: number): Generator<string> {
  const textOf = (name: Rule["name"]): string[] =>
    own.rules
      .flatMap((rule) => (rule.name === name && "text" in rule ? [rule.text] : []))
      .sort((first, second) => second.length - first.length);
  if (textOf("pattern").length > 0) return;
  for (const format of textOf("format")) yield* samplesOf(format, lengths);
  for (const rule of own.rules) {
    if (rule.name !== "digits") continue;
    const ranges = others.flatMap(({ rules }) =>
      rules.flatMap((other) =>
        other.name === "digits"
          ? [narrowedRange({ ...rule.range, min: undefined, max: undefined, steps: [] }, other.range)]
          : [],
      ),
    );
    const found = numberOutside(rule.range, ranges);
    if (found?.grade === "example") yield String(found.value);
    for (let number = 0; number <= taken; number++) yield String(number);
    for (const length of lengths) yield* ["1", "-1"].map((start) => start.padEnd(Math.min(length, 40), "0"));
    yield* [rule.range.min, rule.range.max].flatMap((bound) => (bound ? String(bound.value) : []));
    return;
  }
  const [start, end] = [(textOf("startsWith")[0] ?? "") + textOf("includes").join(""), textOf("endsWith")[0] ?? ""];
  for (const length of [...lengths, ...[0, 1, 2].map((more) => start.length + end.length + more)]) {
    const room = Math.max(length - start.length - end.length, 0);
    for (const filler of "aA0 !") yield start + filler.repeat(room) + end;
    // One more text than there are literals cannot all be among them.
    for (let index = 0; room > 0 && index <= taken; index++)
      yield start + String.fromCharCode(index < 25 ? 98 + index : 0x100 + index).padStart(room, "a") + end;
  }
}
