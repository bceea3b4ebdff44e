import * as d from "describer";
import { compare, snapshot, type Verdict } from "describer/contract";
import { wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

// A contract speaks of JSON and of what a secret holds. Functions, checks and pipes are handed the value in memory.

const text = z.string();
const nothing: z.ZodType = z.void();
const at = (a: z.ZodType) => z.object({ a });
const row = (fields: Record<string, z.ZodType>) => d.struct("Row", fields) as z.ZodType;
const sentAs = (name: string, schema: z.ZodType = text) => d.field(schema, { rename: name });
const flat = (part: z.ZodType) => d.field(part, { json: { flatten: true } });
const unread = (value: string) => d.field(text.default(value), { json: { skip: true } });
const variants = (...names: string[]) => d.enum("E", names.map((name) => d.variant(name)) as never);
const untagged = (a: z.ZodType, b: z.ZodType) =>
  d.enum("E", [d.variant("A", [a]), d.variant("B", [b])], { json: { untagged: true } });

const beside = (held: z.ZodType) => d.enum("E", [d.variant("A", [held])], { json: { tag: "type" } });
const adjacent = (held: z.ZodType) => d.enum("E", [d.variant("A", [held])], { json: { tag: "type", content: "c" } });

const [asA, asB] = [row({ a: sentAs("id") }), row({ b: sentAs("id") })];

function verdictOf(before: z.ZodType, after: z.ZodType, responses: string[] = []) {
  const [live, stored] = [{ Root: before }, snapshot({ Root: before })].map((old) =>
    compare(old, { Root: after }, { responses }),
  );
  expect(stored).toEqual(live);
  return live?.[0]?.verdict ?? "same";
}

test.for<[string, z.ZodType, z.ZodType, unknown]>([
  ["a key", asA, asB, { id: "" }],
  ["a key in a list", z.array(asA), z.array(asB), [{ id: "" }]],
  ["a key that becomes any key", asA, z.record(text, text), { id: "" }],
  ["a part that is flattened", at(text), row({ part: flat(at(text)) }), { a: "" }],
  ["a union that becomes an enum", text.or(z.int()), untagged(text, z.int()), ""],
  ["the variant of a type", untagged(text, z.int()), untagged(z.int(), text), ""],
  ["a unit beside a tag", beside(d.unit()), beside(z.strictObject({})), { type: "A" }],
  ["bytes that become a list", d.bytes(), z.array(d.u8()), []],
  ["a text that becomes a secret", at(text), at(d.secret(text)), { a: "" }],
  ["where a secret ends", d.secret(text.nullable()), d.secret(text).nullable(), null],
  ["what a missing part is", row({ part: flat(d.option(at(text))) }), row({ part: flat(at(text).optional()) }), {}],
  [
    "what a missing part that takes null is",
    row({ part: flat(z.looseObject({}).optional()) }),
    row({ part: flat(z.unknown().optional()) }),
    {},
  ],
  [
    "whether a default is passed over",
    at(text.default("x").nonoptional().optional()),
    at(text.default("x").optional()),
    {},
  ],
  ["whether a tuple is filled in", z.tuple([text.exactOptional()]), z.tuple([text.catch("x")]), []],
  ["what a null in a list is", z.array(text.optional()), z.array(text.default("x").optional()), [null]],
  ["whether a null is coerced", z.coerce.date(), z.coerce.date().optional().default(new Date(7)), null],
  ["what a null is", at(nothing.default("x").prefault("x")), at(nothing.prefault("x")), { a: null }],
  ["what missing content is", adjacent(text.nullish()), adjacent(text.nullish().default("x")), { type: "A" }],
  ["the default of a field that is not read", row({ a: unread("x") }), row({ a: unread("y") }), {}],
  [
    "the default of a flattened part",
    row({ part: flat(asA.default({ a: "x" })) }),
    row({ part: flat(asA.default({ a: "y" })) }),
    {},
  ],
  ["a default with a renamed field", at(asA.default({ a: "x" })), at(asA.default({ a: "y" })), {}],
])("a change in memory to %s matters only to a function", ([, before, after, json]) => {
  expect(wire(before).parse(json)).not.toEqual(wire(after).parse(json));
  expect(["same", "compatible"]).toContain(verdictOf(wire(before), wire(after)));
  expect(verdictOf(wire(before.refine(Boolean)), wire(after.refine(Boolean)))).toBe("unknown");
  expect(verdictOf(wire(before).transform(String), wire(after).transform(String))).toBe("unknown");
});

test.for<[string, z.ZodType, z.ZodType]>([
  ["a new optional field", asA, row({ a: sentAs("id"), b: sentAs("more", text.optional()) })],
  ["a looser field", row({ a: sentAs("id", text.min(1)) }), asA],
  ["a new variant", variants("a"), variants("a", "b")],
])("under a function, %s is one compatible change", ([, before, after]) => {
  const changes = compare(wire(before.refine(Boolean)), wire(after.refine(Boolean)));
  expect(changes).toMatchObject([{ verdict: "compatible" }]);
});

const set = z.set(text);
const long = (least: number) => z.minLength(least) as never;
const short = z.tuple([z.unknown()], text);
const key = text.min(8).meta({ sensitive: true });
const filled = (schema: z.ZodType) => schema.default("x");
const nulled = z.void().default(null as never);

test.for<[string, z.ZodType, z.ZodType, Verdict | "same"]>([
  ["a text becomes a secret", text, d.secret(text), "same"],
  ["a refinement is now handed a secret", text.refine(Boolean), d.secret(text).refine(Boolean), "unknown"],
  ["a refinement stays inside the secret", text.refine(Boolean), d.secret(text.refine(Boolean)), "same"],
  ["a secret is piped into a text", text, d.secret(text).pipe(text as never), "unknown"],
  ["a secret is dropped under nonoptional", d.secret(z.any()).nonoptional(), z.any().nonoptional(), "unknown"],
  ["two secrets are merged", text, d.secret(text).and(d.secret(text)), "unknown"],
  ["a key is renamed before a pipe", wire(asA).pipe(at(text)), wire(asB).pipe(at(text)), "unknown"],
  [
    "a refinement moves out of a flattened part",
    wire(row({ b: text, part: flat(at(text).refine(Boolean)) })),
    wire(row({ b: text, part: flat(at(text)) }).refine(Boolean)),
    "unknown",
  ],
  [
    "keys are no longer made numbers, so that 01 stays 01",
    z.record(z.int(), text).refine(Boolean),
    z.record(text, text).refine(Boolean),
    "unknown",
  ],
  [
    "a null now gets past one default to another",
    wire(text.default("a").default("b").optional().default("b").refine(Boolean)),
    wire(text.default("a").optional().default("b").default("b").refine(Boolean)),
    "unknown",
  ],
  [
    "a null no longer does",
    wire(text.default("a").optional().default("b").refine(Boolean)),
    wire(text.default("a").optional().default("b").optional().refine(Boolean)),
    "unknown",
  ],
  [
    "a null is no longer filled in, as a default over a prefault becomes a prefault",
    wire(
      text
        .optional()
        .prefault("a")
        .default("a")
        .refine(() => true),
    ),
    wire(
      text
        .optional()
        .prefault("a")
        .prefault("a")
        .refine(() => true),
    ),
    "unknown",
  ],
  [
    "a unit beside a tag is converted",
    wire(beside(d.unit()).refine(Boolean)),
    wire(beside(d.unit().transform(String)).refine(Boolean)),
    "unknown",
  ],
  ["a length is put on a set", wire(set.check(long(1))), wire(set.check(long(2))), "unknown"],
  ["a trim is put on an object", at(text), at(text).check(z.trim() as never), "unknown"],
  ["a number's format is put on a bigint", z.int(), z.bigint().check(z.int() as never), "unknown"],
  ["the same after another check", d.u64(), d.u64().check(z.trim() as never, z.int() as never), "unknown"],
  ["a size is put on a lazy set", wire(set), wire(z.lazy(() => set).check(z.minSize(1))), "unknown"],
  ["a unit beside a tag is refused", wire(beside(d.unit())), wire(beside(d.unit().refine(Boolean))), "breaking"],
  ["a null comes back as the default", wire(at(nulled)), wire(at(nulled.optional())), "same"],
  ["a null gives way to the default", wire(at(filled(z.void()))), wire(at(filled(z.void().optional()))), "same"],
  ["a hidden prefault is now refused", at(key.prefault("12345678")), at(key.prefault("")), "unknown"],
  ["a tuple no longer fills an item in", short.refine(Boolean), z.any().refine(Boolean), "unknown"],
])("in a request, %s", ([, before, after, verdict]) => {
  expect(verdictOf(before, after)).toBe(verdict);
});

const status = row({ a: sentAs("status", z.enum(["on"])) });

test.for<[string, z.ZodType, z.ZodType, Verdict | "same"]>([
  ["a text becomes a secret", at(text), at(d.secret(text)), "unknown"],
  ["a text is piped into a secret", text.pipe(text), text.pipe(d.secret(text)), "unknown"],
  ["a secret is tightened", at(d.secret(text)), at(d.secret(text.min(1))), "compatible"],
  ["a text becomes a secret that is written as it was", wire(text), wire(d.secret(text)), "same"],
  ["a secret may now hold nothing", wire(at(d.secret(text))), wire(at(d.secret(text.optional()))), "breaking"],
  ["a hidden default passes its checks", at(key), at(key.default("12345678")), "compatible"],
  ["a hidden default fails its checks", at(key), at(key.default("")), "unknown"],
  ["a catch with a renamed field is not of its type", wire(status), wire(status.catch({ a: "off" })), "breaking"],
])("in a response, %s", ([, before, after, verdict]) => {
  expect(verdictOf(before, after, ["Root"])).toBe(verdict);
});

test("a change to the default of a flattened part is listed", () => {
  const [before, after] = ["x", "y"].map((a) => wire(row({ part: flat(asA.default({ a })) })));
  expect(compare(before as z.ZodType, after as z.ZodType)).toMatchObject([
    { verdict: "compatible", message: expect.stringContaining('went from { a: "x" } to { a: "y" }') },
  ]);
});

test("a null that is read as undefined is written again under any key, as its contract says", () => {
  const entries = wire(z.record(text, text.optional()));
  const json = JSON.parse('{ "a": null, "__proto__": null }');
  expect(Object.entries(z.encode(entries, entries.parse(json)) as object)).toEqual(Object.entries(json));
});
