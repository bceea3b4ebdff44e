import * as z from "zod";
import { once } from "../text/once.js";

// Where the versions of zod in the peer range differ, the one that is installed is asked.

/** Whether a strict side of an intersection lets the other side's keys pass. */
export const forgivesKeys: () => boolean = /* @__PURE__ */ once(
  () => z.intersection(z.strictObject({}), z.object({})).safeParse({ key: 1 }).success,
);

/** Whether a strict object that is piped into a union lets unknown keys pass. */
export const forgivesInPipes: () => boolean = /* @__PURE__ */ once(
  () => z.pipe(z.strictObject({}), z.union([z.any(), z.null()])).safeParse({ key: 1 }).success,
);

/** Whether the length of a text is in code points, and not in code units. */
export const countsCodePoints: () => boolean = /* @__PURE__ */ once(() => z.string().max(1).safeParse("😀").success);

/** Whether a tuple puts a default in the place of a missing item. */
export const fillsTuples: () => boolean = /* @__PURE__ */ once(
  () => z.tuple([z.int().default(1)]).parse([]).length > 0,
);

/** Whether a `looseRecord` with a fixed set of keys takes others too. */
export const loosensFixedKeys: () => boolean = /* @__PURE__ */ once(
  () => z.looseRecord(z.literal("a"), z.int()).safeParse({ a: 1, b: 1 }).success,
);

/** Whether a key of a record is tried as a number if its schema is a union. */
export const triesNumberKeys: () => boolean = /* @__PURE__ */ once(
  () => z.record(z.union([z.int(), z.email()]), z.int()).safeParse({ 1: 1 }).success,
);

/** Whether a `catch` still catches when it lies around a pipe into another. */
export const catchesThroughPipes: () => boolean = /* @__PURE__ */ once(
  () => z.string().pipe(z.email().catch("")).catch("").safeParse("").success,
);
