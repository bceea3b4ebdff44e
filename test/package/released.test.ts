import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMPILERS, compile, PRELUDE, project } from "../support/compilers.js";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url), "utf8");

const USE = `${PRELUDE} import * as library from "./library.js";
  exactly(d.describe(library.Page(d.u8())), "Page { items: [u8], end: u8? }");
  exactly(d.describe(library.Pair(d.u8())), "Pair { A: *u8, B: u8 }");
  exactly(d.describe(library.Either(d.u8())), "Either #{ One(u8) | Two { a: u8, b: (u8,) } }");
  exactly(d.describe(library.Wrapped(d.u8())), "Wrapped(Inner)");
  exactly(d.describe(library.Patch(d.u8())), "Page { items: [u8]? }");
  exactly(d.describe(library.Keyed("k")), "Keyed { k: u8 }");
  exactly(d.describe(library.Read(d.u8())), "Read { items: [u8] }");
  exactly(library.show(d.u8())[0], "u8 | bool");
  exactly(library.show(d.u8())[1], "Page { items: [u8!]!, end: u8 }");
  exactly(d.describe(d.extend(library.User, { at: z.int() }), { exact: true }), "User { id: u64, name: String, at: number }");`;

test.for(COMPILERS)("on TypeScript %s, declarations emitted against the released version still resolve", (compiler) => {
  const files = { "library.ts": fixture("library.d.txt"), "names.ts": fixture("names.txt"), "use.ts": USE };
  expect(files["library.ts"]).toContain("describer/internal/");
  expect(compile(compiler, project(`released-${compiler}`, files))).toBe("");
});

const USE_PINS = `${PRELUDE} import * as pins from "./pins.js";
  exactly(pins.exact(z.enum(["b", "a"])), '"a" | "b"');
  exactly(pins.inObject(z.int().optional()), "{ item: number? }");
  exactly(pins.styled(z.int()), "S { item: number! }");
  lawfully(pins.inObject(z.json()), "{ item: T1 = String | number | bool | null | [T1] | {String: T1} }");
  pins.pinned(z.int(), "int").parse(0).toFixed();`;

test.for(COMPILERS)("on TypeScript %s, so do those of generic functions that describe under exact", (compiler) => {
  const files = { "pins.ts": fixture("pins.d.txt"), "names.ts": fixture("pins-names.txt"), "use.ts": USE_PINS };
  expect(compile(compiler, project(`released-pins-${compiler}`, files))).toBe("");
});

test.for(COMPILERS)("TypeScript %s still compiles and declares the source of those functions", (compiler) => {
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "out" };
  expect(compile(compiler, project(`released-source-${compiler}`, { "pins.ts": fixture("pins.ts") }, options))).toBe(
    "",
  );
});
