import * as d from "describer";
import { debug, redact } from "describer/format";
import { expect, test } from "vitest";
import * as z from "zod";
import { randomOverlapping } from "../support/overlapping.js";
import { parse } from "../support/plain.js";
import { forAll } from "../support/random.js";
import { build } from "../support/schemas.js";
import { NEWEST } from "../support/zod.js";

const Job = d.enum("Job", [d.variant("Busy", { n: d.u8() }), d.variant("Quiet", { n: d.u8() }, { skip: true })]);
const Id = z.object({ id: z.int() });
const never = () => false;
const many = Array.from({ length: 300 }, () => 1);

test.runIf(NEWEST).for<[z.ZodType, unknown, string]>([
  [
    Id.and(z.union([z.strictObject({ a: z.string() }), z.strictObject({ c: z.int() })])),
    { id: 1, c: 2 },
    "{ id: 1, c: 2 }",
  ],
  [
    z.object({ a: z.string().default("x") }).and(z.union([z.looseObject({ c: z.int() }), Id.catchall(z.int())])),
    { id: 1 },
    '{ a: "x", id: 1 }',
  ],
  [z.object({ a: z.int() }).and(z.object({ a: z.void() }).catch({} as never)), { a: 1 }, "{ a: 1 }"],
  [z.record(z.string(), z.int()).and(z.int().catch({ b: "x" } as never)), { a: 1 }, '{"a": 1, "b": "x"}'],
  [d.unitStruct("Marker").and(z.null()), null, "Marker"],
  [
    d.enum("E", [d.variant("A", [d.field("n", d.u8()), d.field("__proto__", d.u8())])]).and(z.unknown()),
    JSON.parse('{"type":"A","n":1,"__proto__":2}'),
    "A { n: 1 }",
  ],
  [Job.and(Id), { type: "Busy", n: 1, id: 2 }, '{ type: "Busy", n: 1, id: 2 }'],
  [Job.and(Id), { type: "Quiet", n: 1, id: 2 }, '{ type: "Quiet", id: 2 }'],
  [Job.and(z.unknown()), { type: "Busy", n: 1 }, "Busy { n: 1 }"],
  [
    z.record(z.int(), z.string()).and(d.result(d.u8(), d.u8())),
    { ok: true, value: 1, 7: "a" },
    '{ ok: true, value: 1, 7: "a" }',
  ],
  [
    z.record(z.string(), Id).and(z.record(z.string(), z.object({ b: z.int() }))),
    { k: { id: 1, b: 2 } },
    '{"k": { id: 1, b: 2 }}',
  ],
  [z.record(z.string(), z.string()).and(z.object({ n: z.int().default(1) })), { a: "x" }, '{ n: 1, a: "x" }'],
  [d.tupleStruct("Key", [Id]).and(z.object({ b: z.int() })), { id: 1, b: 2 }, "{ id: 1, b: 2 }"],
  [
    z
      .file()
      .catch({} as never)
      .and(Id),
    { id: 1 },
    "{ id: 1 }",
  ],
  [Job.catch({ type: "Busy", n: "x" } as never), 0, '{ type: "Busy", n: "x" }'],
  [
    z.union([d.struct("Short", { s: z.string().max(1) }), d.struct("Long", { s: z.string() })]),
    { s: "ab" },
    'Long { s: "ab" }',
  ],
  [z.union([Id.refine(never), Id.extend({ b: z.int() })]), { id: 1, b: 2 }, "{ id: 1, b: 2 }"],
  [z.union([d.struct("A", Id.shape).refine(() => true), d.struct("B", Id.shape)]), { id: 1 }, "A { id: 1 }"],
  [z.union([z.array(z.int()), z.array(z.int().or(z.string()))]), [...many, "a"], `[${many.join(", ")}, "a"]`],
])("what schema %$ parsed prints with all its declared keys", ([schema, input, text]) => {
  expect(debug(schema, schema.parse(input))).toBe(text);
});

test("members that print as one hide what any of them marks, and what none declares", () => {
  const Rows = z.union([
    d.struct("Open", { rows: z.array(z.int()), pin: z.string(), note: d.field(z.string(), { skip: true }) }),
    z.object({ rows: z.array(z.int()), pin: d.sensitive(z.string()), note: z.string() }),
    z.unknown(),
  ]);
  const value = { rows: many, pin: "1234", note: "private", password: "hunter2" };
  expect(debug(Rows, value)).toBe(`Open { pin: [REDACTED], rows: [${many.join(", ")}] }`);
  expect(redact(Rows, value)).toEqual({ rows: many, pin: "[REDACTED]" });
});

test("a field of the wrong type is still invalid under two sides, and a cycle is still a cycle", () => {
  const Both = z.object({ p: Id }).and(z.object({ p: z.object({ b: z.int() }) }));
  expect(debug(Both, { p: { id: "hunter2", b: 1 } } as never)).toBe("{ p: { id: <invalid: expected int>, b: 1 } }");
  const Left: z.ZodType = z.lazy(() => z.strictObject({ next: Left }));
  const Right: z.ZodType = z.lazy(() => z.strictObject({ next: Right }));
  const value = { next: {} };
  value.next = value;
  expect(debug(Left.and(Right), value)).toContain("<cycle>");
});

test("a member is chosen although zod dropped its secret `__proto__`", () => {
  const input = JSON.parse('{ "id": 1, "tag": true, "__proto__": { "pin": 1 } }');
  const pin = d.sensitive(z.int());
  for (const held of [d.sensitive(z.unknown()), z.object({ pin })]) {
    const Both = Id.and(z.union([z.object({ tag: z.string() }), d.object({ tag: z.boolean(), ["__proto__"]: held })]));
    expect(debug(Both, Both.parse(input))).not.toContain("<invalid");
  }
});

test("a strict side beside one that takes every key does not lose its value to another member", () => {
  const Keyed = z.object({ a: z.record(z.string().regex(/a/), z.int()), b: z.int() });
  const Either = z.union([Keyed, z.unknown().and(z.strictObject({}))]);
  expect(debug(Either, { a: { c: "text" }, b: 1 } as never)).not.toContain("<invalid");
});

test("where parts overlap, a value that the schema returns and takes never prints as invalid", () => {
  forAll(1500, (random) => {
    const sample = randomOverlapping(random, random.pick(["data", "json"]));
    const schema = build(sample);
    const { success, data } = parse(schema, sample.value(random));
    // Beside a loose side, zod returns keys that the first half of a pipe kept from the second, whatever their type.
    // It also merges the other side's keys into a fallback.
    if (!success || !parse(schema, data).success || /intersection.*(pipe|catch\([{[])/.test(sample.code)) return;
    expect(debug(schema, data) + JSON.stringify(redact(schema, data)), sample.code).not.toMatch(/<invalid|<error>/);
  });
});
