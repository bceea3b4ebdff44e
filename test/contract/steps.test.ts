import { inspect, isDeepStrictEqual } from "node:util";
import { type Change, compare, snapshot } from "describer/contract";
import { expect, test } from "vitest";
import type * as z from "zod";
import { codeOf, editedNode, inputOf, type Node, randomNode, schemaOf, swapsFunctions } from "../support/edited.js";
import { breaks, isCaught, isLostByBoth, isRefilled } from "../support/judge.js";
import { parse } from "../support/plain.js";
import { forAll, type Random } from "../support/random.js";
import { readerOf } from "../support/reader.js";
import { NEWEST } from "../support/zod.js";

// Chains of zod's steps, edited in a place or two. zod's parse is the judge of every verdict and every example.

const shown = (value: unknown) => inspect(value, { depth: 9, breakLength: Infinity, maxStringLength: 60 });

interface Version {
  readonly node: Node;
  readonly code: string;
  readonly schema: z.ZodType;
}

function versions(random: Random): [Version, Version] | undefined {
  const functions = random.oneIn(3);
  const first = randomNode(random, functions);
  const once = editedNode(random, first, functions);
  const nodes = [first, random.oneIn(4) ? editedNode(random, once, false) : once];
  const [before, after] = nodes.map((node) => ({ node, code: codeOf(node), schema: schemaOf(codeOf(node)) })) as [
    Version,
    Version,
  ];
  if (swapsFunctions(before.code, after.code)) return undefined;
  return random.oneIn(2) ? [before, after] : [after, before];
}

function checkExamples(
  changes: Change[],
  direction: "backward" | "forward",
  from: Version,
  to: Version,
  message: string,
) {
  for (const change of changes.filter((each) => each[direction] === "breaking")) {
    if (!(direction in change.examples)) {
      expect(from.code + to.code, `no example ${direction}\n${message}`).toMatch(/fn\.(test|change)/);
      continue;
    }
    const value = change.examples[direction];
    const [first, second] = [from, to].map(({ schema }) => parse(schema, value));
    const isReplaced =
      direction === "backward" &&
      first?.success &&
      (isRefilled(from.schema, to.schema, value) || isCaught(to.schema, value));
    expect(
      isReplaced || breaks(direction, from.schema, to.schema, value),
      `false ${direction} ${shown(value)} ${shown(second?.data)}\n${message}`,
    ).toBe(true);
  }
}

function checkCompatible(
  random: Random,
  direction: "backward" | "forward",
  from: Version,
  to: Version,
  message: string,
) {
  for (const value of random.list(40, 40, () => inputOf(random, from.node))) {
    if (!breaks(direction, from.schema, to.schema, value)) continue;
    const isRefused = !parse(to.schema, value).success;
    const wasLost = isCaught(from.schema, value) || isLostByBoth(from.schema, to.schema, value);
    expect(!isRefused && wasLost, `missed ${direction} ${shown(value)}\n${message}`).toBe(true);
  }
}

test("no verdict on a chain of steps is wrong, and every example shows its break", () => {
  forAll(500, (random) => {
    const [before, after] = versions(random) ?? [];
    if (!before || !after) return;
    const changes = compare(before.schema, after.schema);
    const message = `${before.code}\n${after.code}\n${shown(changes.map(({ exports: _, ...change }) => change))}`;
    for (const [direction, from, to] of [
      ["backward", before, after],
      ["forward", after, before],
    ] as const) {
      checkExamples(changes, direction, from, to, message);
      if (changes.every((change) => change[direction] === "compatible"))
        checkCompatible(random, direction, from, to, message);
    }
    if (random.oneIn(4)) expect(compare(snapshot(before.schema), schemaOf(before.code)), before.code).toEqual([]);
  });
});

test("whatever a response returns, an old reader knows, if the verdict is compatible", () => {
  forAll(300, (random) => {
    const [before, after] = versions(random) ?? [];
    if (!before || !after) return;
    const changes = compare({ Root: before.schema }, { Root: after.schema }, { responses: ["Root"] });
    const message = `${before.code}\n${after.code}\n${shown(changes.map(({ exports: _, ...change }) => change))}`;
    const [known, returnable] = [readerOf(before.schema), readerOf(after.schema)];
    for (const { examples, forward, verdict } of changes) {
      expect(verdict, message).toBe(forward);
      if (!("forward" in examples)) continue;
      // The old schema returns no such value if it refuses it, or makes another of it.
      const again = parse(before.schema, examples.forward);
      const isOld = again.success && isDeepStrictEqual(again.data, examples.forward);
      expect(
        !isOld && parse(returnable, examples.forward).success,
        `false ${shown(examples.forward)}\n${message}`,
      ).toBe(true);
    }
    if (changes.some(({ verdict }) => verdict !== "compatible")) return;
    for (const input of random.list(40, 40, () => inputOf(random, after.node))) {
      const { success, data } = parse(after.schema, input);
      // An old reader knows whatever the old schema returned, even where zod goes against its own output type.
      if (isDeepStrictEqual(parse(before.schema, input), { success, data })) continue;
      // The oldest zod lets an invalid prefault or coercion out of an optional field.
      if (!NEWEST && /prefault|exactOptional/.test(after.code) && !parse(returnable, data).success) continue;
      expect(!success || parse(known, data).success, `missed ${shown(input)} gives ${shown(data)}\n${message}`).toBe(
        true,
      );
    }
  });
});
