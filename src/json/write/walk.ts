import type { Step } from "../../model/shadows.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Field, Form, ObjectForm } from "../form/kinds.js";
import type { Path } from "../form/path.js";
import type { Tree } from "../text/tree.js";
import type { Misfit } from "./misfit.js";
import type { Notes } from "./notes.js";

/** One walk over a value, as the functions that write each kind see it. */
export interface Walk {
  /** Whether the schema's own checks and functions run. */
  readonly judges: boolean;
  /** Whether an integer that a `number` cannot hold is written as a string. */
  readonly quotesLargeIntegers: boolean;
  /** How many keys have been left out because no field has them. */
  dropped: number;
  /** The value whose keys the sides of the nearest intersection are sharing. */
  shared: unknown;
  /** The values of records whose `undefined` the intersections around this part leave out. */
  spared: readonly AnySchema[];
  /** Whether a union is written by the first member that fits, however many keys that leaves out. */
  takesFirstMember: boolean;
  /** Below a part whose JSON is to be read back, the path from that part. */
  path: Path | undefined;
  /** Present wherever `path` is. */
  notes: Notes | undefined;
  /** What each union and intersection made of each object, so that nested ones take linear time. */
  tried: Map<Path | undefined, Map<Form, Map<unknown, Attempt>>>;

  write(schema: AnySchema, value: unknown): Tree;
  /** Writes a part of `holder`. `step` leads to it in memory, and `name`, if it has one there, in JSON. */
  part(holder: unknown, step: Step, name: string | number | undefined, schema: AnySchema, value: unknown): Tree;
  /** Writes in a walk of its own, in which a value need not pass the checks of its type. */
  uncheckedJson(schema: AnySchema, value: unknown): Tree;
  /** The items of a collection that are to be written. */
  each<Item>(items: Iterable<Item>): Iterable<Item>;
  /** The text of a key that no field declares. */
  freeKey(key: string): string;
  /** The fields that go into the JSON. */
  fieldsOf(form: ObjectForm, value: unknown): readonly Field[];
}

/** What came of writing a value by one schema. */
export type Attempt = Written | Misfit;

export interface Written {
  readonly tree: Tree;
  /** How many of the value's keys were left out. */
  readonly dropped: number;
  readonly notes: Notes | undefined;
}
