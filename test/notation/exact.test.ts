import * as d from "describer";
import * as rust from "describer/rust";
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

test("what TypeScript cannot see is left out", () => {
  enum Level {
    High = 10,
    Low = 2,
  }
  exactly(d.describe(z.enum(Level), exact), "10 | 2");
  exactly(d.describe(z.tuple([z.instanceof(URL), z.templateLiteral(["a", z.int()])]), exact), "(unknown, String)");
  exactly(d.describe(d.struct("S", { a_b: d.u8() }, { renameAll: "camelCase" }).strict(), exact), "{ a_b: u8 }");
  exactly(d.describe(z.object({ a: z.int() }).catchall(z.never()), exact), "{ a: number }");
  exactly(d.describe(z.object({}).catchall(z.never().readonly()), exact), "{ .. }");
  exactly(d.describe(z.string().nullish().nonoptional(), exact), "String | null");
  exactly(d.describe(z.function({ input: [z.string()] }).or(z.null()), exact), "(fn(String) -> unknown) | null");
  exactly(d.describe(z.enum([]), exact), "never");
  const Boxed = z.intersection(rust.box(z.string().nullable()), z.object({}));
  exactly(d.describe(Boxed, exact), "*(String | null) & {}");
  exactly(d.describe(Boxed, { exact: true, style: "graphql" }), "(*String) & {}!");
});

test("a part that is annotated widens, and named closes it", () => {
  const Back: z.ZodType = z.lazy(() => Loop);
  const Loop = z.object({ back: Back });
  lawfully(d.describe(Loop, exact), "T1 { back: T1 }");
  exactly(d.describe(z.object({ root: d.named("Loop", Loop) }), exact), "{ root: Loop }");
  const partly: `S { a: ${string} }` = d.describe(d.struct("S", { a: Loop }), exact);
  expect(partly).toBe("S { a: T1 { back: T1 } }");
});

test("a type of ours widens whole where an annotated part can lead back and shorten it", () => {
  const Unnamed = d.object({ next: z.lazy((): z.ZodType => Unnamed) });
  lawfully(d.describe(d.tuple([Unnamed, Unnamed]), exact), "(T1 { next: T1 }, T1)");
  const Inner = d.struct("N", { next: z.lazy((): z.ZodType => Inner) });
  lawfully(d.describe(d.struct("N", { next: Inner }), exact), "N { next: N }");
});

test("a format has one name", () => {
  exactly(d.describe(z.stringFormat("timetime", /a/), exact), "IsoTimeTime");
  exactly(d.describe(z.stringFormat("durationtime", /a/), exact), "IsoDurationTime");
  exactly(d.describe(z.stringFormat("lifetime", /a/), exact), "Lifetime");
});

test("the output side has a literal", () => {
  const output = { exact: true, io: "output" } as const;
  const Query = z.object({
    role: z.enum(["user", "admin"]).default("user"),
    at: z.iso.datetime().pipe(z.coerce.date()),
    n: z.string().transform((text) => text.length),
    on: z.stringbool(),
    ok: z.success(z.string()),
  });
  exactly(d.describe(Query, output), '{ at: DateTime, n: unknown, ok: bool, on: bool, role: "admin" | "user" }');
  const Page = d.struct("Page", [d.field("size", d.u8().default(10)), d.field("next", d.option(d.u32()))]);
  exactly(d.describe(Page, { io: "output" }), "Page { size: u8, next: u32? }");
  exactly(d.describe(Page, { io: "output", hideOptional: true, style: "graphql" }), "Page { size: u8! }");
  exactly(d.describe(rust.box(d.option(d.u8())).default(1), { io: "output" }), "*u8 | null");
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

test("an option behind a pointer still takes null where it is required", () => {
  exactly(d.describe(rust.box(d.option(d.u8())).nonoptional(), exact), "*u8 | null");
  exactly(d.describe(rust.box(d.u8().optional()).nonoptional(), exact), "*u8");
});
