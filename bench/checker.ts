import { type Compiler, compile, IMPORTS, project } from "../test/support/compilers.js";
import { Random } from "../test/support/random.js";
import type { Row } from "./measure.js";

const TYPES = [
  { ours: "d.u32()", text: "u32", zod: "z.uint32()", ark: "number.integer" },
  { ours: "d.string()", text: "String", zod: "z.string()", ark: "string" },
  { ours: "d.bool()", text: "bool", zod: "z.boolean()", ark: "boolean" },
  { ours: "d.option(d.string())", text: "String?", zod: "z.string().nullish()", ark: "string | null | undefined" },
  { ours: "d.array(d.u8())", text: "[u8]", zod: "z.array(z.int())", ark: "number.integer[]" },
  { ours: "d.f64()", text: "f64", zod: "z.number()", ark: "number" },
  { ours: "d.u64()", text: "u64", zod: "z.uint64()", ark: "bigint" },
] as const;

const WORDS = `id name email count tags score owner state total zone createdAt updatedAt status title price address city
  country phone url type kind level limit offset page size parent notes userId userName value version weight rank
  group hash image language message quantity region source token visible balance currency description`.split(/\s+/);

type Field = { key: string } & (typeof TYPES)[number];

const sorted = (fields: Field[]) => fields.toSorted((a, b) => (a.key < b.key ? -1 : 1));
const pinned = (name: string, fields: Field[]) =>
  `export const text${name}: "${name} { ${fields.map(({ key, text }) => `${key}: ${text}`).join(", ")} }" = d.describe(${name});`;
const plain = (name: string, fields: Field[]) =>
  `const ${name} = z.object({ ${fields.map(({ key, zod }) => `${key}: ${zod}`)} }); type ${name} = z.infer<typeof ${name}>;`;

const MODELS = {
  list: (name: string, fields: Field[]) =>
    `const ${name} = d.struct("${name}", [${fields.map(({ key, ours }) => `d.field("${key}", ${ours})`)}]);
     type ${name} = d.Infer<typeof ${name}>; ${pinned(name, fields)}`,
  object: (name: string, fields: Field[]) =>
    `const ${name} = d.struct("${name}", { ${fields.map(({ key, ours }) => `${key}: ${ours}`)} });
     type ${name} = d.Infer<typeof ${name}>; ${pinned(name, sorted(fields))}`,
  exact: (name: string, fields: Field[]) => {
    const texts = sorted(fields).map(
      ({ key, text }) => `${key}: ${text.replace("u64", "bigint").replace(/[uf]\d+/, "number")}`,
    );
    return `${plain(name, fields)} d.assertDescription(${name}, "{ ${texts.join(", ")} }", { exact: true });`;
  },
  zod: plain,
  arktype: (name: string, fields: Field[]) =>
    `const ${name} = type({ ${fields.map(({ key, ark }) => `${key}: "${ark}"`)} }); type ${name} = typeof ${name}.infer;`,
};

/** The instantiations that 200 structs of 10 fields cost. No two structs share a key, so the checker's caches help little. */
export function instantiations(model: keyof typeof MODELS, compiler: Compiler): number {
  const random = new Random(1);
  const structs = Array.from({ length: 200 }, (_, index) => {
    const fields = random
      .some(10, 10, WORDS)
      .map((word, at) => ({ key: `${word}${index}`, ...TYPES[(index + at) % TYPES.length] }) as Field);
    return `${MODELS[model](`S${index}`, fields)}\nexport const use${index} = (value: S${index}) => value.${fields[0]?.key};`;
  });
  const imports = model === "arktype" ? 'import { type } from "arktype";' : IMPORTS;
  const folder = project(`cost-${model}-${compiler}`, { "model.ts": [imports, ...structs].join("\n") });
  const output = compile(compiler, folder, "--extendedDiagnostics", ...(compiler === "7" ? ["--singleThreaded"] : []));
  if (output.includes("error TS")) throw new Error(output);
  return Number(/Instantiations:\s+(\d+)/.exec(output)?.[1]);
}

export function checker(): Row[] {
  const [list, object, exact, zod, arktype] = (["list", "object", "exact", "zod", "arktype"] as const).map((model) =>
    instantiations(model, "7"),
  );
  const row = (what: string, peer: string, ours = 0, theirs = 0, target?: number) => ({
    what,
    peer,
    ours,
    theirs,
    target,
    unit: "instantiations",
  });
  return [
    row("200 structs, fields as lists", "zod", list, zod, 3),
    row("200 structs, fields as lists", "ArkType", list, arktype),
    row("200 structs, fields as objects", "zod", object, zod, 5.5),
    row("200 objects of zod's, under exact", "zod", exact, zod, 5.5),
  ];
}
