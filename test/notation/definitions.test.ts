import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";

const lines = (...parameters: Parameters<typeof d.definitions>) => d.definitions(...parameters).split("\n");
const Page = <Item extends d.Schema>(item: Item) => d.struct("Page", { items: d.array(item) });

test("roots come first, then what they reach, each once", () => {
  const Role = d.enum("Role", ["Admin"]);
  const User = d.struct("User", {
    mail: d.named("Email", z.email()),
    role: Role,
    secret: d.field(d.unitStruct("Hidden"), { skip: true }),
  });
  const Team = d.struct("Team", { lead: User.describe("x"), all: d.array(User), id: d.tupleStruct("Id", [d.u32()]) });
  expect(lines([Team, Role, d.array(Team)])).toEqual([
    "Team { all: [User], id: Id, lead: User }",
    "Role #{ Admin }",
    "[Team]",
    "User { mail: Email, role: Role }",
    "Id(u32)",
    "Email = String",
  ]);
});

test("an object's keys name what has no name, and its other values are passed over", () => {
  const Cursor = z.string();
  const Query = z.object({ after: Cursor.max(9).optional() });
  const namespace = { Query, Cursor, Same: Query, Ignored: d.unitStruct("Own"), VERSION: 2, "odd\nkey": d.u8() };
  expect(lines(namespace, { constraints: true })).toEqual([
    "Query { after: Cursor? @maxLength(9) }",
    "Cursor = String",
    "Own",
    '"odd\\nkey" = u8',
    "Same = Query",
  ]);
});

test("equal types share a name, and different ones never do", () => {
  const root = d.tuple([Page(d.u8()), Page(d.u8()), Page(Page(d.u8())), Page(Page(d.bool()))]);
  expect(lines([root])).toEqual([
    "(Page, Page, Page2, Page3)",
    "Page { items: [u8] }",
    "Page2 { items: [Page] }",
    "Page3 { items: [Page4] }",
    "Page4 { items: [bool] }",
  ]);
});

test("lazy and named lead to their definitions", () => {
  const List = (item: d.Schema): d.Schema =>
    d.struct("List", { item, next: d.option(d.lazy("List", () => List(item))) });
  expect(lines([List(d.u8())])).toEqual(["List { item: u8, next: List? }"]);
  const Json: d.Schema = d.union([d.f64(), d.array(d.lazy("Json", () => Json))]);
  expect(lines([Json])).toEqual(["Json = f64 | [Json]"]);
  expect(lines([d.array(d.named("Page", Page(d.u8())))])).toEqual(["[Page]", "Page { items: [u8] }"]);
  expect(lines([d.named("Short", Page(d.u8()))])).toEqual(["Short = Page", "Page { items: [u8] }"]);
  expect(lines([z.array(z.string().meta({ id: "Name" }))])).toEqual(["[Name]", "Name = String"]);
});

test("the options of describe apply", () => {
  const Pet = d.struct("Pet", { age: d.u8().describe("In years"), tag: d.option(d.u8()) }).describe("An animal");
  expect(lines([Pet], { docs: true, style: "graphql" })).toEqual([
    "// An animal",
    "Pet {",
    "    // In years",
    "    age: u8!,",
    "    tag: u8,",
    "}",
  ]);
  expect(() => d.definitions([Pet, 1])).toThrow("Item 1 given to definitions must be a zod 4 schema");
  expect(() => d.definitions(new Map([["Pet", Pet]]))).toThrow("definitions needs an array or an object of schemas");
});

test("in GraphQL's style, the name of an optional type takes no mark", () => {
  const [Nick, Id] = [z.string().optional(), z.string()];
  const User = z.object({ id: Id, nick: Nick, age: d.named("Age", d.u8().nullable()) });
  expect(lines({ User, Id, Nick }, { style: "graphql" })).toEqual([
    "User { id: Id!, nick: Nick, age: Age }",
    "Id = String!",
    "Nick = String",
    "Age = u8",
  ]);
});
