import type { Head } from "./recursion.js";
import type { View } from "./unfolded.js";

// The twin of src/notation/describe/alike.ts. TypeScript compares deep types only roughly, so it is never asked
// whether two schemas are the same. Their heads are compared as texts, level by level.

export interface Couple<First, Second> {
  first: First;
  second: Second;
}

/**
 * Whether the schemas of each couple read alike, or `"far"` if they first differ over 64 levels down, which makes
 * many couples costly. A union holds each couple once, so the levels soon repeat, and TypeScript remembers them.
 * It goes 2,048 levels down, which is further than `describe` does.
 */
export type Agree<Couples, As extends View, Strides extends 0[] = []> = [Couples] extends [never]
  ? true
  : false extends Couples
    ? Strides["length"] extends 1 | 2
      ? false
      : "far"
    : Strides["length"] extends 64
      ? true
      : Agree<Stride<Couples, As>, As, [...Strides, 0]>;

type Stride<Couples, As extends View, Steps extends 0[] = []> = false extends Couples
  ? false
  : Steps["length"] extends 32
    ? Couples
    : Stride<Below<Couples, As>, As, [...Steps, 0]>;

/** The couples of their holes, or `false` for a couple whose heads differ. */
type Below<Couples, As extends View> =
  Couples extends Couple<unknown, unknown> ? NonNullable<Compared<Couples["first"], Couples["second"], As>> : never;

type Compared<First, Second, As extends View> = Head<First, As>["text"] extends Head<Second, As>["text"]
  ? Zipped<Head<First, As>["holes"], Head<Second, As>["holes"]>
  : false;

type Zipped<Firsts extends unknown[], Seconds extends unknown[]> = Firsts["length"] extends Seconds["length"]
  ? { [Index in keyof Firsts]: Couple<Firsts[Index], Seconds[Index & keyof Seconds]> }[number]
  : false;
