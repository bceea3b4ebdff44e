import type { Node } from "../../model/node.js";
import { rootsFrom, wireParts } from "../../model/roots.js";
import { located, partsOf } from "../../model/walk.js";
import { Survey } from "../../notation/definitions/survey.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Contract, Term } from "../terms.js";
import { Builder } from "./builder.js";
import { JsonBuilder } from "./json-builder.js";

/** The contract of a schema, or of the schemas in an array or an object. */
export function contractOf(given: unknown, caller: string): Contract {
  const roots = rootsFrom(given, caller);
  if (roots.length === 0) throw new TypeError(`${caller} found no schema in what it was given`);
  const starts = roots.map(({ schema }) => schema);
  // The survey refuses a schema without end, and knows where a generic function calls itself.
  const parts = (schema: AnySchema, node: Node): AnySchema[] =>
    wireParts(schema) ? partsOf(node).slice(1) : partsOf(node);
  const survey = located(starts, () => new Survey(starts, new Map(), parts));
  const builders = new Map<string, Builder>();
  const builder = (json: boolean, secret: boolean): Builder => {
    const made = builders.get(`${json}${secret}`) ?? new (json ? JsonBuilder : Builder)(survey, secret, builder);
    builders.set(`${json}${secret}`, made);
    return made;
  };
  return new Map(
    roots.map(({ key, schema }, index) => [
      key ?? (Array.isArray(given) ? String(index) : ""),
      named(builder(false, false).of(schema)),
    ]),
  );
}

/** A wrapper that changes nothing, such as a `wire`, gives way to a named type inside it. */
function named(outer: Term): Term {
  const seen = new Set<Term>();
  for (let term = outer; term.kind === "reference" && !seen.has(term); term = term.target()) {
    if (term.name !== undefined) return term;
    seen.add(term);
  }
  return outer;
}
