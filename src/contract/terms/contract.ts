import type { Term } from "./terms.js";

// The terms of an API under their names, as a snapshot lists them.

/** A request is what a schema takes, and a response is what it returns. */
export type Role = "request" | "response";

/** What a snapshot lists under a name. */
interface Declared {
  /** Where it is from, if that is all that tells it from another of its name. */
  readonly from?: string | undefined;
  readonly line?: number;
}

/** A declaration as it stands in a snapshot, and the types that it names. */
export interface Spelling {
  readonly text: string;
  readonly uses: ReadonlySet<string>;
}

export interface Export extends Declared {
  readonly term: Term;
  readonly spelling?: Spelling | undefined;
  readonly roles: readonly Role[];
}

/** A procedure, a route or a tool, which is there to be called even if it has no schema. */
export interface Operation extends Declared {
  /** Such as `query` or `mutation`. */
  readonly kind: string;
  /** Its method and path, where those are not its name. */
  readonly route?: string | undefined;
}

export interface Contract {
  readonly format: 1 | 2;
  /** A single schema has the name "". */
  readonly schemas: ReadonlyMap<string, Export>;
  readonly operations: ReadonlyMap<string, Operation>;
  /** What could not be recorded, each with what it is. */
  readonly unchecked: ReadonlyMap<string, string>;
  /** The types of the snapshot that it was read from. */
  readonly types?: ReadonlyMap<string, Spelling>;
  /** If its schemas are at hand, their terms as format 1 had them. */
  readonly inFormat1?: () => ReadonlyMap<string, Term>;
}

export function qualifiedName(name: string, from: string | undefined): string {
  return from === undefined ? name : `${from}:${name}`;
}

export function plainName(name: string, from: string | undefined): string {
  return from === undefined ? name : name.slice(from.length + 1);
}
