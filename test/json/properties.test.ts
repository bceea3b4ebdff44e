import { inspect } from "node:util";
import { Ajv2020 } from "ajv/dist/2020.js";
import * as d from "describer";
import { debug } from "describer/format";
import { asJson, asPrettyJson, fromJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { expect, test } from "vitest";
import * as z from "zod";
import { textOf } from "../../src/json/text/tree.js";
import { Writer } from "../../src/json/write/writer.js";
import { forAll, type Random } from "../support/random.js";
import { build, randomSchema, SECRET, spoil } from "../support/schemas.js";

function draw(random: Random) {
  const sample = randomSchema(random, "json");
  const schema = build(sample);
  const value = sample.value(random);
  return { code: sample.code, schema, value, text: toJson(schema, value, { pretty: random.oneIn(4) }) };
}

/** JSON has one `null`, so it cannot say whether that was `null` or `undefined`. Key order is not part of a value. */
const canonical = (value: unknown) => inspect(value, { depth: 20, sorted: true }).replaceAll("undefined", "null");

test("reading what was written gives the value back", () => {
  forAll(1500, (random) => {
    const { code, schema, value, text } = draw(random);
    expect(canonical(fromJson(schema, text)), `${code}\n${text}`).toBe(canonical(value));
  });
});

test("the generated writer and the general one agree", () => {
  forAll(800, (random) => {
    const { code, schema, value } = draw(random);
    const outcome = (write: () => string) => {
      try {
        return write();
      } catch {
        return "misfit";
      }
    };
    for (const each of [value, spoil(random, value)]) {
      expect(
        outcome(() => toJson(schema, each)),
        code,
      ).toBe(outcome(() => textOf(new Writer().write(schema, each))));
    }
  });
});

test("wire agrees with fromJson, and encodes what it decodes", () => {
  forAll(800, (random) => {
    const { code, schema, value, text } = draw(random);
    const encoded = JSON.parse(JSON.stringify(z.encode(wire(schema), value)));
    // In a union, a string of digits may as well be a string.
    if (!code.includes("union") && !text.includes("-0.0"))
      expect(canonical(wire(schema).parse(encoded)), code).toBe(canonical(value));
    if (/\d{16}/.test(text)) return;
    expect(canonical(wire(schema).parse(JSON.parse(text))), code).toBe(canonical(fromJson(schema, text)));
  });
});

test("Ajv accepts what toJson wrote under jsonSchema", () => {
  const ajv = new Ajv2020({ validateFormats: false, strictTuples: false, ownProperties: true, allowUnionTypes: true });
  forAll(400, (random) => {
    const { code, schema, text } = draw(random);
    const validate = ajv.compile(jsonSchema(schema));
    expect(validate(JSON.parse(text)) || validate.errors, `${code}\n${text}`).toBe(true);
  });
});

test("mutated text gives a clean error or a valid value", () => {
  const pieces = [
    ..."{}[],:\"\\-.e0 '/",
    "null",
    "1e999",
    "9007199254740993",
    "1.0000000000000000001",
    '"__proto__":',
    "\ud800",
    "\0",
  ];
  forAll(1000, (random) => {
    const { code, schema, text } = draw(random);
    for (let round = 0; round < 5; round++) {
      const at = random.below(text.length + 1);
      const mutated =
        text.slice(0, at) + (random.oneIn(3) ? "" : random.pick(pieces)) + text.slice(at + random.below(3));
      const { success, data, error } = safeFromJson(schema, mutated);
      if (success) expect(schema.safeParse(data).error, `${code}\n${mutated}`).toBeUndefined();
      else expect(error.message + inspect(error.issues, { depth: 9 }), `${code}\n${mutated}`).not.toContain(SECRET);
    }
  });
});

test("a secret is in no error of toJson, and in no text of asJson", () => {
  forAll(1500, (random) => {
    const sample = randomSchema(random, "printing");
    const schema = d.tupleStruct("Whole", [build(sample)], { debug: random.pick([asJson, asPrettyJson]) });
    const value = sample.value(random);
    for (const each of [value, spoil(random, value)]) {
      expect(debug(schema, each), sample.code).not.toContain(SECRET);
      try {
        toJson(schema, each);
      } catch (error) {
        expect(inspect(error), sample.code).not.toContain(SECRET);
      }
    }
  });
});
