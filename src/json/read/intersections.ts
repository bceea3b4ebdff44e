import { isSame } from "../../model/defaults.js";
import { ANYTHING } from "../../model/read.js";
import { valueAt } from "../../text/keys.js";
import { copy } from "../../zod/lineage.js";
import { abort, andThen, run, withParse, withRun } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { refuse } from "../errors.js";
import { seenBy } from "../form/keys.js";
import type { ReaderOf } from "./reader.js";

interface Sides {
  readonly input: unknown;
  readonly values: unknown[];
}

const CONFLICT = /* @__PURE__ */ Symbol("conflict");

/**
 * zod decides which issues of the two sides stand. It also wants them to give equal values, but here one may make
 * a bigint or a `Date` of what the other leaves as it is. So zod is shown only a box, and the values are merged here.
 */
export function intersectionReader(schema: AnySchema, members: readonly AnySchema[], readerOf: ReaderOf): AnySchema {
  const [left, right] = members.map((side, index) =>
    withRun(ANYTHING, ({ value: box }, context) => {
      const { input, values } = box as Sides;
      return andThen(
        run(readerOf(side), seenBy(side, members[1 - index] as AnySchema, input), context),
        ({ value, issues }) => {
          values[index] = value;
          return { value: box, issues };
        },
      );
    }),
  );
  return withParse(copy(schema, { left, right }), (parse) => (payload, context) => {
    const sides: Sides = { input: payload.value, values: [] };
    payload.value = sides;
    return andThen(parse(payload, context), (result) => {
      result.value = merged(sides.values[0], sides.values[1], sides.input);
      if (result.value !== CONFLICT) return result;
      result.value = sides.input;
      return result.issues.length > 0 ? abort(result) : refuse(schema, result, "its sides give different values");
    });
  });
}

function merged(first: unknown, second: unknown, input: unknown): unknown {
  if (first === second) return first;
  const [arrays, objects] = [Array.isArray(first) && Array.isArray(second), isPlain(first) && isPlain(second)];
  if (!arrays && !objects) {
    if (isSame(first, second)) return first;
    if (typeof first === typeof second && typeof first !== "object") return CONFLICT;
    return isSame(first, input) ? second : isSame(second, input) ? first : CONFLICT;
  }
  const [these, those] = [first, second] as [Record<string, unknown>, Record<string, unknown>];
  if (arrays && these.length !== those.length) return CONFLICT;
  const entries = Object.entries({ ...these, ...those }).map(([key, item]): [string, unknown] => {
    const shared = Object.hasOwn(these, key) && Object.hasOwn(those, key);
    return [key, shared ? merged(these[key], item, valueAt(Object(input), key)) : item];
  });
  if (entries.some(([, item]) => item === CONFLICT)) return CONFLICT;
  return arrays ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function isPlain(value: unknown): boolean {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}
