import { inspect } from "node:util";
import { fromJson } from "describer/json";
import { expect, test } from "vitest";
import { fixture } from "../support/rust.js";
import { build } from "../support/schemas.js";
import { NEWEST } from "../support/zod.js";

test.runIf(NEWEST)("JSON that the first release wrote is read as it read it", () => {
  for (const row of fixture<{ code: string; text: string; read: string }>("released/json.json")) {
    const read = inspect(fromJson(build(row), row.text), {
      depth: 20,
      sorted: true,
      breakLength: Infinity,
      compact: true,
    });
    expect(read, row.code).toBe(row.read);
  }
});
