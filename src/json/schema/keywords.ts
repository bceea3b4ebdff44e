import { cleanerFor } from "../../model/addresses.js";
import { metaOf } from "../../model/metadata.js";
import { ANYTHING } from "../../model/read.js";
import { holdsCredentials } from "../../text/credentials.js";
import type { AnySchema } from "../../zod/schema.js";
import { written } from "../write/to-json.js";
import { Writer } from "../write/writer.js";

// The values that a JSON Schema shows. Each comes in a list, which is empty if it is not to be shown.

/** A user's metadata, with values in their JSON form. What JSON cannot hold is left out. */
export function keywordsOf(schema: AnySchema, secret: boolean): Record<string, unknown> {
  const { id: _id, sensitive: _sensitive, examples, example, default: fallback, ...meta } = metaOf(schema);
  const shown = (value: unknown): unknown[] => (value === undefined || secret ? [] : jsonOf(schema, value));
  const entries = [
    ...Object.entries(meta).map(([key, value]) => [key, value === undefined ? undefined : jsonOf(ANYTHING, value)[0]]),
    ["examples", Array.isArray(examples) && !secret ? examples.flatMap(shown) : undefined],
    ["example", shown(example)[0]],
    ["default", fallback === undefined || secret ? undefined : publicJsonOf(schema, fallback)[0]],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A default with a credential is left out. With a placeholder in it, a tool that fills in defaults would use that. */
export function publicJsonOf(schema: AnySchema, value: unknown): unknown[] {
  const json = jsonOf(schema, value);
  return holdsCredentials([value, json], cleanerFor(schema)) ? [] : json;
}

export function jsonOf(schema: AnySchema, value: unknown): unknown[] {
  const text = written(new Writer(), schema, value);
  return typeof text === "string" ? [JSON.parse(text)] : [];
}
