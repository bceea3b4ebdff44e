import { config } from "zod/v4/core";
import { hidesKeys } from "../../model/hidden.js";
import { joinedObject } from "../../model/joined.js";
import { memoize } from "../../model/memoize.js";
import { scalarNode } from "../../model/read-scalar.js";
import { coerces, underLayers, withParts } from "../../model/rebuild.js";
import { holdsSecret } from "../../model/secrets.js";
import { andThen, newContext, type Outcome, parseOf, run, runOf, withParse, withRun } from "../../zod/parsing.js";
import type { AnySchema } from "../../zod/schema.js";
import { isStackOverflow, refuse } from "../errors.js";
import { takesNull } from "../form/absence.js";
import { formOf, untaggedPayloads } from "../form/form.js";
import { literalFrom, Refusal, type Source, scalarForm } from "../form/scalars.js";
import { remembering } from "./attempts.js";
import { listReader, mapReader, recordReader, tupleReader } from "./collections.js";
import { intersectionReader, traced } from "./intersections.js";
import { objectReader } from "./objects.js";
import type { ReaderOf } from "./reader-of.js";
import { discreet, withSecretInputs } from "./secrets.js";
import { choosing, taggedUnionReader, unionReader } from "./unions.js";
import { variantsReader } from "./variants.js";

const readers = /* @__PURE__ */ new Map<string, ReaderOf>();

/** Validates data that is already parsed. */
export function readParsed(schema: AnySchema, json: unknown, source: Source, async: false | undefined): Outcome {
  try {
    const isWatched = config().customError !== undefined && holdsSecret(schema);
    return run(readersFor(source, isWatched)(schema), json, newContext(async));
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return { value: json, issues: [{ code: "custom", message: "The input is nested too deeply", input: undefined }] };
  }
}

export function readerFor(schema: AnySchema, source: Source): AnySchema {
  return readersFor(source, false)(schema);
}

/** Under a global `customError` the readers are `watched`, and say which issues it may not see the input of. */
function readersFor(source: Source, watched: boolean): ReaderOf {
  const key = `${source} ${watched}`;
  const readerOf =
    readers.get(key) ??
    memoize((schema: AnySchema) => {
      const plain = build(schema, source, watched);
      const reader = hidesKeys(schema) ? discreet(schema, plain) : plain;
      return watched && holdsSecret(schema) ? withSecretInputs(schema, reader) : reader;
    });
  readers.set(key, readerOf);
  return readerOf;
}

/** Layers change nothing in JSON, and the outermost has all the checks. */
function build(schema: AnySchema, source: Source, watched: boolean): AnySchema {
  const base = underLayers(schema);
  const form = formOf(base);
  const readerOf = readersFor(source, watched);
  const asText = (): AnySchema => readersFor("text", watched)(schema);
  switch (form.kind) {
    case "scalar": {
      // What coerces gets the data as zod would, but never an integer that has been rounded.
      const { read } = scalarForm(base, coerces(base) && form.type !== "bigint" ? scalarNode("unknown") : form) ?? {};
      const reader = read ? converting(schema, (json) => read(json, source)) : schema;
      return form.type === "unknown" ? traced(schema, reader) : reader;
    }
    case "literal":
      return converting(schema, (json) => literalFrom(form.values, json, source));
    case "template":
      return schema;
    case "optional":
      return converting(
        withParts(schema, readerOf),
        takesNull(form.inner) ? (json) => json : (json) => json ?? undefined,
      );
    case "default":
      // A prefault is a value as it is in memory, so the schema itself parses it.
      return withParse(
        withParts(schema, readerOf),
        (parse) => (payload, context) => (payload.value === undefined ? parseOf(schema) : parse)(payload, context),
      );
    case "object":
      return traced(schema, objectReader(schema, form, readerOf));
    case "list":
      return listReader(schema, form, readerOf);
    case "tuple":
      return tupleReader(schema, form, readerOf);
    case "entries":
      return form.node.kind === "map"
        ? mapReader(schema, form, readerOf)
        : traced(schema, recordReader(schema, form, source, readerOf));
    case "variants": {
      const untagged = untaggedPayloads(form);
      const reader = traced(schema, variantsReader(schema, form, readerOf));
      return untagged.length > 0 ? choosing(reader, untagged, source, asText) : reader;
    }
    case "union":
      if (form.discriminator !== undefined)
        return taggedUnionReader(schema, form.members, form.discriminator, readerOf);
      return choosing(unionReader(schema, form.members, source, readerOf), form.members, source, asText);
    case "intersection": {
      const joined = joinedObject(base);
      if (joined) return withParse(schema, () => parseOf(readerOf(joined)));
      return remembering(intersectionReader(schema, form.members, readerOf));
    }
    case "same":
      return base._zod.def.type === "readonly" ? freezing(schema, readerOf(form.inner)) : withParts(schema, readerOf);
    case "required":
      return withParts(schema, (part) => keepingNull(part, readerOf(part)));
    case "nullable":
    case "pipe":
      return withParts(schema, readerOf);
  }
}

function converting(schema: AnySchema, convert: (json: unknown) => unknown): AnySchema {
  return withParse(schema, (parse) => (payload, context) => {
    const value = convert(payload.value);
    if (value instanceof Refusal) return refuse(schema, payload, value.reason);
    payload.value = value;
    return parse(payload, context);
  });
}

/** zod's `readonly` throws for bytes, which cannot be frozen. Any array in the input could be read as those. */
function freezing(schema: AnySchema, inner: AnySchema): AnySchema {
  return withParse(
    schema,
    () => (payload, context) =>
      andThen(runOf(inner)(payload, context), (result) => {
        if (!ArrayBuffer.isView(result.value)) Object.freeze(result.value);
        return result;
      }),
  );
}

/** An earlier member of a union may read `null` as `undefined`. Where that would be refused, it is `null` after all. */
function keepingNull(schema: AnySchema, reader: AnySchema): AnySchema {
  return withRun(reader, (payload, context) => {
    if (payload.value !== null || !takesNull(schema)) return runOf(reader)(payload, context);
    return andThen(runOf(reader)(payload, context), (read) =>
      read.value === undefined ? run(schema, null, context) : read,
    );
  });
}
