import { standIn } from "../../model/mask.js";
import type { Node } from "../../model/node.js";
import { ANYTHING } from "../../model/read.js";
import { callsUser } from "../../model/rebuild.js";
import { hides, SECRET, type Shadows, shownText, withShadows } from "../../model/shadows.js";
import { heldBy, isOfType, membersOf, plainNode } from "../../model/values.js";
import { expected } from "../../notation/describe/expected.js";
import { invalid, REDACTED } from "../../text/printing.js";
import type { AnySchema } from "../../zod/schema.js";
import { fitOf, isUnprintableFallback, mayFallBack, mayHold, ranked } from "./fit.js";
import { overlay } from "./overlay.js";
import type { Place, Present } from "./place.js";
import { mayHoldSkipped, skipsAny } from "./skipped.js";
import { builtInNode, headersView, nodeFor, viewOf } from "./untyped.js";
import { unwrapped } from "./unwrapped.js";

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
  const { node, nones } = inner;
  const all = inner.shadows.length === 0 ? shadows : withShadows(shadows, inner.shadows);
  if (inner.secret || hides(all)) return { shown: standIn(schema, () => value, shadows), some: false };
  const some = nones.length > 0;
  if (nones.includes(value as null)) return { shown: undefined, some };

  if (isUnprintableFallback(schema, value)) {
    // By its own type, nothing of a value is left out.
    const shadow = mayHoldSkipped(schema, value) ? SECRET : schema;
    return choose({ schema: ANYTHING, value, shadows: withShadows(all, [shadow]) });
  }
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
  const by = (part: AnySchema): Choice => choose({ schema: part, value, shadows }, [...tried, node]);
  if (node.kind === "union") return chooseMember(node.members, value, by);
  if (node.kind === "intersection") return together("intersection", judgesOf(node.members, value).map(by));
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

/** A side that gave its fallback has not judged the value, and may have added any key to it. */
function judgesOf(sides: readonly AnySchema[], value: unknown): readonly AnySchema[] {
  const judges = sides.map((side) => (mayFallBack(side) && !fitOf(side, value).fits ? ANYTHING : side));
  if (judges.every((judge) => judge === ANYTHING)) return sides;
  // The other side may print what this one skips.
  const losesSkip = sides.some((side, index) => judges[index] !== side && skipsAny(side));
  return losesSkip && Object(value) === value ? [SECRET] : judges;
}

/** As zod does, the first member that fits. Those that may be the one as well are printed with it. */
function chooseMember(
  members: readonly AnySchema[],
  value: unknown,
  by: (member: AnySchema) => Choice,
): Choice | undefined {
  const possible = members.filter((member) => mayHold(member)(value));
  const [best, ...others] = possible.length > 1 ? ranked(possible, value) : [];
  const member = best?.member ?? possible[0];
  const choice = member && by(member);
  if (!choice || choice.misfit) return undefined;
  if (!best?.fits || typeof choice.shown !== "object" || choice.shown.untyped) return choice;
  if (best.isWhole && !callsUser(best.member)) return choice;
  // Only a refinement could rule a whole member out, and then another matters if it has more to show.
  const declared = new Set(keysOf(choice));
  const addsKey = (other: Choice): boolean => keysOf(other).some((key) => !declared.has(key) && key in Object(value));
  const rivals = others
    .filter(({ fits, doubts }) => (best.isWhole ? doubts === best.doubts : fits))
    .map((other) => by(other.member));
  return together("union", [choice, ...(best.isWhole ? rivals.filter(addsKey) : rivals)]);
}

function keysOf({ shown }: Choice): string[] {
  return typeof shown === "object" ? membersOf(plainNode(shown.schema, shown.value)).map(({ key }) => key) : [];
}

function together(kind: "union" | "intersection", choices: readonly Choice[]): Choice | undefined {
  const sides = choices.map(({ shown }) => shown).filter((shown) => typeof shown === "object");
  if (sides.length < choices.length) return choices.find(({ shown }) => typeof shown !== "object");
  const some = choices.every((choice) => choice.some);
  const [first, ...others] = sides.toSorted((one, other) => Number(one.untyped) - Number(other.untyped));
  const isAlone = !first || first.untyped || Object(first.value) !== first.value || others.length === 0;
  if (isAlone) return { shown: first, some };
  // Beside an untyped side, only a schema for keys or items that are not declared has anything to settle.
  const isSettled = others.every(({ untyped }) => untyped) && !["record", "array", "struct"].includes(first.node.kind);
  return { shown: isSettled ? first : overlay(kind, [opened(first), ...others.map(opened)]), some };
}

/** What a cell or a one-item tuple struct holds, unless an option stands in its way. */
function opened(side: Present): Present {
  const held = heldBy(side.node);
  const hasOptions = membersOf(side.node).some(({ options }) => Object.keys(options).length > 0);
  const { shown } = held && !hasOptions ? choose({ ...side, schema: held }) : { shown: undefined };
  return typeof shown === "object" ? opened(shown) : side;
}
