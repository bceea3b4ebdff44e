import * as d from "describer";
import { compare } from "describer/contract";
import { wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";

// An object drops the keys that it does not declare. In a pipe, an intersection or an xor, clients do send it some.

const Id = z.object({ id: z.int() });
const Name = z.object({ name: z.string() });
const Both = Id.extend(Name.shape);
const MaybeNamed = Id.extend({ name: z.string().optional() });
const Numbered = Id.extend({ name: z.int().optional() });
const hasNoName = (value: object) => !JSON.stringify(value).includes("name");
const under = (item: z.ZodType) => z.object({ items: z.array(item) });
const piped = (first: z.ZodType, second: z.ZodType) => first.pipe(second);
const flat = { id: 1, name: "a" };
const nested = { items: [flat] };

function verdictsOf(before: z.ZodType, after: z.ZodType) {
  return [compare(before, after), compare(wire(before), wire(after))].map((changes) =>
    changes.every(({ backward }) => backward === "compatible"),
  );
}

type Case = [string, z.ZodType, z.ZodType, unknown];

test.for<Case>([
  ["a refinement moves to the whole", Id.refine(hasNoName).and(Name), Id.and(Name).refine(hasNoName), flat],
  ["the sides become one object", Id.refine(hasNoName).and(Name), Both.refine(hasNoName), flat],
  ["a refined side gains the key", Id.refine(hasNoName).and(Name), MaybeNamed.refine(hasNoName).and(Name), flat],
  ["a refined side becomes loose", Name.and(Id.refine(hasNoName)), Name.and(Id.loose().refine(hasNoName)), flat],
  [
    "a refined part of a side gains the key",
    under(Id.refine(hasNoName)).and(under(Name)),
    under(MaybeNamed.refine(hasNoName)).and(under(Name)),
    nested,
  ],
  [
    "a part of a refined side gains the key",
    under(Id).refine(hasNoName).and(under(Name)),
    under(MaybeNamed).refine(hasNoName).and(under(Name)),
    nested,
  ],
  [
    "a refined second half gains the key",
    piped(Both, Id.refine(hasNoName)),
    piped(Both, MaybeNamed.refine(hasNoName)),
    flat,
  ],
  [
    "a refined member of an xor loses the key",
    z.xor([Both.refine(hasNoName), MaybeNamed]),
    z.xor([Id.refine(hasNoName), MaybeNamed]),
    flat,
  ],
  ["a second half gives the key another type", piped(Both, Id), piped(Both, Numbered), flat],
  ["a part of a second half does", piped(under(Both), under(Id)), piped(under(Both), under(Numbered)), nested],
  ...[
    Both.extend({ note: z.string().optional() }),
    Both.extend({ at: z.date().optional() }),
    d.struct("Renamed", Both.shape, { renameAll: "UPPERCASE" }),
  ].map((First): Case => [`the first half is ${d.describe(First)}`, piped(First, Id), piped(First, Numbered), flat]),
  ["the first half is a set", piped(z.set(Both), z.set(Id)), piped(z.set(Both), z.set(Numbered)), new Set([flat])],
  [
    "the first half is a map",
    piped(z.map(z.string(), Both), z.map(z.string(), Id)),
    piped(z.map(z.string(), Both), z.map(z.string(), Numbered)),
    new Map([["any", flat]]),
  ],
  ["a second half gains a catchall", piped(Both, Id), piped(Both, Id.catchall(z.int())), flat],
  ["the first half is loose", piped(Id.loose(), Id), piped(Id.loose(), Numbered), flat],
  [
    "the first half is a record",
    piped(z.record(z.string(), Both), z.record(z.string(), Id)),
    piped(z.record(z.string(), Both), z.record(z.string(), Numbered)),
    { any: flat },
  ],
])("it is not compatible when %s", ([, before, after, value]) => {
  expect([before.safeParse(value).success, after.safeParse(value).success]).toEqual([true, false]);
  expect(verdictsOf(before, after)).toEqual([false, false]);
});

test("a key that no other side or half declares may still be added", () => {
  const Noted = Id.extend({ note: z.string().optional() });
  expect(verdictsOf(Id.refine(hasNoName).and(Name), Noted.refine(hasNoName).and(Name))).toEqual([true, true]);
  expect(verdictsOf(piped(Both, Id), piped(Both, Noted))).toEqual([true, true]);
});

test("an intersection that cannot be judged may drop what a later member of a union would keep", () => {
  const choice = (shape: z.ZodRawShape) => z.union([z.object(shape), z.strictObject({ other: z.int() })]);
  const orAnything = (shape: z.ZodRawShape) => z.union([z.object({ a: z.int() }).and(choice(shape)), z.unknown()]);
  const [before, after] = [orAnything({ b: z.int(), more: z.int() }), orAnything({ b: z.int() })];
  const value = { a: 0, b: 0, more: 0 };
  expect([before.parse(value), after.parse(value)]).toEqual([value, { a: 0, b: 0 }]);
  for (const old of [before, z.unknown()])
    expect(compare(old, after).some(({ backward }) => backward !== "compatible")).toBe(true);
});

test("a side of an intersection keeps keys that the result of the other side's function drops", () => {
  const Prepared = z.preprocess((value) => value, Id);
  expect([Prepared.and(Name).parse(flat), Prepared.parse(flat)]).toEqual([flat, { id: 1 }]);
  expect(verdictsOf(Prepared.and(Name), Prepared)).toEqual([false, false]);
  expect(verdictsOf(under(Name).and(under(Prepared)), under(Prepared))).toEqual([false, false]);
});

test.for([z.null(), z.boolean(), z.number()])("a value is lost where what it is coerced to is replaced (%#)", (old) => {
  const emptied = z.coerce.date().pipe(z.object({}) as never);
  const caught = z.coerce.string().pipe(z.email().catch("none"));
  for (const first of [emptied, caught])
    expect(compare(old, z.union([first, old])).map(({ backward }) => backward)).toContain("breaking");
});
