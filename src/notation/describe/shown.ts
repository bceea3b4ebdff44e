import { metaOf, SKIPPED } from "../../model/metadata.js";
import type { Member, Node, Side } from "../../model/node.js";
import { partsOf } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";

/** The schemas directly inside a node that the compact notation writes out. */
export function shownParts(node: Node, side: Side): readonly AnySchema[] {
  const shown = (members: readonly Member[]): AnySchema[] =>
    members.filter(({ options }) => !options.skip && options.with === undefined).map(({ schema }) => schema);
  switch (node.kind) {
    case "pipe":
      return [node.secret ? node.input : node[side]];
    case "struct":
    case "tuple":
      return [...shown(node.members), ...(node.rest ? [node.rest] : [])];
    case "enum":
      return node.variants.flatMap(({ members, options }) => (options.skip ? [] : shown(members)));
    default:
      return partsOf(node).filter((part) => !metaOf(part)[SKIPPED]);
  }
}
