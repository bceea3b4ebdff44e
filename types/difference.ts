import type { IsKnown } from "./text.js";

/** `never` if `Given` can be the description `Actual`; else a sentence that shows the first word to differ. */
export type Difference<Given extends string, Actual extends string, Before extends string = ""> = Given extends Actual
  ? never
  : IsKnown<Given> extends false
    ? never
    : IsKnown<Actual> extends true
      ? ByRuns<Given, Actual, Before>
      : `The description has the form '${Actual}'`;

/** Passes equal words eight at a time, to stay within the checker's steps on long texts. */
type ByRuns<
  Given extends string,
  Actual extends string,
  Before extends string,
> = Given extends `${infer A} ${infer B} ${infer C} ${infer D} ${infer E} ${infer F} ${infer G} ${infer H} ${infer Rest}`
  ? Actual extends `${A} ${B} ${C} ${D} ${E} ${F} ${G} ${H} ${infer ActualRest}`
    ? ByRuns<Rest, ActualRest, H>
    : ByWords<Given, Actual, Before>
  : ByWords<Given, Actual, Before>;

type ByWords<
  Given extends string,
  Actual extends string,
  Before extends string,
> = Given extends `${infer Word} ${infer Rest}`
  ? Actual extends `${Word} ${infer ActualRest}`
    ? ByWords<Rest, ActualRest, Word>
    : Sentence<Given, Actual, Before>
  : Sentence<Given, Actual, Before>;

type Sentence<
  Given extends string,
  Actual extends string,
  Before extends string,
> = `The description differs ${Before extends "" ? "at the start" : `after '${Before}'`}: the schema has '${Excerpt<Actual>}' where the text has '${Excerpt<Given>}'`;

type Excerpt<Text extends string> = Text extends `${infer A} ${infer B} ${string}` ? `${A} ${B}` : Text;
