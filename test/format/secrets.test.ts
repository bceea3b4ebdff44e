import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as d from "describer";
import { debug, display, redact, show } from "describer/format";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { project } from "../support/compilers.js";
import { newer } from "../support/zod.js";

const secret = <Schema extends d.Schema>(schema: Schema) => d.field(schema, { sensitive: true });
const Login = d.struct("Login", { token: secret(d.string()), user: d.string() });
const login = { token: "hunter2", user: "ada" };
const open = z.object({ token: z.string() });
const holder: { login: object; extra?: unknown } = { login };
holder.extra = holder;

test.for<[string, d.Schema, unknown]>([
  [
    "another member of a union",
    z.union([z.object({ a: open.array() }), z.object({ a: Login.array() })]),
    { a: [login] },
  ],
  ["a union with a record", z.union([z.record(z.string(), z.string()), Login]), login],
  [
    "a union with unknown",
    z.union([z.unknown(), d.enum("E", [d.variant("A", [d.u8(), Login])])]),
    { type: "A", value: [1, login] },
  ],
  ["an intersection", z.intersection(open, Login), login],
  ["a transform", Login.transform(({ token }) => ({ moved: token })), { moved: "hunter2" }],
  ["a pipe", Login.pipe(open.extend({ user: z.string() })), login],
  ["a catch and a default", z.object({ a: secret(z.string()).catch("").default("").readonly() }), { a: "hunter2" }],
  ["an unwrapped option", z.object({ a: secret(d.option(d.string())).unwrap().unwrap() }), { a: "hunter2" }],
  [
    "the input side of a transform",
    newer("input", z.object({ a: secret(z.string().transform(Number)) })),
    { a: "hunter2" },
  ],
  ["a struct derived from a secret", d.partial(secret(d.struct("S", open.shape))), login],
  ["a template literal", z.templateLiteral(["Bearer ", secret(z.string())]), "Bearer hunter2"],
  [
    "a class beside the schema that skips it",
    z.union([z.instanceof(Error), d.array(d.struct("S", { token: d.field(d.string(), { skip: true }) }))]),
    [login],
  ],
  ["the fields of an error's class", z.instanceof(Error), Object.assign(new Error("no"), login)],
  ["a lazy", z.object({ a: z.lazy(() => secret(z.string())) }), { a: "hunter2" }],
  ["a key", d.record(secret(d.string()), d.u8()), { hunter2: 1 }],
  ["a reshaped secret", z.object({ a: secret(open).extend({}) }), { a: login }],
  ["a reshaped tuple struct", d.tupleStruct("T", [secret(open)]).partial(), login],
  [
    "a deep partial of an enum",
    newer("deepPartial", z.object({ a: secret(d.enum("E", [d.variant("A", [d.string()])])) })),
    { a: { type: "A", value: "hunter2" } },
  ],
  [
    "a format of its own",
    d.struct("S", { token: d.field(d.string(), { sensitive: true, format: (text) => text }) }),
    login,
  ],
  ["a format by type", d.struct("S", Login.shape, { formatByType: { String: (text) => text } }), login],
  ["a second field call", d.struct("S", [d.field("token", Login.shape.token, { sensitive: false })]), login],
  ["toJSON", Login, { ...login, toJSON: () => login }],
  ["a loose object's other keys", z.looseObject({ user: z.string() }), login],
  ["a class", z.instanceof(Object), login],
  ["an unknown field that leads back", z.object({ login: Login, extra: z.unknown() }), holder],
  ["a shown value under unknown", z.unknown(), [show(Login, login)]],
  ["a header with credentials", rust.headerMap(), new Headers({ Authorization: "hunter2" })],
])("a secret does not leak through %s", ([, schema, value]) => {
  const text = debug(schema, value) + display(schema, value) + JSON.stringify(redact(schema, value));
  expect(text).not.toMatch(/hunter2|<error>/);
});

test("what is not secret still prints", () => {
  expect(debug(z.union([open.extend({ user: z.string() }), Login]), login)).toBe('{ token: [REDACTED], user: "ada" }');
  expect(debug(d.tupleStruct("Token", [secret(d.string())]), "hunter2")).toBe("Token([REDACTED])");
});

test("redact uses outward names and drops what is skipped or undeclared", () => {
  const Event = d.enum("Event", [d.variant("SignIn", [Login]), d.variant("Idle")], { renameAll: "snake_case" });
  const Row = d.struct(
    "Row",
    { row_id: d.u64(), cache: d.field(d.u8(), { skip: true }), events: d.set(Event), note: d.option(d.string()) },
    { renameAll: "camelCase" },
  );
  const row = {
    row_id: 1n,
    cache: 1,
    events: new Set([{ type: "SignIn", value: login }, { type: "Idle" }] as const),
    other: 1,
  };
  expect(redact(Row, row)).toStrictEqual({
    rowId: "1",
    events: [{ type: "sign_in", value: { token: "[REDACTED]", user: "ada" } }, { type: "idle" }],
  });
});

test("console.log prints Debug text, also where generating code is forbidden", () => {
  const folder = project("console", {
    "main.js": `import * as d from "describer"; import { show } from "describer/format";
      const view = show(d.struct("Login", { token: d.field(d.string(), { sensitive: true }) }), { token: "hunter2" });
      console.log(view); console.log({ view }); console.log("%s %j", view, view);`,
  });
  const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", join(folder, "main.js")], {
    encoding: "utf8",
    env: {},
  });
  const text = "Login { token: [REDACTED] }";
  expect(output).toBe(`${text}\n{ view: ${text} }\n${text} {"token":"[REDACTED]"}\n`);
});

test("a mask inside a cell stands for the whole field, as the placeholder does", () => {
  const Locked = d.object({ pin: rust.rwLock(d.sensitive(z.string(), { mask: () => "masked" }).nullable()) });
  expect(debug(Locked, { pin: "1815" })).toBe("{ pin: masked }");
  expect(debug(Locked, { pin: null })).toBe("{ pin: [REDACTED] }");
});
