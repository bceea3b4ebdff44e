import { standIn } from "../../model/mask.js";
import type { Node } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { hides, type Shadows, shownText, withShadows } from "../../model/shadows.js";
import { isOfType } from "../../model/values.js";
import { expected } from "../../notation/describe/expected.js";
import { invalid, REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { isFallback } from "../fallbacks.js";
import { likeliest } from "./fit.js";
import { merged } from "./overlay.js";
import type { Place } from "./place.js";
import { builtInNode, headersView, nodeFor, viewOf } from "./untyped.js";
import { unwrapped } from "./unwrapped.js";

/** A value that is of its node's type, and is no secret as a whole. */
export interface Present extends Place {
  readonly node: Node;
  /** Whether the node came from the value, because the schema says nothing. */
  readonly untyped: boolean;
}

/** What to print: nothing for an absent option, a placeholder, or the value. `some` if an option holds it. */
export interface Choice {
  readonly shown: Present | string | undefined;
  readonly some: boolean;
  /** Whether the placeholder is for a value of the wrong type. */
  readonly misfit?: boolean;
}

const NONE: readonly Node[] = [];

export function isHidden(schema: AnySchema, shadows: Shadows): boolean {
  return unwrapped(schema).secret || hides(shadows);
}

/** Decides how a value prints. Every printer asks here, so this is where secrets and wrong types stop. */
export function choose({ schema, value, shadows }: Place, tried: readonly Node[] = NONE): Choice {
  const inner = unwrapped(schema);
  const { node, optional, nullable } = inner;
  const all = inner.shadows.length === 0 ? shadows : withShadows(shadows, inner.shadows);
  if (inner.secret || hides(all)) return { shown: standIn(schema, () => value, shadows), some: false };
  const some = optional || nullable;
  if ((optional && value === undefined) || (nullable && value === null)) return { shown: undefined, some };

  if (isFallback(schema, value)) return choose({ schema: ANYTHING, value, shadows: withShadows(all, [schema]) });
  const place = { schema: inner.schema, value, shadows: all };
  const choice = tried.includes(node) ? undefined : chooseIn(node, place, tried);
  if (!choice) return { shown: invalid(expected(inner.named)), some, misfit: true };
  return some && choice.shown !== REDACTED ? { ...choice, some } : choice;
}

function chooseIn(node: Node, place: Place, tried: readonly Node[]): Choice | undefined {
  const { schema, value, shadows } = place;
  const present = (as: Node, untyped: boolean): Choice => {
    const shown = typeof value === "string" && as.kind === "scalar" ? shownText(value, schema, shadows) : value;
    return { shown: { schema, value: shown, shadows, node: as, untyped }, some: false };
  };
  if (node.kind === "union") {
    const member = node.members.find((each) => isFallback(each, value)) ?? likeliest(node.members, value);
    return member && choose({ schema: member, value, shadows }, [...tried, node]);
  }
  if (node.kind === "intersection") {
    const choices = node.members.map((side) => choose({ schema: side, value, shadows }, [...tried, node]));
    const sides = choices.map(({ shown }) => shown).filter((shown) => typeof shown === "object");
    if (sides.length < choices.length) return choices.find(({ shown }) => typeof shown !== "object");
    const some = choices.every((side) => side.some);
    const typed = sides.filter(({ untyped }) => !untyped);
    const both = merged(typed.map((side) => side.node));
    return { shown: both ? present(both, false).shown : (typed[0] ?? sides[0]), some };
  }
  if (!isOfType(node, value)) return undefined;
  if (node.kind === "literal" || node.kind === "template") return present(nodeFor(value), true);
  if (node.kind !== "scalar") return present(node, false);
  if (node.type === "headers") return choose(headersView(value as Headers));
  if (node.type === "unknown") {
    const view = typeof value === "object" && value !== null && viewOf(value, shadows);
    return view ? choose(view) : present(nodeFor(value), true);
  }
  // The fields of a class are not declared, so only what the language itself gives an object prints.
  const builtIn = node.type === "instance" || node.type === "bytes" ? builtInNode(value as object) : undefined;
  return present(
    builtIn?.kind === "struct" ? { ...builtIn, rest: undefined } : (builtIn ?? node),
    builtIn !== undefined,
  );
}
