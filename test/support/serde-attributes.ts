import * as d from "describer";
import * as rust from "describer/rust";
import * as z from "zod";

const byte = d.u8();
const maybe = d.option(byte);
const Bytes = rust.btreeMap(d.string(), byte);
const flat = <Key extends string>(key: Key, schema: z.ZodType) => d.field(key, schema, { json: { flatten: true } });
const other = d.variant("U", [], { json: { other: true } });

const A = d.struct("A", { a: byte });
const External = d.enum("External", [d.variant("A", [byte]), d.variant("B", { b: byte }), d.variant("U")]);
const Internal = d.enum(
  "Internal",
  [
    d.variant("A", { a: byte }),
    d.variant("B", [Bytes], { json: { alias: ["b"] } }),
    d.variant("V", [z.unknown()]),
    d.variant("N", [d.unit()]),
    d.variant("M", [d.unitStruct("Marker")]),
    other,
  ],
  { json: { tag: "t" } },
);
const Adjacent = d.enum("Adjacent", [d.variant("A", [byte]), d.variant("B", [maybe]), other], {
  json: { tag: "t", content: "c" },
});
const Untagged = d.enum(
  "Untagged",
  [
    d.variant("Both", { a: byte, b: byte }),
    d.variant("One", [A]),
    d.variant("Maybe", { c: maybe, t: d.string() }),
    d.variant("Nothing"),
    d.variant("Any", [Bytes]),
  ],
  { json: { untagged: true } },
);
const WithExternal = d.struct("WithExternal", [d.field("a", maybe), flat("kind", External)]);

/** The types of fixtures/serde-attributes.rs. */
export const ATTRIBUTE_TYPES: Record<string, z.ZodType> = {
  External,
  Internal,
  Adjacent,
  Untagged,
  Named: d.struct("Named", [
    d.field("a", maybe, { json: { alias: ["b", "c"] } }),
    d.field("t", d.option(d.string()), { json: { skip: "write" } }),
    d.field("x", maybe, { json: { skip: "read" } }),
  ]),
  Closed: d.struct(
    "Closed",
    [
      d.field("a", byte, { json: { alias: ["b"] } }),
      d.field("t", d.string().default(""), { json: { skipIfEmpty: true } }),
    ],
    { json: { denyUnknownFields: true } },
  ),
  WithRest: d.struct("WithRest", [flat("first", A), d.field("t", d.option(d.string())), flat("rest", Bytes)]),
  WithValue: d.struct("WithValue", [d.field("a", byte), flat("rest", z.unknown())]),
  WithExternal,
  WithAdjacent: d.struct("WithAdjacent", [d.field("a", maybe), flat("kind", Adjacent), flat("rest", Bytes)]),
  WithInternal: d.struct("WithInternal", [d.field("x", maybe), flat("kind", Internal)]),
  WithUntagged: d.struct("WithUntagged", [d.field("x", maybe), flat("kind", Untagged)]),
  WithOption: d.struct("WithOption", [d.field("b", maybe), flat("first", d.option(A))]),
  Nested: d.struct("Nested", [d.field("x", maybe), flat("inner", WithExternal)]),
};
