import * as z from "zod";
import { isSchema } from "../../../zod/schema.js";
import { at, type Framework, type OfferedOperation } from "../api.js";
import { allOf } from "./all-of.js";

/** An `OpenAPIHono` app. A route that it has without `openapi`, as every route of a plain app, has no schema. */
export const hono: Framework = ({ routes, fetch, openAPIRegistry, _basePath: base }) => {
  if (!Array.isArray(routes) || typeof fetch !== "function" || typeof base !== "string") return undefined;
  const definitions = at(openAPIRegistry, "definitions");
  const described = (Array.isArray(definitions) ? definitions : [])
    .filter((definition) => at(definition, "type") === "route")
    .map((definition) => offerOf(at(definition, "route"), base));
  const served = routes.filter((route) => at(route, "method") !== "ALL" && !String(at(route, "path")).endsWith("*"));
  const offers = [...served.map((route) => offerOf(route, "")), ...described];
  return [...new Map(offers.map((offer) => [offer.name, offer])).values()];
};

function offerOf(route: unknown, base: string): OfferedOperation {
  const path = `/${base}/${at(route, "path")}`
    .replace(/\/:([^/{?]+)(?:\{.*?\}+)?\??/g, "/{$1}")
    .replace(/\/+/g, "/")
    .replace(/(?<=.)\/$/, "");
  const request = at(route, "request");
  const body = at(request, "body");
  const asSent = (schema: unknown): unknown =>
    isSchema(schema) && !at(body, "required") ? z.optional(schema) : schema;
  const responses = Object.entries(Object(at(route, "responses"))).flatMap(([status, response]) => [
    ...contentsOf(status, response),
    [`${status}.headers`, at(response, "headers")],
  ]);
  return {
    kind: "operation",
    name: `${String(at(route, "method")).toUpperCase()} ${path}`,
    operation: { kind: "route" },
    requests: {
      ...Object.fromEntries(contentsOf("body", body).map(([name, schema]) => [name, asSent(schema)])),
      ...Object.fromEntries(["params", "query", "cookies"].map((name) => [name, at(request, name)])),
      ...allOf("headers", [at(request, "headers")].flat()),
    },
    responses: Object.fromEntries(responses),
  };
}

/** JSON goes by the name alone, and any other media type adds its own. */
function contentsOf(name: string, holder: unknown): [string, unknown][] {
  return Object.entries(Object(at(holder, "content"))).map(([type, media]) => [
    type === "application/json" ? name : `${name}.${type}`,
    at(media, "schema"),
  ]);
}
