import * as z from "zod";
import type { SomeSchema } from "../../types/members.js";
import type { AroundSchema } from "../../types/rust.js";
import type { NumberSchema, TextSchema, WordSchema } from "../../types/scalars.js";
import { expectSchema } from "../schema/arguments.js";
import { fieldsFrom } from "../schema/members.js";
import { opaque } from "../schema/names.js";
import { type ErrorParams, scalar } from "../schema/scalar.js";
import { stamp } from "../schema/stamp.js";
import type { AnySchema } from "../zod/schema.js";

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
// The characters of RFC 3986, with every % followed by two hex digits.
const REQUEST_TARGET = /^(?!.*%(?![\dA-Fa-f]{2}))[\w!#$%&'()*+,./:;=?@[\]~-]+$/;
const VERSION = /^HTTP\/(0\.9|1\.[01]|[23](\.0)?)$/;

/**
 * `http::HeaderMap`, held in a `Headers`.
 *
 * @example
 * rust.headerMap().parse(new Headers({ accept: "text/html" }));
 */
export function headerMap(params?: ErrorParams): WordSchema<Headers, "HeaderMap"> {
  return scalar(
    "headers",
    "HeaderMap",
    z.custom((value) => value instanceof Headers, params ?? "Invalid input: expected Headers"),
  );
}

/**
 * `http::Method`: any HTTP token.
 *
 * @example
 * rust.method().parse("GET");
 */
export function method(params?: ErrorParams): TextSchema<"Method"> {
  return scalar("string", "Method", z.stringFormat("http_method", TOKEN, params));
}

/**
 * `http::Uri`: a URL, a path with its query, an authority or `*`.
 *
 * @example
 * rust.uri().parse("/search?q=a%20b");
 */
export function uri(params?: ErrorParams): TextSchema<"Uri"> {
  return scalar("string", "Uri", z.stringFormat("http_uri", REQUEST_TARGET, params));
}

/**
 * `http::StatusCode`: an integer from 100 to 599.
 *
 * @example
 * rust.statusCode().parse(404);
 */
export function statusCode(params?: ErrorParams): NumberSchema<"StatusCode"> {
  return scalar("integer", "StatusCode", z.int(params).min(100, params).max(599, params));
}

/**
 * `http::Version`: `HTTP/0.9`, `HTTP/1.0`, `HTTP/1.1`, `HTTP/2` or `HTTP/3`, the last two also with `.0`.
 *
 * @example
 * rust.version().parse("HTTP/1.1");
 */
export function version(params?: ErrorParams): TextSchema<"Version"> {
  return scalar("string", "Version", z.stringFormat("http_version", VERSION, params));
}

/**
 * `http::Extensions`: anything, since HTTP does not define them. They are never printed.
 *
 * @example
 * d.describe(rust.extensions()); // "Extensions"
 */
export function extensions(): WordSchema<unknown, "Extensions"> {
  return opaque("Extensions");
}

/**
 * `http::Request<T>`, held as `{ method, uri, headers, body }`.
 *
 * @example
 * d.describe(rust.request(d.string())); // "Request<String>"
 */
export function request<Body extends SomeSchema>(body: Body): AroundSchema<"request", "Request<", Body, ">"> {
  return message("Request", { method: method(), uri: uri() }, body);
}

/**
 * `http::Response<T>`, held as `{ status, headers, body }`.
 *
 * @example
 * d.describe(rust.response(d.unit())); // "Response<()>"
 */
export function response<Body extends SomeSchema>(body: Body): AroundSchema<"response", "Response<", Body, ">"> {
  return message("Response", { status: statusCode() }, body);
}

function message<Result>(name: string, head: Record<string, AnySchema>, body: unknown): Result {
  const argument = expectSchema(body, `The body of a ${name}`);
  const shape = { ...head, headers: headerMap(), body: argument };
  const { members } = fieldsFrom(
    Object.entries(shape).map(([key, schema]) => ({ key, schema })),
    name,
  );
  return stamp(z.object(shape), { kind: "struct", name, members, options: {}, argument });
}
