import type { AnySchema } from "../../zod/schema.js";
import type { Operation, Role } from "../terms/contract.js";

/** What some modules offer, under the names that a snapshot gives it. */
export interface Api {
  readonly schemas: ReadonlyMap<string, FoundSchema>;
  readonly operations: ReadonlyMap<string, Operation>;
  /** What looks like a part of the contract and cannot be checked, each with what it is. */
  readonly unchecked: ReadonlyMap<string, string>;
}

export interface FoundSchema {
  readonly schema: AnySchema;
  readonly roles: readonly Role[];
  readonly from?: string | undefined;
}

/** One thing that a framework says about an export. */
export type Offer = OfferedOperation | { readonly kind: "unchecked"; readonly name: string; readonly what: string };

export interface OfferedOperation {
  readonly kind: "operation";
  readonly name: string;
  readonly operation: Operation;
  /** What stands where a schema should, by what it adds to the name. */
  readonly requests: Readonly<Record<string, unknown>>;
  readonly responses: Readonly<Record<string, unknown>>;
}

/** Where an export stands: its whole name, and the last key of that. */
export interface Spot {
  readonly path: string;
  readonly key: string;
}

/** Knows an export by its shape, with no import. It gives nothing for a value that is not of its framework. */
export type Framework = (value: Readonly<Record<PropertyKey, unknown>>, spot: Spot) => Offer[] | undefined;

/** A property of what may be no object. */
export function at(holder: unknown, key: PropertyKey): unknown {
  return Object(holder)[key];
}

export function joinedName(path: string, key: string): string {
  return path === "" ? key : `${path}.${key}`;
}
