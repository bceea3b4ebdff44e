import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import * as d from "describer";
import { redactor } from "describer/format";
import Fastify from "fastify";
import { pino } from "pino";
import { pinoHttp } from "pino-http";
import { expect, test } from "vitest";
import winston from "winston";
import * as z from "zod";

// The set-ups of docs/logging.md, under careless code that logs whatever it has.

const Login = z.object({ user: z.string(), pin: d.sensitive(z.string().min(8)) });
const hide = redactor({ Login });
const login = { user: "ada", pin: "hunter2-pin" };

function sink() {
  const lines: string[] = [];
  const stream = new Writable({ write: (line, _, done) => done(void lines.push(String(line))) });
  return { lines, stream };
}

function hidingLogger(stream: Writable) {
  const logger = pino({ formatters: { log: hide }, serializers: { msg: hide } }, stream);
  const { child } = logger;
  logger.child = function (bindings, options) {
    return Reflect.apply(child, this, [hide(bindings), options]);
  };
  return logger;
}

function failure(body: unknown) {
  const cause = new Error("cannot reach postgres://app:hunter2-db@db/app");
  return Object.assign(new Error("the login failed", { cause }), { body });
}

/** Sends a login, one that is not valid, and one on which the handler throws. */
async function logIn(port: number) {
  const statuses = [];
  for (const body of [login, { user: 1, pin: "hunter2" }, { ...login, user: "eve" }]) {
    const response = await fetch(`http://127.0.0.1:${port}/login?page=1&key=hunter2-key`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: "Bearer hunter2-token", Cookie: "id=hunter2" },
      body: JSON.stringify(body),
    });
    await response.text();
    statuses.push(response.status);
  }
  return statuses;
}

function expectHidden(lines: readonly string[], ...shown: string[]) {
  expect(lines.filter((line) => line.includes("hunter2"))).toEqual([]);
  for (const part of ['"user":"ada"', '"pin":"[REDACTED]"', "the login failed", ...shown])
    expect(lines.join("")).toContain(part);
}

const REQUEST = ['"url":"/login?page=1&key=[REDACTED]"', '"remoteAddress":"127.0.0.1"', '"authorization":"[REDACTED]"'];

test.for(["a logger of its own", "its own logger"])("Fastify with %s logs no secret", async (setUp) => {
  const { lines, stream } = sink();
  const isOwn = setUp === "its own logger";
  const app = Fastify(
    isOwn ? { logger: { stream, formatters: { log: hide } } } : { loggerInstance: hidingLogger(stream) },
  );
  app.post("/login", async (request, reply) => {
    request.log.info({ body: request.body, headers: request.headers, raw: request.raw.rawHeaders.length }, "login");
    if (!isOwn) request.log.child({ body: request.body }).info("child");
    const parsed = Login.safeParse(request.body);
    if (parsed.error) request.log.warn({ err: parsed.error, req: request, body: request.body }, "not valid");
    if (parsed.error) return reply.code(400).send();
    if (parsed.data.user === "eve") throw failure(parsed.data);
    return reply.header("set-cookie", "id=hunter2").send();
  });
  await app.listen({ host: "127.0.0.1", port: 0 });
  try {
    expect(await logIn((app.server.address() as AddressInfo).port)).toEqual([200, 400, 500]);
  } finally {
    await app.close();
  }
  expectHidden(lines, ...REQUEST, '"statusCode":500', '"type":"ZodError"', "too_small");
});

test("pino-http logs no secret", async () => {
  const { lines, stream } = sink();
  const logRequest = pinoHttp({ logger: hidingLogger(stream) });
  const server = createServer(async (request, response) => {
    logRequest(request, response);
    const body = JSON.parse(await text(request));
    request.log.info({ body }, "login");
    response.setHeader("Set-Cookie", ["id=hunter2"]);
    const parsed = Login.safeParse(body);
    if (parsed.error) request.log.warn({ err: parsed.error, body }, "not valid");
    if (parsed.data?.user === "eve") response.err = failure(body);
    response.statusCode = parsed.error ? 400 : response.err ? 500 : 200;
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    expect(await logIn((server.address() as AddressInfo).port)).toEqual([200, 400, 500]);
  } finally {
    await once(server.close(), "close");
  }
  expectHidden(lines, ...REQUEST, '"set-cookie":"[REDACTED]"', "request completed", "postgres://app:[REDACTED]@db");
});

test.for(["json", "simple", "prettyPrint"] as const)("winston with format.%s logs no secret", async (last) => {
  const { lines, stream } = sink();
  const { format } = winston;
  const logger = winston.createLogger({
    format: format.combine(format.errors({ stack: true }), format(hide)(), format.splat(), format[last]()),
    transports: new winston.transports.Stream({ stream }),
  });
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request));
    const log = logger.child({ headers: request.headers, url: request.url });
    log.info("login", { body });
    log.info("login %j", body);
    const parsed = Login.safeParse(body);
    if (parsed.error) log.warn("not valid", { issues: parsed.error.issues, body });
    if (parsed.data?.user === "eve") logger.error(failure(body));
    if (parsed.data?.user === "eve") log.error("failed:", failure(body).cause);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await logIn((server.address() as AddressInfo).port);
  } finally {
    await once(server.close(), "close");
  }
  expect(lines.filter((line) => line.includes("hunter2"))).toEqual([]);
  for (const part of ["ada", "authorization", "too_small", "the login failed", "app:[REDACTED]@db"])
    expect(lines.join("")).toContain(part);
});

test("a pino child logger, and its child, log no secret", () => {
  const { lines, stream } = sink();
  const child = hidingLogger(stream).child({ login, headers: { Authorization: "hunter2" } });
  child.info({ again: [login] }, "at %s", "https://hunter2@example.com");
  child.child({ more: { login } }).error(failure(login));
  child.error(failure(login).cause);
  expectHidden(lines, '"Authorization":"[REDACTED]"', '"msg":"at https://[REDACTED]@example.com"');
  expect(lines).toHaveLength(3);
});
