import * as newer from "@modelcontextprotocol/sdk/types.js";
import { compare } from "describer/contract";
import * as older from "mcp-sdk-older/types.js";
import type { Row } from "./measure.js";

/** One run, with nothing warmed up, as in CI. */
export function contracts(): Row[] {
  const start = performance.now();
  const { length } = compare(older, newer);
  const what = `compare, two releases of the MCP SDK, ${length} changes`;
  return [{ what, peer: "a second", ours: performance.now() - start, theirs: 1000, unit: "ms", target: 1 }];
}
