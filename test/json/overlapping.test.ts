import * as d from "describer";
import { debug } from "describer/format";
import { asJson, fromJson, safeFromJson, toJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { NEWEST } from "../support/zod.js";

const EitherNone = z.xor([z.any().optional(), z.int().optional()]);
const upper = { renameAll: "UPPERCASE" } as const;
const Level = d.enum("Level", ["On"], upper);
const Inner = z.object({ k: Level });
const Job = d.enum("Job", [d.variant("Busy", { at: Inner })]);
const Tagged = d.enum("Tagged", [d.variant("Busy", { n: d.u8() })], { json: { tag: "t" } });
const loose = z.looseObject({});
const inner = { k: "On", extra: 1 };
const seconds = z.codec(z.int(), z.date(), {
  decode: (count) => new Date(count * 1000),
  encode: (date) => Math.floor(date.getTime() / 1000),
});

test.for<[string, z.ZodType, unknown, string]>([
  ["a loose object", loose.and(z.object({ a: Inner })), { a: inner }, '{"a":{"k":"ON","extra":1}}'],
  [
    "a record",
    z.object({ a: z.array(Inner) }).and(z.record(z.string(), z.any())),
    { a: [inner] },
    '{"a":[{"k":"ON","extra":1}]}',
  ],
  ["a renamed key", loose.and(d.struct("S", { a: Inner }, upper)), { a: inner }, '{"A":{"k":"ON","extra":1}}'],
  [
    "unknown",
    z.unknown().and(d.struct("S", { a: Inner }, upper)),
    { a: inner, b: 2 },
    '{"A":{"k":"ON","extra":1},"b":2}',
  ],
  [
    "an envelope",
    z.object({ data: z.unknown() }).and(z.object({ data: d.struct("S", { a: d.u8() }, upper) })),
    { data: { a: 1, b: 2 } },
    '{"data":{"A":1,"b":2}}',
  ],
  [
    "a variant",
    loose.and(z.object({ a: Job })),
    { a: { type: "Busy", at: inner, more: 2 } },
    '{"a":{"Busy":{"at":{"k":"ON","extra":1},"more":2}}}',
  ],
  ["a tag", loose.and(Tagged), { type: "Busy", n: 1, id: 2 }, '{"n":1,"id":2,"t":"Busy"}'],
  ["an option", z.object({ a: d.option(d.u8()) }).and(z.record(z.string(), z.string())), { b: "x" }, '{"b":"x"}'],
  ["bytes", loose.and(z.object({ a: d.bytes() })), { a: new Uint8Array([1]) }, '{"a":[1]}'],
  ["a codec", loose.and(z.object({ a: seconds })), { a: new Date(5000) }, '{"a":5}'],
  [
    "a member with fewer keys",
    z
      .object({ b: z.int(), c: z.int() })
      .and(z.union([d.struct("S", { a: d.u8() }, upper), z.object({ b: z.int(), c: z.int() })])),
    { a: 1, b: 2, c: 3 },
    '{"b":2,"c":3,"A":1}',
  ],
  [
    "a key that is read under two names",
    z
      .object({ b: z.object({}) })
      .and(d.struct("S", { b: z.object({}) }, upper))
      .and(z.object({ b: z.object({}).catchall(z.int()) })),
    { b: { c: 0 } },
    '{"b":{"c":0},"B":{}}',
  ],
  ["a codec after a check", z.string().min(2).pipe(z.stringbool()), true, '"true"'],
  ["a check after a codec", seconds.pipe(z.date().min(0)), new Date(5000), "5"],
  ["a pipe in a pipe", z.number().pipe(z.number().min(0).pipe(z.int())), 1, "1"],
  ["an xor that refuses null", z.xor([z.int().nullable(), z.string().nullable()]).optional(), undefined, "null"],
])("every key is written and read back beside %s", ([, schema, value, text]) => {
  expect(toJson(schema, value)).toBe(text);
  expect(fromJson(schema, text)).toEqual(value);
});

const [A, B] = [z.object({ a: z.string() }), z.object({ b: z.string() })];
const needed = z.string().optional().pipe(z.string());

test.for<[string, z.ZodType, unknown]>([
  ["both members of an xor", z.xor([A, B]), { a: "x", b: "y" }],
  ["both members as undefined, and one as null", EitherNone, undefined],
  ["the same under a fixed key", z.record(z.enum(["a"]), EitherNone), {}],
  ["the same in an intersection", z.array(EitherNone).and(z.array(z.unknown())), [undefined]],
  ["the same inside the members", z.xor([z.array(z.any()), z.array(z.date().optional())]), [undefined]],
  ["both renamed members", z.xor([d.struct("A", A.shape, upper), d.struct("B", B.shape, upper)]), { a: "x", b: "y" }],
  ["both members, one level down", z.xor([z.object({ p: A }), z.object({ p: B })]), { p: { a: "x", b: "y" } }],
  [
    "a trimmed text that a pipe would replace",
    z.object({}).pipe(z.object({ a: z.string().trim().default("x") }) as never),
    { a: "y" },
  ],
  [
    "a preprocessed number that a fallback would replace",
    z.object({}).pipe(z.object({ n: z.preprocess(Number, z.int()) }).catch({ n: 7 }) as never),
    { n: 0 },
  ],
  [
    "a text that would be made anew of a missing key",
    z.object({}).pipe(z.object({ a: z.preprocess(String, z.string()) }) as never),
    { a: "y" },
  ],
  ["a key that both sides refuse", A.strict().and(B.strict()), { a: "x", b: "y", c: 1 }],
  [
    "a key that the first half of a pipe refuses",
    z.object({ p: A.strict() }).pipe(z.object({ p: A })),
    { p: { a: "x", c: 1 } },
  ],
  ["a missing key before a pipe", z.object({ a: needed }), {}],
  ["a missing entry", z.record(z.enum(["a"]), z.string().exactOptional()), {}],
  ["a class instance as a record", z.record(z.string(), z.string()), new URLSearchParams("a=x")],
  [
    "two keys with one name",
    d.object({ a: d.field(d.u8(), { rename: "b" }) }).and(z.object({ b: z.int() })),
    { a: 1, b: 2 },
  ],
  ["a passed key with a field's name", loose.and(d.struct("S", { a: d.u8() }, upper)), { a: 1, A: 2 }],
  [
    "a key that has no place",
    loose.and(z.object({ r: d.result(d.u8(), d.u8()) })),
    { r: { ok: true, value: 1, more: 2 } },
  ],
  ["a key that a pipe would replace", z.object({}).pipe(z.object({ n: z.int().default(3) }) as never), { n: 5 }],
  [
    "a key that one side converts and drops, and the other passes on",
    z
      .object({ p: z.object({ e: d.enum("E", ["On"], upper) }).pipe(z.object({}) as never) })
      .and(z.object({ p: loose.and(z.object({})) })),
    { p: { e: "On" } },
  ],
  [
    "a key that one side writes and then loses, and the other does not declare",
    z.object({ a: z.string() }).and(z.object({}).pipe(z.object({ n: z.int().optional() }) as never)),
    { a: "x", n: 5 },
  ],
  ["undefined where null is refused", z.string().nullable().refine(Boolean).optional(), undefined],
])("toJson refuses %s", ([, schema, value]) => {
  expect(() => toJson(schema, value)).toThrow(z.ZodError);
});

const replacing = (shape: z.ZodRawShape) =>
  z.object(shape).pipe(z.object({ ...shape, n: z.int().default(3) }) as never);
const twice = { n: 5 };

test.for<[string, z.ZodType, unknown]>([
  ["an equal value under unknown", replacing({ other: z.unknown() }), { n: 5, other: 5 }],
  ["an equal value in a union", replacing({ other: z.int().or(z.string()) }), { n: 5, other: 5 }],
  ["a trimmed text", replacing({ other: z.string().trim() }), { n: 5, other: "a" }],
  ["an f32", replacing({ other: d.f32() }), { n: 5, other: 1 }],
  [
    "the same object under unknown",
    z.xor([z.object({ first: z.unknown(), second: replacing({}) }), z.null()]),
    { first: twice, second: twice },
  ],
  ["a member that does not fit", z.xor([z.object({ n: z.unknown(), more: z.int() }), replacing({})]), { n: 5 }],
])("a key that is read back as another value is not excused by %s", ([, schema, value]) => {
  expect(() => toJson(schema, value)).toThrow("would be read as another value");
});

test("a part may be altered by the half of a pipe that did not write it", () => {
  const Trimmed = z.object({ names: z.array(z.string().trim()) }).pipe(z.object({ names: z.array(z.string()) }));
  expect(toJson(Trimmed, { names: [" a"] })).toBe('{"names":[" a"]}');
});

test("one object is passed on in one place, and loses its undeclared keys in another", () => {
  const Either = z.xor([A, z.null()]);
  const Both = z.object({ passed: Either.and(loose), stripped: Either }).and(z.object({}).or(z.null()));
  const one = { a: "x", more: 1 };
  expect(toJson(Both, { passed: one, stripped: one } as never)).toBe(
    '{"passed":{"a":"x","more":1},"stripped":{"a":"x"}}',
  );
});

test("in a side of an intersection, the first member of a union still wins", () => {
  const Both = z.union([A, A.extend(B.shape)]).and(z.object({ c: z.int() }));
  expect(fromJson(Both, toJson(Both, { a: "x", b: "y", c: 1 }))).toEqual({ a: "x", c: 1 });
});

const Remade = A.pipe(z.object({ n: z.int().default(3) }) as never);

test.for<[string, z.ZodType, unknown]>([
  ["a function under unknown", z.object({ n: z.unknown() }), { n: () => 1 }],
  ["a pipe that drops what it needs", Remade, { a: "x" }],
  ["an xor whose members have one JSON", z.object({ n: z.xor([z.int(), z.bigint()]) }), { n: 1 }],
])("no other member writes half of a value that has no JSON: %s", ([, member, input]) => {
  const Rest = z.object({ other: z.int().optional() });
  const Either = z.union([member, Rest]);
  const beside = z.object({ c: z.int().optional() });
  const cases: [z.ZodType, unknown][] = [
    [Either, input],
    [z.union([z.union([member, z.null()]), Rest]), input],
    [Either.and(beside), input],
    [z.object({ p: Either }).and(beside.or(z.null())), { p: input }],
  ];
  for (const [schema, given] of cases) {
    const value = schema.parse(given);
    expect(() => toJson(schema, value)).toThrow(z.ZodError);
  }
  expect(toJson(Either, { other: 1, more: 2 })).toBe('{"other":1}');
});

test("a field that is never written stays out where the layout fails", () => {
  const Login = d.object({ password: d.field(d.string(), { json: { skip: "write" } }) });
  expect(() => toJson(z.xor([Login, z.null()]), { password: "hunter2" })).toThrow(z.ZodError);
});

// An older zod refuses the key that the pipe adds.
test.runIf(NEWEST)("a value that zod reads as itself is written, though no half of a pipe takes it", () => {
  const Dropping = z.object({ n: z.int().default(3) }).pipe(z.record(z.string().regex(/a/), z.int()) as never);
  const Both = Dropping.and(loose);
  expect(toJson(Both, Both.parse({ a: "x" }))).toBe('{"a":"x"}');
});

// In an older zod, such a record takes no other key.
test.runIf(NEWEST)("a key that a record lacks does not decide an xor", () => {
  const Either = z.xor([z.looseRecord(z.enum(["n"]), z.unknown()), A.strict()]);
  expect(() => toJson(Either, { a: "x" })).toThrow(z.ZodError);
});

test("a member that does not fit has no say in which keys are kept", () => {
  expect(toJson(z.xor([z.unknown().and(B), A]), { a: "x", more: 1 } as never)).toBe('{"a":"x"}');
});

test("a tag that is undefined is read back, and is not taken for another member's", () => {
  const Absent = z.object({ type: z.undefined(), a: z.int() });
  const value = { type: undefined, a: 1 };
  const Tags = z.discriminatedUnion("type", [Absent, z.object({ type: z.literal("a") })]);
  expect(fromJson(Tags, toJson(Tags, value))).toEqual(value);
  // An older zod lets such a key be missing.
  const Nulls = z.discriminatedUnion("type", [Absent, z.object({ type: z.null() })]);
  if (NEWEST) expect(() => toJson(Nulls, value)).toThrow("would be read as another value");
});

test.runIf(NEWEST)("toJson refuses a missing item before a pipe", () => {
  expect(() => toJson(z.tuple([needed]), [] as never)).toThrow("found nothing (at [0])");
});

test("beside another side, an object still drops what it does not declare, rounds and skips", () => {
  const Row = d.object({
    at: seconds,
    name: z.string().trim(),
    pin: d.field(d.u8().default(0), { json: { skip: true } }),
  });
  const value = { at: new Date(5500), name: " a ", pin: 7, b: "y", password: "hunter2", save() {}, self: {} };
  value.self = value;
  expect(toJson(Row.and(B.refine(() => true)), value)).toBe('{"at":5,"name":" a ","b":"y"}');
  expect(fromJson(loose.and(Row), '{"at":5,"name":"a","pin":9}').pin).toBe(0);
});

test("data that JSON cannot hold is refused at its place", () => {
  expect(() => toJson(loose.and(A), { a: "x", p: { q: [() => 1] } })).toThrow("cannot hold this function (at p.q[0])");
  const Secret = loose.and(z.object({ p: d.sensitive(z.object({})) }));
  expect(() => toJson(Secret, { p: { hunter2: () => 1 } } as never)).toThrow(/function$/);
});

test("asJson leaves out what one side skips, though the other takes any key", () => {
  const Row = z
    .record(z.string(), z.string())
    .and(d.object({ pin: d.field(d.string().optional(), { json: { skip: true } }) }));
  expect(debug(d.tupleStruct("T", [Row], { debug: asJson }), { a: "x", pin: "1234" })).toBe('{"a":"x"}');
});

test("two plain objects are one, in order, with the checks of the whole", () => {
  const Both = z.object({ b: z.number(), id: z.string() }).and(d.struct("S", { id: z.string(), a: d.u8() }));
  expect(toJson(Both, { a: 1, id: "x", b: 2 })).toBe('{"b":2.0,"id":"x","a":1}');
  expect(Object.keys(fromJson(Both, '{"a":1,"id":"x","b":2,"c":3}'))).toEqual(["b", "id", "a"]);
  const Checked = Both.refine(({ a }) => a > 1).and(z.object({ id: z.string() }));
  expect(() => toJson(Checked, { a: 1, id: "x", b: 2 })).toThrow(z.ZodError);
  expect(safeFromJson(Checked, '{"a":1,"id":"x","b":2}').success).toBe(false);
  expect(safeFromJson(A.and(z.object({ a: z.string().min(2) })), '{"a":"x"}').success).toBe(false);
});

test("an undeclared key is left out even if its value is that of a key which is passed on", () => {
  const Both = z
    .object({ a: z.unknown() })
    .refine(Boolean)
    .and(z.object({ b: z.int() }));
  for (const a of [1, { k: 1 }]) expect(toJson(Both, { a, b: 2, extra: a } as never)).toBe(JSON.stringify({ a, b: 2 }));
});

test("an error about what holds an intersection describes its sides", () => {
  const List = z.array(z.number().and(d.u8()));
  expect(safeFromJson(List, "1").error?.message).toBe("Expected [f64 & u8]: found a number");
});

test("a member that renames does not write what an earlier member leaves to a loose side", () => {
  const Renamed = z.strictObject({ a: z.object({ b: d.field(z.int(), { rename: "B" }) }) });
  const Both = z.looseObject({}).and(z.union([z.object({ c: z.int().optional() }), Renamed]));
  const value = Both.parse({ a: { b: 1 } });
  expect(toJson(Both, value)).toBe('{"a":{"b":1}}');
  expect(fromJson(Both, toJson(Both, value))).toEqual(value);
});

test("a renamed field that is not valid is not written under its own key for a loose side to pass on", () => {
  const Both = z.looseObject({}).and(z.object({ b: d.field(z.int().optional(), { rename: "B" }) }));
  expect(() => toJson(Both, { b: "one" } as never)).toThrow(z.ZodError);
});

test("no other member writes half of a value whose default a side of its intersection refuses", () => {
  const Filled = z
    .object({ a: z.string() })
    .catchall(z.string())
    .and(z.object({ n: z.int().default(3) }));
  const Either = z.union([Filled, z.object({})]);
  const value = Either.parse({ a: "one" });
  expect(value).toEqual({ a: "one", n: 3 });
  expect(() => toJson(Either, value)).toThrow("its JSON would be read as another value");
});

// In an older zod, the other side does not make up for the key that the record refuses.
test.runIf(NEWEST)("the entries of a record that stopped its pipe are not left out", () => {
  const Both = z.object({}).and(z.record(z.string().regex(/^a/), z.int()).pipe(z.object({}) as never));
  const value = Both.parse({ a: 1, other: 2 });
  expect(value).toEqual({ a: 1 });
  expect(() => toJson(Both, value)).toThrow("its JSON would be read as another value");
});

test("untyped data does not gain the key that another side writes into it", () => {
  const Renames = z.object({ a: d.struct("A", { c: z.string() }, upper) }).pipe(z.object({}) as never);
  const Both = Renames.and(z.object({ a: z.object({}) }).and(d.struct("B", { a: z.unknown() }, upper)));
  expect(() => toJson(Both, Both.parse({ a: { c: "one" } }))).toThrow("its JSON would be read as another value");
});

test("a bigint that an earlier member leaves to a loose side is written as untyped data is", () => {
  const Both = z.looseObject({}).and(z.union([z.object({ a: z.int().optional() }), z.object({ c: z.bigint() })]));
  expect(toJson(Both, Both.parse({ c: -5n }))).toBe('{"c":-5}');
});

test.for(
  [{ toJSON: () => ({ y: 1 }) }, "ab".match(/a/), new URL("https://example.com/"), new Date(0)].map((a) => ({ a })),
)("untyped data is written in an intersection as it is alone: %o", (value) => {
  const Untyped = z.looseObject({ a: z.unknown() });
  expect(toJson(Untyped.and(z.looseObject({})), value)).toBe(toJson(Untyped, value));
});

test("no other member writes half of a value whose pipe has dropped what it needs to read it", () => {
  const Piped = z.looseObject({ b: z.int() }).pipe(d.struct("S", { c: z.int() }, upper) as never);
  const Either = z.union([Piped, z.object({})]);
  expect(() => toJson(Either, Either.parse({ b: 1, c: 2 }))).toThrow("its JSON would be read as another value");
});

test.for([z.record(z.string(), z.stringbool()), z.looseRecord(z.string().regex(/^c/i), z.stringbool())])(
  "a record reads the key that only a member which was not chosen renames: %#",
  (Flags) => {
    const Choice = z.union([d.struct("S", { c: z.int() }, upper), z.object({})]);
    for (const Both of [Choice.and(Flags), Flags.and(Choice)]) {
      expect(fromJson(Both, '{"c":"true"}')).toEqual({ c: true });
      expect(fromJson(Both, '{"C":1}')).toEqual({ c: 1 });
      expect(toJson(Both, { c: true } as never)).toBe('{"c":"true"}');
    }
  },
);

test("where both sides hide keys from the other, one that neither takes is refused", () => {
  const Left = z.union([
    z.strictObject({}).extend({ c: d.field(z.int(), { rename: "C" }) }),
    z.object({}),
    z.looseObject({}),
  ]);
  const Right = z.record(z.string(), z.boolean()).and(d.struct("T", { b: z.int().optional() }, upper));
  expect(safeFromJson(Left.and(Right), '{"c":true}').error?.message).toContain("unknown field");
});

test("a member of a pipe's first half does not leave out a key that came through another", () => {
  const First = z.xor([z.object({ a: z.int().optional() }), z.object({ a: z.string(), b: z.int() })]);
  const Piped = First.pipe(d.struct("S", { b: z.int().optional() }, upper) as never);
  expect(() => toJson(Piped, Piped.parse({ a: "one", b: 2 }))).toThrow(z.ZodError);
});

test("a key that the first half of a pipe strips is left out", () => {
  const Piped = z.object({ a: z.int() }).pipe(z.looseObject({ a: z.int() }));
  expect(toJson(Piped, { a: 1, undeclared: 2 })).toBe('{"a":1}');
});

test("an xor reads null by the one member that takes it", () => {
  const Maybe = z.xor([z.null(), z.undefined()]).optional();
  expect(fromJson(Maybe, toJson(Maybe, undefined))).toBeNull();
});

test("a large integer does not bring a renamed key back under a loose record", () => {
  const Rows = z.looseRecord(z.string().regex(/^k/), d.struct("Row", { id: d.i128() }, upper));
  const text = `{"k":{"ID":${2n ** 100n}},"other":0.12345678901234567890}`;
  expect(fromJson(z.looseObject({}).and(Rows), text)).toEqual({ k: { id: 2n ** 100n }, other: 0.12345678901234568 });
});

test("a number under unknown is refused where it would be read as a bigint", () => {
  const Both = z.array(d.struct("S", { a: z.int().catch(0) }, upper)).and(z.array(z.record(z.string(), z.bigint())));
  const Piped = Both.pipe(z.array(z.unknown()) as never);
  expect(() => toJson(Piped, Piped.parse([{}]))).toThrow(z.ZodError);
});

test("the first member of a union writes a value whose other keys a loose side passes on", () => {
  const Renamed = d.struct("S", { k: z.int() }, upper);
  const Choice = z.union([z.object({ x: z.int().optional() }), z.object({ b: Renamed })]);
  const Both = z.looseObject({ a: Renamed }).and(Choice);
  const value = Both.parse({ a: { k: 1 }, b: { k: 2 } });
  expect(toJson(Both, value)).toBe('{"a":{"K":1},"b":{"k":2}}');
  expect(fromJson(Both, toJson(Both, value))).toEqual(value);
});
