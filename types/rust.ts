import type { ObjectOf, SomeSchema } from "./members.js";
import type { AroundNode } from "./node.js";
import type { Describe } from "./read.js";
import type { NumberSchema, TextSchema, WordSchema } from "./scalars.js";

/**
 * What Rust's ranges, `request` and `response` return: an object described by one type inside it.
 *
 * @example
 * const rows: d.AroundSchema<"range", "[", d.NumberSchema<"u8">, "["> = rust.range(d.u8());
 */
export interface AroundSchema<
  Kind extends keyof AroundShapes<Inner>,
  Open extends string,
  Inner extends SomeSchema,
  Close extends string,
  Text extends string = `${Open}${Describe<Inner>}${Close}`,
> extends ObjectOf<AroundShapes<Inner>[Kind]> {
  readonly "~node": AroundNode<Open, Inner, Close, Text>;
}

interface AroundShapes<Inner> {
  range: { start: Inner; end: Inner };
  from: { start: Inner };
  to: { end: Inner };
  request: { method: TextSchema<"Method">; uri: TextSchema<"Uri">; headers: HeaderMap; body: Inner };
  response: { status: NumberSchema<"StatusCode">; headers: HeaderMap; body: Inner };
}

type HeaderMap = WordSchema<Headers, "HeaderMap">;
