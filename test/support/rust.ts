import { readFileSync } from "node:fs";
import * as d from "describer";
import * as rust from "describer/rust";

export function fixture<Row>(name: string): Row[] {
  return JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8"));
}

const Marker = d.unitStruct("Marker");
const Meters = d.tupleStruct("Meters", [d.f64()]);
const Color = d.tupleStruct("Color", [d.u8(), d.u8(), d.u8()]);
const Status = d.enum("Status", [
  d.variant("Active"),
  d.variant("Pending", [d.string()]),
  d.variant("Moved", [d.i32(), d.i32()]),
  d.variant("Error", { code: d.i32(), message: d.string() }),
]);
const Tree: d.Schema = d.struct("Tree", [
  d.field("value", d.i32()),
  d.field("children", rust.vec(d.lazy("Tree", () => Tree))),
]);
const Paging = d.struct("Paging", { page: d.u32(), size: d.u32() });

/** The types of fixtures/rust-types.rs. */
export const RUST_TYPES: Record<string, d.Schema> = {
  Marker,
  Meters,
  Color,
  Status,
  Tree,
  Widths: d.struct("Widths", {
    a: d.i8(),
    b: d.u32(),
    c: d.i64(),
    d: d.u64(),
    e: d.i128(),
    f: d.f32(),
    g: d.f64(),
    h: d.char(),
    i: d.bool(),
  }),
  Text: d.struct("Text", { body: d.string() }),
  Bag: d.struct("Bag", [
    d.field("list", rust.vec(d.option(d.u8()))),
    d.field("pair", d.tuple([d.i32(), d.string()])),
    d.field("single", d.tuple([d.bool()])),
    d.field("unit", d.unit()),
    d.field("marker", Marker),
    d.field("by_name", rust.btreeMap(d.string(), Meters)),
    d.field("by_id", rust.btreeMap(d.u32(), Color)),
    d.field("tags", rust.btreeSet(d.string())),
    d.field("outcome", d.result(d.u8(), d.string())),
    d.field("span", rust.range(d.i32())),
    d.field("note", d.option(rust.box(Status))),
  ]),
  Internal: d.enum("Internal", [d.variant("IOError", { error_code: d.u16() }), d.variant("Idle")], {
    json: { tag: "kind" },
    renameAll: "snake_case",
  }),
  Adjacent: d.enum(
    "Adjacent",
    [
      d.variant("Nothing"),
      d.variant("One", [d.u8()]),
      d.variant("Two", [d.u8(), d.string()]),
      d.variant("Named", { x: d.i32() }),
    ],
    { json: { tag: "t", content: "c" } },
  ),
  Untagged: d.enum(
    "Untagged",
    [
      d.variant("Number", [d.i32()]),
      d.variant("Words", [rust.vec(d.string())]),
      d.variant("Point", { x: d.i32(), y: d.i32() }),
    ],
    { json: { untagged: true } },
  ),
  Query: d.struct(
    "Query",
    [
      d.field("sha256sum_ok", d.bool()),
      d.field("search_text", d.string(), { rename: "q" }),
      d.field("sort_by", d.option(d.string()), { json: { skipIfNone: true } }),
      d.field("next_cursor", d.option(d.u64())),
    ],
    { renameAll: "camelCase", json: { denyUnknownFields: true } },
  ),
  Listing: d.struct("Listing", [d.field("id", d.u32()), d.field("paging", Paging, { json: { flatten: true } })]),
};
