import { createRoute, OpenAPIHono } from "@hono/zod-openapi";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { oc } from "@orpc/contract";
import { os } from "@orpc/server";
import { type AnyTRPCProcedure, initTRPC } from "@trpc/server";
import { tool } from "ai";
import { compare, snapshot } from "describer/contract";
import { describe, expect, test } from "vitest";
import * as z from "zod";

type Operations = [name: string, input: z.ZodObject, output: z.ZodObject][];

const handler = () => undefined as never;
const routerOf = <T>(operations: Operations, make: (input: z.ZodObject, output: z.ZodObject) => T) =>
  Object.fromEntries(operations.map(([name, input, output]) => [name, make(input, output)]));
const json = (schema: z.ZodType) => ({ "application/json": { schema } });

const FRAMEWORKS: Record<string, (operations: Operations) => object> = {
  tRPC(operations) {
    const t = initTRPC.create();
    return t.router(routerOf(operations, (input, output) => t.procedure.input(input).output(output).mutation(handler)));
  },
  oRPC: (operations) => routerOf(operations, (input, output) => os.input(input).output(output).handler(handler)),
  "an oRPC contract": (operations) => routerOf(operations, (input, output) => oc.input(input).output(output)),
  Hono(operations) {
    const app = new OpenAPIHono();
    for (const [name, input, output] of operations) {
      const request = { body: { required: true, content: json(input) } };
      const responses = { 200: { description: "", content: json(output) } };
      app.openapi(createRoute({ method: "post", path: `/${name}`, request, responses }), handler);
    }
    return app;
  },
  MCP(operations) {
    const server = new McpServer({ name: "shop", version: "1" });
    for (const [name, input, output] of operations)
      server.registerTool(name, { inputSchema: input.shape, outputSchema: output.shape }, handler);
    return server;
  },
  "AI SDK": (operations) =>
    routerOf(operations, (inputSchema, outputSchema) => tool({ inputSchema, outputSchema, execute: handler })),
};

const order = (most: number) => z.object({ quantity: z.int().max(most) });
const Receipt = z.object({ id: z.string(), total: z.number() });
const cancel: Operations[number] = ["cancel", z.object({ id: z.string() }), z.object({ done: z.boolean() })];

describe.each(Object.entries(FRAMEWORKS))("%s", (_, apiOf) => {
  const changesTo = (...operations: Operations) =>
    compare(snapshot({ api: apiOf([["create", order(100), Receipt], cancel]) }), { api: apiOf(operations) }).map(
      ({ verdict, path }) => `${verdict} ${path}`,
    );

  test("a looser request and a new response field pass", () => {
    const safe = expect.stringMatching(/^compatible .*create/);
    expect(changesTo(["create", order(200), Receipt.extend({ tax: z.number() })], cancel)).toEqual([safe, safe]);
  });

  test("a tighter request breaks", () => {
    expect(changesTo(["create", order(10), Receipt], cancel)).toEqual([
      expect.stringMatching(/^breaking .*create.*quantity$/),
    ]);
  });

  test("a response that loses a field breaks", () => {
    expect(changesTo(["create", order(100), Receipt.omit({ total: true })], cancel)).toEqual([
      expect.stringMatching(/^breaking .*create.*total$/),
    ]);
  });

  test("a removed operation breaks", () => {
    expect(changesTo(["create", order(100), Receipt])).toEqual([expect.stringMatching(/^breaking .*cancel$/)]);
  });
});

describe("tRPC", () => {
  const t = initTRPC.create();
  const linesOf = (before: AnyTRPCProcedure, after: AnyTRPCProcedure) =>
    compare({ app: t.router({ user: t.router({ get: before }) }) }, { app: t.router({ user: { get: after } }) }).map(
      ({ verdict, path, message }) => `${verdict} ${path}: ${message}`,
    );

  test("a query that becomes a mutation breaks, with no schema at all", () => {
    expect(linesOf(t.procedure.query(handler), t.procedure.mutation(handler))).toEqual([
      "breaking app.user.get: the query became a mutation",
    ]);
  });

  test("each of several inputs counts", () => {
    const scoped = (most: number) => t.procedure.input(order(most)).input(Receipt).query(handler);
    expect(linesOf(scoped(9), scoped(5))).toEqual([
      "breaking app.user.get.input.quantity: the maximum went from 9 to 5",
    ]);
  });

  test("a first input breaks unless it is optional", () => {
    const verdictFor = (input: z.ZodType) =>
      linesOf(t.procedure.query(handler), t.procedure.input(input).query(handler));
    expect([Receipt, Receipt.optional()].flatMap(verdictFor)).toEqual([
      expect.stringMatching(/^breaking/),
      expect.stringMatching(/^compatible/),
    ]);
  });
});

test("a route of Hono has a schema for each part of its request, and for each status", () => {
  const request = { params: z.object({ id: z.string() }), query: order(9), headers: z.object({ token: z.string() }) };
  const responses = { 200: { description: "", content: json(Receipt) }, 404: { description: "" } };
  const users = new OpenAPIHono().openapi(createRoute({ method: "get", path: "/{id}", request, responses }), handler);
  expect(snapshot({ app: new OpenAPIHono().route("/users", users) }).match(/^(export|operation) .*?(?= =)/gm)).toEqual([
    'operation "GET /users/{id}"',
    'export "GET /users/{id}.200" (response)',
    'export "GET /users/{id}.headers" (request)',
    'export "GET /users/{id}.params" (request)',
    'export "GET /users/{id}.query" (request)',
  ]);
});
