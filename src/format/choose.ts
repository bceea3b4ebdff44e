import type { Member, Node, StructNode } from "../model/node.js";
import { REDACTED } from "../model/secrets.js";
import { hides, type Shadows, withShadows } from "../model/shadows.js";
import { isOfType } from "../model/values.js";
import { expected } from "../notation/describe/expected.js";
import { invalid } from "../text/printing.js";
import type { AnySchema } from "../zod/schema.js";
import { likeliest } from "./resembles.js";
import { builtInNode, headersView, nodeFor } from "./untyped.js";
import { unwrapped } from "./unwrapped.js";
import { shownPlace } from "./views.js";

/** A value with the schema to print it by. */
export interface Place {
  readonly schema: AnySchema;
  readonly value: unknown;
  readonly shadows: Shadows;
}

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
  if (inner.secret || hides(all)) return { shown: REDACTED, some: false };
  const some = optional || nullable;
  if ((optional && value === undefined) || (nullable && value === null)) return { shown: undefined, some };

  const place = { schema: inner.schema, value, shadows: all };
  const choice = tried.includes(node) ? undefined : chooseIn(node, place, tried);
  if (!choice) return { shown: invalid(expected(inner.named)), some };
  return some && choice.shown !== REDACTED ? { shown: choice.shown, some } : choice;
}

function chooseIn(node: Node, place: Place, tried: readonly Node[]): Choice | undefined {
  const { schema, value, shadows } = place;
  const present = (as: Node, untyped: boolean): Choice => ({
    shown: { schema, value, shadows, node: as, untyped },
    some: false,
  });
  if (node.kind === "union") {
    const member = likeliest(node.members, value);
    return member && choose({ schema: member, value, shadows }, [...tried, node]);
  }
  if (node.kind === "intersection") {
    const choices = node.members.map((side) => choose({ schema: side, value, shadows }, [...tried, node]));
    const sides = choices.map(({ shown }) => shown).filter((shown) => typeof shown === "object");
    if (sides.length < choices.length) return choices.find(({ shown }) => typeof shown !== "object");
    const typed = sides.filter(({ untyped }) => !untyped);
    const struct = merged(typed.map((side) => side.node));
    return struct ? present(struct, false) : { shown: typed[0] ?? sides[0], some: false };
  }
  if (!isOfType(node, value)) return undefined;
  if (node.kind === "literal" || node.kind === "template") return present(nodeFor(value), true);
  if (node.kind !== "scalar") return present(node, false);
  if (node.type === "headers") return choose(headersView(value as Headers));
  if (node.type === "unknown") {
    const shown = shownPlace(value);
    return shown ? choose(shown) : present(nodeFor(value), true);
  }
  // The fields of a class are not declared, so only what the language itself gives an object prints.
  const builtIn = node.type === "instance" || node.type === "bytes" ? builtInNode(value as object) : undefined;
  return present(
    builtIn?.kind === "struct" ? { ...builtIn, rest: undefined } : (builtIn ?? node),
    builtIn !== undefined,
  );
}

/** One struct with the fields of all, if all are structs and records. Where two have a key, their options add up. */
function merged(nodes: readonly Node[]): StructNode | undefined {
  if (nodes.length < 2 || !nodes.some(({ kind }) => kind === "struct")) return undefined;
  const members = new Map<string, Member>();
  let rest: AnySchema | undefined;
  for (const node of nodes) {
    if (node.kind === "record") {
      rest ??= node.value;
      continue;
    }
    if (node.kind !== "struct") return undefined;
    rest ??= node.rest;
    for (const member of node.members) {
      const first = members.get(member.key) ?? member;
      members.set(member.key, { ...first, options: { ...member.options, ...first.options } });
    }
  }
  return { kind: "struct", members: [...members.values()], options: {}, rest };
}
