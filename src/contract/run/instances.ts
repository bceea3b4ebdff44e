/** The classes of which an example can be made. */
const EXAMPLES: ReadonlyMap<string, () => unknown> = /* @__PURE__ */ new Map<string, () => unknown>([
  ["function", () => String],
  ["symbol", () => Symbol.for("example")],
  ["Uint8Array", () => new Uint8Array()],
  ["RegExp", () => /a/],
  ["URL", () => new URL("https://example.com/")],
  ["Headers", () => new Headers()],
  ["File", () => new File([], "a")],
]);

export const KNOWN_CLASSES: readonly string[] = [...EXAMPLES.keys()];

export function exampleOf(name: string): unknown {
  return EXAMPLES.get(name)?.();
}

/** Whether an example is of a class. Of an object, and a class that is not among those above, it cannot be told. */
export function isInstance(name: string, value: unknown): boolean | undefined {
  if (name === "function" || name === "symbol") return typeof value === name;
  if (EXAMPLES.has(name)) return value instanceof Reflect.get(globalThis, name);
  // zod waits for a value, whether or not it is a promise.
  if (name === "Promise") return undefined;
  const isData = typeof value !== "object" || value === null || [Object, Array].includes(value.constructor as never);
  return isData ? false : undefined;
}
