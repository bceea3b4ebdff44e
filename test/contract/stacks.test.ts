import { inspect, isDeepStrictEqual } from "node:util";
import { compare } from "describer/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { schemaIfAny, schemaOf, swapsFunctions } from "../support/edited.js";
import {
  breaks,
  dropsKey,
  echoing,
  holdsOnlyDeclared,
  ignoresKey,
  isCaught,
  isRefilled,
  lostIn,
} from "../support/judge.js";
import { parse } from "../support/plain.js";
import { forAll, type Random } from "../support/random.js";
import { readerOf } from "../support/reader.js";
import { editedAbsence, editedStack, JSON_VALUES, VALUES } from "../support/stacks.js";

// Stacks of wrappers, with one of them edited. zod's parse is the judge, on every value of a fixed list.

const shown = (value: unknown) => inspect(value, { depth: 9, breakLength: Infinity });

function versions(random: Random, json: boolean) {
  const codes = editedStack(random).map((code) => (json ? `wire(${code})` : code)) as [string, string];
  if (swapsFunctions(...codes)) return versions(random, json);
  if (random.oneIn(2)) codes.reverse();
  const [before, after] = codes.map(schemaOf) as [z.ZodType, z.ZodType];
  return { codes, before, after };
}

function check(random: Random, json: boolean) {
  const { codes, before, after } = versions(random, json);
  const changes = compare(before, after);
  const message = `${codes.join("\n")}\n${shown(changes)}`;

  for (const [direction, from, to] of [
    ["backward", before, after],
    ["forward", after, before],
  ] as const) {
    for (const { examples } of changes.filter((change) => direction in change.examples)) {
      const value = examples[direction];
      const isReplaced = isCaught(to, value) || isRefilled(from, to, value);
      // A key that is read as missing may come back as its default, of which only the parsed value tells.
      const isLostInJson =
        json &&
        (breaks(direction, echoing(from), echoing(to), value) ||
          !isDeepStrictEqual(parse(from, value).data, parse(to, value).data));
      const isLost = direction === "backward" && parse(from, value).success && (isReplaced || isLostInJson);
      expect(isLost || breaks(direction, from, to, value), `false ${direction} ${shown(value)}\n${message}`).toBe(true);
    }
    if (changes.some((change) => change[direction] !== "compatible")) continue;
    const missed = (json ? JSON_VALUES : VALUES).filter((value) => {
      const { success, data } = parse(from, value);
      if (!success) return false;
      // A value that its own schema does not keep whole holds keys that it does not declare.
      if (isCaught(from, value)) return !parse(to, value).success && !dropsKey(value, data);
      if (lostIn(value, data).length > 0 || !breaks(json ? "forward" : direction, from, to, value)) return false;
      // It may also drop such a key, and then put a default in its place.
      return parse(to, value).success ? !isRefilled(z.unknown(), from, value) : !ignoresKey(from, value);
    });
    expect(missed, `missed ${direction}\n${message}`).toEqual([]);
  }
}

/** What a schema responds with, given an input: nothing, or one value. A `wire` responds with the JSON that it writes. */
function responsesTo(input: unknown, schema: z.ZodType, json: boolean): unknown[] {
  try {
    const output = schema.parse(input);
    return [json ? z.encode(schema, output) : output];
  } catch {
    return [];
  }
}

function checkResponse(random: Random, json: boolean) {
  const { codes, before, after } = versions(random, json);
  const changes = compare({ Root: before }, { Root: after }, { responses: ["Root"] });
  const message = `${codes.join("\n")}\n${shown(changes)}`;
  const isOld = (value: unknown, input: unknown) =>
    responsesTo(input, before, json).some((old) => isDeepStrictEqual(old, value));

  for (const { examples } of changes.filter((change) => "forward" in change.examples))
    expect(isOld(examples.forward, examples.forward), `false ${shown(examples.forward)}\n${message}`).toBe(false);
  if (changes.some(({ verdict }) => verdict !== "compatible")) return;
  const reader = json ? before : readerOf(before);
  const inputs = json ? JSON_VALUES : VALUES;
  const isKnown = (value: unknown, input: unknown) =>
    parse(reader, value).success || isOld(value, input) || inputs.some((other) => isOld(value, other));
  const missed = inputs.flatMap((input) => responsesTo(input, after, json).filter((value) => !isKnown(value, input)));
  expect(missed, `missed\n${message}`).toEqual([]);
}

/** No snapshot holds a default that has a secret in it, so one such cannot be told from another. */
function changesHiddenDefault(codes: string[]) {
  const [old, now] = codes.map((code) => code.includes("d.secret") && code.match(/(default|prefault)\(.*?\)/g)?.join());
  return Boolean(old && now) && old !== now;
}

/** A refinement on top is handed what the stack returns, so it must not count as unchanged if that differs. */
function checkHanded(random: Random, json: boolean) {
  const stacks = random.oneIn(3) ? editedAbsence(random) : editedStack(random, true);
  const codes = stacks.map((code) => (json ? `wire(${code}.refine(Boolean))` : `${code}.refine(Boolean)`));
  const [before, after] = codes.map(schemaIfAny);
  if (!before || !after || swapsFunctions(...stacks) || changesHiddenDefault(stacks)) return;
  if (compare(before, after).some(({ backward }) => backward !== "compatible")) return;

  const missed = JSON_VALUES.filter((value) => {
    const [old, now] = [parse(before, value), parse(after, value)];
    if (!old.success || isCaught(before, value) || isDeepStrictEqual(old, now)) return false;
    return holdsOnlyDeclared(before, value);
  });
  expect(missed, `missed\n${codes.join("\n")}`).toEqual([]);
}

test("a function counts as unchanged only if it is handed the same values in memory", () => {
  forAll(300, (random) => checkHanded(random, random.below(3) > 0));
});

test("no verdict on a stack of wrappers is wrong, and every example shows its break", () => {
  forAll(300, (random) => check(random, false));
});

test("nor on what such a stack reads as JSON", () => {
  forAll(300, (random) => check(random, true));
});

test("nor on what it returns as a response", () => {
  forAll(150, (random) => checkResponse(random, false));
});

test("nor on the JSON that it writes", () => {
  forAll(150, (random) => checkResponse(random, true));
});

test("a default that replaces null is the same inside a member of a union", () => {
  const filled = 'z.undefined().default("a")';
  const [before, after] = [`z.union([${filled}, z.int()])`, filled].map((code) =>
    schemaOf(`wire(z.object({ k: ${code} }))`),
  );
  const examples = compare(before as z.ZodType, after as z.ZodType).map(({ examples }) => examples.backward);
  expect(examples).toEqual([{ k: 0 }]);
});

test("a function is handed null, and no longer a Secret, once a nullable secret is made nullable again", () => {
  const token = "d.secret(z.string().nullable())";
  const [before, after] = [token, `${token}.nullable()`].map(
    (code) => schemaOf(`wire(z.object({ k: ${code} }).refine(({ k }) => k !== null))`) as z.ZodType,
  ) as [z.ZodType, z.ZodType];
  expect([before, after].map((schema) => parse(schema, { k: null }).success)).toEqual([true, false]);
  expect(compare(before, after).map(({ backward }) => backward)).toContain("unknown");
});

test("an xor writes back the null that was read under a prefault that fails", () => {
  const [before, after] = ["z.int()", "z.int().optional()"].map((item) =>
    schemaOf(`wire(z.xor([z.array(${item}.prefault("a")), z.string()]))`),
  ) as [z.ZodType, z.ZodType];
  const changes = compare({ Root: before }, { Root: after }, { responses: ["Root"] });
  const breaksReader = responsesTo([null], after, true).some((response) => !parse(before, response).success);
  expect(changes.some(({ verdict }) => verdict !== "compatible")).toBe(breaksReader);
});
