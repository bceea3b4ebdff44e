import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as d from "describer";
import { expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { ROOT } from "../support/install.js";

class Money {}

/** Samples of each of zod's kinds, with their descriptions: of the input, and of the output where it differs. */
const KINDS: Record<string, [z.core.$ZodType, string, string?][]> = {
  string: [
    [z.string().min(1).regex(/a/), "String"],
    [z.url(), "Url"],
    [z.uuidv4(), "Uuid"],
    [z.iso.datetime(), "IsoDateTime"],
    [z.stringFormat("credit_card", /^\d+$/), "CreditCard"],
    [z.stringFormat("two\nlines", /a/), '"Two\\nlines"'],
    [mini.email(), "Email"],
  ],
  number: [
    [z.number(), "f64"],
    [z.float32(), "f32"],
    [z.uint32(), "u32"],
    [z.coerce.number(), "f64"],
  ],
  int: [
    [z.int(), "int"],
    [z.int32().int(), "i32"],
    [mini.number().check(mini.int()), "int"],
  ],
  bigint: [
    [z.bigint(), "bigint"],
    [z.int64(), "i64"],
    [z.uint64(), "u64"],
  ],
  boolean: [[z.boolean(), "bool"]],
  symbol: [[z.symbol(), "symbol"]],
  null: [[z.null(), "null"]],
  undefined: [[z.undefined(), "undefined"]],
  void: [[z.void(), "void"]],
  never: [[z.never(), "never"]],
  nan: [[z.nan(), "NaN"]],
  any: [[z.any(), "unknown"]],
  unknown: [[z.unknown(), "unknown"]],
  date: [[z.date(), "DateTime"]],
  file: [[z.file(), "File"]],
  custom: [
    [z.custom(), "unknown"],
    [z.instanceof(Money).describe("x"), "Money"],
    [mini.instanceof(Money), "Money"],
  ],
  literal: [[z.literal(["a", 1, 2n, null, undefined]), '"a" | 1 | 2n | null | undefined']],
  enum: [
    [z.enum(["a"]).optional(), '"a"?'],
    [z.enum([]), "never"],
  ],
  template_literal: [[z.templateLiteral(["`id-", z.int(), "\n"]), "`\\`id-${int}\\n`"]],
  object: [
    [mini.object({ a: d.u8() }), "{ a: u8 }"],
    [z.strictObject({}), "{}"],
    [z.object({}).meta({ id: "A b" }), '"A b"'],
  ],
  array: [[mini.array(d.u8()), "[u8]"]],
  tuple: [
    [z.tuple([]), "()"],
    [z.tuple([d.u8()], d.bool()), "(u8, ..bool)"],
  ],
  record: [[z.partialRecord(z.enum(["a", "b"]), d.u8()), '{"a" | "b": u8}']],
  map: [[z.map(d.u8(), d.u8()), "<u8: u8>"]],
  set: [[z.set(d.u8()), "#{u8}"]],
  union: [
    [z.xor([d.u8(), d.bool().or(d.char())]), "u8 | bool | char"],
    [z.enum(["a", "b"]).meta({ id: "Kind" }).array(), '[Kind = "a" | "b"]'],
  ],
  intersection: [[d.u8().nullable().and(d.u16()).optional(), "((u8 | null) & u16)?"]],
  optional: [
    [d.u8().optional().optional(), "u8?"],
    [d.u8().exactOptional(), "u8?"],
    [d.u8().nullish(), "u8?"],
  ],
  nullable: [
    [d.u8().nullable().nullable(), "u8 | null"],
    [d.u8().optional().nullable(), "u8?"],
  ],
  nonoptional: [[d.u8().optional().nonoptional(), "u8"]],
  default: [[d.option(d.u8()).default(1), "u8?", "u8 | null"]],
  prefault: [[d.u8().prefault(1), "u8?", "u8"]],
  catch: [[d.u8().catch(1), "u8"]],
  readonly: [[d.array(d.u8()).readonly(), "[u8]"]],
  success: [[z.success(d.u8()), "u8", "bool"]],
  transform: [[z.transform(String), "unknown"]],
  pipe: [
    [z.stringbool(), "String", "bool"],
    [z.preprocess(Number, d.u8()), "u8"],
  ],
  promise: [[z.promise(d.u8()), "Promise<u8>"]],
  lazy: [[z.lazy(() => d.u8().optional()).optional(), "u8?"]],
  function: [
    [z.function({ input: [d.u8(), d.bool()], output: d.char() }).optional(), "(fn(u8, bool) -> char)?"],
    [mini.function(), "fn(..unknown) -> unknown"],
  ],
};

test("every kind that the installed zod declares has samples", () => {
  const declarations = readFileSync(join(ROOT, "node_modules/zod/v4/core/schemas.d.ts"), "utf8");
  const union = /interface \$ZodTypeDef \{\s*type: ([^;]+);/.exec(declarations)?.[1] ?? "";
  expect(Object.keys(KINDS).sort()).toEqual(union.match(/\w+/g)?.sort());
});

test.for(Object.entries(KINDS))("%s", ([, samples]) => {
  for (const [schema, input, output = input] of samples) {
    expect(d.describe(schema)).toBe(input);
    expect(d.describe(schema, { io: "output" })).toBe(output);
  }
});

test.for(["future", "constructor"])("a kind named %s is unknown", (type) => {
  expect(d.describe(new z.core.$ZodType({ type: type as never }))).toBe("unknown");
});
