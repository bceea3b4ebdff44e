import * as z from "zod";
import { memoize } from "../../model/memoize.js";
import type { Node } from "../../model/node.js";
import { read } from "../../model/read.js";
import { underLayers, withParts } from "../../model/rebuild.js";
import { hidesKeys } from "../../model/secrets.js";
import { partsOf } from "../../model/walk.js";
import { andThen, type Payload, parseOf, withParse } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { isLeaf, plainOf, taggingOf } from "../form/shapes.js";
import { remembering } from "./attempts.js";
import { mapReader, recordReader, setReader, tupleReader } from "./collections.js";
import { accelerated, compilableTest } from "./compiled.js";
import { enumReader, resultReader } from "./enums.js";
import { intersectionReader } from "./intersections.js";
import { type Source, scalarReader } from "./scalars.js";
import { type ReaderOf, structReader } from "./structs.js";
import { keepingStrings, unionReader } from "./unions.js";

// A reader is a copy of a schema that takes the JSON form. Its parts are readers too, so zod still does
// all the validating, once, and a part whose JSON is already its value goes to zod's compiled parser.

const readers: Partial<Record<Source, ReaderOf>> = {};

export function readerFor(schema: AnySchema, source: Source): AnySchema {
  readers[source] ??= readersFrom(source);
  return readers[source](schema);
}

function readersFrom(source: Source): ReaderOf {
  const underWay = new Set<AnySchema>();
  const isCompilable = compilableTest(
    (schema) => !onlyLetsMoreIn(read(underLayers(schema))) && build(schema, source, (part) => part) !== schema,
  );
  const finished = memoize((schema: AnySchema) => {
    underWay.add(schema);
    try {
      const reader = build(schema, source, readerOf);
      if (isLeaf(schema)) return reader;
      const safe = hidesKeys(schema) ? discreet(reader) : reader;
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
  const choosing = (reader: AnySchema, alternatives: readonly AnySchema[]): AnySchema =>
    source === "parsed" ? keepingStrings(reader, alternatives, () => readerFor(schema, "text")) : reader;
  switch (node.kind) {
    case "scalar":
    case "literal":
      return scalarReader(schema, node, source);
    case "struct":
      return structReader(schema, node, readerOf);
    case "enum": {
      const reader = enumReader(schema, node, readerOf);
      return taggingOf(node).kind === "untagged" ? choosing(remembering(reader, "tries"), partsOf(node)) : reader;
    }
    case "result":
      return resultReader(schema, node, readerOf);
    case "set":
      return setReader(schema, node, readerOf);
    case "map":
      return mapReader(schema, node, readerOf);
    case "record":
      return recordReader(schema, node, source, readerOf);
    case "tuple":
      return tupleReader(schema, node, readerOf);
    case "union":
      return choosing(unionReader(schema, node, source, readerOf), node.members);
    case "intersection":
      return remembering(intersectionReader(schema, node.members.map(readerOf)), "tries");
    case "default":
      return defaultReader(withParts(schema, readerOf), schema);
    case "optional":
      return optionalReader(withParts(schema, readerOf), node.inner);
    case "lazy":
      return remembering(withParts(schema, readerOf));
    default:
      return withParts(schema, readerOf);
  }
}

/** Whether a node's reader takes all that its schema takes, and gives the same for it. */
function onlyLetsMoreIn(node: Node): boolean {
  if (node.kind !== "enum") return node.kind === "optional";
  return (
    node.tag === undefined &&
    taggingOf(node).kind === "external" &&
    node.variants.every(({ key, name }) => key === name)
  );
}

/** A prefault is a value as it is in memory, so the schema itself parses it. */
function defaultReader(reader: AnySchema, schema: AnySchema): AnySchema {
  if (reader === schema) return schema;
  return withParse(
    reader,
    (parse) => (payload, context) => (payload.value === undefined ? parseOf(schema) : parse)(payload, context),
  );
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
