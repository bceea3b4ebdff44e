import type { StructNode, TupleNode, Wrapper } from "../../model/node.js";
import { isAnything } from "../../model/read.js";
import { isOfType, rangeKeys } from "../../model/values.js";
import { valueAt } from "../../text/keys.js";
import type { AnySchema } from "../../zod/schema.js";
import { unwrapped } from "./unwrapped.js";

// Enough to tell the members of a union apart, and little enough to do at every level of a value.
const MOST_STEPS = 200;

/** The member of a union that a value most plainly belongs to. No check or refinement runs. */
export function likeliest(members: readonly AnySchema[], value: unknown): AnySchema | undefined {
  // The strict test stops after some steps, perhaps before it has come to a tag.
  const possible = members.filter((member) => resembles(member, value, true));
  if (possible.length < 2) return possible[0];
  return possible.find((member) => resembles(member, value, false)) ?? possible[0];
}

/** If `loosely`, only the top level and the literals in it must fit, so one bad field does not lose the rest. */
export function resembles(root: AnySchema, rootValue: unknown, loosely: boolean): boolean {
  let steps = 0;

  function fits(schema: AnySchema, value: unknown, top: boolean): boolean {
    const { node, optional, nullable } = unwrapped(schema);
    if (++steps > MOST_STEPS || (optional && value === undefined) || (nullable && value === null)) return true;
    if (loosely && !top && node.kind !== "literal") return true;
    if (node.kind === "union") return node.members.some((member) => fits(member, value, top));
    if (node.kind === "intersection") return node.members.every((member) => fits(member, value, top));
    if (!isOfType(node, value)) return false;
    switch (node.kind) {
      case "pointer":
        return fits(node.inner, value, top);
      case "struct":
      case "tuple": {
        if (
          node.kind === "struct" &&
          node.strict &&
          !loosely &&
          Object.keys(value as object).length > node.members.filter(({ key }) => key in (value as object)).length
        )
          return false;
        if (
          node.rest &&
          !loosely &&
          !isAnything(node.rest) &&
          !othersOf(node, value as object).every((key) => fits(node.rest as AnySchema, valueAt(value, key), false))
        )
          return false;
        const bare = node.kind === "tuple" && node.holder === "bare";
        return node.members.every(({ key, schema }) => fits(schema, bare ? value : valueAt(value, key), bare && top));
      }
      case "array":
      case "set":
        return firstFit(node.item, value as Iterable<unknown>);
      case "map":
        return (
          firstFit(node.key, (value as Map<unknown, unknown>).keys()) &&
          firstFit(node.value, (value as Map<unknown, unknown>).values())
        );
      case "record":
        return node.loose || firstFit(node.value, Object.values(value as object));
      case "result":
        return valueAt(value, "ok")
          ? fits(node.value, valueAt(value, "value"), false)
          : fits(node.error, valueAt(value, "error"), false);
      case "range": {
        const { bound } = node;
        return !bound || rangeKeys(node).every((key) => fits(bound, valueAt(value, key), false));
      }
      default:
        node.kind satisfies Wrapper | "scalar" | "literal" | "template" | "enum" | "function" | "promise";
        return true;
    }
  }

  function firstFit(schema: AnySchema, items: Iterable<unknown>): boolean {
    for (const item of items) {
      if (steps > MOST_STEPS) break;
      if (!fits(schema, item, false)) return false;
    }
    return true;
  }

  try {
    return fits(root, rootValue, true);
  } catch {
    // A getter threw. Printing meets it again, and shows that in the field's place.
    return loosely;
  }
}

/** The first keys of a value that its node does not declare. */
function othersOf({ members }: StructNode | TupleNode, value: object): string[] {
  const keys = Array.isArray(value) ? Object.keys(value.slice(0, MOST_STEPS)) : Object.keys(value).slice(0, MOST_STEPS);
  return keys.filter((key) => !members.some((member) => member.key === key));
}
