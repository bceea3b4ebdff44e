import * as z from "zod";
import { $constructor } from "zod/v4/core";
import { isInherited } from "../text/keys.js";
import { copy } from "../zod/lineage.js";
import { OwnKeysObject } from "../zod/own-keys.js";
import type { AnySchema } from "../zod/schema.js";
import type { Member } from "./mark.js";
import { isLate } from "./members.js";

// An object of fields is described sorted, but its zod shape keeps the order written. So that what zod's
// methods make of it is described sorted too, the order lies in its definition, which they copy.

const ORDER: unique symbol = /* @__PURE__ */ Symbol.for("describer.order");

type Def = z.core.$ZodObjectDef & { [ORDER]?: readonly string[] | undefined };

type Entry = Pick<Member, "key" | "schema">;

/** The zod object of some fields, whose shape has their keys in the order `written`. */
export function objectOf(
  fields: readonly Entry[],
  written: readonly string[] = fields.map(({ key }) => key),
): z.ZodObject {
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const schemaAt = (key: string): AnySchema => (byKey.get(key) as Entry).schema;
  const shape = isLate(fields)
    ? lateShape(written.map((key) => [key, () => schemaAt(key)]))
    : Object.fromEntries(written.map((key) => [key, schemaAt(key)]));
  const order = [...byKey.keys()];
  const sorted = order.some((key, index) => key !== written[index]);
  const def: Def = { type: "object", shape, ...(sorted && { [ORDER]: order }) };
  if (order.some(isInherited)) return new OwnKeysObject(def);
  return sorted ? new SortedObject(def) : z.object(shape);
}

/** A shape of getters, which zod reads when it first needs more than the keys. */
export function lateShape(entries: readonly (readonly [key: string, get: () => AnySchema])[]): z.core.$ZodShape {
  const descriptors = entries.map(([key, get]) => [key, { get, enumerable: true, configurable: true }]);
  return Object.defineProperties({}, Object.fromEntries(descriptors));
}

/** The entries of a zod object's shape, in the order in which they are described. */
export function entriesIn({ shape, [ORDER]: order }: Def): [string, AnySchema][] {
  if (!order) return Object.entries(shape);
  const first = order.filter((key) => Object.hasOwn(shape, key)).map((key) => [key, shape[key]]);
  return Object.entries({ ...Object.fromEntries(first), ...shape });
}

/** What `.pick()` makes is in the order of its argument. Some tools go by the class's name, so it keeps zod's. */
const SortedObject: z.core.$constructor<z.ZodObject> = /* @__PURE__ */ (() =>
  Object.defineProperty(
    $constructor<z.ZodObject>("SortedObject", (schema, def) => {
      void z.ZodObject.init(schema, def);
      const value = (mask: never) => (copy(schema, { [ORDER]: undefined }, z.ZodObject) as z.ZodObject).pick(mask);
      Object.defineProperty(schema, "pick", { value, writable: true, configurable: true });
    }),
    "name",
    { value: "ZodObject" },
  ))();
