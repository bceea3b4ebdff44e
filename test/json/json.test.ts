import * as d from "describer";
import { debug, display } from "describer/format";
import { asJson, asPrettyJson, fieldMeta, fromJson, toJson, wire } from "describer/json";
import { test } from "vitest";
import { lawfully } from "../support/described.js";

const Foo = d.struct("Foo", [d.field("bar", d.string()), d.field("baz", d.i32()), d.field("bat", d.bool())], {
  display: asJson,
  debug: asPrettyJson,
});
const foo = { bar: "bar", baz: 0, bat: true };
const Row = d.struct("Row", [
  d.field("id", d.u64(), { rename: "ID" }),
  d.field("at", d.dateTime()),
  d.field("seen", d.map(d.u8(), d.set(d.string()))),
  d.field("password", d.string(), { skip: true }),
]);

test("Writing, reading, formats and metadata", () => {
  lawfully(toJson(Foo, foo), '{"bar":"bar","baz":0,"bat":true}');
  lawfully(display(Foo, foo), '{"bar":"bar","baz":0,"bat":true}');
  lawfully(debug(Foo, foo), '{\n  "bar": "bar",\n  "baz": 0,\n  "bat": true\n}');
  lawfully(fromJson(Foo, '\ufeff{"bat":true,\r\n"baz":0,"bar":"x"}\r\n').bar, "x");
  lawfully(
    toJson(Row, { id: 2n ** 64n - 1n, at: new Date(0), seen: new Map([[1, new Set(["a"])]]), password: "p" }),
    '{"ID":18446744073709551615,"at":"1970-01-01T00:00:00.000Z","seen":{"1":["a"]},"password":"p"}',
  );
  lawfully(typeof wire(Row).parse({ ID: 7, at: "1970-01-01T00:00:00Z", seen: {}, password: "p" }).id, "bigint");
  lawfully(
    JSON.stringify(
      fieldMeta(
        d.struct("User", [
          d.field("id", d.i64(), { meta: { override_name: "Primary ID", order: "1" } }),
          d.field("org", d.string()),
        ]),
      ),
    ),
    '[{"field_name":"id","meta":{"override_name":"Primary ID","order":"1"}},{"field_name":"org","meta":{}}]',
  );
});
