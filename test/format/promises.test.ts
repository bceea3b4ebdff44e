import { inspect } from "node:util";
import { debug, display, format, redact, show } from "describer/format";
import { expect, test } from "vitest";
import * as z from "zod";
import { HOSTILE } from "../support/leaves.js";
import { forAll, type Random, runs } from "../support/random.js";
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
    if (!/__proto__|refine/.test(code))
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

test("the generated printer and the general one give the same text", () => {
  forAll(1500, (random) => {
    const { code, schema, value } = draw(random);
    for (const each of [value, spoil(random, value)])
      expect(debug(schema, each), code).toBe(debug(schema, each, { layout: "line" }));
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
