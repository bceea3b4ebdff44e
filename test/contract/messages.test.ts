import { compare, snapshot } from "describer/contract";
import { expect, test } from "vitest";
import * as z from "zod";

const text = z.string();
const at = (a: z.ZodType) => z.object({ a });
const reply = (key: string) => z.object({ version: z.literal(2), [key]: text });
const linesOf = (before: object, after: object) =>
  compare(before, after).map(({ path, message }) => `${path}: ${message}`);

test.for<[z.ZodType, z.ZodType, string]>([
  [text.min(1), text.trim().min(1), "`.trim()` was added"],
  [z.file().max(5_000_000), z.file().max(1_000_000), "the maximum size went from 5000000 to 1000000"],
  [text.nullable(), text.nullable().catch(null), "a fallback (`.catch`) was added"],
  [text, text.default("x"), 'a default was added: "x"'],
  [text, text.trim().default("x"), "`.trim()` and a default were added"],
  [text.default("x"), text, "the default was removed"],
  [at(text), z.union([at(text), z.object({ task: text })]), "the member { task } was added"],
  [reply("result"), z.union([reply("result"), reply("error")]), "the member { error, version } was added"],
  [z.xor([text, z.int()]), z.xor([text, z.int()]).nullable(), "null was added"],
  [z.coerce.number(), z.coerce.number().optional(), "it became optional"],
  [z.url(), z.httpUrl(), "the format went from url to httpUrl"],
  [z.number(), z.coerce.number(), "coercion was added"],
  [
    z.json().optional(),
    z.unknown().optional(),
    "the type went from String | f64 | bool | […] | <String: …> | null to unknown",
  ],
])("edit %$ is one line, in zod's words", ([before, after, message]) => {
  expect(linesOf(at(before), at(after))).toEqual([`a: ${message}`]);
});

test.for<[z.ZodType, z.ZodType]>([
  [z.number(), z.number().pipe(z.coerce.string())],
  [text.trim(), text.trim().pipe(text.toLowerCase())],
  [z.url(), z.url({ normalize: true })],
  [z.enum(["on", "off"]), z.stringbool({ truthy: ["on"], falsy: ["off"], case: "sensitive" })],
])("conversion %$ is listed, although the same values are taken", ([before, after]) => {
  const listed = [{ path: "a", backward: "compatible", forward: "compatible" }];
  expect(compare(at(before), at(after))).toMatchObject(listed);
  expect(compare(at(after), at(before))).toMatchObject(listed);
});

test("the value for an edit inside a pipe is one that the pipe is given", () => {
  const page = (most: number) => text.regex(/^\d+$/).pipe(z.coerce.number<string>().max(most));
  const [change] = compare(at(page(100)), at(page(50)));
  const value = change?.values.backward;
  expect([page(100).safeParse(value).success, page(50).safeParse(value).success]).toEqual([true, false]);
});

test("an edit to a text that sixty fields share is one line, which lists every export", () => {
  const api = (name: z.ZodType) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`T${index}`, z.object({ [`f${index}`]: name })]));
  const changes = compare(api(z.string().min(1)), api(z.string().min(1).trim().max(255)));
  expect(changes.map(({ message, exports }) => [message, exports.length])).toEqual([
    ["`.trim()` and a maximum length of 255 were added", 60],
  ]);
});

test("the lists of a union are matched by their items", () => {
  const lists = (keys: string[], most: number) =>
    z.union(keys.map((key) => z.array(z.object({ [key]: z.int().max(most) }))));
  expect(linesOf(lists(["a", "b"], 5), lists(["b", "a"], 9)).sort()).toEqual([
    "[].a: the maximum went from 5 to 9",
    "[].b: the maximum went from 5 to 9",
  ]);
});

const pair = (most: number) => z.object({ a: z.int().max(most), b: z.int().max(most) });

test.for([pair, (most: number) => z.array(pair(most)), (most: number) => z.record(text, pair(most))])(
  "each example of schema %$ fails for its own line's change",
  (schema) => {
    const faults = compare(schema(9), schema(5)).map(
      ({ examples }) => schema(5).safeParse(examples.backward).error?.issues,
    );
    expect(faults.map((issues) => issues?.map(({ path }) => path.at(-1)))).toEqual([["a"], ["b"]]);
  },
);

test("beside a refinement there is no whole example, but the value at the place", () => {
  const form = (most: number) => z.object({ code: text.refine(Boolean), count: z.int().max(most) });
  expect(compare(form(9), form(5))).toMatchObject([{ verdict: "breaking", examples: {}, values: { backward: 6 } }]);
  const caught = (most: number) => form(0).extend({ count: z.int().max(most).catch(0) });
  expect(compare(caught(9), caught(5))).toMatchObject([{ verdict: "breaking", examples: {}, values: { backward: 6 } }]);
});

test("adding an export changes no line that was there", () => {
  const Money = z.object({ amount: z.int(), currency: text });
  const Place = z.object({ city: text });
  const api = { Order: z.object({ net: Money, gross: Money }) };
  const added = { ...api, Basket: z.object({ total: Money }), Audit: z.object({ from: Place, to: Place }) };
  const blocksOf = (schemas: object) => snapshot(schemas).split("\n\n");
  expect(blocksOf(added)).toEqual(expect.arrayContaining(blocksOf(api)));
});

test("a default that is an invalid date is recorded", () => {
  const schema = z.date().default(new Date(Number.NaN));
  expect(compare(snapshot(schema), schema)).toEqual([]);
});

test("a schema that no snapshot could give back is refused", () => {
  expect(() => snapshot(z.number().min(Number.NaN))).toThrow("no snapshot can record");
});
