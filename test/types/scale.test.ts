import * as d from "describer";
import { expect, test } from "vitest";
import { instantiations } from "../../bench/checker.js";
import { COMPILERS, compile, IMPORTS, project } from "../support/compilers.js";
import { build } from "../support/schemas.js";

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Declares each level on the one before, and pins the last. */
function nested(
  name: string,
  count: number,
  leaf: string,
  wrap: (inner: string, level: number) => string,
  options = "undefined",
) {
  const lines = times(
    count,
    (level) => `export const ${name}${level} = ${wrap(level ? `${name}${level - 1}` : leaf, level)};`,
  );
  const whole = times(count, String).reduce((inner, _, level) => wrap(inner, level), leaf);
  return [...lines, pin(`${name}${count - 1}`, whole, options)].join("\n");
}

function pin(name: string, code: string, options = "undefined") {
  const text = JSON.stringify(d.describe(build({ code }), new Function(`return ${options}`)()));
  return `export const ${name}Text: ${text} = d.describe(${name}, ${options}); export const ${name}Back: [typeof ${name}Text] extends [never] ? never : ${text} = ${name}Text;`;
}

const large = (name: string, code: string, options?: string) =>
  `export const ${name} = ${code};\n${pin(name, code, options)}`;

const wide = `d.struct("Wide", [${times(500, (index) => `d.field("field_${index}", d.option(d.u32()))`)}]`;
const many = `d.enum("Many", [${times(300, (index) => `d.variant("V${index}", [${["", "d.u8()", 'd.field("x", d.u8())'][index % 3]}])`)}])`;
const graphql = '{ style: "graphql" }';

const FILES = {
  "wide.ts": [
    large("Wide", `${wide})`),
    large("Renamed", `${wide}, { renameAll: "camelCase" })`, graphql),
    "export const last = (value: d.Infer<typeof Wide>) => value.field_499;",
  ],
  "sorted.ts": [large("Sorted", `d.struct("Sorted", { ${times(500, (index) => `field_${index}: d.u8()`)} })`)],
  "many.ts": [
    large("Many", many),
    large("Styled", many, graphql),
    large("Names", `d.enum("Names", [${times(300, (index) => `"V${index}"`)}])`),
    'export const busy = (value: d.Infer<typeof Many>) => value.type === "V299" && value.x;',
  ],
  "list.ts": [
    nested("Deep", 64, "d.u8()", (inner, level) => `d.struct("S${level}", [d.field("inner", ${inner})])`),
    "export const parsed = Deep63.parse(0).inner.inner;",
  ],
  "object.ts": [
    nested("Deep", 64, "d.u8()", (inner, level) => `d.struct("S${level}", { inner: ${inner}, id: d.u8() })`),
  ],
  "wrapped.ts": [
    nested(
      "Deep",
      64,
      "d.u8()",
      (inner, level) =>
        `d.struct("S${level}", [d.field("in_ner", d.option(d.array(${inner})), { rename: "x" })], { renameAll: "camelCase" })`,
    ),
  ],
  "enums.ts": [
    nested(
      "Deep",
      64,
      "d.u8()",
      (inner, level) => `d.enum("E${level}", [d.variant("A"), d.variant("B", { inner: ${inner} })])`,
    ),
  ],
  "styled.ts": [
    nested(
      "Deep",
      12,
      "d.u8()",
      (inner, level) => `d.struct("S${level}", [d.field("inner", d.option(d.array(${inner}))), d.field("id", d.u8())])`,
      graphql,
    ),
  ],
  "foreign.ts": [
    `const Deep0 = z.object({}); ${times(30, (level) => `const Deep${level + 1} = d.struct("S", [d.field("inner", Deep${level})]);`).join("")} Deep30.parse(0);`,
  ],
  "deepest.ts": [
    nested("Deep", 27, "d.u8()", (inner, level) => `d.struct("S${level}", [d.field("inner", ${inner})])`, graphql),
  ],
  "beyond.ts": ['import { Deep63 } from "./list.js";', `export const wider: string = d.describe(Deep63, ${graphql});`],
  "generic.ts": [
    'export const Page = <T extends d.Schema>(item: T) => d.struct("Page", [d.field("first", item), d.field("items", d.array(item)), d.field("last", d.option(item), { rename: "end" })]);',
    'export const Either = <T extends d.Schema>(item: T) => d.enum("Either", [d.variant("One", [item]), d.variant("Two", { a: item, b: rust.box(item) })]);',
    'export const text: "Page { first: u8, items: [u8], end: u8? }" = d.describe(Page(d.u8()));',
    'export const other: "Either #{ One(u8) | Two { a: u8, b: *u8 } }" = d.describe(Either(d.u8()));',
    'export const Read = <T extends d.Schema>(T: T) => d.schema("Page { items: [T] }", { T });',
    'export const read: "Page { items: [u8] }" = d.describe(Read(d.u8()));',
    `export const show = <T extends d.Schema>(item: T) => [d.describe(item, ${graphql}), d.describe(d.option(Page(item)), ${graphql})] as const;`,
    'export const shown: readonly ["u8!", "Page { first: u8!, items: [u8!]!, end: u8 }"] = show(d.u8());',
  ],
  "vague.ts": [
    'const User = d.struct("User", [d.field("id", d.u8()), d.field("name", d.string())]);',
    'const pick = (key: "id" | "name") => d.describe(d.pick(User, [key]));',
    'const omit = (key: "id" | "name") => d.describe(d.omit(User, [key]));',
    'const open = (key: string) => d.describe(d.pick(d.struct("S", [d.field("a", d.u8()), d.field(key, d.u8())]), ["id"]));',
    'export const picked: ReturnType<typeof pick>[] = ["User { id: u8 }", "User { name: String }"];',
    'export const omitted: ReturnType<typeof omit>[] = ["User { id: u8 }", "User { name: String }"];',
    'export const opened: ReturnType<typeof open> = "S { id: u8 }";',
  ],
};

test.for(COMPILERS)("TypeScript %s gives large and deep schemas exact literals, and declares them", (compiler) => {
  const files = Object.fromEntries(
    Object.entries(FILES).map(([name, lines]) => [name, [IMPORTS, ...lines].join("\n")]),
  );
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "out", rootDir: "." };
  expect(compile(compiler, project(`scale-${compiler}`, files, options))).toBe("");
});

test.for(["7"] as const)("TypeScript %s keeps to its budget of instantiations on 200 structs", (compiler) => {
  const zod = instantiations("zod", compiler);
  expect(instantiations("list", compiler) / zod).toBeLessThanOrEqual(3.4);
  expect(instantiations("object", compiler) / zod).toBeLessThanOrEqual(4.6);
  const exact = instantiations("exact", compiler);
  expect(exact / zod).toBeLessThanOrEqual(4.6);
  expect(instantiations("lines", compiler) / exact).toBeLessThanOrEqual(1.3);
  expect(instantiations("text", compiler) / zod).toBeLessThanOrEqual(8);
});
