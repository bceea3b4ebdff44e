// An MCP tool whose input is a struct, listed and called by the SDK's own client.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import * as d from "describer";
import { debug } from "describer/format";

const Search = d.struct("Search", [
  d.field("query", d.string().min(1)),
  d.field("limit", d.option(d.u8())),
  d.field("apiKey", d.string(), { sensitive: true }),
]);

const server = new McpServer({ name: "library", version: "1.0.0" });
server.registerTool("search", { description: `Takes ${d.describe(Search)}`, inputSchema: Search }, (search) => ({
  content: [{ type: "text", text: `Ran ${debug(Search, search)}` }],
}));

const client = new Client({ name: "reader", version: "1.0.0" });
const [serverSide, clientSide] = InMemoryTransport.createLinkedPair();
await Promise.all([server.connect(serverSide), client.connect(clientSide)]);

const [tool] = (await client.listTools()).tools;
console.log(tool?.description, JSON.stringify(tool?.inputSchema.required));

const good = await client.callTool({ name: "search", arguments: { query: "zod", limit: 3, apiKey: "k" } });
console.log(JSON.stringify(good.content));

const bad = await client.callTool({ name: "search", arguments: { query: "zod", limit: 300, apiKey: "k" } });
console.log("A limit of 300 is an error:", bad.isError);

await client.close();
