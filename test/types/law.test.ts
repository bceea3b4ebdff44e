import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { compile, PRELUDE, project } from "../support/compilers.js";
import type { Sample } from "../support/leaves.js";
import { type Reach, randomPlain, typed } from "../support/plain.js";
import { Random, runs, seeded } from "../support/random.js";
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

/** Without `strictNullChecks` a `null` among literals is `any` to the checker, so such a text is only lawful. */
function loosened(sample: Sample, strict: boolean): Sample {
  return { ...sample, exact: sample.exact && (strict || !/literal\(\[[^\]]*(null|undefined)/.test(sample.code)) };
}

function checks(name: string, sample: Sample, schema: z.ZodType, choices: (object | undefined)[]) {
  const calls = choices.map((options) => {
    const call = `d.describe(${name}${options ? `, ${JSON.stringify(options)}` : ""})`;
    return `${sample.exact ? "exactly" : "lawfully"}(${call}, ${JSON.stringify(d.describe(schema, options))});`;
  });
  return [`const ${name} = ${typed(sample)};`, ...calls].join("\n");
}

function ours(seed: number, count: number, strict: boolean) {
  const random = new Random(seed);
  return random.list(count, count, (index) => {
    const sample = loosened(randomSchema(random, "describing", 1 + (index % 3)), strict);
    return checks(`s${index}`, sample, build(sample), [undefined, randomOptions(random), randomOptions(random)]);
  });
}

function plain(seed: number, count: number, reach: Reach, strict: boolean) {
  const random = new Random(seed);
  return random.list(count, count, (index) => {
    const sample = loosened(randomPlain(random, reach, 1 + (index % 3)), strict);
    const schema = build(sample, reach === "mini" ? mini : z);
    const exact = checks(`p${index}`, sample, schema, [{ exact: true }, { exact: true, ...randomOptions(random) }]);
    const pin = JSON.stringify(d.describe(schema, { exact: true, width: 20 }));
    return `${exact}
lawfully(d.describe(p${index}), ${JSON.stringify(d.describe(schema))});
${sample.exact ? `d.assertDescription(p${index}, ${pin}, { exact: true });` : ""}`;
  });
}

function files(seed: number, count: number, strict = true) {
  return {
    "ours.ts": PRELUDE + ours(seed, count, strict).join("\n"),
    "plain.ts": PRELUDE + plain(seed, count, "all", strict).join("\n"),
    "mini.ts": PRELUDE.replace('"zod"', '"zod/mini"') + plain(seed, count / 5, "mini", strict).join("\n"),
  };
}

test("most random schemas must have an exact literal", () => {
  for (const text of Object.values(files(1, 100))) {
    const [exact = 0, wider = 0] = [/^exactly/gm, /^lawfully/gm].map((call) => text.match(call)?.length);
    expect(exact).toBeGreaterThan(wider);
    expect(wider).toBeGreaterThan(0);
  }
});

// TypeScript 5.9 takes six times as long, so it gets fewer.
test.for([
  ["7", 1, 450, {}],
  ["7", 2, 200, { strict: false }],
  ["7", 3, 100, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
  ["5.9", 4, 100, {}],
  ["5.9", 5, 50, { strict: false }],
] as const)(
  "TypeScript %s agrees with the runtime on random schemas (seed %i, %i of them, %j)",
  ([compiler, seed, count, options]) => {
    expect(
      compile(compiler, project(`law-${seed}`, files(seeded(seed), runs(count), !("strict" in options)), options)),
    ).toBe("");
  },
);
