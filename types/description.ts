import type { OptionOf } from "./members.js";
import type { HoldsLate } from "./parts.js";
import type { Read } from "./read.js";
import type { Finished } from "./rebuilt.js";
import type { Styled } from "./render.js";
import type { IsKnown } from "./text.js";

/**
 * The description of a schema, as a type, under any options of `describe`. A part that the checker cannot know is `string`.
 *
 * @example
 * const Tags = d.array(d.string());
 * const text: d.Describe<typeof Tags> = "[String]";
 * const User = z.object({ name: z.string(), age: z.int() });
 * const pinned: d.Describe<typeof User, { exact: true }> = "{ age: number, name: String }";
 */
export type Describe<Schema, Options = undefined> = Options extends undefined
  ? Read<Ready<Schema, Options>>["text"]
  : [Options, keyof Options] extends [{ exact: true }, "exact"]
    ? Read<Exactly<Schema>>["text"]
    : Under<Schema, Options, OptionOf<Options, "exact", false>>;

export type Under<Schema, Options, Exact> = Exact extends true
  ? Styled<Exactly<Schema>, Options>
  : Styled<Ready<Schema, Options>, Options>;

export type Exactly<Schema> = Schema extends unknown ? Finished<Schema, true> : never;

/**
 * The schema with the fields behind its getters read. Inside a generic function that may stay undecided, and
 * then it is the schema as it is. `Held` holds the test back until then, as `Call` does in `CheckedName`.
 */
type Ready<Schema, Held> = (Held extends unknown ? { box: Boxed<Schema> } : never) extends
  | { box: { late: infer Decided } }
  | object
  ? unknown extends Decided
    ? Schema
    : Decided
  : never;

type Boxed<Schema> =
  IsKnown<Read<Schema>["text"]> extends true
    ? object
    : HoldsLate<Read<Schema>> extends true
      ? { late: Schema extends unknown ? Finished<Schema, false> : never }
      : object;
