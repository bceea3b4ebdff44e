import type { Doc } from "../../layout/doc.js";
import { memoize } from "../../model/memoize.js";
import type { ScalarNode } from "../../model/node.js";
import { NO_SHADOWS } from "../../model/shadows.js";
import { isOfType, variantOf } from "../../model/values.js";
import { isInherited, isKeyed, valueAt } from "../../text/keys.js";
import { MAX_DEPTH, REDACTED } from "../../text/printing.js";
import { giveUp } from "../../text/program.js";
import { choose } from "../choose.js";
import { defused, quoted } from "../escape.js";
import { canHandOver, MOST_LEVELS, type Plan, type Shape } from "../plan.js";
import { isBare } from "../scalars.js";
import { DEBUG } from "../template/template.js";
import { Trail } from "../trail.js";
import { nodeFor } from "../untyped.js";
import { LIST, SET } from "./brackets.js";
import { formatsOf } from "./formats.js";
import { Printer } from "./printer.js";

/** Prints a plainly valid value under any options, and throws on any other. */
type Follower = (printer: Printer, value: unknown) => Doc;

/** A plan as closures, for options that generated code does not take and for places that forbid it. */
export const followerOf: (plan: Plan) => Follower = /* @__PURE__ */ memoize((plan): Follower => {
  if (plan.kind === "hidden") return (printer) => printer.token(REDACTED, "placeholder");
  if (!isFollowed(plan)) return (printer, value) => handedOver(plan, value, printer);
  switch (plan.kind) {
    case "option": {
      const inner = followerOf(plan.inner);
      return (printer, value) =>
        plan.nones.includes(value as null)
          ? printer.token("None", "name")
          : printer.call("Some", inner(printer, value));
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
      const item = followerOf(plan.item);
      return (printer, value) =>
        printer.group(LIST, Array.isArray(value) ? bounded(printer, value, (each) => item(printer, each)) : giveUp());
    }
    case "record": {
      const [key, item] = [followerOf(plan.key), followerOf(plan.value)];
      return (printer, value) => {
        if (!isKeyed(value)) giveUp();
        return printer.group(
          SET,
          bounded(printer, Object.keys(value), (text) =>
            printer.sequence(key(printer, text), ": ", item(printer, value[text])),
          ),
        );
      };
    }
    case "composite": {
      const { node } = plan;
      const shapes = new Map<unknown, Follower>(plan.shapes.map((shape) => [shape.owner, shapeFollower(shape)]));
      const only = shapes.get(node);
      if (only && node.kind === "struct") return (printer, value) => (isKeyed(value) ? only(printer, value) : giveUp());
      return (printer, value) =>
        isOfType(node, value)
          ? (shapes.get(node.kind === "enum" ? variantOf(node, value) : node) as Follower)(printer, value)
          : giveUp();
    }
  }
});

function shapeFollower({ owner, named, fields }: Shape): Follower {
  const name = owner.name === undefined ? undefined : defused(owner.name);
  const steps = fields.map(({ member, path, plan }) => ({
    label: named ? `${defused(member.name)}: ` : "",
    path: plan.kind === "hidden" ? [] : path,
    plan,
    key: named && plan.kind !== "hidden" && !isInherited(member.key) ? member.key : undefined,
    print: followerOf(plan),
  }));
  return (printer, value) => {
    const items: Doc[] = [];
    for (const { label, path, key, plan, print } of steps) {
      const field = key === undefined ? path.reduce(valueAt, value) : (value as Record<string, unknown>)[key];
      if (printer.hidesNone && named && isAbsent(plan, field)) continue;
      items.push(printer.labelled(label, print(printer, field)));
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
  printer: Printer = new Printer(new Trail(MAX_DEPTH - MOST_LEVELS), true),
): Doc {
  const doc = canHandOver(schema) ? printer.part({ schema, shadows: NO_SHADOWS, read: () => value }, DEBUG) : giveUp();
  return printer.trail.stopped ? giveUp() : doc;
}
