import { inspect } from "node:util";
import { snapshot } from "describer/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import { returning } from "../../src/contract/diff/judge/returned.js";
import { run } from "../../src/contract/run/run.js";
import { Identities } from "../../src/contract/terms/identity.js";
import type { Term } from "../../src/contract/terms/terms.js";
import { readSnapshot } from "../../src/contract/text/read.js";
import { codeOf, inputOf, randomNode, schemaIfAny } from "../support/edited.js";
import { forAll, type Random } from "../support/random.js";
import { editedStack, JSON_VALUES, mixedStack, VALUES } from "../support/stacks.js";
import { NEWEST } from "../support/zod.js";

// One schema against what its snapshot says. A pair of schemas shows a fault in that only if the edit happens to touch it.

function sample(random: Random, json: boolean) {
  if (json && random.oneIn(3)) return { code: mixedStack(random), inputs: JSON_VALUES };
  if (random.oneIn(2)) return { code: editedStack(random)[0], inputs: json ? JSON_VALUES : VALUES };
  const node = randomNode(random, random.oneIn(4));
  const inputs = random.list(25, 25, () => inputOf(random, node));
  return { code: codeOf(node), inputs: json ? inputs.flatMap(asJson) : inputs };
}

/** A list of the result, which is empty if making it throws. */
function tried<Value>(make: () => Value): Value[] {
  try {
    return [make()];
  } catch {
    return [];
  }
}

const asJson = (value: unknown) => tried(() => JSON.parse(JSON.stringify(value)));

function check({ code, inputs }: { code: string; inputs: readonly unknown[] }, json: boolean) {
  const schema = schemaIfAny(json ? `wire(${code})` : code);
  if (!schema) return;
  const term = readSnapshot(snapshot(schema)).schemas.get("")?.term as Term;
  const returned = returning(new Identities([term]))(term);

  for (const input of inputs) {
    const [parsed] = tried(() => schema.safeParse(input));
    if (!parsed) continue;
    const message = () => `${code}\n${inspect(input, { depth: 9 })}`;
    const { taken, basis, throws } = run(term, input);
    if (basis === "known" && !throws && taken !== parsed.success) expect.fail(`zod does otherwise\n${message()}`);
    if (!parsed.success) continue;
    for (const output of json ? tried(() => z.encode(schema, parsed.data)) : [parsed.data]) {
      const result = run(returned, output);
      // A refinement is assumed to pass, which in a `z.xor` may be why a value seems to be refused.
      const isExcused = result.basis !== "known" && code.includes("z.xor");
      if (!result.taken && !isExcused) expect.fail(`its result is not recorded\n${message()}`);
    }
  }
}

// zod 4.3 returns values that are not of its own output type.
test.runIf(NEWEST)("a snapshot takes what its schema takes, and its output side has all that is returned", () => {
  forAll(150, (random) => check(sample(random, false), false));
  check({ code: "z.tuple([z.unknown().pipe(z.undefined().optional())], z.int())", inputs: [[]] }, false);
});

test.runIf(NEWEST)("the same holds of the JSON that a wire reads and writes", () => {
  forAll(300, (random) => check(sample(random, true), true));
  check({ code: 'z.tuple([z.xor([z.void().prefault("a"), z.unknown()])])', inputs: [[null]] }, true);
  check({ code: 'z.xor([z.tuple([z.record(z.enum(["k"]), z.unknown()).default({})]), z.int()])', inputs: [[]] }, true);
});
