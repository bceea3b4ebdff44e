import { inspect } from "node:util";
import * as d from "describer";
import { compare, snapshot } from "describer/contract";
import { debug, display, redact, redactor, show } from "describer/format";
import { asJson, jsonSchema, safeFromJson, toJson, wire } from "describer/json";
import { afterEach, expect, test } from "vitest";
import * as z from "zod";
import { PLANT, randomPlanted } from "../support/planted.js";
import { forAll } from "../support/random.js";
import { build, spoil } from "../support/schemas.js";

const whole = (value: unknown) => inspect(value, { depth: null, maxStringLength: null });

/** The result as text, or the error if JSON cannot hold the schema. */
function attempt(run: () => unknown) {
  try {
    return whole(run());
  } catch (error) {
    return whole(error);
  }
}

afterEach(() => void z.config({ customError: undefined }));

test("no output and no input prints a planted secret, and what is beside it prints", () => {
  forAll(1500, (random) => {
    const { codes, input } = randomPlanted(random);
    const schema = build({ code: codes[0] });
    const output = schema.parse(input);
    const inJson = d.struct("InJson", { schema }, { display: asJson });
    const io = { io: "input" } as const;
    const texts = [
      debug(schema, output),
      debug(schema, output, { layout: "expanded" }),
      JSON.stringify({ ...show(schema, output) }),
      display(inJson, { schema: output }),
      debug(schema, input, io),
      JSON.stringify(show(schema, input, io)),
    ];
    for (const text of texts) {
      expect(text, codes[0]).not.toMatch(new RegExp(`${PLANT}|<error>`));
      expect(text, codes[0]).toContain("ada");
    }
    expect(debug(schema, input, io), codes[0]).not.toContain("<invalid");
    expect(whole(redact(schema, spoil(random, input), io)), codes[0]).not.toContain(PLANT);
  });
});

test("a redactor hides a planted secret in the output and in the input", () => {
  forAll(1500, (random) => {
    const { codes, input } = randomPlanted(random);
    const schema = build({ code: codes[0] });
    const text = whole(redactor(schema)({ input, output: schema.parse(input) }));
    expect(text, codes[0]).not.toContain(PLANT);
    expect(text, codes[0]).toContain("ada");
  });
});

test("no description, JSON Schema or snapshot publishes a planted secret", () => {
  forAll(500, (random) => {
    const { codes, isSpelled } = randomPlanted(random);
    if (isSpelled) return;
    const plain = build({ code: codes[0] });
    const schema = () => (random.oneIn(3) ? wire(plain) : plain);
    const options = { constraints: true, docs: true, io: random.pick(["input", "output"] as const) } as const;
    const texts = [
      d.describe(plain, options),
      snapshot({ plain }),
      attempt(() => d.describe(schema(), { ...options, style: "typescript" })),
      attempt(() => d.definitions([schema()], options)),
      attempt(() => jsonSchema(schema())),
      attempt(() => z.toJSONSchema(wire(plain))),
      attempt(() => snapshot({ wired: wire(plain) })),
    ];
    expect(texts.join("\n"), codes[0]).not.toContain(PLANT);
  });
});

test("no change holds a planted secret, and a schema is the same as its snapshot", () => {
  forAll(300, (random) => {
    const { codes } = randomPlanted(random);
    const code = random.oneIn(2) ? codes[1] : randomPlanted(random).codes[1];
    const [before, after] = [{ Root: build({ code: codes[0] }) }, { Root: build({ code }) }];
    const changes = compare(snapshot(before), after, random.oneIn(2) ? {} : { responses: ["Root"] });
    expect(whole(changes), `${codes[0]}\n${code}`).not.toContain(PLANT);
    expect(compare(snapshot(before), before), codes[0]).toEqual([]);
  });
});

test("no error of JSON holds a planted secret, and no global error map is handed one", () => {
  const handed: unknown[] = [];
  z.config({ customError: ({ input }) => void handed.push(input) });
  forAll(1000, (random) => {
    const { codes, input } = randomPlanted(random);
    // A URL with no mark is hidden where it is printed, and is data to zod.
    if (!/sensitive|secret/.test(codes[0])) return;
    const schema = build({ code: codes[0].replaceAll("z.string()", random.pick(["z.string()", "z.string().max(3)"])) });
    const wrong = JSON.stringify(random.oneIn(2) ? input : spoil(random, input), (_, item) =>
      typeof item === "bigint" ? 1 : item,
    );
    const text = (wrong ?? "null").replace(`${PLANT}2`, random.pick([`${PLANT}2`, `${PLANT}4`]));
    handed.length = 0;
    const errors = [
      attempt(() => safeFromJson(schema, text).error),
      attempt(() => wire(schema).safeParse(JSON.parse(text)).error),
      attempt(() => void toJson(schema, JSON.parse(text))),
    ];
    expect(whole([errors, handed]), `${codes[0]}\n${text}`).not.toContain(PLANT);
  });
});
