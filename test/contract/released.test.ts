import { readFileSync } from "node:fs";
import { compare, snapshot } from "describer/contract";
import { expect, test } from "vitest";
import * as z from "zod";
import * as api from "../fixtures/released/api.js";
import { schemaOf } from "../support/edited.js";
import { NEWEST } from "../support/zod.js";

// Snapshots in format 1, as the release wrote them. They record what the newest zod does with a missing key.

const fixture = (name: string) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url), "utf8");
const STORED = fixture("api.contract");
const ROWS: { isOdd?: true; code: string; snapshot: string; edited: string; broke: ("backward" | "forward")[] }[] =
  JSON.parse(fixture("snapshots.json"));

test.runIf(NEWEST)("an unchanged module has no changes, live or as a new snapshot", () => {
  expect([compare(STORED, api), compare(STORED, snapshot(api)), compare(api, STORED)]).toEqual([[], [], []]);
});

test.runIf(NEWEST)("a break is found beside what format 1 misread", () => {
  const changes = compare(STORED, { ...api, Query: api.Query.extend({ token: z.string() }) });
  expect(changes).toMatchObject([{ path: "Query.token", verdict: "breaking" }]);
  expect(api.Query.safeParse(changes[0]?.examples.backward).success).toBe(true);
});

test("a default is compared as it was shown, and a password in one is never shown", () => {
  const stored = (text: string) => `# describer contract, format 1\n\nexport = { a?: ${text} }\n\n# end\n`;
  const dated = stored('DateTime @default("=1970-01-01T00:00:00.000Z")');
  const at = (time: number) => z.object({ a: z.date().default(new Date(time)) });
  expect([compare(dated, at(0)), compare(dated, at(5))]).toMatchObject([[], [{ path: "a", verdict: "compatible" }]]);

  const linked = stored('String @default("db://user:hunter2@host")');
  const to = (url: string) => z.object({ a: z.string().default(url) });
  expect(compare(linked, to("db://user:hunter2@host"))).toEqual([]);
  expect(compare(linked, to("db://host")).map(({ message }) => message)).toEqual([
    'the default went from a value that is not shown to "db://host"',
  ]);
});

test.runIf(NEWEST)("random schemas have no changes, and each break that the release found is still found", () => {
  for (const { code, snapshot: stored, edited, broke } of ROWS) {
    expect(compare(stored, schemaOf(code)), code).toEqual([]);
    const changes = compare(stored, schemaOf(edited));
    for (const direction of broke)
      expect(
        changes.map((change) => change[direction]),
        `${code}\n${edited}`,
      ).toContain("breaking");
  }
});

test.runIf(NEWEST)("beside a new snapshot they have no changes either, and an odd one at least does not break", () => {
  for (const { isOdd, code, snapshot: stored } of ROWS) {
    const verdicts = compare(stored, snapshot(schemaOf(code))).flatMap(({ backward, forward }) => [backward, forward]);
    expect(isOdd ? verdicts.filter((verdict) => verdict === "breaking") : verdicts, code).toEqual([]);
  }
});

test.runIf(NEWEST)("a break is found beside a new snapshot too", () => {
  const changed = snapshot({ ...api, Query: api.Query.extend({ token: z.string() }) });
  expect(compare(STORED, changed)).toMatchObject([{ path: "Query.token", verdict: "breaking" }]);
});
