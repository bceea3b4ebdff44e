import type { Style } from "./style.js";

// The signs that each style puts around and between types.

export type Bang<In extends Style, At> = In["graphql"] extends true ? (At extends "bare" ? "" : "!") : "";

export type ListBrackets<Container extends string, In extends Style> = [
  In["explicit"],
  Container extends "slice" ? false : true,
] extends [true, true]
  ? [`${Container}<`, ">"]
  : [Container, In["graphql"]] extends [`${string}Set`, false]
    ? ["#{", "}"]
    : [Container extends "BinaryHeap" ? "^[" : "[", "]"];

export type PairBrackets<Container extends string, In extends Style> = Container extends "Result"
  ? In["graphql"] extends true
    ? ["Result<", In["separator"], ">"]
    : ["!{", In["separator"], "}"]
  : In["explicit"] extends true
    ? [`${Container}<`, In["separator"], ">"]
    : In["graphql"] extends true
      ? ["{", In["separator"], "}"]
      : Container extends "Map"
        ? ["<", In["keyval"], ">"]
        : ["{", In["keyval"], "}"];

export type Bar<In extends Style, Sign extends string = "|"> = `${In["spacing"]}${Sign}${In["spacing"]}`;

/** The text around a list of members, and what stands for the list if none shows. */
export interface Frame<
  Before extends string,
  Open extends string,
  Close extends string,
  Empty extends string,
  After extends string,
> {
  open: `${Before}${Open}`;
  close: `${Close}${After}`;
  empty: `${Before}${Empty}${After}`;
  unknown: `${Before}${string}${After}`;
}

export type AnyFrame = Record<"open" | "close" | "empty" | "unknown", string>;

export type NamedFrame<
  Kind,
  Name extends string | undefined,
  Space extends string,
  Before extends string,
  After extends string,
> = Kind extends "tupleStruct"
  ? Name extends undefined
    ? Frame<Before, "(", ")", "()", After>
    : Frame<Before, `${Name}(`, ")", `${Name}`, After>
  : (Kind extends "enum" ? "#{" : "{") extends infer Brace extends string
    ? Name extends undefined
      ? Frame<Before, `${Brace}${Space}`, `${Space}}`, `${Brace}}`, After>
      : Frame<Before, `${Name}${Space}${Brace}${Space}`, `${Space}}`, `${Name}`, After>
    : never;
