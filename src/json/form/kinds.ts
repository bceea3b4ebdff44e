import type { EnumNode, MapNode, Member, NodeOf } from "../../model/node.js";
import type { AnySchema } from "../../zod/schema.js";

// What a schema's JSON looks like, one level at a time, and how that answers to its value in memory.
// Reading, writing and the schema of the JSON take all that they know of serde from here.

export type Form =
  | NodeOf<
      | "scalar"
      | "literal"
      | "template"
      | "optional"
      | "nullable"
      | "required"
      | "default"
      | "pipe"
      | "union"
      | "intersection"
    >
  /** A wrapper that leaves no trace in JSON. */
  | { readonly kind: "same"; readonly inner: AnySchema }
  | TupleForm
  | ListForm
  | EntriesForm
  | ObjectForm
  | VariantsForm;

export interface TupleForm {
  readonly kind: "tuple";
  readonly items: readonly AnySchema[];
  readonly rest: AnySchema | undefined;
  /** How many items must be there. zod lets the last optional ones be missing, and serde does not. */
  readonly least: number;
  /** Whether a shorter array is refused, as serde would. Only our own tuple of options is read so. */
  readonly refusesShorter: boolean;
}

/** An array, which in memory may be a `Set`, a `Map` of its pairs or bytes. */
export interface ListForm {
  readonly kind: "list";
  readonly item: AnySchema;
  readonly items: (value: unknown) => Iterable<unknown>;
  /** Makes the value of its items, unless it is an array. */
  readonly make?: (items: never[]) => unknown;
}

/** An object whose keys are data. */
export interface EntriesForm extends Omit<MapNode, "kind"> {
  readonly kind: "entries";
  readonly node: MapNode;
}

export interface ObjectForm {
  readonly kind: "object";
  readonly fields: readonly Field[];
  readonly rest: AnySchema | undefined;
  /** Whether an unknown key is an error in JSON, and whether it is one in memory too. */
  readonly closed: boolean;
  readonly strict: boolean;
}

export interface Field extends Member {
  /** Its name and then its aliases. */
  readonly names: readonly string[];
  readonly flatten: boolean;
  readonly isRead: boolean;
  readonly isWritten: boolean;
}

/** An enum or a result. */
export interface VariantsForm {
  readonly kind: "variants";
  readonly variants: readonly Variant[];
  /** The tagged variants, under their names and aliases. */
  readonly byName: ReadonlyMap<unknown, Variant>;
  readonly other: Variant | undefined;
  /** For an enum, the key under which its value has the variant's own name, if it is not that name itself. */
  readonly inMemory?: Pick<EnumNode, "tag">;
  readonly variantOf: (value: unknown) => Variant | undefined;
  /** Absent where a variant's name is the JSON, or its only key. */
  readonly tag?: string | undefined;
  /** Absent where what a variant holds lies beside the tag. */
  readonly content?: string | undefined;
}

export interface Variant {
  readonly key: string;
  readonly name: string;
  readonly names: readonly string[];
  readonly untagged: boolean;
  /** Whether descriptions leave it out. */
  readonly skipped?: boolean | undefined;
  readonly description?: unknown;
  /** The schema of what it holds: a struct of its fields, its only item, a tuple of its items, or nothing. */
  readonly payload: AnySchema | undefined;
  /** The key under which the value holds that. A variant with fields is itself what it holds. */
  readonly step: string | undefined;
  readonly make: (held: unknown) => unknown;
}
