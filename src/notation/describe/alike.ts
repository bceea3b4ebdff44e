import { flat } from "../../layout/print.js";
import { memoize } from "../../model/memoize.js";
import { typeOf } from "../../model/metadata.js";
import { MOST_SCHEMAS } from "../../model/rounds.js";
import type { AnySchema } from "../../zod/schema.js";
import { tooLarge } from "../lay-out.js";
import type { Style } from "../style.js";
import type { Piece } from "./piece.js";
import { MAX_STEPS, Renderer, type Sameness } from "./renderer.js";
import { endsHead, roleOf } from "./roles.js";
import { shownParts } from "./shown.js";

// TypeScript has no identity, so under `exact` two recursive types are one if they read alike, however far
// they are unfolded. types/alike.ts is the twin of this file.

/** A type's text down to the recursive objects and unions in it, which are its holes. */
interface Head {
  readonly text: string;
  readonly holes: readonly AnySchema[];
}

/** Gives the first type met that reads like a given one, or nothing if that has an end. */
export function sameness(style: Style): Sameness {
  const hasEnd = endTest(style);
  const isHole = (part: AnySchema): boolean => endsHead(roleOf(part)) && !hasEnd(part);
  const heads = memoize((type: AnySchema): Head => headOf(type, style, isHole));
  /** One type of each kind that has been met, under the text of its head. */
  const kinds = new Map<string, AnySchema[]>();
  const firstLike = memoize((type: AnySchema): AnySchema => {
    const { text } = heads(type);
    const others = kinds.get(text) ?? [];
    const first = others.find((other) => readAlike(other, type, heads));
    if (!first) kinds.set(text, [...others, type]);
    return first ?? type;
  });
  return (schema) => (hasEnd(schema) ? undefined : firstLike(typeOf(schema)));
}

/** Takes the two to be alike, and then their holes, until that is refuted or nothing is left to take. */
function readAlike(first: AnySchema, second: AnySchema, heads: (type: AnySchema) => Head): boolean {
  const merged = new Map<AnySchema, AnySchema>();
  const leader = (type: AnySchema): AnySchema => (merged.has(type) ? leader(merged.get(type) as AnySchema) : type);
  const pairs: (readonly [AnySchema, AnySchema])[] = [[first, second]];
  for (const [one, other] of pairs) {
    if (leader(one) === leader(other)) continue;
    if (merged.size > MOST_SCHEMAS) throw tooLarge();
    const [head, otherHead] = [heads(one), heads(other)];
    if (head.text !== otherHead.text || head.holes.length !== otherHead.holes.length) return false;
    merged.set(leader(other), leader(one));
    for (const [index, hole] of head.holes.entries()) pairs.push([hole, otherHead.holes[index] as AnySchema]);
  }
  return true;
}

/** Tells whether the description of a schema would end with no label. */
function endTest({ read, io, nested }: Style): (schema: AnySchema) => boolean {
  const ends = new Map<AnySchema, boolean>();
  return function hasEnd(given: AnySchema, steps = 0): boolean {
    const schema = typeOf(given);
    const known = ends.get(schema);
    if (known !== undefined) return known;
    if (steps > MAX_STEPS) throw tooLarge();
    // A part that leads back here finds this answer.
    ends.set(schema, false);
    const node = read(schema);
    const isName =
      node.kind === "named" ||
      (node.kind === "lazy" && node.name !== undefined) ||
      (nested === "name" && roleOf(schema) === "named");
    const found = isName || shownParts(node, io).every((part) => hasEnd(part, steps + 1));
    ends.set(schema, found);
    return found;
  };
}

/** No description holds it unescaped. */
const HOLE = "\0";

function headOf(type: AnySchema, style: Style, isHole: (part: AnySchema) => boolean): Head {
  const holes: AnySchema[] = [];
  let isTop = true;
  class HeadWriter extends Renderer {
    protected override named(schema: AnySchema): Piece {
      if (isTop || !isHole(schema)) {
        isTop = false;
        return super.named(schema);
      }
      holes.push(typeOf(schema));
      // A text with a hole in it must not be used again, or the hole would be listed only once.
      this.labels.closed++;
      return { doc: HOLE };
    }
  }
  return { text: flat(new HeadWriter(style).doc(type)), holes };
}
