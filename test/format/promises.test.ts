import { inspect } from "node:util";
import * as d from "describer";
import { debug, display, format, redact, show } from "describer/format";
import { fromJson, jsonSchema, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { Trail } from "../../src/format/choose/trail.js";
import { Printer } from "../../src/format/debug/printer.js";
import { copy } from "../../src/format/redact/copy.js";
import { DEBUG } from "../../src/format/template/template.js";
import { flat, print } from "../../src/layout/print.js";
import { HOSTILE } from "../support/leaves.js";
import { logged } from "../support/loggers.js";
import { parse, randomPlain } from "../support/plain.js";
import { forAll, Random, runs } from "../support/random.js";
import { build, randomSchema, SECRET, spoil } from "../support/schemas.js";
import { newer } from "../support/zod.js";

function draw(random: Random) {
  const sample = randomSchema(random, "printing");
  return { code: sample.code, schema: build(sample), value: sample.value(random) };
}

function outputs(schema: z.ZodType, value: unknown) {
  const view = show(schema, value);
  return [
    debug(schema, value),
    debug(schema, value, { layout: "expanded" }),
    debug(schema, value, { layout: "fit", width: 30, colors: true }),
    display(schema, value),
    JSON.stringify(redact(schema, value)),
    format("{0:x} {0:#?} {0:.3}", view),
    inspect(view, { customInspect: false, showHidden: true, getters: true, depth: 9 }),
  ];
}

const snapshot = (value: unknown) => inspect(value, { depth: 20, maxArrayLength: null });

test("a sensitive value is in no output, whether or not the rest is valid", () => {
  let planted = 0;
  forAll(2000, (random) => {
    const { code, schema, value } = draw(random);
    if (!snapshot(value).includes(SECRET)) return;
    planted++;
    expect(outputs(schema, value).join(), code).not.toContain(SECRET);
    expect(outputs(schema, spoil(random, value)).join(), code).not.toContain(SECRET);
    // zod drops the metadata of what it rebuilds.
    if (!/__proto__|refine|meta\(\{ sens/.test(code))
      expect(outputs(newer("deepPartial", schema), value).join(), code).not.toContain(SECRET);
  });
  expect(planted).toBeGreaterThan(runs(200) * 0.9);
});

test("printing never throws, changes nothing and runs no refinement", () => {
  forAll(800, (random) => {
    const { code, schema, value } = draw(random);
    let refined = false;
    const watched = schema.refine(() => (refined = true));
    if (!code.includes("union")) expect(debug(watched, value), code).not.toMatch(/<invalid|<error>/);
    const spoiled = spoil(random, value);
    const before = snapshot(spoiled);
    outputs(watched, spoiled);
    expect([snapshot(spoiled), refined]).toEqual([before, false]);
  });
});

function expectAgreement(random: Random, schema: z.ZodType, value: unknown, code: string) {
  const options = { colors: random.oneIn(2), hideNone: random.oneIn(2) };
  const maxDepth = random.pick([64, 64, random.below(5)]);
  for (const each of [value, spoil(random, value)]) {
    const part = { schema, shadows: [], read: () => each };
    expect(debug(schema, each), code).toBe(flat(new Printer(new Trail(), true).part(part, DEBUG)));
    const doc = new Printer(new Trail(maxDepth), false, options.colors, options.hideNone).part(part, DEBUG);
    expect(debug(schema, each, { layout: "fit", width: 40, maxDepth, ...options }), code).toBe(print(doc, 40));
    const copied = copy(part, new Trail(maxDepth)) ?? null;
    expect(JSON.stringify(redact(schema, each, { maxDepth })), code).toBe(JSON.stringify(copied));
  }
}

test("the printers that follow a plan agree with the general ones", () => {
  forAll(1200, (random) => {
    const { code, schema, value } = draw(random);
    expectAgreement(random, schema, value, code);
    const plain = randomPlain(random, "all");
    expectAgreement(random, build(plain), plain.value(random), plain.code);
  });
});

test("they agree on recursive schemas too, whether a value is deep, shared or cyclic", () => {
  forAll(300, (random) => {
    const leaf = draw(random);
    const Tree: z.ZodType = z.lazy(() =>
      z.discriminatedUnion("is", [
        z.object({ leaf: leaf.schema, extra: z.json(), is: z.literal("leaf") }),
        z.object({ first: Tree.optional(), rest: z.array(Tree), is: z.literal("fork") }),
      ]),
    );
    const forks: { is: string; first?: unknown; rest: unknown[] }[] = [];
    let tree: unknown = { is: "leaf", leaf: leaf.value, extra: { a: [1, null, "b", { c: true }] } };
    for (let level = random.pick([0, 3, 3, 62, 70]); level > 0; level--) {
      forks.push({ is: "fork", first: tree, rest: level > 1 && forks.length < 3 ? [tree] : [] });
      tree = forks.at(-1);
    }
    if (random.oneIn(5)) forks[0]?.rest.push(tree);
    expectAgreement(random, Tree, tree, leaf.code);
  });
});

test("a shared value under a recursive schema is cut at the limit, and not unfolded", () => {
  const Pair: z.ZodType = z.lazy(() => z.object({ a: Pair.optional(), b: Pair.optional() }));
  let pair = {};
  for (let level = 0; level < 60; level++) pair = { a: pair, b: pair };
  for (const text of [debug(Pair, pair), debug(Pair, pair, { layout: "line" })]) expect(text).toHaveLength(1_000_003);
  expect(JSON.stringify(redact(Pair, pair))).toContain('"..."');
});

test("a value that parse returned never prints as invalid", () => {
  forAll(1500, (random) => {
    const sample = randomPlain(random, "all");
    if (sample.code.includes("promise")) return;
    const schema = build(sample);
    const { success, data } = parse(schema, sample.value(random));
    if (success)
      expect(
        debug(schema, data) + JSON.stringify(redact(schema, data)),
        `${sample.code}\n${snapshot(data)}`,
      ).not.toMatch(/<invalid|<error>/);
  });
});

/** Every text that a schema and a value, valid or not, can lead to. */
function everything(schema: z.ZodType, value: unknown, input: unknown) {
  const attempts = [
    () => outputs(schema, value),
    () => void toJson(schema, value),
    () => void fromJson(schema, JSON.stringify(input)),
    () => void wire(schema).parse(input, { reportInput: true }),
    () => jsonSchema(schema),
    () =>
      [schema, wire(schema)].flatMap((each) =>
        (["default", "typescript"] as const).flatMap((style) => [
          d.describe(each, { style, constraints: true }),
          d.definitions([each], { style, constraints: true }),
        ]),
      ),
  ];
  return attempts.map((attempt) => {
    try {
      return snapshot(attempt());
    } catch (error) {
      return snapshot(error);
    }
  });
}

test("however a secret is marked, it is in no text, no error and no default", () => {
  const marks = [
    (code: string) => `${code}.meta({ sensitive: true })`,
    (code: string) => `d.field(${code}, { mask: keepNone })`,
    (code: string) => `d.secret(${code})`,
  ];
  const holders = [
    "S",
    "z.array(S).default([])",
    "d.struct('H', { s: S })",
    "z.object({ s: S.optional() }).partial()",
    "z.union([z.int(), S])",
    "d.option(S)",
  ];
  forAll(100, (random) => {
    const part = randomPlain(random, "data", 1);
    const mark = random.pick(marks);
    const inner = `d.struct("Inner", { part: ${part.code}, text: z.string().default("${SECRET}") })`;
    const holder = random.pick(holders);
    const code = holder.replace("S", () => mark(inner).replace("keepNone", '() => "masked"'));
    const schema = build({ code });
    const held = { part: part.value(random), text: SECRET };
    const input = holder.includes("array") ? [held] : holder.includes("s:") ? { s: held } : held;
    const { success, data } = parse(schema, input);
    const spoiled = JSON.parse(
      JSON.stringify(spoil(random, input), (_, item) => (typeof item === "bigint" ? 1 : item)) ?? "null",
    );
    expect(
      [...everything(schema, success ? data : input, input), ...everything(schema, spoiled, spoiled)].join(),
      code,
    ).not.toContain(SECRET);
    if (success && code.includes("d.secret")) expect(logged(data), code).not.toContain(SECRET);
  });
});

test("a limit keeps the start of the text, and a shared value prints in full", () => {
  forAll(800, (random) => {
    const { code, schema, value } = draw(random);
    const layout = random.pick(["line", "expanded"] as const);
    const whole = debug(schema, value, { layout });
    const maxLength = random.below(whole.length + 5);
    const cut = debug(schema, value, { layout, maxLength });
    expect(cut.length).toBeLessThanOrEqual(maxLength + "...".length);
    expect(cut).not.toMatch(/\p{Cs}/u);
    // A template that pads its field needs the field's whole text.
    if (!code.includes(">12"))
      expect(whole.startsWith(cut.replace(/\.\.\.$/, "")), `${code}\n${cut}\n${whole}`).toBe(true);
    expect(debug(z.array(schema), [value, value])).toBe(`[${debug(schema, value)}, ${debug(schema, value)}]`);
  });
});

test("data adds no line, terminal escape or change of direction", () => {
  forAll(1500, (random) => {
    const { code, schema, value } = draw(random);
    if (code.includes("#?")) return;
    const hostile = random.pick(HOSTILE);
    const untyped = [value, { [hostile]: Object.assign(new Error(hostile), { name: hostile }) }, Symbol(hostile)];
    const text =
      debug(schema, value) + display(schema, spoil(random, value)) + display(schema, value) + debug(z.any(), untyped);
    expect(text, code).not.toMatch(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u);
  });
});

test("under unknown every value prints, and redacts to data that JSON holds", () => {
  forAll(800, (random) => {
    const { code, schema, value } = draw(random);
    expect(debug(z.unknown(), value), code).not.toMatch(/<invalid|<error>/);
    for (const copy of [redact(z.unknown(), value), redact(schema, spoil(random, value))]) {
      expect(snapshot(JSON.parse(JSON.stringify(copy))), code).toBe(snapshot(copy));
    }
  });
});

const note = d.field(z.string(), { skip: true });
const Task = d.enum("Task", [d.variant("Quiet", { n: d.u8() }, { skip: true })]);

test.for<[z.ZodType, fallback: unknown, text: string]>([
  [d.struct("Login", { id: z.int(), pin: d.sensitive(z.int()) }), { id: 1 }, "Login { id: 1, pin: [REDACTED] }"],
  [z.object({ id: z.int(), note }), { id: 1, note: 7 }, "{ id: 1 }"],
  [z.union([z.set(z.int()), z.object({ id: z.int(), note })]), { id: 1, note: 7 }, "{ id: 1 }"],
  [z.union([z.object({ id: z.int(), note }), z.object({ id: z.string() })]), { id: 1, note: 7 }, "{ id: 1 }"],
  [z.union([z.object({ id: z.string() }), z.object({ id: z.int(), note })]), { id: 1 }, "{ id: 1 }"],
  [Task, { type: "Quiet", n: "many" }, "Quiet"],
])("a fallback that is wrong only where nothing prints is printed alike by all: %$", ([inner, fallback, text]) => {
  for (const schema of [inner.catch(fallback), inner.default(fallback)]) {
    expect(debug(schema, fallback)).toBe(text);
    expectAgreement(new Random(1), schema, fallback, text);
  }
});

const sometimes = d.field(z.string(), { skipIf: (text) => text === SECRET });
const Step = d.enum("Step", [d.variant("Call", { id: z.int(), note })]);

test.for<[z.ZodType, fallback: unknown, text: string]>([
  [z.object({ id: z.int(), note }), { id: "one", note: SECRET }, "[REDACTED]"],
  [z.object({ id: z.int(), sometimes }), { id: "one", sometimes: SECRET }, "[REDACTED]"],
  [z.array(z.object({ id: z.int(), note })), [{ note: SECRET }], "[REDACTED]"],
  [z.object({ id: z.int(), task: Task }), { task: { type: "Quiet", n: SECRET } }, "[REDACTED]"],
  [Step, { type: "Call", note: SECRET }, "[REDACTED]"],
  [z.object({ id: z.int(), note }), { id: "one" }, '{ id: "one" }'],
  [d.tupleStruct("Pair", [z.int(), note]), ["one", SECRET], "[REDACTED]"],
  [z.object({ id: z.int(), note }), 7, "7"],
])("a fallback that is wrong where it prints shows nothing that is skipped: %$", ([inner, fallback, text]) => {
  for (const schema of [inner.catch(fallback), inner.default(fallback)]) {
    expect(debug(schema, fallback)).toBe(text);
    expectAgreement(new Random(1), schema, fallback, text);
  }
});

test.for([z.unknown(), z.record(z.string(), z.unknown()), z.object({ id: z.string(), note: z.string() })])(
  "what a side of an intersection skips stays out where that side caught an error: %$",
  (other) => {
    const schema = z.object({ id: z.int(), note }).partial().catch({}).and(other);
    const value = schema.parse({ id: "one", note: SECRET });
    expect(debug(schema, value)).toBe("[REDACTED]");
    expectAgreement(new Random(1), schema, value, "[REDACTED]");
  },
);
