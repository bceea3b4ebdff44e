import { setTimeout } from "node:timers/promises";
import * as d from "describer";
import { compare, snapshot } from "describer/contract";
import { wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { MCP_SCHEMAS } from "../support/mcp.js";

const summary = (before: object | string, after: object | string) =>
  compare(before, after).map(({ path, message, backward, forward }) => `${path}: ${message} (${backward}, ${forward})`);

const Order = (quantity: z.ZodType) => d.struct("Order", { items: d.array(d.struct("Item", { quantity })) });

test("a change has a path, a message, two verdicts and a whole example", () => {
  expect(compare(Order(d.u16()), Order(d.u16().max(100)))).toEqual([
    {
      path: "Order.items[].quantity",
      message: "the maximum went from 65535 to 100",
      backward: "breaking",
      forward: "compatible",
      verdict: "breaking",
      examples: { backward: { items: [{ quantity: 101 }] } },
      values: { backward: 101 },
      exports: [""],
    },
  ]);
});

const int = z.int();
const at = (a: z.ZodType) => z.object({ a });

test.for<[z.ZodType, z.ZodType, string]>([
  [z.string(), z.string().min(5), ": a minimum length of 5 was added (breaking, compatible)"],
  [at(int), at(int).strict(), ": unknown keys were dropped, and are now refused (breaking, compatible)"],
  [z.object({}), at(int.optional()), "a: an optional field was added (compatible, compatible)"],
  [z.object({}), at(int), "a: a required field was added (breaking, compatible)"],
  [at(int.optional()), z.object({}), "a: an optional field was removed (breaking, compatible)"],
  [z.looseObject({}), at(int.optional()).loose(), "a: an optional field was added (breaking, compatible)"],
  [at(int), at(int.optional()), "a: it became optional (compatible, breaking)"],
  [at(d.option(int)), at(int.optional()), "a: null was removed (breaking, compatible)"],
  [at(z.string()), at(int), "a: the type went from String to int (breaking, breaking)"],
  [z.enum(["a", "b"]), z.enum(["b", "a", "c"]), ': "c" was added (compatible, breaking)'],
  [z.string(), z.string().refine(Boolean), ": a refinement was added (unknown, compatible)"],
  [z.string(), z.string().transform(Number), ": a transform was added (unknown, compatible)"],
  [z.string().regex(/^a/), z.string().regex(/^b/), ": the pattern went from /^a/ to /^b/ (breaking, breaking)"],
  [z.email(), z.string(), ": the format email was removed (compatible, breaking)"],
  [z.lazy(() => int.min(1)), z.lazy(() => int.min(2)), ": the minimum went from 1 to 2 (breaking, compatible)"],
  [at(int.default(1)), at(int.default(2)), "a: the default went from 1 to 2 (compatible, compatible)"],
  [at(int.meta({ sensitive: true })), at(int), "a: it is no longer sensitive (compatible, compatible)"],
])("change %$ is told in words", ([before, after, told]) => {
  expect(summary(before, after)).toEqual([told]);
});

test.for<[z.ZodType, z.ZodType]>([
  [z.object({ a: int, b: z.enum(["x", "y"]) }), z.object({ b: z.literal("y").or(z.literal("x")), a: int })],
  [d.struct("A", { a: d.u8() }), d.struct("B", { a: z.int().gt(-1).lt(256).readonly().describe("Words") })],
  [int.min(0).max(9), z.union([int.min(0).max(4), int.min(5).max(9)])],
  [at(z.union([int, z.string()])), z.union([at(z.string()), at(int)])],
  [z.object({ a: int, b: int }), at(int).and(z.object({ b: int }))],
  [z.string().refine(Boolean), z.lazy(() => z.string().refine((text) => text !== ""))],
])("spelling %$ is no change", ([before, after]) => {
  expect([summary(before, after), summary(after, before)]).toEqual([[], []]);
});

const Paging = d.struct("Paging", { page: d.u8() });
const variants = [d.variant("Idle"), d.variant("Busy", { load: d.u8() })] as const;
const row = (schema: z.ZodType, options: d.FieldOptions = {}) => d.struct("Row", [d.field("a", schema, options)]);
const extras = (value: z.ZodType) => row(d.option(d.map(d.string(), value)), { json: { flatten: true } });
const adjacent = (held: z.ZodType) => d.enum("E", [d.variant("A", [held])], { json: { tag: "t", content: "c" } });
const nones = (other: z.ZodType) => at(z.undefined().or(other).nonoptional());

test.for<[string, z.ZodType, z.ZodType]>([
  ["a changed tag", d.enum("E", variants, { json: { tag: "t" } }), d.enum("E", variants, { json: { tag: "kind" } })],
  ["a changed tagging", d.enum("E", variants), d.enum("E", variants, { json: { tag: "t" } })],
  ["a rename", row(d.u8()), row(d.u8(), { rename: "b" })],
  ["flatten", row(Paging), row(Paging, { json: { flatten: true } })],
  ["denyUnknownFields", d.struct("S", []), d.struct("S", [], { json: { denyUnknownFields: true } })],
  ["a required field that is skipped", d.struct("Row", []), row(d.u8(), { skip: true })],
  ["a narrower integer", row(d.u128()), row(d.u64())],
  ["a removed variant", d.enum("E", variants), d.enum("E", [variants[0]])],
  ["a removed alias", row(d.u8(), { json: { alias: ["b"] } }), row(d.u8())],
  ["a narrower value in a flattened option of a map", extras(d.u16()), extras(d.u8())],
  ["content that may no longer be missing", adjacent(z.unknown()), adjacent(z.json())],
  ["a null that is now read as undefined", nones(z.null().optional()), nones(int.optional())],
])("%s is caught through wire, with an example", ([, before, after]) => {
  const [worst] = compare(wire(before), wire(after));
  const verdicts = [before, after].map((schema) => wire(schema).safeParse(worst?.examples.backward).success);
  expect([worst?.backward, ...verdicts]).toEqual(["breaking", true, false]);
});

test("through wire, an edit is unknown in a part that a flattened struct cannot stand for", () => {
  const flat = (part: z.ZodType) => wire(row(part, { json: { flatten: true } }));
  const Status = d.enum("Status", variants);
  const either = (page: z.ZodType) => z.xor([z.object({ page }), z.object({ cursor: int })]);
  for (const [before, after] of [
    [Status, Status.refine(Boolean)],
    [either(int), either(z.number())],
  ] as const)
    expect(compare(flat(before), flat(after))[0]?.backward).toBe("unknown");
});

test("a name around a type that has or would get the same name hides no change", () => {
  const twice = (id: z.ZodType) => d.named("User", d.struct("User", { id }));
  const byContent = (id: z.ZodType) => {
    const holder = z.object({ id });
    return z.object({ a: holder, b: holder, c: d.named("Id", holder) });
  };
  for (const make of [twice, byContent]) expect(compare(make(d.u16()), make(d.u8()))[0]?.backward).toBe("breaking");
});

test("an edit ends in a verdict where both sides of an intersection recurse", () => {
  const nested = (leaf: z.ZodType) => {
    const node: z.ZodType = z.lazy(() =>
      z.object({ next: node.optional(), leaf }).and(z.record(z.string(), node.or(leaf))),
    );
    return node;
  };
  expect(compare(nested(int), nested(int.max(5)))[0]?.backward).toMatch(/breaking|unknown/);
});

test("through wire, an option that becomes optional loses its null, and an alias keeps a rename safe", () => {
  expect(summary(wire(row(d.option(int))), wire(row(int.optional())))).toEqual([
    "Row.a: null is now read as a missing key (breaking, compatible)",
  ]);
  const renamed = wire(row(d.u8(), { rename: "b", json: { alias: ["a"] } }));
  expect(new Set(compare(wire(row(d.u8())), renamed).map(({ backward }) => backward))).toEqual(new Set(["compatible"]));
});

test("a change in a shared or recursive type is reported once, and a removed export breaks", () => {
  const api = (amount: z.ZodType) => {
    const money = z.object({ amount });
    const Tree: z.ZodType = z.object({
      cost: money.optional(),
      price: money.describe("Net"),
      get kids() {
        return z.array(Tree);
      },
    });
    return { Tree, Forest: z.array(Tree) };
  };
  expect(summary({ ...api(z.int()), Old: int, version: 1 }, { ...api(z.int().min(0)), New: int })).toEqual([
    "Old: the export was removed (breaking, compatible)",
    "Tree.cost.amount: a minimum of 0 was added (breaking, compatible)",
    "New: an export was added (compatible, compatible)",
  ]);
});

test("doubling and long chains of types stay linear", () => {
  const built = (leaf: z.ZodType, levels: number, make: (inner: z.ZodType) => z.ZodType) =>
    Array.from({ length: levels }).reduce<z.ZodType>(make, at(leaf));
  for (const [levels, make] of [
    [60, (inner: z.ZodType) => z.object({ a: inner, b: inner })],
    [1500, at],
  ] as const)
    expect(
      compare(built(d.u16(), levels, make), built(d.u8(), levels, make)).map(({ backward, forward }) => [
        backward,
        forward,
      ]),
    ).toEqual([["breaking", "compatible"]]);
});

test("no example, message or default holds a secret", () => {
  const login = (more: z.ZodType, key: string) =>
    z.object({ more, key: z.literal(key).meta({ sensitive: true }), pin: d.secret(z.string().default("1815")) });
  expect(JSON.stringify(compare(login(d.u16(), "hunter2"), login(d.u8(), "hunter3")))).not.toMatch(/hunter|1815/);
  expect(snapshot(login(int, "a"))).not.toContain("1815");
});

const API = {
  User: d.struct("User", {
    name: z.string().min(1),
    role: z.enum(["user", "admin"]).default("user"),
    tags: z.array(z.string()).optional(),
    ["__proto__"]: int,
  }),
};
const TEXT = `# describer contract, format 2

export type User = {
    __proto__: int,
    name: String @minLength(1),
    role?: ("admin" | "user") @default("user"),
    tags?: [String],
}

# end
`;

test("a snapshot has one field a line, whatever the order written", () => {
  expect([snapshot(API), ...[API].map(snapshot)]).toEqual([TEXT, TEXT]);
  expect(snapshot({ Row: wire(row(d.i64())) })).toContain(
    "export Row = json(Row)\n\ntype Row = {\n    a: int | String @digits(i64),\n}",
  );
  expect(snapshot(Object.fromEntries(MCP_SCHEMAS.toReversed()))).toBe(snapshot(Object.fromEntries(MCP_SCHEMAS)));
});

test("a snapshot in format 1 is read, and still finds a break", () => {
  const released = TEXT.replace("format 2", "format 1");
  expect(compare(released, API)).toEqual([]);
  expect(compare(released.replace("@minLength(1)", ""), API)).toMatchObject([{ verdict: "breaking" }]);
});

test("a snapshot is read however it was saved", () => {
  const saved = [
    `\ufeff${TEXT}`,
    TEXT.replaceAll("\n", "\r\n"),
    TEXT.replaceAll("\n", "\r"),
    Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    Buffer.from(TEXT, "utf16le").swap16(),
  ];
  for (const text of saved) expect(compare(text, API)).toEqual([]);
});

test.for([
  ["    tags", "<<<<<<< HEAD\n    tags", "line 7: it has a merge marker"],
  ["# end\n", "", "line 8: it is cut short"],
  ["format 2", "format 3", "line 1: it is in a later format"],
  ["[String]", "[Strin]", "line 7: there is no type 'Strin'"],
  ["@minLength(1),", "@minLength(1)", "line 6: expected ','"],
  ["@minLength(1)", '@pattern("/(/")', "line 5: the pattern is not valid"],
  ["tags?", "name?", "line 7: the field 'name' is there twice"],
] as const)("damage %$ is an error with its line", ([text, damaged, error]) => {
  expect(() => compare(TEXT.replace(text, damaged), API)).toThrow(error);
});

test("an asynchronous function that fails leaves no rejection unhandled", async () => {
  const lookUp = () => Promise.reject(new Error("There is no database"));
  const name = z.string().refine(lookUp);
  const User = z.object({
    a: name.default("a"),
    b: name.pipe(z.string()).catch("a"),
    c: z.string().optional().refine(lookUp),
    d: z.unknown().transform(lookUp),
  });
  const unhandled: unknown[] = [];
  const note = (reason: unknown) => unhandled.push(reason);
  process.on("unhandledRejection", note);
  expect(compare(snapshot({ User, Json: wire(User) }), { User, Json: wire(User) })).toEqual([]);
  await setTimeout();
  process.off("unhandledRejection", note);
  expect(unhandled).toEqual([]);
});
