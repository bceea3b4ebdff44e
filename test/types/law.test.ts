import * as d from "describer";
import { expect, test } from "vitest";
import { COMPILERS, compile, PRELUDE, project } from "../support/compilers.js";
import { Random } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

function randomOptions(random: Random) {
  const choices = [
    { style: "graphql" },
    { style: "graphql" },
    { hideOptional: true },
    { hideName: true },
    { explicitCollections: true },
    { nested: "name" },
    {
      tokens: Object.fromEntries(
        random.some(1, 3, [
          ["separator", "; "],
          ["spacing", random.pick(["", "\n"])],
          ["keyval", "=>"],
        ]),
      ),
    },
  ];
  return Object.assign({}, ...random.some(1, 3, choices));
}

function source(count: number) {
  const random = new Random(1);
  const lines = Array.from({ length: count }, (_, index) => {
    const sample = randomSchema(random, "describing", 1 + (index % 3));
    const schema = build(sample);
    const check = sample.exact ? "exactly" : "lawfully";
    const styled = [randomOptions(random), randomOptions(random)].map(
      (options) =>
        `${check}(d.describe(s${index}, ${JSON.stringify(options)}), ${JSON.stringify(d.describe(schema, options))});`,
    );
    return [
      `const s${index} = ${sample.code};`,
      `${check}(d.describe(s${index}), ${JSON.stringify(d.describe(schema))});`,
      ...styled,
    ];
  });
  return PRELUDE + lines.flat().join("\n");
}

const text = source(450);

test("most random schemas must have an exact literal", () => {
  expect(text.match(/^exactly/gm)?.length).toBeGreaterThan(900);
  expect(text.match(/^lawfully/gm)?.length).toBeGreaterThan(100);
});

test.for(COMPILERS)("TypeScript %s agrees with the runtime on random schemas and options", (compiler) => {
  expect(compile(compiler, project(`law-${compiler}`, { "law.ts": text }))).toBe("");
});
