import { inspect } from "node:util";
import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";
import { forAll } from "../support/random.js";
import { build, randomSchema, spoil } from "../support/schemas.js";

const read = (text: string, scope?: object) => d.schema(text, scope);

test("a description reads back as a schema with the same description and the same values", () => {
  forAll(800, (random) => {
    const sample = randomSchema(random, "reading");
    const schema = build(sample);
    const text = d.describe(schema, random.oneIn(2) ? { width: 5 + random.below(60) } : {});
    const again = read(text);
    expect(d.describe(again), text).toBe(d.describe(schema));
    const value = sample.value(random);
    for (const each of [value, spoil(random, value), spoil(random, value)]) {
      const [ours, theirs] = [again, schema].map((one) =>
        inspect(one.safeParse(each).data, { depth: 20, sorted: true, compact: false }),
      );
      expect(ours, text).toBe(theirs);
      expect(again.safeParse(each).success, text).toBe(schema.safeParse(each).success);
    }
  });
});

test("a mutated description gives a schema or a syntax error with its place", () => {
  const pieces = [...'{}[]()<>,:|?"\\#!^*.&/ \n-0e', "..", "//", "arc ", "Struct1", "__proto__", "\ud800", "1e999"];
  forAll(1000, (random) => {
    let text: string = d.describe(build(randomSchema(random, "reading")));
    for (let round = 0; round < 4; round++) {
      const at = random.below(text.length + 1);
      text = text.slice(0, at) + random.pick(["", ...pieces]) + text.slice(at + random.below(3));
      try {
        d.describe(read(text));
      } catch (error) {
        expect(String(error), text).toMatch(/^SyntaxError: Invalid description at line \d+, column \d+: /);
      }
    }
  });
});

test("comments, trailing commas and spacing are free", () => {
  exactly(
    d.describe(d.schema('\ufeff// a "note"\r\nS{// }\ra:[u8,],"b c" : ( u8 , ) ,c:E#{A|B(u8,),},}// end')),
    'S { a: [u8], "b c": (u8,), c: E #{ A | B(u8) } }',
  );
  exactly(
    d.describe(d.schema('((-1.5e-7 | 1e+21 | 2n | "\\/\\n" | null))?')),
    '(-1.5e-7 | 1e+21 | 2n | "/\\n" | null)?',
  );
  lawfully(d.describe(d.schema('(2.50, "\\u0041")')), '(2.5, "A")');
  const Pet = d.struct("Pet", { age: d.u8().describe("In years\n}") });
  expect(d.describe(read(d.describe(Pet, { docs: true })))).toBe("Pet { age: u8 }");
});

test("a name is a built-in, then the nearest enclosing type, then a key of the scope", () => {
  const Expr = d.schema("Expr #{ Num(f64) | Call(Call { args: [Expr], next: Call?, at: Span }) }", {
    Span: d.u32(),
    Expr: z.never(),
    f64: z.never(),
  });
  exactly(d.describe(Expr), "Expr #{ Num(f64) | Call(Call { args: [Expr], next: Call?, at: u32 }) }");
  const call = Expr.parse({
    type: "Call",
    value: { args: [{ type: "Num", value: 1 }], next: { args: [], at: 2 }, at: 1 },
  });
  const first = call.type === "Call" ? call.value.args[0] : undefined;
  expect([
    first?.type === "Num" && first.value.toFixed(),
    call.type === "Call" && call.value.next?.at.toFixed(),
  ]).toEqual(["1", "2"]);
  expect(Expr.safeParse({ type: "Call", value: { args: [{ type: "Num" }], at: 1 } }).success).toBe(false);
});

test.for([
  ["", "line 1, column 1: expected a type, but found the end"],
  ["User {\r\n  id: u64\r\n  name: String }", `line 3, column 3: expected ',' or '}', but found "name"`],
  ["[Strng]", "line 1, column 2: unknown name 'Strng'"],
  ["constructor", "unknown name 'constructor'"],
  ["S { a: u8, a: u8 }", "line 1, column 1: Two fields of S have the key 'a'"],
  ["E #{ }", "expected a variant's name"],
  ["{[u8]: u8}", "column 2: a record's key must be a string or a number"],
  ["A(B(A?) | u8)", "A holds itself with no container between"],
  ['"abc', "a string that is never closed"],
  ["u8??", 'expected the end, but found "?"'],
  ["[".repeat(1_000_000), "column 257: nested more than 256 levels"],
  ["*".repeat(1_000_000), "column 257: nested more than 256 levels"],
] as const)("mistake %$ is reported with its place", ([text, message]) => {
  expect(() => read(text)).toThrow(message);
});

test("256 levels and 20,000 fields are read", () => {
  const deep = `${"S { a: ".repeat(256)}u8${" }?".repeat(256)}`;
  const wide = `S { ${Array.from({ length: 20_000 }, (_, index) => `f${index}: u8`).join(", ")} }`;
  expect([d.describe(read(deep)), d.describe(read(wide))]).toEqual([deep, wide]);
});

test("gather sorts keys as TypeScript does", () => {
  const items = d.gather({ b: "b", 10: "10", 9: "9", B: "B", _: "_", bb: "bb" });
  exactly(d.describe(d.enum("E", items)), "E #{ 10 | 9 | B | _ | b | bb }");
});
