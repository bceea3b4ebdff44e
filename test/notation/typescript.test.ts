import * as d from "describer";
import { wire } from "describer/json";
import { expect, expectTypeOf, test } from "vitest";
import * as z from "zod";
import { NEWEST } from "../support/zod.js";

const ts = { style: "typescript" } as const;
const Shape = d.enum("Shape", [
  d.variant("Dot"),
  d.variant("Circle", [d.f64()]),
  d.variant("Square", { side: d.f64() }),
]);

test("the text is the shape of the data, in memory or in JSON", () => {
  expect(d.describe(Shape, ts)).toBe(
    '{ type: "Dot" } | { type: "Circle"; value: number } | { type: "Square"; side: number }',
  );
  expect(d.describe(wire(Shape), ts)).toBe('"Dot" | { Circle: number } | { Square: { side: number } }');
  const Job = d.struct(
    "Job",
    { job_id: d.u64(), at: d.dateTime(), tags: d.option(d.set(d.string())) },
    { renameAll: "camelCase" },
  );
  expect(d.describe(Job, ts)).toBe("{ job_id: bigint; at: Date; tags?: Set<string> | null }");
  expect(
    d.describe(
      wire(
        d.struct(
          "Job",
          [
            d.field("job_id", d.u64()),
            d.field("paging", d.struct("Paging", { page: d.u8() }), { json: { flatten: true } }),
            d.field("done", d.result(d.dateTime(), d.string())),
          ],
          { renameAll: "camelCase" },
        ),
      ),
      ts,
    ),
  ).toBe("{ jobId: number; page: number; done: { Ok: string } | { Err: string } }");
  const Pet = z.object({
    "pet-name": z.string(),
    kind: z.enum(["cat", "dog"]).default("cat"),
    seen: z.array(z.union([z.int(), z.null()])),
    at: z.tuple([z.number(), z.number()]),
  });
  expect(d.describe(Pet, ts)).toBe(
    '{ "pet-name": string; kind?: "cat" | "dog"; seen: (number | null)[]; at: [number, number] }',
  );
  expect(d.describe(Pet.pick({ kind: true }), { style: "typescript", io: "output" })).toBe('{ kind: "cat" | "dog" }');
  expect(d.describe(z.record(z.enum(["en", "fr"]), z.string()), ts)).toBe('Record<"en" | "fr", string>');
  expect(d.describe(z.partialRecord(z.enum(["en", "fr"]), z.string()), ts)).toBe(
    'Partial<Record<"en" | "fr", string>>',
  );
  expect(d.definitions({ Parcel: z.object({ to: d.struct("Address", { zip: d.u32() }) }) }, ts)).toBe(
    "export type Parcel = { to: Address };\nexport type Address = { zip: number };",
  );
  expect(d.describe(z.object({ age: z.number().describe("In years") }), { style: "typescript", docs: true })).toBe(
    "{\n    /** In years */\n    age: number;\n}",
  );
  expectTypeOf(d.describe(Shape, ts)).toEqualTypeOf<string>();
});

test("a recursive type comes as its definitions, and other names show only if asked for", () => {
  expect(d.describe(z.json(), ts)).toBe(
    "export type T1 = string | number | boolean | null | T1[] | { [key in string]: T1 };",
  );
  expect(d.describe(z.object({ shapes: z.array(Shape) }), { ...ts, nested: "name" })).toBe("{ shapes: Shape[] }");
  expect(d.definitions({ Shape: wire(Shape) }, ts)).toBe(
    'export type Shape = "Dot" | { Circle: number } | { Square: { side: number } };',
  );
});

test("what is skipped is left out, unless a value must have it", () => {
  const skip = { skip: true } as const;
  const Kind = d.enum("Kind", [d.variant("A"), d.variant("B", [], skip)]);
  const Row = d.struct("Row", [
    d.field("a", Kind, { ...skip, rename: "b", with: "Text" }),
    d.field("c", d.option(d.u8()), skip),
  ]);
  expect(d.describe(Row, ts)).toBe('{ a: { type: "A" } }');
  expect(d.describe(wire(Row), ts)).toBe('{ b: "A" }');
});

test("a name is mended only if it must be", () => {
  const named = (name: string) => d.struct(name, { at: d.dateTime() });
  const text = d.definitions(["Date", "Map", "class", "Page<User>", "1st", "Page_User"].map(named), ts);
  expect(text.match(/(?<=type )\S+/g)).toEqual(["Date_", "Map", "class_", "Page_User", "_1st", "Page_User2"]);
});

test("docs and constraints are JSDoc, also on members, items and variants", () => {
  const Action = d.enum("Action", [d.variant("Stop", [], { meta: { description: "Ends */ it" } }), d.variant("Go")]);
  const Plan = z.strictObject({
    size: d.u8().max(9).default(3).describe("One\nTwo"),
    mails: z.array(z.email().describe("Lower case")).min(1),
    action: wire(Action),
  });
  expect(d.describe(Plan, { ...ts, docs: true, constraints: true })).toBe(`/** @strict */
{
    /**
     * One
     * Two
     * @integer @minimum 0 @maximum 9 @default 3
     */
    size?: number;
    /** @minItems 1 */
    mails: (/** Lower case @format email */ string)[];
    action:
        | "Go"
        | /** Ends *\\/ it */ "Stop";
}`);
});

test("the range of a 64-bit integer has every digit", () => {
  expect(d.describe(wire(d.u64()), { ...ts, constraints: true })).toBe(
    "/** @integer @minimum 0 @maximum 18446744073709551615 */\nnumber",
  );
});

test("under width a union in a union is one, and many literals fill their lines", () => {
  const months = z.enum(["January", "February", "March", "April", "May", "June", "July"]);
  const schema = z.object({ month: z.union([months, z.union([z.int(), z.boolean()])]) });
  expect(d.describe(schema, { ...ts, width: 50 })).toBe(`{
    month:
        | "January" | "February" | "March"
        | "April" | "May" | "June" | "July"
        | number | boolean;
}`);
  expect(d.describe(schema, { width: 50 })).toBe(`{
    month: "January" | "February" | "March"
        | "April" | "May" | "June" | "July" | int
        | bool,
}`);
});

test.for(["exact", "hideName", "hideOptional", "explicitCollections"])("the option %s is refused by name", (name) => {
  expect(() => d.describe(Shape, { ...ts, [name]: true })).toThrow(`'${name}' of describe has no meaning`);
});

test.for<[z.ZodType, string]>([
  [z.strictObject({}), "Record<string, never>"],
  [z.object({ a: d.struct("Empty", {}) }), "{ a: Record<string, never> }"],
  [z.object({}).and(z.object({ a: z.string() })), "{} & { a: string }"],
])("an empty object takes no number, and leaves room for another side: %$", ([schema, text]) => {
  expect(d.describe(schema, { style: "typescript" })).toBe(text);
});

test("a recursive parameter of a function is on the other side at every level", () => {
  const Tree: z.ZodType = z.object({ n: z.int().default(1), kids: z.array(z.lazy(() => Tree)) }).meta({ id: "Tree" });
  expect(
    d.definitions({ Grow: z.function({ input: [Tree], output: Tree }) }, { style: "typescript" }).split("\n"),
  ).toEqual([
    "export type Grow = (...args: [{ n: number; kids: TreeOutput[] }]) => Tree;",
    "export type TreeOutput = { n: number; kids: TreeOutput[] };",
    "export type Tree = { n?: number; kids: Tree[] };",
  ]);
});

test("so is one whose sides differ only in a promise", () => {
  const Tree: z.ZodType = z.object({ n: z.promise(z.int()), kids: z.array(z.lazy(() => Tree)) }).meta({ id: "Tree" });
  const text = d.definitions({ Grow: z.function({ input: [Tree], output: z.void() }) }, { style: "typescript" });
  expect(text).toContain("export type TreeOutput = { n: Promise<number>; kids: TreeOutput[] };");
});

test("an intersection with `void` loses its `undefined` where it is required", () => {
  const schema = z.literal([undefined, 1]).and(z.void()).nonoptional();
  expect(d.describe(schema, ts)).toMatch(/^Exclude<.*, undefined>$/);
});

test("a parameter may be a recursive type with a check or a field added", () => {
  const kids: z.ZodType = z.array(z.lazy(() => Tree));
  const Tree = z.object({ kids }).meta({ id: "Tree" });
  const typeOf = (parameter: z.ZodType) => d.describe(z.function({ input: [parameter] }), { style: "typescript" });
  expect(typeOf(Tree.refine(() => true))).toContain("(...args: [{ kids: { kids: Tree[] }[] }])");
  expect(typeOf(Tree.extend({ n: z.int() }))).toContain("(...args: [{ kids: { kids: Tree[] }[]; n: number }])");
});

test.for<[string, z.ZodType]>([
  ["Exclude<N, undefined>", d.named("N", z.literal([undefined, 1]))],
  ["Exclude<N | string, undefined>", z.union([d.named("N", z.int().optional()), z.string()])],
  ["N | string", z.union([d.named("N", z.int()), z.string().optional()])],
  ["N", d.named("N", z.literal([undefined, 1]).default(1))],
  ["Exclude<unknown & (1 | undefined), undefined>", z.intersection(z.unknown(), z.literal(1).optional())],
  ["number & (1 | undefined)", z.intersection(z.int(), z.literal(1).optional())],
])("a required field loses the undefined that a name or an intersection hides: %s", ([text, a]) => {
  const Root = z.object({ a }).required();
  expect(d.definitions({ Root }, { style: "typescript", io: "output" })).toContain(`{ a: ${text} }`);
});

test("a named set or map is written out under readonly, since Readonly would keep its methods", () => {
  const Ids = z.set(z.int()).meta({ id: "Ids" });
  const Table = d.named("Table", z.union([z.map(z.string(), z.int()), z.array(z.int())]));
  const schema = z.tuple([Ids, Ids.readonly(), Table.readonly()]);
  expect(d.describe(schema, { ...ts, nested: "name", width: Infinity })).toBe(
    "[Ids, ReadonlySet<number>, ReadonlyMap<string, number> | readonly number[]]",
  );
});

test("an intersection of optional schemas may be missing from a record, but not from an object, as for parse", () => {
  const both = z.intersection(z.string().optional(), z.string().optional());
  const [record, object] = [z.record(z.enum(["a"]), both), z.object({ a: both })];
  const type = "(string | undefined) & (string | undefined)";
  expect(record.safeParse({}).success).toBe(true);
  expect(d.describe(record, ts)).toBe(`Partial<Record<"a", ${type}>>`);
  expect(object.safeParse({}).success).toBe(!NEWEST);
  expect(d.describe(object, ts)).toBe(`{ a: ${type} }`);
});

test.runIf(NEWEST)("an empty object beside a loose side may hold the keys that this side keeps", () => {
  const strict = z.strictObject({ inner: z.object({}) });
  const loose = z.intersection(strict, z.looseRecord(z.enum(["a"]), z.int()));
  expect(loose.parse({ inner: { extra: 1 }, a: 1 })).toEqual({ inner: { extra: 1 }, a: 1 });
  expect(d.describe(wire(loose), ts)).toBe("{ inner: {}; a: number }");
  expect(d.describe(wire(z.intersection(strict, z.object({ a: z.int() }))), ts)).toBe(
    "{ inner: Record<string, never>; a: number }",
  );
});

test("an empty object leaves room for the other side in a named type that is used in an intersection", () => {
  const Tree: z.ZodType = z.object({ own: z.object({}), kids: z.array(z.lazy(() => Tree)) }).meta({ id: "Tree" });
  const Forest = z.object({ tree: Tree }).and(z.unknown());
  expect(d.definitions({ Forest }, ts)).toContain("export type Tree = { own: {}; kids: Tree[] };");
  expect(d.definitions({ Tree }, ts)).toBe("export type Tree = { own: Record<string, never>; kids: Tree[] };");
});

test("an empty object leaves room for the other side in a tuple and in a record too", () => {
  const side = z.object({ pair: z.tuple([z.object({})]), table: z.record(z.string(), z.object({})) });
  expect(d.describe(z.intersection(side, z.unknown()), ts)).toBe("{ pair: [{}]; table: Record<string, {}> } & unknown");
});

test("a set in a one-item tuple struct is read-only under readonly", () => {
  const Ids = d.tupleStruct("Ids", [z.set(z.int())]);
  expect(d.definitions({ Root: Ids.readonly() }, { style: "typescript" })).toContain("Root = ReadonlySet<number>");
});
