/** Sets a key as own data, even `__proto__`. */
export function setOwn(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether every plain object seems to have this key. */
export function isInherited(key: string): boolean {
  return key in Object.prototype;
}

/** A property, where one that every object inherits counts as absent. */
export function valueAt(holder: unknown, key: string | number): unknown {
  const absent = typeof key === "string" && isInherited(key) && !Object.hasOwn(holder as object, key);
  return absent ? undefined : (holder as Record<string, unknown>)[key];
}

/** Whether a value is an object that keeps its data under keys, as a `Map` or a `Date` does not. */
export function isKeyed(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  if (value.constructor === Object) return true;
  return !(value instanceof Map || value instanceof Set || value instanceof Date || ArrayBuffer.isView(value));
}

/** Sorts entries by the code units of their keys. */
export function byKey([first]: readonly [string, unknown], [second]: readonly [string, unknown]): number {
  return first < second ? -1 : first > second ? 1 : 0;
}
