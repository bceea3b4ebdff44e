import * as z from "zod";
import { memoize } from "../model/memoize.js";
import type { AnySchema, Node, UnionNode } from "../model/node.js";
import { read } from "../model/read.js";
import {
  andThen,
  type Context,
  type Outcome,
  type Payload,
  traitsOf,
  underLayers,
  withFallback,
  withParse,
  withParts,
} from "../model/rebuild.js";
import { isMarkedSensitive } from "../model/secrets.js";
import { partsOf } from "../model/walk.js";
import { accelerated, compilableTest } from "./compiled.js";
import { plainOf, taggingOf } from "./forms.js";
import { withoutSymbols } from "./parse.js";
import { mapReader, recordReader, setReader, tupleReader } from "./read-collection.js";
import { enumReader, resultReader } from "./read-enum.js";
import { type Source, scalarReader } from "./read-scalar.js";
import { type ReaderOf, structReader } from "./read-struct.js";

// A reader is a copy of a schema that takes the JSON form. Its parts are readers too, so zod still does
// all the validating, once, and a part whose JSON is already its value goes to zod's compiled parser.

const readers: Partial<Record<Source, ReaderOf>> = {};

export function readerFor(schema: AnySchema, source: Source): AnySchema {
  readers[source] ??= readersFrom(source);
  return readers[source](schema);
}

function readersFrom(source: Source): ReaderOf {
  const underWay = new Set<AnySchema>();
  // An optional only lets more in than its schema does, so what the schema accepts is right.
  const isCompilable = compilableTest(
    (schema) => read(underLayers(schema)).kind !== "optional" && build(schema, source, (part) => part) !== schema,
  );
  const finished = memoize((schema: AnySchema) => {
    underWay.add(schema);
    try {
      const reader = build(schema, source, readerOf);
      if (isLeaf(schema)) return reader;
      const safe = isMarkedSensitive(schema) ? discreet(reader) : reader;
      return source !== "exact text" && isCompilable(schema) ? accelerated(safe, schema) : safe;
    } finally {
      underWay.delete(schema);
    }
  });
  const readerOf: ReaderOf = (schema) =>
    underWay.has(schema) ? remembering(z.lazy(() => finished(schema))) : finished(schema);
  return readerOf;
}

function build(schema: AnySchema, source: Source, readerOf: ReaderOf): AnySchema {
  const node: Node = read(underLayers(schema));
  switch (node.kind) {
    case "scalar":
    case "literal":
      return scalarReader(schema, node, source);
    case "struct":
      return structReader(schema, node, readerOf);
    case "enum": {
      const reader = enumReader(schema, node, readerOf);
      return taggingOf(node).kind === "untagged" ? remembering(reader, "tries") : reader;
    }
    case "result":
      return resultReader(schema, node, readerOf);
    case "set":
      return setReader(schema, node, readerOf);
    case "map":
      return mapReader(schema, node, readerOf);
    case "record":
      // A loose record passes some values on unread.
      return source === "exact text" && traitsOf(schema).takesAnything
        ? withParse(
            recordReader(schema, node, readerOf),
            (parse) => (payload, context) =>
              andThen(parse(payload, context), (result) =>
                Object.assign(result, { value: withoutSymbols(result.value) }),
              ),
          )
        : recordReader(schema, node, readerOf);
    case "tuple":
      return tupleReader(schema, node, readerOf);
    case "union":
      return unionReader(schema, node, readerOf);
    case "optional":
      return optionalReader(withParts(schema, readerOf), node.inner);
    case "lazy":
      return remembering(withParts(schema, readerOf));
    default:
      return withParts(schema, readerOf);
  }
}

/** JSON has no `undefined`, so `null` stands for it where the schema has no `null` of its own. */
function optionalReader(reader: AnySchema, inner: AnySchema): AnySchema {
  if (takesNull(inner)) return reader;
  return withParse(reader, (parse) => (payload, context) => {
    payload.value ??= undefined;
    return parse(payload, context);
  });
}

function takesNull(schema: AnySchema, open: readonly Node[] = []): boolean {
  const { node, nullable } = plainOf(schema);
  if (nullable) return true;
  switch (node.kind) {
    case "scalar":
      return ["null", "unit", "unknown"].includes(node.type);
    case "literal":
      return node.values.includes(null);
    case "tuple":
      return node.holder === "null";
    case "union":
      return !open.includes(node) && node.members.some((member) => takesNull(member, [...open, node]));
    default:
      return false;
  }
}

function unionReader(schema: AnySchema, { members, discriminator }: UnionNode, readerOf: ReaderOf): AnySchema {
  const reader = withParts(schema, readerOf);
  if (discriminator === undefined) return members.every(isLeaf) ? reader : remembering(reader, "tries");
  // zod looks the member up by the discriminator as it is in memory. Where JSON has it otherwise, each is tried.
  const asInMemory = members.every((member) => {
    const { node } = plainOf(member);
    const field = node.kind === "struct" ? node.members.find(({ key }) => key === discriminator) : undefined;
    return field?.name === discriminator && readerOf(field.schema) === field.schema;
  });
  return asInMemory ? reader : remembering(withFallback(reader), "tries");
}

interface Attempts {
  /** How many unions are trying their members. */
  trying: number;
  readonly outcomes: Map<AnySchema, Map<unknown, Outcome>>;
}

const ATTEMPTS = /* @__PURE__ */ Symbol("attempts");

/**
 * While a union tries its members, each may read the same nested object again, and nested unions
 * would take exponential time. So below one, unions and cycles remember what each object gave.
 */
function remembering(reader: AnySchema, role?: "tries"): AnySchema {
  return withParse(reader, (parse, self) => (payload, context: Context & { [ATTEMPTS]?: Attempts }) => {
    const input = payload.value;
    if (typeof input !== "object" || input === null) return parse(payload, context);
    context[ATTEMPTS] ??= { trying: 0, outcomes: new Map() };
    const attempts = context[ATTEMPTS];
    if (attempts.trying === 0 && !role) return parse(payload, context);

    const known = attempts.outcomes.get(self) ?? new Map<unknown, Outcome>();
    let outcome = known.get(input);
    if (!outcome) {
      attempts.trying++;
      outcome = parse({ value: input, issues: [] }, context);
      if (--attempts.trying > 0) attempts.outcomes.set(self, known.set(input, outcome));
      else attempts.outcomes.clear();
    }
    return andThen(outcome, ({ value, issues }) => {
      // Whoever gets an issue adds to its path in place.
      for (const issue of issues) payload.issues.push({ ...issue, path: [...(issue.path ?? [])] });
      payload.value = value;
      return payload;
    });
  });
}

/** The keys inside a secret are secret too, so an issue's path ends at it. */
function discreet(reader: AnySchema): AnySchema {
  return withParse(
    reader,
    (parse) => (payload, context) =>
      andThen(parse(payload, context), (result: Payload) => {
        result.issues = result.issues.map((issue) => ({ ...issue, path: issue.code === "invalid_key" ? [""] : [] }));
        return result;
      }),
  );
}

function isLeaf(schema: AnySchema): boolean {
  return partsOf(plainOf(schema).node).length === 0;
}
