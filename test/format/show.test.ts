import { createRequire } from "node:module";
import * as d from "describer";
import { redact, show } from "describer/format";
import { type Logger, type LoggerOptions, pino } from "pino";
import { expect, test } from "vitest";
import * as z from "zod";
import { forAll } from "../support/random.js";
import { build, randomSchema } from "../support/schemas.js";

const User = z.object({
  name: z.string(),
  pin: d.sensitive(z.string()),
  at: z.object({ city: z.string() }).optional(),
});
const user = { name: "ada", pin: "hunter2", at: { city: "London" } };
const shown = { ...user, pin: "[REDACTED]" };
const censored = { ...shown, at: { city: "[Redacted]" } };

function logged(options: LoggerOptions, log: (logger: Logger) => void) {
  const lines: object[] = [];
  const write = (line: string) => {
    const { level: _, ...fields } = JSON.parse(line);
    lines.push(fields);
  };
  log(pino({ base: null, timestamp: false, ...options }, { write }));
  return lines;
}

test("show reads nothing of the value until it is logged", () => {
  const untouchable = new Proxy({}, new Proxy({}, { get: () => expect.unreachable() }));
  for (const schema of [User, z.array(User), z.unknown()])
    expect(logged({}, (logger) => logger.debug(show(schema, untouchable as never)))).toEqual([]);

  const changing = { ...user };
  const view = show(User, changing);
  const lines = logged({}, (logger) => {
    for (const name of ["bob", "eve"]) {
      changing.name = name;
      logger.info(view);
      logger.info({ view });
    }
  });
  const as = (name: string) => [{ ...shown, name }, { view: { ...shown, name } }];
  expect(lines).toEqual([...as("bob"), ...as("eve")]);
  expect({ ...view }).toMatchObject({ name: "eve" });
  changing.name = "joe";
  expect(view.toJSON()).toMatchObject({ name: "joe" });
});

test("a shown value logs its fields as the whole record, with a mixin and as a child's bindings", () => {
  const lines = logged({}, (logger) => {
    logger.info(show(User, user), "as %s", `${show(User, user)}`);
    logger.info(show(z.record(z.string(), User), { user }));
    logger.child(show(User, user)).info("child");
  });
  expect(lines).toEqual([
    { ...shown, msg: 'as { name: "ada", pin: [REDACTED], at: Some({ city: "London" }) }' },
    { user: shown },
    { ...shown, msg: "child" },
  ]);
  expect(logged({ mixin: () => ({ id: 1 }) }, (logger) => logger.info(show(User, user)))).toEqual([
    { id: 1, ...shown },
  ]);
  expect([{ ...show(User, user) }, structuredClone(show(User, user))]).toEqual([shown, shown]);
});

test.for<[string, z.ZodType, unknown, unknown]>([
  ["who.at.city", User, user, censored],
  ["*.at.city", User.nullable(), user, censored],
  ["who.at.*", z.union([z.int(), User]), user, censored],
  ["who[*].at.city", z.array(User), [user, user], [censored, censored]],
  ["who[1].at.city", z.set(User), new Set([user, { ...user }]), [shown, censored]],
  ["who.a.at.city", z.map(z.string(), User), new Map([["a", user]]), { a: censored }],
  ["who.city", z.unknown(), user.at, censored.at],
  ["who.city", z.string(), "London", "London"],
])("pino's own path %s applies inside a shown value", ([path, schema, value, who]) => {
  const view = show(schema, value);
  expect(logged({ redact: [path] }, (logger) => logger.info({ who: view }))).toEqual([{ who }]);
  expect(view.toJSON()).toEqual(redact(schema, value));
});

test("so do pino's remove, and the paths of an older pino, which writes over the value itself", () => {
  const redacting = { redact: { paths: ["who.name", "who.at.city"], remove: true } };
  expect(logged(redacting, (logger) => logger.info({ who: show(User, user) }))).toEqual([
    { who: { pin: "[REDACTED]", at: {} } },
  ]);
  const byPath = createRequire(import.meta.url)("fast-redact")({ paths: ["who.at.city", "who.name"], censor: "x" });
  expect(JSON.parse(byPath({ who: show(User, user) }))).toEqual({ who: { ...shown, name: "x", at: { city: "x" } } });
  expect(user.at.city).toBe("London");
});

test("whatever the schema, its JSON is that of redact, also where pino clones it", () => {
  forAll(800, (random) => {
    const sample = randomSchema(random, "printing");
    const [schema, value] = [build(sample), sample.value(random)];
    const { toJSON } = show(schema, value);
    const text = JSON.stringify(redact(schema, value));
    expect([JSON.stringify(show(schema, value)), JSON.stringify(toJSON())], sample.code).toEqual([text, text]);
    // pino's clone takes this key for the prototype.
    if (text.includes("__proto__")) return;
    const lines = logged({ redact: ["who.other"] }, (logger) => logger.info({ who: show(schema, value) }));
    expect(lines, sample.code).toEqual([{ who: JSON.parse(text) }]);
  });
});

test("a field named as one of its methods does not replace that", () => {
  const Odd = z.object({ toJSON: z.int(), toString: z.int(), a: z.int() });
  const view = show(Odd, { toJSON: 1, toString: 2, a: 3 });
  expect([`${view}`, JSON.stringify(view)]).toEqual([
    "{ toJSON: 1, toString: 2, a: 3 }",
    '{"toJSON":1,"toString":2,"a":3}',
  ]);
});
