import { flat } from "../../layout/print.js";
import { rootsFrom } from "../../model/roots.js";
import { located } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { documented } from "../describe/annotations.js";
import { layOut } from "../lay-out.js";
import { type DescribeOptions, styleFrom } from "../options.js";
import { quoteName } from "../quote.js";
import { Lister } from "./lister.js";
import { Survey, shownParts } from "./survey.js";
import { type Entry, uniqueNames } from "./unique-names.js";

/**
 * Lists every named type that the schemas reach, each once and roots first, one referring to another
 * by name. Given an object, such as a module namespace, it names unnamed schemas after their keys.
 *
 * @example
 * const Address = d.struct("Address", { zip: d.u32() });
 * d.definitions({ Order: z.object({ to: Address }) }); // "Order { to: Address }\nAddress { zip: u32 }"
 */
export function definitions(schemas: object, options?: Omit<DescribeOptions, "hideName" | "nested">): string {
  const style = styleFrom(options, "definitions");
  const roots = rootsFrom(schemas, "definitions");
  const keys = new Map<AnySchema, string>();
  for (const { key, schema } of roots) if (key !== undefined && !keys.has(schema)) keys.set(schema, key);
  const starts = roots.map(({ schema }) => schema);
  const survey = located(starts, () => new Survey(starts, keys, (_, node) => shownParts(node, style.io)));

  // A first writing, under the names as given, finds the order and which types of one name are the same.
  const entries = new Map<AnySchema, Entry>();
  const reach = (schema: AnySchema, name: string | undefined): Entry => {
    if (!entries.has(schema)) entries.set(schema, { schema, name, text: "", references: new Set() });
    return entries.get(schema) as Entry;
  };
  const asGiven = new Map<Entry, AnySchema>();
  for (const { schema } of roots) {
    const listed = survey.find(schema);
    asGiven.set(reach(listed?.schema ?? schema, listed?.name), schema);
  }
  for (const entry of entries.values()) {
    const doc = new Lister(style, survey, (schema, name) => {
      entry.references.add(reach(schema, name));
      return name;
    }).entry(entry.schema, entry.name);
    entry.text = flat(doc);
  }

  const { names, distinct } = uniqueNames([...entries.values()]);
  const nameOf = (schema: AnySchema): string => names.get(schema) ?? "";
  const docs = distinct.map((entry) => {
    const doc = new Lister(style, survey, nameOf).entry(entry.schema, names.get(entry.schema));
    return documented(doc, asGiven.get(entry) ?? entry.schema, style);
  });
  // A second key for an unnamed schema is an alias of the first.
  for (const { key, schema } of roots) {
    const first = keys.get(schema);
    if (key !== undefined && first !== undefined && key !== first && nameOf(schema) === quoteName(first)) {
      docs.push(`${quoteName(key)} = ${nameOf(schema)}`);
    }
  }
  return docs.map((doc) => layOut(doc, style)).join("\n");
}
