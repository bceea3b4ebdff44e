import { holdsCodec } from "../../model/conversion.js";
import { isSame } from "../../model/defaults.js";
import { isAnything } from "../../model/read.js";
import { takesAnything } from "../../model/rebuild.js";
import { reachable } from "../../model/walk.js";
import { once } from "../../text/once.js";
import { copy } from "../../zod/lineage.js";
import { abort, andThen, type Context, type Outcome, run, unknownKeys, withParse, withRun } from "../../zod/parsing.js";
import { type AnySchema, isObject } from "../../zod/schema.js";
import { attempt } from "../../zod/steps.js";
import { refuse } from "../errors.js";
import { coreOf } from "../form/form.js";
import { claimOf, isConverted, isLoose, movedIn, without } from "../form/keys.js";
import type { Form } from "../form/kinds.js";
import { type Medium, merged, origins } from "../form/merge.js";
import { withoutSymbols } from "../text/parse.js";
import type { ReaderOf } from "./reader-of.js";

const CONFLICT = /* @__PURE__ */ Symbol("conflict");
const TRACES = /* @__PURE__ */ Symbol("traces");

type Tracing = Context & { [TRACES]?: boolean };

interface Box {
  readonly input: unknown;
  readonly outcomes: Outcome[];
  readonly results: unknown[];
}

/** zod decides which issues of the two sides stand. It is shown a box in place of their values, which are merged here. */
export function intersectionReader(schema: AnySchema, members: readonly AnySchema[], readerOf: ReaderOf): AnySchema {
  const hidden = once(() => members.map((side, index) => hiddenFrom(side, members[1 - index] as AnySchema)));
  function outcomeOf(index: number, box: Box, context: Context): Outcome {
    box.outcomes[index] ??= readSide(index, box, context);
    return box.outcomes[index];
  }

  /** The other side goes first where it can, since only then is it known which keys the member that it chose has moved. */
  function readSide(index: number, box: Box, context: Context): Outcome {
    const { input } = box;
    const reader = readerOf(members[index] as AnySchema);
    const keys = hidden()[index] ?? [];
    if (keys.length === 0 || !isObject(input)) return run(reader, input, context);
    if (hidden()[1 - index]?.length) return run(reader, without(input, keys), context);
    return andThen(outcomeOf(1 - index, box, context), ({ value }) => {
      const untaken = origins.get(value as object)?.others;
      const moved = keys.filter((key) => !untaken?.has(key));
      return run(reader, moved.length > 0 ? without(input, moved) : input, context);
    });
  }

  const [left, right] = members.map((side, index) =>
    withRun(side, ({ value: box }, context) =>
      andThen(outcomeOf(index, box as Box, context), ({ value, issues }) => {
        (box as Box).results[index] = value;
        return { value: box, issues };
      }),
    ),
  );
  const medium = once(() => values(schema));
  return withParse(copy(schema, { left, right }), (parse) => (payload, context: Tracing) => {
    const { value: input } = payload;
    const results: unknown[] = [];
    payload.value = { input, outcomes: [], results } satisfies Box;
    context[TRACES] ||= isConverted(schema);
    return andThen(parse(payload, context), (result) => {
      try {
        result.value = merged(results[0], results[1], input, medium());
        const lost = hiddenInVain(hidden().flat(), result.value);
        if (lost.length > 0) result.issues.push(unknownKeys(lost, input as Record<string, unknown>));
        return result;
      } catch (error) {
        if (error !== CONFLICT) throw error;
        result.value = input;
        return result.issues.length > 0 ? abort(result) : refuse(schema, result, "its sides give different values");
      }
    });
  });
}

/** A side that takes any key is not to judge those that the other side moves. */
function hiddenFrom(side: AnySchema, other: AnySchema): string[] {
  const claim = claimOf(side);
  if (!claim?.rest) return [];
  const own = [...claim.keys, ...movedIn(side)];
  return movedIn(other).filter((key) => !own.includes(key));
}

/** Where both sides hide keys, one may be left that nothing took. It must not be lost unseen. */
function hiddenInVain(hidden: readonly string[], value: unknown): string[] {
  const others = origins.get(value as object)?.others;
  return hidden.filter((key) => others?.has(key) && !Object.hasOwn(value as object, key));
}

/** A side that left the input as it was yields to one that made another type of it, or converted its names. */
function values(schema: AnySchema): Medium {
  const converts = isConverted(schema);
  const replacesInput = reachable(schema).schemas.some(takesAnything) && !holdsCodec(schema);
  /** Whether zod would have got these very values of the data, and refused them. */
  const conflictInZod = (first: unknown, second: unknown): boolean => {
    if (typeof first === typeof second && typeof first !== "object") return true;
    return replacesInput && isData(first) && isData(second) && (first ?? null) !== (second ?? null);
  };
  return {
    entriesOf: (part) => (isPlain(part) ? new Map(Object.entries(part)) : undefined),
    objectOf: (entries) => Object.fromEntries(entries),
    passed: withoutSymbols,
    pick(first, second, input) {
      if (isSame(first, second)) return first;
      if (!converts && conflictInZod(first, second)) throw CONFLICT;
      const given = withoutSymbols(input);
      if (isSame(first, given)) return second;
      if (isSame(second, given)) return first;
      throw CONFLICT;
    },
  };
}

function isData(value: unknown): boolean {
  return Object(value) === value ? Array.isArray(value) || isPlain(value) : typeof value !== "bigint";
}

function isPlain(value: unknown): value is object {
  return isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
}

/** The reader of a schema for objects, which in an intersection notes the keys that it did not take. */
export function traced(schema: AnySchema, reader: AnySchema): AnySchema {
  return withParse(reader, (parse) => (payload, context: Tracing) => {
    const input = payload.value;
    if (!context[TRACES] || !isObject(input)) return parse(payload, context);
    return andThen(parse(payload, context), (result) => {
      const { value, issues } = result;
      const failed = issues.length > 0;
      if (!isObject(value) || (failed && value === input) || origins.has(value)) return result;
      const { keys = [], rest } = claimOf(schema, failed ? undefined : value) ?? {};
      // Where undeclared keys are kept, one that is gone has been moved.
      const isOther = (key: string): boolean =>
        rest ? failed || Object.hasOwn(value, key) : !Object.hasOwn(value, key);
      const others = new Set(Object.keys(without(input, [...keys, ...movedIn(schema)])).filter(isOther));
      const form = coreOf(schema);
      origins.set(value, { source: input, others, isLoose: isLoose(form), hasTypeFor: (key) => hasTypeFor(form, key) });
      return result;
    });
  });
}

function hasTypeFor(form: Form, key: string): boolean {
  return form.kind === "entries" && !isAnything(form.value) && attempt(form.key, key)?.issues.length === 0;
}
