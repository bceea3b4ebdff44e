import { type } from "arktype";
import * as d from "describer";
import { debug, redact } from "describer/format";
import { fromJson, jsonSchema, toJson, wire } from "describer/json";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";

const FOREIGN = [
  ["a zod 3 schema", z3.object({})],
  ["a valibot schema", v.object({})],
  ["an ArkType schema", type({})],
] as [string, never][];

const USES: ((schema: z.ZodType) => unknown)[] = [
  (schema) => d.describe(schema),
  (schema) => d.describe(schema, { exact: true }),
  (schema) => d.definitions([schema]),
  (schema) => debug(schema, {}),
  (schema) => redact(schema, {}),
  (schema) => toJson(schema, {}),
  (schema) => fromJson(schema, "{}"),
  jsonSchema,
  wire,
];

test.for(FOREIGN)("%s is named, at the root or nested, with its place", ([kind, foreign]) => {
  const holders = [
    z.array(foreign),
    z.optional(foreign),
    z.lazy(() => foreign),
    z.tuple([foreign]),
    z.record(z.string(), foreign),
    z.object({}).catchall(foreign),
    z.pipe(z.any(), foreign),
    z.object({ own: foreign }),
  ];
  for (const use of USES) {
    expect(() => use(foreign)).toThrow(`must be a zod 4 schema, but is ${kind}`);
    for (const tags of holders)
      expect(() => use(z.object({ user: z.object({ tags }) }))).toThrow(`but is ${kind} (at user.tags)`);
  }
  expect(() => d.definitions({ count: 1, User: foreign })).toThrow(
    `'User' given to definitions must be a zod 4 schema, but is ${kind}`,
  );
  expect(() => d.struct("S", { a: foreign })).toThrow(`The field 'a' of S must be a zod 4 schema, but is ${kind}`);
  expect(() => d.struct("S", foreign)).toThrow(`The fields of S are ${kind}`);
  expect(() => d.schema("[T]" as string, { T: foreign })).toThrow(kind);
});

test("a check or a ZodError does not pass for a schema", () => {
  for (const use of USES) {
    expect(() => use(z.minLength(1) as never)).toThrow("but is a check of zod's");
    expect(() => use(z.string().safeParse(1).error as never)).toThrow("but is a ZodError");
  }
});
