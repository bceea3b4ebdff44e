import { inspect } from "node:util";
import * as d from "describer";
import { debug, redact, show } from "describer/format";
import { wire } from "describer/json";
import * as rust from "describer/rust";
import { expect, test } from "vitest";
import * as z from "zod";
import { parse, randomPlain } from "../support/plain.js";
import { forAll } from "../support/random.js";
import { build, randomSchema, SECRET, spoil } from "../support/schemas.js";

const io = { io: "input" } as const;
const pin = d.sensitive(z.string());
const Login = z.object({ user: z.string(), pin });
const login = { user: "ada", pin: "hunter2" };
const LOGIN = '{ user: "ada", pin: [REDACTED] }';
const Chain: z.ZodType = z.object({
  n: z.coerce.number(),
  get next() {
    return Chain.optional();
  },
});

test.for<[string, z.ZodType, unknown, string]>([
  [
    "a coercion",
    z.object({ page: z.coerce.number(), at: z.coerce.date() }),
    { page: "2", at: 5 },
    '{ page: "2", at: 5 }',
  ],
  ["an object under a coercion", z.coerce.number(), login, "<invalid: expected f64>"],
  ["a default", z.object({ a: z.int().default(1), b: z.int().default(1) }), { b: 2 }, "{ a: None, b: Some(2) }"],
  ["a catch", z.int().catch(0), "many", '"many"'],
  ["a codec", d.struct("S", { on: d.field(z.stringbool(), { rename: "On" }) }), { on: "yes" }, 'S { On: "yes" }'],
  ["a transform", Login.transform((all) => [all]), { ...login, other: 1 }, LOGIN],
  ["a union of transforms", z.union([z.int(), Login.transform(String)]), login, LOGIN],
  ["a pipe into a mark", z.object({ user: z.string(), pin: z.string() }).pipe(Login), login, LOGIN],
  ["a pipe into a marked transform", z.string().pipe(d.sensitive(z.transform(String))), "hunter2", "[REDACTED]"],
  ["a pipe from unknown", z.unknown().pipe(Login), { ...login, other: 1 }, LOGIN],
  ["a preprocess", z.preprocess((all) => all, Login), login, LOGIN],
  ["a preprocess of a scalar", z.preprocess(Number, z.int()), "2", '"2"'],
  ["a Secret", Login.extend({ pin: d.secret(z.string()) }), login, LOGIN],
  [
    "text that is parsed into a secret",
    z
      .string()
      .transform((text) => JSON.parse(text))
      .pipe(Login),
    "hunter2",
    "[REDACTED]",
  ],
  ["a mask before a transform", d.sensitive(z.string(), { mask: () => "*" }).transform(Number), "1", "*"],
  ["a mask over a transform", d.sensitive(z.string().transform(Number), { mask: String }), "1", "[REDACTED]"],
  [
    "a format of the whole",
    d.struct("S", { pin: d.secret(z.string()) }, { debug: (all) => JSON.stringify(all) }),
    login,
    "S { pin: [REDACTED] }",
  ],
  ["recursion", Chain, { n: "1", next: { n: 2 } }, '{ n: "1", next: Some({ n: 2.0, next: None }) }'],
  [
    "a wire",
    wire(d.struct("S", { the_pin: pin, n: d.u8() }, { renameAll: "camelCase" })),
    { thePin: "a", n: 1 },
    "S { thePin: [REDACTED], n: 1 }",
  ],
  [
    "a wire with a flattened secret",
    wire(d.struct("S", { a: d.field(d.sensitive(Login), { json: { flatten: true } }) })),
    login,
    "[REDACTED]",
  ],
])("an input prints under %s", ([, schema, value, text]) => {
  expect(debug(schema, value, io)).toBe(text);
});

test.for<[z.ZodType]>([[z.url()], [rust.uri()], [z.string().pipe(z.url())], [z.preprocess(String, z.url())]])(
  "the credentials in address %$ are hidden in the input of a wire",
  ([db]) => {
    for (const schema of [z.object({ db }), z.object({ db, pin })])
      expect(debug(wire(schema), { db: "db://ada:hunter2@db", pin: "a" }, io)).not.toContain("hunter2");
  },
);

test("redact and show take the option too, and another side is refused", () => {
  const Query = z.object({ page: z.coerce.number() });
  expect([redact(Query, { page: "2" }, io), `${show(Query, { page: "2" }, io)}`]).toEqual([
    { page: "2" },
    '{ page: "2" }',
  ]);
  expect(debug(Query, { page: 2 }, { io: "output" })).toBe("{ page: 2.0 }");
  expect(() => show(Query, { page: 2 }, { io: "in" as never })).toThrow("The option 'io' of show");
});

const builtIns = (value: unknown) => inspect(value, { depth: 20 }).split(/Set\(|Map\(|Array\(|\dZ(?!')/).length;

test("an input that parse takes prints, unless a coercion or a catch took what is not of its type", () => {
  forAll(2000, (random) => {
    const sample = randomPlain(random, "all");
    const [schema, value] = [build(sample), sample.value(random)];
    const text = debug(schema, value, io) + JSON.stringify(redact(schema, value, io));
    expect(text, sample.code).not.toContain("<error>");
    if (/promise|coerce|catch|preprocess|success/.test(sample.code)) return;
    const { success, data } = parse(schema, value);
    // An object schema makes an empty object of a set, a map or a date, as a coercion would.
    if (success && builtIns(data) >= builtIns(value)) expect(text, sample.code).not.toContain("<invalid");
  });
});

test("where a schema's two sides are the same, so is the text, and a default around it changes no secret", () => {
  forAll(1000, (random) => {
    const sample = randomSchema(random, "printing");
    const value = sample.value(random);
    const schema = build(sample);
    expect(debug(schema, value, io), sample.code).toBe(debug(schema, value));
    const changed = build({ code: sample.code.replaceAll("d.string()", 'd.string().transform(String).prefault("")') });
    for (const each of [value, spoil(random, value)])
      expect(debug(changed, each, io), sample.code).not.toContain(SECRET);
    if (!sample.code.includes("union")) expect(debug(changed, value, io), sample.code).not.toMatch(/<invalid|<error>/);
  });
});
