import * as d from "describer";
import { test } from "vitest";
import * as z from "zod";
import { exactly, lawfully } from "../support/described.js";

const Email = d.named("Email", z.email());
const variants = { second: d.variant("Second", [d.string()]), first: d.variant("First") };

test("A description reads back as a schema", () => {
  exactly(
    d.describe(d.schema("User { id: u64, name: String, tags: [String]?, flags: <String: bool> }")),
    "User { id: u64, name: String, tags: [String]?, flags: <String: bool> }",
  );
  exactly(
    d.describe(d.schema("Status #{ Active | Pending(String) | Error { code: i32, message: String } }")),
    "Status #{ Active | Pending(String) | Error { code: i32, message: String } }",
  );
  exactly(d.describe(d.schema("Point {\n\tx:f64,\r\n  y : f64,\n}")), "Point { x: f64, y: f64 }");
  exactly(d.describe(d.schema("!{[Email], (u8, char)}", { Email })), "!{[Email], (u8, char)}");
  lawfully(
    d
      .schema("Tree { value: i32, children: [Tree] }")
      .parse({ value: 1, children: [{ value: 2, children: [] }] })
      .children.map((child) => child.value.toFixed(1))
      .join(),
    "2.0",
  );
});

test("A module namespace (`import * as variants`) is such an object", () => {
  exactly(d.describe(d.enum("Event", d.gather(variants))), "Event #{ First | Second(String) }");
  exactly(
    d.describe(
      d.struct("Config", [
        d.field("id", d.u8()),
        ...d.gather({ port: d.field("port", d.u16()), host: d.field("host", d.string()) }),
      ]),
    ),
    "Config { id: u8, host: String, port: u16 }",
  );
});
