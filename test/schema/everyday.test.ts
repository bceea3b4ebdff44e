import * as d from "describer";
import { debug, redact } from "describer/format";
import { fromJson, safeFromJson, toJson } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";

test("the everyday combinators have literals, and are read back", () => {
  const Account = d.struct("Account", {
    mail: d.email(),
    site: d.option(d.url()),
    home: d.object({ zip: d.int(), city: d.string() }),
    plan: d.literal(["pro", "free"]),
  });
  exactly(
    d.describe(Account),
    'Account { home: { city: String, zip: int }, mail: Email, plan: "pro" | "free", site: Url? }',
  );
  exactly(
    d.describe(
      d.extend(
        d.struct("A", [d.field("id", d.u8()), d.field("n", d.u8())]),
        [d.field("key", d.bytes()), d.field("id", d.u64())],
        "B",
      ),
    ),
    "B { id: u64, n: u8, key: Bytes }",
  );
  exactly(
    d.describe(d.schema("Shop { owner: { mail: Email, age: int }, flags: {String: bool} }")),
    "Shop { owner: { mail: Email, age: int }, flags: {String: bool} }",
  );
  expect(
    d
      .schema("[Email]", { Email: d.named("Email", d.u8()) })
      .parse([7])
      .join(),
  ).toBe("7");
  expect(
    Object.keys(
      z.toJSONSchema(d.struct("Reply", { reasoning: d.string(), answer: d.string() })).properties ?? {},
    ).join(),
  ).toBe("reasoning,answer");
});

test("braces are a record where their one key reads as a type, and else an object", () => {
  exactly(d.describe(d.schema("{ String: u8, }")), "{String: u8}");
  exactly(d.describe(d.schema('{ "a b": u8 }')), '{"a b": u8}');
  exactly(d.describe(d.schema("{Email: Bytes}")), "{Email: Bytes}");
  exactly(d.describe(d.schema("{ id: u8 }", { id: d.u16() })), "{u16: u8}");
  exactly(d.describe(d.schema("{id: Url}")), "{ id: Url }");
  exactly(d.describe(d.schema("{ u8: u8, 7: {} }")), "{ u8: u8, 7: {} }");
});

test("bytes are a list of numbers", () => {
  const key = new Uint8Array([1, 255]);
  expect([debug(d.bytes(), key), redact(d.bytes(), key), toJson(d.bytes(), key)]).toEqual([
    "[1, 255]",
    [1, 255],
    "[1,255]",
  ]);
  expect(fromJson(d.bytes(), "[1,255]")).toEqual(key);
  for (const text of ["[256]", '["1"]', "[1.5]", '"AQ=="']) expect(safeFromJson(d.bytes(), text).success).toBe(false);
});

test("a field that extend replaces stays sensitive", () => {
  const Login = d.object({ token: d.field(d.string(), { sensitive: true }) });
  const Longer = d.extend(Login, { token: d.string().min(3), at: d.u8() });
  exactly(d.describe(Longer), "{ token: String, at: u8 }");
  expect(debug(Longer, { token: "hunter2", at: 1 })).toBe("{ token: [REDACTED], at: 1 }");
});

test("an object of fields is described sorted, and its shape keeps the order written", () => {
  const Reply = d.struct("Reply", { why: d.string(), answer: d.string(), note: d.string() });
  const shapes = [Reply, d.partial(Reply), d.omit(Reply, ["note"]), d.extend(Reply, { z: d.u8(), b: d.u8() })];
  expect(shapes.map(({ shape }) => Object.keys(shape).join())).toEqual([
    "why,answer,note",
    "why,answer,note",
    "why,answer",
    "why,answer,note,z,b",
  ]);
  expect(Object.keys(d.enum("E", [d.variant("A", { b: d.u8(), a: d.u8() })]).options[0].shape)).toEqual([
    "type",
    "b",
    "a",
  ]);
  expect(toJson(Reply, { why: "", answer: "", note: "" })).toBe('{"answer":"","note":"","why":""}');
  lawfully(d.describe(Reply.omit({ note: true }).extend({ a: d.u8() })), "{ answer: String, why: String, a: u8 }");
  lawfully(d.describe(Reply.partial().pick({ why: true, answer: true })), "{ why: String?, answer: String? }");
});

test("a getter is read late and once, so it may name a later schema or its own", () => {
  let reads = 0;
  const Tree = d.struct("Tree", {
    label: d.field(d.string(), { rename: "name" }),
    get kids() {
      reads++;
      return d.array(Tree);
    },
  });
  const Early = d.object({
    get later() {
      return Later;
    },
  });
  const Later = d.struct("Later", { a: d.u8() } as const);
  const List = d.enum("List", [
    d.variant("Nil"),
    d.variant("Cons", {
      get rest() {
        return z.array(List);
      },
    }),
  ]);
  expect(reads).toBe(0);
  const tree = fromJson(Tree, '{"name":"a","kids":[{"name":"b","kids":[]}]}');
  expect(tree.kids[0]?.label.toUpperCase()).toBe("B");
  lawfully(d.describe(Tree), "Tree { kids: [Tree], name: String }");
  lawfully(d.describe(Tree, { style: "graphql" }), "Tree { kids: [Tree!]!, name: String! }");
  lawfully(d.describe(List), "List #{ Nil | Cons { rest: [List] } }");
  exactly(d.describe(d.array(Early)), "[{ later: Later { a: u8 } }]");
  exactly(d.describe(d.partial(Early), { style: "graphql" }), "{ later: Later { a: u8! } }");
  expect(reads).toBe(1);
});

test("options on a lazy schema keep its one target, so zod finds no id twice", () => {
  const Field = d.field(
    z.lazy(() => z.string().meta({ id: "MadeAnew" })),
    { rename: "other" },
  );
  expect(Object.keys(z.toJSONSchema(Field).$defs ?? {})).toEqual(["MadeAnew"]);
});
