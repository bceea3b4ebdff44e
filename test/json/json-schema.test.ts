import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { NEWEST } from "../support/zod.js";

const accepts = (document: object, value: unknown) => new Ajv2020({ strict: false }).compile(document)(value);

test("as in serde, a tuple struct around an option needs its key, and a box does not", () => {
  const Wrapped = d.tupleStruct("N", [d.option(d.u8())]);
  const S = d.struct("S", { a: Wrapped });
  expect(safeFromJson(S, "{}").error?.message).toBe("Expected N: found nothing (at a)");
  expect([wire(S).safeParse({}).success, accepts(jsonSchema(S), {})]).toEqual([false, false]);
  expect(fromJson(S, toJson(S, {} as never))).toEqual({ a: null });
  expect(fromJson(d.struct("S", { a: rust.box(d.option(d.u8())) }), "{}")).toEqual({});
  const Either = d.enum("E", [d.variant("A", { a: Wrapped }), d.variant("B", { b: d.u8() })], {
    json: { untagged: true },
  });
  expect(fromJson(Either, '{"b":1}')).toEqual({ type: "B", b: 1 });
  const Adjacent = d.enum("E", [d.variant("A", [Wrapped])], { json: { tag: "t", content: "c" } });
  expect(safeFromJson(Adjacent, '{"t":"A"}').success).toBe(false);
});

test.for<[z.ZodType, unknown]>([
  [d.u64(), 2n ** 60n],
  [d.u64(), 7n],
  [d.option(d.i128()).describe("An id"), -(2n ** 100n)],
  [z.literal(2n ** 60n), 2n ** 60n],
  [d.map(d.u64(), z.array(z.bigint())), new Map([[2n ** 60n, [2n ** 70n]]])],
])("what wire %$ encodes fits its own JSON Schema", ([schema, value]) => {
  const Body = wire(z.object({ value: schema }));
  const encoded = z.encode(Body, { value });
  expect([accepts(z.toJSONSchema(Body), encoded), accepts(jsonSchema(Body), encoded)]).toEqual([true, true]);
  expect(accepts(z.toJSONSchema(Body), { value: "seven" })).toBe(false);
});

test.for<[z.ZodType, object]>([
  [d.u64(), { type: "integer", minimum: 0 }],
  [d.i64(), { type: "integer" }],
  [
    z
      .bigint()
      .gt(5n)
      .max(2n ** 60n),
    { type: "integer", exclusiveMinimum: 5 },
  ],
  [rust.statusCode(), { type: "integer", minimum: 100, maximum: 599 }],
  [z.string().min(2).pipe(z.string().max(3)), { type: "string", minLength: 2, maxLength: 3 }],
])("JSON Schema %$ states the bounds that a number can hold", ([schema, keywords]) => {
  const { $schema: _, ...stated } = jsonSchema(schema);
  expect(stated).toEqual(keywords);
});

test("a format that JSON Schema lacks is stated by its pattern alone", () => {
  const texts = [
    z.string().startsWith("a"),
    z.string().endsWith("a"),
    z.string().includes("a"),
    z.string().lowercase(),
  ];
  for (const schema of texts) {
    const validate = new Ajv2020().compile(jsonSchema(schema));
    expect([validate("a"), validate("B")]).toEqual([true, false]);
  }
  expect(jsonSchema(z.email().startsWith("a")).format).toBe("email");
});

test.for<[string, (name: string, next: () => z.ZodType) => z.ZodType]>([
  ["a struct", (name, next) => d.struct(name, { next: d.lazy(name, next) })],
  ["an array", (name, next) => z.array(d.lazy(name, next))],
  [
    "a getter",
    (name, next) =>
      z
        .object({
          get [name]() {
            return next();
          },
        })
        .meta({ id: name }),
  ],
])("%s with a new name at each level is refused after few levels", ([kind, make]) => {
  let count = 0;
  const next = (): z.ZodType => make(`${kind} ${++count}`, next);
  expect(() => jsonSchema(next())).toThrow("without end");
  expect(count).toBeLessThan(11_000);
});

test("a long chain of names that has an end is listed", () => {
  let last: z.ZodType = d.u8();
  for (let level = 0; level < 6000; level++) {
    const before = last;
    last = d.struct(`S${level}`, { next: z.lazy(() => before) });
  }
  expect(d.definitions([last])).toContain("S0 {");
});

test("a default stays hidden in a secret intersection that is a side of another", () => {
  const Secret = z
    .strictObject({ pin: z.string().default("hunter2") })
    .and(z.strictObject({}))
    .meta({ sensitive: true });
  const text = JSON.stringify(jsonSchema(Secret.and(z.strictObject({ id: z.int() }))));
  expect([text.includes("pin"), text.includes("hunter2")]).toEqual([true, false]);
});

test("a strict object below the top of an intersection stays strict, and an exact entry is needed", () => {
  const Both = z.looseObject({ a: z.strictObject({}) }).and(z.object({ a: z.object({ b: z.int() }) }));
  expect(accepts(jsonSchema(Both), { a: { b: 1 } })).toBe(Both.safeParse({ a: { b: 1 } }).success);
  const Entries = z.record(z.enum(["a"]), z.int().exactOptional());
  expect(accepts(jsonSchema(Entries), {})).toBe(Entries.safeParse({}).success);
});

const Small = z.object({ a: z.int() }).catchall(z.int().max(9));

// In an older zod, no value passes these.
test.runIf(NEWEST).for<[string, z.ZodType]>([
  ["a member of a union", z.union([z.strictObject({ b: z.int().optional() }), Small])],
  ["a side of such a member", z.union([z.strictObject({ b: z.int().optional() }), Small.and(z.looseObject({}))])],
])("the catchall of %s judges the fields of the other side of an intersection", ([, choice]) => {
  const Both = z.strictObject({ c: z.int() }).and(choice);
  const values = [
    { a: 1, c: 1 },
    { a: 1, c: 10 },
  ];
  const expected = values.map((value) => Both.safeParse(value).success);
  expect(expected).toEqual([true, false]);
  expect(values.map((value) => accepts(jsonSchema(Both), value))).toEqual(expected);
});

test("an entry that may be missing is left out where the other side of an intersection would not take null", () => {
  const sides = [z.object({ a: z.string().optional() }), z.record(z.enum(["a"]), z.unknown())] as const;
  const cases: [z.ZodType, unknown][] = [
    [sides[0].and(sides[1]), {}],
    [z.object({ p: sides[0] }).and(z.object({ p: sides[1] })), { p: {} }],
  ];
  for (const [schema, input] of cases) {
    const text = toJson(schema, schema.parse(input));
    expect([text, accepts(jsonSchema(schema), JSON.parse(text))]).toEqual([JSON.stringify(input), true]);
  }
});

// To an older zod, `z.undefined()` is optional.
test.runIf(NEWEST).for<[z.ZodType, string, string]>([
  [z.looseObject({}), '{"p":{"a":null}}', 'Record<"a", null>'],
  [z.object({ p: z.object({ a: z.string().nullish() }) }), '{"p":{"a":null}}', 'Record<"a", null>'],
  [z.object({ p: z.object({ a: z.string().optional() }) }), '{"p":{}}', "{ a?: null }"],
  [z.object({ p: z.strictObject({}) }), '{"p":{}}', "{ a?: null }"],
  [z.object({ p: z.looseObject({}).refine(({ a }) => a !== null) }), '{"p":{}}', "{ a?: null }"],
  [z.object({ p: z.xor([z.object({}), z.object({ a: z.null() })]) }), '{"p":{}}', "{ a?: null }"],
])("a wire's description says whether such an entry is written (%#)", ([other, text, type]) => {
  const schema = z.object({ p: z.record(z.enum(["a"]), z.undefined()) }).and(other);
  expect(toJson(schema, schema.parse({ p: {} }))).toBe(text);
  expect(d.describe(wire(schema), { style: "typescript" })).toContain(`{ p: ${type} }`);
});

const note = z.string().optional();

test.for<[string, z.ZodType]>([
  ["a record of optionals", z.record(z.string(), note)],
  ["an option", z.object({ a: d.option(z.string()) })],
  ["a field that takes undefined", z.object({ a: z.union([z.string(), z.undefined()]) })],
])("an optional field takes the null that %s writes on the other side of an intersection or a pipe", ([, other]) => {
  const own = z.object({ a: note });
  const cases: [z.ZodType, unknown][] = [
    [own.and(other), { a: undefined }],
    [own.pipe(other as never), { a: undefined }],
    [z.object({ p: z.array(other) }).and(z.object({ p: z.array(own) })), { p: [{ a: undefined }] }],
  ];
  for (const [schema, input] of cases) {
    const text = toJson(schema, schema.parse(input));
    // An older zod drops a key that holds `undefined`.
    if (NEWEST) expect(text).toContain('"a":null');
    if (NEWEST) expect(d.describe(wire(schema), { style: "typescript" })).not.toContain("a?: string }");
    expect(accepts(jsonSchema(schema), JSON.parse(text))).toBe(true);
  }
});

test("an optional field takes no null where the other side of an intersection writes none", () => {
  const others = [z.record(z.string(), z.unknown()), z.looseObject({ b: d.option(z.string()) })];
  for (const other of others) expect(accepts(jsonSchema(z.object({ a: note }).and(other)), { a: null })).toBe(false);
});

test("an intersection of partial records needs none of their keys", () => {
  const Both = z.partialRecord(z.enum(["a", "b"]), z.int()).and(z.partialRecord(z.enum(["a", "b"]), z.int().max(9)));
  const values = [{}, { a: 1 }, { a: 10 }, { c: 1 }];
  expect(values.map((value) => accepts(jsonSchema(Both), value))).toEqual([true, true, false, false]);
});

const Inherits = z.object({ constructor: z.string() });
const flat = { json: { flatten: true } } as const;

test.for<[string, z.ZodType]>([
  ["an intersection", Inherits.and(z.object({ b: z.int().optional() }))],
  ["an intersection with a record", z.record(z.enum(["constructor"]), z.string()).and(z.object({}))],
  ["an intersection with a loose record", Inherits.strict().and(z.looseRecord(z.enum(["b"]), z.int().optional()))],
  [
    "a struct with a flattened union",
    d.struct("S", [d.field("constructor", z.string()), d.field("b", z.object({}).or(z.object({ c: z.int() })), flat)]),
  ],
])("a key named constructor is a key like any other in %s", ([, schema]) => {
  const document = JSON.parse(JSON.stringify(jsonSchema(schema)));
  expect([accepts(document, { constructor: "a" }), accepts(document, { constructor: 1 })]).toEqual([true, false]);
});

test.for<[z.ZodType, unknown]>([
  [z.coerce.number(), "7"],
  [z.coerce.number().pipe(z.int()).optional(), "7"],
  [d.field(z.preprocess(Number, z.int()), { skip: true }), "7"],
  [z.object({ code: z.string().trim().max(1) }), { code: " a " }],
])("a key that a pipe converts and drops is taken as the other side of an intersection keeps it: %$", ([part, c]) => {
  const piped = z.object({ b: z.coerce.number(), c: part }).pipe(z.object({ b: z.number() }) as never);
  const takes = (schema: z.ZodType, json: unknown) => new Ajv2020({ strict: false }).validate(jsonSchema(schema), json);
  for (const other of [z.unknown(), z.looseObject({})]) {
    const schema = piped.and(other);
    const json = JSON.parse(toJson(schema, schema.parse({ b: 1, c })));
    expect(json).toEqual({ b: 1, c });
    expect([takes(schema, json), takes(schema, { b: "x", c })]).toEqual([true, false]);
  }
  expect(takes(piped, { b: 1, c: [] })).toBe(false);
});

test("a loose record does not judge a key that the other side of an intersection renames", () => {
  const Row = d.struct("Row", { b: z.string() }, { renameAll: "UPPERCASE" });
  const Named = d.struct("Named", { a: z.object({}) }, { renameAll: "UPPERCASE" });
  const schema = z.looseRecord(z.string(), Row).and(z.unknown()).and(Named);
  const validate = new Ajv2020({ strict: false }).compile(jsonSchema(schema));
  expect(validate(JSON.parse(toJson(schema, schema.parse({ a: { b: "x" } }))))).toBe(true);
  expect(validate({ A: 7 })).toBe(false);
});

test.runIf(NEWEST).for<[z.ZodType, unknown]>([
  [z.xor([z.unknown(), z.strictObject({})]).pipe(z.union([z.object({ c: z.int() }), z.object({})])), { c: 1 }],
  [
    z
      .xor([z.object({ c: z.coerce.number() }), z.object({ c: z.literal("x") })])
      .pipe(z.object({}) as never)
      .and(z.unknown()),
    { c: "x" },
  ],
])("an xor whose member takes more in JSON Schema refuses nothing that is written: %$", ([schema, input]) => {
  const json = JSON.parse(toJson(schema, schema.parse(input)));
  expect(new Ajv2020({ strict: false }).validate(jsonSchema(schema), json)).toBe(true);
});
