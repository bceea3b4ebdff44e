import * as d from "describer";
import { countTokens } from "gpt-tokenizer";
import * as z from "zod";
import { MCP_SCHEMAS } from "../test/support/mcp.js";
import type { Row } from "./measure.js";

function jsonSchemaWithoutProse(schema: z.ZodType): string | undefined {
  try {
    const { $schema: _, ...rest } = z.toJSONSchema(schema, { metadata: z.registry() });
    return JSON.stringify(rest);
  } catch {
    return undefined;
  }
}

export function tokens(): Row[] {
  return (["default", "typescript"] as const).map((style) => {
    const pairs = MCP_SCHEMAS.map(([, schema]) => [
      d.describe(schema, { style }),
      jsonSchemaWithoutProse(schema),
    ]).filter(([, json]) => json);
    const total = (side: number) => pairs.reduce((sum, pair) => sum + countTokens(pair[side] ?? ""), 0);
    const what = `style "${style}", ${pairs.length} of the MCP SDK's ${MCP_SCHEMAS.length} schemas`;
    return { what, peer: "minified JSON Schema", ours: total(0), theirs: total(1), unit: "tokens", target: 0.35 };
  });
}
