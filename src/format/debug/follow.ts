import type { Doc } from "../../layout/doc.js";
import { memoize } from "../../model/memoize.js";
import type { ScalarNode } from "../../model/node.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { isOfType, variantOf } from "../../model/values.js";
import { isInherited, isKeyed, valueAt } from "../../text/keys.js";
import { once } from "../../text/once.js";
import { REDACTED } from "../../text/printing.js";
import { giveUp } from "../../text/program.js";
import { choose } from "../choose/choose.js";
import { Trail } from "../choose/trail.js";
import { nodeFor } from "../choose/untyped.js";
import { canHandOver, type Plan, type Shape } from "../plan/plan.js";
import { DEBUG } from "../template/template.js";
import { defused, quoted } from "../text/escape.js";
import { isBare } from "../text/scalars.js";
import { LIST, SET } from "./brackets.js";
import { formatsOf } from "./formats.js";
import { Printer } from "./printer.js";

/** Prints a plainly valid value under any options, and throws on any other. It may enter `depth` more levels. */
type Follower = (printer: Printer, value: unknown, depth: number) => Doc;

/** A plan as closures, for options that generated code does not take and for places that forbid it. */
export const followerOf: (plan: Plan) => Follower = /* @__PURE__ */ memoize((plan): Follower => {
  if (plan.kind === "hidden") return (printer) => printer.token(REDACTED, "placeholder");
  if (!isFollowed(plan)) return (printer, value, depth) => handedOver(plan, value, depth, printer);
  switch (plan.kind) {
    case "option": {
      const inner = followerOf(plan.inner);
      return (printer, value, depth) =>
        plan.nones.includes(value as null)
          ? printer.token("None", "name")
          : printer.call("Some", inner(printer, value, depth));
    }
    case "scalar": {
      const { node, fits } = plan;
      // The commonest types need nothing of a spec.
      if (node.type === "integer")
        return (printer, value) => (fits(value) ? printer.token(`${value}`, "number") : giveUp());
      if (node.type === "string" && !isBare(node))
        return (printer, value) =>
          fits(value) && (value as string).length <= printer.trail.room
            ? printer.token(quoted(value as string), "text")
            : giveUp();
      return (printer, value) => (fits(value) ? printer.scalar(node, value, DEBUG) : giveUp());
    }
    case "primitive":
      return (printer, value) =>
        plan.fits(value) ? printer.scalar(nodeFor(value) as ScalarNode, value, DEBUG) : giveUp();
    case "array": {
      const item = once(() => followerOf(plan.item));
      return (printer, value, depth) => {
        if (!Array.isArray(value) || depth === 0) giveUp();
        const print = item();
        return printer.group(
          LIST,
          bounded(printer, value, (each) => print(printer, each, depth - 1)),
        );
      };
    }
    case "record": {
      const key = followerOf(plan.key);
      const item = once(() => followerOf(plan.value));
      return (printer, value, depth) => {
        if (!isKeyed(value) || depth === 0) giveUp();
        const entry = (text: string): Doc =>
          printer.sequence(key(printer, text, 0), ": ", item()(printer, value[text], depth - 1));
        return printer.group(SET, bounded(printer, Object.keys(value), entry));
      };
    }
    case "composite": {
      const { node } = plan;
      const shapes = new Map<unknown, Follower>(plan.shapes.map((shape) => [shape.owner, shapeFollower(shape)]));
      const only = shapes.get(node);
      if (only && node.kind === "struct")
        return (printer, value, depth) => (isKeyed(value) ? only(printer, value, depth) : giveUp());
      return (printer, value, depth) =>
        isOfType(node, value)
          ? (shapes.get(node.kind === "enum" ? variantOf(node, value) : node) as Follower)(printer, value, depth)
          : giveUp();
    }
    case "union": {
      const members = plan.members.map(followerOf);
      return (printer, value, depth) =>
        members[plan.pick(value)]?.(printer, value, depth) ?? handedOver(plan, value, depth, printer);
    }
  }
});

function shapeFollower({ owner, named, fields }: Shape): Follower {
  const name = owner.name === undefined ? undefined : defused(owner.name);
  const steps = once(() =>
    fields.map(({ member, path, plan }) => ({
      label: named ? `${defused(member.name)}: ` : "",
      path: plan.kind === "hidden" ? [] : path,
      plan,
      key: named && plan.kind !== "hidden" && !isInherited(member.key) ? member.key : undefined,
      print: followerOf(plan),
    })),
  );
  return (printer, value, depth) => {
    if (depth === 0 || printer.trail.room < 0) giveUp();
    const items: Doc[] = [];
    for (const { label, path, key, plan, print } of steps()) {
      const field = key === undefined ? path.reduce(valueAt, value) : (value as Record<string, unknown>)[key];
      if (printer.hidesNone && named && isAbsent(plan, field)) continue;
      items.push(printer.labelled(label, print(printer, field, depth - 1)));
    }
    return printer.derived(name === undefined ? name : printer.token(name, "name"), named, items);
  };
}

function isAbsent(plan: Plan, value: unknown): boolean {
  if (plan.kind === "option") return plan.nones.includes(value as null);
  return plan.kind === "other" && choose({ schema: plan.schema, value, shadows: NO_SHADOWS }).shown === undefined;
}

function bounded<Item>(printer: Printer, items: readonly Item[], print: (item: Item) => Doc): Doc[] {
  const [docs, { length }] = [[] as Doc[], items];
  printer.trail.room -= 2 * length;
  for (let index = 0; index < length; index++)
    docs.push(printer.trail.room < 0 ? giveUp() : print(items[index] as Item));
  return docs;
}

/** Whether a plan says all that Debug text needs. It does not where a type or a field has a format. */
export function isFollowed(plan: Plan): plan is Exclude<Plan, { kind: "other" }> {
  if (plan.kind === "option") return isFollowed(plan.inner);
  if (plan.kind !== "composite") return plan.kind !== "other";
  return plan.shapes.every(({ owner }) => {
    const { debug, formats } = formatsOf(plan.node, owner);
    return (
      !debug &&
      formats.size === 0 &&
      !owner.options.computed &&
      owner.members.every(({ options }) => options.take === undefined && options.truncate === undefined)
    );
  });
}

/** A part as the general printer gives it. */
export function handedOver(
  { schema }: Plan,
  value: unknown,
  depth: number,
  printer: Printer = new Printer(new Trail(), true),
): Doc {
  printer.trail.maxDepth = depth;
  const doc = canHandOver(schema) ? printer.part({ schema, shadows: NO_SHADOWS, read: () => value }, DEBUG) : giveUp();
  return printer.trail.stopped ? giveUp() : doc;
}
