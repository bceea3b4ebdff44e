import * as z from "zod";
import type { SomeSchema } from "../../types/members.js";
import type { AroundSchema } from "../../types/rust.js";
import type { WordSchema } from "../../types/scalars.js";
import { expectSchema } from "../schema/arguments.js";
import type { RangeMark } from "../schema/mark.js";
import { stamp } from "../schema/stamp.js";

/**
 * `a..b`, held as `{ start, end }`.
 *
 * @example
 * d.describe(rust.range(d.i32())); // "[i32["
 */
export function range<Bound extends SomeSchema>(bound: Bound): AroundSchema<"range", "[", Bound, "["> {
  return rangeOf(bound, true, "exclusive");
}

/**
 * `a..=b`, held as `{ start, end }`.
 *
 * @example
 * d.describe(rust.rangeInclusive(d.i32())); // "[i32]"
 */
export function rangeInclusive<Bound extends SomeSchema>(bound: Bound): AroundSchema<"range", "[", Bound, "]"> {
  return rangeOf(bound, true, "inclusive");
}

/**
 * `a..`, held as `{ start }`.
 *
 * @example
 * d.describe(rust.rangeFrom(d.i32())); // "[i32.."
 */
export function rangeFrom<Bound extends SomeSchema>(bound: Bound): AroundSchema<"from", "[", Bound, ".."> {
  return rangeOf(bound, true, "none");
}

/**
 * `..b`, held as `{ end }`.
 *
 * @example
 * d.describe(rust.rangeTo(d.i32())); // "..i32["
 */
export function rangeTo<Bound extends SomeSchema>(bound: Bound): AroundSchema<"to", "..", Bound, "["> {
  return rangeOf(bound, false, "exclusive");
}

/**
 * `..=b`, held as `{ end }`.
 *
 * @example
 * d.describe(rust.rangeToInclusive(d.i32())); // "..i32]"
 */
export function rangeToInclusive<Bound extends SomeSchema>(bound: Bound): AroundSchema<"to", "..", Bound, "]"> {
  return rangeOf(bound, false, "inclusive");
}

/**
 * `..`, held as `null`.
 *
 * @example
 * d.describe(rust.rangeFull()); // ".."
 */
export function rangeFull(): WordSchema<null, ".."> {
  return stamp(z.null(), { kind: "range", bound: undefined, start: false, end: "none" });
}

function rangeOf<Result>(given: unknown, start: boolean, end: RangeMark["end"]): Result {
  const bound = expectSchema(given, "The bound of a range");
  const shape = { ...(start && { start: bound }), ...(end !== "none" && { end: bound }) };
  return stamp(z.object(shape), { kind: "range", bound, start, end });
}
