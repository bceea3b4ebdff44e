import * as d from "describer";
import { expect, test } from "vitest";
import { MCP_SCHEMAS } from "../support/mcp.js";

/** Every key of every object under a schema, found without the library's model. */
function keysUnder(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(keysUnder);
  const def = (value as { _zod?: { def: Record<string, unknown> } } | undefined)?._zod?.def;
  if (!def) return [];
  const { shape = {}, checks: _, ...rest } = def as { shape?: object; checks?: unknown };
  return [...Object.keys(shape), ...keysUnder([Object.values(shape), Object.values(rest)])];
}

test("every schema of the MCP SDK is described with all its fields", () => {
  expect(MCP_SCHEMAS.length).toBeGreaterThan(150);
  for (const [name, schema] of MCP_SCHEMAS) {
    const shown = [...d.describe(schema).matchAll(/(?<=\{ |, )"?([\w$./-]+)"?: /g)].map(([, key]) => key);
    expect(shown.sort(), name).toEqual(keysUnder(schema).sort());
  }
});

test("definitions lists each of them under its export's name", () => {
  const listed = d.definitions(Object.fromEntries(MCP_SCHEMAS)).match(/^\w+/gm);
  expect(listed?.sort()).toEqual(MCP_SCHEMAS.map(([name]) => name).sort());
});
