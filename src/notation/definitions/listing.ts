import type { Doc } from "../../layout/doc.js";
import { flat } from "../../layout/print.js";
import { ANYTHING } from "../../model/read.js";
import type { Root } from "../../model/roots.js";
import { located } from "../../model/walk.js";
import type { AnySchema } from "../../zod/schema.js";
import { layOut } from "../lay-out.js";
import { quoteName } from "../quote.js";
import type { Style } from "../style.js";
import { type ShownParts, Survey } from "./survey.js";
import { type Entry, uniqueNames } from "./unique-names.js";

/** Gives the name under which a listed type is referred to. */
export type Refer = (schema: AnySchema, name: string) => string;

/** What a list of types needs to know of the language that it is written in. */
export interface Notation {
  readonly parts: ShownParts;
  /** Whether a root needs a name even if nothing refers to it. */
  readonly namesAll: boolean;
  /** The name to use for a given one. It is asked once every type has been written. */
  readonly mend: (name: string) => string;
  /** `given` is the schema as the caller gave it, which may have a description of its own. */
  entry(survey: Survey, refer: Refer, schema: AnySchema, name: string | undefined, given: AnySchema): Doc;
  alias(name: string, other: string): string;
}

/** Every named type that the roots reach, each once and the roots first. */
export function listing(roots: readonly Root[], style: Style, notation: Notation): string {
  const keys = new Map<AnySchema, string>();
  for (const { key, schema } of roots) if (key !== undefined && !keys.has(schema)) keys.set(schema, key);
  const starts = roots.map(({ schema }) => schema);
  const survey = located(starts, () => new Survey(starts, keys, notation.parts));

  // A first writing, under the names as given, finds the order and which types of one name are the same.
  const entries = new Map<AnySchema, Entry>();
  const reach = (schema: AnySchema, name: string | undefined): Entry => {
    if (!entries.has(schema)) entries.set(schema, { schema, name, text: "", references: new Set() });
    return entries.get(schema) as Entry;
  };
  const asGiven = new Map<Entry, AnySchema>();
  for (const { schema } of roots) {
    const meant = notation.namesAll && !survey.find(schema) ? survey.meantBy(schema) : undefined;
    const listed = survey.find(meant ?? schema);
    asGiven.set(reach(listed?.schema ?? schema, listed?.name ?? (notation.namesAll ? "" : undefined)), schema);
  }
  for (const entry of entries.values()) {
    const refer: Refer = (schema, name) => {
      entry.references.add(reach(schema, name));
      return name;
    };
    entry.text = flat(notation.entry(survey, refer, entry.schema, entry.name, ANYTHING));
  }

  for (const entry of entries.values()) entry.name &&= notation.mend(entry.name);
  const { names, distinct } = uniqueNames([...entries.values()]);
  const nameOf = (schema: AnySchema): string => names.get(schema) ?? "";
  const docs = distinct.map((entry) =>
    notation.entry(survey, nameOf, entry.schema, names.get(entry.schema), asGiven.get(entry) ?? entry.schema),
  );
  // A second key for an unnamed schema is an alias of the first.
  const taken = new Set(notation.namesAll ? names.values() : []);
  for (const { key, schema } of roots) {
    const [own, first] = [key, keys.get(schema)].map((name) =>
      name === undefined ? undefined : notation.mend(quoteName(name)),
    );
    if (own === undefined || own === first || nameOf(schema) !== first || taken.has(own)) continue;
    docs.push(notation.alias(own, first));
    taken.add(own);
  }
  return docs.map((doc) => layOut(doc, style)).join("\n");
}
