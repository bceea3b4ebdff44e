import { isSealed } from "../text/secret.js";
import type { NodeOf } from "./node.js";

/** The value of a default, unless a function makes another each time, reads the clock or throws. */
export function fixedDefault(node: NodeOf<"default">): { readonly value: unknown } | undefined {
  try {
    const { value, asked } = watchingClock(node.value);
    // `Date.now` itself, given as the function, is not seen asking. Its next answer differs.
    if (typeof value === "number" && value > 1e12) waitForTick();
    return asked || !isSame(value, node.value()) ? undefined : { value };
  } catch {
    return undefined;
  }
}

/** zod does not say whether a default is a function, and two readings of the clock are often equal. */
function watchingClock(make: () => unknown): { value: unknown; asked: boolean } {
  const Real = Date;
  let asked = false;
  const watched = new Proxy(Real, {
    construct(_, parameters) {
      asked ||= parameters.length === 0;
      return Reflect.construct(Real, parameters);
    },
    get(_, key) {
      asked ||= key === "now";
      return Reflect.get(Real, key);
    },
  });
  Reflect.set(globalThis, "Date", watched);
  try {
    const value = make();
    return { value, asked };
  } finally {
    Reflect.set(globalThis, "Date", Real);
  }
}

function waitForTick(): void {
  const start = Date.now();
  // Under a test runner's frozen clock none comes.
  for (let tries = 0; tries < 100_000 && Date.now() === start; tries++);
}

/** Whether two values hold the same data. Past a depth that only a cycle reaches, they are taken to. */
export function isSame(first: unknown, second: unknown, depth = 0): boolean {
  if (Object.is(first, second) || depth > 16) return true;
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) return false;
  if ([Array, Set, Map].some((Kind) => first instanceof Kind !== second instanceof Kind)) return false;
  const [these, those] = [first, second].map(contentsOf) as [Map<unknown, unknown>, Map<unknown, unknown>];
  return (
    these.size === those.size &&
    [...these].every(([key, item]) => those.has(key) && isSame(item, those.get(key), depth + 1))
  );
}

export function contentsOf(value: object): Map<unknown, unknown> {
  if (isSealed(value)) return new Map([[isSealed, value.expose()]]);
  if (value instanceof Date || value instanceof RegExp)
    return new Map([[Date, value instanceof Date ? value.getTime() : `${value}`]]);
  return new Map<unknown, unknown>(
    Symbol.iterator in value ? [...(value as Iterable<unknown>)].entries() : Object.entries(value),
  );
}
