import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";

const TOO_LARGE = "over 4 million characters or 256 levels; use definitions()";

function doubling(levels: number, level: (inner: z.ZodType, index: number) => z.ZodType) {
  return Array.from({ length: levels }).reduce<z.ZodType>((inner, _, index) => level(inner, index), d.u8());
}

test("a cycle with no name gets one where it is defined", () => {
  const Node: z.ZodType = z.object({
    get next() {
      return Node.optional();
    },
  });
  lawfully(d.describe(Node), "T1 { next: T1? }");
  lawfully(d.describe(z.tuple([Node, Node])), "(T1 { next: T1? }, T1)");
  lawfully(d.describe(z.json().optional()), "(T1 = String | f64 | bool | null | [T1] | {String: T1})?");
  const Nested: z.ZodArray<z.ZodType> = z.array(z.lazy(() => Nested));
  lawfully(d.describe(Nested), "[T1 = [T1]]");
});

test("mutual recursion names each type once", () => {
  const Author: z.ZodType = z
    .object({
      get posts() {
        return Post.array();
      },
    })
    .meta({ id: "Author" });
  const Post: z.ZodType = z.object({
    author: Author,
    get reply() {
      return Post.describe("x").optional();
    },
  });
  lawfully(d.describe(Author), "Author { posts: [T1 { author: Author, reply: T1? }] }");
  expect(d.definitions([Author])).toBe("Author { posts: [T1] }\nT1 { author: Author, reply: T1? }");
});

test("a struct that zod's lazy leads back to is referred to by name", () => {
  const List: z.ZodType = d.struct("List", { next: d.option(z.lazy(() => List)) });
  lawfully(d.describe(List), "List { next: List? }");
  lawfully(d.describe(List, { hideName: true }), "{ next: List? }");
});

test("an id never changes a text that TypeScript states", () => {
  exactly(d.describe(z.array(z.string().meta({ id: "Name" })).meta({ id: "Names" })), "[String]");
  lawfully(d.describe(z.array(z.email().meta({ id: "Mail" }))), "[Mail]");
});

test("a schema that doubles at each of 40 levels is refused, and definitions lists it", () => {
  const named = doubling(40, (inner, index) => d.struct(`L${index}`, { a: inner, b: inner }));
  const unnamed = doubling(40, (inner) => z.object({ a: inner, b: inner.optional() }));
  const alike = doubling(40, (inner) => d.struct("Level", { a: inner, b: inner }));
  for (const schema of [named, unnamed, alike]) {
    expect(() => d.describe(schema)).toThrow(TOO_LARGE);
    expect(d.definitions([schema]).length).toBeLessThan(3000);
  }
  expect(d.definitions([named]).split("\n")).toHaveLength(40);
  expect(d.definitions([alike]).split("\n")).toHaveLength(40);
});

test("256 levels are described, and more are left to definitions", () => {
  const nest = (levels: number) =>
    doubling(levels, (inner) => d.struct("S", { a: d.field(d.option(inner), { rename: "b" }) }));
  expect(d.describe(nest(256), { width: 40 }).match(/S/g)).toHaveLength(256);
  expect(() => d.describe(nest(257))).toThrow(TOO_LARGE);
  for (const level of [d.array, d.option]) {
    const deep = doubling(10_000, level);
    expect(() => d.describe(deep)).toThrow(TOO_LARGE);
    expect(d.definitions([deep])).toContain("u8");
  }
  const endless = (): z.ZodType => z.object({ next: z.lazy(endless) });
  expect(() => d.describe(endless())).toThrow(TOO_LARGE);
});

test("a description is worked out once, and the cache lets its schema go", async () => {
  let reads = 0;
  const watched = new Proxy(z.object({ a: d.u8() }), {
    get(target, key) {
      reads++;
      return Reflect.get(target, key);
    },
  });
  d.describe(watched);
  reads = 0;
  expect([d.describe(watched), d.describe(watched, {}), reads]).toEqual(["{ a: u8 }", "{ a: u8 }", 0]);

  const reference = new WeakRef(d.struct("Gone", { a: z.object({}) }));
  d.describe(reference.deref() as z.ZodType);
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc?.();
  expect(reference.deref()).toBeUndefined();
});
