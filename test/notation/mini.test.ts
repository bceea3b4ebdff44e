import * as d from "describer";
import { assertDescription, describe } from "describer/mini";
import { expect, test } from "vitest";
import * as z from "zod/mini";
import { exactly } from "../support/described.js";
import { randomGraph } from "../support/graphs.js";
import { randomPlain } from "../support/plain.js";
import { forAll } from "../support/random.js";
import { build } from "../support/schemas.js";

const User = z.object({ name: z.string(), age: z._default(z.int(), 0) });

test("describer/mini describes and pins", () => {
  exactly(describe(User, { exact: true, io: "output" }), "{ age: number, name: String }");
  expect(assertDescription(User, "{\n  age: number?,\n  name: String,\n}", { exact: true })).toBe(User);
  expect(() => assertDescription(User, "{ name: String }", { runtimeOnly: true })).toThrow(
    /differs.*\n\n\{ name: String, age: int\? \}$/,
  );
});

test("it gives the text of the full describe", () => {
  forAll(300, (random) => {
    const schema = build(random.oneIn(3) ? randomGraph(random) : randomPlain(random, "all"));
    const choices = [
      { exact: true },
      { io: "output" },
      { style: "graphql" },
      { nested: "name" },
      { hideOptional: true },
    ];
    const options = { exact: true, ...Object.assign({}, ...random.some(0, 2, choices)) };
    expect(describe(schema, options)).toBe(d.describe(schema, options));
  });
});

test.for([{ docs: true }, { constraints: true }, { width: 80 }, { style: "typescript" }])(
  "it refuses %j",
  (options) => {
    expect(() => describe(User, options as never)).toThrow("describe in describer/mini");
  },
);
