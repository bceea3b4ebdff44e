import * as d from "describer";
import { compare, snapshot } from "describer/contract";
import { wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import * as z3 from "zod/v3";
import { NEWEST } from "../support/zod.js";

const text = z.string();
const at = (a: z.ZodType) => z.object({ a });
const link = z.url({ normalize: true }).max(40);
const trimmedInto = (next: z.ZodURL) => text.trim().pipe(next);
const flagged = (a: z.ZodType) => z.object({ a, flag: z.stringbool() });
const namesIn = (schemas: object) => snapshot(schemas).match(/^(export|operation|unchecked) .*?(?= =)/gm);

test("schemas are found at any depth and through cycles, with the role of the outermost key", () => {
  const routes: Record<string, unknown> = {
    create: { body: text, responses: { 200: text, 400: { body: text } }, helper: () => text },
    other: { Name: text },
  };
  routes.self = routes;
  expect(namesIn({ routes, input: text })).toEqual([
    "export type input",
    'export "routes.create.body" (request)',
    'export "routes.create.responses.200" (response)',
    'export "routes.create.responses.400.body" (response)',
    'export "routes.other.Name"',
  ]);
});

test("what cannot be checked is listed, stops nothing, and may not take a schema's place unseen", () => {
  expect(namesIn({ Id: z.int(), Old: z3.string(), list: [text], map: new Map([[1, text]]) })).toEqual([
    "export type Id",
    "unchecked Old",
    "unchecked list",
    'unchecked "map"',
  ]);
  expect(compare({ Id: z.int(), Old: text }, { Id: z.int(), Old: z3.string() })).toMatchObject([
    { path: "Old", verdict: "unknown" },
  ]);
});

const row = (a: z.ZodType, options: d.FieldOptions = {}) => wire(d.struct("Row", [d.field("a", a, options)]));
const byNumber = (value: z.ZodType) => z.record(z.coerce.number(), value);
const counts = (value: z.ZodType) => z.record(text, value);
const tags = (set: z.ZodSet<z.ZodString>) => set.default(new Set(["a"]));
const tree = (value: z.ZodType) => {
  const node: z.ZodType = z.object({ value: value.optional(), next: z.lazy(() => node).optional() }).default({});
  return node;
};
const words = z.object({ a: z.preprocess((value) => value === "yes" && value, z.stringbool()) });
const preprocessed = z.preprocess(String, text);
const eitherOf = (a: z.ZodType) => z.xor([at(a), z.object({ b: text.optional() })]);
const refinedRow = (a: z.ZodType) => wire(at(a).refine(Boolean));

test.for<[string, z.ZodType, z.ZodType, string]>([
  ["a new field", at(text), at(text).extend({ b: text }), "compatible"],
  ["a new field in a strict object", at(text).strict(), at(text).extend({ b: text }).strict(), "breaking"],
  ["a default that becomes optional", at(text.default("user")), at(text.optional()), "breaking"],
  ["a default that becomes required", at(text.default("user")), at(text), "compatible"],
  ["a new value of an enum", z.enum(["a"]), z.enum(["a", "b"]), "breaking"],
  ["a new value under catch", z.enum(["a"]).catch("a"), z.enum(["a", "b"]).catch("a"), "breaking"],
  ["coercion added", z.number(), z.coerce.number(), "compatible"],
  ["a text that becomes a stringbool", text, z.stringbool(), "breaking"],
  ["a field dropped by a pipe", at(text), at(text).pipe(z.object({}) as never), "breaking"],
  ["a field removed that a function may fill in", at(text.default("a").transform(Number)), z.object({}), "unknown"],
  [
    "an item removed that a function may fill in",
    z.tuple([text, text.optional().transform(Number)]),
    z.tuple([text]),
    "unknown",
  ],
  [
    "a default that a tuple may now end before",
    z.tuple([text.optional(), text.default("a")]),
    z.tuple([text.optional(), text.default("a").exactOptional()]),
    NEWEST ? "breaking" : "unknown",
  ],
  [
    "a default that a tuple does not see",
    z.tuple([text.default("a")]),
    z.tuple([text.default("a").nonoptional().exactOptional()]),
    "unknown",
  ],
  [
    "an item that a pipe no longer fills in",
    z.tuple([text.optional().pipe(z.coerce.string())]),
    z.tuple([text.exactOptional()]),
    NEWEST ? "breaking" : "unknown",
  ],
  [
    "a check that an enum makes idle",
    z.object({ on: z.stringbool(), a: text.trim().pipe(z.enum(["a"])) }),
    z.object({
      on: z.stringbool(),
      a: text
        .trim()
        .min(1)
        .pipe(z.enum(["a"])),
    }),
    "same",
  ],
  [
    "a prefault in the place of a default",
    text.transform(Number).default(1),
    text.transform(Number).prefault("1"),
    "unknown",
  ],
  ["a value of a record whose keys are coerced", byNumber(z.int()), byNumber(z.number()), "breaking"],
  ["the same in JSON", wire(byNumber(z.int())), wire(byNumber(z.number())), "breaking"],
  ["keys that are now coerced", z.record(z.number(), z.int()), byNumber(z.int()), "compatible"],
  ["a default that is written untrimmed", row(text.max(1)), row(text.trim().max(1).default(" a")), "breaking"],
  ["a value of a record whose default is empty", counts(z.int()).default({}), counts(text).default({}), "breaking"],
  [
    "the same under a refinement",
    counts(z.int()).refine(Boolean).default({}),
    counts(text).refine(Boolean).default({}),
    "unknown",
  ],
  ["a set that may now be smaller than its default", tags(z.set(text).min(1)), tags(z.set(text)), "breaking"],
  ["a field of a recursive type with a default", tree(z.int()), tree(text), "breaking"],
  ["a xor that tried a preprocess on its reader", wire(z.xor([words, z.date()])), wire(words), "unknown"],
  ["a member of a xor whose result the other would take", eitherOf(text), eitherOf(z.int()), "unknown"],
  [
    "a field that is left out, as a refinement refuses its default",
    at(z.union([text, z.undefined()])),
    at(z.union([text.default("a").refine((value) => value !== "a"), text.optional()])),
    NEWEST ? "breaking" : "compatible",
  ],
  [
    "an item that is left out, as a refinement refuses its default",
    z.tuple([text.refine((value) => value !== "a")]),
    z.tuple([
      text
        .default("a")
        .exactOptional()
        .refine((value) => value !== "a"),
    ]),
    "unknown",
  ],
  [
    "a prefault removed from a transform",
    text
      .optional()
      .transform((a) => a)
      .prefault("a"),
    text.optional().transform((a) => a),
    "unknown",
  ],
  [
    "an optional item that was only undefined",
    z.tuple([z.undefined().readonly().exactOptional()], z.coerce.number()),
    z.tuple([text.exactOptional()], z.coerce.number()),
    "unknown",
  ],
  ["a new transform", text, text.transform(Number), "unknown"],
  [
    "a field lost from an intersection",
    at(z.coerce.date()).and(z.object({ b: text })),
    at(z.coerce.date()),
    "breaking",
  ],
  [
    "a null that the other side of an intersection now writes",
    wire(at(text.optional())),
    wire(at(text.optional()).and(counts(text.optional()))),
    "unknown",
  ],
  [
    "an option that an intersection now leaves out",
    wire(at(d.option(text))),
    wire(at(d.option(text)).and(counts(text))),
    "unknown",
  ],
  ["a rename with an alias", row(d.u8()), row(d.u8(), { rename: "b", json: { alias: ["a"] } }), "breaking"],
  ["an alias alone", row(d.u8()), row(d.u8(), { json: { alias: ["b"] } }), "compatible"],
  ["a small bigint", row(d.u32()), row(d.u64().max(5n)), "compatible"],
  ["a large bigint", row(d.u32()), row(d.u64()), "breaking"],
  ["a large bigint beside a text", row(z.int().or(z.email())), row(d.u64().or(z.email())), "breaking"],
  ["a default that is left out, as it fails its checks", row(text), row(text.min(1).default("")), "breaking"],
  ["a catch that writes null", row(text), row(text.catch(null as never)), "breaking"],
  ["a null that was refused", row(text.or(z.undefined()).nonoptional()), row(text.nullable()), "breaking"],
  ["a key that zod 4.3 lets be missing", row(z.null()), row(z.void()), NEWEST ? "compatible" : "breaking"],
  ["a preprocess of JSON removed", row(preprocessed), row(text), "unknown"],
  [
    "another default for a preprocess to read",
    row(preprocessed.default("a")),
    row(preprocessed.default("b")),
    "unknown",
  ],
  ["a preprocess that is now handed a missing value", row(preprocessed.optional()), row(preprocessed), "unknown"],
  [
    "a preprocess that is now handed numbers",
    row(z.number().or(preprocessed)),
    row(z.union([preprocessed])),
    "unknown",
  ],
  [
    "a new item for a preprocess to read",
    row(preprocessed.array().default([])),
    row(preprocessed.array().default(["a"])),
    "unknown",
  ],
  ["a refinement that is now handed a boolean", refinedRow(text), refinedRow(z.stringbool()), "unknown"],
  ["a refinement that is handed less", refinedRow(text), refinedRow(text.min(1)), "compatible"],
  [
    "a key that one side of an intersection leaves out, and the other writes as null",
    wire(at(text.optional()).and(z.record(text, text))),
    wire(at(text.optional()).and(z.record(text, text.optional()))),
    "unknown",
  ],
  ["a transform that JSON cannot undo", row(text), row(text.transform(Number)), "unknown"],
  [
    "a number that is now written as a text",
    row(z.number()),
    row(z.coerce.number().pipe(z.coerce.string())),
    "unknown",
  ],
  ["what two members of a xor read", row(z.xor([z.stringbool(), z.unknown()])), row(z.literal("1")), "unknown"],
  [
    "an optional pipe into what is optional",
    at(text),
    at(
      text
        .trim()
        .pipe(text.optional() as never)
        .optional(),
    ),
    "breaking",
  ],
  [
    "a last trim that is idle, after a preprocess",
    z.preprocess(String, trimmedInto(link.trim())),
    z.preprocess(String, trimmedInto(link)),
    "unknown",
  ],
  ["the same beside a conversion", flagged(trimmedInto(link.trim())), flagged(trimmedInto(link)), "unknown"],
  [
    "a field that a function or a default filled in, and that is now optional",
    at(z.xor([z.preprocess(() => 1, text), text.default("a")]).pipe(text)),
    at(text.optional()),
    "breaking",
  ],
  ["a catch of undefined under a prefault", z.int(), z.int().optional().catch(undefined).prefault(1), "unknown"],
])("in a response, %s", ([, before, after, verdict]) => {
  expect(compare({ api: { output: before } }, { api: { output: after } })[0]?.verdict ?? "same").toBe(verdict);
});

test("a response's xor has null only if it writes it, however many members take undefined", () => {
  const verdictsOf = (before: z.ZodType, after: z.ZodType) =>
    compare({ api: { output: wire(before) } }, { api: { output: wire(after) } }).map(({ verdict }) => verdict);
  const without = z.xor([z.int(), z.undefined(), text.optional()]);
  const withNull = z.xor([z.int(), z.undefined(), z.null(), text.optional()]);
  expect([wire(without).safeParse(null).success, z.encode(wire(withNull), null)]).toEqual([false, null]);
  expect(verdictsOf(without, z.int().nullable())).toContain("breaking");
  expect(verdictsOf(z.int().or(text), withNull)).toContain("unknown");

  const throwing = z.xor([z.int(), text.optional().refine((value) => (value as string).length > 0)]);
  expect(verdictsOf(throwing, throwing)).toEqual([]);
});

test.runIf(NEWEST)("the example of a response is what the schema returns", () => {
  const [before, after] = [z.url().toLowerCase().max(40), z.url().max(40)];
  const { forward } = compare({ api: { output: before } }, { api: { output: after } })[0]?.examples ?? {};
  expect(after.parse(forward)).toBe(forward);
  expect(before.safeParse(forward).data).not.toBe(forward);
});

test("patterns give roles, which a snapshot keeps, and an export may have both", () => {
  const api = (most: number) => ({
    CreateUser: z.int().max(most),
    UserResponse: z.int().max(most),
    User: z.int().max(most),
  });
  const roles = { requests: ["Create*", "User"], responses: ["*Response", "User"] };
  const verdictsFor = (most: number) =>
    Object.fromEntries(compare(snapshot(api(5), roles), api(most)).map(({ path, verdict }) => [path, verdict]));
  expect(verdictsFor(9)).toEqual({ CreateUser: "compatible", UserResponse: "breaking", User: "breaking" });
  expect(verdictsFor(1)).toEqual({ CreateUser: "breaking", UserResponse: "compatible", User: "breaking" });
});

test("a type that requests and responses share is told once, under the one that breaks", () => {
  const api = (role: z.ZodType) => ({ api: { input: z.object({ role }), output: z.object({ role }) } });
  expect(compare(api(z.enum(["a", "b"])), api(z.enum(["a", "b", "c"])))).toMatchObject([
    { path: "api.output.role", verdict: "breaking", exports: ["api.input", "api.output"] },
  ]);
});

test("a removed response breaks", () => {
  expect(compare({ api: { input: text, output: text } }, { api: { input: text } })).toMatchObject([
    { path: "api.output", verdict: "breaking" },
  ]);
});
