import { isDeepStrictEqual } from "node:util";
import type { Random } from "./random.js";

// Small schemas under a few wrappers each, in every order, so that odd pairs of kinds meet often.

const BASES = [
  ...[
    "z.string()",
    "z.string()",
    "z.string().min(2)",
    "z.string().trim()",
    "z.string().trim().min(1)",
    "z.stringbool()",
  ],
  ...["z.null()", "z.undefined()", "z.unknown()", "z.int()", "z.number()", "z.bigint()", 'z.enum(["a", "ab"])'],
  ...["z.void()", "z.boolean()"],
  ...["z.coerce.number()", "z.coerce.string()", "z.coerce.date()", "z.date()", "z.date().prefault(new Date(5))"],
  ...[
    "z.object({ k: z.string() })",
    "z.object({ k: z.string().optional() })",
    'z.object({ k: z.string().default("a") })',
  ],
  ...["z.looseObject({ k: z.string() })", "z.strictObject({ k: z.string() })"],
  ...["z.array(z.string())", "z.set(z.string())", "z.record(z.string(), z.string())"],
  ...["z.object({})", "z.strictObject({})", "z.object({ j: z.string().optional() })", "z.coerce.bigint()"],
  ...["z.array(self)", "z.object({ k: self.optional() })"],
];

/** `$` is what is wrapped, `B` another base and `N` what tells a function from others. */
const WRAPPERS = [
  ...["$.optional()", "$.optional()", "$.nullable()", "$.nonoptional()", "$.exactOptional()", "$.readonly()"],
  ...['$.default("ab")', '$.default("a")', '$.prefault("ab")', '$.prefault("a")', "$.catch(fn.caught)"],
  ...["$.default({})", '$.default({ k: "a" })', '$.default(["a"])'],
  ...["$.refine(fn.test(N))", "$.transform(fn.change(N))", "z.preprocess(fn.change(N), $)", "z.lazy(() => $)"],
  ...["z.union([$, B])", "z.union([B, $])", "z.xor([$, B])", "z.intersection($, B)", "z.intersection(B, $)"],
  ...["$.pipe(B)", "B.pipe($)", "z.object({ k: $ })", "z.object({ k: $ })", "z.looseObject({ k: $ })"],
  ...[
    "z.array($)",
    "z.tuple([$])",
    "z.tuple([$, B])",
    "z.tuple([B, $])",
    "z.tuple([$], B)",
    "z.object({}).catchall($)",
  ],
  ...["z.record(z.string(), $)", 'z.record(z.enum(["k"]), $)', 'z.partialRecord(z.enum(["k"]), $)'],
];

const RUST_BASES = [
  ...["d.u8()", "d.u64()", "d.unit()", "d.bytes()", "d.map(d.string(), d.string())"],
  'd.enum("E", [d.variant("a"), d.variant("k", [d.string()])])',
  'd.enum("E", [d.variant("a"), d.variant("ab")], { json: { tag: "k" } })',
];

const RUST_WRAPPERS = [
  ...["d.option($)", "d.map(d.string(), $)", 'd.named("P", $)', "z.set($).readonly().check(z.minSize(1))"],
  ...[
    '{ rename: "j" }',
    '{ json: { alias: ["j"] } }',
    "{ json: { flatten: true } }",
    "{ json: { flatten: true } }",
  ].map((options) => `d.struct("P", { k: d.field($, ${options}) })`),
  ...["j", "k"].map((name) => `d.struct("P", { m: d.field($, { rename: "${name}" }) })`),
  ...["d.secret($)", "$.check(z.minLength(1))", "$.check(z.maxSize(1))"],
  'd.struct("P", { j: B, f: d.field($, { json: { flatten: true } }) })',
  ...["{}", "{ untagged: true }", '{ tag: "j" }', '{ tag: "j", content: "k" }'].map(
    (json) => `d.enum("F", [d.variant("a", [$]), d.variant("k", [z.object({ k: B })])], { json: ${json} })`,
  ),
];

function wrapper(random: Random, wrappers = WRAPPERS) {
  return random
    .pick(wrappers)
    .replace("B", random.pick(BASES))
    .replace("(N)", `(${random.below(1000)})`);
}

const mixedBase = (random: Random) => random.pick(random.oneIn(3) ? RUST_BASES : BASES);
const mixedWrapper = (random: Random) => wrapper(random, random.oneIn(2) ? RUST_WRAPPERS : WRAPPERS);

export function stacked([base = "", ...wrappers]: string[]) {
  const code = wrappers.reduce((inner, outer) => outer.replace("$", inner), base);
  return code.includes("self") ? `fn.recursive((self) => ${code})` : code;
}

/** The code of a schema, and of the same with another base or with one wrapper removed, replaced or moved. */
export function editedStack(random: Random, isMixed = false): [string, string] {
  const anyBase = () => (isMixed ? mixedBase(random) : random.pick(BASES));
  const anyWrapper = () => (isMixed ? mixedWrapper(random) : wrapper(random));
  const layers = [anyBase(), ...random.list(1, 4, anyWrapper)];
  const place = () => 1 + random.below(layers.length - 1);
  const index = place();
  const without = layers.toSpliced(index, 1);
  const edited = random.pick([
    layers.with(0, anyBase()),
    without,
    without,
    layers.with(index, anyWrapper()),
    without.toSpliced(place(), 0, layers[index] as string),
  ]);
  return [stacked(layers), stacked(edited)];
}

const ABSENCES = [
  ...["$.optional()", "$.exactOptional()", "$.nullable()", "$.nonoptional()", "d.option($)", "d.secret($)"],
  ...['$.default("a")', '$.default("ab")', '$.prefault("a")', "$.catch(fn.caught)", "z.union([$, z.undefined()])"],
];

const HOLDERS = [
  ...["z.tuple([$])", "z.tuple([z.string(), $])", "z.tuple([$], z.string())", "z.array($)", "z.object({ k: $ })"],
  ...['z.record(z.enum(["k"]), $)', 'z.partialRecord(z.enum(["k"]), $)', "z.object({}).catchall($)"],
  'd.enum("F", [d.variant("a", [$])], { json: { tag: "j", content: "k" } })',
  'd.struct("P", { k: d.field($, { json: { skipIfNone: true } }) })',
];

/** The same for the wrappers that decide what becomes of a value that is not there, in each place where one may not be. */
export function editedAbsence(random: Random): [string, string] {
  const base = random.pick(["z.string()", "z.unknown()", "z.coerce.string()", "z.void()", "z.date()"]);
  const [holder, added] = [random.pick(HOLDERS), random.pick(ABSENCES)];
  const wrappers = random.list(0, 2, () => random.pick(ABSENCES));
  const rest = wrappers.slice(1);
  const edited = random.pick([[...wrappers, added], [added, ...wrappers], rest, [...rest, added]]);
  return [stacked([base, ...wrappers, holder]), stacked([base, ...edited, holder])];
}

/** Some wrappers, of which half are the library's own. JSON may not be able to hold what they make. */
export function mixedWrappers(random: Random, most: number) {
  return random.list(0, most, () => mixedWrapper(random));
}

export function mixedStack(random: Random) {
  return stacked([mixedBase(random), ...mixedWrappers(random, 4)]);
}

const SCALARS = ["", "a", "ab", " a", " ab ", "1", "true", 0, 1, 0.5, true, null, undefined, 0n, Number.NaN];
const holding = (values: unknown[]) => values.flatMap((value) => [{ k: value }, [value], [value, "a"], ["a", value]]);
const SHALLOW = [{}, [], ...holding(SCALARS)];
const TAGGED = ["a", 1, null, {}, { k: "a" }].flatMap((value) => [{ j: value }, { a: value }, { j: "a", k: value }]);

/** The values to try on such schemas. Of objects, they are only the plain ones. */
export const VALUES = [...SCALARS, ...SHALLOW, ...holding(SHALLOW), ...TAGGED];

const asJson = (value: unknown) => JSON.parse(JSON.stringify([value], (_, part) => (part === 0n ? 0 : part)))[0];
export const JSON_VALUES = VALUES.filter((value) => isDeepStrictEqual(asJson(value), value));
