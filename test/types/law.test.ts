import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { COMPILERS, type Compiler, compile, PRELUDE, project } from "../support/compilers.js";
import { randomGraph } from "../support/graphs.js";
import type { Sample } from "../support/leaves.js";
import { type Reach, randomPlain, typedToDescribe } from "../support/plain.js";
import { batches, Random, runs, seeded } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

const MINI_PRELUDE = PRELUDE.replace('"zod"', '"zod/mini"');
const BOTH_SIDES = [{ exact: true }, { exact: true, io: "output" }];

function randomOptions(random: Random) {
  const choices = [
    { style: "graphql" },
    { style: "graphql" },
    { hideOptional: true },
    { hideName: true },
    { explicitCollections: true },
    { nested: "name" },
    { io: "output" },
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

/** Without `strictNullChecks` a `null` among literals is `any` to TypeScript, so such a text is only lawful. */
function loosened(sample: Sample, strict: boolean): Sample {
  return { ...sample, exact: sample.exact && (strict || !/literal\(\[[^\]]*(null|undefined)/.test(sample.code)) };
}

function checks(
  name: string,
  sample: Pick<Sample, "code" | "exact">,
  schema: z.ZodType,
  choices: (object | undefined)[],
) {
  const recurses = /\bget [^(]+\(\)|z\.json/.test(sample.code);
  const calls = choices.map((options) => {
    const call = `d.describe(${name}${options ? `, ${JSON.stringify(options)}` : ""})`;
    // Under `hideOptional` a recursive schema has no literal.
    const isExact = sample.exact && !(options && "hideOptional" in options && recurses);
    return `${isExact ? "exactly" : "lawfully"}(${call}, ${JSON.stringify(d.describe(schema, options))});`;
  });
  return [`const ${name} = ${typedToDescribe(sample)};`, ...calls].join("\n");
}

function ours(seed: number, count: number, strict: boolean) {
  const random = new Random(seed);
  return random.list(count, count, (index) => {
    const sample = loosened(randomSchema(random, "describing", 1 + (index % 3)), strict);
    return checks(`s${index}`, sample, build(sample), [undefined, { io: "output" }, randomOptions(random)]);
  });
}

function plain(seed: number, count: number, reach: Reach, strict: boolean) {
  const random = new Random(seed);
  return random.list(count, count, (index) => {
    const sample = loosened(randomPlain(random, reach, 1 + (index % 3)), strict);
    const schema = build(sample, reach === "mini" ? mini : z);
    const exact = checks(`p${index}`, sample, schema, [...BOTH_SIDES, { exact: true, ...randomOptions(random) }]);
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
    "mini.ts": MINI_PRELUDE + plain(seed, count / 5, "mini", strict).join("\n"),
  };
}

test("most random schemas must have an exact literal", () => {
  for (const text of Object.values(files(1, 100))) {
    const [exact = 0, wider = 0] = [/^exactly/gm, /^lawfully/gm].map((call) => text.match(call)?.length);
    expect(exact).toBeGreaterThan(wider);
    expect(wider).toBeGreaterThan(0);
  }
});

const inUse = <Case extends readonly [Compiler, ...unknown[]]>(cases: readonly Case[]) =>
  cases.filter(([compiler]) => COMPILERS.includes(compiler));

// TypeScript 5.9 is slower, so it gets fewer.
test.for(
  inUse([
    ["7", 1, 450, {}],
    ["7", 2, 200, { strict: false }],
    ["7", 3, 100, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
    ["5.9", 4, 100, {}],
    ["5.9", 5, 50, { strict: false }],
  ] as const),
)(
  "TypeScript %s agrees with the runtime on random schemas (seed %i, %i of them, %j)",
  ([compiler, first, usual, options]) => {
    for (const { seed, count } of batches(first, usual))
      expect(compile(compiler, project(`law-${first}`, files(seed, count, !("strict" in options)), options))).toBe("");
  },
);

/** Structs of ours that all lead to each other are written out on every path, and so pass the stated size. */
const MOST_CHARACTERS = 8000;

/** Whether the graph itself does not compile, or zod's own types of its values do not. */
function isBeyondZod(error: string) {
  const isInGraph = error.includes(`.ts(${PRELUDE.split("\n").length},`);
  return isInGraph || /error TS702[23]|error TS5115.*'\$Zod/.test(error);
}

/** Each graph is a file, so that one which needs an annotation can be told by its errors. */
function graph(random: Random, kinds: { mini: boolean; nested: boolean }) {
  const { code } = randomGraph(random, kinds);
  const schema = build({ code }, kinds.mini ? mini : z);
  const choices = [...BOTH_SIDES, { exact: true, ...randomOptions(random) }];
  const exact = choices.every((options) => d.describe(schema, options).length < MOST_CHARACTERS);
  const pin = JSON.stringify(d.describe(schema, { exact: true, width: 40 }));
  return `${kinds.mini ? MINI_PRELUDE : PRELUDE}${checks("graph", { code, exact }, schema, choices)}
${exact ? `d.assertDescription(graph, ${pin}, { exact: true });` : ""}`;
}

test.for(
  inUse([
    ["7", 6, 200],
    ["5.9", 7, 50],
  ] as const),
)(
  "TypeScript %s agrees with the runtime on random recursive graphs (seed %i, %i of them)",
  ([compiler, seed, usual]) => {
    const [random, count] = [new Random(seeded(seed)), runs(usual)];
    const graphs = random.list(count, count, (index) => [
      `${index}.ts`,
      graph(random, { mini: index % 5 === 0, nested: compiler === "7" }),
    ]);
    const errors = compile(compiler, project(`graphs-${compiler}`, Object.fromEntries(graphs)))
      .split(/\n(?=\S+\.ts\(\d+,\d+\): |error TS)/)
      .filter(Boolean);
    const fileOf = (error: string) => error.split("(")[0];
    const uninferred = new Set(errors.filter(isBeyondZod).map(fileOf));
    expect(errors.filter((error) => !uninferred.has(fileOf(error)))).toEqual([]);
    expect(uninferred.size).toBeLessThan(count / 5);
  },
);
