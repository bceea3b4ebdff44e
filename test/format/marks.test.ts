import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { z as hono } from "@hono/zod-openapi";
import * as d from "describer";
import { debug, display, keepLast, redact, show } from "describer/format";
import { asJson, fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly } from "../support/described.js";
import { logged } from "../support/loggers.js";

const outputs = (schema: z.ZodType, value: unknown) => [
  debug(schema, value),
  debug(schema, value, { layout: "fit" }),
  display(schema, value),
  JSON.stringify(redact(schema, value)),
  display(d.tupleStruct("Whole", [schema], { display: asJson }), value),
];

test("zod's metadata marks a secret", () => {
  const Login = z.object({ user: z.string(), token: z.string().meta({ sensitive: true }).min(1).optional() });
  expect(debug(Login, { user: "ada", token: "hunter2" })).toBe('{ user: "ada", token: [REDACTED] }');
});

test("a mask stands in for the placeholder", () => {
  const Card = d.struct("Card", { number: d.field(d.string(), { mask: keepLast(4) }) });
  expect(debug(Card, { number: "4000111122223333" })).toBe("Card { number: ****3333 }");
  expect(JSON.stringify(show(Card, { number: "4000111122223333" }))).toBe('{"number":"****3333"}');
  expect(debug(Card, { number: "12345" })).toBe("Card { number: [REDACTED] }");
  for (const text of outputs(z.union([z.null(), Card]), { number: "4000111122223333" }))
    expect(text).toMatch(/[ "]\*{4}3333/);
});

test.for<[string, z.ZodType, unknown]>([
  ["throws", d.field(d.string(), { mask: () => JSON.parse("") }), "4000111122223333"],
  ["gives no text", d.field(d.string(), { mask: () => 1 as never }), "4000111122223333"],
  ["gets the wrong type", d.field(d.string(), { mask: String }), 4000111122223333],
  [
    "lies in another secret",
    d.field(d.field(d.string(), { mask: keepLast(4) }), { sensitive: true }),
    "4000111122223333",
  ],
  [
    "shares its value with a secret",
    z.union([d.field(d.string(), { mask: keepLast(4) }), z.string().meta({ sensitive: true })]),
    "4000111122223333",
  ],
])("the placeholder stays where a mask %s", ([, schema, value]) => {
  for (const text of outputs(schema, value)) expect(text).toMatch(/^"?\[REDACTED\]"?$/);
});

test("a Secret shows in no log, and JSON holds its content", () => {
  const Config = d.struct("Config", { key: d.secret(d.string().min(3)) });
  const config = Config.parse({ key: "hunter2" });
  exactly(d.describe(Config), "Config { key: Secret<String> }");
  expect(`${config.key} ${JSON.stringify(config)} ${config.key.expose()}`).toBe(
    '[REDACTED] {"key":"[REDACTED]"} hunter2',
  );
  expect(toJson(Config, config)).toBe('{"key":"hunter2"}');
  expect(logged(config)).not.toContain("hunter2");
  expect([fromJson(Config, toJson(Config, config)).key.expose(), z.encode(Config, config)]).toEqual([
    "hunter2",
    { key: "hunter2" },
  ]);
  expect(debug(z.unknown(), config)).toBe("{ key: [REDACTED] }");
  expect(() => toJson(z.unknown(), config)).toThrow("JSON cannot hold");
  exactly(d.describe(d.schema("Secret<u8>?"), { style: "graphql" }), "Secret<u8!>");
  expect(d.describe(Config, { style: "typescript", io: "output" })).toBe("{ key: { expose(): string } }");
});

test.for<[z.ZodType, unknown]>([
  [z.string().min(20), "hunter2"],
  [z.union([z.int(), z.email()]), "hunter2"],
  [z.strictObject({}), { hunter2: 1 }],
  [z.record(z.string(), z.int()), { hunter2: "" }],
  [z.literal("hunter2"), "guess"],
])("the issues of Secret %$ hold nothing of its input", ([inner, key]) => {
  const { error } = z.object({ key: d.secret(inner).describe("A key") }).safeParse({ key }, { reportInput: true });
  expect(error?.issues[0]?.path).toEqual(["key"]);
  expect(inspect(error, { depth: 9 })).not.toContain("hunter2");
});

test("a wrong guess is not told the secret", () => {
  const Hook = d.struct("Hook", { key: d.field(d.literal("hunter2"), { sensitive: true }) });
  expect(`${safeFromJson(Hook, '{"key":"guess"}').error?.message.includes("hunter2")}`).toBe("false");
  const literal = z.literal("hunter2");
  const hidden = { sensitive: true };
  for (const key of [
    literal.meta(hidden).nullable(),
    z.object({ a: literal }).meta(hidden),
    z.array(literal.meta(hidden)),
    z.union([z.int(), literal.meta(hidden)]),
    z.discriminatedUnion("a", [z.object({ a: literal.meta(hidden) })]),
  ]) {
    for (const guess of ["guess", { a: "guess" }, ["guess"]]) {
      const schema = z.object({ key });
      const texts = [
        inspect(safeFromJson(schema, JSON.stringify({ key: guess })), { depth: 9 }),
        ...outputs(schema, { key: guess }),
      ];
      expect(() => toJson(schema, { key: guess as never })).toThrow(/^(?!.*hunter2)/s);
      expect(texts.join()).not.toContain("hunter2");
    }
  }
});

test("definitions hides a default inside a secret", () => {
  const App = d.struct("App", {
    db: d.field(d.struct("Db", { password: d.string().default("hunter2") }), { sensitive: true }),
  });
  expect(`${d.definitions([App], { constraints: true }).includes("hunter2")}`).toBe("false");
});

test("a kind from elsewhere that holds a secret is hidden whole", () => {
  const boxed = (inner: z.ZodType) => new z.ZodUnknown({ type: "box", parts: { inner } } as never);
  expect(outputs(boxed(z.string().meta({ sensitive: true })), { held: "hunter2" }).join()).not.toContain("hunter2");
  expect(debug(boxed(z.string()), { held: "a" })).toBe('{ held: "a" }');
});

test.for<[z.ZodType, unknown]>([
  [z.url(), "postgres://ada:hunter2@db:5432/app"],
  [z.string().url(), "https://ada:hunter2@x@db/app"],
  [d.url(), "https:/ada:hunter2@db/app"],
  [rust.uri(), "ada:hunter2@db:80"],
  [z.unknown(), new URL("https://ada:hunter2@db/app")],
])("the password in address %$ is hidden, and the rest prints", ([schema, value]) => {
  for (const text of outputs(schema, value)) expect(text).toContain("ada:[REDACTED]@db");
});

test.for([
  ["https://hunter2@git.example/a.git", "https://[REDACTED]@git.example/a.git"],
  ["https://hunter2:@git.example", "https://[REDACTED]@git.example"],
  ["https://a.example/?key=hunter2&page=2#top", "https://a.example/?key=[REDACTED]&page=2#top"],
  ["https://a.example/?user%5Bpassword%5D=hunter2", "https://a.example/?user%5Bpassword%5D=[REDACTED]"],
  ["https://a.example/?ACCESSTOKEN=hunter2&sig=hunter2", "https://a.example/?ACCESSTOKEN=[REDACTED]&sig=[REDACTED]"],
  ["jdbc:sqlserver://db;user=ada;password=hunter2", "jdbc:sqlserver://db;user=ada;password=[REDACTED]"],
  ["postgres://ada:hun#ter2@db", "postgres://ada:[REDACTED]@db"],
  ["https://a.example:8443/@ada?author=ada&keyword=key&monkey=1&to=a@b", undefined],
  ["mailto:ada@a.example", undefined],
])("%s prints without its credentials", ([address, shown = address]) => {
  expect(redact(z.url(), address as string)).toBe(shown);
  expect(redact(z.string(), address as string)).toBe(address);
});

test("what a function takes a URL apart into is hidden under the names of credentials", () => {
  const parts = z.url().transform((text) => {
    const { host, password, search } = new URL(text);
    return { host, password, query: search.slice(1) };
  });
  expect(debug(parts, parts.parse("db://ada:hunter2@db?token=hunter2"))).toBe(
    '{ host: "db", password: [REDACTED], query: "token=[REDACTED]" }',
  );
});

test("the mark of sensitive outlasts later metadata, and adds no keyword", () => {
  const card = d.sensitive(hono.string().min(8), { mask: keepLast(2) });
  const later = [card, card.openapi({ example: "a" }), card.meta({ sensitive: false }), card.trim().openapi("Card")];
  for (const schema of later) expect(debug(schema, "40001111")).toBe("****11");
  expect(debug(d.sensitive(hono.object({ a: hono.int() })).openapi("A"), { a: 1 })).toBe("[REDACTED]");
  expect(z.toJSONSchema(d.sensitive(z.email()))).toEqual(z.toJSONSchema(z.email()));
  expect(() => d.sensitive(z.string(), { mask: "*" as never })).toThrow("The option 'mask' of sensitive");
});

test("a global error map is handed the input of a plain field, and not that of a secret", () => {
  const handed: unknown[] = [];
  const text = z.string().max(1);
  const Form = z.object({ user: text, pin: d.sensitive(text), key: d.secret(z.union([text, z.int()])) });
  const form = { user: "ada", pin: "hunter2", key: "hunter2" };
  z.config({ customError: ({ input }) => `Not ${handed.push(input) && input}` });
  try {
    expect(safeFromJson(Form, JSON.stringify(form)).error?.message).toMatch(/Not ada.*Not \[REDACTED\]/s);
    expect(Form.shape.key.safeParse("hunter2", { error: ({ input }) => void handed.push(input) }).success).toBe(false);
  } finally {
    z.config({ customError: undefined });
  }
  expect(handed).not.toContain("hunter2");
  expect(d.secret(z.object({ a: d.secret(z.string()) })).safeParse({ a: 1 }).error?.message).toContain(
    "received number",
  );
});

test("headers that carry credentials are hidden", () => {
  const headers = new Headers({ "X-API-Key": "hunter2", "x-amz-security-token": "hunter2", "idempotency-key": "7" });
  expect(debug(rust.headerMap(), headers)).toBe(
    '{"idempotency-key": "7", "x-amz-security-token": [REDACTED], "x-api-key": [REDACTED]}',
  );
});

test("valid data is neither invalid nor lost", () => {
  expect(
    debug(z.looseRecord(z.string().regex(/^n_/), z.boolean()), { n_a: true, other: "x" } as never).includes("invalid")
      ? "invalid"
      : "valid",
  ).toBe("valid");
  const at = (key: string) => z.object({ at: z.object({ [key]: z.int() }) });
  expect(debug(at("x").and(at("y")).and(at("z")), { at: { x: 1, y: 2, z: 3 } })).toBe("{ at: { x: 1, y: 2, z: 3 } }");
  expect(debug(z.unknown(), runInNewContext("[new Map([[1, new Set([2])]]), new Date(0)]"))).toBe(
    "[{1: {2}}, 1970-01-01T00:00:00.000Z]",
  );
  expect(debug(z.string().catch(null as never), null as never)).toBe("null");
});

test("debug takes hideNone, and redact takes limits", () => {
  expect(debug(d.struct("S", { a: d.option(d.u8()), b: d.option(d.u8()) }), { b: 1 }, { hideNone: true })).toBe(
    "S { b: Some(1) }",
  );
  const nested = z.array(z.array(z.string()));
  expect([redact(nested, [["a"]], { maxDepth: 1 }), redact(nested, [["abcdef"]], { maxLength: 3 })]).toEqual([
    ["..."],
    [["abc..."]],
  ]);
});

test("a default in a wire stays hidden where the wire is a secret", () => {
  const inner = wire(z.object({ key: z.string().default("hunter2") }));
  for (const schema of [inner.meta({ sensitive: true }), z.object({ inner }).meta({ sensitive: true })])
    expect(JSON.stringify(jsonSchema(schema)) + d.definitions([schema], { constraints: true })).not.toContain(
      "hunter2",
    );
});

test("asJson shows NaN as a value that JSON cannot hold, and not as an error", () => {
  expect(display(d.struct("S", { a: d.f64() }, { display: asJson }), { a: Number.NaN })).toBe(
    '{"a":"<invalid: expected f64>"}',
  );
});
