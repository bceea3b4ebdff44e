import * as d from "describer";
import * as rust from "describer/rust";
import { test } from "vitest";
import * as z from "zod";
import { exactly } from "../support/described.js";
import { compiled } from "../support/zod.js";

const User = d.struct("User", [d.field("id", d.u64()), d.field("name", d.string()), d.field("email", d.string())]);
const Page = <T extends d.Schema>(item: T) =>
  d.struct("Page", [d.field("items", d.array(item)), d.field("next", d.option(d.u32()))]);
interface Tree {
  value: number;
  children: Tree[];
}
const Tree = d.struct("Tree", [
  d.field("value", d.i32()),
  d.field("children", d.array(d.lazy("Tree", (): z.ZodType<Tree> => Tree))),
]);

test("Scalars and containers", () => {
  exactly(d.describe(d.i32()), "i32");
  exactly(d.describe(d.string()), "String");
  exactly(d.describe(d.option(d.i32())), "i32?");
  exactly(d.describe(d.map(d.string(), d.bool())), "<String: bool>");
  exactly(d.describe(d.record(d.string(), d.bool())), "{String: bool}");
  exactly(d.describe(d.array(d.u8())), "[u8]");
  exactly(d.describe(d.set(d.string())), "#{String}");
  exactly(d.describe(d.result(d.string(), d.i32())), "!{String, i32}");
  exactly(d.describe(d.tuple([d.i32(), d.string(), d.bool()])), "(i32, String, bool)");
  exactly(d.describe(d.tuple([d.char()])), "(char,)");
  exactly(
    d.describe(d.tuple([d.unit(), d.uuid(), d.dateTime(), d.naiveDate(), d.naiveDateTime(), d.naiveTime(), d.regex()])),
    "((), Uuid, DateTime, NaiveDate, NaiveDateTime, NaiveTime, Regex)",
  );
  exactly(d.describe(d.option(d.union([d.literal('a"b'), d.literal(2), d.bool()]))), '("a\\"b" | 2 | bool)?');
});

test("Rust's containers", () => {
  exactly(d.describe(rust.hashMap(d.string(), d.bool())), "{String: bool}");
  exactly(
    d.describe(
      d.tuple([
        rust.binaryHeap(d.i32()),
        rust.box(d.u8()),
        rust.arc(d.string()),
        rust.rc(d.i32()),
        rust.refCell(d.u32()),
        rust.cow(d.string()),
        rust.str(),
      ]),
    ),
    "(^[i32], *u8, arc String, rc i32, &u32, ~String, str)",
  );
  exactly(
    d.describe(
      d.tuple([
        rust.range(d.i32()),
        rust.rangeInclusive(d.i32()),
        rust.rangeFrom(d.i32()),
        rust.rangeTo(d.i32()),
        rust.rangeToInclusive(d.i32()),
        rust.rangeFull(),
      ]),
    ),
    "([i32[, [i32], [i32.., ..i32[, ..i32], ..)",
  );
  exactly(
    d.describe(d.result(rust.vec(d.option(rust.hashMap(d.string(), rust.arc(rust.mutex(d.u64()))))), d.string())),
    "!{[{String: arc u64}?], String}",
  );
  exactly(
    d.describe(
      d.tuple([
        rust.request(d.string()),
        rust.response(d.unit()),
        rust.headerMap(),
        rust.method(),
        rust.uri(),
        rust.statusCode(),
        rust.version(),
        rust.extensions(),
      ]),
    ),
    "(Request<String>, Response<()>, HeaderMap, Method, Uri, StatusCode, Version, Extensions)",
  );
});

test("Structs", () => {
  exactly(d.describe(User), "User { id: u64, name: String, email: String }");
  exactly(d.describe(d.tupleStruct("Color", [d.u8(), d.u8(), d.u8()])), "Color(u8, u8, u8)");
  exactly(d.describe(d.unitStruct("Marker")), "Marker");
  exactly(d.describe(d.struct("Empty", [])), "Empty");
  exactly(
    d.describe(d.struct("Team", [d.field("lead", d.option(User))])),
    "Team { lead: User { id: u64, name: String, email: String }? }",
  );
  exactly(
    d.describe(d.struct("Point", { y: d.f64(), x: d.f64(), hidden: d.field(d.bool(), { skip: true }) })),
    "Point { x: f64, y: f64 }",
  );
  exactly(
    d.describe(
      d.struct("Odd", [
        d.field("name", d.bool()),
        d.field("7", d.bool()),
        d.field("rows[2]", d.bool()),
        d.field("content-type", d.bool()),
      ]),
    ),
    'Odd { name: bool, 7: bool, "rows[2]": bool, content-type: bool }',
  );
  exactly(
    d.describe(d.struct("Admin", [...d.fields(User), d.field("level", d.u8())])),
    "Admin { id: u64, name: String, email: String, level: u8 }",
  );
});

test("Field options", () => {
  exactly(
    d.describe(
      d.struct("User", [
        d.field("id", d.u64()),
        d.field("password", d.string(), { skip: true }),
        d.field("email", d.string()),
      ]),
    ),
    "User { id: u64, email: String }",
  );
  exactly(
    d.describe(
      d.struct("Config", [
        d.field("timeout", d.u64(), { with: "Milliseconds" }),
        d.field("server", d.string(), { with: "URL" }),
      ]),
    ),
    "Config { timeout: Milliseconds, server: URL }",
  );
  exactly(
    d.describe(d.struct("Person", [d.field("id", d.u64(), { rename: "identifier" }), d.field("name", d.string())])),
    "Person { identifier: u64, name: String }",
  );
  exactly(
    d.describe(
      d.struct("ApiResponse", [
        d.field("internal_id", d.string(), { skip: true }),
        d.field("created_at", d.i64(), { rename: "timestamp", with: "UnixTimestamp" }),
        d.field("data", d.array(d.u8())),
      ]),
    ),
    "ApiResponse { timestamp: UnixTimestamp, data: [u8] }",
  );
  exactly(
    d.describe(
      d.struct(
        "Row",
        [d.field("row_id", d.u8()), d.field("sha256sum_ok", d.bool()), d.field("x", d.u8(), { rename: "keep_me" })],
        { renameAll: "camelCase" },
      ),
    ),
    "Row { rowId: u8, sha256sumOk: bool, keep_me: u8 }",
  );
});

test("Enums", () => {
  exactly(
    d.describe(
      d.enum("Status", [
        d.variant("Active"),
        d.variant("Pending", [d.string()]),
        d.variant("Error", [d.field("code", d.i32()), d.field("message", d.string())]),
      ]),
    ),
    "Status #{ Active | Pending(String) | Error { code: i32, message: String } }",
  );
  exactly(
    d.describe(
      d.enum("ApiResponse", [
        d.variant("Success", [
          d.field("data", d.array(d.u8())),
          d.field("timestamp", d.i64(), { with: "UnixTimestamp" }),
        ]),
        d.variant("Error", [d.field("code", d.u16()), d.field("message", d.string())]),
      ]),
    ),
    "ApiResponse #{ Success { data: [u8], timestamp: UnixTimestamp } | Error { code: u16, message: String } }",
  );
  exactly(d.describe(d.enum("Level", ["Warn", "Info"])), "Level #{ Warn | Info }");
  exactly(
    d.describe(
      d.enum(
        "Fault",
        [d.variant("IOError"), d.variant("Hidden", [], { skip: true }), d.variant("Other", [], { rename: "misc" })],
        { renameAll: "snake_case" },
      ),
    ),
    "Fault #{ i_o_error | misc }",
  );
});

test("Generics, foreign types, recursion, zod's own methods", () => {
  exactly(d.describe(Page(d.uuid())), "Page { items: [Uuid], next: u32? }");
  exactly(d.describe(d.array(d.named("Email", z.email()))), "[Email]");
  exactly(d.describe(Tree), "Tree { value: i32, children: [Tree] }");
  exactly(
    d.describe(
      d
        .u8()
        .min(1)
        .meta({ title: "t" })
        .refine((n) => n !== 7)
        .array()
        .optional(),
    ),
    "[u8]?",
  );
  exactly(d.describe(d.array(z.string().min(1))), "[String]");
  exactly(d.describe(compiled(User)), "User { id: u64, name: String, email: String }");
});
