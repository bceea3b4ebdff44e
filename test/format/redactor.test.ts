import { inspect, types } from "node:util";
import { runInNewContext } from "node:vm";
import * as d from "describer";
import { keepLast, redact, redactor, show } from "describer/format";
import { wire } from "describer/json";
import { stdSerializers } from "pino";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { forAll } from "../support/random.js";
import { build, randomSchema, spoil } from "../support/schemas.js";

const HIDDEN = "[REDACTED]";
const pin = d.sensitive(z.string());
const Login = z.object({ user: z.string(), pin });
const login = { user: "ada", pin: "hunter2" };
const hidden = { user: "ada", pin: HIDDEN };
const hide = redactor(Login);
const whole = (value: unknown) => inspect(value, { depth: null, getters: true });

test.for<[string, unknown, object, object]>([
  ["a list", [Login], login, hidden],
  ["a module", { Login, port: 80, run: () => 1 }, login, hidden],
  ["a shape", Login.shape, login, hidden],
  ["zod/mini", mini.object({ pin: mini.optional(d.sensitive(mini.string())) }), login, hidden],
  ["metadata", z.object({ pin: z.string().meta({ sensitive: true }) }), login, hidden],
  ["a Secret", z.object({ pin: d.secret(z.string()) }), login, hidden],
  ["a pipe into a secret", z.object({ pin: z.string().pipe(pin) }), login, hidden],
  ["a union", z.object({ pin: z.union([z.null(), pin]) }), login, hidden],
  ["a transform of the whole", Login.transform((all) => [all]), login, hidden],
  ["a wire", z.object({ body: wire(Login) }), { body: login }, { body: hidden }],
  ["a variant", d.enum("E", [d.variant("In", { pin })]), login, hidden],
  ["a secret with no key", d.sensitive(z.object({ pin: z.string() })), login, hidden],
  [
    "a flattened secret",
    d.struct("S", { part: d.field(d.sensitive(z.object({ pin: z.string() })), { json: { flatten: true } }) }),
    login,
    hidden,
  ],
  [
    "a secret object",
    z.object({ who: d.sensitive(z.object({ user: z.string() })) }),
    { who: login, user: "ada" },
    { who: HIDDEN, user: "ada" },
  ],
  ["a list of secrets", z.object({ pins: z.array(pin) }), { pins: ["a", "b"] }, { pins: [HIDDEN, HIDDEN] }],
  ["a record of secrets", z.object({ env: z.record(z.string(), pin) }), { env: { A: "a" } }, { env: { A: HIDDEN } }],
  [
    "outward names",
    d.struct("S", { the_pin: d.field(pin, { json: { alias: ["code"] } }) }, { renameAll: "camelCase" }),
    { the_pin: "a", thePin: "b", code: "c", ThePin: "d" },
    { the_pin: HIDDEN, thePin: HIDDEN, code: HIDDEN, ThePin: "d" },
  ],
  [
    "a bare address",
    z.object({ dsn: z.url() }),
    { dsn: "ada:pw@db", note: "to:ada@db" },
    { dsn: `ada:${HIDDEN}@db`, note: "to:ada@db" },
  ],
])("the keys come from %s", ([, schemas, record, result]) => {
  expect(redactor(schemas as object)({ deep: [record] })).toEqual({ deep: [result] });
});

test("a mask shows its text, unless another schema hides the key or the value is of another type", () => {
  const Card = z.object({ card: d.sensitive(z.string(), { mask: keepLast(4) }) });
  const record = {
    a: { card: "4000111122223333" },
    b: { card: { number: 1 } },
    c: { card: undefined },
    d: { card: HIDDEN },
  };
  expect(Object.values(redactor(Card)(record)).map(({ card }) => card)).toEqual([
    "****3333",
    HIDDEN,
    undefined,
    HIDDEN,
  ]);
  expect(redactor([Card, z.object({ card: pin })])(record.a)).toEqual({ card: HIDDEN });
  const Hashed = z.object({ card: d.sensitive(z.string().transform(String), { mask: String }) });
  expect(redactor(Hashed)(record.a)).toEqual({ card: HIDDEN });
});

test("what is no schema is refused", () => {
  expect(() => redactor([Login, 1 as never])).toThrow("Item 1 given to redactor");
  expect(() => redactor("Login" as never)).toThrow("redactor needs");
});

test("it copies only along the way to a change, and leaves its argument as it is", () => {
  const record = {
    same: { at: new Date(0), bytes: Buffer.from("a"), n: 1n },
    list: [{ a: 1 }, Object.freeze({ ...login })],
  };
  const result = hide(Object.freeze(record));
  expect(result.list).toEqual([{ a: 1 }, hidden]);
  expect(record.list[1]).toEqual(login);
  expect(result.same).toBe(record.same);
  expect(result.list[0]).toBe(record.list[0]);
  expect(hide(result)).toBe(result);
});

test("a record with no secret is returned as it is", () => {
  forAll(500, (random) => {
    const sample = randomSchema(random, "printing");
    const value = spoil(random, sample.value(random));
    expect(hide(value), sample.code).toBe(value);
    const before = whole(value);
    redactor(build(sample))(value);
    expect(whole(value)).toBe(before);
  });
});

test.for<[string, unknown]>([
  [
    "a map",
    new Map<unknown, unknown>([
      ["pin", "hunter2"],
      [login, login],
    ]),
  ],
  ["a set", new Set([login])],
  ["the fields of a map", Object.assign(new Map(), login)],
  ["the items of a set with fields", Object.assign(new Set([login]), { user: "ada" })],
  ["another realm", runInNewContext('({ a: new Map([[1, { user: "ada", pin: "hunter2" }]]) })')],
  ["no prototype", Object.assign(Object.create(null), login)],
  ["a key named __proto__", JSON.parse('{ "__proto__": { "user": "ada", "pin": "hunter2" } }')],
  ["a symbol", { [Symbol("s")]: login }],
  ["a getter", Object.defineProperty({}, "who", { get: () => ({ ...login }), enumerable: true })],
  ["an own toJSON", { user: "ada", toJSON: () => login }],
  ["a shown value", show(z.object({ user: z.string(), pin: z.string() }), login)],
  ["headers", new Headers({ user: "ada", Authorization: "hunter2", referer: "https://a.example/?token=hunter2" })],
  ["headers in any case", { user: "ada", AUTHORIZATION: "hunter2", "X-Api-Key": "hunter2", "Set-Cookie": ["hunter2"] }],
  ["lists of headers", { rawHeaders: ["User", "ada", "Cookie", "hunter2"], headers: [["authorization", "hunter2"]] }],
  ["headers as sent", { _header: "GET /?key=hunter2 HTTP/1.1\r\nUser: ada\r\nAuthorization: Basic hunter2\r\n\r\n" }],
  ["a query", new URLSearchParams({ user: "ada", key: "hunter2", pin: "hunter2" })],
  ["a parsed query", { url: "/", query: { user: "ada", accessToken: "hunter2", key: "hunter2" } }],
  ["a URL", new URL("https://ada:hunter2@db/app")],
  ["a URL in a text and a key", { text: "see redis://ada:hunter2@cache, then", "https://hunter2@git/": 1 }],
  ["an error's cause", new Error("no", { cause: new AggregateError([Object.assign(new Error("no"), login)]) })],
  ["an error's message", new TypeError("cannot reach postgres://ada:hunter2@db")],
])("a secret is found in %s", ([, value]) => {
  const result = hide({ value });
  const text = whole(result) + JSON.stringify(result);
  expect(text).not.toContain("hunter2");
  expect(text).toContain("ada");
});

test("an error stays one, for the logger's serializer", () => {
  class DbError extends Error {}
  const error = Object.assign(new DbError("no", { cause: new Error("at db://ada:hunter2@db") }), { code: 7, login });
  const copy = hide(error);
  expect([types.isNativeError(copy), Object.getPrototypeOf(copy), Object.keys(copy)]).toEqual([
    true,
    DbError.prototype,
    ["code", "login"],
  ]);
  expect({ ...stdSerializers.err(copy), stack: copy.stack }).toMatchObject({
    type: "DbError",
    message: `no: at db://ada:${HIDDEN}@db`,
    stack: error.stack,
    code: 7,
    login: hidden,
  });
});

test("an instance keeps its class and its private fields, and gives no secret through them", () => {
  class Account {
    readonly #data = { ...login };
    get pin() {
      return this.#data.pin;
    }
    get data() {
      return this.#data;
    }
    name() {
      return this.#data.user;
    }
    toJSON() {
      return this.#data;
    }
  }
  const copy = hide(new Account());
  expect(copy).toBeInstanceOf(Account);
  expect([copy.pin, copy.data, copy.name(), JSON.parse(JSON.stringify(copy))]).toEqual([HIDDEN, hidden, "ada", hidden]);

  const request = hide(
    new Request("https://a.example/?sig=hunter2", { method: "PUT", headers: { cookie: "hunter2" } }),
  );
  expect([request.method, request.url, request.headers.get("cookie")]).toEqual([
    "PUT",
    `https://a.example/?sig=${HIDDEN}`,
    HIDDEN,
  ]);
});

test("a map of a class of its own keeps its class, its fields and its entries", () => {
  class Cache extends Map<string, unknown> {
    pin = "hunter2";
  }
  const copy = hide(new Cache(Object.entries({ ...login, login })));
  expect(copy).toBeInstanceOf(Cache);
  expect([copy.pin, copy.get("pin"), Object.fromEntries(copy)]).toEqual([HIDDEN, HIDDEN, { ...hidden, login: hidden }]);
});

test("a cycle leads to the copy, and not back to the secret", () => {
  const root: Record<string, unknown> = { first: {} };
  Object.assign(root.first as object, { root, list: [root] });
  root.login = login;
  const copy = hide(root) as { first: { root: unknown; list: unknown[] } };
  expect(copy.first.root).toBe(copy);
  expect(copy.first.list[0]).toBe(copy);
  expect(whole(copy)).not.toContain("hunter2");
});

test("it ends on any depth, on shared parts, on getters that throw and on getters without end", () => {
  let [deep, shared]: unknown[] = [login, login];
  for (let level = 0; level < 50_000; level++) deep = { deep };
  for (let level = 0; level < 100; level++) shared = [shared, shared];
  let bottom = hide(deep) as { deep?: never };
  while (bottom.deep) bottom = bottom.deep;
  expect(bottom).toEqual(hidden);
  expect(hide(shared)).not.toBe(shared);

  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const throwing = {
    proxy,
    login,
    get bad() {
      throw new Error("hunter2");
    },
  };
  expect(hide(throwing)).toEqual({ proxy: "<error>", login: hidden, bad: "<error>" });

  const endless = (): object => ({
    get next() {
      return endless();
    },
  });
  let last: unknown = hide(endless());
  while (typeof last === "object") last = (last as { next: unknown }).next;
  expect(last).toBe("...");
});

test("what redact gave stays as it is", () => {
  const copy = redact(Login, login);
  expect(hide(copy)).toBe(copy);
});
