import * as d from "describer";
import { expect, test } from "vitest";
import { COMPILERS, compile, PRELUDE, project } from "../support/compilers.js";
import { batches, Random } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

const json = JSON.stringify;
const fields = (count: number) =>
  `Wide { ${Array.from({ length: count }, (_, index) => `field_${index}: [u32]?`).join(", ")} }`;
const levels = (count: number, leaf = "u8") =>
  `${"Deep { id: u8, next: [".repeat(count)}${leaf}${"]? }".repeat(count)}`;

function randomTexts(seed: number, count: number) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const sample = randomSchema(random, "reading", 1 + (index % 3));
    const schema = build(sample);
    return `const built${index} = ${sample.code};
      const read${index} = d.schema(${json(d.describe(schema, index % 2 ? { width: 40 } : {}))});
      exactly(d.describe(read${index}), ${json(d.describe(schema))});
      same<d.Infer<typeof read${index}>, d.Infer<typeof built${index}>>(true);`;
  });
}

const LARGE = [
  `export const Wide = d.schema(${json(fields(100))}); exactly(d.describe(Wide), ${json(fields(100))});`,
  'same<d.Infer<typeof Wide>["field_99"], number[] | null | undefined>(true);',
  `export const Deep = d.schema(${json(levels(12))}); exactly(d.describe(Deep), ${json(levels(12))});`,
  `const bottom = Deep.parse(0)${".next?.[0]?".repeat(11)}.next?.[0]; same<typeof bottom, number | undefined>(true);`,
  `export const Tied = d.schema(${json(levels(12, "(Deep, Mail)"))}, { Mail: z.object({ to: z.string() }) }); Tied.parse(0).next?.[0]?.id.toFixed();`,
  ...[
    fields(2000),
    `(${Array.from({ length: 8 }, () => fields(450)).join(", ")})`,
    levels(100),
    `${"[".repeat(200)}u8${"]".repeat(200)}`,
    `${"A".repeat(3000)}(u8)`,
    `${"\n".repeat(3000)}u8`,
    `S { a${"\n".repeat(3000)}: u8 }`,
  ].map((text, index) => `const large${index} = d.schema(${json(text)}); same<typeof large${index}, z.ZodType>(true);`),
  ...Array.from(
    { length: 12 },
    (_, index) => `d.describe(d.schema(${json(levels(12 + index, "Mail"))}, { Mail: z.object({}) })).length;`,
  ),
  ...Array.from(
    { length: 6 },
    (_, index) =>
      `d.schema(${json(`${"E #{ A | B(".repeat(12 + 2 * index)}E${") }".repeat(12 + 2 * index)}`)}).parse(0);`,
  ),
  ...[
    "S { a: S?, b: <u8: S>, c: (S, u8), d: S | u8, e: !{*S, #{S}} }",
    "E #{ A(E?) | B(u8, E) | C { e: {String: E} } | D([E]) }",
    "T(u8, T?)",
    "L([L])",
  ].map(
    (text) =>
      `exactly(d.describe(d.schema(${json(text)})), ${json(text)}); JSON.stringify([d.schema(${json(text)}).parse(0)].map((value) => value));`,
  ),
  'd.schema("S { next: S?, n: u8 }").parse(0).next?.next?.n.toFixed();',
  'const unknown = d.schema("u8" as string); same<typeof unknown, z.ZodType>(true);',
];

test.for(COMPILERS)("TypeScript %s reads descriptions into the types of their combinators", (compiler) => {
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "out" };
  for (const [index, { seed, count }] of batches(2, 200).entries()) {
    const source = [PRELUDE, ...randomTexts(seed, count), ...(index === 0 ? LARGE : [])].join("\n");
    expect(compile(compiler, project(`parser-${compiler}`, { "parser.ts": source }, options))).toBe("");
  }
});
