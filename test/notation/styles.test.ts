import * as d from "describer";
import * as rust from "describer/rust";
import { test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";

const gql = { style: "graphql" } as const;
const Basic = d.struct("MyStruct", [d.field("opt", d.option(d.bool())), d.field("my_string", d.string())]);
const Lists = d.struct("MyStruct", [
  d.field("maybe_vec_u8s", d.option(d.array(d.u8()))),
  d.field("vec_maybe_u8s", d.array(d.option(d.u8()))),
  d.field("vec_u8s", d.array(d.u8())),
]);
const Maps = d.struct("Maps", [d.field("map", rust.hashMap(d.string(), d.u8()))]);
const Sets = d.struct("Sets", [
  d.field("vec_u8s", rust.vec(d.u8())),
  d.field("set", rust.hashSet(d.u8())),
  d.field("btree", rust.btreeSet(d.u8())),
  d.field("indexed", rust.indexSet(d.u8())),
]);
const Address = d.struct("Address", [d.field("street", d.string()), d.field("zip", d.u32())]);
const Order = d.struct("Order", [d.field("billing", Address), d.field("shipping", d.option(Address))]);
const Folder: z.ZodType = z
  .object({
    get children() {
      return z.array(Folder);
    },
  })
  .meta({ id: "Folder" });

test("The GraphQL style", () => {
  exactly(d.describe(Basic, gql), "MyStruct { opt: bool, my_string: String! }");
  exactly(d.describe(Basic, { style: "graphql", hideName: true }), "{ opt: bool, my_string: String! }");
  exactly(d.describe(d.unitStruct("MyStruct"), gql), "MyStruct");
  exactly(d.describe(d.enum("MyEnum", ["VarA", "VarB"]), gql), "MyEnum #{ VarA, VarB }");
  exactly(
    d.describe(d.struct("MyStruct", [...d.fields(Lists), d.field("result", d.result(d.u8(), d.string()))]), gql),
    "MyStruct { maybe_vec_u8s: [u8!], vec_maybe_u8s: [u8]!, vec_u8s: [u8!]!, result: Result<u8!, String!>! }",
  );
  exactly(
    d.describe(Lists, { style: "graphql", hideOptional: true }),
    "MyStruct { vec_maybe_u8s: [u8]!, vec_u8s: [u8!]! }",
  );
  exactly(d.describe(Maps, gql), "Maps { map: {String!, u8!}! }");
  exactly(d.describe(Maps, { style: "graphql", explicitCollections: true }), "Maps { map: HashMap<String!, u8!>! }");
  exactly(d.describe(Sets, gql), "Sets { vec_u8s: [u8!]!, set: [u8!]!, btree: [u8!]!, indexed: [u8!]! }");
  exactly(
    d.describe(Sets, { style: "graphql", explicitCollections: true, hideName: true }),
    "{ vec_u8s: Vec<u8!>!, set: HashSet<u8!>!, btree: BTreeSet<u8!>!, indexed: IndexSet<u8!>! }",
  );
  exactly(
    d.describe(d.struct("MyStruct", [d.field("vec_u8s", d.array(d.u8())), d.field("other", d.u8())]), {
      style: "graphql",
      tokens: { separator: " && ", spacing: "\n", keyval: "=>" },
    }),
    "MyStruct\n{\nvec_u8s=>[u8!]! && other=>u8!\n}",
  );
});

test("The same options on the default style", () => {
  exactly(
    d.describe(Lists, { hideOptional: true, explicitCollections: true }),
    "MyStruct { vec_maybe_u8s: Vec<u8?>, vec_u8s: Vec<u8> }",
  );
  exactly(d.describe(Order, { nested: "name" }), "Order { billing: Address, shipping: Address? }");
  lawfully(
    d.definitions([Order]),
    "Order { billing: Address, shipping: Address? }\nAddress { street: String, zip: u32 }",
  );
  lawfully(
    d.describe(Order, { width: 60 }),
    "Order {\n    billing: Address { street: String, zip: u32 },\n    shipping: Address { street: String, zip: u32 }?,\n}",
  );
  lawfully(
    d.describe(
      d.struct("Pet", [d.field("age", d.u8().max(40).describe("In years")), d.field("name", d.string().min(1))]),
      { docs: true, constraints: true },
    ),
    "Pet {\n    // In years\n    age: u8 @max(40),\n    name: String @minLength(1),\n}",
  );
});

test("Schemas written with zod alone", () => {
  lawfully(
    d.describe(
      z.object({
        zip: z.int32(),
        n: z.number().int(),
        at: z.date(),
        mail: z.email().nullable(),
        tags: z.array(z.enum(["a", "b"])).optional(),
      }),
    ),
    '{ zip: i32, n: int, at: DateTime, mail: Email | null, tags: ["a" | "b"]? }',
  );
  lawfully(
    d.describe(z.object({ n: z.number().default(3), s: z.string().transform((s) => s.length) })),
    "{ n: f64?, s: String }",
  );
  lawfully(
    d.describe(z.object({ n: z.number().default(3), s: z.string().transform((s) => s.length) }), { io: "output" }),
    "{ n: f64, s: unknown }",
  );
  lawfully(d.describe(z.intersection(z.union([z.string(), z.boolean()]), z.unknown())), "(String | bool) & unknown");
  lawfully(d.describe(z.enum({ Low: 0, High: 1, 0: "Low", 1: "High" })), "0 | 1");
  lawfully(
    d.describe(z.tuple([z.looseObject({ a: z.null() }), z.object({}).catchall(z.bigint()), z.object({})], z.string())),
    "({ a: null, .. }, { ..bigint }, {}, ..String)",
  );
  lawfully(d.describe(Folder), "Folder { children: [Folder] }");
  lawfully(
    d.describe(Address.extend({ city: d.string() }).omit({ street: true }).partial()),
    "{ zip: u32?, city: String? }",
  );
});

test("hideOptional sees whether a field whose text is replaced is optional, through a nullable or a union of one", () => {
  const text = { with: "Text" } as const;
  const Fields = d.struct("Fields", [
    d.field("alone", d.union([d.option(d.u8())]), text),
    d.field("nullable", d.u8().optional().nullable(), text),
    d.field("filled", d.union([d.u8().default(1).nullable()]), text),
  ]);
  exactly(d.describe(Fields, { hideOptional: true, io: "output" }), "Fields { filled: Text }");
});
