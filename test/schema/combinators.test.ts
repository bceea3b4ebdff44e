import { inspect } from "node:util";
import * as d from "describer";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";
import { forAll } from "../support/random.js";
import { build, randomSchema, spoil } from "../support/schemas.js";
import { compiled as compile } from "../support/zod.js";

const accepts = (schema: z.ZodType, value: unknown) => schema.safeParse(value).success;
const User = d.struct(
  "User",
  [
    d.field("user_id", d.u64()),
    d.field("nick", d.option(d.string()), { rename: "alias" }),
    d.field("password", d.string(), { skip: true }),
  ],
  { renameAll: "camelCase" },
);

test("random schemas accept their values, and compiled and Standard Schema forms agree", () => {
  forAll(400, (random) => {
    const sample = randomSchema(random, "printing");
    const schema = build(sample);
    const value = sample.value(random);
    expect(schema.safeParse(value).error, sample.code).toBeUndefined();
    if (/__proto__|constructor|lazy/.test(sample.code)) return;
    const compiled = compile(schema);
    expect(d.describe(compiled)).toBe(d.describe(schema));
    const spoiled = spoil(random, value);
    // Compiled code drops a record's `__proto__` unread, as docs/schemas.md says.
    if (!inspect(spoiled, { depth: 20 }).includes("['__proto__']"))
      expect(accepts(compiled, spoiled), sample.code).toBe(accepts(schema, spoiled));
    expect("issues" in schema["~standard"].validate(spoiled)).toBe(!accepts(schema, spoiled));
  });
});

test("options change the outside only: keys stay, and skipped fields are validated", () => {
  expect(User.parse({ user_id: 1n, password: "p", extra: 1 })).toEqual({ user_id: 1n, password: "p" });
  expect(User.safeParse({ user_id: 1n }).error?.issues[0]?.path).toEqual(["password"]);
});

test("containers check what they hold", () => {
  expect([null, undefined, 1, 256].map((value) => accepts(d.option(d.u8()), value))).toEqual([true, true, true, false]);
  expect([new Set([1]), new Set([-1]), [1]].map((value) => accepts(d.set(d.u8()), value))).toEqual([
    true,
    false,
    false,
  ]);
  expect([new Map([[1, true]]), { 1: true }].map((value) => accepts(d.map(d.u8(), d.bool()), value))).toEqual([
    true,
    false,
  ]);
  expect([[1], [], [1, 2]].map((value) => accepts(d.tuple([d.u8()]), value))).toEqual([true, false, false]);
  const outcome = d.result(d.u8(), d.string());
  expect(
    [
      { ok: true, value: 1 },
      { ok: false, value: 1 },
    ].map((value) => accepts(outcome, value)),
  ).toEqual([true, false]);
});

test("a record's keys may be absent enum names, numbers or 64-bit integers", () => {
  const byLevel = d.record(d.enum("Level", ["Warn", "Info"]), d.u8());
  expect([{ Warn: 1 }, { Other: 1 }].map((value) => accepts(byLevel, value))).toEqual([true, false]);
  expect([{ 255: 1 }, { 256: 1 }].map((value) => accepts(d.record(d.u8(), d.u8()), value))).toEqual([true, false]);
  const keys = ["18446744073709551615", "18446744073709551616", "x"];
  expect(keys.map((key) => accepts(rust.hashMap(d.u64(), d.u8()), { [key]: 1 }))).toEqual([true, false, false]);
});

test("__proto__ and constructor are ordinary keys", async () => {
  const input = JSON.parse('{"a":1,"__proto__":2,"constructor":3}');
  const record = d.record(d.string(), d.u8());
  expect(Object.entries(record.parse(input))).toEqual(Object.entries(input));
  expect(Object.entries(await record.refine(async () => true).parseAsync(input))).toEqual(Object.entries(input));
  expect(record.safeParse(JSON.parse('{"__proto__":{}}')).error?.issues[0]?.path).toEqual(["__proto__"]);
  expect(accepts(d.record(d.u8(), d.u8()), JSON.parse('{"__proto__":1}'))).toBe(false);

  const Odd = d.struct("Odd", [d.field("__proto__", d.u8()), d.field("toString", d.option(d.u8()))]);
  expect(Object.entries(Odd.parse(input))).toEqual([["__proto__", 2]]);
  expect(accepts(Odd, {})).toBe(false);
});

test("an enum is a discriminated union under its tag", () => {
  const Shape = d.enum(
    "Shape",
    [d.variant("Dot"), d.variant("Line", [d.u8(), d.u8()]), d.variant("Box", { type: d.u8() })],
    { tag: "kind" },
  );
  const good = [{ kind: "Dot" }, { kind: "Line", value: [1, 2] }, { kind: "Box", type: 1 }];
  expect(good.map((value) => Shape.parse(value))).toEqual(good);
  expect([{ type: "Dot" }, { kind: "Line", value: 1 }, "Dot"].some((value) => accepts(Shape, value))).toBe(false);
});

test("wrappers keep the methods and the errors of what they hold, and leave it as it was", () => {
  const inner = d.f64();
  const Meters = d.tupleStruct("Meters", [rust.box(inner)]).min(0);
  expect([0, -1].map((value) => accepts(Meters, value))).toEqual([true, false]);
  exactly(d.describe(Meters), "Meters(*f64)");
  exactly(d.describe(inner), "f64");
  exactly(d.describe(rust.box(rust.arc(rust.box(inner)))), "*arc *f64");
  expect(d.named("Url", z.instanceof(URL)).safeParse(1).error?.issues[0]?.message).toMatch(/expected URL/);
});

test("pick, omit and partial keep the order, the options and the literal", () => {
  exactly(d.describe(d.pick(User, ["nick", "user_id"])), "User { userId: u64, alias: String? }");
  exactly(d.describe(d.omit(User, ["user_id"], "NewUser")), "NewUser { alias: String? }");
  exactly(d.describe(d.partial(User, "Patch")), "Patch { userId: u64?, alias: String? }");
  exactly(d.describe(d.struct("Copy", d.fields(User))), "Copy { user_id: u64, alias: String? }");
  exactly(d.describe(d.struct("Copy", User.shape)), "Copy { alias: String?, user_id: u64 }");
  expect(d.partial(User).parse({})).toEqual({});
  expect(() => d.partial(User.refine(() => true))).toThrow("would lose the checks on User");
});

test("a struct that zod reshapes loses its name and keeps its fields' options", () => {
  lawfully(d.describe(User.extend({ last_seen: d.u8() })), "{ userId: u64, alias: String?, lastSeen: u8 }");
  lawfully(d.describe(User.required()), "{ userId: u64, alias: String | null }");
  lawfully(d.describe(d.named("Short", User).pick({ nick: true })), "{ alias: String? }");
  lawfully(d.describe(User.strict()), "User { userId: u64, alias: String? }");
  exactly(d.describe(User.refine(() => true)), "User { userId: u64, alias: String? }");
  lawfully(d.describe(d.enum("Level", ["Warn", "Info"]).extract(["Warn"])), '"Warn"');
  lawfully(d.describe(d.tupleStruct("Pair", [d.u8(), d.u8()]).rest(d.bool())), "(u8, u8, ..bool)");
});

test("renameAll gives serde's results", () => {
  const both = <const To extends d.Case>(renameAll: To) =>
    d.tuple([
      d.struct("S", { z42_top: d.u8(), userId: d.u8() }, { renameAll }),
      d.enum("E", ["VeryTasty", "Z42"], { renameAll }),
    ]);
  exactly(d.describe(both("lowercase")), "(S { user_id: u8, z42_top: u8 }, E #{ verytasty | z42 })");
  exactly(d.describe(both("UPPERCASE")), "(S { USER_ID: u8, Z42_TOP: u8 }, E #{ VERYTASTY | Z42 })");
  exactly(d.describe(both("PascalCase")), "(S { UserId: u8, Z42Top: u8 }, E #{ VeryTasty | Z42 })");
  exactly(d.describe(both("camelCase")), "(S { userId: u8, z42Top: u8 }, E #{ veryTasty | z42 })");
  exactly(d.describe(both("snake_case")), "(S { user_id: u8, z42_top: u8 }, E #{ very_tasty | z42 })");
  exactly(d.describe(both("SCREAMING_SNAKE_CASE")), "(S { USER_ID: u8, Z42_TOP: u8 }, E #{ VERY_TASTY | Z42 })");
  exactly(d.describe(both("kebab-case")), "(S { user-id: u8, z42-top: u8 }, E #{ very-tasty | z42 })");
  exactly(d.describe(both("SCREAMING-KEBAB-CASE")), "(S { USER-ID: u8, Z42-TOP: u8 }, E #{ VERY-TASTY | Z42 })");
});

test("what TypeScript cannot know is string, never a wrong literal", () => {
  const name = "a b" as string;
  const flag = true as boolean;
  const maybe: { rename?: "other" } = {};
  lawfully(d.describe(d.struct(name, [d.field(name, d.literal(name), { with: name })])), 'a b { "a b": a b }');
  lawfully(
    d.describe(d.struct("S", [d.field("a", d.u8(), { skip: flag }), d.field("b", d.u8(), { skip: flag })])),
    "S",
  );
  lawfully(d.describe(d.struct("S", [d.field("a", d.u8(), maybe)])), "S { a: u8 }");
  lawfully(d.describe(d.struct("S", [d.field("a b" as `a${string}`, d.u8())])), 'S { "a b": u8 }');
  lawfully(
    d.describe(
      d.struct(
        "S",
        ["x", "y"].map((key) => d.field(key, d.u8())),
      ),
    ),
    "S { x: u8, y: u8 }",
  );
  lawfully(d.describe(d.struct("S", { ü: d.u8(), é: d.u8() })), "S { é: u8, ü: u8 }");
  const either = { skip: true } as { skip: true } | { sensitive: true } | undefined;
  lawfully(d.describe(d.struct("S", [d.field("a", d.u8(), either)], undefined)), "S");
  exactly(d.describe(d.enum("E", [d.variant("A", undefined, { rename: "a" })], undefined)), "E #{ a }");
  lawfully(d.describe(d.enum("E", [name])), 'E #{ "a b" }');
  lawfully(d.describe(d.tuple([d.u8()].slice())), "(u8,)");
  lawfully(d.describe(d.union([d.u8().optional()].slice()).nullable()), "u8?");
  lawfully(d.describe(d.pick(User, ["nick"] as ("nick" | "user_id")[])), "User { alias: String? }");
  lawfully(
    d.describe(d.struct("S", { a: d.field(User, { skip: true }).pick({ nick: true }) })),
    "S { a: { alias: String? } }",
  );
  lawfully(d.describe(d.u8(), { hideName: flag, tokens: { spacing: name } }), "u8");
  lawfully(d.describe((flag ? d.u8() : d.option(d.bool())).nullable()), "u8 | null");
});
