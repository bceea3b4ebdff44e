import { inspect } from "node:util";
import { Ajv2020 } from "ajv/dist/2020.js";
import { jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { randomOverlapping } from "../support/overlapping.js";
import { parse, randomPlain, withoutCatches } from "../support/plain.js";
import { forAll, type Random, runs } from "../support/random.js";
import { build, spoil } from "../support/schemas.js";
import { NEWEST } from "../support/zod.js";

// The three laws of docs/json.md, on every kind of zod's and of ours. zod's parse and Ajv are the judges.

const ajv = new Ajv2020({
  strict: false,
  // Without this, Ajv misses that a key named "" is required inside `oneOf`.
  allErrors: true,
  validateFormats: false,
  ownProperties: true,
  multipleOfPrecision: 9,
  code: { optimize: false },
});

const shown = (value: unknown) => inspect(value, { depth: 20, sorted: true, breakLength: Infinity });

function draw(random: Random, reach: "json" | "data", overlaps = false) {
  const sample = overlaps ? randomOverlapping(random, reach) : randomPlain(random, reach);
  const schema = build(sample);
  const inputs = random.list(4, 4, () => sample.value(random));
  return { code: sample.code, schema, inputs };
}

function written(schema: z.ZodType, value: unknown) {
  try {
    return toJson(schema, value);
  } catch (error) {
    // zod's parse itself throws for an intersection that it cannot merge, and for bytes under `.readonly()`.
    if (error instanceof z.ZodError || /Unmergable|Cannot freeze/.test(String(error))) return undefined;
    throw error;
  }
}

function isUnwritable(schema: z.ZodType) {
  try {
    written(schema, undefined);
    return false;
  } catch (error) {
    return error instanceof TypeError;
  }
}

const asData = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "bigint" ? 1 : item)) ?? "null");

/** A key that holds `undefined` is a missing key, in an array `undefined` is `null`, and a map has no order. */
function normal(value: unknown, nulls: boolean): unknown {
  if (value instanceof Map) return Array.from(value, (entry) => shown(normal(entry, nulls))).sort();
  if (value instanceof Set || Array.isArray(value))
    return Array.from(value as unknown[], (item) => normal(item, nulls));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value ?? null;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined && (nulls || item !== null));
  return Object.fromEntries(entries.map(([key, item]) => [key, normal(item, nulls)]));
}

/** `.trim()` runs again on reading, and a default or a fallback never went through it. */
const trimmed = (code: string, text: string) =>
  code.includes("trim") && /default|\.catch\(/.test(code) ? text.replaceAll(/' a '|'A'/g, "'a'") : text;

const withoutLastNulls = (text: string) => text.replaceAll(/(, null)+ \]/g, " ]").replaceAll("[ null ]", "[]");

// None is one value however it is spelled, and of two members with one JSON the first wins.
const SPELLS_NONE = /d\.option|z\.undefined|[rR]ecord\(|catchall|rust\.\w*[oO]ption/;
const MAY_OVERLAP = /union|xor/;

test("what parse returned is written, and is read back as it was", () => {
  forAll(800, (random) => {
    const reach = random.pick(["json", "data"] as const);
    const { code, schema, inputs } = draw(random, reach, reach === "data" && random.oneIn(3));
    for (const input of inputs) {
      const { success, data } = parse(schema, input);
      if (!success) continue;
      const text = written(schema, data);
      const message = `${code}\n${shown(data)}\n${text}`;
      // A value that its own schema would change or refuse, such as a default that fails a check, may have no JSON.
      const isKeptBy = (judge: z.ZodType) => shown(parse(judge, data).data) === shown(data);
      if (text === undefined && ![schema, withoutCatches(code)].every(isKeptBy)) continue;
      // JSON cannot tell a number from a bigint, a Set from an array or `undefined` from `null`, so both members may fit.
      const isOwnJson = () => {
        const again = parse(schema, asData(data));
        return again.success && shown(again.data) === shown(data);
      };
      if (text === undefined && code.includes("xor") && (reach === "json" || !isOwnJson())) continue;
      // zod merges a fallback into what the other side made, where its keys may have no place in the JSON.
      if (text === undefined && reach === "json" && /intersection.*catch\(\{/.test(code)) continue;
      expect(text, message).toBeDefined();
      const back = safeFromJson(schema, text as string);
      expect(back.error?.message, message).toBeUndefined();
      // An absent option at the end of a tuple is written, as serde needs it.
      const unpadded = (text: string) => (/z\.tuple.*d\.option/.test(code) ? withoutLastNulls(text) : text);
      const [wanted, got] = [data, back.data].map((value) =>
        unpadded(trimmed(code, shown(normal(value, !SPELLS_NONE.test(code))))),
      );
      const isOfEarlierMember = () =>
        reach === "json"
          ? written(schema, back.data) !== undefined
          : shown(parse(schema, JSON.parse(text as string)).data) === shown(back.data);
      if (wanted !== got && MAY_OVERLAP.test(code) && isOfEarlierMember()) continue;
      expect(got, message).toBe(wanted);
    }
  });
});

test("where sides that overlap also rename and convert, what is written is read back", () => {
  let count = 0;
  forAll(600, (random) => {
    const { code, schema, inputs } = draw(random, "json", true);
    // A pipe that coerces or preprocesses cannot be written, whatever the value.
    if (/pipe.*(coerce|preprocess)/.test(code) && isUnwritable(schema)) return;
    for (const { success, data } of inputs.map((input) => parse(schema, input))) {
      const text = success ? written(schema, data) : undefined;
      if (text === undefined) continue;
      const back = safeFromJson(schema, text);
      expect(back.error?.message, `${code}\n${text}`).toBeUndefined();
      const hasUntyped = /unknown|loose/.test(code) && /1970|Uint8|\dn/.test(shown(data));
      if (code.includes("union") || hasUntyped) continue;
      count++;
      const [wanted, got] = [data, back.data].map((value) => trimmed(code, shown(normal(value, true))));
      expect(got, `${code}\n${text}`).toBe(wanted);
    }
  });
  expect(count).toBeGreaterThan(runs(150));
});

test("where values are JSON already, fromJson and wire are zod's parse, and toJson refuses what it does", () => {
  forAll(600, (random) => {
    const { code, schema, inputs } = draw(random, "data", random.oneIn(3));
    for (const input of [...inputs, ...inputs.map((each) => spoil(random, each))].map(asData)) {
      const text = JSON.stringify(input);
      const judged = parse(schema, input);
      const message = `${code}\n${text}`;
      // zod gives no verdict on an intersection that it cannot merge.
      if ("threw" in judged) continue;
      // An optional reads null as undefined.
      if (
        text.includes("null") &&
        /ptional|partial|d\.option/.test(code) &&
        (!judged.success || MAY_OVERLAP.test(code) || code.includes(".catch("))
      )
        continue;
      for (const read of [safeFromJson(schema, text), wire(schema).safeParse(input)])
        expect([read.success, shown(read.data)], message).toEqual([judged.success, shown(judged.data)]);
      // A default or a fallback that fails its checks is a value all the same.
      if (!judged.success && !/efault\(|\.catch\(/.test(code)) expect(written(schema, input), message).toBeUndefined();
    }
  });
});

test("jsonSchema is valid and accepts what is written, as the JSON Schema of wire does", () => {
  forAll(200, (random) => {
    const overlaps = random.oneIn(4);
    const { code, schema, inputs } = draw(random, overlaps && random.oneIn(2) ? "data" : "json", overlaps);
    if (/pipe.*(coerce|preprocess)/.test(code) && isUnwritable(schema)) return;
    if (code.includes("Made") || /xor.*url/.test(code)) return;
    const documents = [
      jsonSchema(schema, { root: random.pick(["ref", "inline"]) }),
      z.toJSONSchema(wire(schema), { io: random.pick(["input", "output"]) }),
    ];
    for (const document of documents) {
      const validate = ajv.compile(document);
      for (const { success, data } of inputs.map((input) => parse(schema, input))) {
        const text = success ? written(schema, data) : undefined;
        if (text)
          expect(validate(JSON.parse(text)) || validate.errors, `${code}\n${text}\n${JSON.stringify(document)}`).toBe(
            true,
          );
      }
    }
  });
});

/** zod's own wrongly refuses what a `catch` takes, and the other side's keys in a strict member of a union. */
function asZodParses(code: string) {
  const opened = code.replace(/(?<=intersection.*union.*)strictObject/gs, "object");
  // zod calls the function of a checked lazy schema twice, and then refuses the two schemas with one id.
  const unnamed = opened.replace(/\.register\(z\.globalRegistry, \{ id: "\w+" \}\)/g, "");
  return build({ code: unnamed.replaceAll(".catch(", ".apply(() => z.any().optional(), ") });
}

test.runIf(NEWEST)("jsonSchema refuses what both zod and zod's own JSON Schema refuse", () => {
  forAll(200, (random) => {
    const { code, schema, inputs } = draw(random, "data");
    if (/Made|url|xor.*(pipe|refine|catch\()/.test(code)) return;
    const document = jsonSchema(schema);
    const [ours, theirs] = [document, z.toJSONSchema(asZodParses(code), { io: "input" })].map((each) =>
      ajv.compile(each),
    );
    for (const input of [...inputs, ...inputs.map((each) => spoil(random, each))].map(asData)) {
      const text = JSON.stringify(input);
      if (!theirs?.(input) && !("threw" in parse(schema, input)) && !safeFromJson(schema, text).success)
        expect(ours?.(input), `${code}\n${text}\n${JSON.stringify(document)}`).toBe(false);
    }
  });
});
