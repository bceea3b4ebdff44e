import * as types from "@modelcontextprotocol/sdk/types.js";
import type * as z from "zod";

/** Every schema that the Model Context Protocol's SDK exports. */
export const MCP_SCHEMAS = Object.entries(types as Record<string, unknown>).filter(
  (entry): entry is [string, z.ZodType] => typeof entry[1] === "object" && entry[1] !== null && "_zod" in entry[1],
);
