import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { exactly, lawfully } from "../support/described.js";
import { randomGraph } from "../support/graphs.js";
import { forAll } from "../support/random.js";
import { build } from "../support/schemas.js";

const exact = { exact: true } as const;

const tree = <Leaf extends z.ZodType>(v: Leaf) => {
  const Tree = z.object({
    v,
    get kids() {
      return z.array(Tree);
    },
  });
  return Tree;
};

const Tree = tree(z.int());

test("a schema that recurses through getters has a literal", () => {
  exactly(d.describe(Tree, exact), "T1 { kids: [T1], v: number }");
  exactly(d.describe(z.object({ a: Tree, b: z.array(Tree) }), exact), "{ a: T1 { kids: [T1], v: number }, b: [T1] }");
  const User = z.object({
    name: z.string(),
    get posts() {
      return z.array(Post);
    },
  });
  const Post = z.object({
    title: z.string(),
    get author() {
      return User.optional();
    },
    get replyTo() {
      return Post.nullable();
    },
  });
  exactly(
    d.describe(User, exact),
    "T1 { name: String, posts: [T2 { author: T1?, replyTo: T2 | null, title: String }] }",
  );
  exactly(d.describe(Tree, { exact: true, style: "graphql" }), "T1 { kids: [T1!]!, v: number! }");
  lawfully(d.describe(Post, { exact: true, hideOptional: true }), "T1 { replyTo: T1 | null, title: String }");
});

test("so has z.json(), in zod and in zod/mini", () => {
  const json = "T1 = String | number | bool | null | [T1] | {String: T1}";
  exactly(d.describe(z.json(), exact), json);
  exactly(d.describe(z.object({ a: z.json(), b: mini.json() }), exact), `{ a: ${json}, b: T1 }`);
  exactly(d.describe(z.record(z.string(), z.json()).optional(), exact), `{String: ${json}}?`);
});

test("a struct of ours is referred to by its name, and an object of ours by a label", () => {
  const Link = d.struct(
    "Link",
    {
      row_id: d.u32(),
      get next() {
        return d.option(Link);
      },
    },
    { renameAll: "camelCase" },
  );
  exactly(
    d.describe(d.tuple([Link, Link]), exact),
    "(Link { next: Link?, rowId: u32 }, Link { next: Link?, rowId: u32 })",
  );
  exactly(d.describe(z.array(Link), { exact: true, nested: "name" }), "[Link]");
  const Sum = d.enum(
    "Sum",
    [
      d.variant("Zero"),
      d.variant("More", {
        get rest() {
          return Sum;
        },
      }),
    ],
    { tag: "kind" },
  );
  exactly(d.describe(Sum, exact), "Sum #{ Zero | More { rest: Sum } }");
  const Chain = d.object({
    get next() {
      return d.option(Chain);
    },
  });
  exactly(d.describe(Chain, exact), "T1 { next: T1? }");
});

test("two recursive types share a label if they read alike, and only under exact", () => {
  const Both = z.tuple([Tree, tree(z.number().min(0)), tree(z.string())]);
  exactly(d.describe(Both, exact), "(T1 { kids: [T1], v: number }, T1, T2 { kids: [T2], v: String })");
  expect(d.describe(Both)).toBe("(T1 { v: int, kids: [T1] }, T2 { v: f64, kids: [T2] }, T3 { v: String, kids: [T3] })");
  expect(d.describe(Both, { exact: true, constraints: true })).toContain("T2 { kids: [T2], v: number @min(0) }");
});

test("a difference counts however deep it lies", () => {
  const ring: z.ZodType[] = Array.from({ length: 200 }, (_, index) =>
    z.object({ last: z.literal(index === 199), next: z.lazy(() => ring[(index + 1) % 200] as z.ZodType) }),
  );
  expect(d.describe(ring[0] as z.ZodType, exact).match(/last/g)).toHaveLength(200);
  const endless = (): z.ZodType => z.object({ next: z.lazy(endless) });
  expect(() => d.describe(endless(), exact)).toThrow("use definitions()");
});

test.for([
  ["z.array(z.lazy(() => X))", "[T1 = [T1]]"],
  ["z.lazy(() => z.array(z.object({ kids: X })))", "T1 = [{ kids: T1 }]"],
  ["z.tuple([z.int(), z.lazy(() => X).optional()])", "T1 = (number, T1?)"],
  ["z.record(z.string(), z.lazy(() => z.union([z.string(), X])))", "T1 = {String: String | T1}"],
  ["z.record(z.string(), z.object({ sub: z.lazy(() => X) }))", "T1 = {String: { sub: T1 }}"],
  ["z.lazy(() => z.object({ kids: z.array(X) }).transform(String))", "T1 = { kids: [T1] }"],
  ["z.object({ id: z.int() }).and(z.object({ get up() { return X; } }))", "T1 = { id: number } & { up: T1 }"],
  ["d.object({ get kids() { return z.record(z.string(), X); } })", "{ kids: T1 = {String: { kids: T1 }} }"],
] as const)("the cycle X = %s closes where it does without exact", ([code, text]) => {
  const schema = build({ code: `(() => { const X = ${code}; return X; })()` });
  expect(d.describe(schema, exact)).toBe(text);
  expect(d.describe(schema).replace("int", "number")).toBe(text);
});

test("a text says what the schema unfolds to, so a copy of a graph has the text of the graph", () => {
  forAll(300, (random) => {
    const graph = randomGraph(random);
    const [one, copy] = [build(graph), build(graph)];
    expect(d.describe(z.tuple([one, copy]), exact)).toBe(d.describe(z.tuple([one, one]), exact));
  });
});

test("a part that is written twice takes the label that it has gained in between", () => {
  const First = z.record(
    z.string(),
    z.object({
      get a() {
        return First;
      },
      get b() {
        return z.pipe(Second, z.any());
      },
    }),
  );
  const Second = z.record(
    z.string(),
    z.object({
      get a() {
        return First;
      },
      get b() {
        return z.pipe(Second, z.any());
      },
    }),
  );
  exactly(
    d.describe(z.object({ x: Second, y: First }), exact),
    "{ x: T2 = {String: T1 { a: {String: T1}, b: T2 }}, y: T2 }",
  );
});
