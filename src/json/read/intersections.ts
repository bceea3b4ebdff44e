import { valueAt } from "../../text/keys.js";
import { andThen, type Payload, type RawIssue, run, withParse } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";

/**
 * zod wants both sides of an intersection to give equal values. Here one side may make a bigint or
 * a `Date` of what the other leaves as it is, and then the side that made something of it wins.
 */
export function intersectionReader(schema: AnySchema, sides: readonly AnySchema[]): AnySchema {
  const [left, right] = sides as [AnySchema, AnySchema];
  return withParse(schema, () => (payload, context) => {
    const input = payload.value;
    const merge = (first: Payload, second: Payload): Payload => {
      for (const issue of first.issues) if (stands(issue, second)) payload.issues.push(issue);
      for (const issue of second.issues) if (stands(issue, first)) payload.issues.push(issue);
      payload.value = merged(first.value, second.value, input);
      return payload;
    };
    return andThen(run(left, input, context), (first) =>
      andThen(run(right, input, context), (second) => merge(first, second)),
    );
  });
}

/** A key that one strict side does not know is in order if the other side does. */
function stands(issue: RawIssue, other: Payload): boolean {
  const keys = unknownKeys(issue);
  if (keys.length === 0) return true;
  const others = new Set(other.issues.flatMap(unknownKeys));
  return keys.some((key) => others.has(key));
}

function unknownKeys(issue: RawIssue): readonly string[] {
  return issue.code === "unrecognized_keys" && !issue.path?.length ? issue.keys : [];
}

function merged(first: unknown, second: unknown, input: unknown): unknown {
  if (first === second || second === undefined) return first;
  const inputAt = (key: string | number): unknown =>
    typeof input === "object" && input !== null ? valueAt(input, key) : undefined;
  if (Array.isArray(first) && Array.isArray(second))
    return first.map((item, index) => merged(item, second[index], inputAt(index)));
  if (!isPlain(first) || !isPlain(second)) return first === input || first === undefined ? second : first;
  const keys = new Set([...Object.keys(first), ...Object.keys(second)]);
  return Object.fromEntries(
    [...keys].map((key) => [key, merged(valueAt(first, key), valueAt(second, key), inputAt(key))]),
  );
}

function isPlain(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
