import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

const ajv = new Ajv2020({ strict: false, validateFormats: false });
const takes = (schema: z.ZodType, json: unknown) => ajv.validate(jsonSchema(schema), json);

const Short = z.string().min(2);
const User = d.struct("User", { userName: Short }, { renameAll: "snake_case" });
const Shouted = d.struct("Shouted", { userName: z.string().toUpperCase() }, { renameAll: "snake_case" });
const Caught = z.object({ a: z.int().optional().catch(undefined) });
const Flat = d.struct("Flat", {
  id: d.u8(),
  user: d.field(z.object({ name: Short }).catch({ name: "" }), { json: { flatten: true } }),
});
const Strict = z.object({ a: z.strictObject({ x: z.int() }).catch({ x: 0 }) });

test.for<[name: string, schema: z.ZodType, input: unknown, text: string, refused?: unknown]>([
  ["a text", Short.catch(""), 7, '""', "a"],
  ["a text that a function gives", Short.catch(() => ""), 7, '""', "a"],
  ["a name on it", d.named("Code", Short.catch("")), 7, '""', "a"],
  ["a list", z.array(z.int()).min(1).catch([]), 7, "[]", ["a"]],
  ["a renamed field", User.catch({ userName: "" }), 7, '{"user_name":""}', { user_name: "a" }],
  ["a flattened field", Flat, { id: 1, user: 7 }, '{"id":1,"name":""}', { id: 1, name: "a" }],
  ["the other side's keys", Strict.and(z.unknown()), { a: { k: 1 } }, '{"a":{"k":1,"x":0}}', { a: { k: 1, x: 1 } }],
  ["a pipe that changes it", Short.catch("a").pipe(z.string().toUpperCase()), 7, '"A"'],
  [
    "a pipe that changes it under a renamed key",
    z.object({ userName: Short.catch("a") }).pipe(Shouted.and(z.object({}))),
    { userName: 7 },
    '{"userName":"A"}',
  ],
  ["one that the first half of a pipe coerces", z.coerce.number().pipe(z.string().catch("7") as never), 1, '"7"'],
  ["one that it catches", Caught.pipe(z.object({ a: Short }).catch({ a: "" }) as never), {}, '{"a":""}', 7],
  ["a default that it catches", Caught.pipe(z.object({ a: Short.default("ab") }) as never), {}, '{"a":"ab"}', 7],
  ["the input itself", Short.catch(({ value }) => value as string), "a", '"a"'],
  ["a key", z.partialRecord(z.enum(["a"]).catch("other" as never), z.boolean()), { b: true }, '{"other":true}', 7],
  ["an absent xor", z.xor([Short.catch("ab"), z.null()]).optional(), undefined, "null"],
  ["a missing key", z.object({ a: z.unknown().catch(0) }), {}, "{}"],
])("a fallback is written, read back and taken by the JSON Schema: %s", ([, schema, input, text, refused]) => {
  const value = schema.parse(input);
  const written = toJson(schema, value);
  expect(JSON.parse(written)).toEqual(JSON.parse(text));
  expect(fromJson(schema, written)).toEqual(value);
  expect(takes(schema, JSON.parse(written))).toBe(true);
  if (refused !== undefined) expect(takes(schema, refused)).toBe(false);
});

test("a valid fallback adds nothing to the JSON Schema, and no fallback to a description", () => {
  const Page = (count: z.ZodType) => z.looseObject({ id: z.int() }).and(z.object({ count }).readonly());
  expect(jsonSchema(z.int().catch(1))).toEqual(jsonSchema(z.int()));
  expect(jsonSchema(z.number().catch(Number.NaN))).toEqual(jsonSchema(z.number()));
  expect(takes(Page(z.int().catch(1)), { id: 1, count: "a" })).toBe(false);
  expect(takes(z.string().catch("").pipe(z.url()), 7)).toBe(false);
  expect(takes(z.coerce.number().pipe(z.int().nullable().catch(null) as never), "a")).toBe(false);
  expect(takes(z.coerce.string().transform(Number).pipe(z.int().catch(0)), [])).toBe(false);
  for (const fallback of ["", null as never])
    expect(takes(z.string().trim().pipe(z.email().catch(fallback)), 7)).toBe(false);
  expect(d.describe(wire(z.int().catch(null as never)))).toBe(d.describe(wire(z.int())));
});

test("a large integer in a fallback fits the JSON Schema of what a wire encodes", () => {
  const fallback = { id: 2n ** 60n, name: "" };
  const Wire = wire(z.object({ id: d.u64(), name: Short }).catch(fallback));
  expect(ajv.validate(z.toJSONSchema(Wire), z.encode(Wire, fallback))).toBe(true);
});

test("a secret fallback is not shown in the JSON Schema", () => {
  const Login = z.object({ token: z.string().min(9).catch("hunter2").meta({ sensitive: true }) });
  const Wrapped = d.struct("Login", { token: d.field(z.string().min(9).catch("hunter2"), { sensitive: true }) });
  const Plain = z.object({ token: z.string().min(9).catch("hunter2") });
  const Outer = Login.extend({ token: z.string().min(9).meta({ sensitive: true }) }).catch({ token: "hunter2" });
  const Piped = Plain.pipe(z.object({ token: z.string().meta({ sensitive: true }) }));
  const Joined = Plain.and(z.looseObject({ token: z.string().meta({ sensitive: true }) }));
  for (const schema of [Login, Wrapped, Plain.meta({ sensitive: true }), Outer, Piped, Joined]) {
    expect(JSON.stringify([jsonSchema(schema), z.toJSONSchema(wire(schema))])).not.toContain("hunter2");
    expect(takes(schema, { token: "hunter2" })).toBe(true);
  }
});

test("a catch does not hide that JSON cannot hold a value", () => {
  const When = z.xor([z.date(), z.string()]).catch("never");
  expect(() => toJson(When, new Date(0))).toThrow(z.ZodError);
});

test("a fallback does not bring a skipped field into the JSON", () => {
  const Account = d.struct("Account", { name: Short, pin: d.field(z.string().default(""), { json: { skip: true } }) });
  expect(toJson(Account.catch({ name: "", pin: "1234" }), { name: "", pin: "1234" })).toBe('{"name":""}');
});

test("sides that a catch or coercion makes differ are refused, as zod throws for them", () => {
  for (const count of [z.number().catch(0), z.coerce.number()]) {
    const Both = z.object({ count }).and(z.looseObject({}));
    expect(() => Both.parse({ count: "1" })).toThrow();
    expect(safeFromJson(Both, '{"count":"1"}').success).toBe(false);
    expect(fromJson(Both, '{"count":1}')).toEqual({ count: 1 });
  }
});

test("the keys of a fallback at the end of a pipe are not lost", () => {
  const Piped = User.partial().pipe(
    z.object({ userName: Short, n: z.int().optional() }).catch({ userName: "ab", n: 1 }),
  );
  const value = Piped.parse({});
  expect(fromJson(Piped, toJson(Piped, value))).toEqual({ userName: "ab", n: 1 });
});

test("a key of a fallback is not lost where the other side of an intersection renames what holds it", () => {
  const fallback = { inner: { kept: 1 } };
  const Left = z.record(z.string(), z.string()).catch(fallback as never);
  const Both = Left.and(d.struct("Upper", { inner: z.object({}) }, { renameAll: "UPPERCASE" }));
  const { data: json } = z.safeEncode(wire(Both), Both.parse({ inner: {} }));
  expect(json === undefined ? fallback : wire(Both).parse(json)).toEqual(fallback);
});

test("a default in the rest of a tuple is not left out", () => {
  expect(() => toJson(z.tuple([z.int()], z.email().default("")), [1, ""])).toThrow(z.ZodError);
});

const Language = z
  .string()
  .toLowerCase()
  .regex(/^[a-z]+$/);

test.for<[z.ZodType, input: unknown, refused?: unknown]>([
  [Language.catch("EN"), 7, "DE"],
  [z.object({ in: Language.default("EN") }), {}, { in: "DE" }],
  [z.object({ in: Language }).default({ in: "EN" }), undefined, { in: "DE" }],
  [Language.pipe(z.email().catch("EN")), "de"],
])("the JSON Schema takes a fallback that is valid only once it is overwritten: %$", ([schema, input, refused]) => {
  expect(takes(schema, JSON.parse(toJson(schema, schema.parse(input))))).toBe(true);
  if (refused !== undefined) expect(takes(schema, refused)).toBe(false);
});

test("such a default is not shown in a secret, and one that is valid as it is adds nothing", () => {
  const pin = Language.default("HUNTER");
  for (const schema of [d.sensitive(pin), d.sensitive(z.object({ pin })), z.object({ pin }).and(d.sensitive(z.any()))])
    expect(JSON.stringify(jsonSchema(schema))).not.toContain("HUNTER");
  expect(jsonSchema(z.string().toLowerCase().default("EN"))).not.toHaveProperty("anyOf");
});
