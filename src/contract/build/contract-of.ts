import type { Node } from "../../model/node.js";
import { wireParts } from "../../model/roots.js";
import { located, partsOf } from "../../model/walk.js";
import { Survey } from "../../notation/definitions/survey.js";
import type { AnySchema } from "../../zod/schema.js";
import type { Api } from "../find/api.js";
import type { Contract } from "../terms/contract.js";
import { Builder } from "./builder.js";
import type { Subject } from "./context.js";
import { ReadJson } from "./json-read.js";
import { WrittenJson } from "./json-written.js";

type Builders = Readonly<Record<Subject, typeof Builder>>;

const BUILDERS: Builders = { values: Builder, read: ReadJson, written: WrittenJson };

export function contractOf({ schemas, operations, unchecked }: Api, classes: Builders = BUILDERS): Contract {
  const roots = [...schemas.values()].map(({ schema }) => schema);
  // The survey refuses a schema without end, and knows where a generic function calls itself.
  const survey = located(roots, () => new Survey(roots, new Map(), surveyedParts));
  const builders = new Map<string, Builder>();

  function builderFor(subject: Subject, secret: boolean): Builder {
    const key = `${subject} ${secret}`;
    const builder = builders.get(key) ?? new classes[subject]({ survey, subject, secret, builderFor });
    builders.set(key, builder);
    return builder;
  }

  const values = builderFor("values", false);
  const entries = [...schemas].map(
    ([name, { schema, ...rest }]) => [name, { term: values.of(schema), ...rest }] as const,
  );
  return { format: 2, schemas: new Map(entries), operations, unchecked };
}

/** The input of a `wire` only shows a shape, which a contract does not use. */
function surveyedParts(schema: AnySchema, node: Node): AnySchema[] {
  return wireParts(schema) ? partsOf(node).slice(1) : partsOf(node);
}
