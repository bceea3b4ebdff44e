import type { IsAny, IsEqual } from "type-fest";
import { expect } from "vitest";

// Each expected text is written once. vitest checks the value, and test/types/tests.test.ts has
// both compilers check the type.

/** The text is the value and exactly the type. */
export function exactly<Actual extends string, Expected extends string>(
  actual: Actual,
  expected: IsEqual<Actual, Expected> extends true ? Expected : { type: Actual },
) {
  expect(actual).toBe(expected);
}

/** The text is the value, and the type accepts it. */
export function lawfully<Actual extends string>(
  actual: Actual,
  expected: IsAny<Actual> extends true ? never : NoInfer<Actual>,
) {
  expect(actual).toBe(expected);
}
