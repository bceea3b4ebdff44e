import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";

const exact = { exact: true } as const;

test("plain zod schemas have a literal", () => {
  const User = z.object({
    name: z.string().min(1),
    age: z.int().optional(),
    mail: z.email(),
    role: z.enum(["user", "admin"]).default("user"),
  });
  exactly(d.describe(User, exact), '{ age: number?, mail: Email, name: String, role: ("admin" | "user")? }');
  expect(d.describe(User)).toBe('{ name: String, age: int?, mail: Email, role: ("user" | "admin")? }');
  exactly(
    d.describe(User.pick({ name: true }).extend({ at: z.date().nullable() }).meta({ id: "Named" }), exact),
    "{ at: DateTime | null, name: String }",
  );
  exactly(
    d.describe(
      z.discriminatedUnion("type", [
        z.object({ type: z.literal("dot") }),
        z.object({ type: z.literal("circle"), r: z.number() }),
      ]),
      exact,
    ),
    '{ type: "dot" } | { r: number, type: "circle" }',
  );
  exactly(
    d.describe(z.record(z.string(), z.tuple([z.int64(), z.literal(2)], z.boolean())), exact),
    "{String: (bigint, 2, ..bool)}",
  );
  exactly(d.describe(z.object({ home: z.url() }).catchall(z.number()), exact), "{ home: Url, .. }");
  exactly(d.describe(z.string().transform(Number).catch(0), exact), "String");
  exactly(
    d.describe(
      d.struct("Row", [d.field("z", d.u8()), d.field("n", z.number()), d.field("a", z.iso.date(), { rename: "on" })]),
      exact,
    ),
    "Row { z: u8, n: number, on: IsoDate }",
  );
  exactly(
    d.describe(z.object({ b: z.array(z.email()), a: z.number().optional() }), { exact: true, style: "graphql" }),
    "{ a: number, b: [Email!]! }",
  );
  exactly(
    d.describe(
      d.assertDescription(z.object({ y: z.number(), x: z.number() }), "{\n    x: number,\n    y: number,\n}", exact),
      exact,
    ),
    "{ x: number, y: number }",
  );
});

test("what the checker cannot see is left out", () => {
  enum Level {
    High = 10,
    Low = 2,
  }
  exactly(d.describe(z.enum(Level), exact), "10 | 2");
  exactly(d.describe(z.tuple([z.instanceof(URL), z.templateLiteral(["a", z.int()])]), exact), "(unknown, String)");
  exactly(d.describe(d.struct("S", { a_b: d.u8() }, { renameAll: "camelCase" }).strict(), exact), "{ a_b: u8 }");
  exactly(d.describe(z.object({ a: z.int() }).catchall(z.never()), exact), "{ a: number }");
  exactly(d.describe(z.string().nullish().nonoptional(), exact), "String | null");
  exactly(d.describe(z.function({ input: [z.string()] }).or(z.null()), exact), "(fn(String) -> unknown) | null");
  exactly(d.describe(z.enum([]), exact), "never");
});

test("a part that is annotated or recursive widens, and named closes it", () => {
  const Tree = z.object({
    get kids() {
      return z.array(Tree);
    },
  });
  const Back: z.ZodType = z.lazy(() => Loop);
  const Loop = z.object({ back: Back });
  lawfully(d.describe(Tree, exact), "T1 { kids: [T1] }");
  lawfully(d.describe(Loop, exact), "T1 { back: T1 }");
  lawfully(
    d.describe(z.object({ a: z.json() }), exact),
    "{ a: T1 = String | number | bool | null | [T1] | {String: T1} }",
  );
  exactly(d.describe(z.object({ root: d.named("Tree", Tree) }), exact), "{ root: Tree }");
});

test("a pin may be laid out, but a comma does not make a tuple", () => {
  const Pet = z.object({ tags: z.tuple([z.string()]), kind: z.enum(["cat", "dog"]).optional() });
  const text = `
\t{\r
\t\tkind: (
\t\t\t"cat"
\t\t\t| "dog"
\t\t)?,

\t\ttags: (
\t\t\tString,
\t\t),
\t}
  `;
  expect(d.assertDescription(Pet, text, exact)).toBe(Pet);
  for (const [from, to] of [
    ['"dog"', '"dog",'],
    ["String,", "String"],
    ["\t}", ""],
    ["?,", "?"],
  ] as const)
    expect(() => d.assertDescription(Pet, text.replace(from, to), exact)).toThrow("The description differs");
});
