import { inspect, isDeepStrictEqual } from "node:util";
import { compare } from "describer/contract";
import { expect, test } from "vitest";
import type * as z from "zod";
import { schemaOf, swapsFunctions } from "../support/edited.js";
import { breaks, echoing, isCaught, isRefilled, lostIn } from "../support/judge.js";
import { parse } from "../support/plain.js";
import { forAll, type Random } from "../support/random.js";
import { editedStack, JSON_VALUES, VALUES } from "../support/stacks.js";

// Stacks of wrappers, with one of them edited. zod's parse is the judge, on every value of a fixed list.

const shown = (value: unknown) => inspect(value, { depth: 9, breakLength: Infinity });

function check(random: Random, json: boolean) {
  const codes = editedStack(random).map((code) => (json ? `wire(${code})` : code)) as [string, string];
  if (swapsFunctions(...codes)) return;
  if (random.oneIn(2)) codes.reverse();
  const [before, after] = codes.map(schemaOf) as [z.ZodType, z.ZodType];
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
      if (isCaught(from, value)) return !parse(to, value).success;
      // A value that its own schema does not keep whole holds keys that it does not declare.
      return lostIn(value, data).length === 0 && breaks(json ? "forward" : direction, from, to, value);
    });
    expect(missed, `missed ${direction}\n${message}`).toEqual([]);
  }
}

test("no verdict on a stack of wrappers is wrong, and every example shows its break", () => {
  forAll(300, (random) => check(random, false));
});

test("nor on what such a stack reads as JSON", () => {
  forAll(300, (random) => check(random, true));
});
