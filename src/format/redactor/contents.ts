import type { Key } from "./keys.js";

/** What an object holds, and how to make another like it. */
export interface Contents {
  /** The key of each value that has one. */
  readonly keys: unknown[];
  readonly values: unknown[];
  blank(): object;
  /** Puts the changed keys and values into a blank. */
  fill(copy: object, keys: readonly unknown[], values: readonly unknown[]): void;
}

/** One redactor. */
export interface Hider {
  keyOf(name: string): Key;
  hide<Value>(record: Value): Value;
}

/** Stands for the value of a getter that threw. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol("unreadable");

export function readAt(holder: object, key: PropertyKey): unknown {
  try {
    return (holder as Record<PropertyKey, unknown>)[key];
  } catch {
    return UNREADABLE;
  }
}
