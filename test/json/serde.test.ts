import * as d from "describer";
import { debug } from "describer/format";
import { fromJson, safeFromJson, toJson } from "describer/json";
import { expect, test } from "vitest";
import { fixture, RUST_TYPES } from "../support/rust.js";

type Row = { type: string; input: string; rejected?: true } & Partial<
  Record<"json" | "prettyJson" | "debug" | "expanded", string>
>;

test.for(fixture<Row>("rust-values.json"))("$type agrees with serde on $input", (row) => {
  const schema = RUST_TYPES[row.type] as d.Schema;
  const { success, data } = safeFromJson(schema, row.input);
  expect(success).toBe(!row.rejected);
  if (!success) return;
  expect(toJson(schema, data)).toBe(row.json);
  expect(toJson(schema, data, { pretty: true })).toBe(row.prettyJson);
  if (row.debug === undefined) return;
  expect(debug(schema, data)).toBe(row.debug);
  expect(debug(schema, data, { layout: "expanded" })).toBe(row.expanded);
});

// The texts are those of serde_json 1.0.87.
test("floats have the shortest text for their width", () => {
  expect(toJson(d.array(d.f64()), [1e15, 1e16, 1e21, 1e-5, 1.5e-6, 5e-324])).toBe(
    "[1000000000000000.0,1e16,1e21,0.00001,1.5e-6,5e-324]",
  );
  expect(toJson(d.array(d.f32()), [1e12, 1e13, 1e-6, 1e-7, Math.fround(0.1), 3.4028234663852886e38])).toBe(
    "[1000000000000.0,1e13,0.000001,1e-7,0.1,3.4028235e38]",
  );
  expect(fromJson(d.f32(), "3.4028235e38")).toBe(3.4028234663852886e38);
  expect(safeFromJson(d.f32(), "3.5e38").success).toBe(false);
});
