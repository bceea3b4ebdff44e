import { inspect, isDeepStrictEqual } from "node:util";
import { compare, snapshot } from "describer/contract";
import { toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { breaks, countingCatches, echoing, isCaught, lostIn } from "../support/judge.js";
import { parse, randomPlain } from "../support/plain.js";
import { forAll, type Random } from "../support/random.js";
import { build, randomSchema, spoil } from "../support/schemas.js";

// Random schemas of every kind, ours and odd ones too, changed in a few places. zod's parse is the judge of every verdict and every example.

const EDITS: [RegExp, string][] = [
  [/z\.string\(\)/g, "z.string().min(2)"],
  [/z\.string\(\)(?!\.)/g, 'z.enum(["a", "ab"])'],
  [/[zd]\.(string|int|number|boolean|null|date|bigint|u8|i32|u64|f64|bool)\(\)(?!\.)/g, "$&.optional()"],
  [/[zd]\.(string|int|number|boolean|unknown|any|u8|f64)\(\)(?!\.)/g, "$&.nullable()"],
  [
    /[zd]\.(string|int|number|boolean|unknown|never|email|i8)\(\)(?!\.)/g,
    "z.union([z.int().max(5), z.string().max(1)])",
  ],
  [/[zd]\.(string|int|boolean|null)\(\)(?!\.)/g, "z.unknown()"],
  [/z\.int\(\)/g, "z.number()"],
  [/z\.number\(\)/g, "z.int().multipleOf(2)"],
  [/d\.([iu])(16|32|128)\(/g, "d.$18("],
  [/d\.[iu]64\(/g, "d.u128("],
  [/\.(min|max)\((\d)\)/g, ".$1(3)"],
  [/\.(optional|nullable|nullish|partial|readonly|strict|exactOptional|nonoptional)\(\)/g, ""],
  [/z\.object\(/g, "z.strictObject("],
  [/z\.(strict|loose)Object\(/g, "z.object("],
  [/z\.(object|strictObject)\(/g, "z.looseObject("],
  [/(z\.\w*[oO]bject\(\{ )(?!kind)/g, "$1more: z.int(), "],
  [/(z\.\w*[oO]bject\(\{ )(?!kind)/g, "$1most: z.int().optional(), "],
  [/"(a|b|id|ab)": /g, '"other": '],
  [/z\.union\(\[/g, "z.xor(["],
  [/z\.(union|xor)\(\[/g, "$&z.int(), "],
  [/z\.tuple\(\[/g, "$&z.null(), "],
  [/z\.(partial|loose)Record/g, "z.record"],
  [/z\.record/g, "z.partialRecord"],
  [/"admin", /g, ""],
  [/"k1"/g, '"k9"'],
  [/d\.option\(/g, "z.optional("],
  [/d\.variant\("A"\), /g, ""],
  [/(rename|renameAll): "[^"]*"/g, ""],
  [/tag: "(\w+)" \}/g, 'tag: "$1_" }'],
];

function edited(random: Random, code: string) {
  const edits = EDITS.flatMap(([pattern, text]) =>
    [...code.matchAll(pattern)].map(
      (match) => [match, match[0].replace(new RegExp(pattern.source.replace(/\(\?!.*\)$/, "")), text)] as const,
    ),
  );
  const [match, text] = edits.length > 0 ? random.pick(edits) : [];
  return match ? code.slice(0, match.index) + text + code.slice(match.index + match[0].length) : `z.array(${code})`;
}

/** Nothing where an edit has made a schema that cannot be built or used. */
function usable(code: string, json: boolean) {
  try {
    const schema = countingCatches(build({ code }));
    if (/(ecord|Map)\(d\.[iu]\d+\(\)\.|templateLiteral\([^\]]*unknown/.test(code)) return undefined;
    return json ? wire(schema) : schema;
  } catch {
    return undefined;
  }
}

const shown = (value: unknown) => inspect(value, { depth: 9, breakLength: Infinity });

/** Where "unknown" is a likely answer: a function, a rule that zod does not state, or a schema that may have no values. */
const OPAQUE =
  /refine|transform|custom|codec|instanceof|success|never|intersection|xor|[rR]ecord\((z\.(int|num|union)|d\.[iu])|rust\.(request|response|headerMap)/;
/** These put a value of their own in the place of one that was there. */
const REPLACING = /catch|success|transform|codec/;

/** Nothing where the schema cannot read what it writes, since an old one need not either. */
function writtenBy(schema: z.ZodType, output: unknown) {
  try {
    return [z.encode(schema, output)].filter((json) => parse(schema, json).success);
  } catch {
    return [];
  }
}

/** As a response, all the JSON that is written for some `outputs` must be read by the old schema, unless a change says otherwise. */
function checkWritten(before: z.ZodType, after: z.ZodType, outputs: unknown[], message: string) {
  const changes = compare({ Root: before }, { Root: after }, { responses: ["Root"] });
  if (changes.some(({ verdict }) => verdict !== "compatible")) return;
  for (const value of outputs.flatMap((output) => writtenBy(after, output)))
    expect(parse(before, value).success, `missed response ${shown(value)}\n${message}`).toBe(true);
}

/** Checks one edit. Unless that is opaque, it says whether all verdicts were decided. */
function check(random: Random, json: boolean): boolean | undefined {
  const sample = random.oneIn(3) ? randomSchema(random, "json") : randomPlain(random, json ? "json" : "all");
  // The prefault of what holds a secret is not recorded, so a change to it is not seen.
  if (/Made|promise|(sensitive|secret).*prefault/.test(sample.code)) return;
  const codes = [sample.code, random.list(1, 3, () => 0).reduce((code: string) => edited(random, code), sample.code)];
  if (random.oneIn(2)) codes.reverse();
  const [before, after] = codes.map((code) => usable(code, json));
  if (!before || !after) return;
  const changes = compare({ Root: before }, { Root: after });
  const message = `${codes.join("\n")}\n${shown(changes)}`;
  expect(compare(snapshot({ Root: before }), snapshot({ Root: after })), message).toEqual(changes);
  expect(compare(before, usable(codes[0] as string, json) as z.ZodType), codes[0]).toEqual([]);

  const inputs = random.list(6, 6, () => sample.value(random));
  const values = inputs.flatMap((value) => {
    if (!json) return [value, spoil(random, value)];
    try {
      const schema = build(sample);
      return [JSON.parse(toJson(schema, schema.parse(value)))];
    } catch {
      return [];
    }
  });
  for (const [direction, from, to] of [
    ["backward", before, after],
    ["forward", after, before],
  ] as const) {
    const [own, other] = json ? [echoing(from), echoing(to)] : [from, to];
    const verdicts = changes.map((change) => change[direction]);
    for (const { examples } of changes.filter((change) => direction in change.examples)) {
      const value = examples[direction];
      const [first, second] = [parse(from, value), parse(to, value)];
      const isChanged = (json || REPLACING.test(codes.join())) && !isDeepStrictEqual(first.data, second.data);
      // A fallback replaces the value, even one that happens to be the same.
      const isNowCaught = isCaught(to, value) && !isCaught(from, value);
      const isEchoLost = json && first.success && second.success && breaks(direction, own, other, value);
      const shows =
        breaks(direction, from, to, value) ||
        isEchoLost ||
        (direction === "backward" && first.success && (isChanged || isNowCaught));
      expect(shows, `false ${direction} ${shown(value)}\n${message}`).toBe(true);
    }
    if (verdicts.some((verdict) => verdict !== "compatible")) continue;
    // A value that its own schema does not keep whole holds keys that it does not declare.
    for (const value of values.filter((each) => lostIn(each, parse(own, each).data).length === 0)) {
      const isWritable = parse(other, value).success === parse(to, value).success;
      // Of a value that a `catch` has replaced already, no more can be lost, even if the fallback resembles it.
      const isMissed = isWritable && breaks(isCaught(from, value) ? "forward" : direction, own, other, value);
      expect(isMissed, `missed ${direction} ${shown(value)}\n${message}`).toBe(false);
    }
  }
  // An old schema that trims after a check, or whose enum has lost its default, wrote what it cannot read, so it is no judge.
  const readsItself = !/min\(\d\)\.trim|"user", "Zed".*default\("admin"/.test(codes[0] as string);
  if (json && readsItself && codes[1] === sample.code) {
    const results = inputs.map((input) => parse(build(sample), input));
    checkWritten(
      before,
      after,
      results.flatMap(({ success, data }) => (success ? [data] : [])),
      message,
    );
  }
  if (OPAQUE.test(codes.join())) return undefined;
  return changes.every(({ backward, forward }) => backward !== "unknown" && forward !== "unknown");
}

function checkAll(count: number, json: boolean) {
  const decided: (boolean | undefined)[] = [];
  forAll(count, (random) => decided.push(check(random, json)));
  const countOf = (outcome: boolean) => decided.filter((each) => each === outcome).length;
  expect(countOf(false) / (countOf(false) + countOf(true)), "the share of unknown").toBeLessThanOrEqual(1 / 15);
}

test("no value contradicts a verdict, every example shows its break, and few are unknown", () => {
  checkAll(250, false);
});

test("the same holds of JSON, through wire", () => {
  checkAll(150, true);
});
