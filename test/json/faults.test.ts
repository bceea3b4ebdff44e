import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { fromJson, jsonSchema, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { NEWEST } from "../support/zod.js";

const tried = (run: () => string): string => {
  try {
    return run();
  } catch (error) {
    return error instanceof z.ZodError ? "ZodError" : `${error}`;
  }
};
const again = (schema: z.ZodType, text: string) => tried(() => toJson(schema, fromJson(schema, text)));

test("absent is not null", () => {
  const Patch = z.object({ name: z.string(), mail: z.string().nullable() }).partial();
  expect(again(Patch, '{"name":"x"}')).toBe('{"name":"x"}');
  expect(again(Patch, '{"mail":null}')).toBe('{"mail":null}');
  expect(JSON.stringify(z.encode(wire(Patch), {}))).toBe("{}");
  expect(again(d.partial(d.struct("U", { a: d.u8(), b: d.option(d.u8()) })), '{"b":null}')).toBe('{"b":null}');
  expect(again(d.struct("U", { b: d.option(d.u8()) }), "{}")).toBe('{"b":null}');
});

test.runIf(NEWEST)("what zod accepts is read and written", () => {
  const int = z.int();
  expect(
    again(
      z
        .strictObject({ a: int })
        .and(z.strictObject({ b: int }))
        .and(z.strictObject({ c: int })),
      '{"a":1,"b":2,"c":3}',
    ),
  ).toBe('{"a":1,"b":2,"c":3}');
  expect(
    again(
      z.object({ id: int }).and(z.union([z.strictObject({ a: int }), z.strictObject({ b: int })])),
      '{"id":1,"b":2}',
    ),
  ).toBe('{"id":1,"b":2}');
  expect(
    again(z.object({ name: z.string() }).and(z.record(z.string().regex(/^x_/), int)), '{"name":"a","x_1":1}'),
  ).toBe('{"name":"a","x_1":1}');
  expect(again(z.object({ mail: z.email().default("") }), "{}")).toBe("{}");
  expect(again(Made(), '{"id":1,"kids":[{"id":2,"kids":[]}]}')).toBe('{"id":1,"kids":[{"id":2,"kids":[]}]}');
});

test("what zod refuses is not written", () => {
  expect(tried(() => toJson(z.record(z.enum(["en", "fr"]), z.string()), { en: "a" } as never))).toBe("ZodError");
  expect(tried(() => toJson(z.string().min(5).pipe(z.string()), "a"))).toBe("ZodError");
});

test("JSON Schema keeps types, formats and keys", () => {
  expect(`${jsonSchema(z.record(z.enum(["en", "fr"]), z.string())).required}`).toBe("en,fr");
  expect(`${jsonSchema(z.enum(["add", "sub"])).type}`).toBe("string");
  expect(`${jsonSchema(z.iso.datetime()).format}`).toBe("date-time");
  expect(
    `${jsonSchema(z.discriminatedUnion("k", [z.object({ k: z.literal("a") }), z.object({ k: z.literal("b") })]), { root: "inline" }).type}`,
  ).toBe("object");
  expect(
    `${JSON.stringify(z.toJSONSchema(wire(d.struct("Job", { job_id: d.u64() }, { renameAll: "camelCase" })), { io: "input" })).includes('"jobId":{"type":"integer"')}`,
  ).toBe("true");
});

const Made = (): z.ZodType =>
  z.object({
    id: z.int(),
    get kids() {
      return z.array(Made());
    },
  });
const List = (item: z.ZodType): z.ZodType =>
  d.struct("List", [d.field("item", item), d.field("next", d.option(d.lazy("List", () => List(item))))]);

test("a schema made by a function still parses after it has been read with, and has no JSON Schema", () => {
  const schema = Made();
  const value = fromJson(schema, '{"id":1,"kids":[]}');
  expect(schema.parse(value)).toEqual(value);
  for (const list of [jsonSchema, d.definitions]) expect(() => list(Made())).toThrow("without end");
});

const Tree: z.ZodType = z.object({
  id: z.int(),
  get kids() {
    return z.array(Tree);
  },
});

test("a schema made by a function is written beside one that holds itself, and parses afterwards", () => {
  const text = '{"id":1,"kids":[{"id":2,"kids":[]}]}';
  for (const schema of [z.intersection(Tree, Made()), z.intersection(Made(), Tree), z.intersection(Made(), Made())]) {
    expect(again(schema, text)).toBe(text);
    expect(schema.parse(JSON.parse(text))).toEqual(JSON.parse(text));
  }
});

test("it parses afterwards however many wrappers lie between its levels", () => {
  const next = (make: () => z.ZodType) => z.lazy(make).nullish().readonly().optional().nullable();
  const Chain = (): z.ZodType => z.object({ next: next(Chain) });
  const Ring: z.ZodType = z.object({ next: next(() => Ring) });
  const schema = z.intersection(Ring, Chain());
  expect(toJson(schema, { next: {} })).toBe('{"next":{}}');
  expect(schema.parse({ next: {} })).toEqual({ next: {} });
});

test("the wire of a schema that branches without end is not described", () => {
  const Fork = (): z.ZodType => z.object({ left: z.lazy(Fork).optional(), right: z.lazy(Fork).optional() });
  expect(() => d.describe(wire(Fork()))).toThrow("without end");
});

test("a generic that branches has a JSON Schema beside a recursive type, without the default of a secret", () => {
  const Branch = (item: z.ZodType): z.ZodType => {
    const next = () => d.array(d.lazy("Branch", () => Branch(item)));
    return d.struct("Branch", [d.field("id", item), d.field("kids", next()), d.field("spare", next())]);
  };
  const Filled: z.ZodType = z.object({ id: z.int().default(4711), kids: z.array(z.lazy(() => Filled)) });
  const text = JSON.stringify(jsonSchema(z.intersection(Branch(d.sensitive(z.int())), Filled)));
  expect(text).toContain("spare");
  expect(text).not.toContain("4711");
});

test("a recursive generic may hold itself", () => {
  const schema = List(List(d.u8()));
  const inner = '{"item":1,"next":{"item":2,"next":null}}';
  const text = `{"item":${inner},"next":{"item":${inner},"next":null}}`;
  expect(again(schema, text)).toBe(text);
  for (const document of [jsonSchema(schema), z.toJSONSchema(wire(schema), { io: "input" })]) {
    const validate = new Ajv2020({ strict: false }).compile(document);
    expect([validate(JSON.parse(text)), validate(JSON.parse(inner))]).toEqual([true, false]);
  }
  expect(d.definitions(schema)).toBe("List { item: List2, next: List? }\nList2 { item: u8, next: List2? }");
});

test("JSON Schema has metadata, and no default that changes or is secret", () => {
  const Login = d.struct("Login", { pin: d.u32().default(1234) });
  const schema = z.object({
    id: d.u64().meta({ title: "ID", examples: [7n], "x-unit": "rows" }),
    at: z.date().default(() => new Date()),
    size: z.int().default(5),
    login: d.field(Login, { sensitive: true }),
  });
  const document = jsonSchema(schema);
  expect(document).toMatchObject({
    properties: { id: { title: "ID", examples: [7], "x-unit": "rows" }, size: { default: 5 } },
  });
  expect(JSON.stringify(document).match(/"default":[^,}]+/g)).toEqual(['"default":5']);
});

test.for(["draft-07", "draft-04", "openapi-3.0"] as const)("jsonSchema writes %s", (target) => {
  const document = jsonSchema(d.struct("Row", { at: d.tuple([d.u8(), d.bool()]) }), { target });
  expect(document.$ref).toBe("#/definitions/Row");
  expect(JSON.stringify(document)).not.toContain("prefixItems");
});

test("wire says what to send", () => {
  const State = d.enum("State", [
    d.variant("Idle"),
    d.variant("Busy", [d.f64()]),
    d.variant("Debug", [], { skip: true }),
  ]);
  const Job = d.struct(
    "Job",
    [d.field("job_id", d.u64()), d.field("state", State), d.field("trace", d.option(d.string()), { skip: true })],
    { renameAll: "camelCase" },
  );
  expect(d.describe(wire(Job))).toBe('Job { jobId: u64, state: State = "Idle" | { Busy: f64 } }');
  expect(d.describe(wire(Job), { io: "output" })).toBe(d.describe(Job));
  const standard = wire(Job)["~standard"].jsonSchema.input({ target: "draft-2020-12" });
  expect(standard).toMatchObject({
    required: ["jobId", "state"],
    properties: { jobId: { type: "integer" }, trace: {} },
  });
});

test("a key whose prefault fails its own checks is required in JSON Schema", () => {
  const name = z.string().min(2);
  const schema = z.object({
    bad: name.prefault("a"),
    good: name.prefault("ab"),
    spared: name.prefault("a").optional(),
  });
  const validate = new Ajv2020().compile(jsonSchema(schema));
  const inputs = [{ spared: "ab" }, { bad: "ab", spared: "ab" }];
  expect(inputs.map((input) => validate(input))).toEqual([false, true]);
  expect(inputs.map((input) => schema.safeParse(input).success)).toEqual([false, true]);
});

test("an xor does not write half of a value that one side of an intersection filled in for a strict other", () => {
  const filled = z.object({ inner: z.object({ count: z.int().default(3) }) });
  const strict = d.struct("Strict", { inner: z.strictObject({}) }, { renameAll: "UPPERCASE" });
  const schema = z.xor([z.object({ name: z.string().optional() }), z.intersection(filled, strict)]);
  const value = schema.parse({ inner: {}, name: 7 });
  expect(value).toEqual({ inner: { count: 3 } });
  expect(tried(() => toJson(schema, value))).toBe("ZodError");
});

test.for([z.undefined(), z.void()])(
  "an xor's JSON Schema takes null beside a member that is undefined (%#)",
  (none) => {
    const schema = z.xor([none, z.null()]);
    expect(toJson(schema, null)).toBe("null");
    expect(new Ajv2020().validate(jsonSchema(schema), null)).toBe(true);
  },
);

const passed = z.string().optional().pipe(z.any());

test.for([
  [z.record(z.enum(["a"]), passed), "{ a?: string | null }"],
  [z.object({ a: z.union([passed, z.boolean()]) }), "{ a?: string | boolean | null }"],
] as const)("an optional key whose undefined is written as null says so (%#)", ([schema, type]) => {
  const text = toJson(schema, { a: undefined });
  expect(text).toBe('{"a":null}');
  expect(new Ajv2020({ allowUnionTypes: true }).validate(jsonSchema(schema), JSON.parse(text))).toBe(true);
  expect(d.describe(wire(schema), { style: "typescript" })).toBe(type);
});

test.runIf(NEWEST).for([z.strictObject({ a: z.int() }), z.record(z.enum(["a"]), z.int())])(
  "the JSON Schema of what is piped into a union takes the keys that zod then forgives (%#)",
  (strict) => {
    const filled = z.object({ a: z.int(), b: z.int().default(2) });
    const schema = strict.pipe(z.union([filled, z.object({ a: z.int() })]));
    const text = toJson(schema, schema.parse({ a: 1 }));
    expect(text).toBe('{"a":1,"b":2}');
    const validate = new Ajv2020().compile(jsonSchema(schema));
    expect([validate(JSON.parse(text)), validate({ a: "1" })]).toEqual([true, false]);
    expect(new Ajv2020().validate(jsonSchema(strict), JSON.parse(text))).toBe(false);
  },
);

test("the wire of a strict object is described the same when it is piped into a union", () => {
  const Point = z.strictObject({ a: z.int() }).meta({ id: "StrictPoint" });
  const Piped = wire(Point.pipe(z.union([z.object({ a: z.int() }), z.object({ a: z.number() })])));
  const options = { constraints: true };
  expect(d.definitions({ Piped }, options)).toBe(d.definitions({ Piped: wire(Point) }, options));
});

test("a key that two flattened sides share may lead back to their struct", () => {
  const sides = z.object({ k: z.lazy((): z.ZodType => Chain).optional() }).and(z.object({ k: z.unknown() }));
  const Chain = d.struct("Chain", { sides: d.field(sides, { json: { flatten: true } }) });
  expect(Object.keys(jsonSchema(Chain, { root: "inline" }).properties ?? {})).toEqual(["k"]);
  expect(d.describe(wire(Chain))).toContain("Chain {");
});
