import { describe } from "describer";
import { type Compiler, compile, IMPORTS, project } from "../test/support/compilers.js";
import { Random } from "../test/support/random.js";
import { build } from "../test/support/schemas.js";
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
const textOf = (name: string, fields: Field[]) =>
  `"${name} { ${fields.map(({ key, text }) => `${key}: ${text}`).join(", ")} }"`;
const inferred = (name: string) => `type ${name} = z.infer<typeof ${name}>;`;
const pinned = (name: string, fields: Field[]) =>
  `type ${name} = d.Infer<typeof ${name}>; export const text${name}: ${textOf(name, fields)} = d.describe(${name});`;
const plain = (name: string, fields: Field[]) =>
  `const ${name} = z.object({ ${fields.map(({ key, zod }) => `${key}: ${zod}`)} }); ${inferred(name)}`;
const exactTexts = (fields: Field[]) =>
  sorted(fields).map(({ key, text }) => `${key}: ${text.replace("u64", "bigint").replace(/[uf]\d+/, "number")}`);

const MODELS = {
  list: (name: string, fields: Field[]) =>
    `const ${name} = d.struct("${name}", [${fields.map(({ key, ours }) => `d.field("${key}", ${ours})`)}]);
     ${pinned(name, fields)}`,
  object: (name: string, fields: Field[]) =>
    `const ${name} = d.struct("${name}", { ${fields.map(({ key, ours }) => `${key}: ${ours}`)} });
     ${pinned(name, sorted(fields))}`,
  exact: (name: string, fields: Field[]) =>
    `${plain(name, fields)} d.assertDescription(${name}, "{ ${exactTexts(fields).join(", ")} }", { exact: true });`,
  lines: (name: string, fields: Field[]) =>
    `${plain(name, fields)} d.assertDescription(${name}, \`{\n    ${exactTexts(fields).join(",\n    ")},\n  }\`, { exact: true });`,
  text: (name: string, fields: Field[]) => `const ${name} = d.schema(${textOf(name, fields)}); ${pinned(name, fields)}`,
  zod: plain,
  arktype: (name: string, fields: Field[]) =>
    `const ${name} = type({ ${fields.map(({ key, ark }) => `${key}: "${ark}"`)} }); type ${name} = typeof ${name}.infer;`,
};

function count(name: string, source: string, compiler: Compiler): number {
  const folder = project(`cost-${name}-${compiler}`, { "model.ts": source });
  const output = compile(compiler, folder, "--extendedDiagnostics", ...(compiler === "7" ? ["--singleThreaded"] : []));
  if (output.includes("error TS")) throw new Error(output);
  return Number(/Instantiations:\s+(\d+)/.exec(output)?.[1]);
}

/** The instantiations that 200 structs of 10 fields cost. No two structs share a key, so TypeScript's caches help little. */
export function instantiations(model: keyof typeof MODELS, compiler: Compiler): number {
  const random = new Random(1);
  const structs = Array.from({ length: 200 }, (_, index) => {
    const fields = random
      .some(10, 10, WORDS)
      .map((word, at) => ({ key: `${word}${index}`, ...TYPES[(index + at) % TYPES.length] }) as Field);
    return `${MODELS[model](`S${index}`, fields)}\nexport const use${index} = (value: S${index}) => value.${fields[0]?.key};`;
  });
  const imports = model === "arktype" ? 'import { type } from "arktype";' : IMPORTS;
  return count(model, [imports, ...structs].join("\n"), compiler);
}

/** The instantiations of ten entities that each link to all ten, with or without a pin of the first. */
function linked(pin: boolean): number {
  const names = WORDS.slice(0, 10).map((word) => `${word}Entity`);
  const links = (at: number) =>
    names.map((name, to) => `get ${name}() { return ${name}.${(at + to) % 2 ? "array" : "optional"}(); }`);
  const entities = names.map((name, at) => `const ${name} = z.object({ key${at}: z.string(), ${links(at)} });`);
  const text = describe(build({ code: `(() => { ${entities.join("")} return ${names[0]}; })()` }), { exact: true });
  const use = pin ? `d.assertDescription(${names[0]}, ${JSON.stringify(text)}, { exact: true });` : "";
  return count(`linked-${pin}`, [IMPORTS, ...entities, ...names.map(inferred), use].join("\n"), "7");
}

export function checker(): Row[] {
  const cost = (model: keyof typeof MODELS) => instantiations(model, "7");
  const [zod, list, exact] = [cost("zod"), cost("list"), cost("exact")];
  const row = (what: string, peer: string, ours: number, theirs: number, target?: number) => ({
    what,
    peer,
    ours,
    theirs,
    target,
    unit: "instantiations",
  });
  return [
    row("200 structs, fields as lists", "zod", list, zod, 3),
    row("200 structs, fields as lists", "ArkType", list, cost("arktype")),
    row("200 structs, fields as objects", "zod", cost("object"), zod, 4.6),
    row("200 objects of zod's, under exact", "zod", exact, zod, 4.6),
    row("the same, each pinned on several lines", "on one line", cost("lines"), exact, 1.3),
    row("200 structs from schema(text)", "zod", cost("text"), zod, 8),
    row("ten linked entities, under exact", "zod", linked(true), linked(false)),
  ];
}
