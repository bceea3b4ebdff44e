// A contract pinned with vitest: the value when the test runs, and the type when it is compiled.
import * as d from "describer";
import { expect, expectTypeOf, test } from "vitest";
import { Invoice } from "./invoice.js";

const CONTRACT = "Invoice { id: u64, lines: [String] }";

test("Invoice keeps its contract", () => {
  expectTypeOf<d.Describe<typeof Invoice>>().toEqualTypeOf<typeof CONTRACT>();
  expect(d.describe(Invoice)).toBe(CONTRACT);
});
