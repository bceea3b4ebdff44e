import type * as z from "zod";
import type { Member, Node, Side, StructNode } from "../../model/node.js";
import { isAnything, read } from "../../model/read.js";
import { convertsInput } from "../../model/rebuild.js";
import { heldBy } from "../../model/values.js";
import { innerOf, partsOf, reachable, wrappersOf } from "../../model/walk.js";
import { valuesOf } from "../../zod/derived.js";
import type { AnySchema } from "../../zod/schema.js";

// What a value of a schema may be, as TypeScript sees it.

/** Whether the key of a field with this schema is optional in `z.input`, or in `z.output`. */
export function mayBeAbsent(schema: AnySchema, side: Side, open: readonly AnySchema[] = []): boolean {
  const node = read(schema);
  if (node.kind === "optional" || node.kind === "default") return node.kind === "optional" || side === "input";
  if (node.kind === "required" || open.includes(schema)) return false;
  const parts =
    node.kind === "union" || (node.kind === "tuple" && node.holder === "bare") ? partsOf(node) : [innerOf(node, side)];
  return parts.some((part) => part && mayBeAbsent(part, side, [...open, schema]));
}

/** A record parses a missing entry as `undefined`, so there an intersection of optional sides is optional too. */
export function mayLackEntry(value: AnySchema): boolean {
  const mayBeLeftOut = (part: AnySchema): boolean => mayBeAbsent(part, "input");
  return mayBeLeftOut(value) || sidesIn(value, "input").some((sides) => sides.every(mayBeLeftOut));
}

/** Whether a schema may be `undefined` because all the sides of an intersection may. */
export function joinsUndefined(schema: AnySchema, side: Side): boolean {
  const isUndefined = (part: AnySchema): boolean =>
    mayBeUndefined(part, side) || alternativesOf(part, side).some((each) => each._zod.def.type === "void");
  const isUnknown = (part: AnySchema): boolean =>
    alternativesOf(part, side).some((each) => isAnything(each) || (side === "input" && convertsInput(each)));
  return sidesIn(schema, side).some(
    (sides) => sides.some(isUndefined) && sides.every((part) => isUndefined(part) || isUnknown(part)),
  );
}

/** The sides of each intersection that a schema may be. A side that is an intersection itself gives its own sides. */
function sidesIn(schema: AnySchema, side: Side): AnySchema[][] {
  const isJoint = (part: AnySchema): boolean => read(part).kind === "intersection";
  const directSides = (part: AnySchema): AnySchema[] => (isJoint(part) ? partsOf(read(part)) : []);
  return alternativesOf(schema, side)
    .filter(isJoint)
    .map((joint) => reachable(joint, directSides).schemas.filter((part) => !isJoint(part)));
}

/** A schema, and those in it whose `undefined` would be its own. */
export function alternativesOf(schema: AnySchema, side: Side): AnySchema[] {
  return reachable(schema, (part) => {
    const node = read(part);
    const dropsUndefined = node.kind === "required" || (node.kind === "default" && side === "output");
    return dropsUndefined ? [] : choicesIn(node, side);
  }).schemas;
}

export function mayBeCollection(schema: AnySchema, side: Side): boolean {
  const standsFor = (node: Node): AnySchema[] => [choicesIn(node, side), heldBy(node) ?? []].flat();
  const { schemas } = reachable(schema, (part) => standsFor(read(part)));
  return schemas.some((part) => ["set", "map"].includes(read(part).kind));
}

export function mayBeList(schema: AnySchema, side: Side): boolean {
  return [...wrappersOf(schema, side)].some(([, { kind }]) => ["array", "tuple", "union"].includes(kind));
}

/** The members of a union, or what a wrapper stands for. */
function choicesIn(node: Node, side: Side): readonly AnySchema[] {
  if (node.kind === "union") return node.members;
  const inner = innerOf(node, side);
  return inner ? [inner] : [];
}

/** Unlike an optional, `z.undefined()` leaves its key required. */
export function mayBeUndefined(schema: AnySchema, side: Side): boolean {
  const leaves = alternativesOf(schema, side).filter((part) => ["literal", "scalar"].includes(read(part).kind));
  return mayBeAbsent(schema, side) || leaves.some((leaf) => valuesOf(leaf)?.includes(undefined));
}

/** A struct's fields in the order written. A skipped one is left out, unless a value must have it. */
export function shownFields(schema: AnySchema, { members }: StructNode, side: Side): Member[] {
  const order = new Map(Object.keys((schema._zod.def as z.core.$ZodObjectDef).shape).map((key, index) => [key, index]));
  return members
    .filter((member) => !member.options.skip || !mayBeAbsent(member.schema, side))
    .sort((first, second) => (order.get(first.key) ?? 0) - (order.get(second.key) ?? 0));
}
