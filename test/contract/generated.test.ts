import { inspect } from "node:util";
import { compare, snapshot } from "describer/contract";
import { toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import type * as z from "zod";
import { parse, randomPlain } from "../support/plain.js";
import { forAll, type Random } from "../support/random.js";
import { build, randomSchema, spoil } from "../support/schemas.js";

// Random schemas, changed in a few places. zod's parse is the judge of every verdict and every example.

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
    const schema = build({ code });
    if (/(ecord|Map)\(d\.[iu]\d+\(\)\./.test(code)) return undefined;
    return json ? wire(schema) : schema;
  } catch {
    return undefined;
  }
}

/** Whether every key of an input is still there, with a value, in what parsing made of it. */
function isKept(input: unknown, output: unknown): boolean {
  if (input instanceof Set || input instanceof Map)
    return !(Symbol.iterator in Object(output)) || isKept([...input], [...(output as [])]);
  if (typeof input !== "object" || input === null || typeof output !== "object" || output === null) return true;
  return Object.entries(input).every(([key, item]) => key in output && isKept(item, Reflect.get(output, key)));
}

const shown = (value: unknown) => inspect(value, { depth: 9, breakLength: Infinity });
const OPAQUE =
  /refine|transform|regex|custom|coerce|trim|codec|stringbool|pipe|stringFormat|templateLiteral|hash|email|url|uuid|iso|ipv4|base64|startsWith|naive|char|rust\.(method|uri|version|request|response|headerMap)|instanceof|(ecord|Map)\((z\.(int|num|union)|d\.[iu])|file|bytes|dateTime/;
// Where a key was, after a union or a function has had it, is beyond `isKept`.
const MOVES_KEYS = /union|xor|transform|success|catch|pipe/;

function check(random: Random, json: boolean) {
  const sample = random.oneIn(3) ? randomSchema(random, "json") : randomPlain(random, json ? "json" : "all");
  if (/Made|promise/.test(sample.code)) return;
  const codes = [sample.code, random.list(1, 3, () => 0).reduce((code: string) => edited(random, code), sample.code)];
  if (random.oneIn(2)) codes.reverse();
  const [before, after] = codes.map((code) => usable(code, json));
  if (!before || !after) return;
  const changes = compare({ Root: before }, { Root: after });
  const message = `${codes.join("\n")}\n${shown(changes)}`;
  expect(compare(snapshot({ Root: before }), snapshot({ Root: after })), message).toEqual(changes);
  expect(compare(before, usable(codes[0] as string, json) as z.ZodType), codes[0]).toEqual([]);

  const values = random
    .list(6, 6, () => sample.value(random))
    .flatMap((value) => {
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
    if (!OPAQUE.test(codes.join()) && !(json && /bigint|64|128|date|7n/.test(codes.join())))
      expect(
        changes.map((change) => change[direction]),
        message,
      ).not.toContain("unknown");
    for (const { examples } of changes.filter((change) => direction in change.examples)) {
      const [value, refusal] = [examples[direction], parse(to, examples[direction])];
      const taken = parse(from, value);
      expect(taken.success || "threw" in taken, `${direction} ${message}`).toBe(true);
      const loses =
        direction === "backward" && (json || codes.join().includes("success") || !isKept(value, refusal.data));
      expect(!refusal.success || loses, `${direction} ${message}`).toBe(true);
    }
    if (changes.some((change) => change[direction] !== "compatible")) continue;
    for (const value of values) {
      const taken = parse(from, value);
      if (
        !taken.success ||
        (!json && (!isKept(value, taken.data) || (MOVES_KEYS.test(codes.join()) && shown(value).includes("extra"))))
      )
        continue;
      if (json && shown(value).includes("extra")) continue;
      const { success, data, ...more } = parse(to, value);
      if ("threw" in more) continue;
      expect(
        success && (json || direction === "forward" || MOVES_KEYS.test(codes.join()) || isKept(value, data)),
        `${direction} ${shown(value)}\n${message}`,
      ).toBe(true);
    }
  }
}

test("no value contradicts a verdict, and every example shows its break", () => {
  forAll(250, (random) => check(random, false));
});

test("the same holds of JSON, through wire", () => {
  forAll(150, (random) => check(random, true));
});
