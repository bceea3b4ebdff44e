import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import { lawfully } from "../support/described.js";
import { randomPlain } from "../support/plain.js";
import { forAll } from "../support/random.js";
import { build } from "../support/schemas.js";

function errorOf(schema: z.ZodType, options: object) {
  try {
    d.assertDescription(schema, "stale", { ...options, runtimeOnly: true });
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error("The pin passed");
}

test("runtimeOnly pins a schema whose type misleads", () => {
  const Base = z.object({ a: z.int() });
  const Config = Date.now() > 0 ? Base.extend({ key: z.string() }) : Base;
  expect(d.assertDescription(Config, "{ a: number, key: String }", { exact: true, runtimeOnly: true })).toBe(Config);
  expect(() => d.assertDescription(Config, "{ a: number }", { exact: true, runtimeOnly: true })).toThrow("at 'key'");
  lawfully(d.describe(d.assertDescription(Base, "{ a: int }", { runtimeOnly: true })), "{ a: int }");
  expect(() => d.describe(Base, { runtimeOnly: true } as never)).toThrow("'runtimeOnly' is not an option of describe");
});

test("the error ends with the new text, laid out", () => {
  const Wide = z.object({ ["a".repeat(40)]: z.int(), ["b".repeat(40)]: z.int() });
  expect(errorOf(Wide, {})).toMatch(/The new text is:\n\n\{\n {4}a+: int,\n {4}b+: int,\n\}$/);
});

test("that text passes as it stands between backticks, under any options", () => {
  const choices = [
    {},
    { exact: true },
    { style: "graphql" },
    { style: "typescript" },
    { docs: true, constraints: true },
  ] as const;
  forAll(400, (random) => {
    const schema = z.object({ '`${q}"\\': build(randomPlain(random, "all")).describe("Some words") });
    const options = random.pick([...choices, { tokens: { spacing: "", separator: "|" } }]);
    const message = errorOf(schema, options);
    const pasted = new Function(`return \`${message.slice(message.indexOf("is:\n\n") + 5)}\``)();
    expect(d.assertDescription(schema, pasted, { ...options, runtimeOnly: true })).toBe(schema);
  });
});

test("a description passes as its own pin, under any options", () => {
  const choices = [{ docs: true }, { width: 12 }, { tokens: { spacing: "\n", separator: "" } }, { style: "graphql" }];
  forAll(300, (random) => {
    const schema = z.object({ a: build(randomPlain(random, "all")).describe("Some words\n\n  and more") });
    const options = Object.assign({}, ...random.some(0, 3, choices)) as d.DescribeOptions;
    expect(d.assertDescription(schema, d.describe(schema, options), { ...options, runtimeOnly: true })).toBe(schema);
  });
});
