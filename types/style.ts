import type { OptionOf } from "./members.js";
import type { IsKnown, IsUnion } from "./text.js";

/** The options of `describe` that TypeScript follows, with their defaults filled in. */
export interface Style<
  GraphQL extends boolean = boolean,
  Explicit extends boolean = boolean,
  HideOptional extends boolean = boolean,
  HideName extends boolean = boolean,
  Nested extends string = string,
  Separator extends string = string,
  Spacing extends string = string,
  KeyVal extends string = string,
> {
  graphql: GraphQL;
  explicit: Explicit;
  hideOptional: HideOptional;
  hideName: HideName;
  nested: Nested;
  separator: Separator;
  spacing: Spacing;
  keyval: KeyVal;
}

/** `false` if an option is one that TypeScript does not follow, or has no single value. */
export type StyleFrom<Options, Tokens = OptionOf<Options, "tokens", unknown>> = [
  IsUnion<OptionOf<Options, "io", "input">>,
  OptionOf<Options, "width", false>,
  OptionOf<Options, "docs", false>,
  OptionOf<Options, "constraints", false>,
  IsUnion<Tokens>,
] extends [false, false, false, false, false]
  ? [
      Single<OptionOf<Options, "style", "default">>,
      Single<OptionOf<Options, "explicitCollections", false>>,
      Single<OptionOf<Options, "hideOptional", false>>,
      Single<OptionOf<Options, "hideName", false>>,
      Single<OptionOf<Options, "nested", "full">>,
      Single<OptionOf<Tokens, "separator", ", ">>,
      Single<OptionOf<Tokens, "spacing", " ">>,
      Single<OptionOf<Tokens, "keyval", ": ">>,
    ] extends [
      infer Name extends "default" | "graphql",
      infer Explicit extends boolean,
      infer HideOptional extends boolean,
      infer HideName extends boolean,
      infer Nested extends string,
      infer Separator extends string,
      infer Spacing extends string,
      infer KeyVal extends string,
    ]
    ? Style<Name extends "graphql" ? true : false, Explicit, HideOptional, HideName, Nested, Separator, Spacing, KeyVal>
    : false
  : false;

type Single<Value> = true extends
  | IsUnion<Value>
  | (Value extends string ? (IsKnown<Value> extends true ? false : true) : false)
  ? object
  : Value;

export type DefaultStyle = Style<false, false, false, false, "full", ", ", " ", ": ">;
